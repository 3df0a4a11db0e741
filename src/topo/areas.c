/*
 * The parts of each level. An L1 area is a set of routers joined by links that both ends report, at any
 * metric and in any topology. That is our choice: it makes a split area two areas, and so two that reuse an
 * address.
 */
#include "base/out.h"
#include "topo/build.h"
#include "topo/names.h"

static struct presence *presence_of(struct network *network, uint32_t node, unsigned level)
{
    return &network->nodes[node].levels[level - 1];
}

/* Gives `part` to all that `start` is joined to, and lists them in `members`. Returns how many. */
static size_t flood(struct network *network, unsigned level, uint32_t start, uint32_t part, uint32_t *members)
{
    size_t count = 0;
    members[count++] = start;
    presence_of(network, start, level)->part = part;
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct claim, claim, presence_of(network, members[i], level)->claims) {
            struct presence *other = presence_of(network, claim->to, level);
            if (other->part == AREA_NONE && node_claims(network, claim->to, level, members[i]).count > 0) {
                other->part = part;
                members[count++] = claim->to;
            }
        }
    }
    return count;
}

/* One router, perhaps with the pseudonodes that it left behind, that names only nodes which are in view. */
static bool is_lingering(struct network *network, unsigned level, const uint32_t *members, size_t count)
{
    bool names_another = false;
    for (size_t i = 0; i < count; i++) {
        const struct presence *member = presence_of(network, members[i], level);
        FOR_EACH (const struct claim, claim, member->claims) {
            const struct presence *other = presence_of(network, claim->to, level);
            if (other->lsps.count == 0 || lsp_fragment(other->lsps.items[0]->id) != 0)
                return false;
            names_another |= other->part != member->part;
        }
    }
    return names_another;
}

static void add_area(struct network *network, const uint32_t *members, size_t count)
{
    struct area *area = &network->areas.items[network->areas.count++];
    VEC(struct area_address) addresses = {0};
    while (area->routers.count < count && members[area->routers.count] < network->router_count) {
        const struct lsp *zero = presence_of(network, members[area->routers.count++], 1)->zero;
        FOR_EACH (const struct area_address, address, zero->areas) {
            if (addresses.count == 0 || area_address_compare(address, &LAST(addresses)) != 0)
                VEC_PUSH(addresses, *address);
        }
    }
    area->routers.items = arena_copy(&network->arena, members, area->routers.count, sizeof *members);
    area->lingering = presence_of(network, members[0], 1)->lingering;
    SORT_UNIQUE(addresses, area_address_compare);
    ARENA_SLICE(&network->arena, area->addresses, addresses);
    VEC_FREE(addresses);
}

static void split_level(struct network *network, unsigned level, uint32_t *members)
{
    uint32_t parts = 0;
    for (uint32_t node = 0; node < network->node_count; node++)
        presence_of(network, node, level)->part = AREA_NONE;
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (!node_in_level(network, router, level) || presence_of(network, router, level)->part != AREA_NONE)
            continue;
        size_t count = flood(network, level, router, parts++, members);
        size_t routers = 0;
        for (size_t i = 0; i < count; i++)
            routers += members[i] < network->router_count;
        bool lingering = routers == 1 && is_lingering(network, level, members, count);
        for (size_t i = 0; i < count; i++)
            presence_of(network, members[i], level)->lingering = lingering;
        if (level == 1) {
            sort_array(members, count, sizeof *members, compare_u32);
            add_area(network, members, count);
        }
    }
}

static int compare_area_names(const void *a, const void *b)
{
    return strcmp((*(struct area *const *)a)->name, (*(struct area *const *)b)->name);
}

static void name_areas(struct network *network)
{
    VEC(struct area *) live = {0};
    struct out name = out_to_memory();
    FOR_EACH (struct area, area, network->areas) {
        name.size = 0;
        FOR_EACH (const struct area_address, address, area->addresses)
            out_printf(&name, "%s%s", name.size ? "," : "", area_address_text(address).text);
        if (name.size == 0)
            out_printf(&name, "of %s", node_label(network, area->routers.items[0]));
        area->name = arena_string(&network->arena, name.data, name.size);
        if (!area->lingering)
            VEC_PUSH(live, area);
    }
    SORT(live, compare_area_names);
    const char *previous = "";
    for (size_t i = 0; i < live.count; i++) {
        struct area *area = live.items[i];
        bool shared = strcmp(area->name, previous) == 0 ||
                      (i + 1 < live.count && strcmp(area->name, live.items[i + 1]->name) == 0);
        previous = area->name;
        if (shared)
            area->name = arena_printf(&network->arena, "%s (with %s)", area->name,
                                      node_label(network, area->routers.items[0]));
    }
    out_free(&name);
    VEC_FREE(live);
}

bool is_foreign(const struct network *network, uint32_t router, uint32_t other)
{
    const struct area *area = &network->areas.items[node_area(network, router)];
    const struct presence *presence = node_presence(network, other, 2);
    if (presence->part != node_presence(network, router, 2)->part)
        return false;
    FOR_EACH (const struct area_address, address, presence->zero->areas) {
        if (area_has_address(area, address))
            return false;
    }
    return presence->zero->areas.count > 0 && area->addresses.count > 0;
}

/* Where every router is in both levels of one area, each would otherwise search them all, time and again. */
static void find_foreign(struct network *network, const struct area *area)
{
    uint32_t previous = NONE;
    FOR_EACH (const uint32_t, router, area->routers) {
        if (!node_in_level(network, *router, 2))
            continue;
        uint32_t first = 0;
        if (previous != NONE &&
            presence_of(network, previous, 2)->part == presence_of(network, *router, 2)->part)
            first = network->nodes[previous].first_foreign;
        while (first < network->router_count && !is_foreign(network, *router, first))
            first++;
        network->nodes[*router].first_foreign = first;
        previous = *router;
    }
}

void build_areas(struct network *network)
{
    size_t most = 0;
    for (uint32_t router = 0; router < network->router_count; router++)
        most += node_in_level(network, router, 1);
    network->areas.items = ARENA_ARRAY(&network->arena, struct area, most);
    uint32_t *members = NEW_ARRAY(uint32_t, network->node_count);
    split_level(network, 1, members);
    split_level(network, 2, members);
    free(members);
    FOR_EACH (const struct area, area, network->areas)
        find_foreign(network, area);
    name_areas(network);
}
