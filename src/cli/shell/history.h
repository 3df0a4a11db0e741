/* The lines typed, kept in $XDG_STATE_HOME/isiscope/history. */
#ifndef CLI_SHELL_HISTORY_H
#define CLI_SHELL_HISTORY_H

#include "base/arena.h"

/* Reads the file into readline's history and returns its path: NULL, with a warning, if it cannot be kept. */
const char *history_open(struct arena *arena);
/* `path` may be NULL. */
void history_remember(const char *path, const char *line);

#endif
