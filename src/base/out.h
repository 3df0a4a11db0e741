/*
 * A buffered byte sink: a file descriptor that the caller opened, or a growing buffer. A failed write is
 * remembered and later ones are dropped, so a writer checks once, at out_flush.
 */
#ifndef BASE_OUT_H
#define BASE_OUT_H

#include "base/text.h"

struct out {
    char *data;
    size_t size;
    size_t capacity;
    int fd;      /* -1 for a buffer */
    int failure; /* errno of the first failed write */
    bool color;
};

enum style {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_DIM,
    STYLE_RED,
    STYLE_GREEN,
    STYLE_YELLOW,
    STYLE_CYAN,
};

struct out out_to_fd(int fd);
struct out out_to_memory(void);
/* False if any write has failed. */
bool out_flush(struct out *out);
void out_free(struct out *out);
/* A buffer's content as a string, valid until the next write. */
const char *out_string(struct out *out);

/* Moves a buffer's content into the arena as a string, and frees the buffer. */
const char *out_keep(struct out *out, struct arena *arena);

void out_make_room(struct out *out, size_t size);

/* Where up to `size` more bytes can go. The caller adds what it wrote to `out->size`. */
static inline char *out_reserve(struct out *out, size_t size)
{
    if (size >= out->capacity - out->size)
        out_make_room(out, size);
    return out->data + out->size;
}

static inline void out_bytes(struct out *out, const void *data, size_t size)
{
    if (size > 0)
        memcpy(out_reserve(out, size), data, size);
    out->size += size;
}

static inline void out_char(struct out *out, char c)
{
    out_bytes(out, &c, 1);
}

/* For text that is ours, or has been through text_printable. */
static inline void out_text(struct out *out, const char *text)
{
    out_bytes(out, text, strlen(text));
}

/* For untrusted text: escapes as text_printable does. */
void out_printable(struct out *out, struct bytes bytes);
void out_number(struct out *out, uint64_t value);
void out_hex(struct out *out, struct bytes bytes);
void out_spaces(struct out *out, size_t count);
void out_printf(struct out *out, const char *format, ...) PRINTF_LIKE(2, 3);
/* These add nothing of their own unless `out->color` is set. */
void out_style(struct out *out, enum style style);
void out_styled(struct out *out, enum style style, const char *text);

#endif
