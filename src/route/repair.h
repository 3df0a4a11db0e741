/* Mends only the part of a shortest-path tree that a change of the graph touches. */
#ifndef ROUTE_REPAIR_H
#define ROUTE_REPAIR_H

#include "route/spf.h"

/* The least metric from one node to another, before and after; UNREACHED where it carries no transit. */
struct edge_change {
    uint32_t from;
    uint32_t to;
    uint32_t before;
    uint32_t after;
};

struct graph_delta {
    const struct graph *after;
    VEC(struct edge_change) edges;
    VEC(uint32_t) roots; /* ascending: routers whose own hops or presence differ, which need a whole run */
};

/* The graphs must be of one catalog. */
void graph_delta_build(struct graph_delta *delta, const struct graph *before, const struct graph *after);
void graph_delta_free(struct graph_delta *delta);

/* What a repair did to a tree. All zero is ready. */
struct repair {
    bool whole;            /* it was run anew, so its hops may be numbered differently */
    VEC(uint32_t) touched; /* otherwise, the nodes that may differ, some of them twice */
    size_t reached;        /* the length of the tree's list beforehand */
};

/* `tree` must equal `before`, and comes out as spf_run would leave it on the changed graph. */
void tree_repair(struct tree *tree, const struct tree *before, const struct graph_delta *delta,
                 struct repair *repair);
/* Makes it equal `before` again. */
void tree_undo(struct tree *tree, const struct tree *before, struct repair *repair);

#endif
