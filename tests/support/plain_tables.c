/* Every router's whole table. */
#include "support/plain_tables.h"

struct plain_route plain_route_of(struct vantage *vantage, uint32_t destination)
{
    struct plain_route plain = {0};
    struct route route = {0};
    struct hops hops = {0};
    if (route_select(vantage, destination, &route))
        plain = (struct plain_route){
            true, route.best.local, route.best.preference, route.best.metric, route.best.distance, 0, 0, 0};
    route_hops(vantage, &route, &hops);
    FOR_EACH (const struct advert *, winner, route.winners)
        plain.origins |= 1U << (*winner)->router;
    FOR_EACH (const struct hop, hop, hops) {
        plain.next_hops |= 1U << hop->neighbor;
        plain.links += (uint32_t)hash_mix(hop->neighbor, node_pseudonode(hop->entry->id) ? 100 : 200);
    }
    route_free(&route);
    VEC_FREE(hops);
    return plain;
}

struct plain_tables plain_tables_make(const struct routing *routing)
{
    const struct network *network = routing->network;
    struct plain_tables tables = {
        network, NEW_ARRAY(struct plain_route, (size_t)network->router_count * network->destination_count)};
    struct vantage vantage = vantage_by_router(routing);
    for (vantage.router = 0; vantage.router < network->router_count; vantage.router++) {
        for (uint32_t i = 0; i < network->destination_count; i++)
            tables.routes[vantage.router * network->destination_count + i] = plain_route_of(&vantage, i);
    }
    vantage_free(&vantage);
    return tables;
}

uint32_t plain_longest(const struct plain_tables *tables, uint32_t router, uint32_t destination)
{
    const struct destination *wanted = destination_at(tables->network, destination);
    /* Those that hold it sort before it, the longest last. */
    for (uint32_t i = destination + 1; i-- > 0;) {
        const struct destination *other = destination_at(tables->network, i);
        if (plain_at(tables, router, i)->exists && other->topology == wanted->topology &&
            prefix_holds(&other->prefix, &wanted->prefix))
            return i;
    }
    return NONE;
}

uint32_t plain_next_hops(const struct plain_tables *tables, uint32_t router, uint32_t destination)
{
    uint32_t longest = plain_longest(tables, router, destination);
    return longest == NONE ? 0 : plain_at(tables, router, longest)->next_hops;
}

uint32_t plain_downstream(const struct plain_tables *tables, uint32_t router, uint32_t destination)
{
    uint32_t reached = plain_next_hops(tables, router, destination);
    for (uint32_t done = 0; reached & ~done;) {
        uint32_t next = (uint32_t)__builtin_ctz(reached & ~done);
        done |= 1U << next;
        reached |= plain_next_hops(tables, next, destination);
    }
    return reached;
}
