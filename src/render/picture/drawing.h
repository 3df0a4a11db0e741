/*
 * The maps of a network laid over one another, so that each router and each link is there once, whatever its
 * levels and topologies. With a second network, the two are laid over one another as well.
 */
#ifndef RENDER_PICTURE_DRAWING_H
#define RENDER_PICTURE_DRAWING_H

#include "base/out.h"
#include "topo/map.h"

/* A link in one level and topology. The metrics are as in struct line, from the stroke's `from`. */
struct strand {
    const struct graph *graph;
    uint32_t metric;
    uint32_t back;
    enum line_state state;
};

/* A link in one of the networks. It has no strands where it does not exist. */
struct strands {
    const struct strand *items; /* by graph */
    size_t count;
    const struct link *link; /* or NULL, as in struct line */
};

struct stroke {
    uint32_t from; /* the lower node, so a LAN is always `to` */
    uint32_t to;
    struct strands sides[2];
};

struct strokes {
    struct stroke *items;
    size_t count;
    size_t capacity;
};

struct drawing_side {
    const struct network *network;
    struct links *links;
    VEC(const struct graph *) graphs; /* those that have a map */
    bool *mapped;                     /* by node; the others are at most the far end of a line */
};

struct drawing {
    struct arena arena;
    struct drawing_side sides[2];
    size_t side_count;
    struct strokes strokes; /* by their ends */
    bool *drawn;            /* by node */
};

/* `after` may be NULL. It must share the catalog of `before`. */
void drawing_build(struct drawing *drawing, const struct network *before, const struct network *after,
                   const struct scope *scope);
void drawing_free(struct drawing *drawing);

/* The network as it ends up. */
static inline const struct drawing_side *drawing_last(const struct drawing *drawing)
{
    return &drawing->sides[drawing->side_count - 1];
}

/* The index of the stroke that is this link on that side, or NONE. `a` and `b` are its ends, in any order. */
uint32_t drawing_find(const struct drawing *drawing, uint32_t a, uint32_t b, size_t side,
                      const struct link *link);
bool stroke_differs(const struct drawing *drawing, const struct stroke *stroke);
/* The area that the node is in on the first side, or NULL. A change keeps no index of an area. */
const struct area *drawing_area(const struct drawing *drawing, uint32_t node);

#endif
