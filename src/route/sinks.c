/* Every router's distance to one origin. */
#include "route/sinks.h"

#define BUDGET_BYTES (8U << 20)

static void run_backwards(struct heap *heap, const struct graph *graph, uint32_t origin, uint32_t *distances)
{
    memset(distances, 0xFF, graph->node_count * sizeof *distances);
    if (!graph->flags[origin])
        return;
    struct horizon horizon = {graph->vertices - 1, 0};
    distances[origin] = 0;
    heap_push(heap, (struct heap_item){0, origin});
    for (struct heap_item item; heap_pop(heap, &item);) {
        if (item.key != distances[item.node] || (item.node != origin && !carries_transit(graph, item.node)) ||
            horizon_compare(horizon, graph, item.key) >= 0)
            continue;
        const struct edge *end = graph->in.edges + graph->in.first[item.node + 1];
        for (const struct edge *edge = graph->in.edges + graph->in.first[item.node]; edge < end; edge++) {
            uint32_t distance = metric_add(item.key, edge->metric);
            if (distance < distances[edge->node]) {
                horizon_note(&horizon, distances[edge->node], distance);
                distances[edge->node] = distance;
                heap_push(heap, (struct heap_item){distance, edge->node});
            }
        }
    }
}

const uint32_t *sinks_compute(struct sinks *sinks, const struct graph *graph, uint32_t origin)
{
    if (!sinks->by_origin)
        sinks->by_origin = NEW_ARRAY(uint32_t *, sinks->network->graphs.count * graph->router_count);
    if (sinks->used.count == sinks->arrays.count)
        VEC_PUSH(sinks->arrays, NEW_ARRAY(uint32_t, graph->node_count));
    uint32_t *distances = sinks->arrays.items[sinks->used.count];
    VEC_PUSH(sinks->used, (size_t)graph->index * graph->router_count + origin);
    sinks->by_origin[LAST(sinks->used)] = distances;
    run_backwards(&sinks->heap, graph, origin, distances);
    return distances;
}

void sinks_trim(struct sinks *sinks)
{
    if (sinks->used.count * sinks->network->node_count * sizeof(uint32_t) <= BUDGET_BYTES)
        return;
    FOR_EACH (const size_t, place, sinks->used)
        sinks->by_origin[*place] = NULL;
    sinks->used.count = 0;
}

void sinks_free(struct sinks *sinks)
{
    FOR_EACH (uint32_t *, array, sinks->arrays)
        free(*array);
    VEC_FREE(sinks->arrays);
    VEC_FREE(sinks->used);
    free((void *)sinks->by_origin);
    heap_free(&sinks->heap);
}

/* Over zero-metric links, a neighbour's only shortest path may come straight back through the router. */
static bool gets_there_without(const struct graph *graph, const uint32_t *distances, uint32_t start,
                               uint32_t origin, uint32_t router)
{
    VEC(uint32_t) level = {0};
    bool *seen = NEW_ARRAY(bool, graph->node_count);
    bool found = false;
    seen[router] = seen[start] = true;
    VEC_PUSH(level, start);
    while (level.count > 0 && !found) {
        uint32_t node = level.items[--level.count];
        found = node == origin || distances[node] < distances[router];
        for (uint32_t i = graph->out.first[node]; i < graph->out.first[node + 1]; i++) {
            struct edge edge = graph->out.edges[i];
            if (!seen[edge.node] && distances[edge.node] != UNREACHED &&
                (edge.node == origin || carries_transit(graph, edge.node)) &&
                metric_add(distances[edge.node], edge.metric) == distances[node]) {
                seen[edge.node] = true;
                VEC_PUSH(level, edge.node);
            }
        }
    }
    free(seen);
    VEC_FREE(level);
    return found;
}

bool sinks_takes_hop(struct sinks *sinks, const struct graph *graph, uint32_t router, uint32_t origin,
                     const struct hop *hop)
{
    const uint32_t *distances = sinks_get(sinks, graph, origin);
    uint32_t beyond = distances[hop->neighbor];
    if (beyond == UNREACHED || metric_add(beyond, hop->cost) != distances[router] ||
        (hop->neighbor != origin && !carries_transit(graph, hop->neighbor)))
        return false;
    return beyond < distances[router] || gets_there_without(graph, distances, hop->neighbor, origin, router);
}
