/*
 * A change does not stop at the level border: border routers advertise what they compute. So their leaks and
 * attached bits are derived again, in rounds, from the state that the network is in, until nothing moves.
 */
#include "topo/describe.h"
#include "whatif/leaker_round.h"

/* Routers that act in step can undo each other for ever, where real ones would not; so later they take turns.
 */
#define ROUNDS_IN_STEP 12
#define ROUNDS_IN_TURN 60

struct run {
    struct applier *applier;
    const struct leaker *leakers;
    size_t count;
    struct round *rounds;
    struct deriver *derivers;
};

static void run_leaker(void *context, unsigned worker, size_t index)
{
    struct run *run = context;
    leaker_round(&run->derivers[worker], &run->leakers[index], &run->rounds[index]);
}

static void run_round(struct run *run, const struct network *first, const struct network *current)
{
    const struct work *work = &run->applier->options->work;
    const struct model *model = run->applier->model;
    if (run->count == 0)
        return;
    struct delta delta;
    delta_build(&delta, &model->reference, &(struct routing){current, model->policy});
    for (unsigned i = 0; i < work_jobs(work); i++)
        run->derivers[i] = (struct deriver){.applier = run->applier,
                                            .first = first,
                                            .delta = &delta,
                                            .comparer = comparer_new(&model->reference),
                                            .direct = vantage_by_router(&delta.routing)};
    parallel_for(work, run->count, run_leaker, run);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        comparer_free(&run->derivers[i].comparer);
        vantage_free(&run->derivers[i].direct);
        route_free(&run->derivers[i].source);
        VEC_FREE(run->derivers[i].due);
    }
    delta_free(&delta);
}

static void flip_attached(struct lsp *zero, uint16_t topology, bool attached)
{
    if (topology == TOPOLOGY_STANDARD)
        zero->attached = attached;
    FOR_EACH (struct lsp_topology, listed, zero->topologies) {
        if (listed->id == topology && topology != TOPOLOGY_STANDARD)
            listed->attached = attached;
    }
}

/* Returns whether anything moved. */
static bool commit_round(struct draft *draft, const struct network *current, const struct leaker *leaker,
                         const struct round *round)
{
    FOR_EACH (const struct update, update, round->updates) {
        const struct lsp *const *lsp = derivation_lsp(draft->base, leaker, update->derivation);
        struct reach *reach = &draft_edit(draft, lsp)->lsp.prefixes.items[update->derivation->entry];
        reach->tlv =
            update->metric == NONE ? TLV_REMOVED : (*lsp)->prefixes.items[update->derivation->entry].tlv;
        if (update->metric != NONE)
            reach_set_metric(reach, update->metric);
    }
    for (unsigned level = 1; round->new_leaks_differ && level <= 2; level++) {
        struct reaches *leaks = &draft_edit(draft, zero_of(draft->base, leaker->router, level))->new_leaks;
        leaks->count = 0;
        FOR_EACH (const struct reach, leak, round->new_leaks[level - 1])
            VEC_PUSH(*leaks, *leak);
    }
    FOR_EACH (const uint32_t, index, round->flips) {
        const struct graph *graph = network_graph(current, *index, 1);
        flip_attached(&draft_edit(draft, zero_of(draft->base, leaker->router, 1))->lsp, graph->topology,
                      !(graph->flags[leaker->router] & VERTEX_ATTACHED));
    }
    return round->updates.count > 0 || round->new_leaks_differ || round->flips.count > 0;
}

/* In turn, only the next router after `*turn` that has something to do moves. */
static bool commit(struct run *run, const struct network *current, size_t *turn)
{
    bool moved = false;
    for (size_t i = 0; i < run->count && !(turn && moved); i++) {
        size_t index = turn ? ++*turn % run->count : i;
        moved |= commit_round(&run->applier->draft, current, &run->leakers[index], &run->rounds[index]);
    }
    return moved;
}

static void add_moved(struct applier *applier, struct moved_leak leak)
{
    const struct policy *policy = applier->model->policy;
    enum direction direction = leak.level == 2 ? LEAK_UP : LEAK_DOWN;
    leak.stated =
        leak_filter(applier, leak.router, leak.level, leak.destination) ||
        policy_find(policy, applier->base,
                    (struct policy_query){STATEMENT_LEAKS, direction, leak.router, leak.destination}) ||
        policy_owns(policy, applier->base, leak.router, leak.destination, leak.level);
    if (leak.before != leak.after && draft_in_level(&applier->draft, leak.router, leak.level))
        VEC_PUSH(applier->result->moved_leaks, leak);
}

static void note_leaks(struct applier *applier, const struct leaker *leaker, const struct round *round)
{
    const struct network *base = applier->base;
    FOR_EACH (const struct derivation, derivation, leaker->derivations) {
        const struct lsp *const *lsp = derivation_lsp(base, leaker, derivation);
        if (draft_peek(&applier->draft, lsp) == *lsp)
            continue;
        const struct reach *now = &draft_peek(&applier->draft, lsp)->prefixes.items[derivation->entry];
        uint32_t before = (*lsp)->prefixes.items[derivation->entry].metric;
        uint32_t after = now->tlv == TLV_REMOVED ? NONE : now->metric;
        if (before != after &&
            (is_derived(derivation) ||
             leak_filter(applier, leaker->router, derivation->level, derivation->destination)))
            add_moved(applier, (struct moved_leak){leaker->router, derivation->destination, before, after,
                                                   derivation->level, false});
    }
    for (uint8_t level = 1; level <= 2; level++) {
        FOR_EACH (const struct reach, leak, round->new_leaks[level - 1]) {
            uint32_t destination = catalog_destination(base->catalog, leak->topology, &leak->prefix);
            add_moved(applier,
                      (struct moved_leak){leaker->router, destination, NONE, leak->metric, level, false});
        }
    }
}

static void note_assumptions(struct applier *applier, const struct leaker *leaker)
{
    const struct network *base = applier->base;
    struct notes *notes = &applier->result->assumptions;
    const char *name = node_label(base, leaker->router);
    for (uint32_t i = 0; i < base->catalog->topologies.count; i++) {
        uint8_t before = network_graph(base, i, 1)->flags[leaker->router];
        uint8_t after = network_graph(applier->result->network, i, 1)->flags[leaker->router];
        if (after && ((before ^ after) & VERTEX_ATTACHED))
            notes_add(notes, "%s %s its attached bit in topology %u (inferred)", name,
                      after & VERTEX_ATTACHED ? "sets" : "clears", base->catalog->topologies.items[i]);
    }
    size_t held = 0;
    FOR_EACH (const struct derivation, derivation, leaker->derivations)
        held += derivation->kind == HELD_LEAK || derivation->kind == HELD_LOOKALIKE;
    if (held > 0 && router_is_border(base, leaker->router))
        notes_add(
            notes,
            "%s has %zu advertisement%s that may be leaked, but cannot be derived from a route that it uses; "
            "they stay as they are, unless a policy's 'leaks' states them",
            name, held, plural(held));
    size_t held_back = leaker->held_back[LEAK_UP].count + leaker->held_back[LEAK_DOWN].count;
    if (held_back > 0)
        notes_add(
            notes,
            "%s does not advertise %zu prefix%s that the policy says it leaks or summarises; that stays so",
            name, held_back, held_back == 1 ? "" : "es");
}

static int compare_moved(const void *left, const void *right)
{
    const struct moved_leak *a = left;
    const struct moved_leak *b = right;
    if (a->router != b->router)
        return ORDER(a->router, b->router);
    return a->destination != b->destination ? ORDER(a->destination, b->destination)
                                            : ORDER(a->level, b->level);
}

static void finish(struct run *run)
{
    struct changed *result = run->applier->result;
    for (size_t i = 0; i < run->count; i++) {
        struct round *round = &run->rounds[i];
        note_leaks(run->applier, &run->leakers[i], round);
        note_assumptions(run->applier, &run->leakers[i]);
        VEC_FREE(round->updates);
        VEC_FREE(round->new_leaks[0]);
        VEC_FREE(round->new_leaks[1]);
        VEC_FREE(round->flips);
    }
    SORT_UNIQUE(result->moved_leaks, compare_moved);
    if (!result->settled)
        notes_add(&result->assumptions,
                  "the leaks do not settle: border routers keep feeding each other; "
                  "the routes shown are those after %d rounds",
                  ROUNDS_IN_STEP + ROUNDS_IN_TURN);
    free(run->rounds);
    free(run->derivers);
}

void derive_again(struct applier *applier)
{
    const struct work *work = &applier->options->work;
    const struct inference *inference = applier->model->inference;
    struct run run = {applier, inference->leakers.items, inference->leakers.count,
                      NEW_ARRAY(struct round, inference->leakers.count),
                      NEW_ARRAY(struct deriver, work_jobs(work))};
    SORT(applier->dropped, compare_u64);
    struct network *first = draft_build(&applier->draft);
    struct network *current = first;
    size_t turn = 0;
    for (unsigned round = 0; round < ROUNDS_IN_STEP + ROUNDS_IN_TURN && !work_stopped(work); round++) {
        run_round(&run, first, current);
        applier->result->settled = !commit(&run, current, round < ROUNDS_IN_STEP ? NULL : &turn);
        if (applier->result->settled)
            break;
        if (current != first)
            network_free(current);
        current = draft_build(&applier->draft);
    }
    if (current != first)
        network_free(first);
    applier->result->network = current;
    finish(&run);
}
