/* Finds the files that a path names, and opens each. */
#include "input/input.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "input/file.h"

#define DIRECTORY_DEPTH_MAX 64

struct file_identity {
    dev_t device;
    ino_t inode;
};

struct walk {
    const struct input_options *options;
    struct reading *reading;
    struct error *error;
    struct arena paths;
    VEC(struct file_identity) seen; /* links can lead to a file twice, or round in a loop */
    struct hash_index seen_index;
    size_t skipped;
};

static const char *printable_name(const struct walk *walk, const char *path)
{
    return text_printable(&walk->reading->arena, text_bytes(path));
}

static bool fail_with_errno(const struct walk *walk, const char *path)
{
    const char *cause = strerror(errno);
    return FAIL(walk->error, "%s: %s", printable_name(walk, path), cause);
}

/* Readers that know the line put the file's name in front themselves. */
static void name_file_once(struct error *error, const char *name)
{
    size_t length = strlen(name);
    if (strncmp(error->message, name, length) != 0 || !strchr(": ", error->message[length]))
        error_locate(error, "%s", name);
}

static enum file_outcome read_descriptor(const struct walk *walk, int fd, const char *name)
{
    struct reading *reading = walk->reading;
    struct stat status;
    struct input_file *file = ARENA_NEW(&reading->arena, struct input_file);
    file->name = name;
    file->is_stream = fd == STDIN_FILENO || fstat(fd, &status) != 0 || !S_ISREG(status.st_mode);
    file->first_lsp = reading->lsps.count;
    file->first_extra = reading->extras.count;

    struct source source;
    source_open(&source, fd, file->is_stream, walk->options);
    enum file_outcome outcome =
        file_read(&source, file->is_stream ? 0 : (uint64_t)status.st_size, file, reading, walk->error);
    source_close(&source);
    if (outcome == FILE_READ)
        VEC_PUSH(reading->files, file);
    else
        name_file_once(walk->error, name);
    return outcome;
}

static enum file_outcome read_file(const struct walk *walk, const char *path)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) {
        fail_with_errno(walk, path);
        return FILE_FAILED;
    }
    enum file_outcome outcome = read_descriptor(walk, fd, printable_name(walk, path));
    close(fd);
    return outcome;
}

static bool first_visit(struct walk *walk, const struct stat *status)
{
    uint64_t hash = hash_mix(status->st_dev, status->st_ino);
    struct hash_probe probe = hash_probe(&walk->seen_index, hash);
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        if (walk->seen.items[i].device == status->st_dev && walk->seen.items[i].inode == status->st_ino)
            return false;
    }
    hash_index_add(&walk->seen_index, hash, (uint32_t)walk->seen.count);
    VEC_PUSH(walk->seen, (struct file_identity){status->st_dev, status->st_ino});
    return true;
}

static bool skip_entry(struct walk *walk)
{
    notes_add(&walk->reading->warnings, "%s (skipped)", walk->error->message);
    walk->skipped++;
    return true;
}

static bool read_directory(struct walk *walk, const char *path, unsigned depth);

static bool read_entry(struct walk *walk, const char *path, unsigned depth)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        bool broken_link = errno == ENOENT || errno == ELOOP;
        fail_with_errno(walk, path);
        return broken_link && skip_entry(walk);
    }
    if (!first_visit(walk, &status))
        return true;
    if (S_ISDIR(status.st_mode))
        return read_directory(walk, path, depth + 1);
    if (!S_ISREG(status.st_mode)) {
        error_set(walk->error, "%s: not a regular file", printable_name(walk, path));
        return skip_entry(walk);
    }
    enum file_outcome outcome = read_file(walk, path);
    return outcome == FILE_FOREIGN ? skip_entry(walk) : outcome == FILE_READ;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return text_compare_natural((*a)->d_name, (*b)->d_name);
}

static bool read_directory(struct walk *walk, const char *path, unsigned depth)
{
    if (depth > DIRECTORY_DEPTH_MAX)
        return FAIL(walk->error, "%s: deeper than the limit of %d directories", printable_name(walk, path),
                    DIRECTORY_DEPTH_MAX);
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, compare_entries);
    if (count < 0)
        return fail_with_errno(walk, path);
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = ok &&
             read_entry(walk, arena_printf(&walk->paths, "%s%s%s", path, slash, entries[i]->d_name), depth);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

static bool read_path(struct walk *walk, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0)
        return read_descriptor(walk, STDIN_FILENO, "standard input") == FILE_READ;
    if (stat(path, &status) != 0)
        return fail_with_errno(walk, path);
    if (!S_ISDIR(status.st_mode))
        return read_file(walk, path) == FILE_READ;

    size_t files_before = walk->reading->files.count;
    first_visit(walk, &status);
    if (!read_directory(walk, path, 1))
        return false;
    if (walk->reading->files.count > files_before)
        return true;
    /* A lone file's own message, which is still in the error, says more. */
    if (walk->skipped == 1)
        return false;
    return FAIL(walk->error, "%s: no capture, dump or snapshot in this directory",
                printable_name(walk, path));
}

bool input_read(const char *path, const struct input_options *options, struct reading *reading,
                struct error *error)
{
    struct walk walk = {.options = options, .reading = reading, .error = error};
    bool ok = read_path(&walk, path);
    arena_free(&walk.paths);
    VEC_FREE(walk.seen);
    hash_index_free(&walk.seen_index);
    return ok;
}
