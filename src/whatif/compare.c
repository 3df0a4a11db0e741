/* Which of a router's routes differ between two networks. */
#include "whatif/compare.h"

struct comparer comparer_new(const struct reference *reference)
{
    const struct network *network = reference->routing.network;
    return (struct comparer){.reference = reference,
                             .before.vantage = vantage_by_router(&reference->routing),
                             .after.vantage = vantage_by_router(&reference->routing),
                             .repairs = NEW_ARRAY(struct repair, network->graphs.count),
                             .stamps = NEW_ARRAY(uint32_t, network->destination_count)};
}

static void side_free(struct route_side *side)
{
    vantage_free(&side->vantage);
    route_free(&side->route);
    VEC_FREE(side->hops);
}

void comparer_free(struct comparer *comparer)
{
    for (size_t i = 0; i < comparer->reference->routing.network->graphs.count; i++)
        VEC_FREE(comparer->repairs[i].touched);
    free(comparer->repairs);
    side_free(&comparer->before);
    side_free(&comparer->after);
    VEC_FREE(comparer->sensitive);
    VEC_FREE(comparer->pending);
    free(comparer->stamps);
}

/* Whether it is attached turns on all of L2, and whether a leak is wrong on the prefixes within it. */
static void find_sensitive(struct comparer *comparer)
{
    struct vantage *vantage = &comparer->before.vantage;
    const struct network *network = vantage->network;
    comparer->sensitive.count = 0;
    comparer->knows_sensitive = true;
    if (!router_is_border(network, vantage->router))
        return;
    possible_wrong_leaks(network, vantage->router, &comparer->pending);
    FOR_EACH (const uint32_t, destination, comparer->pending) {
        if (wrong_leak_find(vantage, *destination, &comparer->before.route).kind != WRONG_LEAK_NONE)
            VEC_PUSH(comparer->sensitive, *destination);
    }
    for (uint32_t root = 0; root < network->destination_count; root = destination_at(network, root)->end)
        VEC_PUSH(comparer->sensitive, root);
}

void comparer_move(struct comparer *comparer, uint32_t router)
{
    comparer->before.vantage.router = comparer->after.vantage.router = router;
    FOR_EACH (const struct graph, graph, comparer->reference->routing.network->graphs)
        tree_copy(&comparer->after.vantage.trees[graph->index],
                  vantage_tree(&comparer->before.vantage, graph));
    comparer->knows_sensitive = false;
}

static bool same_hops(const struct hops *a, const struct hops *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = hops_alike(&a->items[i], &b->items[i]);
    return same;
}

static bool same_origins(const struct route *a, const struct route *b)
{
    bool same = a->winners.count == b->winners.count && a->best.distance == b->best.distance;
    for (size_t i = 0; same && i < a->winners.count; i++)
        same = a->winners.items[i]->router == b->winners.items[i]->router;
    return same;
}

static unsigned differences_of(const struct route_side *before, const struct route_side *after)
{
    if (!route_exists(&before->route) || !route_exists(&after->route))
        return (route_exists(&before->route) ? DIFFERS_LOST : 0) |
               (route_exists(&after->route) ? DIFFERS_GAINED : 0);
    const struct candidate *old = &before->route.best;
    const struct candidate *new = &after->route.best;
    return (same_hops(&before->hops, &after->hops) ? 0 : DIFFERS_NEXT_HOPS) |
           (old->metric == new->metric ? 0 : DIFFERS_METRIC) |
           (old->preference == new->preference ? 0 : DIFFERS_CLASS) |
           (before->hops.count > 1 && after->hops.count == 1 ? DIFFERS_ECMP_LOST : 0) |
           (same_origins(&before->route, &after->route) || old->metric != new->metric ? 0 : DIFFERS_ORIGIN);
}

static void select_side(struct route_side *side, uint32_t destination)
{
    side->hops.count = 0;
    if (route_select(&side->vantage, destination, &side->route))
        route_hops(&side->vantage, &side->route, &side->hops);
}

static void add_pending(struct comparer *comparer, const uint32_t *destinations, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (comparer->stamps[destinations[i]] != comparer->run)
            VEC_PUSH(comparer->pending, destinations[i]);
        comparer->stamps[destinations[i]] = comparer->run;
    }
}

static bool node_differs(const struct tree *before, const struct tree *after, uint32_t node)
{
    if (before->distance[node] != after->distance[node])
        return true;
    return before->distance[node] != UNREACHED &&
           memcmp(tree_hop_set(before, node), tree_hop_set(after, node), before->words * sizeof(uint64_t)) !=
               0;
}

/* Returns whether the tree was run anew. */
static bool repair_graph(struct comparer *comparer, const struct delta *delta, size_t index)
{
    const struct tree *before = &comparer->before.vantage.trees[index];
    struct tree *after = &comparer->after.vantage.trees[index];
    struct repair *repair = &comparer->repairs[index];
    uint32_t routers = before->graph->router_count;
    tree_repair(after, before, &delta->graphs.items[index], repair);
    FOR_EACH (const uint32_t, node, repair->touched) {
        if (*node >= routers || !node_differs(before, after, *node))
            continue;
        const uint32_t *first = &comparer->reference->first[index * routers + *node];
        add_pending(comparer, comparer->reference->destinations + first[0], first[1] - first[0]);
    }
    return repair->whole;
}

/* In any other graph its tree is empty, before and after. */
static bool is_in_either(const struct comparer *comparer, const struct delta *delta, size_t index)
{
    const struct tree *before = &comparer->before.vantage.trees[index];
    return before->reached.count > 0 || delta->graphs.items[index].after->flags[before->root];
}

static void start_run(struct comparer *comparer, const struct routing *after)
{
    comparer->after.vantage.network = after->network;
    comparer->after.vantage.policy = after->policy;
    comparer->pending.count = 0;
    if (++comparer->run == 0) {
        memset(comparer->stamps, 0, after->network->destination_count * sizeof *comparer->stamps);
        comparer->run = 1;
    }
}

static void add_changed_adverts(struct comparer *comparer, const struct delta *delta)
{
    uint32_t router = comparer->before.vantage.router;
    const struct network *network = delta->routing.network;
    add_pending(comparer, delta->everywhere.items, delta->everywhere.count);
    for (unsigned level = 1; level <= 2; level++) {
        if (!delta->by_area || !node_in_level(network, router, level))
            continue;
        const struct destinations *changed =
            &delta->by_area[level == 2 ? network->areas.count : node_area(network, router)];
        add_pending(comparer, changed->items, changed->count);
    }
}

void comparer_enter(struct comparer *comparer, const struct delta *delta)
{
    comparer->everything = SORTED_HAS(delta->routers, comparer->before.vantage.router);
    start_run(comparer, &delta->routing);
    for (size_t i = 0; i < delta->graphs.count; i++) {
        if (is_in_either(comparer, delta, i))
            comparer->everything |= repair_graph(comparer, delta, i);
    }
    add_changed_adverts(comparer, delta);
}

void comparer_leave(struct comparer *comparer, const struct delta *delta)
{
    for (size_t i = 0; i < delta->graphs.count; i++) {
        if (is_in_either(comparer, delta, i))
            tree_undo(&comparer->after.vantage.trees[i], &comparer->before.vantage.trees[i],
                      &comparer->repairs[i]);
        else
            comparer->after.vantage.trees[i].graph = comparer->before.vantage.trees[i].graph;
    }
    comparer->after.vantage.network = comparer->before.vantage.network;
}

void comparer_run(struct comparer *comparer, const struct delta *delta, difference_fn *each, void *context)
{
    if (!comparer->knows_sensitive)
        find_sensitive(comparer);
    comparer_enter(comparer, delta);
    add_pending(comparer, comparer->sensitive.items, comparer->sensitive.count);
    size_t count = comparer->everything ? delta->routing.network->destination_count : comparer->pending.count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t destination = comparer->everything ? i : comparer->pending.items[i];
        select_side(&comparer->before, destination);
        select_side(&comparer->after, destination);
        unsigned differences = differences_of(&comparer->before, &comparer->after);
        if (differences)
            each(context, comparer, destination, differences);
    }
    comparer_leave(comparer, delta);
}
