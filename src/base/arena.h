/* Memory that is freed all at once. An all-zero arena is ready for use; one thread uses it at a time. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdarg.h>

#include "base/memory.h"

struct arena {
    struct arena_block *blocks;
    char *next;
    size_t left;
    size_t total;
};

/* Zeroed. */
void *arena_array(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* Not zeroed, for a large array that the caller fills. */
void *arena_room(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *arena_string(struct arena *arena, const char *text, size_t length);
char *arena_printf(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(struct arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Moves all of `from` into `into`, and leaves `from` empty. */
void arena_adopt(struct arena *into, struct arena *from);
void arena_free(struct arena *arena);

#define ARENA_ARRAY(arena, type, count) ((type *)arena_array(arena, count, sizeof(type)))
#define ARENA_NEW(arena, type) ARENA_ARRAY(arena, type, 1)
/* Makes `slice` a copy of `list`, which is a slice or a vector. */
#define ARENA_SLICE(arena, slice, list)                                                   \
    ((slice).items = arena_copy(arena, (list).items, (list).count, sizeof *(list).items), \
     (slice).count = (list).count)

#endif
