/* One table of commands, for the command line and the shell alike. Each command has a file in commands/. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/parallel.h"
#include "cli/options.h"

enum status {
    STATUS_DONE = 0,
    STATUS_FOUND = 1, /* a finding, a difference, or what --fail-on names */
    STATUS_UNUSABLE = 2,
};

struct session;

/* One run of one command. */
struct invocation {
    const struct command *command;
    struct arguments arguments;
    struct session *session; /* what is loaded; see cli/session.h */
    const char *format;      /* one of the command's formats, in lower case */
    struct out *out;
    struct work work;
    struct arena arena; /* freed when the command ends */
    struct error error; /* printed when the command returns STATUS_UNUSABLE */
};

struct command {
    const char *name;
    const char *operands; /* for the usage line; NULL means "INPUT..." */
    const char *summary;  /* one line, in lower case */
    const char *details;  /* optional lines for --help, each ending in a newline */
    const char *example;  /* what follows "isiscope " */
    const char *formats;  /* like "text|json"; the first is the default */
    option_set options;   /* beyond COMMON_OPTIONS */
    enum status (*run)(struct invocation *invocation);
};

/* In the order that --help lists them; ends with NULL. */
extern const struct command *const commands[];

/* NULL, with the nearest match in the error, if there is none. */
const struct command *command_find(const char *name, struct error *error);
/* Parses the words after the command's name, runs it, and prints any error. */
enum status command_run(const struct command *command, const char *const *words, size_t count,
                        struct session *session);

static inline bool format_is(const struct invocation *invocation, const char *format)
{
    return strcmp(invocation->format, format) == 0;
}

static inline bool has_option(const struct invocation *invocation, enum option option)
{
    return option_text(&invocation->arguments, option) != NULL;
}

/* For `return REFUSE(invocation, ...)`. */
#define REFUSE(invocation, ...) (error_set(&(invocation)->error, __VA_ARGS__), STATUS_UNUSABLE)

#endif
