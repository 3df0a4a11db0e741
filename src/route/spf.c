/*
 * Dijkstra's algorithm with sets of first hops. A node whose set grows goes back on the heap, so that a
 * zero-metric link adds its hops to all that lies behind it, whichever end is settled first.
 */
#include "route/spf.h"

static int compare_hops(const void *left, const void *right)
{
    const struct hop *a = left;
    const struct hop *b = right;
    if (a->neighbor != b->neighbor)
        return ORDER(a->neighbor, b->neighbor);
    if (a->entry->id != b->entry->id)
        return ORDER(a->entry->id, b->entry->id);
    static const struct link_attributes none = {0};
    const struct link_attributes *x = a->entry->attributes ? a->entry->attributes : &none;
    const struct link_attributes *y = b->entry->attributes ? b->entry->attributes : &none;
    int order = memcmp(x->local, y->local, sizeof x->local);
    if (order == 0)
        order = ORDER(x->local_id, y->local_id);
    return order != 0 ? order : ORDER(a->cost, b->cost);
}

static inline bool is_tight(const uint32_t *distances, uint32_t router, uint32_t neighbor, uint32_t cost)
{
    return !distances || metric_add(distances[neighbor], cost) == distances[router];
}

void graph_tight_hops(const struct graph *graph, uint32_t router, const uint32_t *distances,
                      struct hops *hops)
{
    const struct adjacency *out = &graph->out;
    size_t start = hops->count;
    for (uint32_t i = out->first[router]; i < out->first[router + 1]; i++) {
        struct edge edge = out->edges[i];
        if (edge.node < graph->router_count) {
            if (is_tight(distances, router, edge.node, edge.metric))
                VEC_PUSH(*hops, (struct hop){graph->entries[i], edge.node, edge.metric});
            continue;
        }
        for (uint32_t j = out->first[edge.node]; j < out->first[edge.node + 1]; j++) {
            struct edge member = out->edges[j];
            if (member.node != router &&
                is_tight(distances, router, member.node, edge.metric + member.metric))
                VEC_PUSH(*hops, (struct hop){graph->entries[i], member.node, edge.metric + member.metric});
        }
    }
    if (hops->count > start)
        sort_array(hops->items + start, hops->count - start, sizeof *hops->items, compare_hops);
}

void graph_hops(const struct graph *graph, uint32_t router, struct hops *hops)
{
    graph_tight_hops(graph, router, NULL, hops);
}

bool hops_alike(const struct hop *a, const struct hop *b)
{
    return a->neighbor == b->neighbor &&
           (a->entry == b->entry || (!node_pseudonode(a->entry->id) == !node_pseudonode(b->entry->id) &&
                                     !entries_differ(a->entry, b->entry)));
}

static inline void note_reached(struct tree *tree, uint32_t node)
{
    if (tree->reached.count == tree->reached.capacity)
        VEC_RESERVE(tree->reached, tree->reached.count + 1);
    tree->reached.items[tree->reached.count++] = node;
}

/* A node that is still on the heap passes on what it has when its turn comes. */
static inline void enqueue(struct tree *tree, uint32_t node, uint32_t distance)
{
    if (distance < tree->distance[node] || !tree->queued[node])
        heap_push(&tree->heap, (struct heap_item){distance, node});
    horizon_note(&tree->horizon, tree->distance[node], distance);
    tree->distance[node] = distance;
    tree->queued[node] = true;
}

void spf_offer_hop(struct tree *tree, size_t hop)
{
    uint32_t node = tree->hops.items[hop].neighbor;
    uint32_t distance = tree->hops.items[hop].cost;
    uint64_t *set = tree_hop_set(tree, node);
    if (distance > tree->distance[node])
        return;
    if (distance < tree->distance[node])
        memset(set, 0, tree->words * sizeof *set);
    set[hop / 64] |= (uint64_t)1 << hop % 64;
    enqueue(tree, node, distance);
}

static inline void offer(struct tree *tree, const uint64_t *hops, size_t words, uint32_t node,
                         uint32_t distance)
{
    uint64_t *set = tree->hop_sets.items + node * words;
    bool shorter = distance < tree->distance[node];
    uint64_t grown = 0;
    for (size_t i = 0; i < words; i++) {
        uint64_t old = shorter ? 0 : set[i];
        grown |= hops[i] & ~old;
        set[i] = old | hops[i];
    }
    if (shorter || grown)
        enqueue(tree, node, distance);
}

void spf_offer_edge(struct tree *tree, uint32_t from, struct edge edge)
{
    if (from == tree->root || tree->distance[from] == UNREACHED || !carries_transit(tree->graph, from))
        return;
    uint32_t distance = metric_add(tree->distance[from], edge.metric);
    if (distance <= tree->distance[edge.node] && edge.node != tree->root)
        offer(tree, tree_hop_set(tree, from), tree->words, edge.node, distance);
}

static inline __attribute__((always_inline)) void offer_edges(struct tree *tree, struct heap_item from,
                                                              size_t words)
{
    const struct adjacency *out = &tree->graph->out;
    const uint32_t *distances = tree->distance;
    const uint64_t *hops = tree_hop_set(tree, from.node);
    const struct edge *end = out->edges + out->first[from.node + 1];
    uint32_t root = tree->root;
    for (const struct edge *edge = out->edges + out->first[from.node]; edge < end; edge++) {
        uint32_t distance = metric_add(from.key, edge->metric);
        if (distance <= distances[edge->node] && edge->node != root)
            offer(tree, hops, words, edge->node, distance);
    }
}

void spf_settle(struct tree *tree)
{
    for (struct heap_item item; heap_pop(&tree->heap, &item);) {
        if (item.key != tree->distance[item.node])
            continue;
        tree->queued[item.node] = false;
        note_reached(tree, item.node);
        /* An overloaded router is reached, but carries no transit (RFC 1142 7.2.8.1). */
        if (!carries_transit(tree->graph, item.node) ||
            horizon_compare(tree->horizon, tree->graph, item.key) > 0)
            continue;
        /* Nearly every router's hops fit one word, and the constant lets the compiler drop a loop. */
        if (tree->words == 1)
            offer_edges(tree, item, 1);
        else
            offer_edges(tree, item, tree->words);
    }
}

/* Clears only what the last run reached, so that a small area costs little in a large network. */
static void start(struct tree *tree, const struct graph *graph, uint32_t root)
{
    if (!tree->distance) {
        tree->distance = NEW_ARRAY(uint32_t, graph->node_count);
        tree->queued = NEW_ARRAY(bool, graph->node_count);
        memset(tree->distance, 0xFF, graph->node_count * sizeof *tree->distance);
    }
    FOR_EACH (const uint32_t, node, tree->reached)
        tree->distance[*node] = UNREACHED;
    tree->reached.count = 0;
    tree->graph = graph;
    tree->root = root;
    tree->hops.count = 0;
    graph_hops(graph, root, &tree->hops);
    tree->words = (MAX(tree->hops.count, 1) + 63) / 64;
    VEC_RESERVE(tree->hop_sets, tree->words * graph->node_count);
}

void spf_run(struct tree *tree, const struct graph *graph, uint32_t root)
{
    start(tree, graph, root);
    if (!graph->flags[root])
        return;
    tree->distance[root] = 0;
    memset(tree_hop_set(tree, root), 0, tree->words * sizeof(uint64_t));
    note_reached(tree, root);
    tree->horizon = (struct horizon){graph->vertices - 1, 0};
    for (size_t hop = 0; hop < tree->hops.count; hop++)
        spf_offer_hop(tree, hop);
    spf_settle(tree);
}

void tree_copy(struct tree *tree, const struct tree *from)
{
    start(tree, from->graph, from->root);
    FOR_EACH (const uint32_t, node, from->reached) {
        tree_copy_node(tree, from, *node);
        note_reached(tree, *node);
    }
}

void tree_free(struct tree *tree)
{
    free(tree->distance);
    free(tree->queued);
    VEC_FREE(tree->hops);
    VEC_FREE(tree->hop_sets);
    VEC_FREE(tree->reached);
    heap_free(&tree->heap);
}
