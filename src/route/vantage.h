/*
 * One router's view of the network: how far each origin is, and by which hops. It answers from trees rooted
 * at the router, which suits a whole table, or from a cache of sinks, which suits one destination at every
 * router. All route selection goes through it, so both kinds of question get the same answers.
 */
#ifndef ROUTE_VANTAGE_H
#define ROUTE_VANTAGE_H

#include "policy/policy.h"
#include "route/sinks.h"

/* What routes are computed from. */
struct routing {
    const struct network *network;
    const struct policy *policy; /* bound; NULL without one */
};

/* For one thread. Set `router` to move it. */
struct vantage {
    const struct network *network;
    const struct policy *policy;
    uint32_t router;
    struct tree *trees; /* by graph; NULL when it answers from `sinks` */
    struct sinks sinks;
    struct hops scratch;
};

struct vantage vantage_by_router(const struct routing *routing);
struct vantage vantage_by_destination(const struct routing *routing);
void vantage_free(struct vantage *vantage);

/* Runs SPF if it has not yet from this router. */
static inline struct tree *vantage_tree(struct vantage *vantage, const struct graph *graph)
{
    struct tree *tree = &vantage->trees[graph->index];
    if (tree->graph != graph || tree->root != vantage->router)
        spf_run(tree, graph, vantage->router);
    return tree;
}

static inline uint32_t vantage_distance(struct vantage *vantage, const struct graph *graph, uint32_t origin)
{
    if (origin == vantage->router)
        return graph->flags[origin] ? 0 : UNREACHED;
    if (vantage->trees)
        return vantage_tree(vantage, graph)->distance[origin];
    return sinks_get(&vantage->sinks, graph, origin)[vantage->router];
}

/* Appends, by neighbour, each hop that starts a shortest path to the router of any of these. */
void vantage_hops(struct vantage *vantage, const struct graph *graph, const struct advert *const *origins,
                  size_t count, struct hops *hops);

/* Whether L2 takes it to a router with none of its area's addresses: our reading of RFC 1142 7.2.9.2. */
bool vantage_reaches_other_area(struct vantage *vantage, uint32_t topology_index);

#endif
