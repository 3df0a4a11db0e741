/* Aligned columns of text. */
#ifndef RENDER_TABLE_H
#define RENDER_TABLE_H

#include "base/out.h"

struct column {
    const char *heading; /* if the first is NULL, the table has no heading line */
    bool right;          /* aligned as a number */
};

struct table_cell {
    const char *text;
    enum style style;
};

/* Set the first three, and leave the rest zero. */
struct table {
    const struct column *columns;
    size_t column_count;
    size_t indent;
    struct arena arena;
    VEC(struct table_cell) cells;
};

/* Cells fill the rows from left to right. The text is copied, and must be printable. */
void table_text(struct table *table, const char *text);
void table_styled(struct table *table, enum style style, const char *text);
void table_number(struct table *table, uint64_t value);
void table_printf(struct table *table, const char *format, ...) PRINTF_LIKE(2, 3);
/* Writes the table, unless it has no rows, and frees its cells. It can then be filled again. */
void table_flush(struct table *table, struct out *out);

#endif
