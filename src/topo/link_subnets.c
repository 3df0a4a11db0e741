/*
 * A link's subnets, for each address family: the longest own prefix that holds an interface address or,
 * without one, the non-host prefixes that exactly the link's routers advertise, at their metrics for it.
 */
#include "topo/link_steps.h"

static unsigned count_subnets(const struct link *link, unsigned family)
{
    unsigned count = 0;
    for (const struct link_subnet *subnet = link->subnets; subnet; subnet = subnet->next)
        count += subnet->prefix.family == family;
    return count;
}

static void add_subnet(struct links *links, struct link *link, const struct prefix *prefix)
{
    struct link_subnet **place = &link->subnets;
    while (*place && prefix_compare(&(*place)->prefix, prefix) < 0)
        place = &(*place)->next;
    if (*place && prefix_equal(&(*place)->prefix, prefix))
        return;
    struct link_subnet subnet = {*prefix, *place};
    *place = arena_copy(&links->arena, &subnet, 1, sizeof subnet);
}

/* Marked neither as leaked down nor as re-advertised. */
static bool is_own(const struct advert *advert)
{
    return advert_is_entry(advert) && !(advert->flags & ADVERT_DOWN) &&
           !(advert->reach->prefix_flags & PREFIX_FLAG_R);
}

static bool advertises_as_own(const struct network *network, uint32_t router, uint32_t destination,
                              unsigned level)
{
    struct adverts own = network_own_adverts(network, destination, router, level);
    FOR_EACH (const struct advert, advert, own) {
        if (is_own(advert))
            return true;
    }
    return false;
}

/* Whether the router's L2 advertisement can come from an L1 one of a router that is not on `link`. */
static bool passes_on(const struct network *network, uint32_t router, uint32_t destination,
                      const struct link *link)
{
    if (advertises_as_own(network, router, destination, 1))
        return false;
    struct adverts area = network_level_adverts(network, destination, router, 1);
    FOR_EACH (const struct advert, advert, area) {
        if (is_own(advert) && !(link && link_end_of(link, advert->router)))
            return true;
    }
    return false;
}

/* Whether it is the router's own, and no L2 copy of what another router of the area says. */
static bool is_original(const struct network *network, uint32_t destination, const struct advert *advert)
{
    return is_own(advert) && (advert->level == 1 || !passes_on(network, advert->router, destination, NULL));
}

bool has_third_originator(const struct network *network, uint32_t destination, unsigned level, uint32_t a,
                          uint32_t b)
{
    struct adverts adverts = network_level_adverts(network, destination, a, level);
    FOR_EACH (const struct advert, advert, adverts) {
        if (advert->router != a && advert->router != b && is_original(network, destination, advert))
            return true;
    }
    return false;
}

static bool originates(const struct network *network, uint32_t router, uint32_t destination,
                       const struct link *link)
{
    return advertises_as_own(network, router, destination, 1) ||
           (advertises_as_own(network, router, destination, 2) &&
            !passes_on(network, router, destination, link));
}

static bool is_router_id(const struct network *network, uint32_t router, const struct prefix *prefix)
{
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
            if (prefix_equal(prefix, &(*lsp)->router_id[family_index(prefix->family)]))
                return true;
        }
    }
    return false;
}

/* An unnumbered link borrows the loopback's address, and an aggregate holds those of other links too. */
static bool serves_more_than_link(const struct links *links, const struct link *link, uint32_t router,
                                  const struct prefix *prefix)
{
    if (prefix->length == 0 || is_router_id(links->network, router, prefix))
        return true;
    unsigned spare_bits = family_bits(prefix->family) - prefix->length;
    if (spare_bits == 1 || spare_bits == 2)
        return false; /* no room for a second link */
    struct link_indices indices = router_links(links, router);
    FOR_EACH (const uint32_t, index, indices) {
        const struct link *other = &links->all.items[*index];
        if (other != link &&
            prefix_holds(prefix, &link_end_of(other, router)->address[family_index(prefix->family)]))
            return true;
    }
    return false;
}

static void add_by_address(struct links *links, struct link *link, uint32_t router,
                           const struct prefix *address)
{
    const struct network *network = links->network;
    const struct prefix *longest = NULL;
    FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
        uint32_t destination = catalog_longest_match(network->catalog, *topology, address);
        while (destination != NONE && !originates(network, router, destination, link))
            destination = destination_at(network, destination)->parent;
        if (destination != NONE &&
            (!longest || destination_at(network, destination)->prefix.length > longest->length))
            longest = &destination_at(network, destination)->prefix;
    }
    if (longest && !serves_more_than_link(links, link, router, longest))
        add_subnet(links, link, longest);
}

/* A neighbour's reverse metric raises the link's metric, and leaves the subnet's. */
static bool is_offset(const struct link *link, const struct link_end *end)
{
    const struct hello *far = link->lan ? NULL : link->ends.items[end == link->ends.items].hello;
    return far && far->reverse_metric_count == 1 && far->reverse.offset > 0;
}

static bool in_level(const struct link_end *end, unsigned level)
{
    FOR_EACH (const struct link_entry, own, end->entries) {
        if (own->level == level)
            return true;
    }
    return false;
}

static bool fits(const struct links *links, const struct link *link, uint32_t destination,
                 struct adverts adverts)
{
    const struct network *network = links->network;
    unsigned level = adverts.items->level;
    unsigned family = family_index(destination_at(network, destination)->prefix.family);
    if (!link_in_level(link, level))
        return false;
    FOR_EACH (const struct advert, advert, adverts) {
        if (!link_end_of(link, advert->router) && is_original(network, destination, advert))
            return false;
    }
    FOR_EACH (const struct link_end, end, link->ends) {
        const struct prefix *address = &end->address[family];
        if (address->family && !prefix_holds(&destination_at(network, destination)->prefix, address))
            return false;
        if (link->lan && !in_level(end, level))
            continue;
        bool any_metric = is_offset(link, end) || !in_level(end, level);
        if (!advertises_as_own(network, end->router, destination, level) ||
            (level == 2 && (passes_on(network, end->router, destination, link) ||
                            links_know_leak(links, end->router, destination))) ||
            (!any_metric &&
             !advertises_at_link_metric(network, end->router, destination, level, &end->entries)))
            return false;
    }
    return true;
}

/* The originator with the fewest links, which is the quickest to search. */
static uint32_t pick_originator(const struct links *links, uint32_t destination, struct adverts adverts)
{
    uint32_t best = NONE;
    FOR_EACH (const struct advert, advert, adverts) {
        if (is_original(links->network, destination, advert) &&
            (best == NONE || router_links(links, advert->router).count < router_links(links, best).count))
            best = advert->router;
    }
    return best;
}

/* Where parallel links fit alike, each gets its turn. */
static void add_by_metrics(struct links *links, uint32_t destination, struct adverts adverts, bool lans_only)
{
    const struct prefix *prefix = &destination_at(links->network, destination)->prefix;
    uint32_t router = pick_originator(links, destination, adverts);
    struct link_indices indices = {0};
    if (router != NONE)
        indices = router_links(links, router);
    struct link *best = NULL;
    unsigned fitting = 0;
    FOR_EACH (const uint32_t, index, indices) {
        struct link *link = &links->all.items[*index];
        if (link->subnets && link_has_address(link, prefix))
            return;
        if ((lans_only && link->ends.count < 3) || !fits(links, link, destination, adverts))
            continue;
        fitting++;
        if (!best || count_subnets(link, prefix->family) < count_subnets(best, prefix->family))
            best = link;
    }
    if (best) {
        add_subnet(links, best, prefix);
        best->guessed |= fitting > 1;
    }
}

static void add_destination(struct links *links, uint32_t destination, uint32_t only, bool lans_only)
{
    const struct network *network = links->network;
    const struct prefix *prefix = &destination_at(network, destination)->prefix;
    if (prefix_is_host(prefix) || prefix->length == 0)
        return;
    struct adverts all = network_adverts(network, destination);
    for (size_t i = 0, end = 0; i < all.count; i = end) {
        bool wanted = only == NONE;
        for (; end < all.count && all.items[end].area == all.items[i].area; end++)
            wanted |= all.items[end].router == only;
        if (wanted)
            add_by_metrics(links, destination, (struct adverts){all.items + i, end - i}, lans_only);
    }
}

void links_add_subnets(struct links *links, uint32_t only)
{
    FOR_EACH (struct link, link, links->all) {
        FOR_EACH (const struct link_end, end, link->ends) {
            for (size_t family = 0; family < LENGTH(end->address); family++) {
                if (end->address[family].family)
                    add_by_address(links, link, end->router, &end->address[family]);
            }
        }
    }
    for (uint32_t destination = 0; destination < links->network->destination_count; destination++) {
        /* LANs go first: two members' copies in the other level could fit a link between the two. */
        if (network_adverts(links->network, destination).count > 3)
            add_destination(links, destination, only, true);
        add_destination(links, destination, only, false);
    }
}
