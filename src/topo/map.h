/* The network as it is drawn: a map for each topology of L2 and of each area, unusable links included. */
#ifndef TOPO_MAP_H
#define TOPO_MAP_H

#include "topo/links.h"
#include "topo/names.h"

enum line_state {
    LINE_UP,
    LINE_MAX_METRIC, /* an end reports it at 2^24-1 */
    LINE_ONE_WAY,
    LINE_NO_LSP, /* the far end has no live LSP in the input */
};

const char *line_state_name(enum line_state state);

/* A point-to-point link, or a router's attachment to a LAN, in which `to` is the pseudonode. */
struct line {
    uint32_t from;
    uint32_t to;
    uint32_t metric; /* NONE where that end does not report it */
    uint32_t back;
    enum line_state state;
    const struct link *link; /* NULL if the far end does not report it in any topology */
};

struct map {
    const struct graph *graph;
    uint32_t area; /* or AREA_LEVEL_2 */
    VEC(uint32_t)
    nodes; /* ascending, so routers and then pseudonodes; a line may end at a node of another map */
    VEC(struct line) lines;
};

struct maps {
    const struct network *network;
    struct map *items; /* by topology, with L2 before the areas */
    size_t count;
    size_t capacity;
};

/* Those within the scope that have a router. `links` must be of the whole network, and outlive the result. */
void maps_build(struct maps *maps, const struct links *links, const struct scope *scope);
void maps_free(struct maps *maps);

#endif
