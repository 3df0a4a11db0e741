/* Aligned columns of text. */
#include "render/table.h"

#define GAP 2

void table_styled(struct table *table, enum style style, const char *text)
{
    VEC_PUSH(table->cells, (struct table_cell){arena_string(&table->arena, text, strlen(text)), style});
}

void table_text(struct table *table, const char *text)
{
    table_styled(table, STYLE_PLAIN, text);
}

void table_number(struct table *table, uint64_t value)
{
    struct short_text digits = {{0}};
    text_put_number(digits.text, value);
    table_text(table, digits.text);
}

void table_printf(struct table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(&table->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(table->cells, (struct table_cell){text, STYLE_PLAIN});
}

/* Padding is held back until there is text after it, so that no line ends in blanks. */
static void write_row(const struct table *table, const struct table_cell *cells, const size_t *widths,
                      struct out *out)
{
    size_t pending = table->indent;
    for (size_t i = 0; i < table->column_count; i++) {
        size_t slack = widths[i] - text_width(cells[i].text);
        size_t before = table->columns[i].right ? slack : 0;
        pending += before;
        if (*cells[i].text) {
            out_spaces(out, pending);
            out_styled(out, cells[i].style, cells[i].text);
            pending = 0;
        }
        pending += slack - before + GAP;
    }
    out_char(out, '\n');
}

void table_flush(struct table *table, struct out *out)
{
    size_t columns = table->column_count;
    size_t *widths = ARENA_ARRAY(&table->arena, size_t, columns);
    struct table_cell *headings = ARENA_ARRAY(&table->arena, struct table_cell, columns);
    for (size_t i = 0; i < columns; i++) {
        const char *heading = table->columns[i].heading;
        headings[i] = (struct table_cell){heading ? heading : "", STYLE_DIM};
        widths[i] = text_width(headings[i].text);
        for (size_t cell = i; cell < table->cells.count; cell += columns)
            widths[i] = MAX(widths[i], text_width(table->cells.items[cell].text));
    }
    if (table->cells.count > 0 && table->columns[0].heading)
        write_row(table, headings, widths, out);
    for (size_t cell = 0; cell + columns <= table->cells.count; cell += columns)
        write_row(table, table->cells.items + cell, widths, out);
    VEC_FREE(table->cells);
    arena_free(&table->arena);
}
