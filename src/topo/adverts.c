/*
 * Every advertisement, filed under its destination. The attached bit is filed as an advertisement of the
 * default route, so that one comparator ranks it with the rest.
 */
#include "topo/build.h"

#define NEAR_STEPS 5

/* Two passes over the same entries: the first counts them, and the second files them. */
struct filer {
    struct network *network;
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
    return reach->prefix.family == FAMILY_IPV6 && prefix_is_link_local(&reach->prefix) ? IGNORED_LINK_LOCAL
                                                                                       : IGNORED_NOT;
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
static inline void file_advert(struct filer *filer, struct advert advert, uint32_t destination)
{
    struct network *network = filer->network;
    if (filer->counting)
        network->first_advert[destination + 2]++;
    else
        network->adverts[network->first_advert[destination + 1]++] = advert;
}

static void file_node(struct filer *filer, uint32_t node, unsigned level, uint32_t area)
{
    const struct network *network = filer->network;
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, node, level)->lsps) {
        const uint32_t *destinations = lsp_destinations(network, lsp);
        uint32_t *slots =
            network->slots && !filer->counting ? network->slots[lsp - network->lsdb.lsps.items] : NULL;
        for (size_t i = 0; !(*lsp)->purged && i < (*lsp)->prefixes.count; i++) {
            const struct reach *reach = &(*lsp)->prefixes.items[i];
            const struct destination *destination = destination_at(network, destinations[i]);
            uint8_t *families = &filer->families[destination->topology_index];
            unsigned family = 1U << family_index(destination->prefix.family);
            struct advert advert = {reach, node, area, 0, (uint8_t)level, 0, IGNORED_NOT};
            if (!filer->counting || !(*families & family)) {
                advert.metric = reach->metric;
                advert.flags = flags_of(reach);
                advert.ignored = (uint8_t)why_ignored(network, &advert, destinations[i]);
                *families = (uint8_t)(*families | (advert.ignored ? 0 : family));
            }
            if (slots)
                slots[i] = network->first_advert[destinations[i] + 1];
            file_advert(filer, advert, destinations[i]);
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
            file_advert(filer, advert,
                        catalog_destination(network->catalog, graph->topology,
                                            &(struct prefix){.family = FAMILY_IPV4}));
        if (filer->families[i] & 2)
            file_advert(filer, advert,
                        catalog_destination(network->catalog, graph->topology,
                                            &(struct prefix){.family = FAMILY_IPV6}));
    }
}

static void file_all(struct filer *filer)
{
    const struct network *network = filer->network;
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

/* Only the defaults are out of order, by the attached bits. */
void sort_defaults(struct network *network)
{
    const uint32_t *first = network->first_advert;
    for (uint32_t i = 0; i < network->destination_count; i = destination_at(network, i)->end)
        sort_array(network->adverts + first[i], first[i + 1] - first[i], sizeof(struct advert),
                   compare_defaults);
}

void build_adverts(struct network *network)
{
    uint32_t *first = ARENA_ARRAY(&network->arena, uint32_t, network->destination_count + 2);
    network->first_advert = first;
    struct filer filer = {.network = network, .counting = true};
    file_all(&filer);
    for (uint32_t i = 0; i < network->destination_count; i++)
        first[i + 2] += first[i + 1];
    network->adverts =
        arena_room(&network->arena, first[network->destination_count + 1], sizeof(struct advert));
    filer.counting = false;
    file_all(&filer);
    sort_defaults(network);
}

/* Starts at `guess`, which is usually within a step or two, and bisects only if it is not. */
static inline struct adverts between(struct adverts all, size_t guess, uint64_t lowest, uint64_t highest)
{
    size_t low = 0;
    size_t high = all.count;
    for (unsigned step = 0; low < high; step++) {
        size_t middle = step < NEAR_STEPS ? MIN(MAX(guess, low), high - 1) : (low + high) / 2;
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

/* A prefix that is leaked down has about as many advertisements in each area. */
static size_t guess_position(const struct network *network, struct adverts all, uint32_t area)
{
    if (area >= network->areas.count)
        return all.count;
    return all.count <= NEAR_STEPS ? 0 : (uint32_t)(area * all.count) / (uint32_t)(network->areas.count + 1);
}

struct adverts network_area_adverts(const struct network *network, uint32_t destination, uint32_t area)
{
    struct adverts all = network_adverts(network, destination);
    if (all.count == 0 || (all.items->area == area && LAST(all).area == area))
        return all;
    return between(all, guess_position(network, all, area), (uint64_t)area << 32,
                   (uint64_t)area << 32 | NONE);
}

struct adverts network_own_adverts(const struct network *network, uint32_t destination, uint32_t router,
                                   unsigned level)
{
    uint32_t area = level == 1 ? node_area(network, router) : AREA_LEVEL_2;
    struct adverts all = network_adverts(network, destination);
    return between(all, guess_position(network, all, area), (uint64_t)area << 32 | router,
                   (uint64_t)area << 32 | router);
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
