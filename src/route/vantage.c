/* One router's view of the network. */
#include "route/vantage.h"

struct vantage vantage_by_destination(const struct routing *routing)
{
    return (struct vantage){
        .network = routing->network, .policy = routing->policy, .sinks.network = routing->network};
}

struct vantage vantage_by_router(const struct routing *routing)
{
    struct vantage vantage = vantage_by_destination(routing);
    vantage.trees = NEW_ARRAY(struct tree, routing->network->graphs.count);
    return vantage;
}

void vantage_free(struct vantage *vantage)
{
    for (size_t i = 0; vantage->trees && i < vantage->network->graphs.count; i++)
        tree_free(&vantage->trees[i]);
    free(vantage->trees);
    sinks_free(&vantage->sinks);
    VEC_FREE(vantage->scratch);
}

static void hops_from_tree(const struct tree *tree, const struct advert *const *origins, size_t count,
                           struct hops *hops)
{
    for (size_t word = 0; word < tree->words; word++) {
        uint64_t set = 0;
        for (size_t i = 0; i < count; i++)
            set |= tree_hop_set(tree, origins[i]->router)[word];
        for (; set != 0; set &= set - 1)
            VEC_PUSH(*hops, tree->hops.items[word * 64 + (size_t)__builtin_ctzll(set)]);
    }
}

void vantage_hops(struct vantage *vantage, const struct graph *graph, const struct advert *const *origins,
                  size_t count, struct hops *hops)
{
    if (vantage->trees) {
        hops_from_tree(vantage_tree(vantage, graph), origins, count, hops);
        return;
    }
    vantage->scratch.count = 0;
    const uint32_t *distances = count == 1 ? sinks_get(&vantage->sinks, graph, origins[0]->router) : NULL;
    graph_tight_hops(graph, vantage->router, distances, &vantage->scratch);
    FOR_EACH (const struct hop, hop, vantage->scratch) {
        size_t i = 0;
        while (i < count &&
               !sinks_takes_hop(&vantage->sinks, graph, vantage->router, origins[i]->router, hop))
            i++;
        if (i < count)
            VEC_PUSH(*hops, *hop);
    }
}

bool vantage_reaches_other_area(struct vantage *vantage, uint32_t topology_index)
{
    const struct network *network = vantage->network;
    uint32_t router = vantage->router;
    if (!router_is_border(network, router))
        return false;
    const struct graph *graph = network_graph(network, topology_index, 2);
    for (uint32_t other = network->nodes[router].first_foreign; other < network->router_count; other++) {
        if (graph->flags[other] && other != router && is_foreign(network, router, other) &&
            vantage_distance(vantage, graph, other) != UNREACHED)
            return true;
    }
    return false;
}
