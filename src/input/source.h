/*
 * The bytes of one input, from the start to the end, with gzip undone. It never seeks and never waits for
 * more than it was asked for, so a pipe is read as it is written.
 */
#ifndef INPUT_SOURCE_H
#define INPUT_SOURCE_H

#include "input/input.h"

struct source {
    int fd;
    bool is_stream; /* a read may wait */
    const struct input_options *options;
    struct gunzip *gunzip; /* NULL unless the input is compressed */
    VEC(uint8_t) buffer;   /* read, and from `start` on not yet consumed */
    size_t start;
    bool ended;
    bool cut_short; /* the compressed data stops before its end */
    bool failed;    /* the end came early, and `error` says why */
    struct error error;
};

/* The caller keeps `fd`, and closes it. */
void source_open(struct source *source, int fd, bool is_stream, const struct input_options *options);
void source_close(struct source *source);

/* The next `size` bytes, or fewer at the end, without consuming them. Valid until the next call. */
struct bytes source_peek(struct source *source, size_t size);
/* The same, but consumes them. */
struct bytes source_take(struct source *source, size_t size);
/* Consumes what is at hand, up to `size`. 0 at the end. */
size_t source_read(struct source *source, uint8_t *to, size_t size);

#endif
