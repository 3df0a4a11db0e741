/* Output files: written beside their target and renamed over it, so that a failure never leaves half of one.
 */
#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/session.h"

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Whether reading `input`, which may be a directory, reads the file at the resolved path `target`. */
static bool reads(const char *input, const char *target, const struct stat *status)
{
    struct stat other;
    if ((strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &other) : stat(input, &other)) != 0)
        return false;
    if (!S_ISDIR(other.st_mode))
        return same_file(status, &other);
    char *folder = realpath(input, NULL);
    bool inside = folder && strncmp(target, folder, strlen(folder)) == 0 && target[strlen(folder)] == '/';
    free(folder);
    return inside;
}

static bool is_input(const struct invocation *invocation, const char *target, const struct stat *status)
{
    static const option_set read_options =
        TAKES(OPT_SCENARIO) | TAKES(OPT_POLICY) | TAKES(OPT_BASELINE) | TAKES(OPT_KEY_FILE);
    const struct arguments *lists[] = {&invocation->arguments, session_arguments(invocation)};
    bool found = false;
    for (size_t i = 0; i < LENGTH(lists); i++) {
        FOR_EACH (const char *, input, lists[i]->operands)
            found |= reads(*input, target, status);
        FOR_EACH (const struct given_option, given, lists[i]->options)
            found |= (read_options & TAKES(given->option)) && reads(given->value, target, status);
    }
    return found;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static int open_temporary(struct output *output, mode_t mode)
{
    char *name = arena_printf(&output->arena, "%s.XXXXXX", output->path);
    int fd = mkstemp(name);
    if (fd >= 0) {
        output->temporary = name;
        (void)fchmod(fd, mode); /* a file system without modes can still hold the output */
    }
    return fd;
}

bool output_open(struct output *output, const char *path, struct invocation *invocation)
{
    *output = (struct output){.out = out_to_fd(STDOUT_FILENO)};
    if (!path || strcmp(path, "-") == 0)
        return true;

    /* Through a symbolic link, it is the file that is replaced, not the link. */
    char *resolved = realpath(path, NULL);
    output->path = arena_printf(&output->arena, "%s", resolved ? resolved : path);
    free(resolved);

    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && S_ISREG(status.st_mode) && is_input(invocation, output->path, &status)) {
        arena_free(&output->arena);
        return FAIL(&invocation->error, "%s: is an input, and is not overwritten", path);
    }
    if (exists && !S_ISREG(status.st_mode))
        output->out.fd = open(path, O_WRONLY);
    else
        output->out.fd = open_temporary(output, exists ? status.st_mode & 0777 : new_file_mode());
    if (output->out.fd >= 0)
        return true;
    error_set(&invocation->error, "%s: %s", path, strerror(errno));
    arena_free(&output->arena);
    return false;
}

bool output_close(struct output *output, bool keep, struct error *error)
{
    out_flush(&output->out);
    int failure = output->out.failure;
    if (!failure && keep && output->temporary && fsync(output->out.fd) != 0)
        failure = errno;
    if (output->path && close(output->out.fd) != 0 && !failure)
        failure = errno;
    if (!failure && keep && output->temporary && rename(output->temporary, output->path) != 0)
        failure = errno;
    if (output->temporary && (failure || !keep))
        unlink(output->temporary);
    if (failure && keep)
        error_set(error, "%s: %s", output->path ? output->path : "standard output", strerror(failure));
    out_free(&output->out);
    arena_free(&output->arena);
    return !failure;
}
