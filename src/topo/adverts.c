/*
 * Every advertisement, filed under its destination. The attached bit is filed as an advertisement of the
 * default route, so that one comparator ranks it with the rest.
 */
#include "topo/build.h"

/* Two passes over the same entries: the first counts them and notes their destinations, the second files
 * them. */
struct filer {
    struct network *network;
    VEC(uint32_t) destinations;
    size_t filed;
    bool counting;
    uint8_t families[MOST_TOPOLOGIES]; /* of the area in hand: a bit for each family_index */
};

static enum ignored why_ignored(const struct network *network, const struct advert *advert,
                                uint32_t destination)
{
    const struct reach *reach = advert->reach;
    if (advert->router >= network->router_count)
        return IGNORED_PSEUDONODE;
    if (!node_in_level(network, advert->router, advert->level))
        return IGNORED_NO_FRAGMENT_ZERO;
    if (tlv_is_multi_topology(reach->tlv) && reach->topology == TOPOLOGY_STANDARD)
        return IGNORED_MT_ID_ZERO;
    if (!destination_graph(network, destination, advert->level)->flags[advert->router])
        return IGNORED_UNLISTED_TOPOLOGY;
    if (reach->flags & REACH_INVALID)
        return IGNORED_BAD_MASK;
    if (reach->tlv == TLV_IP_INTERNAL_REACH && (reach->flags & REACH_EXTERNAL_METRIC))
        return IGNORED_INTERNAL_WITH_EXTERNAL_METRIC;
    if (reach->metric > MAX_PATH_METRIC)
        return IGNORED_MAX_METRIC;
    return prefix_is_link_local(&reach->prefix) ? IGNORED_LINK_LOCAL : IGNORED_NOT;
}

const char *ignored_text(enum ignored ignored)
{
    static const char *const texts[] = {
        [IGNORED_NOT] = "it is valid",
        [IGNORED_NO_FRAGMENT_ZERO] = "its router has no live fragment 0 (ISO 10589 section 7.2.5)",
        [IGNORED_PSEUDONODE] = "a pseudonode has no prefixes (RFC 1195 annex C.1.4)",
        [IGNORED_MT_ID_ZERO] = "it is in a multi-topology TLV with ID 0 (RFC 5120 section 7)",
        [IGNORED_UNLISTED_TOPOLOGY] = "its router does not list that topology (RFC 5120 section 7.1)",
        [IGNORED_BAD_MASK] = "its mask is not contiguous",
        [IGNORED_INTERNAL_WITH_EXTERNAL_METRIC] =
            "it is in TLV 128 with the external metric type (RFC 5302 section 3.3)",
        [IGNORED_MAX_METRIC] = "its metric is above 0xFE000000 (RFC 5305 section 4)",
        [IGNORED_LINK_LOCAL] = "it is link-local (RFC 5308 section 2)",
    };
    return texts[ignored];
}

static uint8_t flags_of(const struct reach *reach)
{
    bool narrow = tlv_is_narrow(reach->tlv);
    return (uint8_t)((reach->flags & REACH_DOWN ? ADVERT_DOWN : 0) | (narrow ? ADVERT_NARROW : 0) |
                     (narrow && (reach->flags & REACH_EXTERNAL_METRIC) ? ADVERT_EXTERNAL_METRIC : 0));
}

/* `first_advert` is shifted by one while it fills, so that each cursor ends as the next destination's start.
 */
static void file_advert(struct filer *filer, struct advert advert, unsigned topology,
                        const struct prefix *prefix)
{
    struct network *network = filer->network;
    if (filer->counting) {
        VEC_PUSH(filer->destinations, catalog_destination(network->catalog, topology, prefix));
        network->first_advert[LAST(filer->destinations) + 2]++;
    }
    uint32_t destination = filer->destinations.items[filer->filed++];
    if (advert.reach) {
        advert.ignored = (uint8_t)why_ignored(network, &advert, destination);
        if (!advert.ignored)
            filer->families[destination_at(network, destination)->topology_index] |=
                1U << family_index(prefix->family);
    }
    if (!filer->counting)
        network->adverts[network->first_advert[destination + 1]++] = advert;
}

static void file_node(struct filer *filer, uint32_t node, unsigned level, uint32_t area)
{
    FOR_EACH (const struct lsp *const, lsp, node_presence(filer->network, node, level)->lsps) {
        if ((*lsp)->purged)
            continue;
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            struct advert advert = {reach,           node,       area, reach->metric, (uint8_t)level,
                                    flags_of(reach), IGNORED_NOT};
            file_advert(filer, advert, reach->topology, &reach->prefix);
        }
    }
}

/*
 * Our choices: an overloaded router gives no default, since that is transit; and there is one for each family
 * that has a prefix in that topology in the area.
 */
static void file_attached(struct filer *filer, uint32_t router, uint32_t area)
{
    const struct network *network = filer->network;
    struct advert advert = {.router = router, .area = area, .level = 1, .flags = ADVERT_ATTACHED};
    for (uint32_t i = 0; i < network->catalog->topologies.count; i++) {
        const struct graph *graph = network_graph(network, i, 1);
        if ((graph->flags[router] & (VERTEX_ATTACHED | VERTEX_OVERLOAD)) != VERTEX_ATTACHED)
            continue;
        if (filer->families[i] & 1)
            file_advert(filer, advert, graph->topology, &(struct prefix){.family = FAMILY_IPV4});
        if (filer->families[i] & 2)
            file_advert(filer, advert, graph->topology, &(struct prefix){.family = FAMILY_IPV6});
    }
}

static void file_all(struct filer *filer)
{
    const struct network *network = filer->network;
    filer->filed = 0;
    for (uint32_t area = 0; area < network->areas.count; area++) {
        memset(filer->families, 0, sizeof filer->families);
        FOR_EACH (const uint32_t, router, network->areas.items[area].routers)
            file_node(filer, *router, 1, area);
        FOR_EACH (const uint32_t, router, network->areas.items[area].routers)
            file_attached(filer, *router, area);
    }
    for (uint32_t node = 0; node < network->node_count; node++) {
        if (node >= network->router_count || !node_in_level(network, node, 1))
            file_node(filer, node, 1, AREA_NONE);
    }
    for (uint32_t node = 0; node < network->node_count; node++)
        file_node(filer, node, 2, AREA_LEVEL_2);
}

static uint64_t sort_key(const struct advert *advert)
{
    return (uint64_t)advert->area << 32 | advert->router;
}

static int compare_defaults(const void *left, const void *right)
{
    const struct advert *a = left;
    const struct advert *b = right;
    if (sort_key(a) != sort_key(b))
        return ORDER(sort_key(a), sort_key(b));
    return a->flags != b->flags ? ORDER(a->flags, b->flags) : ORDER(a->metric, b->metric);
}

void build_adverts(struct network *network)
{
    uint32_t *first = ARENA_ARRAY(&network->arena, uint32_t, network->destination_count + 2);
    network->first_advert = first;
    struct filer filer = {.network = network, .counting = true};
    file_all(&filer);
    for (uint32_t i = 0; i < network->destination_count; i++)
        first[i + 2] += first[i + 1];
    network->adverts = ARENA_ARRAY(&network->arena, struct advert, filer.filed);
    filer.counting = false;
    file_all(&filer);
    VEC_FREE(filer.destinations);

    /* Only the defaults are out of order, by the attached bits. */
    for (uint32_t i = 0; i < network->destination_count; i = destination_at(network, i)->end)
        sort_array(network->adverts + first[i], first[i + 1] - first[i], sizeof(struct advert),
                   compare_defaults);
}

static struct adverts between(struct adverts all, uint64_t lowest, uint64_t highest)
{
    size_t low = 0;
    for (size_t high = all.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (sort_key(&all.items[middle]) < lowest)
            low = middle + 1;
        else
            high = middle;
    }
    size_t end = low;
    while (end < all.count && sort_key(&all.items[end]) <= highest)
        end++;
    return (struct adverts){all.items + low, end - low};
}

struct adverts network_area_adverts(const struct network *network, uint32_t destination, uint32_t area)
{
    return between(network_adverts(network, destination), (uint64_t)area << 32, (uint64_t)area << 32 | NONE);
}

struct adverts network_level_adverts(const struct network *network, uint32_t destination, uint32_t router,
                                     unsigned level)
{
    if (!node_in_level(network, router, level))
        return (struct adverts){0};
    return network_area_adverts(network, destination, level == 1 ? node_area(network, router) : AREA_LEVEL_2);
}

struct adverts network_own_adverts(const struct network *network, uint32_t destination, uint32_t router,
                                   unsigned level)
{
    uint64_t key = (uint64_t)(level == 1 ? node_area(network, router) : AREA_LEVEL_2) << 32 | router;
    return between(network_adverts(network, destination), key, key);
}

bool advertises_at_all(const struct network *network, uint32_t destination, uint32_t router, unsigned level)
{
    struct adverts own = network_own_adverts(network, destination, router, level);
    FOR_EACH (const struct advert, advert, own) {
        if (advert->reach)
            return true;
    }
    return false;
}

bool advertises_clear(const struct network *network, uint32_t destination, uint32_t router, unsigned level)
{
    struct adverts own = network_own_adverts(network, destination, router, level);
    FOR_EACH (const struct advert, advert, own) {
        if (advert_is_entry(advert) && !(advert->flags & ADVERT_DOWN))
            return true;
    }
    return false;
}

const struct lsp *advert_lsp(const struct network *network, const struct advert *advert)
{
    const struct presence *presence = node_presence(network, advert->router, advert->level);
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        uintptr_t offset = (uintptr_t)advert->reach - (uintptr_t)(*lsp)->prefixes.items;
        if (advert->reach && offset / sizeof(struct reach) < (*lsp)->prefixes.count)
            return *lsp;
    }
    return presence->zero;
}
