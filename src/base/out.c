/* A buffered byte sink. */
#include "base/out.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#define FILE_BUFFER (1 << 16)
#define NUMBER_DIGITS 20

struct out out_to_fd(int fd)
{
    return (struct out){.fd = fd};
}

struct out out_to_memory(void)
{
    return out_to_fd(-1);
}

bool out_flush(struct out *out)
{
    if (out->fd < 0)
        return true;
    for (size_t done = 0; done < out->size && !out->failure;) {
        ssize_t wrote = write(out->fd, out->data + done, out->size - done);
        if (wrote >= 0)
            done += (size_t)wrote;
        else if (errno != EINTR)
            out->failure = errno;
    }
    out->size = 0;
    return !out->failure;
}

void out_make_room(struct out *out, size_t size)
{
    out_flush(out);
    size_t wanted = out->size + size + 1;
    out->data = vec_grow(out->data, &out->capacity, out->fd < 0 ? wanted : MAX(wanted, FILE_BUFFER), 1);
}

void out_free(struct out *out)
{
    free(out->data);
    out->data = NULL;
    out->size = out->capacity = 0;
}

const char *out_string(struct out *out)
{
    *out_reserve(out, 1) = '\0';
    return out->data;
}

const char *out_keep(struct out *out, struct arena *arena)
{
    const char *text = arena_string(arena, out->data, out->size);
    out_free(out);
    return text;
}

void out_printable(struct out *out, struct bytes bytes)
{
    for (struct cursor cursor = cursor_over(bytes); cursor.left > 0;) {
        size_t length = printable_length(cursor_rest(&cursor));
        if (length > 0) {
            struct bytes character = cursor_bytes(&cursor, length);
            out_bytes(out, character.data, character.size);
        } else {
            out_text(out, "\\x");
            out_hex(out, cursor_bytes(&cursor, 1));
        }
    }
}

void out_number(struct out *out, uint64_t value)
{
    char *to = out_reserve(out, NUMBER_DIGITS);
    out->size += (size_t)(text_put_number(to, value) - to);
}

void out_hex(struct out *out, struct bytes bytes)
{
    static const char hex[] = "0123456789abcdef";
    char *to = out_reserve(out, bytes.size * 2);
    for (size_t i = 0; i < bytes.size; i++) {
        *to++ = hex[bytes.data[i] >> 4];
        *to++ = hex[bytes.data[i] & 15];
    }
    out->size += bytes.size * 2;
}

void out_spaces(struct out *out, size_t count)
{
    memset(out_reserve(out, count), ' ', count);
    out->size += count;
}

void out_printf(struct out *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    va_start(arguments, format);
    vsnprintf(out_reserve(out, (size_t)length + 1), (size_t)length + 1, format, arguments);
    va_end(arguments);
    out->size += (size_t)length;
}

void out_style(struct out *out, enum style style)
{
    static const char *const codes[] = {
        [STYLE_PLAIN] = "\033[0m",  [STYLE_BOLD] = "\033[1m",   [STYLE_DIM] = "\033[2m",
        [STYLE_RED] = "\033[1;31m", [STYLE_GREEN] = "\033[32m", [STYLE_YELLOW] = "\033[33m",
        [STYLE_CYAN] = "\033[36m",
    };
    if (out->color)
        out_text(out, codes[style]);
}

void out_styled(struct out *out, enum style style, const char *text)
{
    if (style != STYLE_PLAIN)
        out_style(out, style);
    out_text(out, text);
    if (style != STYLE_PLAIN)
        out_style(out, STYLE_PLAIN);
}
