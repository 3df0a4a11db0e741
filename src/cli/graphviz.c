/*
 * Runs Graphviz, without a shell. Its input and its diagnostics are in temporary files, so the one pipe is
 * read to its end and nothing can deadlock.
 */
#include "cli/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#define READ_SIZE 65536
/* Ctrl-C ends a poll at once, unless it came just before it. */
#define POLL_MILLISECONDS 200

extern char **environ;

/* Returns 0 or an errno. `streams` become its standard input, output and error. */
static int start_dot(pid_t *child, const int streams[3])
{
    char program[] = "dot";
    char format[] = "-Tsvg";
    char *arguments[] = {program, format, NULL};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int fd = 0; fd < 3 && !failure; fd++)
        failure = posix_spawn_file_actions_adddup2(&actions, streams[fd], fd);
    if (!failure)
        failure = posix_spawnp(child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* False if it was stopped, or could not read, before the end. */
static bool read_all(int fd, struct out *svg, const struct work *work)
{
    while (!work_stopped(work)) {
        int ready = poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, POLL_MILLISECONDS);
        ssize_t size = ready > 0 ? read(fd, out_reserve(svg, READ_SIZE), READ_SIZE) : ready;
        if (size < 0 && errno != EINTR)
            return false;
        if (ready > 0 && size == 0)
            return true;
        svg->size += (size_t)MAX(size, 0);
    }
    return false;
}

static bool run_dot(struct invocation *invocation, FILE *input, FILE *messages, struct out *svg)
{
    int ends[2];
    pid_t child;
    if (pipe(ends) != 0)
        return FAIL(&invocation->error, "cannot run Graphviz: %s", strerror(errno));
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    int failure = start_dot(&child, (const int[]){fileno(input), ends[1], fileno(messages)});
    close(ends[1]);
    int status = 0;
    bool whole = !failure && read_all(ends[0], svg, &invocation->work);
    close(ends[0]);
    if (!failure && !whole)
        kill(child, SIGKILL);
    while (!failure && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;

    if (failure == ENOENT)
        return FAIL(
            &invocation->error,
            "SVG needs Graphviz, and its program 'dot' is not on the PATH; install the package graphviz "
            "(apt, dnf, pkg or brew install graphviz), or use --format dot or 'isiscope report'");
    if (failure)
        return FAIL(&invocation->error, "cannot run Graphviz's dot: %s", strerror(failure));
    if (whole && status == 0 && svg->size > 0)
        return true;
    char line[256];
    rewind(messages);
    const char *why = fgets(line, sizeof line, messages) ? line
                      : WIFSIGNALED(status)              ? strsignal(WTERMSIG(status))
                                                         : "it gave no reason";
    return FAIL(&invocation->error, "Graphviz's dot failed: %.*s; --format dot writes what it was given",
                (int)strcspn(why, "\r\n"), why);
}

static bool write_svg(struct invocation *invocation, const struct picture *picture)
{
    FILE *input = tmpfile();
    FILE *messages = input ? tmpfile() : NULL;
    int failure = messages ? 0 : errno;
    if (messages) {
        struct out dot = out_to_fd(fileno(input));
        picture_write_dot(&dot, picture);
        failure = !out_flush(&dot) ? dot.failure : lseek(dot.fd, 0, SEEK_SET) < 0 ? errno : 0;
        out_free(&dot);
    }
    struct out svg = out_to_memory();
    bool done = !messages || failure
                    ? FAIL(&invocation->error, "a temporary file for Graphviz: %s", strerror(failure))
                    : run_dot(invocation, input, messages, &svg);
    if (done)
        out_bytes(invocation->out, svg.data, svg.size);
    out_free(&svg);
    if (input)
        fclose(input);
    if (messages)
        fclose(messages);
    return done;
}

bool show_picture(struct invocation *invocation, struct picture *picture, const struct notes *assumptions)
{
    bool done = true;
    picture_assume(picture, assumptions);
    if (format_is(invocation, "svg"))
        done = write_svg(invocation, picture);
    else
        picture_write_dot(invocation->out, picture);
    picture_free(picture);
    return done;
}
