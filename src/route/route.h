/* A router's route to a destination. */
#ifndef ROUTE_ROUTE_H
#define ROUTE_ROUTE_H

#include "route/preference.h"

/* All zero is ready, and one serves any number of selections. */
struct route {
    uint32_t destination;
    struct candidate best;              /* `best.advert` is NULL where there is no route */
    VEC(const struct advert *) winners; /* by router, one for each origin that shares the load */
};

static inline bool route_exists(const struct route *route)
{
    return route->best.advert != NULL;
}

static inline unsigned route_level(const struct route *route)
{
    return route->best.advert->level;
}

/* Which candidates to set aside. */
enum route_filter {
    WITHOUT_L1 = 1 << 0,
    WITHOUT_L2 = 1 << 1,
    WITHOUT_OWN_L1 = 1 << 2,
    WITHOUT_OWN_L2 = 1 << 3,
    WITHOUT_DOWN = 1 << 4,     /* L1 advertisements with the up/down bit */
    WITHOUT_OWN_AREA = 1 << 5, /* origins in the router's area */
    WITHOUT_ATTACHED = 1 << 6,
};

static inline unsigned without_level(unsigned level)
{
    return level == 1 ? WITHOUT_L1 : WITHOUT_L2;
}

static inline unsigned without_own(unsigned level)
{
    return level == 1 ? WITHOUT_OWN_L1 : WITHOUT_OWN_L2;
}

/* Each returns whether there is a route. */

/* The best of the candidates that `filter` leaves. */
bool route_best(struct vantage *vantage, uint32_t destination, unsigned filter, struct route *route);
/* The route that the router has to exactly this destination. */
bool route_select(struct vantage *vantage, uint32_t destination, struct route *route);
/* Whether route_select finds one, which is quicker to tell than which it is. */
bool route_any(struct vantage *vantage, uint32_t destination);
/* The longest route that holds all of the destination. */
bool route_longest(struct vantage *vantage, uint32_t destination, struct route *route);

/* Appends its next hops, by neighbour. A local route has none. */
void route_hops(struct vantage *vantage, const struct route *route, struct hops *hops);
void route_free(struct route *route);

#endif
