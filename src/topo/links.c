/* The table of links, and look-ups in it. */
#include "topo/link_steps.h"

static void index_by_router(struct links *links)
{
    uint32_t routers = links->network->router_count;
    /* Shifted by one while it fills, so that each router's cursor ends as the next one's start. */
    links->first = ARENA_ARRAY(&links->arena, uint32_t, routers + 2);
    FOR_EACH (const struct link, link, links->all) {
        FOR_EACH (const struct link_end, end, link->ends)
            links->first[end->router + 2]++;
    }
    for (uint32_t router = 0; router < routers; router++)
        links->first[router + 2] += links->first[router + 1];
    links->by_router = ARENA_ARRAY(&links->arena, uint32_t, links->first[routers + 1]);
    for (uint32_t i = 0; i < links->all.count; i++) {
        FOR_EACH (const struct link_end, end, links->all.items[i].ends)
            links->by_router[links->first[end->router + 1]++] = i;
    }
}

static struct links *build(const struct network *network, uint32_t only, struct leak_test leak_test)
{
    struct links *links = NEW(struct links);
    links->network = network;
    links->leak_test = leak_test;
    links_add_point_to_point(links, only);
    links_add_lans(links, only);
    index_by_router(links);
    links_add_addresses(links);
    links_add_subnets(links, only);
    links_add_addresses_in_subnets(links);
    return links;
}

struct links *links_build(const struct network *network, uint32_t only)
{
    return build(network, only, (struct leak_test){0});
}

struct links *links_build_knowing(const struct network *network, struct leak_test leak_test)
{
    return build(network, NONE, leak_test);
}

void links_free(struct links *links)
{
    if (!links)
        return;
    VEC_FREE(links->all);
    arena_free(&links->arena);
    free(links);
}

static int compare_end_key(const void *key, const void *item)
{
    return ORDER(*(const uint32_t *)key, ((const struct link_end *)item)->router);
}

struct link_end *link_end_of(const struct link *link, uint32_t router)
{
    size_t at = LOWER_BOUND(link->ends, &router, compare_end_key);
    return at < link->ends.count && link->ends.items[at].router == router ? &link->ends.items[at] : NULL;
}

const struct link *link_of_entry(const struct links *links, uint32_t router, const struct neighbor *entry)
{
    struct link_indices indices = router_links(links, router);
    FOR_EACH (const uint32_t, index, indices) {
        const struct link *link = &links->all.items[*index];
        const struct link_end *end = link_end_of(link, router);
        FOR_EACH (const struct link_entry, own, end->entries) {
            if (own->entry == entry)
                return link;
        }
    }
    return NULL;
}

const struct prefix *link_next_hop(const struct link *link, uint32_t router, unsigned family)
{
    const struct link_end *end = link ? link_end_of(link, router) : NULL;
    if (!end)
        return NULL;
    if (family == FAMILY_IPV6 && end->link_local.family)
        return &end->link_local;
    const struct prefix *address = &end->address[family_index(family)];
    return address->family ? address : NULL;
}

bool link_has_address(const struct link *link, const struct prefix *address)
{
    for (const struct link_subnet *subnet = link->subnets; subnet; subnet = subnet->next) {
        if (prefix_is_host(address) ? prefix_holds(&subnet->prefix, address)
                                    : prefix_equal(&subnet->prefix, address))
            return true;
    }
    FOR_EACH (const struct link_end, end, link->ends) {
        /* A subnet that nobody advertises still names the link whose address it holds. */
        const struct prefix *own = &end->address[family_index(address->family)];
        bool named = link->subnets ? prefix_equal(address, own) : prefix_holds(address, own);
        if (named || prefix_equal(address, &end->link_local))
            return true;
    }
    return false;
}

struct short_text link_address_text(const struct link *link)
{
    if (link->subnets)
        return prefix_text(&link->subnets->prefix);
    for (size_t family = 0; family < 2; family++) {
        FOR_EACH (const struct link_end, end, link->ends) {
            if (end->address[family].family)
                return address_text(&end->address[family]);
        }
    }
    return (struct short_text){{0}};
}

const char *link_label(const struct network *network, const struct link *link, struct arena *arena)
{
    if (link->lan)
        return arena_printf(arena, "LAN %s",
                            node_label(network, link->pseudonode[link->pseudonode[1] != NONE]));
    return arena_printf(arena, "%s - %s", node_label(network, link->ends.items[0].router),
                        node_label(network, link->ends.items[1].router));
}

bool advertises_at_link_metric(const struct network *network, uint32_t router, uint32_t destination,
                               unsigned level, const struct link_entries *entries)
{
    uint16_t topology = destination_at(network, destination)->topology;
    bool in_topology = false;
    FOR_EACH (const struct link_entry, own, *entries)
        in_topology |= own->level == level && own->entry->topology == topology;

    struct adverts adverts = network_own_adverts(network, destination, router, level);
    FOR_EACH (const struct advert, advert, adverts) {
        if (!advert_is_entry(advert) || (advert->flags & ADVERT_DOWN))
            continue;
        FOR_EACH (const struct link_entry, own, *entries) {
            if (own->level == level && (!in_topology || own->entry->topology == topology) &&
                own->entry->metric == advert->metric)
                return true;
        }
    }
    return false;
}
