/* Where traffic from one router to one destination goes, over every branch. */
#ifndef ROUTE_PATH_H
#define ROUTE_PATH_H

#include "route/forward.h"

struct path_hop {
    uint32_t router;
    uint32_t destination; /* of the route that it takes; NONE if it has none */
    struct candidate best;
    const char *type;
    SLICE(uint32_t) next; /* ascending, each once */
};

struct path {
    struct arena arena;
    const struct network *network;
    struct target target;
    enum outcome outcome;
    bool certain; /* false if a branch ends where the input does */
    SLICE(struct path_hop)
    hops; /* each router once: the source first, and each before its next hops if no loop */
    SLICE(uint32_t) loop;
    struct notes assumptions; /* of this path alone */
};

void path_trace(struct path *path, const struct routing *routing, uint32_t from, const struct target *target);
void path_free(struct path *path);

#endif
