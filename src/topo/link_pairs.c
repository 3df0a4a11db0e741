/*
 * Point-to-point links: pairs of interfaces of two routers. With parallel links it goes by the best evidence
 * there is: addresses and link IDs, then subnets and metrics, then the order of the entries.
 */
#include "topo/link_interfaces.h"
#include "topo/link_steps.h"

/* What pairs two interfaces, the best first. In L2 a leak can pass for a subnet, so L1 goes before it. */
enum clue {
    CLUE_IDENTIFIER,
    CLUE_L1_SUBNET,
    CLUE_L2_SUBNET,
    CLUE_ORDER,
};

/* Where a clue fits several pairs, the most alike go first. */
enum likeness {
    LIKE_METRICS, /* the same levels, topologies and metrics */
    LIKE_SCOPE,   /* the same levels and topologies */
    LIKE_ANY,
};

static struct link_entries entries_of(const struct interface *interface)
{
    return (struct link_entries){interface->entries.items, interface->entries.count};
}

/* Counts what `near` says of the far end that `far` confirms ([0]) or contradicts ([1]). */
static void check_remote(const struct link_attributes *near, const struct link_attributes *far,
                         unsigned counts[2])
{
    if (!near || !far)
        return;
    if (near->has_ids && far->has_ids && near->remote_id != 0)
        counts[near->remote_id != far->local_id]++;
    for (size_t i = 0; i < LENGTH(near->remote); i++) {
        if (near->remote[i].family && far->local[i].family)
            counts[!prefix_equal(&near->remote[i], &far->local[i])]++;
    }
}

static bool holds_local_address(const struct prefix *subnet, const struct interface *interface)
{
    bool has_address = false;
    FOR_EACH (const struct link_entry, own, interface->entries) {
        const struct prefix *address = entry_address(own->entry, subnet->family);
        if (address && prefix_holds(subnet, address))
            return true;
        has_address |= address != NULL;
    }
    return !has_address;
}

/* Whether both routers originate it, and no other does. */
static bool is_theirs_alone(const struct links *links, const struct side sides[2], uint32_t destination,
                            unsigned level)
{
    uint32_t a = sides[0].router;
    uint32_t b = sides[1].router;
    if (level == 2 && (links_know_leak(links, a, destination) || links_know_leak(links, b, destination)))
        return false;
    return !has_third_originator(links->network, destination, level, a, b);
}

static bool is_spent(const struct side *side, uint32_t destination)
{
    FOR_EACH (const uint32_t, spent, side->spent) {
        if (*spent == destination)
            return true;
    }
    return false;
}

/* Spends one shared subnet of each family, if there is any: a subnet speaks for one link only. */
static bool take_subnet(const struct links *links, struct side sides[2], const struct interface *a,
                        const struct interface *b, unsigned level)
{
    const struct network *network = links->network;
    struct link_entries near = entries_of(a);
    struct link_entries far = entries_of(b);
    bool taken[2] = {false};
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, sides[0].router, level)->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            unsigned family = family_index(reach->prefix.family);
            if (taken[family] || prefix_is_host(&reach->prefix) || reach->prefix.length == 0 ||
                !holds_local_address(&reach->prefix, a) || !holds_local_address(&reach->prefix, b))
                continue;
            uint32_t destination = catalog_destination(network->catalog, reach->topology, &reach->prefix);
            taken[family] = advertises_at_link_metric(network, sides[1].router, destination, level, &far) &&
                            advertises_at_link_metric(network, sides[0].router, destination, level, &near) &&
                            is_theirs_alone(links, sides, destination, level) &&
                            !is_spent(&sides[0], destination);
            if (taken[family])
                VEC_PUSH(sides[0].spent, destination);
        }
    }
    return taken[0] || taken[1];
}

static bool interfaces_fit(const struct links *links, struct side sides[2], const struct interface *a,
                           const struct interface *b, enum clue clue)
{
    unsigned counts[2] = {0};
    FOR_EACH (const struct link_entry, near, a->entries) {
        FOR_EACH (const struct link_entry, far, b->entries) {
            check_remote(near->entry->attributes, far->entry->attributes, counts);
            check_remote(far->entry->attributes, near->entry->attributes, counts);
        }
    }
    if (clue == CLUE_IDENTIFIER)
        return counts[0] > counts[1];
    return counts[1] == 0 &&
           (clue == CLUE_ORDER || take_subnet(links, sides, a, b, clue == CLUE_L1_SUBNET ? 1 : 2));
}

/* Whether each entry of `a` has its like in `b`. */
static bool is_matched(const struct interface *a, const struct interface *b, enum likeness likeness)
{
    FOR_EACH (const struct link_entry, near, a->entries) {
        bool found = likeness == LIKE_ANY;
        FOR_EACH (const struct link_entry, far, b->entries)
            found |= near->level == far->level && near->entry->topology == far->entry->topology &&
                     (likeness != LIKE_METRICS || near->entry->metric == far->entry->metric);
        if (!found)
            return false;
    }
    return true;
}

static void pair_by(const struct links *links, struct side sides[2], enum clue clue, enum likeness likeness)
{
    for (uint32_t i = 0; i < sides[0].interfaces.count; i++) {
        struct interface *a = &sides[0].interfaces.items[i];
        for (uint32_t j = 0; j < sides[1].interfaces.count && a->peer == NONE; j++) {
            struct interface *b = &sides[1].interfaces.items[j];
            if (b->peer == NONE && is_matched(a, b, likeness) && is_matched(b, a, likeness) &&
                interfaces_fit(links, sides, a, b, clue)) {
                a->peer = j;
                b->peer = i;
            }
        }
    }
}

static void pair_interfaces(const struct links *links, struct side sides[2])
{
    if (sides[0].interfaces.count == 1 && sides[1].interfaces.count == 1) {
        sides[0].interfaces.items->peer = sides[1].interfaces.items->peer = 0;
        return;
    }
    for (enum clue clue = CLUE_IDENTIFIER; clue <= CLUE_ORDER; clue++) {
        for (enum likeness likeness = LIKE_METRICS; likeness <= LIKE_ANY; likeness++)
            pair_by(links, sides, clue, likeness);
    }
}

/* An interface may be NULL: some routers list parallel links once. */
static void add_link(struct links *links, const struct side sides[2], const struct interface *a,
                     const struct interface *b)
{
    struct link link = {.ends = {ARENA_ARRAY(&links->arena, struct link_end, 2), 2},
                        .pseudonode = {NONE, NONE}};
    const struct interface *interfaces[] = {a, b};
    for (size_t i = 0; i < 2; i++) {
        link.ends.items[i].router = sides[i].router;
        if (interfaces[i])
            ARENA_SLICE(&links->arena, link.ends.items[i].entries, interfaces[i]->entries);
        FOR_EACH (const struct link_entry, own, link.ends.items[i].entries)
            link.levels |= own->level;
    }
    VEC_PUSH(links->all, link);
}

static bool metrics_differ(const struct interface *interface)
{
    FOR_EACH (const struct link_entry, own, interface->entries) {
        if (own->entry->metric != interface->entries.items[0].entry->metric)
            return true;
    }
    return false;
}

/* Whether these are an L1-only link and an L2-only one: both levels have a subnet at the two ends' metrics,
 * and never the same one. */
static bool is_one_link_a_level(const struct network *network, const struct side sides[2],
                                const struct interface *a, const struct interface *b)
{
    if (!metrics_differ(a) && !metrics_differ(b))
        return false;
    struct link_entries near = entries_of(a);
    struct link_entries far = entries_of(b);
    unsigned seen = 0;
    for (unsigned listed = 1; listed <= 2; listed++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, sides[0].router, listed)->lsps) {
            FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
                if (prefix_is_host(&reach->prefix) || reach->prefix.length == 0)
                    continue;
                uint32_t destination = catalog_destination(network->catalog, reach->topology, &reach->prefix);
                unsigned levels = 0;
                for (unsigned level = 1; level <= 2; level++) {
                    if (advertises_at_link_metric(network, sides[0].router, destination, level, &near) &&
                        advertises_at_link_metric(network, sides[1].router, destination, level, &far))
                        levels |= level;
                }
                if (levels == 3)
                    return false;
                seen |= levels;
            }
        }
    }
    return seen == 3;
}

static void add_paired(struct links *links, const struct side sides[2], const struct interface *a,
                       const struct interface *b)
{
    if (!b || !is_one_link_a_level(links->network, sides, a, b)) {
        add_link(links, sides, a, b);
        return;
    }
    for (unsigned level = 1; level <= 2; level++) {
        struct interface parts[2] = {0};
        for (size_t i = 0; i < 2; i++) {
            FOR_EACH (const struct link_entry, own, (i ? b : a)->entries) {
                if (own->level == level)
                    VEC_PUSH(parts[i].entries, *own);
            }
        }
        add_link(links, sides, &parts[0], &parts[1]);
        VEC_FREE(parts[0].entries);
        VEC_FREE(parts[1].entries);
    }
}

static void add_pair(struct links *links, uint32_t a, uint32_t b)
{
    struct side sides[2] = {{.router = a}, {.router = b}};
    group_entries(links->network, &sides[0], b);
    group_entries(links->network, &sides[1], a);
    pair_interfaces(links, sides);
    FOR_EACH (const struct interface, near, sides[0].interfaces)
        add_paired(links, sides, near, near->peer == NONE ? NULL : &sides[1].interfaces.items[near->peer]);
    FOR_EACH (const struct interface, far, sides[1].interfaces) {
        if (far->peer == NONE)
            add_link(links, sides, NULL, far);
    }
    for (size_t i = 0; i < 2; i++) {
        FOR_EACH (struct interface, interface, sides[i].interfaces)
            VEC_FREE(interface->entries);
        VEC_FREE(sides[i].interfaces);
        VEC_FREE(sides[i].spent);
    }
}

void links_add_point_to_point(struct links *links, uint32_t only)
{
    const struct network *network = links->network;
    VEC(uint32_t) peers = {0};
    uint32_t end = only == NONE ? network->router_count : only + 1;
    for (uint32_t router = only == NONE ? 0 : only; router < end; router++) {
        peers.count = 0;
        for (unsigned level = 1; level <= 2; level++) {
            FOR_EACH (const struct claim, claim, node_presence(network, router, level)->claims) {
                if (claim->to < network->router_count && (claim->to > router || only != NONE) &&
                    node_claims(network, claim->to, level, router).count > 0)
                    VEC_PUSH(peers, claim->to);
            }
        }
        SORT_UNIQUE(peers, compare_u32);
        FOR_EACH (const uint32_t, peer, peers)
            add_pair(links, MIN(router, *peer), MAX(router, *peer));
    }
    VEC_FREE(peers);
}
