/* Routes by destination against routes by router, and the search for suspects against a walk of everything.
 */
#include "route/suspects.h"
#include "support/plain_tables.h"
#include "support/random_network.h"
#include "support/suite.h"

#define SEEDS 1200

struct example {
    struct random_network made;
    struct scenario scenario;
    struct changed *changed;
    const struct routing *routing;
    struct plain_tables tables;
};

static void example_make(struct example *example, uint64_t seed)
{
    *example = (struct example){0};
    random_network_make(&example->made, seed);
    example->changed = seed % 2 ? random_changes(&example->made, &example->scenario, 2) : NULL;
    example->routing = example->changed ? &example->changed->routing : &example->made.model->routing;
    example->tables = plain_tables_make(example->routing);
}

static void example_free(struct example *example)
{
    free(example->tables.routes);
    changed_free(example->changed);
    scenario_free(&example->scenario);
    random_network_free(&example->made);
}

START_TEST(both_vantages_select_the_same_routes)
{
    for (uint64_t seed = 0; seed < SEEDS / 2; seed++) {
        struct example example;
        example_make(&example, seed);
        struct vantage vantage = vantage_by_destination(example.routing);
        size_t wrong = 0;
        for (vantage.router = 0; vantage.router < vantage.network->router_count; vantage.router++) {
            for (uint32_t i = 0; i < vantage.network->destination_count; i++) {
                struct plain_route route = plain_route_of(&vantage, i);
                wrong += memcmp(&route, plain_at(&example.tables, vantage.router, i), sizeof route) != 0;
                wrong += route_any(&vantage, i) != (route.exists != 0);
            }
        }
        ck_assert_msg(wrong == 0, "seed %u", (unsigned)seed);
        vantage_free(&vantage);
        example_free(&example);
    }
}
END_TEST

static enum outcome plain_outcome(const struct plain_tables *tables, uint32_t from, uint32_t destination)
{
    enum outcome worst = OUTCOME_DELIVERED;
    for (uint32_t left = plain_downstream(tables, from, destination) | 1U << from; left; left &= left - 1) {
        uint32_t router = (uint32_t)__builtin_ctz(left);
        if (plain_downstream(tables, router, destination) >> router & 1)
            return OUTCOME_LOOP;
        if (plain_longest(tables, router, destination) == NONE)
            worst = OUTCOME_DROPPED;
    }
    return worst;
}

START_TEST(a_walk_finds_the_worst_outcome_of_any_branch)
{
    size_t counts[OUTCOME_LOOP + 1] = {0};
    for (uint64_t seed = 0; seed < SEEDS / 6; seed++) {
        struct example example;
        example_make(&example, seed);
        struct forwarding forwarding = forwarding_new(example.routing);
        size_t wrong = 0;
        for (uint32_t i = 0; i < example.routing->network->destination_count; i++) {
            forwarding_aim(&forwarding, i);
            for (uint32_t router = 0; router < example.routing->network->router_count; router++) {
                enum outcome outcome = plain_outcome(&example.tables, router, i);
                wrong += forwarding_outcome(&forwarding, router) != outcome;
                counts[outcome]++;
            }
            for (size_t at = 0; at < forwarding.loop.count; at++)
                wrong += !(plain_next_hops(&example.tables, forwarding.loop.items[at], i) >>
                               forwarding.loop.items[(at + 1) % forwarding.loop.count] &
                           1);
        }
        ck_assert_msg(wrong == 0, "seed %u", (unsigned)seed);
        forwarding_free(&forwarding);
        example_free(&example);
    }
    ck_assert(counts[OUTCOME_DELIVERED] > 100 && counts[OUTCOME_DROPPED] > 100 && counts[OUTCOME_LOOP] > 100);
}
END_TEST

static bool is_walked_from(const struct suspects *suspects, uint32_t destination, uint32_t area)
{
    FOR_EACH (const struct suspect, suspect, *suspects) {
        if (suspect->destination == destination && (suspect->area == NONE || suspect->area == area))
            return true;
    }
    return false;
}

/* Counts loops in [0] and drops in [1], and returns how many of them no walk would meet. */
static size_t count_missed(const struct example *example, const struct suspects *suspects,
                           uint32_t destination, size_t counts[2])
{
    const struct network *network = example->routing->network;
    size_t missed = 0;
    for (uint32_t router = 0; router < network->router_count; router++) {
        bool loops = plain_downstream(&example->tables, router, destination) >> router & 1;
        bool drops = false;
        for (uint32_t left = plain_next_hops(&example->tables, router, destination); left; left &= left - 1)
            drops |= plain_longest(&example->tables, (uint32_t)__builtin_ctz(left), destination) == NONE;
        drops &= network_area_adverts(network, destination, AREA_LEVEL_2).count > 0;
        missed += loops && !is_walked_from(suspects, destination, NONE);
        missed += drops && !is_walked_from(suspects, destination, node_area(network, router));
        counts[0] += loops;
        counts[1] += drops;
    }
    return missed;
}

START_TEST(every_loop_and_drop_is_among_the_suspects)
{
    size_t counts[2] = {0};
    size_t spared = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct example example;
        struct suspects suspects = {0};
        size_t missed = 0;
        example_make(&example, seed);
        find_suspects(example.routing, &(struct work){0}, &suspects);
        for (uint32_t i = 0; i < example.routing->network->destination_count; i++) {
            if (!is_advertised(example.routing->network, i))
                continue;
            missed += count_missed(&example, &suspects, i, counts);
            spared += !SORTED_HAS(suspects, i);
        }
        ck_assert_msg(missed == 0, "seed %u", (unsigned)seed);
        VEC_FREE(suspects);
        example_free(&example);
    }
    ck_assert(counts[0] > 100 && counts[1] > 100 && spared > 5000);
}
END_TEST

int main(void)
{
    const TTest *tests[] = {both_vantages_select_the_same_routes,
                            a_walk_finds_the_worst_outcome_of_any_branch,
                            every_loop_and_drop_is_among_the_suspects};
    return run_suite("forwarding", tests, LENGTH(tests));
}
