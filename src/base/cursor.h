/*
 * The bounded cursor, through which all binary input is read. A read past the end yields zeros, empties the
 * cursor and sets `overrun`, which stays set: read a whole structure, then check once.
 */
#ifndef BASE_CURSOR_H
#define BASE_CURSOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct bytes {
    const uint8_t *data;
    size_t size;
};

struct cursor {
    const uint8_t *at;
    size_t left;
    size_t offset; /* from the start of the outermost cursor, for messages */
    bool overrun;
};

static inline struct cursor cursor_over(struct bytes bytes)
{
    return (struct cursor){.at = bytes.data, .left = bytes.size};
}

/* What is left, without consuming it. */
static inline struct bytes cursor_rest(const struct cursor *cursor)
{
    return (struct bytes){cursor->at, cursor->left};
}

/* Consumes `size` bytes. Empty if there are fewer. */
static inline struct bytes cursor_bytes(struct cursor *cursor, size_t size)
{
    if (size > cursor->left) {
        cursor->left = 0;
        cursor->overrun = true;
        return (struct bytes){0};
    }
    struct bytes bytes = {cursor->at, size};
    if (size > 0)
        cursor->at += size;
    cursor->left -= size;
    cursor->offset += size;
    return bytes;
}

static inline void cursor_skip(struct cursor *cursor, size_t size)
{
    (void)cursor_bytes(cursor, size);
}

/* Consumes `size` bytes as a cursor that cannot read past them. If there are fewer, both are overrun. */
static inline struct cursor cursor_child(struct cursor *cursor, size_t size)
{
    size_t offset = cursor->offset;
    struct bytes bytes = cursor_bytes(cursor, size);
    return (struct cursor){bytes.data, bytes.size, offset, cursor->overrun};
}

static inline void cursor_copy(struct cursor *cursor, void *to, size_t size)
{
    struct bytes bytes = cursor_bytes(cursor, size);
    if (bytes.size > 0)
        memcpy(to, bytes.data, size);
    else
        memset(to, 0, size);
}

/* A big-endian number of up to 8 bytes. */
static inline uint64_t cursor_number(struct cursor *cursor, size_t size)
{
    struct bytes bytes = cursor_bytes(cursor, size);
    uint64_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value = value << 8 | bytes.data[i];
    return value;
}

static inline uint8_t cursor_u8(struct cursor *cursor)
{
    return (uint8_t)cursor_number(cursor, 1);
}

static inline uint16_t cursor_u16(struct cursor *cursor)
{
    return (uint16_t)cursor_number(cursor, 2);
}

static inline uint32_t cursor_u24(struct cursor *cursor)
{
    return (uint32_t)cursor_number(cursor, 3);
}

static inline uint32_t cursor_u32(struct cursor *cursor)
{
    return (uint32_t)cursor_number(cursor, 4);
}

#endif
