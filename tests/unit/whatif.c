/* Changes and their impact on random networks, against whole tables and brute-force searches. */
#include "whatif/whatif.h"
#include "support/plain_tables.h"
#include "support/random_network.h"
#include "support/suite.h"
#include "whatif/link_name.h"

#define SEEDS 400

struct example {
    uint64_t seed;
    struct random_network made;
    struct scenario scenario;
    struct changed *changed;
    struct plain_tables tables[2];
    struct whatif whatif;
    const struct network *network;
};

/* Runs `check` on many examples, and returns the sum of what it saw. */
static size_t for_examples(size_t (*check)(const struct example *))
{
    size_t seen = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct example example = {.seed = seed};
        random_network_make(&example.made, seed);
        example.network = example.made.model->network;
        example.changed = random_changes(&example.made, &example.scenario, 1 + seed % 3);
        example.tables[0] = plain_tables_make(&example.made.model->routing);
        example.tables[1] = plain_tables_make(&example.changed->routing);
        whatif_build(&example.whatif, example.made.model, example.changed, &example.scenario,
                     &(struct focus){.router = NONE}, NULL, &(struct work){0});
        seen += check(&example);
        whatif_free(&example.whatif);
        free(example.tables[0].routes);
        free(example.tables[1].routes);
        changed_free(example.changed);
        scenario_free(&example.scenario);
        random_network_free(&example.made);
    }
    return seen;
}

static size_t check_routes(const struct example *example)
{
    const struct impact *impact = &example->whatif.impact;
    struct comparer comparer = comparer_new(&impact->reference);
    struct route_changes changes = {0};
    size_t differing = 0;
    size_t wrong = 0;
    for (uint32_t router = 0; router < example->network->router_count; router++) {
        impact_list(impact, &comparer, router, &changes);
        for (uint32_t i = 0; i < example->network->destination_count; i++) {
            bool differs = memcmp(plain_at(&example->tables[0], router, i),
                                  plain_at(&example->tables[1], router, i), sizeof(struct plain_route)) != 0;
            wrong += differs != SORTED_HAS(changes, i);
            differing += differs;
        }
    }
    ck_assert_msg(wrong == 0 && impact->routes == differing, "seed %u", (unsigned)example->seed);
    comparer_free(&comparer);
    VEC_FREE(changes);
    return differing;
}

START_TEST(the_routes_that_differ_are_those_of_whole_tables)
{
    ck_assert_uint_gt(for_examples(check_routes), 10000);
}
END_TEST

static bool plain_microloop(const struct example *example, struct microloop loop)
{
    uint32_t updated[2];
    uint32_t stale[2];
    bool own_route = false;
    for (size_t side = 0; side < 2; side++) {
        updated[side] =
            plain_next_hops(&example->tables[side], loop.updated, loop.destination) >> loop.stale & 1;
        stale[side] =
            plain_next_hops(&example->tables[side], loop.stale, loop.destination) >> loop.updated & 1;
        own_route |= plain_at(&example->tables[side], loop.updated, loop.destination)->exists ||
                     plain_at(&example->tables[side], loop.stale, loop.destination)->exists;
    }
    return own_route && updated[1] && stale[0] && !updated[0] && !stale[1];
}

static size_t check_microloops(const struct example *example)
{
    const struct microloops *reported = &example->whatif.impact.microloops;
    struct microloops found = {0};
    uint32_t routers = example->network->router_count;
    for (uint32_t pair = 0; pair < routers * routers; pair++) {
        for (uint32_t i = 0; i < example->network->destination_count; i++) {
            if (plain_microloop(example, (struct microloop){pair / routers, pair % routers, i}))
                VEC_PUSH(found, (struct microloop){pair / routers, pair % routers, i});
        }
    }
    ck_assert_msg(found.count == reported->count, "seed %u: %zu, not %zu", (unsigned)example->seed,
                  reported->count, found.count);
    ck_assert(found.count == 0 ||
              memcmp(found.items, reported->items, found.count * sizeof *found.items) == 0);
    VEC_FREE(found);
    return reported->count;
}

START_TEST(microloops_equal_a_brute_force_search)
{
    ck_assert_uint_gt(for_examples(check_microloops), 300);
}
END_TEST

static bool plain_arrives(const struct plain_tables *tables, uint32_t from, uint32_t destination)
{
    for (uint32_t left = plain_downstream(tables, from, destination) | 1U << from; left; left &= left - 1) {
        uint32_t router = (uint32_t)__builtin_ctz(left);
        uint32_t longest = plain_longest(tables, router, destination);
        if (longest == NONE || (plain_at(tables, router, longest)->local && longest != destination) ||
            (plain_downstream(tables, router, destination) >> router & 1))
            return false;
    }
    return true;
}

static uint32_t reported_routers(const struct losses *losses, uint32_t destination, bool gained)
{
    uint32_t routers = 0;
    FOR_EACH (const struct reach_change, group, losses->groups) {
        for (size_t i = 0; group->gained == gained && SORTED_HAS(group->destinations, destination) &&
                           i < group->routers.count;
             i++)
            routers |= 1U << group->routers.items[i];
    }
    return routers;
}

/* Whether traffic on its way to a shorter prefix is picked up by a router that is not its origin. */
static bool arrives_by_luck(const struct plain_tables *tables, uint32_t destination)
{
    for (uint32_t router = 0; router < tables->network->router_count; router++) {
        uint32_t longest = plain_longest(tables, router, destination);
        uint32_t passed = longest == NONE ? 0
                                          : plain_at(tables, router, longest)->next_hops &
                                                ~plain_at(tables, router, longest)->origins;
        for (; passed; passed &= passed - 1) {
            if (plain_longest(tables, (uint32_t)__builtin_ctz(passed), destination) != longest)
                return true;
        }
    }
    return false;
}

static size_t check_losses(const struct example *example)
{
    size_t losses = 0;
    for (uint32_t i = 0; i < example->network->destination_count; i++) {
        uint32_t routers[2] = {0};
        if (destination_at(example->network, i)->parent == NONE || SORTED_HAS(example->changed->subnets, i))
            continue;
        for (uint32_t router = 0; router < example->network->router_count; router++) {
            bool after = plain_arrives(&example->tables[1], router, i);
            if (node_is_alive(example->network, router) && node_is_alive(example->changed->network, router) &&
                after != plain_arrives(&example->tables[0], router, i))
                routers[after] |= 1U << router;
        }
        for (int gained = 0; gained <= 1; gained++) {
            uint32_t reported = reported_routers(&example->whatif.impact.losses, i, gained);
            bool lucky = arrives_by_luck(&example->tables[0], i) || arrives_by_luck(&example->tables[1], i);
            if (lucky ? (reported & ~routers[gained]) != 0 : reported != routers[gained])
                ck_abort_msg("seed %u, %s: %x, not %x", (unsigned)example->seed,
                             prefix_text(&destination_at(example->network, i)->prefix).text, reported,
                             routers[gained]);
        }
        losses += routers[false] != 0;
    }
    return losses;
}

START_TEST(losses_equal_a_walk_of_everything)
{
    ck_assert_uint_gt(for_examples(check_losses), 500);
}
END_TEST

static uint64_t plain_pairs(const struct example *example, size_t side, const struct crossing *crossing)
{
    const struct plain_tables *tables = &example->tables[side];
    uint64_t pairs = 0;
    FOR_EACH (const uint16_t, topology, example->network->catalog->topologies) {
        for (uint32_t to = 0; to < example->network->router_count; to++) {
            uint32_t destination = router_destination(example->network, to, *topology);
            if (destination == NONE ||
                !(plain_next_hops(tables, crossing->from, destination) >> crossing->to & 1))
                continue;
            for (uint32_t from = 0; from < example->network->router_count; from++)
                pairs += from == crossing->from ||
                         (plain_downstream(tables, from, destination) >> crossing->from & 1);
        }
    }
    return pairs;
}

/* Where a link is the only one between its routers, whole tables tell who crosses it. */
static size_t check_traffic(const struct example *example)
{
    size_t pairs = 0;
    FOR_EACH (const struct link_traffic, link, example->whatif.traffic.links) {
        const struct crossing *first = &link->directions[0];
        struct link_list parallel = {0};
        if (!link->touched->link->lan)
            links_between(example->made.model->links, example->changed, first->from, first->to, &parallel);
        for (size_t i = 0; parallel.count == 1 && !link->touched->added && i < 4; i++) {
            const struct crossing *crossing = &link->directions[i / 2];
            ck_assert_msg(crossing->pairs[i % 2] == plain_pairs(example, i % 2, crossing), "seed %u",
                          (unsigned)example->seed);
            pairs += crossing->pairs[i % 2];
        }
        VEC_FREE(parallel);
    }
    return pairs;
}

START_TEST(router_pairs_equal_a_count_from_whole_tables)
{
    ck_assert_uint_gt(for_examples(check_traffic), 500);
}
END_TEST

/* Selects every source again, where deriving looks only at those that can have moved. */
static size_t check_leaker(const struct example *example, const struct leaker *leaker)
{
    const struct network *after = example->changed->network;
    struct vantage vantage = vantage_by_router(&example->changed->routing);
    struct route source = {0};
    size_t wrong = 0;
    vantage.router = leaker->router;
    FOR_EACH (const struct derivation, derivation, leaker->derivations) {
        bool has_source = leak_source(&vantage, derivation->destination,
                                      derivation->level == 2 ? LEAK_UP : LEAK_DOWN, &source);
        struct adverts own =
            network_own_adverts(after, derivation->destination, leaker->router, derivation->level);
        if (derivation->kind == DERIVED_FOLLOWING &&
            network_own_adverts(example->network, derivation->destination, leaker->router, derivation->level)
                    .count == 1)
            wrong += has_source ? own.count != 1 || !advert_follows(own.items, &source)
                                : advertises_at_all(after, derivation->destination, leaker->router,
                                                    derivation->level);
    }
    for (uint32_t i = 0; leaker->leaks_all_up && i < after->destination_count; i++)
        wrong += destination_graph(after, i, 2)->flags[leaker->router] &&
                 leak_source(&vantage, i, LEAK_UP, &source) &&
                 !advertises_at_all(after, i, leaker->router, 2);
    vantage_free(&vantage);
    route_free(&source);
    return wrong;
}

static size_t check_derived(const struct example *example)
{
    bool overrides = !example->changed->settled;
    FOR_EACH (const struct change, change, example->scenario.changes)
        overrides |= change->kind == CHANGE_NO_LEAK || change->kind == CHANGE_ANNOUNCE;
    if (overrides)
        return 0;
    FOR_EACH (const struct leaker, leaker, example->made.model->inference->leakers)
        ck_assert_msg(check_leaker(example, leaker) == 0, "seed %u", (unsigned)example->seed);
    return example->changed->moved_leaks.count;
}

START_TEST(every_leak_follows_its_source_afterwards)
{
    ck_assert_uint_gt(for_examples(check_derived), 500);
}
END_TEST

static bool same_advert(const struct advert *a, const struct advert *b)
{
    return a->router == b->router && a->area == b->area && a->metric == b->metric && a->level == b->level &&
           a->flags == b->flags && a->ignored == b->ignored;
}

static size_t check_patch(const struct example *example)
{
    const struct network *patched = example->changed->network;
    if (!patched->patched_from)
        return 0;
    struct network *filed = network_build(patched->catalog, &patched->lsdb, NULL);
    size_t wrong = 0;
    for (uint32_t i = 0; i < filed->destination_count; i++) {
        struct adverts ours = network_adverts(patched, i);
        struct adverts plain = network_adverts(filed, i);
        struct adverts old = network_adverts(example->network, i);
        bool moved = old.count != plain.count;
        wrong += ours.count != plain.count;
        for (size_t j = 0; j < MIN(ours.count, plain.count); j++) {
            wrong +=
                !same_advert(&ours.items[j], &plain.items[j]) || ours.items[j].reach != plain.items[j].reach;
            moved = moved || !same_advert(&old.items[j], &plain.items[j]);
        }
        wrong += moved && !adverts_may_differ(example->network, patched, i);
    }
    ck_assert_msg(wrong == 0, "seed %u", (unsigned)example->seed);
    network_free(filed);
    return 1;
}

START_TEST(patched_advertisements_equal_those_filed_anew)
{
    ck_assert_uint_gt(for_examples(check_patch), 100);
}
END_TEST

static void assert_same_lsps(const struct random_network *made, const char *changes)
{
    struct scenario scenario = {0};
    struct changed *changed = apply_text(made->model, &scenario, changes);
    ck_assert_msg(changed && changed->settled && changed->moved_leaks.count == 0, "%s", changes);
    for (size_t i = 0; i < made->model->network->lsdb.lsps.count; i++) {
        if (changed->network->lsdb.lsps.items[i] != made->model->network->lsdb.lsps.items[i])
            ck_abort_msg("%s: an LSP differs", changes);
    }
    changed_free(changed);
    scenario_free(&scenario);
}

static void check_link_inverses(struct random_network *made, const struct link *link)
{
    struct arena *arena = &made->arena;
    const struct link_end *end = link->ends.items;
    const char *words = link_words(made->model->links, NULL, link, end->router, arena);
    int names = (int)strcspn(words, " ") + 1;
    names += (int)strcspn(words + names, " ");
    assert_same_lsps(made, arena_printf(arena, "reverse-metric %.*s 500%s; reverse-metric %.*s 0%s", names,
                                        words, words + names, names, words, words + names));
    bool one_metric = end->entries.count > 0;
    FOR_EACH (const struct link_entry, own, end->entries)
        one_metric &= own->entry->metric == end->entries.items->entry->metric;
    /* With no entry at the far end, nothing shows which subnet is the link's. */
    if (one_metric && (link->lan || end[1].entries.count > 0) && !link->guessed)
        assert_same_lsps(made,
                         arena_printf(arena, "metric %.*s 7%s; metric %.*s %u%s", names, words, words + names,
                                      names, words, end->entries.items->entry->metric, words + names));
}

START_TEST(no_change_and_a_change_with_its_inverse_move_nothing)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct random_network made;
        random_network_make(&made, seed);
        const struct network *network = made.model->network;
        uint32_t router = (uint32_t)(seed % network->router_count);
        const char *name = node_name(network, router);
        assert_same_lsps(&made, "");
        assert_same_lsps(&made, arena_printf(&made.arena,
                                             "announce %s " SPARE_PREFIX " 5; withdraw %s " SPARE_PREFIX,
                                             name, name));
        if (made.model->links->all.count > 0)
            check_link_inverses(&made, &made.model->links->all.items[seed % made.model->links->all.count]);
        bool overloaded = false;
        FOR_EACH (const struct graph, graph, network->graphs)
            overloaded |= !carries_transit(graph, router);
        if (!overloaded)
            assert_same_lsps(&made, arena_printf(&made.arena, "overload %s; overload %s off", name, name));
        random_network_free(&made);
    }
}
END_TEST

int main(void)
{
    const TTest *tests[] = {the_routes_that_differ_are_those_of_whole_tables,
                            microloops_equal_a_brute_force_search,
                            losses_equal_a_walk_of_everything,
                            every_leak_follows_its_source_afterwards,
                            patched_advertisements_equal_those_filed_anew,
                            router_pairs_equal_a_count_from_whole_tables,
                            no_change_and_a_change_with_its_inverse_move_nothing};
    return run_suite("whatif", tests, LENGTH(tests));
}
