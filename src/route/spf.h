/*
 * Shortest paths from one router, with every equal-cost first hop. ECMP is a bit set over the root's hops,
 * never a list of paths. Prefixes are not vertices: routes hang them on the tree afterwards.
 */
#ifndef ROUTE_SPF_H
#define ROUTE_SPF_H

#include "route/heap.h"
#include "topo/network.h"

#define UNREACHED UINT32_MAX

/* A sum above the limit counts as the limit (RFC 5305 3). */
static inline uint32_t metric_add(uint32_t a, uint32_t b)
{
    return (uint32_t)MIN((uint64_t)a + b, MAX_PATH_METRIC);
}

/* One link to a neighbouring router. Across a LAN the neighbour is a member, never the pseudonode. */
struct hop {
    const struct neighbor *entry; /* the sender's, for the neighbour or the pseudonode */
    uint32_t neighbor;
    uint32_t cost;
};

struct hops {
    struct hop *items;
    size_t count;
    size_t capacity;
};

/* Appends a router's hops, by neighbour. */
void graph_hops(const struct graph *graph, uint32_t router, struct hops *hops);
/* Only those whose cost is the difference of their ends' distances to some origin; with NULL, all. */
void graph_tight_hops(const struct graph *graph, uint32_t router, const uint32_t *distances,
                      struct hops *hops);
/* False only if they go to different routers, or are known to be different links. */
bool hops_alike(const struct hop *a, const struct hop *b);

/*
 * Once every node has some distance, the edges of the farthest ones can lead to nothing better. In a dense
 * graph those are most of the edges.
 */
struct horizon {
    uint32_t unreached; /* nodes with no distance yet */
    uint32_t farthest;  /* no distance is above it */
};

static inline void horizon_note(struct horizon *horizon, uint32_t old_distance, uint32_t distance)
{
    horizon->unreached -= old_distance == UNREACHED;
    horizon->farthest = MAX(horizon->farthest, distance);
}

/* An edge from a node at that distance can only be as good as another (0), or only worse (above 0). */
static inline int horizon_compare(struct horizon horizon, const struct graph *graph, uint32_t distance)
{
    return horizon.unreached > 0 ? -1 : ORDER(metric_add(distance, graph->lowest_metric), horizon.farthest);
}

/* All zero is ready, and one serves any number of runs on graphs of one catalog. */
struct tree {
    const struct graph *graph; /* NULL until it has run */
    uint32_t root;
    uint32_t *distance; /* by node */
    struct hops hops;
    size_t words;           /* in each node's set of hops */
    VEC(uint64_t) hop_sets; /* those of unreached nodes mean nothing */
    VEC(uint32_t) reached;  /* in the order settled; a node whose hops grew afterwards is there again */
    bool *queued;           /* by node: whether it is on the heap at its distance */
    struct horizon horizon; /* a repair has none */
    struct heap heap;
};

void spf_run(struct tree *tree, const struct graph *graph, uint32_t root);
void tree_copy(struct tree *tree, const struct tree *from);
void tree_free(struct tree *tree);

static inline uint64_t *tree_hop_set(const struct tree *tree, uint32_t node)
{
    return tree->hop_sets.items + node * tree->words;
}

static inline void tree_copy_node(struct tree *tree, const struct tree *from, uint32_t node)
{
    tree->distance[node] = from->distance[node];
    for (size_t i = 0; from->distance[node] != UNREACHED && i < tree->words; i++)
        tree_hop_set(tree, node)[i] = tree_hop_set(from, node)[i];
}

/* The steps of a run, which a repair uses too. */
void spf_offer_hop(struct tree *tree, size_t hop);
void spf_offer_edge(struct tree *tree, uint32_t from, struct edge edge);
void spf_settle(struct tree *tree);

static inline bool carries_transit(const struct graph *graph, uint32_t node)
{
    return !(graph->flags[node] & VERTEX_OVERLOAD);
}

#endif
