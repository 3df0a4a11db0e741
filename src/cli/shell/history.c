/* The shell's history. Each line is appended at once, so that shells side by side lose none. */
#include "cli/shell/history.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

#include "cli/terminal.h"

#define LINES_KEPT 1000

/* The XDG Base Directory Specification has a relative path ignored. */
static char *history_path(struct arena *arena)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/')
        return arena_printf(arena, "%s/isiscope/history", state);
    return home && home[0] ? arena_printf(arena, "%s/.local/state/isiscope/history", home) : NULL;
}

static bool create_with_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700); /* if that mattered, the open fails too */
        *slash = '/';
    }
    int fd = open(path, O_WRONLY | O_CREAT | O_APPEND, 0600);
    return fd >= 0 && close(fd) == 0;
}

const char *history_open(struct arena *arena)
{
    char *path = history_path(arena);
    using_history();
    stifle_history(LINES_KEPT);
    if (!path) {
        print_warning("the history is not kept, since neither XDG_STATE_HOME nor HOME is set");
        return NULL;
    }
    if (!create_with_folders(path)) {
        print_warning("%s: %s; the history is not kept", path, strerror(errno));
        return NULL;
    }
    history_truncate_file(path, LINES_KEPT);
    read_history(path);
    return path;
}

void history_remember(const char *path, const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (!line[strspn(line, " \t")] || (last && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    if (path)
        append_history(1, path);
}
