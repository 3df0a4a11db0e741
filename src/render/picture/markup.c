/* Text inside XML and HTML. */
#include "render/picture/markup.h"

void markup_text(struct out *out, const char *text)
{
    while (*text) {
        size_t plain = strcspn(text, "&<>\"'");
        out_printable(out, (struct bytes){(const uint8_t *)text, plain});
        text += plain;
        if (*text)
            out_printf(out, "&#%d;", *text++);
    }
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
