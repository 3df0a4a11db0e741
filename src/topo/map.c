/* The network as it is drawn. */
#include "topo/map.h"

const char *line_state_name(enum line_state state)
{
    static const char *const names[] = {"up", "max-metric", "one-way", "no-lsp"};
    return names[state];
}

static uint32_t least_metric(const struct graph *graph, uint32_t node, const struct link_entries *entries)
{
    uint32_t least = NONE;
    FOR_EACH (const struct link_entry, own, *entries) {
        if (own->level == graph->level && graph->flags[node] && entry_in_topology(graph, node, own->entry))
            least = MIN(least, own->entry->metric);
    }
    return least;
}

static bool has_edge(const struct graph *graph, uint32_t from, uint32_t to)
{
    for (uint32_t i = graph->out.first[from]; i < graph->out.first[from + 1]; i++) {
        if (graph->out.edges[i].node == to)
            return true;
    }
    return false;
}

static struct line line_of(const struct graph *graph, const struct link *link, uint32_t router)
{
    const struct link_end *near = link_end_of(link, router);
    const struct link_end *far = &link->ends.items[near == link->ends.items];
    uint32_t to = link->lan ? link->pseudonode[graph->level - 1] : far->router;
    struct line line = {router, to, least_metric(graph, router, &near->entries), NONE, LINE_UP, link};
    if (line.metric == NONE)
        return line;
    line.back = least_metric(graph, to, link->lan ? &near->lan_entries : &far->entries);
    if (line.metric == MAX_LINK_METRIC || line.back == MAX_LINK_METRIC)
        line.state = LINE_MAX_METRIC;
    else if (line.back == NONE && !has_edge(graph, router, to))
        line.state = LINE_ONE_WAY;
    return line;
}

static void add_lines(struct map *map, const struct links *links, const struct scope *scope, uint32_t router)
{
    struct link_indices indices = router_links(links, router);
    FOR_EACH (const uint32_t, index, indices) {
        struct line line = line_of(map->graph, &links->all.items[*index], router);
        bool from_other_end =
            line.back != NONE && line.to < router && scope_has_node(scope, links->network, line.to);
        if (line.metric != NONE && !from_other_end)
            VEC_PUSH(map->lines, line);
        if (line.metric != NONE && line.link->lan)
            VEC_PUSH(map->nodes, line.to);
    }
}

static int compare_unused_key(const void *key, const void *item)
{
    return ORDER(*(const uint32_t *)key, ((const struct unused_edge *)item)->from);
}

/* Those that belong to no link, because the far end does not name this node at all. */
static void add_dangling(struct map *map, const struct network *network, uint32_t node)
{
    const struct graph *graph = map->graph;
    for (size_t i = LOWER_BOUND(graph->unused, &node, compare_unused_key); i < graph->unused.count; i++) {
        const struct unused_edge *edge = &graph->unused.items[i];
        if (edge->from != node)
            break;
        bool repeats = i > 0 && edge[-1].from == node && edge[-1].to == edge->to &&
                       edge[-1].entry->tlv != edge->entry->tlv;
        bool lan = MAX(node, edge->to) >= graph->router_count;
        bool linked = node_claims(network, edge->to, graph->level, node).count > 0 ||
                      (!lan && node_claims(network, edge->to, 3U - graph->level, node).count > 0 &&
                       node_claims(network, node, 3U - graph->level, edge->to).count > 0);
        enum line_state state = node_in_level(network, edge->to, graph->level) ? LINE_ONE_WAY : LINE_NO_LSP;
        if (!linked && !repeats)
            VEC_PUSH(map->lines, (struct line){node, edge->to, edge->entry->metric, NONE, state, NULL});
    }
}

static void add_map(struct maps *maps, const struct links *links, const struct scope *scope,
                    const struct graph *graph, uint32_t area)
{
    const struct network *network = links->network;
    struct map map = {.graph = graph, .area = area};
    size_t count = area == AREA_LEVEL_2 ? network->router_count : network->areas.items[area].routers.count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t router = area == AREA_LEVEL_2 ? i : network->areas.items[area].routers.items[i];
        if (!graph->flags[router] || !scope_has_node(scope, network, router))
            continue;
        VEC_PUSH(map.nodes, router);
        add_lines(&map, links, scope, router);
    }
    SORT_UNIQUE(map.nodes, compare_u32);
    FOR_EACH (const uint32_t, node, map.nodes) {
        /* A pseudonode's members that are not in a topology are no fault of it. */
        if (*node < network->router_count || graph->topology == TOPOLOGY_STANDARD)
            add_dangling(&map, network, *node);
    }
    if (map.nodes.count > 0)
        VEC_PUSH(*maps, map);
}

void maps_build(struct maps *maps, const struct links *links, const struct scope *scope)
{
    const struct network *network = links->network;
    *maps = (struct maps){.network = network};
    for (uint32_t i = 0; i < network->catalog->topologies.count; i++) {
        if (!scope_has_topology(scope, network->catalog->topologies.items[i]))
            continue;
        if (scope_has_level(scope, 2))
            add_map(maps, links, scope, network_graph(network, i, 2), AREA_LEVEL_2);
        for (uint32_t area = 0; scope_has_level(scope, 1) && area < network->areas.count; area++)
            add_map(maps, links, scope, network_graph(network, i, 1), area);
    }
}

void maps_free(struct maps *maps)
{
    FOR_EACH (struct map, map, *maps) {
        VEC_FREE(map->nodes);
        VEC_FREE(map->lines);
    }
    VEC_FREE(*maps);
}
