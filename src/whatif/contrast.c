/* What two networks say differently. What either input hides is no difference. */
#include "whatif/contrast.h"

#include "route/rib.h"
#include "topo/coverage.h"

static bool node_in_scope(const struct contrast *contrast, const struct scope *scope, uint32_t node)
{
    return scope_has_node(scope, contrast->networks[0], node) ||
           scope_has_node(scope, contrast->networks[1], node);
}

static void contrast_router(struct contrast *contrast, uint32_t index, uint32_t router)
{
    const struct graph *graphs[] = {&contrast->networks[0]->graphs.items[index],
                                    &contrast->networks[1]->graphs.items[index]};
    unsigned shown = ~(hidden_vertex_flags(contrast->networks[0], graphs[0], router) |
                       hidden_vertex_flags(contrast->networks[1], graphs[1], router));
    struct router_contrast found = {
        router,
        index,
        {(uint8_t)(graphs[0]->flags[router] & shown), (uint8_t)(graphs[1]->flags[router] & shown)}};
    if (found.flags[0] != found.flags[1])
        VEC_PUSH(contrast->routers, found);
}

/* A router that sends both styles describes each link twice, and the wide entry is the one that tells more.
 */
static struct metrics metrics_of(const struct network *network, uint32_t index, uint32_t from, uint32_t to,
                                 struct arena *arena)
{
    const struct graph *graph = &network->graphs.items[index];
    struct claims claims =
        graph->flags[from] ? node_claims(network, from, graph->level, to) : (struct claims){0};
    struct metrics metrics = {ARENA_ARRAY(arena, uint32_t, claims.count), 0};
    for (int narrow = 0; narrow <= 1 && metrics.count == 0; narrow++) {
        FOR_EACH (const struct claim, claim, claims) {
            bool continues = claim > claims.items && claim[-1].entry->tlv == claim->entry->tlv &&
                             claim[-1].entry->topology == claim->entry->topology &&
                             entries_same_link(claim[-1].entry, claim->entry);
            if (tlv_is_narrow(claim->entry->tlv) == narrow && entry_in_topology(graph, from, claim->entry) &&
                !continues)
                metrics.items[metrics.count++] = claim->entry->metric;
        }
    }
    SORT(metrics, compare_u32);
    return metrics;
}

static bool same_metrics(struct metrics a, struct metrics b)
{
    return a.count == b.count && memcmp(a.items, b.items, a.count * sizeof *a.items) == 0;
}

static void contrast_link(struct contrast *contrast, uint32_t index, uint32_t a, uint32_t b)
{
    struct arena arena = {0};
    struct link_contrast link = {.nodes = {a, b}, .graph = index};
    for (size_t side = 0; side < 2; side++) {
        link.metrics[side][0] = metrics_of(contrast->networks[side], index, a, b, &arena);
        link.metrics[side][1] = metrics_of(contrast->networks[side], index, b, a, &arena);
    }
    /* A pseudonode names its members in every topology, also in those that they are not in. */
    bool unlisted = b >= contrast->networks[0]->router_count && index >= 2 &&
                    link.metrics[0][0].count + link.metrics[1][0].count == 0;
    if (!unlisted && (!same_metrics(link.metrics[0][0], link.metrics[1][0]) ||
                      !same_metrics(link.metrics[0][1], link.metrics[1][1]))) {
        for (size_t i = 0; i < 4; i++)
            ARENA_SLICE(&contrast->arena, link.metrics[i / 2][i % 2], link.metrics[i / 2][i % 2]);
        VEC_PUSH(contrast->links, link);
    }
    arena_free(&arena);
}

static void contrast_links(struct contrast *contrast, const struct scope *scope, const struct graph *graph)
{
    VEC(uint64_t) pairs = {0};
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t node = 0; node < graph->node_count; node++) {
            FOR_EACH (const struct claim, claim,
                      node_presence(contrast->networks[side], node, graph->level)->claims)
                VEC_PUSH(pairs, (uint64_t)MIN(node, claim->to) << 32 | MAX(node, claim->to));
        }
    }
    SORT_UNIQUE(pairs, compare_u64);
    FOR_EACH (const uint64_t, pair, pairs) {
        uint32_t a = (uint32_t)(*pair >> 32);
        uint32_t b = (uint32_t)*pair;
        if (node_in_scope(contrast, scope, a) || node_in_scope(contrast, scope, b))
            contrast_link(contrast, graph->index, a, b);
    }
    VEC_FREE(pairs);
}

static const struct advert *best_entry(const struct network *network, uint32_t destination,
                                       const struct advert *like)
{
    const struct advert *best = NULL;
    struct adverts own = network_own_adverts(network, destination, like->router, like->level);
    FOR_EACH (const struct advert, advert, own) {
        if (advert->reach && (!best || (!advert->ignored && best->ignored) ||
                              (!advert->ignored == !best->ignored && advert->metric < best->metric)))
            best = advert;
    }
    return best;
}

static bool same_entry(const struct advert *a, const struct advert *b)
{
    unsigned hidden = a->reach->flags | b->reach->flags;
    unsigned shown = (hidden & REACH_DOWN_UNKNOWN ? 0 : ADVERT_DOWN) |
                     (hidden & REACH_METRIC_TYPE_UNKNOWN ? 0 : ADVERT_EXTERNAL_METRIC);
    return a->metric == b->metric && !((a->flags ^ b->flags) & shown) &&
           (a->ignored == b->ignored || (hidden & REACH_METRIC_TYPE_UNKNOWN));
}

static bool is_leak(const struct network *network, uint32_t destination, const struct advert *advert)
{
    return advert && (advert->level == 1 ? (advert->flags & ADVERT_DOWN) != 0
                                         : seems_leaked_up(network, destination, advert));
}

static void contrast_destination(struct contrast *contrast, const struct scope *scope, uint32_t destination)
{
    for (size_t side = 0; side < 2; side++) {
        struct adverts adverts = network_adverts(contrast->networks[side], destination);
        FOR_EACH (const struct advert, advert, adverts) {
            if (!scope_has_level(scope, advert->level) ||
                advert != best_entry(contrast->networks[side], destination, advert))
                continue;
            struct prefix_contrast found = {.destination = destination};
            const struct advert *other = best_entry(contrast->networks[1 - side], destination, advert);
            if ((other && (side == 1 || same_entry(advert, other))) ||
                !node_in_scope(contrast, scope, advert->router))
                continue;
            found.adverts[side] = advert;
            found.adverts[1 - side] = other;
            found.leak = is_leak(contrast->networks[0], destination, found.adverts[0]) ||
                         is_leak(contrast->networks[1], destination, found.adverts[1]);
            VEC_PUSH(contrast->prefixes, found);
        }
    }
}

static int compare_prefixes(const void *left, const void *right)
{
    const struct prefix_contrast *a = left;
    const struct prefix_contrast *b = right;
    const struct advert *x = contrast_advert(a);
    const struct advert *y = contrast_advert(b);
    if (x->router != y->router)
        return ORDER(x->router, y->router);
    return a->destination != b->destination ? ORDER(a->destination, b->destination)
                                            : ORDER(x->level, y->level);
}

void contrast_build(struct contrast *contrast, const struct network *before, const struct network *after,
                    const struct scope *scope)
{
    *contrast = (struct contrast){.networks = {before, after}};
    FOR_EACH (const struct graph, graph, before->graphs) {
        if (!scope_has_level(scope, graph->level) || !scope_has_topology(scope, graph->topology))
            continue;
        for (uint32_t router = 0; router < graph->router_count; router++) {
            if (node_in_scope(contrast, scope, router))
                contrast_router(contrast, graph->index, router);
        }
        contrast_links(contrast, scope, graph);
    }
    for (uint32_t destination = 0; destination < before->destination_count; destination++) {
        if (scope_has_topology(scope, destination_at(before, destination)->topology))
            contrast_destination(contrast, scope, destination);
    }
    SORT(contrast->prefixes, compare_prefixes);
}

void contrast_free(struct contrast *contrast)
{
    VEC_FREE(contrast->routers);
    VEC_FREE(contrast->links);
    VEC_FREE(contrast->prefixes);
    arena_free(&contrast->arena);
}
