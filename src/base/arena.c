/* Memory that is freed all at once. */
#include "base/arena.h"

#include <stdio.h>
#include <string.h>

#define ALIGNMENT sizeof(uint64_t)
#define SMALLEST_BLOCK 4096
#define LARGEST_BLOCK (1 << 20)

struct arena_block {
    struct arena_block *next;
    uint64_t data[];
};

static char *add_block(struct arena *arena, size_t size)
{
    struct arena_block *block = memory_resize(NULL, 1 + size / ALIGNMENT, ALIGNMENT);
    block->next = arena->blocks;
    arena->blocks = block;
    arena->total += size;
    return (char *)block->data;
}

void *arena_room(struct arena *arena, size_t count, size_t size)
{
    size_t wanted;
    if (__builtin_mul_overflow(count, size, &wanted) || wanted > SIZE_MAX / 2)
        wanted = SIZE_MAX / 2; /* fails in the allocator */
    wanted = (MAX(wanted, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
#ifdef __SANITIZE_ADDRESS__
    /* A block each, so that the sanitizer sees an overrun. */
    size_t block = 0;
#else
    size_t block = MIN(MAX(arena->total, SMALLEST_BLOCK), LARGEST_BLOCK);
#endif
    if (wanted > arena->left) {
        if (wanted > block / 4)
            return add_block(arena, wanted);
        arena->next = add_block(arena, block);
        arena->left = block;
    }
    void *memory = arena->next;
    arena->next += wanted;
    arena->left -= wanted;
    return memory;
}

void *arena_array(struct arena *arena, size_t count, size_t size)
{
    return memset(arena_room(arena, count, size), 0, count * size);
}

void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_room(arena, count, size);
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *arena_string(struct arena *arena, const char *text, size_t length)
{
    char *copy = arena_array(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = (size_t)MAX(length, 0) + 1;
    char *text = arena_array(arena, size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_adopt(struct arena *into, struct arena *from)
{
    struct arena_block **end = &from->blocks;
    while (*end)
        end = &(*end)->next;
    *end = into->blocks;
    into->blocks = from->blocks;
    into->total += from->total;
    *from = (struct arena){0};
}

void arena_free(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    *arena = (struct arena){0};
}
