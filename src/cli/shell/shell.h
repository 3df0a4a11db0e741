/* The shell: statements on one loaded network, with changes that stack. */
#ifndef CLI_SHELL_SHELL_H
#define CLI_SHELL_SHELL_H

#include "base/words.h"
#include "cli/session.h"

struct shell {
    struct invocation *invocation; /* of `isiscope shell` itself; its options hold for every command */
    struct scenario *stack;
    bool interactive;
    bool quitting;
    unsigned depth; /* of `source` */
    bool unchecked; /* a file's changes are on the stack, and have yet to be tried on the network */
};

/* What the shell has besides the commands and the changes. */
struct builtin {
    const char *name;
    const char *operand; /* in brackets if it may be left out; NULL for none */
    const char *summary; /* NULL for another's alias */
    enum status (*run)(struct shell *shell, struct invocation *invocation, const char *operand);
};

/* Ends with a NULL name. */
extern const struct builtin builtins[];

/* NULL if there is none. */
const struct builtin *builtin_find(const char *name);
/* Every command but `shell`. */
bool shell_has_command(const struct shell *shell, const struct command *command);

/* These print their errors. */
enum status shell_run_line(struct shell *shell, const char *line);
enum status shell_run_words(struct shell *shell, const struct words *words);
/* Applies the stack, if it is unchecked. */
enum status shell_check_changes(struct shell *shell);

/* For work that is no command of the table. */
struct invocation shell_begin_step(const struct shell *shell);
void shell_end_step(struct invocation *invocation);

/* Each reads standard input to its end, or to `quit`, and returns the shell's exit status. */
enum status shell_prompt(struct shell *shell);
enum status shell_script(struct shell *shell);

enum status builtin_help(struct shell *shell, struct invocation *invocation, const char *topic);
enum status builtin_source(struct shell *shell, struct invocation *invocation, const char *path);

void shell_drop_option(struct shell *shell, enum option option);
/* The instance that commands work on, or NULL for all. The name must outlive the shell. */
const char *shell_instance(const struct shell *shell);
void shell_set_instance(struct shell *shell, const char *name);

#endif
