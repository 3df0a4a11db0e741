/*
 * What a command works on, loaded when it is first asked for. On the command line a session lasts for one
 * command; in the shell it lasts for many, which then take no inputs of their own.
 */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "api/loading.h"
#include "cli/command.h"

/* In the order of enum reverse_metric_rules. */
#define REVERSE_METRIC_CHOICES "rfc8500|draft"

struct session *session_new(void);
void session_free(struct session *session);

/* The arguments that name the inputs: the shell's own in the shell, else the invocation's. */
const struct arguments *session_arguments(const struct invocation *invocation);
/* The invocation's value for an option, else the shell's, else NULL. */
const char *session_option(const struct invocation *invocation, enum option option);
struct load_options session_load_options(const struct invocation *invocation);

/* Each of the rest returns NULL or false with the invocation's error set. What it gives lasts for the
 * command. */

/* The inputs, with their warnings printed. They may hold no LSP. */
const struct store *session_store(struct invocation *invocation);

/* A store's databases that hold LSPs, or the one that --instance names. With `single`, several are an error.
 */
bool session_choose(struct invocation *invocation, const struct store *store, bool single,
                    struct lsdb_list *databases);

/* One instance's network, after any changes. */
struct subject {
    struct model *model;     /* the unchanged network */
    struct changed *changed; /* NULL without changes */
    const struct routing *routing;
    const struct network *network;
    struct notes assumptions; /* of the input and of the changes, with the moved leaks only counted */
};

struct subject_list {
    const struct subject **items;
    size_t count;
};

/* Every instance with LSPs, or the one that --instance names. At least one; changes need exactly one. */
bool session_subjects(struct invocation *invocation, struct subject_list *subjects);
/* For the commands that work on one instance. */
const struct subject *session_subject(struct invocation *invocation);
/* The subjects' databases. */
bool session_databases(struct invocation *invocation, struct lsdb_list *databases);

/* The changes in force: the shell's and, once a subject has been asked for, the command's after them. */
struct scenario *session_scenario(struct session *session);
bool session_change_options(struct invocation *invocation, struct change_options *options);

/* From now on this invocation's inputs, options and changes hold for every command. It must outlive them. */
bool session_begin_shell(struct invocation *invocation);
/* In the shell, refuses what would load other inputs, and adds the shell's options to the command's. */
bool session_begin_command(struct invocation *invocation);
/* Drops what only the last command asked for. */
void session_end_command(struct session *session);

#endif
