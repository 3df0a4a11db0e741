/* The bytes of one input. zlib's gzread would fill its whole buffer first, and so stall a live capture. */
#include "input/source.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>
#include <zlib.h>

#define CHUNK ((size_t)1 << 16)
#define GZIP_MAGIC "\x1f\x8b"
#define GZIP_ONLY (MAX_WBITS + 16)

struct gunzip {
    z_stream stream;
    bool between_members;
    uint8_t input[CHUNK];
};

static size_t give_up(struct source *source, const char *cause)
{
    error_set(&source->error, "%s", cause);
    source->failed = true;
    return 0;
}

/* Wakes now and then, because a request to stop need not interrupt a read. */
static void wait_for_input(const struct source *source)
{
    const struct input_options *options = source->options;
    struct pollfd wanted = {.fd = source->fd, .events = POLLIN};
    if (poll(&wanted, 1, 0) > 0)
        return;
    if (options->on_wait)
        options->on_wait(options->context);
    while (!work_stopped(&options->work) && poll(&wanted, 1, 200) == 0) {
    }
}

static size_t read_plain(struct source *source, uint8_t *to, size_t size)
{
    for (;;) {
        if (source->is_stream)
            wait_for_input(source);
        if (work_stopped(&source->options->work))
            return give_up(source, "interrupted");
        ssize_t got = read(source->fd, to, size);
        if (got >= 0)
            return (size_t)got;
        if (errno != EINTR && errno != EAGAIN)
            return give_up(source, strerror(errno));
    }
}

static bool refill_gunzip(struct source *source)
{
    struct gunzip *gunzip = source->gunzip;
    gunzip->stream.next_in = gunzip->input;
    gunzip->stream.avail_in = (uInt)read_plain(source, gunzip->input, sizeof gunzip->input);
    source->cut_short = gunzip->stream.avail_in == 0 && !gunzip->between_members;
    return gunzip->stream.avail_in > 0;
}

static size_t read_compressed(struct source *source, uint8_t *to, size_t size)
{
    struct gunzip *gunzip = source->gunzip;
    z_stream *stream = &gunzip->stream;
    uInt room = (uInt)MIN(size, CHUNK);
    stream->next_out = to;
    stream->avail_out = room;
    do {
        /* Members may follow each other (RFC 1952 2.2), and tape tools pad them with zeros. */
        for (; gunzip->between_members && stream->avail_in > 0 && *stream->next_in == 0; stream->avail_in--)
            stream->next_in++;
        gunzip->between_members &= stream->avail_in == 0;
        int status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_STREAM_END) {
            inflateReset(stream);
            gunzip->between_members = true;
        } else if (status != Z_OK && status != Z_BUF_ERROR) {
            return give_up(source, "the gzip data is damaged");
        }
    } while (stream->avail_out == room && (stream->avail_in > 0 || refill_gunzip(source)));
    return room - stream->avail_out;
}

static size_t read_more(struct source *source, uint8_t *to, size_t size)
{
    if (source->ended)
        return 0;
    size_t got = source->gunzip ? read_compressed(source, to, size) : read_plain(source, to, size);
    source->ended = got == 0;
    return got;
}

static size_t at_hand(const struct source *source)
{
    return source->buffer.count - source->start;
}

struct bytes source_peek(struct source *source, size_t size)
{
    if (at_hand(source) < size && source->start > 0) {
        memmove(source->buffer.items, source->buffer.items + source->start, at_hand(source));
        source->buffer.count -= source->start;
        source->start = 0;
    }
    while (at_hand(source) < size && !source->ended) {
        VEC_RESERVE(source->buffer, source->buffer.count + CHUNK);
        source->buffer.count += read_more(source, source->buffer.items + source->buffer.count, CHUNK);
    }
    return (struct bytes){source->buffer.items + source->start, MIN(size, at_hand(source))};
}

struct bytes source_take(struct source *source, size_t size)
{
    struct bytes bytes = source_peek(source, size);
    source->start += bytes.size;
    return bytes;
}

size_t source_read(struct source *source, uint8_t *to, size_t size)
{
    if (at_hand(source) == 0)
        return read_more(source, to, size);
    struct bytes bytes = source_take(source, MIN(size, at_hand(source)));
    memcpy(to, bytes.data, bytes.size);
    return bytes.size;
}

static void begin_gunzip(struct source *source)
{
    struct gunzip *gunzip = NEW(struct gunzip);
    if (inflateInit2(&gunzip->stream, GZIP_ONLY) != Z_OK) {
        give_up(source, "zlib cannot be started");
        source->ended = true;
    }
    gunzip->stream.next_in = gunzip->input;
    gunzip->stream.avail_in = (uInt)source_read(source, gunzip->input, sizeof gunzip->input);
    source->gunzip = gunzip;
}

void source_open(struct source *source, int fd, bool is_stream, const struct input_options *options)
{
    *source = (struct source){.fd = fd, .is_stream = is_stream, .options = options};
    size_t magic_size = strlen(GZIP_MAGIC);
    VEC_RESERVE(source->buffer, CHUNK);
    while (at_hand(source) < magic_size && !source->ended)
        source->buffer.count += read_more(source, source->buffer.items + source->buffer.count, 1);
    if (at_hand(source) == magic_size && memcmp(source->buffer.items, GZIP_MAGIC, magic_size) == 0)
        begin_gunzip(source);
}

void source_close(struct source *source)
{
    if (source->gunzip)
        inflateEnd(&source->gunzip->stream);
    free(source->gunzip);
    VEC_FREE(source->buffer);
}
