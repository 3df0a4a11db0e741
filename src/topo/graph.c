/* The graph of each level and topology: who is in it, with which flags, and the links that both ends report.
 */
#include "topo/build.h"

struct graph_builder {
    struct network *network;
    struct graph *graph;
    uint32_t edge_count;
    VEC(const struct neighbor *) narrow;
    VEC(struct unused_edge) unused;
};

/* RFC 5120 4 and 7.1: the header's bits are topology 0's alone, and TLV 229's are the others'. */
static uint8_t router_flags(const struct lsp *zero, uint16_t topology)
{
    bool present = topology == TOPOLOGY_STANDARD && zero->topologies.count == 0;
    bool overload = topology == TOPOLOGY_STANDARD && zero->overload;
    bool attached = topology == TOPOLOGY_STANDARD && zero->attached;
    FOR_EACH (const struct lsp_topology, listed, zero->topologies) {
        if (listed->id != topology)
            continue;
        present = true;
        overload |= topology != TOPOLOGY_STANDARD && listed->overload;
        attached |= topology != TOPOLOGY_STANDARD && listed->attached;
    }
    if (!present)
        return 0;
    return (uint8_t)(VERTEX_PRESENT | (overload ? VERTEX_OVERLOAD : 0) |
                     (attached && zero->level == 1 ? VERTEX_ATTACHED : 0));
}

static void set_flags(struct network *network, struct graph *graph)
{
    graph->flags = ARENA_ARRAY(&network->arena, uint8_t, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const struct lsp *zero = node_presence(network, node, graph->level)->zero;
        /* A pseudonode serves every topology (RFC 5120 3), and has no overload bit (RFC 3787 4). */
        if (zero)
            graph->flags[node] =
                node < graph->router_count ? router_flags(zero, graph->topology) : VERTEX_PRESENT;
        graph->vertices += graph->flags[node] != 0;
        graph->present += node < graph->router_count && graph->flags[node];
    }
}

bool entry_in_topology(const struct graph *graph, uint32_t node, const struct neighbor *entry)
{
    if (entry->tlv != TLV_MT_IS_REACH)
        return node >= graph->router_count || graph->topology == TOPOLOGY_STANDARD;
    return node < graph->router_count && entry->topology == graph->topology && entry->topology != 0;
}

/* RFC 1142 7.2.8.2. That an entry at 2^24-1 fails this check too is our choice. */
static bool reported_back(const struct graph_builder *builder, uint32_t from, uint32_t to)
{
    if (!builder->graph->flags[to])
        return false;
    struct claims back = node_claims(builder->network, to, builder->graph->level, from);
    FOR_EACH (const struct claim, claim, back) {
        if (entry_in_topology(builder->graph, to, claim->entry) && claim->entry->metric < MAX_LINK_METRIC)
            return true;
    }
    return false;
}

static void add_edge(struct graph_builder *builder, uint32_t to, const struct neighbor *entry)
{
    builder->graph->out.edges[builder->edge_count] = (struct edge){to, entry->metric};
    builder->graph->entries[builder->edge_count++] = entry;
}

/* Where both styles describe a link the lower metric counts (RFC 3787 5.2). Equal metrics pair up first. */
static void merge_narrow(struct graph_builder *builder, uint32_t to, uint32_t first)
{
    struct edge *edges = builder->graph->out.edges;
    const struct neighbor **narrow = builder->narrow.items;
    size_t left = builder->narrow.count;
    uint32_t end = builder->edge_count;
    bool *paired = NEW_ARRAY(bool, end - first);
    for (int exact = 1; exact >= 0; exact--) {
        for (uint32_t edge = first; edge < end; edge++) {
            for (size_t i = 0; i < left && !paired[edge - first]; i++) {
                if (exact && narrow[i]->metric != MIN(edges[edge].metric, MAX_NARROW_METRIC))
                    continue;
                edges[edge].metric = MIN(edges[edge].metric, narrow[i]->metric);
                paired[edge - first] = true;
                narrow[i] = narrow[--left];
            }
        }
    }
    for (size_t i = 0; i < left; i++)
        add_edge(builder, to, narrow[i]);
    free(paired);
}

/* A link with more sub-TLVs than one entry holds is listed again, with its addresses. */
static bool continues_previous(const struct graph_builder *builder, uint32_t first,
                               const struct neighbor *entry)
{
    const struct neighbor *previous =
        builder->edge_count > first ? builder->graph->entries[builder->edge_count - 1] : NULL;
    return previous && previous->metric == entry->metric && entries_same_link(previous, entry);
}

static void add_links(struct graph_builder *builder, uint32_t from, struct claims claims)
{
    uint32_t to = claims.items->to;
    uint32_t first = builder->edge_count;
    bool two_way = reported_back(builder, from, to);
    enum unused_why why =
        node_in_level(builder->network, to, builder->graph->level) ? UNUSED_ONE_WAY : UNUSED_NO_LSP;
    builder->narrow.count = 0;
    FOR_EACH (const struct claim, claim, claims) {
        const struct neighbor *entry = claim->entry;
        if (!entry_in_topology(builder->graph, from, entry))
            continue;
        if (entry->metric >= MAX_LINK_METRIC)
            VEC_PUSH(builder->unused, (struct unused_edge){entry, from, to, UNUSED_MAX_METRIC});
        else if (!two_way)
            VEC_PUSH(builder->unused, (struct unused_edge){entry, from, to, why});
        else if (tlv_is_narrow(entry->tlv))
            VEC_PUSH(builder->narrow, entry);
        else if (!continues_previous(builder, first, entry))
            add_edge(builder, to, entry);
    }
    if (builder->narrow.count > 0)
        merge_narrow(builder, to, first);
}

static void add_edges(struct graph_builder *builder)
{
    struct network *network = builder->network;
    struct graph *graph = builder->graph;
    size_t most = 0;
    for (uint32_t node = 0; node < graph->node_count; node++)
        most += graph->flags[node] ? node_presence(network, node, graph->level)->claims.count : 0;
    graph->out.first = ARENA_ARRAY(&network->arena, uint32_t, graph->node_count + 1);
    graph->out.edges = ARENA_ARRAY(&network->arena, struct edge, most);
    graph->entries = ARENA_ARRAY(&network->arena, const struct neighbor *, most);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const struct presence *presence = node_presence(network, node, graph->level);
        for (size_t i = 0, end = 0; graph->flags[node] && i < presence->claims.count; i = end) {
            while (end < presence->claims.count &&
                   presence->claims.items[end].to == presence->claims.items[i].to)
                end++;
            add_links(builder, node, (struct claims){presence->claims.items + i, end - i});
        }
        graph->out.first[node + 1] = builder->edge_count;
    }
}

static void reverse_edges(struct network *network, struct graph *graph)
{
    uint32_t count = graph->out.first[graph->node_count];
    /* Shifted by one while it fills, so that each node's cursor ends as the next node's start. */
    uint32_t *first = ARENA_ARRAY(&network->arena, uint32_t, graph->node_count + 2);
    graph->in = (struct adjacency){first, ARENA_ARRAY(&network->arena, struct edge, count)};
    for (uint32_t edge = 0; edge < count; edge++) {
        first[graph->out.edges[edge].node + 2]++;
        graph->lowest_metric = MIN(graph->lowest_metric, graph->out.edges[edge].metric);
    }
    for (uint32_t node = 0; node < graph->node_count; node++)
        first[node + 2] += first[node + 1];
    for (uint32_t node = 0; node < graph->node_count; node++) {
        for (uint32_t i = graph->out.first[node]; i < graph->out.first[node + 1]; i++) {
            struct edge edge = graph->out.edges[i];
            graph->in.edges[first[edge.node + 1]++] = (struct edge){node, edge.metric};
        }
    }
}

void build_graphs(struct network *network)
{
    network->graphs.count = network->catalog->topologies.count * 2;
    network->graphs.items = ARENA_ARRAY(&network->arena, struct graph, network->graphs.count);
    for (uint32_t i = 0; i < network->graphs.count; i++) {
        struct graph *graph = &network->graphs.items[i];
        *graph = (struct graph){.index = i,
                                .node_count = network->node_count,
                                .router_count = network->router_count,
                                .lowest_metric = MAX_LINK_METRIC,
                                .topology = network->catalog->topologies.items[i / 2],
                                .level = (uint8_t)(i % 2 + 1)};
        struct graph_builder builder = {.network = network, .graph = graph};
        set_flags(network, graph);
        add_edges(&builder);
        reverse_edges(network, graph);
        ARENA_SLICE(&network->arena, graph->unused, builder.unused);
        VEC_FREE(builder.narrow);
        VEC_FREE(builder.unused);
    }
}

bool router_sets_attached_bit(const struct network *network, uint32_t router)
{
    bool attached = false;
    FOR_EACH (const struct graph, graph, network->graphs)
        attached |= (graph->flags[router] & VERTEX_ATTACHED) != 0;
    return attached;
}
