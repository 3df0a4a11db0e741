/* A drawing as GraphML, for graph editors and libraries. */
#ifndef RENDER_PICTURE_GRAPHML_H
#define RENDER_PICTURE_GRAPHML_H

#include "render/picture/drawing.h"

/* Of its first side: a node for each router and LAN, and an edge for each direction, level and topology. */
void drawing_write_graphml(struct out *out, const struct drawing *drawing);

#endif
