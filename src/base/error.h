/* An error that says where and why, and a list of remarks that do not stop the work. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/arena.h"

/* One line with no full stop, such as "core.pcap: not a capture, a dump or a snapshot". */
struct error {
    char message[1024];
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts the place in front of the message: "PLACE: MESSAGE". */
void error_locate(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* For `return FAIL(error, ...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

/* Warnings or assumptions, a line each. All zero is empty. */
struct notes {
    struct arena arena;
    const char **items;
    size_t count;
    size_t capacity;
};

void notes_add(struct notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);
void notes_append(struct notes *notes, const struct notes *more);
/* Sorts and drops repeats, so that the order of the inputs does not show. */
void notes_settle(struct notes *notes);
void notes_free(struct notes *notes);

#endif
