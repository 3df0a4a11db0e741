/*
 * Repairing a tree. Whatever lay behind an edge that got worse is cut off, and joined again from its intact
 * neighbours; edges that got better are offered as they are; then Dijkstra's algorithm runs on from there.
 */
#include "route/repair.h"

static bool same_identifiers(const struct link_attributes *a, const struct link_attributes *b)
{
    if (a == b || !a || !b)
        return a == b;
    return memcmp(a->local, b->local, sizeof a->local) == 0 &&
           memcmp(a->remote, b->remote, sizeof a->remote) == 0 && a->has_ids == b->has_ids &&
           a->local_id == b->local_id;
}

static bool same_edges(const struct graph *before, const struct graph *after, uint32_t node)
{
    uint32_t old = before->out.first[node];
    uint32_t new = after->out.first[node];
    uint32_t count = before->out.first[node + 1] - old;
    if (count != after->out.first[node + 1] - new ||
        memcmp(before->out.edges + old, after->out.edges + new, count * sizeof(struct edge)) != 0)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const struct neighbor *a = before->entries[old + i];
        const struct neighbor *b = after->entries[new + i];
        if (a != b && !same_identifiers(a->attributes, b->attributes))
            return false;
    }
    return true;
}

struct edge_run {
    const struct edge *at;
    const struct edge *end;
    bool transit;
};

static struct edge_run edges_of(const struct graph *graph, uint32_t node)
{
    const struct adjacency *out = &graph->out;
    return (struct edge_run){out->edges + out->first[node], out->edges + out->first[node + 1],
                             carries_transit(graph, node)};
}

static uint32_t next_node(const struct edge_run *run)
{
    return run->at < run->end ? run->at->node : NONE;
}

static uint32_t take_least(struct edge_run *run, uint32_t to)
{
    uint32_t least = UNREACHED;
    for (; next_node(run) == to; run->at++)
        least = MIN(least, run->at->metric);
    return run->transit ? least : UNREACHED;
}

static void compare_edges(struct graph_delta *delta, const struct graph *before, uint32_t node,
                          bool edges_differ)
{
    struct edge_run old = edges_of(before, node);
    struct edge_run new = edges_of(delta->after, node);
    for (uint32_t to; (to = MIN(next_node(&old), next_node(&new))) != NONE;) {
        struct edge_change change = {node, to, take_least(&old, to), take_least(&new, to)};
        if (change.before != change.after)
            VEC_PUSH(delta->edges, change);
        /* A pseudonode's edges are part of its members' hops. */
        if (edges_differ && node >= before->router_count)
            VEC_PUSH(delta->roots, to);
    }
}

void graph_delta_build(struct graph_delta *delta, const struct graph *before, const struct graph *after)
{
    *delta = (struct graph_delta){.after = after};
    for (uint32_t node = 0; node < before->node_count; node++) {
        if (!before->flags[node] && !after->flags[node])
            continue;
        bool edges_differ = !same_edges(before, after, node);
        if (edges_differ || before->flags[node] != after->flags[node])
            compare_edges(delta, before, node, edges_differ);
        if (node < before->router_count && (edges_differ || !before->flags[node] != !after->flags[node]))
            VEC_PUSH(delta->roots, node);
    }
    SORT_UNIQUE(delta->roots, compare_u32);
}

void graph_delta_free(struct graph_delta *delta)
{
    VEC_FREE(delta->edges);
    VEC_FREE(delta->roots);
}

static void cut_if_tight(struct tree *tree, const struct tree *before, struct repair *repair, uint32_t from,
                         struct edge edge)
{
    if (from == tree->root || edge.node == tree->root || before->distance[from] == UNREACHED ||
        tree->distance[edge.node] == UNREACHED ||
        metric_add(before->distance[from], edge.metric) != before->distance[edge.node])
        return;
    tree->distance[edge.node] = UNREACHED;
    VEC_PUSH(repair->touched, edge.node);
}

static void cut_off(struct tree *tree, const struct tree *before, const struct graph_delta *delta,
                    struct repair *repair)
{
    FOR_EACH (const struct edge_change, change, delta->edges) {
        if (change->after > change->before)
            cut_if_tight(tree, before, repair, change->from, (struct edge){change->to, change->before});
    }
    for (size_t i = 0; i < repair->touched.count; i++) {
        uint32_t node = repair->touched.items[i];
        for (struct edge_run run = edges_of(before->graph, node); run.transit && run.at < run.end; run.at++)
            cut_if_tight(tree, before, repair, node, *run.at);
    }
}

static void join_again(struct tree *tree, const struct graph_delta *delta, const struct repair *repair)
{
    const struct adjacency *in = &tree->graph->in;
    for (size_t hop = 0; repair->touched.count > 0 && hop < tree->hops.count; hop++) {
        uint32_t neighbor = tree->hops.items[hop].neighbor;
        bool follows_same = hop > 0 && tree->hops.items[hop - 1].neighbor == neighbor;
        if (tree->distance[neighbor] == UNREACHED || follows_same)
            spf_offer_hop(tree, hop);
    }
    FOR_EACH (const uint32_t, node, repair->touched) {
        for (uint32_t i = in->first[*node]; i < in->first[*node + 1]; i++)
            spf_offer_edge(tree, in->edges[i].node, (struct edge){*node, in->edges[i].metric});
    }
    FOR_EACH (const struct edge_change, change, delta->edges) {
        if (change->after < change->before)
            spf_offer_edge(tree, change->from, (struct edge){change->to, change->after});
    }
    spf_settle(tree);
}

void tree_repair(struct tree *tree, const struct tree *before, const struct graph_delta *delta,
                 struct repair *repair)
{
    repair->whole = SORTED_HAS(delta->roots, tree->root);
    repair->touched.count = 0;
    repair->reached = tree->reached.count;
    if (repair->whole) {
        spf_run(tree, delta->after, tree->root);
        return;
    }
    tree->graph = delta->after;
    tree->horizon.unreached = NONE;
    cut_off(tree, before, delta, repair);
    join_again(tree, delta, repair);
    for (size_t i = repair->reached; i < tree->reached.count; i++)
        VEC_PUSH(repair->touched, tree->reached.items[i]);
}

void tree_undo(struct tree *tree, const struct tree *before, struct repair *repair)
{
    if (repair->whole) {
        tree_copy(tree, before);
        return;
    }
    tree->graph = before->graph;
    tree->reached.count = repair->reached;
    FOR_EACH (const uint32_t, node, repair->touched)
        tree_copy_node(tree, before, *node);
}
