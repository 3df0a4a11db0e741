/* CSV that is safe to open in a spreadsheet. */
#include "render/csv.h"

/* Some locales split at semicolons, whatever the quotes say, so a formula may not start after one either. */
static void put_cell(struct out *out, const char *text)
{
    bool quoted = strpbrk(text, "\",;\r\n\t") != NULL;
    bool at_start = true;
    if (quoted)
        out_char(out, '"');
    for (; *text; text++) {
        if (at_start && strchr("=+-@", *text))
            out_char(out, '\'');
        if (*text == '"')
            out_char(out, '"');
        out_char(out, *text);
        at_start = *text == ';' || (at_start && strchr(" \t\r\"", *text));
    }
    if (quoted)
        out_char(out, '"');
}

void csv_row(struct out *out, const char *const *cells, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            out_char(out, ',');
        put_cell(out, cells[i]);
    }
    out_text(out, "\r\n");
}
