/* Shortest paths, forwards, backwards and repaired, against a brute-force computation on random graphs. */
#include "route/repair.h"
#include "route/sinks.h"
#include "support/random_network.h"
#include "support/suite.h"

#define SEEDS 1500
#define FAR (UINT64_MAX / 4)
#define N MOST_RANDOM_ROUTERS

typedef uint64_t matrix[N][N];

/* Straight from the LSPs: the lowest usable metric that one node reports for another, or FAR. */
static uint64_t reported(const struct network *network, const struct graph *graph, uint32_t from, uint32_t to)
{
    const struct lsp *lsp =
        lsdb_find(&network->lsdb, graph->level, lsp_id_of(node_identity(network, from)->id, 0));
    bool pseudonode = from >= network->router_count;
    uint64_t least = FAR;
    if (!lsp || lsp->purged || (!pseudonode && graph->topology != 0 && lsp->topologies.count == 0))
        return FAR;
    FOR_EACH (const struct neighbor, entry, lsp->neighbors) {
        if (entry->id == node_identity(network, to)->id &&
            (pseudonode || entry->topology == graph->topology) && entry->metric < MAX_LINK_METRIC)
            least = MIN(least, entry->metric);
    }
    return least;
}

static uint64_t two_way(const struct network *network, const struct graph *graph, uint32_t from, uint32_t to)
{
    return reported(network, graph, to, from) == FAR ? FAR : reported(network, graph, from, to);
}

static bool is_overloaded(const struct network *network, const struct graph *graph, uint32_t router)
{
    const struct lsp *lsp =
        lsdb_find(&network->lsdb, graph->level, lsp_id_of(node_identity(network, router)->id, 0));
    return lsp && (graph->topology == 0 ? lsp->overload
                                        : lsp->topologies.count > 1 && lsp->topologies.items[1].overload);
}

/* One hop between routers, over a link or across a LAN. */
static void hop_costs(const struct network *network, const struct graph *graph, matrix costs)
{
    for (uint32_t a = 0; a < network->router_count; a++) {
        for (uint32_t b = 0; b < network->router_count; b++) {
            costs[a][b] = two_way(network, graph, a, b);
            for (uint32_t lan = network->router_count; lan < network->node_count; lan++)
                costs[a][b] =
                    MIN(costs[a][b], two_way(network, graph, a, lan) + two_way(network, graph, lan, b));
        }
    }
}

/* Floyd-Warshall, with neither the root nor an overloaded router in the middle. */
static void distances_around(const struct network *network, const struct graph *graph, matrix costs,
                             uint32_t root, matrix around)
{
    uint32_t count = network->router_count;
    memcpy(around, costs, sizeof(matrix));
    for (uint32_t middle = 0; middle < count; middle++) {
        around[middle][middle] = 0;
        if (middle == root || is_overloaded(network, graph, middle))
            continue;
        for (uint32_t i = 0; i < count * count; i++)
            around[i / count][i % count] =
                MIN(around[i / count][i % count], around[i / count][middle] + around[middle][i % count]);
    }
}

struct seen {
    size_t ecmp;
    size_t zero_cost_hops;
    size_t lan_hops;
};

static void check_root(const struct network *network, const struct graph *graph, matrix costs, uint32_t root,
                       struct seen *seen)
{
    matrix around;
    struct tree tree = {0};
    struct sinks sinks = {.network = network};
    distances_around(network, graph, costs, root, around);
    spf_run(&tree, graph, root);
    for (uint32_t to = 0; to < network->router_count; to++) {
        if (to == root)
            continue;
        uint32_t distance = around[root][to] >= FAR ? UNREACHED : (uint32_t)around[root][to];
        ck_assert_uint_eq(tree.distance[to], distance);
        ck_assert_uint_eq(sinks_get(&sinks, graph, to)[root], distance);
        uint32_t expected = 0;
        uint32_t forwards = 0;
        uint32_t backwards = 0;
        for (uint32_t next = 0; distance != UNREACHED && next < network->router_count; next++) {
            if (next != root && (next == to || !is_overloaded(network, graph, next)) &&
                costs[root][next] + around[next][to] == distance)
                expected |= 1U << next;
        }
        for (size_t i = 0; distance != UNREACHED && i < tree.hops.count; i++) {
            const struct hop *hop = &tree.hops.items[i];
            bool taken = tree_hop_set(&tree, to)[i / 64] >> i % 64 & 1;
            forwards |= (uint32_t)taken << hop->neighbor;
            backwards |= (uint32_t)sinks_takes_hop(&sinks, graph, root, to, hop) << hop->neighbor;
            seen->zero_cost_hops += taken && hop->cost == 0;
            seen->lan_hops += taken && node_pseudonode(hop->entry->id);
        }
        ck_assert_uint_eq(forwards, expected);
        ck_assert_uint_eq(backwards, expected);
        seen->ecmp += __builtin_popcount(expected) > 1;
    }
    tree_free(&tree);
    sinks_free(&sinks);
}

START_TEST(distances_and_first_hops_equal_brute_force)
{
    struct seen seen = {0};
    for (uint64_t seed = 0; seed < SEEDS / 3; seed++) {
        struct random_network made;
        random_network_make(&made, seed);
        const struct network *network = made.model->network;
        FOR_EACH (const struct graph, graph, network->graphs) {
            matrix costs = {{0}};
            hop_costs(network, graph, costs);
            for (uint32_t root = 0; root < network->router_count; root++)
                check_root(network, graph, costs, root, &seen);
        }
        random_network_free(&made);
    }
    ck_assert(seen.ecmp > 1000 && seen.zero_cost_hops > 1000 && seen.lan_hops > 1000);
}
END_TEST

static bool same_tree(const struct tree *a, const struct tree *b)
{
    bool same = a->words == b->words && a->graph == b->graph;
    for (uint32_t node = 0; same && node < a->graph->router_count; node++)
        same = a->distance[node] == b->distance[node] &&
               (a->distance[node] == UNREACHED ||
                memcmp(tree_hop_set(a, node), tree_hop_set(b, node), a->words * sizeof(uint64_t)) == 0);
    return same;
}

START_TEST(a_repaired_tree_equals_a_new_one)
{
    size_t repaired = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct random_network made;
        struct scenario scenario = {0};
        random_network_make(&made, seed);
        struct changed *changed = random_changes(&made, &scenario, 1 + seed % 3);
        FOR_EACH (const struct graph, graph, made.model->network->graphs) {
            struct tree trees[3] = {{0}};
            struct graph_delta delta;
            struct repair repair = {0};
            graph_delta_build(&delta, graph, &changed->network->graphs.items[graph->index]);
            for (uint32_t root = 0; root < graph->router_count; root++) {
                spf_run(&trees[0], graph, root);
                spf_run(&trees[1], delta.after, root);
                tree_copy(&trees[2], &trees[0]);
                tree_repair(&trees[2], &trees[0], &delta, &repair);
                ck_assert_msg(same_tree(&trees[2], &trees[1]), "seed %u, root %u", (unsigned)seed, root);
                repaired += !repair.whole && repair.touched.count > 0;
                tree_undo(&trees[2], &trees[0], &repair);
                ck_assert(same_tree(&trees[2], &trees[0]));
            }
            for (size_t i = 0; i < LENGTH(trees); i++)
                tree_free(&trees[i]);
            graph_delta_free(&delta);
            VEC_FREE(repair.touched);
        }
        changed_free(changed);
        scenario_free(&scenario);
        random_network_free(&made);
    }
    ck_assert_uint_gt(repaired, 1000);
}
END_TEST

START_TEST(the_heap_gives_keys_in_order)
{
    struct heap heap = {0};
    uint64_t state = 0;
    uint32_t last = 0;
    size_t waiting = 0;
    for (unsigned step = 0; step < 20000; step++) {
        for (uint32_t i = waiting ? random_below(&state, 3) : 1; i > 0; i--, waiting++) {
            uint32_t bits = random_below(&state, 17);
            heap_push(&heap, (struct heap_item){last + random_below(&state, 1U << bits), step});
        }
        struct heap_item item;
        ck_assert(heap_pop(&heap, &item));
        ck_assert(item.key >= last);
        last = item.key;
        waiting--;
    }
    for (struct heap_item item; heap_pop(&heap, &item);)
        waiting--;
    ck_assert_uint_eq(waiting, 0);
    heap_free(&heap);
}
END_TEST

int main(void)
{
    const TTest *tests[] = {distances_and_first_hops_equal_brute_force, a_repaired_tree_equals_a_new_one,
                            the_heap_gives_keys_in_order};
    return run_suite("spf", tests, LENGTH(tests));
}
