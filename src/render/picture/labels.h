/* The words on a picture's nodes and links. Lines are separated by newlines. */
#ifndef RENDER_PICTURE_LABELS_H
#define RENDER_PICTURE_LABELS_H

#include "render/picture/drawing.h"

/* The metrics, by direction, level and topology where those differ, and before and after where those do. */
const char *stroke_label(const struct drawing *drawing, const struct stroke *stroke, struct arena *arena);
/* Such as "attached" or "overloaded in MT 2"; empty if there is nothing to say. */
const char *node_remarks(const struct drawing *drawing, uint32_t node, struct arena *arena);

/* The union of enum vertex_flag over the side's graphs. */
unsigned node_flags(const struct drawing_side *side, uint32_t node);
/* Whether the input hides the router's overload or attached bit in any of the side's graphs. */
bool node_flag_hidden(const struct drawing_side *side, uint32_t router, enum vertex_flag flag);
/* Bit 0 for level 1, bit 1 for level 2. */
unsigned strands_levels(const struct strands *strands);

#endif
