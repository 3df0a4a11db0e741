/* Text inside XML and HTML. */
#ifndef RENDER_MARKUP_H
#define RENDER_MARKUP_H

#include "base/out.h"

/* Any bytes, as an element's content or a quoted attribute. What is not printable becomes \xNN. */
void markup_text(struct out *out, const char *text);
/* The same, but line ends stay. */
void markup_lines(struct out *out, const char *text);
/* Writes `format`, which is markup, with each %s as text. It takes no other conversion. */
void markup(struct out *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
