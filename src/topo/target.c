/* Which prefix a destination's name means, and in which topology. */
#include "topo/names.h"

static bool lists_address(const struct presence *presence, const struct prefix *address, bool as_router_id)
{
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        if (as_router_id && prefix_equal(&(*lsp)->router_id[family_index(address->family)], address))
            return true;
        FOR_EACH (const struct prefix, own, (*lsp)->addresses) {
            if (!as_router_id && prefix_equal(own, address))
                return true;
        }
    }
    return false;
}

/* How well a prefix stands for the router that advertises it; 0 for what it passes on or shares. */
static uint64_t fitness(const struct network *network, uint32_t router, unsigned level,
                        const struct reach *reach, uint32_t destination)
{
    bool usable = false;
    struct adverts own = network_own_adverts(network, destination, router, level);
    FOR_EACH (const struct advert, advert, own)
        usable |= advert->reach == reach && advert_is_entry(advert);
    if (!usable || reach->prefix.length == 0 || (reach->flags & REACH_DOWN) ||
        (reach->prefix_flags & PREFIX_FLAG_R))
        return 0;

    bool alone = true;
    struct adverts all =
        network_level_adverts(network, destination, router, router_is_border(network, router) ? 1 : level);
    FOR_EACH (const struct advert, advert, all)
        alone &= advert->router == router || (advert->flags & ADVERT_DOWN);
    const struct presence *presence = node_presence(network, router, level);
    bool host = prefix_is_host(&reach->prefix);
    bool named =
        host && ((reach->prefix_flags & PREFIX_FLAG_N) || lists_address(presence, &reach->prefix, true));
    if (!named && !alone)
        return 0;
    bool listed = host && lists_address(presence, &reach->prefix, false);
    bool internal = !(reach->flags & REACH_EXTERNAL);
    unsigned rank = 64 + alone * 32U + host * 16U + (reach->prefix.family == FAMILY_IPV4) * 8U + named * 4U +
                    listed * 2U + internal;
    /* Of what an L2 LSP holds, leaks from an area that is not in view have the higher metrics. */
    return (uint64_t)rank << 32 | (uint32_t)~reach->metric;
}

uint32_t router_destination(const struct network *network, uint32_t router, unsigned topology)
{
    uint32_t best = NONE;
    uint64_t best_fitness = 0;
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
            FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
                if (reach->topology != topology)
                    continue;
                uint32_t destination = catalog_destination(network->catalog, topology, &reach->prefix);
                uint64_t fit = fitness(network, router, level, reach, destination);
                if (fit > best_fitness || (fit > 0 && fit == best_fitness && destination < best)) {
                    best = destination;
                    best_fitness = fit;
                }
            }
        }
    }
    return best;
}

static bool router_in_topology(const struct network *network, uint32_t router, uint32_t index)
{
    return network_graph(network, index, 1)->flags[router] || network_graph(network, index, 2)->flags[router];
}

/* The unicast topology in which `from` routes the family. */
static uint16_t unicast_topology(const struct network *network, uint32_t from, unsigned family)
{
    uint32_t index = catalog_topology(network->catalog, TOPOLOGY_IPV6);
    bool separate =
        family == FAMILY_IPV6 && index != NONE && (from == NONE || router_in_topology(network, from, index));
    return separate ? TOPOLOGY_IPV6 : TOPOLOGY_STANDARD;
}

static bool find_router_target(const struct network *network, const char *text, const struct scope *scope,
                               struct target *target, struct error *error)
{
    if (find_router(network, text, &target->router, error) != LOOKUP_FOUND) {
        if (strchr(text, '/') || !text[strspn(text, "0123456789.")])
            error_set(error, "'%s' is not a prefix, an address or a router", text);
        return false;
    }
    target->destination = NONE;
    FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
        if (target->destination == NONE && scope_has_topology(scope, *topology))
            target->destination = router_destination(network, target->router, *topology);
    }
    if (target->destination == NONE)
        return FAIL(error, "%s advertises no prefix that is its alone; give an address instead", text);
    target->prefix = destination_at(network, target->destination)->prefix;
    return true;
}

bool find_target(const struct network *network, const char *text, uint32_t from, const struct scope *scope,
                 struct target *target, struct error *error)
{
    if (!prefix_parse(text, &target->prefix))
        return find_router_target(network, text, scope, target, error);
    uint16_t topology =
        scope->has_topology ? scope->topology : unicast_topology(network, from, target->prefix.family);
    target->router = NONE;
    target->destination = catalog_longest_match(network->catalog, topology, &target->prefix);
    return target->destination != NONE || FAIL(error, "the input has no topology %u", topology);
}
