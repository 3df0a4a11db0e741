/*
 * Failures are taken a batch at a time. Each one's network is built; then each router computes its trees
 * once, and holds them against the whole batch; then what each failure's routes point to is walked.
 */
#include "whatif/sweep.h"

#include <inttypes.h>

#include "audit/reach.h"
#include "whatif/loss.h"

#define BATCH_BYTES (144U << 20)
#define SMALLEST_BATCH 4
#define LARGEST_BATCH 128

/* What one thread saw of one failure. */
struct tally {
    const struct trial *trial;
    uint64_t routes_changed;
    uint64_t routes_lost;
    struct growth growth;
    struct loss_marks marks;
};

struct trial {
    struct sweep_row *row;
    struct changed *changed; /* NULL if it could not be applied */
    struct delta delta;
    struct error error;
};

struct run {
    struct sweep *sweep;
    struct change_options one_thread;
    unsigned jobs;
    struct reference reference;
    struct suspects suspects;
    struct broken_reaches broken; /* before any failure */
    struct comparer *comparers;
    size_t size; /* of the batch in hand */
    struct trial *trials;
    struct tally *tallies; /* by worker, then trial */
};

void sweep_row_changes(const struct sweep *sweep, const struct sweep_row *row, struct change_list *changes)
{
    size_t start = changes->count;
    for (size_t i = 0; i < LENGTH(row->failures) && row->failures[i] != NONE; i++) {
        const struct failure *failure = &sweep->failures->all.items[row->failures[i]];
        size_t end = changes->count;
        for (uint32_t j = 0; j < failure->change_count; j++) {
            const struct change *change = &sweep->failures->scenario.changes.items[failure->first_change + j];
            size_t known = start;
            while (known < end && strcmp(changes->items[known].text, change->text) != 0)
                known++;
            if (known == end)
                VEC_PUSH(*changes, *change);
        }
    }
}

static void start_trial(void *context, unsigned worker, size_t index)
{
    (void)worker;
    struct run *run = context;
    struct trial *trial = &run->trials[index];
    struct change_list changes = {0};
    FOR_EACH (const struct change, change, run->sweep->scenario->changes)
        VEC_PUSH(changes, *change);
    sweep_row_changes(run->sweep, trial->row, &changes);
    trial->changed =
        model_apply(run->sweep->model, changes.items, changes.count, &run->one_thread, &trial->error);
    if (trial->changed)
        delta_build(&trial->delta, &run->reference, &trial->changed->routing);
    VEC_FREE(changes);
}

/* Ties go to the lowest router and destination, so that the thread count does not show. */
static void note_growth(struct growth *worst, struct growth growth)
{
    if (growth.by > worst->by || (growth.by == worst->by && (growth.router < worst->router ||
                                                             (growth.router == worst->router &&
                                                              growth.destination < worst->destination))))
        *worst = growth;
}

static void count_difference(void *context, struct comparer *comparer, uint32_t destination,
                             unsigned differences)
{
    struct tally *tally = context;
    const struct changed *changed = tally->trial->changed;
    uint32_t router = comparer->before.vantage.router;
    tally->routes_changed++;
    if (!node_exists(changed->network, router))
        return;
    marks_add(&tally->marks, comparer, destination, differences);
    if (differences & DIFFERS_LOST)
        tally->routes_lost += !SORTED_HAS(changed->withdrawn, destination);
    const struct candidate *old = &comparer->before.route.best;
    const struct candidate *new = &comparer->after.route.best;
    if ((differences & DIFFERS_METRIC) && new->metric > old->metric &&
        !SORTED_HAS(changed->withdrawn, destination))
        note_growth(&tally->growth, (struct growth){new->metric - old->metric, router, destination});
}

static void compare_router(void *context, unsigned worker, size_t router)
{
    struct run *run = context;
    comparer_move(&run->comparers[worker], (uint32_t)router);
    for (size_t i = 0; i < run->size; i++)
        comparer_run(&run->comparers[worker], &run->trials[i].delta, count_difference,
                     &run->tallies[worker * run->size + i]);
}

static uint32_t count_new_loops(const struct run *run, const struct trial *trial,
                                const struct suspects *suspects, const struct loss_marks *marks)
{
    if (suspects->count == 0)
        return 0;
    uint32_t loops = 0;
    struct forwarding before = forwarding_new(run->sweep->before);
    struct forwarding after = forwarding_new(&trial->changed->routing);
    FOR_EACH (const struct suspect, suspect, *suspects) {
        if (!marks_touch(marks, trial->changed->network, suspect->destination))
            continue;
        walk_suspect(&after, *suspect);
        if (after.loop.count > 0)
            walk_suspect(&before, *suspect);
        loops += after.loop.count > 0 && before.loop.count == 0;
    }
    forwarding_free(&before);
    forwarding_free(&after);
    return loops;
}

static int compare_broken(const void *left, const void *right)
{
    const struct broken_reach *a = left;
    const struct broken_reach *b = right;
    return a->statement != b->statement ? ORDER(a->statement, b->statement) : ORDER(a->from, b->from);
}

/* That a destination goes with its own router is no weakness of the paths to it. */
static uint32_t count_broken_reach(const struct run *run, const struct trial *trial)
{
    struct broken_reaches broken = {0};
    const struct statement *counted = NULL;
    uint32_t count = 0;
    policy_broken_reach(&trial->changed->routing, &broken);
    FOR_EACH (const struct broken_reach, item, broken) {
        size_t at = LOWER_BOUND(run->broken, item, compare_broken);
        bool old = at < run->broken.count && compare_broken(item, &run->broken.items[at]) == 0;
        if (!old && !item->gone && item->statement != counted) {
            counted = item->statement;
            count++;
        }
    }
    VEC_FREE(broken);
    return count;
}

static void walk_trial(const struct run *run, const struct trial *trial, const struct loss_marks *marks)
{
    const struct changed *changed = trial->changed;
    struct sweep_row *row = trial->row;
    struct suspects suspects = {0};
    struct losses losses;
    struct destinations rerouted = marks_changed(marks, changed->network);
    update_loop_suspects(&changed->routing, &run->suspects, &rerouted, &run->one_thread.work, &suspects);
    VEC_FREE(rerouted);
    losses_find(&losses,
                &(struct loss_query){run->sweep->before,
                                     &changed->routing,
                                     marks,
                                     {&run->suspects, &suspects},
                                     &changed->withdrawn,
                                     NULL,
                                     NULL},
                &run->one_thread.work);
    row->destinations_lost = (uint32_t)losses.counts[false];
    if (row->destinations_lost > 0) {
        row->lost_example = losses.groups.items->destinations.items[0];
        row->lost_router = losses.groups.items->routers.items[0];
    }
    row->loops = count_new_loops(run, trial, &suspects, marks);
    row->reach_broken = count_broken_reach(run, trial);
    row->settled = changed->settled;
    losses_free(&losses);
    VEC_FREE(suspects);
}

static void finish_trial(void *context, unsigned worker, size_t index)
{
    (void)worker;
    struct run *run = context;
    struct trial *trial = &run->trials[index];
    struct loss_marks marks = {0};
    for (unsigned i = 0; i < run->jobs; i++) {
        struct tally *tally = &run->tallies[i * run->size + index];
        trial->row->routes_changed += tally->routes_changed;
        trial->row->routes_lost += tally->routes_lost;
        note_growth(&trial->row->growth, tally->growth);
        marks_merge(&marks, &tally->marks, trial->changed->network);
    }
    walk_trial(run, trial, &marks);
    marks_free(&marks);
}

static void free_trial(void *context, unsigned worker, size_t index)
{
    (void)worker;
    struct run *run = context;
    for (unsigned i = 0; i < run->jobs; i++)
        marks_free(&run->tallies[i * run->size + index].marks);
    delta_free(&run->trials[index].delta);
    changed_free(run->trials[index].changed);
}

static bool run_batch(struct run *run, struct sweep_row *rows, const struct work *work, struct error *error)
{
    for (size_t i = 0; i < run->size; i++) {
        run->trials[i] = (struct trial){.row = &rows[i]};
        for (unsigned worker = 0; worker < run->jobs; worker++)
            run->tallies[worker * run->size + i] = (struct tally){.trial = &run->trials[i]};
    }
    parallel_for(work, run->size, start_trial, run);
    bool ok = !work_stopped(work) || FAIL(error, "interrupted");
    for (size_t i = 0; ok && i < run->size; i++)
        ok = run->trials[i].changed || FAIL(error, "%s", run->trials[i].error.message);
    if (ok) {
        parallel_for(work, run->reference.routing.network->router_count, compare_router, run);
        parallel_for(work, run->size, finish_trial, run);
    }
    parallel_for(&(struct work){.jobs = work->jobs}, run->size, free_trial, run);
    return ok;
}

static bool list_rows(struct sweep *sweep, const struct sweep_options *options, struct error *error)
{
    uint64_t count = sweep->failures->all.count;
    sweep->total = options->depth == 1 ? count : count * (count - (count > 0)) / 2;
    if (sweep->total / options->shards > MOST_SWEPT)
        return FAIL(error,
                    "that is %" PRIu64 " failures, and one run takes at most %d; split it with --shard, or "
                    "narrow it with --level or --area",
                    sweep->total, MOST_SWEPT);
    uint64_t position = 0;
    for (uint32_t first = 0; first < count; first++) {
        uint64_t partners = options->depth == 1 ? 1 : count - first - 1;
        uint64_t skipped = (options->shard + options->shards - position % options->shards) % options->shards;
        for (uint64_t i = skipped; i < partners; i += options->shards)
            VEC_PUSH(
                sweep->rows,
                (struct sweep_row){.failures = {first, options->depth == 1 ? NONE : first + 1 + (uint32_t)i},
                                   .lost_example = NONE});
        position += partners;
    }
    return true;
}

static int compare_harm(const void *left, const void *right)
{
    const struct sweep_row *a = left;
    const struct sweep_row *b = right;
    const uint64_t keys[][2] = {
        {b->destinations_lost, a->destinations_lost},
        {b->loops + !b->settled, a->loops + !a->settled},
        {b->reach_broken, a->reach_broken},
        {b->routes_lost, a->routes_lost},
        {b->routes_changed, a->routes_changed},
        {b->growth.by, a->growth.by},
        {a->failures[0], b->failures[0]},
        {a->failures[1], b->failures[1]},
    };
    size_t i = 0;
    while (i + 1 < LENGTH(keys) && keys[i][0] == keys[i][1])
        i++;
    return ORDER(keys[i][0], keys[i][1]);
}

bool sweep_run(struct sweep *sweep, const struct sweep_options *options, struct error *error)
{
    const struct work *work = &options->changes.work;
    size_t batch = MIN(
        MAX(BATCH_BYTES / (sweep->before->network->arena.total + 1), MAX(SMALLEST_BATCH, work_jobs(work))),
        LARGEST_BATCH);
    if (!list_rows(sweep, options, error))
        return false;
    struct run run = {.sweep = sweep,
                      .one_thread = {options->changes.rules, {.stop = work->stop}},
                      .jobs = work_jobs(work),
                      .comparers = NEW_ARRAY(struct comparer, work_jobs(work)),
                      .trials = NEW_ARRAY(struct trial, batch),
                      .tallies = NEW_ARRAY(struct tally, batch * work_jobs(work))};
    reference_build(&run.reference, sweep->before);
    find_suspects(sweep->before, work, &run.suspects);
    add_uneven_suspects(sweep->before, work, &run.suspects);
    policy_broken_reach(sweep->before, &run.broken);
    SORT(run.broken, compare_broken);
    for (unsigned i = 0; i < run.jobs; i++)
        run.comparers[i] = comparer_new(&run.reference);

    bool ok = true;
    for (size_t done = 0; ok && done < sweep->rows.count; done += run.size) {
        run.size = MIN(batch, sweep->rows.count - done);
        ok = run_batch(&run, sweep->rows.items + done, work, error);
        if (work->progress)
            work->progress(ok ? done + run.size : sweep->rows.count, sweep->rows.count);
    }
    SORT(sweep->rows, compare_harm);

    for (unsigned i = 0; i < run.jobs; i++)
        comparer_free(&run.comparers[i]);
    reference_free(&run.reference);
    VEC_FREE(run.suspects);
    VEC_FREE(run.broken);
    free(run.comparers);
    free(run.trials);
    free(run.tallies);
    return ok;
}

void sweep_free(struct sweep *sweep)
{
    VEC_FREE(sweep->rows);
}
