/*
 * The destinations for which forwarding can loop, or reach a router with no route.
 *
 * Rank a router's route by prefix length, class, metric and distance. Its next hop has the same candidate at
 * a shorter distance, or is the origin and so has its own advertisement or a better route. So the rank
 * improves at every hop, and traffic can neither come back nor get stuck. Only these break the argument, and
 * only they need a walk: a wrong leak; a router that predates the up/down bit; a zero-metric link; a sum that
 * reaches the limit; a candidate that some routers exclude; and an attached router, which draws traffic
 * without a route.
 */
#ifndef ROUTE_SUSPECTS_H
#define ROUTE_SUSPECTS_H

#include "base/parallel.h"
#include "route/forward.h"
#include "route/leak.h"

struct suspect {
    uint32_t destination;
    uint32_t area; /* whose routers to walk from; NONE for all routers, which a loop needs */
};

/* By destination. Only advertised destinations are in it. */
struct suspects {
    struct suspect *items;
    size_t count;
    size_t capacity;
};

void find_loop_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects);
/*
 * Quicker, from an earlier network's suspects, which must hold those for loops, and the destinations,
 * ascending, to which some route has changed.
 */
void update_loop_suspects(const struct routing *routing, const struct suspects *before,
                          const struct destinations *changed, const struct work *work,
                          struct suspects *suspects);
/* The loop suspects, and the ones that an attached router may drop. */
void find_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects);

/* Adds the prefixes that some origins of a shorter one have a route to, and others do not. */
void add_uneven_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects);
/* Sorts, and drops repeats. */
void suspects_settle(struct suspects *suspects);

/* Aims at the suspect and walks from each of its routers. */
void walk_suspect(struct forwarding *forwarding, struct suspect suspect);

/* Whether some router has an entry for it that routing uses. */
bool is_advertised(const struct network *network, uint32_t destination);

#endif
