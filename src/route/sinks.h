/*
 * Shortest paths the other way round: every router's distance to one origin. Questions about one destination
 * (where does its traffic go?) need a few of these, where they would need a tree from every router.
 */
#ifndef ROUTE_SINKS_H
#define ROUTE_SINKS_H

#include "route/spf.h"

/* A cache for one thread. Set `network`, and leave the rest zero. */
struct sinks {
    const struct network *network;
    uint32_t **by_origin;   /* by graph, then router; NULL until computed */
    VEC(uint32_t *) arrays; /* those in use come first */
    VEC(size_t) used;       /* their places in `by_origin` */
    struct heap heap;
};

const uint32_t *sinks_compute(struct sinks *sinks, const struct graph *graph, uint32_t origin);

/* By node. Valid until sinks_trim. */
static inline const uint32_t *sinks_get(struct sinks *sinks, const struct graph *graph, uint32_t origin)
{
    const uint32_t *known =
        sinks->by_origin ? sinks->by_origin[(size_t)graph->index * graph->router_count + origin] : NULL;
    return known ? known : sinks_compute(sinks, graph, origin);
}

/* Forgets all, if the cache has outgrown its budget. */
void sinks_trim(struct sinks *sinks);
void sinks_free(struct sinks *sinks);

/* Whether a shortest path from `router` to `origin` starts with this hop. */
bool sinks_takes_hop(struct sinks *sinks, const struct graph *graph, uint32_t router, uint32_t origin,
                     const struct hop *hop);

#endif
