/* The destinations that need a walk. */
#include "route/suspects.h"

struct searcher {
    struct vantage vantage;
    struct route route;
    struct destinations own;
    struct suspects found;
};

struct search {
    const struct network *network;
    const struct destinations *among; /* where to look for wrong leaks; NULL for everywhere */
    VEC(uint32_t) routers;
    struct searcher *searchers;
    bool drops;
};

bool is_advertised(const struct network *network, uint32_t destination)
{
    struct adverts adverts = network_adverts(network, destination);
    FOR_EACH (const struct advert, advert, adverts) {
        if (advert_is_entry(advert))
            return true;
    }
    return false;
}

/* A prefix's routes also carry the traffic of those within it, wherever they have none of their own. */
static void suspect_range(const struct network *network, uint32_t destination, struct suspects *suspects)
{
    for (uint32_t i = destination; i < destination_at(network, destination)->end; i++) {
        if (is_advertised(network, i))
            VEC_PUSH(*suspects, (struct suspect){i, NONE});
    }
}

/* Whether a hop can cost nothing, or a path can come within half of the limit. */
static bool has_flat_hops(const struct graph *graph)
{
    uint64_t longest_path = 0;
    for (uint32_t node = 0; graph->present > 0 && node < graph->node_count; node++) {
        uint32_t highest = 0;
        for (uint32_t i = graph->out.first[node]; i < graph->out.first[node + 1]; i++) {
            if (graph->out.edges[i].metric == 0 && node < graph->router_count)
                return true;
            highest = MAX(highest, graph->out.edges[i].metric);
        }
        longest_path += highest;
    }
    return longest_path >= MAX_PATH_METRIC / 2;
}

static bool mixes_metric_styles(const struct network *network)
{
    bool seen[2] = {false};
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (node_exists(network, router))
            seen[network->nodes[router].narrow_only] = true;
    }
    return seen[0] && seen[1];
}

static bool is_irregular(const struct network *network, uint32_t destination, unsigned irregular_flags)
{
    const struct destination *wanted = destination_at(network, destination);
    bool split_ipv6 = wanted->prefix.family == FAMILY_IPV6 && wanted->topology == TOPOLOGY_STANDARD &&
                      catalog_topology(network->catalog, TOPOLOGY_IPV6) != NONE;
    struct adverts adverts = network_adverts(network, destination);
    FOR_EACH (const struct advert, advert, adverts) {
        if (!advert->ignored &&
            (split_ipv6 || (advert->flags & irregular_flags) || advert->metric >= MAX_PATH_METRIC / 2))
            return true;
    }
    return false;
}

static void find_irregular(const struct network *network, struct suspects *suspects)
{
    unsigned flags =
        (network->has_legacy ? ADVERT_DOWN : 0) | (mixes_metric_styles(network) ? ADVERT_NARROW : 0);
    bool flat[MOST_TOPOLOGIES] = {false};
    FOR_EACH (const struct graph, graph, network->graphs)
        flat[graph->index / 2] |= has_flat_hops(graph);
    for (uint32_t i = 0; i < network->destination_count;) {
        bool irregular = flat[destination_at(network, i)->topology_index] || is_irregular(network, i, flags);
        if (irregular)
            suspect_range(network, i, suspects);
        i = irregular ? destination_at(network, i)->end : i + 1;
    }
}

static void find_wrong_leaks(struct searcher *searcher, const struct destinations *among)
{
    const struct network *network = searcher->vantage.network;
    possible_wrong_leaks(network, searcher->vantage.router, &searcher->own);
    FOR_EACH (const uint32_t, destination, searcher->own) {
        if ((!among || SORTED_HAS(*among, *destination)) &&
            wrong_leak_holds(wrong_leak_find(&searcher->vantage, *destination, &searcher->route)))
            suspect_range(network, *destination, &searcher->found);
    }
}

/* Under one default route: whether others follow it to this router, or through it, and it does not itself. */
static bool may_draw_traffic(struct searcher *searcher, uint32_t default_route)
{
    struct vantage *vantage = &searcher->vantage;
    struct adverts adverts = network_level_adverts(vantage->network, default_route, vantage->router, 1);
    bool attached = false;
    FOR_EACH (const struct advert, advert, adverts)
        attached |= (advert->flags & ADVERT_ATTACHED) != 0;
    return attached && !route_any(vantage, default_route);
}

static void find_drops(struct searcher *searcher)
{
    const struct network *network = searcher->vantage.network;
    uint32_t area = node_area(network, searcher->vantage.router);
    for (uint32_t root = 0; root < network->destination_count; root = destination_at(network, root)->end) {
        if (!may_draw_traffic(searcher, root))
            continue;
        for (uint32_t i = root; i < destination_at(network, root)->end;) {
            bool routed = route_any(&searcher->vantage, i);
            /* A prefix that is kept out of L2 is no black hole, although default routes draw its traffic. */
            if (!routed && network_area_adverts(network, i, AREA_LEVEL_2).count > 0 &&
                is_advertised(network, i))
                VEC_PUSH(searcher->found, (struct suspect){i, area});
            i = routed ? destination_at(network, i)->end : i + 1;
        }
    }
}

static void search_router(void *context, unsigned worker, size_t index)
{
    struct search *search = context;
    struct searcher *searcher = &search->searchers[worker];
    searcher->vantage.router = search->routers.items[index];
    if (router_is_border(search->network, searcher->vantage.router))
        find_wrong_leaks(searcher, search->among);
    if (search->drops)
        find_drops(searcher);
}

/* NONE sorts first, so that a walk from all routers can stand for the others. */
static int compare_suspects(const void *left, const void *right)
{
    const struct suspect *a = left;
    const struct suspect *b = right;
    return a->destination != b->destination ? ORDER(a->destination, b->destination) : ORDER(b->area, a->area);
}

void suspects_settle(struct suspects *suspects)
{
    SORT_UNIQUE(*suspects, compare_suspects);
    struct suspect *all = suspects->items;
    size_t kept = 0;
    for (size_t i = 0; i < suspects->count; i++) {
        if (kept == 0 || all[kept - 1].destination != all[i].destination || all[kept - 1].area != NONE)
            all[kept++] = all[i];
    }
    suspects->count = kept;
}

static void list_routers(struct search *search)
{
    const struct network *network = search->network;
    bool *involved = NEW_ARRAY(bool, network->node_count);
    for (size_t i = 0; search->among && i < search->among->count; i++) {
        struct adverts adverts = network_adverts(network, search->among->items[i]);
        FOR_EACH (const struct advert, advert, adverts)
            involved[advert->router] |= advert->level == 2 || !(advert->flags & ADVERT_DOWN);
    }
    for (uint32_t router = 0; router < network->router_count; router++) {
        if ((router_is_border(network, router) && (!search->among || involved[router])) ||
            (search->drops && router_sets_attached_bit(network, router)))
            VEC_PUSH(search->routers, router);
    }
    free(involved);
}

static void search_network(const struct routing *routing, const struct work *work, struct search search,
                           struct suspects *suspects)
{
    const struct network *network = search.network = routing->network;
    search.searchers = NEW_ARRAY(struct searcher, work_jobs(work));
    list_routers(&search);
    for (unsigned i = 0; i < work_jobs(work); i++)
        search.searchers[i].vantage = vantage_by_router(routing);
    parallel_for(work, search.routers.count, search_router, &search);

    suspects->count = 0;
    find_irregular(network, suspects);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        struct searcher *searcher = &search.searchers[i];
        FOR_EACH (const struct suspect, suspect, searcher->found)
            VEC_PUSH(*suspects, *suspect);
        vantage_free(&searcher->vantage);
        route_free(&searcher->route);
        VEC_FREE(searcher->own);
        VEC_FREE(searcher->found);
    }
    free(search.searchers);
    VEC_FREE(search.routers);
    suspects_settle(suspects);
}

void find_loop_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects)
{
    search_network(routing, work, (struct search){0}, suspects);
}

/* Where no route differs, the ranks are as they were, and so is the argument. */
void update_loop_suspects(const struct routing *routing, const struct suspects *before,
                          const struct destinations *changed, const struct work *work,
                          struct suspects *suspects)
{
    search_network(routing, work, (struct search){.among = changed}, suspects);
    FOR_EACH (const struct suspect, suspect, *before) {
        if (suspect->area == NONE && is_advertised(routing->network, suspect->destination))
            VEC_PUSH(*suspects, *suspect);
    }
    suspects_settle(suspects);
}

void find_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects)
{
    search_network(routing, work, (struct search){.drops = true}, suspects);
}

void walk_suspect(struct forwarding *forwarding, struct suspect suspect)
{
    const struct network *network = forwarding->vantage.network;
    forwarding_aim(forwarding, suspect.destination);
    if (suspect.area != NONE) {
        FOR_EACH (const uint32_t, router, network->areas.items[suspect.area].routers)
            forwarding_outcome(forwarding, *router);
        return;
    }
    for (uint32_t router = 0; router < network->router_count; router++)
        forwarding_outcome(forwarding, router);
}
