/* Sweeps of random networks: each row against a comparison of that one failure, with its whole audits. */
#include "whatif/sweep.h"
#include "support/random_network.h"
#include "support/suite.h"
#include "whatif/impact.h"

#define SEEDS 150

struct seen {
    size_t losses;
    size_t loops;
};

static void check_row(const struct sweep *sweep, const struct sweep_row *row, uint64_t seed,
                      struct seen *seen)
{
    struct change_list changes = {0};
    struct error error;
    struct impact impact;
    FOR_EACH (const struct change, change, sweep->scenario->changes)
        VEC_PUSH(changes, *change);
    sweep_row_changes(sweep, row, &changes);
    struct changed *changed =
        model_apply(sweep->model, changes.items, changes.count, &(struct change_options){0}, &error);
    ck_assert_ptr_nonnull(changed);
    impact_build(&impact, sweep->before, &changed->routing, &(struct focus){.router = NONE},
                 &changed->withdrawn, &(struct work){0});
    size_t loops = impact_new_findings(&impact, RULE_FORWARDING_LOOP);
    ck_assert_msg(row->routes_changed == impact.routes &&
                      row->destinations_lost == impact.losses.counts[false] && row->loops == loops,
                  "seed %u, row %u: %u lost and %u loops, not %zu and %zu", (unsigned)seed, row->failures[0],
                  row->destinations_lost, row->loops, impact.losses.counts[false], loops);
    seen->losses += row->destinations_lost;
    seen->loops += loops;
    impact_free(&impact);
    changed_free(changed);
    VEC_FREE(changes);
}

static void check_sweep(uint64_t seed, struct seen *seen)
{
    struct random_network made;
    struct scenario scenario = {0};
    struct failures failures;
    struct error error;
    random_network_make(&made, seed);
    struct changed *first =
        seed % 3 ? random_changes(&made, &scenario, seed % 3) : apply_text(made.model, &scenario, "");
    struct sweep sweep = {
        .model = made.model, .scenario = &scenario, .before = &first->routing, .failures = &failures};
    ck_assert(failures_list(&failures, seed % 2 ? FAIL_ROUTERS : FAIL_LINKS, made.model, first,
                            &(struct scope){0}, &error));
    ck_assert_msg(sweep_run(&sweep, &(struct sweep_options){.depth = 1, .shards = 1}, &error), "seed %u: %s",
                  (unsigned)seed, error.message);
    FOR_EACH (const struct sweep_row, row, sweep.rows)
        check_row(&sweep, row, seed, seen);
    sweep_free(&sweep);
    failures_free(&failures);
    changed_free(first);
    scenario_free(&scenario);
    random_network_free(&made);
}

START_TEST(each_row_equals_a_comparison_of_its_own)
{
    struct seen seen = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        check_sweep(seed, &seen);
    ck_assert_uint_gt(seen.losses, 1000);
    ck_assert_uint_gt(seen.loops, 10);
}
END_TEST

int main(void)
{
    const TTest *tests[] = {each_row_equals_a_comparison_of_its_own};
    return run_suite("sweep", tests, LENGTH(tests));
}
