/* Routes as they are shown. */
#include "route/rib.h"

struct rib rib_new(const struct routing *routing, const struct links *links)
{
    return (struct rib){.vantage = vantage_by_router(routing), .links = links};
}

void rib_free(struct rib *rib)
{
    vantage_free(&rib->vantage);
    route_free(&rib->route);
    VEC_FREE(rib->hops);
    VEC_FREE(rib->next_hops);
    VEC_FREE(rib->known);
    hash_index_free(&rib->link_index);
}

bool seems_leaked_up(const struct network *network, uint32_t destination, const struct advert *advert)
{
    if (advert->level != 2)
        return false;
    if (advert->reach->prefix_flags & PREFIX_FLAG_R)
        return true;
    if (!node_in_level(network, advert->router, 1) ||
        advertises_clear(network, destination, advert->router, 1))
        return false;
    struct adverts area = network_level_adverts(network, destination, advert->router, 1);
    FOR_EACH (const struct advert, other, area) {
        if (advert_is_entry(other) && !(other->flags & ADVERT_DOWN))
            return true;
    }
    return false;
}

static const struct link *link_of_hop(struct rib *rib, const struct hop *hop)
{
    uint64_t hash = hash_mix(0, (uintptr_t)hop->entry);
    struct hash_probe probe = hash_probe(&rib->link_index, hash);
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        if (rib->known.items[at].entry == hop->entry)
            return rib->known.items[at].link;
    }
    hash_index_add(&rib->link_index, hash, (uint32_t)rib->known.count);
    VEC_PUSH(rib->known,
             (struct known_link){hop->entry, link_of_entry(rib->links, rib->vantage.router, hop->entry)});
    return LAST(rib->known).link;
}

static int compare_next_hops(const void *left, const void *right)
{
    const struct next_hop *a = left;
    const struct next_hop *b = right;
    if (a->router != b->router)
        return ORDER(a->router, b->router);
    return a->address && b->address ? prefix_compare(a->address, b->address)
                                    : ORDER(!a->address, !b->address);
}

static const struct rib_entry *describe(struct rib *rib)
{
    const struct network *network = rib->vantage.network;
    const struct route *route = &rib->route;
    const struct destination *destination = destination_at(network, route->destination);
    rib->hops.count = rib->next_hops.count = 0;
    route_hops(&rib->vantage, route, &rib->hops);
    FOR_EACH (const struct hop, hop, rib->hops)
        VEC_PUSH(rib->next_hops,
                 (struct next_hop){hop->neighbor, link_next_hop(link_of_hop(rib, hop), hop->neighbor,
                                                                destination->prefix.family)});
    SORT(rib->next_hops, compare_next_hops);
    const char *type =
        candidate_type(&route->best, seems_leaked_up(network, route->destination, route->best.advert));
    rib->entry =
        (struct rib_entry){network, destination, route, type, {rib->next_hops.items, rib->next_hops.count}};
    return &rib->entry;
}

const struct rib_entry *rib_find(struct rib *rib, uint32_t router, uint32_t destination)
{
    rib->vantage.router = router;
    return route_select(&rib->vantage, destination, &rib->route) ? describe(rib) : NULL;
}

const struct rib_entry *rib_longest(struct rib *rib, uint32_t router, uint32_t destination)
{
    rib->vantage.router = router;
    return route_longest(&rib->vantage, destination, &rib->route) ? describe(rib) : NULL;
}

void rib_walk(struct rib *rib, uint32_t router, const struct rib_filter *filter,
              void (*each)(void *context, const struct rib_entry *entry), void *context)
{
    const struct network *network = rib->vantage.network;
    for (uint32_t i = 0; i < network->destination_count; i++) {
        const struct destination *destination = destination_at(network, i);
        const struct rib_entry *entry = NULL;
        if (!scope_has_topology(&filter->scope, destination->topology))
            continue;
        if (!filter->longest_match &&
            (!filter->prefix.family || prefix_holds(&filter->prefix, &destination->prefix)))
            entry = rib_find(rib, router, i);
        else if (filter->longest_match && destination->parent == NONE &&
                 destination->prefix.family == filter->prefix.family)
            entry = rib_longest(
                rib, router, catalog_longest_match(network->catalog, destination->topology, &filter->prefix));
        if (entry && scope_has_level(&filter->scope, route_level(entry->route)))
            each(context, entry);
    }
}
