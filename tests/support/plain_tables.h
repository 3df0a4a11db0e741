/* Every router's whole table, computed the plain way, to hold the fast paths against. */
#ifndef TESTS_SUPPORT_PLAIN_TABLES_H
#define TESTS_SUPPORT_PLAIN_TABLES_H

#include "route/forward.h"

/* Sets of routers are bit masks. Comparable with memcmp. */
struct plain_route {
    uint32_t exists;
    uint32_t local;
    uint32_t preference;
    uint32_t metric;
    uint32_t distance;
    uint32_t origins;
    uint32_t next_hops;
    uint32_t links; /* a hash of the hops, which tells parallel links and LANs apart */
};

struct plain_tables {
    const struct network *network;
    struct plain_route *routes;
};

struct plain_route plain_route_of(struct vantage *vantage, uint32_t destination);
struct plain_tables plain_tables_make(const struct routing *routing);

static inline const struct plain_route *plain_at(const struct plain_tables *tables, uint32_t router,
                                                 uint32_t destination)
{
    return &tables->routes[router * tables->network->destination_count + destination];
}

/* The destination of the router's longest route that holds this one, or NONE. */
uint32_t plain_longest(const struct plain_tables *tables, uint32_t router, uint32_t destination);
uint32_t plain_next_hops(const struct plain_tables *tables, uint32_t router, uint32_t destination);
/* The routers that traffic from this one gets to, after at least one hop. */
uint32_t plain_downstream(const struct plain_tables *tables, uint32_t router, uint32_t destination);

#endif
