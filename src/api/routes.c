/* The C API: routing tables. A table is a copy, so it can outlive its network. */
#include "api/handles.h"
#include "route/rib.h"

struct isiscope_route {
    const char *prefix;
    const char *type;
    uint32_t metric;
    uint32_t distance;
    uint16_t topology;
    uint8_t level;
    uint8_t preference;
    bool local;
    SLICE(size_t) origins;
    SLICE(size_t) next_hops;
    const char **addresses; /* beside `next_hops` */
};

struct isiscope_routes {
    struct arena arena;
    VEC(isiscope_route) all;
};

static void copy_route(void *context, const struct rib_entry *entry)
{
    isiscope_routes *routes = context;
    struct arena *arena = &routes->arena;
    const struct candidate *best = &entry->route->best;
    size_t origins = entry->route->winners.count;
    size_t hops = entry->next_hops.count;
    isiscope_route route = {
        .prefix = arena_printf(arena, "%s", prefix_text(&entry->destination->prefix).text),
        .type = arena_string(arena, entry->type, strlen(entry->type)),
        .metric = best->metric,
        .distance = best->distance,
        .topology = entry->destination->topology,
        .level = best->advert->level,
        .preference = best->preference == PREFERENCE_ATTACHED ? 0 : best->preference,
        .local = best->local,
        .origins = {ARENA_ARRAY(arena, size_t, origins), origins},
        .next_hops = {ARENA_ARRAY(arena, size_t, hops), hops},
        .addresses = ARENA_ARRAY(arena, const char *, hops),
    };
    for (size_t i = 0; i < origins; i++)
        route.origins.items[i] = entry->route->winners.items[i]->router;
    for (size_t i = 0; i < hops; i++) {
        const struct next_hop *hop = &entry->next_hops.items[i];
        route.next_hops.items[i] = hop->router;
        if (hop->address)
            route.addresses[i] = arena_printf(arena, "%s", address_text(hop->address).text);
    }
    VEC_PUSH(routes->all, route);
}

isiscope_routes *isiscope_routes_compute(const isiscope_network *network, size_t router)
{
    if (router >= isiscope_router_count(network))
        return NULL;
    isiscope_routes *routes = NEW(isiscope_routes);
    struct links *links = links_build(network->routing->network, (uint32_t)router);
    struct rib rib = rib_new(network->routing, links);
    rib_walk(&rib, (uint32_t)router, &(struct rib_filter){0}, copy_route, routes);
    rib_free(&rib);
    links_free(links);
    return routes;
}

void isiscope_routes_free(isiscope_routes *routes)
{
    if (!routes)
        return;
    VEC_FREE(routes->all);
    arena_free(&routes->arena);
    free(routes);
}

size_t isiscope_routes_count(const isiscope_routes *routes)
{
    return routes->all.count;
}

const isiscope_route *isiscope_routes_at(const isiscope_routes *routes, size_t index)
{
    return index < routes->all.count ? &routes->all.items[index] : NULL;
}

const char *isiscope_route_prefix(const isiscope_route *route)
{
    return route->prefix;
}

int isiscope_route_topology(const isiscope_route *route)
{
    return route->topology;
}

int isiscope_route_level(const isiscope_route *route)
{
    return route->level;
}

int isiscope_route_preference(const isiscope_route *route)
{
    return route->preference;
}

const char *isiscope_route_type(const isiscope_route *route)
{
    return route->type;
}

uint32_t isiscope_route_metric(const isiscope_route *route)
{
    return route->metric;
}

uint32_t isiscope_route_distance(const isiscope_route *route)
{
    return route->distance;
}

bool isiscope_route_is_local(const isiscope_route *route)
{
    return route->local;
}

size_t isiscope_route_origin_count(const isiscope_route *route)
{
    return route->origins.count;
}

size_t isiscope_route_origin(const isiscope_route *route, size_t index)
{
    return ITEM_OR(route->origins, index, ISISCOPE_NONE);
}

size_t isiscope_route_next_hop_count(const isiscope_route *route)
{
    return route->next_hops.count;
}

size_t isiscope_route_next_hop(const isiscope_route *route, size_t index)
{
    return ITEM_OR(route->next_hops, index, ISISCOPE_NONE);
}

const char *isiscope_route_next_hop_address(const isiscope_route *route, size_t index)
{
    return index < route->next_hops.count ? route->addresses[index] : NULL;
}
