/*
 * What a command works on, loaded when it is first asked for. On the command line a session lasts for one
 * command; in the shell it lasts for many, which then take no inputs of their own.
 */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/command.h"
#include "lsdb/store.h"

struct session *session_new(void);
void session_free(struct session *session);

/* The arguments that name the inputs: the shell's own in the shell, else the invocation's. */
const struct arguments *session_arguments(const struct invocation *invocation);

/* Each of these returns NULL or false with the invocation's error set. */

/* The inputs, with their warnings printed. They may hold no LSP. */
const struct store *session_store(struct invocation *invocation);

/* The databases that hold LSPs (or the one that --instance names), after any changes. At least one. */
struct lsdb_list {
    const struct lsdb **items;
    size_t count;
};
bool session_databases(struct invocation *invocation, struct lsdb_list *databases);

#endif
