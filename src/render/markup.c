/* Text inside XML and HTML. */
#include "render/markup.h"

static void put_escaped(struct out *out, const char *text, const char *special)
{
    while (*text) {
        size_t plain = strcspn(text, special);
        out_printable(out, (struct bytes){(const uint8_t *)text, plain});
        text += plain;
        if (*text == '\n')
            out_char(out, *text++);
        else if (*text)
            out_printf(out, "&#%d;", *text++);
    }
}

void markup_text(struct out *out, const char *text)
{
    put_escaped(out, text, "&<>\"'");
}

void markup_lines(struct out *out, const char *text)
{
    put_escaped(out, text, "&<>\"'\n");
}

void markup(struct out *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *slot; (slot = strstr(format, "%s")); format = slot + 2) {
        out_bytes(out, format, (size_t)(slot - format));
        markup_text(out, va_arg(arguments, const char *));
    }
    out_text(out, format);
    va_end(arguments);
}
