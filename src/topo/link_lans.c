/* LANs. Each level elects its own DIS, so one LAN can have a different pseudonode in each. */
#include "topo/link_steps.h"

static void append_claims(struct links *links, struct link_entries *entries, struct claims claims,
                          uint8_t level)
{
    struct link_entry *all = ARENA_ARRAY(&links->arena, struct link_entry, entries->count + claims.count);
    for (size_t i = 0; i < entries->count; i++)
        all[i] = entries->items[i];
    FOR_EACH (const struct claim, claim, claims)
        all[entries->count++] = (struct link_entry){claim->entry, level};
    entries->items = all;
}

/* Its members are the routers that the pseudonode names, and that name it. */
static struct link make_lan(struct links *links, uint32_t level_1, uint32_t level_2)
{
    const struct network *network = links->network;
    struct link lan = {.pseudonode = {level_1, level_2}, .lan = true};
    VEC(uint32_t) members = {0};
    for (unsigned level = 1; level <= 2; level++) {
        uint32_t pseudonode = lan.pseudonode[level - 1];
        if (pseudonode == NONE)
            continue;
        FOR_EACH (const struct claim, claim, node_presence(network, pseudonode, level)->claims) {
            if (node_claims(network, claim->to, level, pseudonode).count > 0)
                VEC_PUSH(members, claim->to);
        }
    }
    SORT_UNIQUE(members, compare_u32);
    lan.ends.items = ARENA_ARRAY(&links->arena, struct link_end, members.count);
    FOR_EACH (const uint32_t, router, members) {
        struct link_end *end = &lan.ends.items[lan.ends.count++];
        end->router = *router;
        for (uint8_t level = 1; level <= 2; level++) {
            uint32_t pseudonode = lan.pseudonode[level - 1];
            if (pseudonode == NONE)
                continue;
            append_claims(links, &end->entries, node_claims(network, *router, level, pseudonode), level);
            append_claims(links, &end->lan_entries, node_claims(network, pseudonode, level, *router), level);
            lan.levels |= level;
        }
    }
    VEC_FREE(members);
    return lan;
}

static bool all_advertise(const struct network *network, const struct link *lan, uint32_t destination,
                          unsigned level)
{
    FOR_EACH (const struct link_end, end, lan->ends) {
        if (!advertises_at_link_metric(network, end->router, destination, level, &end->entries))
            return false;
    }
    return true;
}

/* Whether the entry shows an address of the prefix's family that lies outside it. */
static bool rules_out(const struct neighbor *entry, const struct prefix *prefix)
{
    const struct prefix *address = entry_address(entry, prefix->family);
    return address && !prefix_holds(prefix, address);
}

/* `near` and `far` are one router's ends on an L1 LAN and on an L2 one. */
static bool same_lan(const struct network *network, const struct link *level_1, const struct link *level_2,
                     const struct link_end *near, const struct link_end *far)
{
    const struct neighbor *a = near->entries.items[0].entry;
    const struct neighbor *b = far->entries.items[0].entry;
    if (entries_same_link(a, b) || entries_differ(a, b))
        return entries_same_link(a, b);
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, near->router, 1)->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            uint32_t destination = catalog_destination(network->catalog, reach->topology, &reach->prefix);
            if (!prefix_is_host(&reach->prefix) && reach->prefix.length > 0 &&
                !rules_out(a, &reach->prefix) && !rules_out(b, &reach->prefix) &&
                all_advertise(network, level_1, destination, 1) &&
                all_advertise(network, level_2, destination, 2))
                return true;
        }
    }
    return false;
}

static bool is_live(const struct network *network, uint32_t pseudonode, unsigned level)
{
    return node_presence(network, pseudonode, level)->part != AREA_NONE;
}

/* The L2 pseudonode of the LAN that has this L1 one, or NONE. */
static uint32_t find_twin(struct links *links, uint32_t pseudonode, const bool *taken)
{
    const struct network *network = links->network;
    if (is_live(network, pseudonode, 2))
        return pseudonode;
    struct link lan = make_lan(links, pseudonode, NONE);
    FOR_EACH (const struct link_end, near, lan.ends) {
        FOR_EACH (const struct claim, claim, node_presence(network, near->router, 2)->claims) {
            if (claim->to < network->router_count || taken[claim->to] || !is_live(network, claim->to, 2) ||
                is_live(network, claim->to, 1))
                continue;
            struct link other = make_lan(links, NONE, claim->to);
            const struct link_end *far = link_end_of(&other, near->router);
            if (far && same_lan(network, &lan, &other, near, far))
                return claim->to;
        }
    }
    return NONE;
}

void links_add_lans(struct links *links, uint32_t only)
{
    const struct network *network = links->network;
    bool *taken = NEW_ARRAY(bool, network->node_count);
    for (unsigned level = 1; level <= 2; level++) {
        for (uint32_t node = network->router_count; node < network->node_count; node++) {
            if (!is_live(network, node, level) || (level == 2 && taken[node]))
                continue;
            uint32_t twin = level == 1 ? find_twin(links, node, taken) : node;
            if (twin != NONE)
                taken[twin] = true;
            struct link lan = make_lan(links, level == 1 ? node : NONE, twin);
            if (only == NONE || link_end_of(&lan, only))
                VEC_PUSH(links->all, lan);
        }
    }
    free(taken);
}
