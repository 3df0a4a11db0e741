/* Routes as they are shown: with their type, origins and next-hop addresses, a router at a time. */
#ifndef ROUTE_RIB_H
#define ROUTE_RIB_H

#include "route/route.h"
#include "topo/links.h"

struct next_hop {
    uint32_t router;
    const struct prefix *address; /* NULL where the input does not tell */
};

/* Valid until the next look-up. */
struct rib_entry {
    const struct network *network;
    const struct destination *destination;
    const struct route *route;
    const char *type;
    SLICE(const struct next_hop) next_hops; /* one for each parallel link */
};

struct known_link {
    const struct neighbor *entry;
    const struct link *link;
};

/* For one thread. */
struct rib {
    struct vantage vantage;
    const struct links *links;
    struct route route;
    struct hops hops;
    VEC(struct next_hop) next_hops;
    struct hash_index link_index; /* of `known` */
    VEC(struct known_link) known;
    struct rib_entry entry;
};

/* `links` gives the addresses; it must cover the routers that are asked about. */
struct rib rib_new(const struct routing *routing, const struct links *links);
void rib_free(struct rib *rib);

/* The router's route to exactly this destination, or NULL. */
const struct rib_entry *rib_find(struct rib *rib, uint32_t router, uint32_t destination);
/* The longest that holds it, or NULL. */
const struct rib_entry *rib_longest(struct rib *rib, uint32_t router, uint32_t destination);

/* What narrows a table. */
struct rib_filter {
    struct scope scope;
    struct prefix prefix; /* it and those within it; no family for all */
    bool longest_match;   /* instead, the route that the prefix would take */
};

/* Calls `each` for the router's routes, by topology and prefix. */
void rib_walk(struct rib *rib, uint32_t router, const struct rib_filter *filter,
              void (*each)(void *context, const struct rib_entry *entry), void *context);

/*
 * Whether an L2 advertisement passes on another router's L1 prefix. RFC 5302 3.1 gives such a route no mark
 * of its own, so without the R flag this needs the origin's area in view.
 */
bool seems_leaked_up(const struct network *network, uint32_t destination, const struct advert *advert);

#endif
