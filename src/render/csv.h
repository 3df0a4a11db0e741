/* CSV (RFC 4180) that is safe to open in a spreadsheet. */
#ifndef RENDER_CSV_H
#define RENDER_CSV_H

#include "base/out.h"

/* Writes one row. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_row(struct out *out, const char *const *cells, size_t count);

#endif
