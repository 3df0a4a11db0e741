/* A network's nodes: which LSPs each has in each level, and whom those name. */
#include "topo/build.h"

static int compare_claims(const struct claim *a, const struct claim *b)
{
    return ORDER(a->to, b->to);
}

/* Stable, so that parallel links keep the order in which the router lists them. */
static void sort_claims(struct claim *claims, size_t count, struct claim *spare)
{
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start + width < count; start += 2 * width) {
            size_t right = start + width;
            size_t end = MIN(right + width, count);
            if (compare_claims(&claims[right - 1], &claims[right]) <= 0)
                continue;
            memcpy(spare, claims + start, width * sizeof *claims);
            for (size_t left = 0, to = start; left < width; to++) {
                bool take_right = right < end && compare_claims(&claims[right], &spare[left]) < 0;
                claims[to] = take_right ? claims[right++] : spare[left++];
            }
        }
    }
}

static void read_claims(struct network *network, uint32_t node, struct presence *presence,
                        struct claim *spare)
{
    size_t count = 0;
    FOR_EACH (const struct lsp *const, lsp, presence->lsps)
        count += (*lsp)->neighbors.count;
    struct claim *claims = ARENA_ARRAY(&network->arena, struct claim, count);
    count = 0;
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        FOR_EACH (const struct neighbor, entry, (*lsp)->neighbors) {
            uint32_t to = catalog_node(network->catalog, entry->id);
            bool joins_two_lans = to >= network->router_count && node >= network->router_count;
            if (!(*lsp)->purged && to != node && !joins_two_lans)
                claims[count++] = (struct claim){entry, to};
        }
    }
    sort_claims(claims, count, spare);
    presence->claims.items = claims;
    presence->claims.count = count;
}

static bool sends_wide_ipv4(const struct presence *presence)
{
    FOR_EACH (const struct claim, claim, presence->claims) {
        if (claim->entry->tlv == TLV_EXTENDED_IS_REACH)
            return true;
    }
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            if (reach->tlv == TLV_EXTENDED_IP_REACH && !(*lsp)->purged)
                return true;
        }
    }
    return false;
}

/* Returns how many neighbour entries there are. */
static size_t place_lsps(struct network *network)
{
    size_t entries = 0;
    FOR_EACH (const struct lsp *, place, network->lsdb.lsps) {
        const struct lsp *lsp = *place;
        uint32_t node = catalog_node(network->catalog, lsp_node(lsp->id));
        struct presence *presence = &network->nodes[node].levels[lsp->level - 1];
        if (presence->lsps.count++ == 0)
            presence->lsps.items = place;
        if (lsp_fragment(lsp->id) == 0 && !lsp->purged)
            presence->zero = lsp;
        entries += lsp->neighbors.count;
    }
    return entries;
}

static void build_nodes(struct network *network, const bool *legacy)
{
    network->nodes = ARENA_ARRAY(&network->arena, struct node, network->node_count);
    struct claim *spare = memory_resize(NULL, place_lsps(network), sizeof *spare);
    for (uint32_t i = 0; i < network->node_count; i++) {
        struct node *node = &network->nodes[i];
        /* Without a live fragment 0 the other fragments count for nothing (RFC 1142 7.2.5). */
        for (size_t level = 0; level < LENGTH(node->levels); level++) {
            if (node->levels[level].zero)
                read_claims(network, i, &node->levels[level], spare);
        }
        node->narrow_only = !sends_wide_ipv4(&node->levels[0]) && !sends_wide_ipv4(&node->levels[1]);
        node->legacy = legacy && i < network->router_count && legacy[i];
        network->has_legacy |= node->legacy;
    }
    free(spare);
}

/* Most entries of a changed LSP are where they were. */
static const uint32_t *find_destinations(struct network *network, const struct network *base, size_t position)
{
    const struct lsp *lsp = network->lsdb.lsps.items[position];
    const struct lsp *old = base ? base->lsdb.lsps.items[position] : NULL;
    if (base && lsp == old)
        return base->destinations[position];
    uint32_t *found = arena_room(&network->arena, lsp->prefixes.count, sizeof *found);
    for (size_t i = 0; i < lsp->prefixes.count; i++) {
        const struct reach *reach = &lsp->prefixes.items[i];
        bool in_place = old && i < old->prefixes.count &&
                        old->prefixes.items[i].topology == reach->topology &&
                        prefix_equal(&old->prefixes.items[i].prefix, &reach->prefix);
        found[i] = in_place ? base->destinations[position][i]
                            : catalog_destination(network->catalog, reach->topology, &reach->prefix);
    }
    return found;
}

static struct network *build(const struct catalog *catalog, const struct network *base,
                             const struct lsdb *lsdb, const bool *legacy)
{
    struct network *network = NEW(struct network);
    network->catalog = catalog;
    network->lsdb = *lsdb;
    network->node_count = (uint32_t)catalog->nodes.count;
    network->router_count = catalog->router_count;
    network->destination_count = (uint32_t)catalog->destinations.count;
    network->destinations = ARENA_ARRAY(&network->arena, const uint32_t *, lsdb->lsps.count);
    network->slots = base ? NULL : ARENA_ARRAY(&network->arena, uint32_t *, lsdb->lsps.count);
    for (size_t i = 0; i < lsdb->lsps.count; i++) {
        network->destinations[i] = find_destinations(network, base, i);
        if (network->slots)
            network->slots[i] =
                arena_room(&network->arena, lsdb->lsps.items[i]->prefixes.count, sizeof(uint32_t));
    }
    build_nodes(network, legacy);
    build_areas(network);
    build_graphs(network);
    if (!base || !patch_adverts(network, base))
        build_adverts(network);
    return network;
}

struct network *network_build(const struct catalog *catalog, const struct lsdb *lsdb, const bool *legacy)
{
    return build(catalog, NULL, lsdb, legacy);
}

struct network *network_rebuild(const struct network *base, const struct lsdb *lsdb, const bool *legacy)
{
    return build(base->catalog, base, lsdb, legacy);
}

void network_free(struct network *network)
{
    if (network)
        arena_free(&network->arena);
    free(network);
}

struct claims node_claims(const struct network *network, uint32_t node, unsigned level, uint32_t to)
{
    const struct presence *presence = node_presence(network, node, level);
    const struct claim *all = presence->claims.items;
    size_t low = 0;
    for (size_t high = presence->claims.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (all[middle].to < to)
            low = middle + 1;
        else
            high = middle;
    }
    size_t end = low;
    while (end < presence->claims.count && all[end].to == to)
        end++;
    return (struct claims){end > low ? all + low : NULL, end - low};
}

const struct lsp *entry_lsp(const struct network *network, uint32_t node, const struct neighbor *entry)
{
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, node, level)->lsps) {
            if (((uintptr_t)entry - (uintptr_t)(*lsp)->neighbors.items) / sizeof *entry <
                (*lsp)->neighbors.count)
                return *lsp;
        }
    }
    return NULL;
}

/* Counts the identifiers that both entries give, as those that agree and those that do not. */
static void match_identifiers(const struct neighbor *a, const struct neighbor *b, unsigned counts[2])
{
    const struct link_attributes *x = a->attributes;
    const struct link_attributes *y = b->attributes;
    if (!x || !y)
        return;
    if (x->has_ids && y->has_ids)
        counts[x->local_id != y->local_id]++;
    for (size_t i = 0; i < LENGTH(x->local); i++) {
        if (x->local[i].family && y->local[i].family)
            counts[!prefix_equal(&x->local[i], &y->local[i])]++;
        if (x->remote[i].family && y->remote[i].family)
            counts[!prefix_equal(&x->remote[i], &y->remote[i])]++;
    }
}

bool entries_same_link(const struct neighbor *a, const struct neighbor *b)
{
    unsigned counts[2] = {0};
    match_identifiers(a, b, counts);
    return counts[0] > 0 && counts[1] == 0;
}

bool entries_differ(const struct neighbor *a, const struct neighbor *b)
{
    unsigned counts[2] = {0};
    match_identifiers(a, b, counts);
    return counts[1] > 0;
}
