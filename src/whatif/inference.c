/* Infers what each border router derives, where a policy does not state it. */
#include "whatif/inference.h"

struct inferrer {
    struct vantage vantage;
    struct route source;
};

struct run {
    struct inference *inference;
    struct inferrer *inferrers;
};

#define NOT_DERIVED (-1)

static const struct statement *statement_for(const struct vantage *vantage, enum statement_kind kind,
                                             enum direction direction, uint32_t destination)
{
    return policy_find(vantage->policy, vantage->network,
                       (struct policy_query){kind, direction, vantage->router, destination});
}

static bool policy_speaks(const struct vantage *vantage, enum direction direction, uint32_t destination)
{
    return policy_states_leaks(vantage->policy, vantage->network, vantage->router, direction,
                               destination_at(vantage->network, destination)->topology);
}

/* For an advertisement whose router uses a route that it could be leaked from. */
static int kind_with_source(struct inferrer *inferrer, uint32_t destination, const struct advert *advert)
{
    struct vantage *vantage = &inferrer->vantage;
    const struct route *source = &inferrer->source;
    enum direction direction = advert->level == 2 ? LEAK_UP : LEAK_DOWN;
    const struct statement *stated = statement_for(vantage, STATEMENT_LEAKS, direction, destination);
    bool bit_hidden = (advert->reach->flags & REACH_DOWN_UNKNOWN) && !source->best.local;
    bool leaked = leak_evidence(vantage, advert, source) != EVIDENCE_NONE || (stated && bit_hidden);
    if (leaked && (stated || !policy_speaks(vantage, direction, destination)))
        return advert_follows(advert, source) && !(stated && stated->has_metric) ? DERIVED_FOLLOWING
                                                                                 : DERIVED_FIXED;
    if (leaked)
        return HELD_LEAK;
    return direction == LEAK_UP ? HELD_LOOKALIKE : NOT_DERIVED;
}

static int kind_of(struct inferrer *inferrer, uint32_t destination, const struct advert *advert)
{
    struct vantage *vantage = &inferrer->vantage;
    bool down = advert->level == 1 && (advert->flags & ADVERT_DOWN);
    if (advert->level == 2 && statement_for(vantage, STATEMENT_SUMMARY, LEAK_UP, destination))
        return has_route_within(vantage, destination, SUMMARISED) ? DERIVED_SUMMARY : NOT_DERIVED;
    if (statement_for(vantage, STATEMENT_OWN, LEAK_UP, destination))
        return NOT_DERIVED;
    if (!router_is_border(vantage->network, vantage->router))
        return down ? HELD_LEAK : NOT_DERIVED;
    int kind = NOT_DERIVED;
    if (leak_source(vantage, destination, advert->level == 2 ? LEAK_UP : LEAK_DOWN, &inferrer->source))
        kind = kind_with_source(inferrer, destination, advert);
    if (kind != NOT_DERIVED || down)
        return kind != NOT_DERIVED ? kind : HELD_LEAK;
    struct wrong_leak wrong = wrong_leak_find(vantage, destination, &inferrer->source);
    return wrong_leak_holds(wrong) && wrong.advert->level == advert->level ? HELD_LEAK : NOT_DERIVED;
}

static void infer_entry(struct inferrer *inferrer, struct leaker *leaker, const struct reach *reach,
                        struct derivation derivation)
{
    const struct network *network = inferrer->vantage.network;
    struct adverts own =
        network_own_adverts(network, derivation.destination, leaker->router, derivation.level);
    FOR_EACH (const struct advert, advert, own) {
        int kind = advert->reach == reach && !advert->ignored
                       ? kind_of(inferrer, derivation.destination, advert)
                       : NOT_DERIVED;
        derivation.kind = (uint8_t)kind;
        if (kind != NOT_DERIVED)
            VEC_PUSH(leaker->derivations, derivation);
    }
}

static int compare_derivations(const void *left, const void *right)
{
    const struct derivation *a = left;
    const struct derivation *b = right;
    if (a->destination != b->destination)
        return ORDER(a->destination, b->destination);
    if (a->level != b->level)
        return ORDER(a->level, b->level);
    return a->fragment != b->fragment ? ORDER(a->fragment, b->fragment) : ORDER(a->entry, b->entry);
}

static void infer_derivations(struct inferrer *inferrer, struct leaker *leaker)
{
    for (uint8_t level = 1; level <= 2; level++) {
        const struct presence *presence = node_presence(inferrer->vantage.network, leaker->router, level);
        for (size_t fragment = 0; fragment < presence->lsps.count; fragment++) {
            const struct lsp *lsp = presence->lsps.items[fragment];
            const uint32_t *destinations =
                lsp_destinations(inferrer->vantage.network, &presence->lsps.items[fragment]);
            for (uint32_t entry = 0; entry < lsp->prefixes.count; entry++)
                infer_entry(inferrer, leaker, &lsp->prefixes.items[entry],
                            (struct derivation){.destination = destinations[entry],
                                                .entry = entry,
                                                .fragment = (uint8_t)fragment,
                                                .level = level});
        }
    }
    SORT(leaker->derivations, compare_derivations);
}

bool configured_source(struct vantage *vantage, uint32_t destination, enum direction direction,
                       struct route *source)
{
    if (leak_source(vantage, destination, direction, source))
        return true;
    return direction == LEAK_UP && route_exists(source) && source->best.local &&
           !(source->best.advert->flags & ADVERT_DOWN);
}

static bool lacks_entry(const struct vantage *vantage, uint32_t destination, unsigned level)
{
    return !advertises_at_all(vantage->network, destination, vantage->router, level);
}

/* Whether it leaks up every L1 route that it could, and at least one. */
static bool leaks_all_up(struct inferrer *inferrer, const struct leaker *leaker)
{
    struct vantage *vantage = &inferrer->vantage;
    bool any = false;
    FOR_EACH (const struct derivation, derivation, leaker->derivations)
        any |= derivation->level == 2 && is_derived(derivation);
    for (uint32_t destination = 0; any && destination < vantage->network->destination_count; destination++) {
        if (network_level_adverts(vantage->network, destination, vantage->router, 1).count > 0 &&
            lacks_entry(vantage, destination, 2) &&
            leak_source(vantage, destination, LEAK_UP, &inferrer->source) &&
            !policy_summarises(vantage->policy, vantage->network, leaker->router, destination))
            return false;
    }
    return any;
}

/* The database outranks the policy, so that no change means no difference. */
static void find_held_back(struct inferrer *inferrer, struct leaker *leaker, enum direction direction)
{
    struct vantage *vantage = &inferrer->vantage;
    for (uint32_t destination = 0; destination < vantage->network->destination_count; destination++) {
        if (!lacks_entry(vantage, destination, level_into(direction)))
            continue;
        bool leak = statement_for(vantage, STATEMENT_LEAKS, direction, destination) &&
                    configured_source(vantage, destination, direction, &inferrer->source) &&
                    !(direction == LEAK_UP &&
                      policy_summarises(vantage->policy, vantage->network, leaker->router, destination));
        bool summary = direction == LEAK_UP &&
                       statement_for(vantage, STATEMENT_SUMMARY, LEAK_UP, destination) &&
                       has_route_within(vantage, destination, SUMMARISED);
        if (leak || summary)
            VEC_PUSH(leaker->held_back[direction], destination);
    }
}

static void infer_router(void *context, unsigned worker, size_t index)
{
    struct run *run = context;
    struct inferrer *inferrer = &run->inferrers[worker];
    struct leaker *leaker = &run->inference->leakers.items[index];
    const struct network *network = inferrer->vantage.network;
    inferrer->vantage.router = leaker->router;
    infer_derivations(inferrer, leaker);
    if (!router_is_border(network, leaker->router))
        return;
    leaker->leaks_all_up = leaks_all_up(inferrer, leaker);
    for (unsigned level = 1; level <= 2; level++)
        leaker->styles[level - 1] = router_style(network, leaker->router, level);
    if (inferrer->vantage.policy) {
        find_held_back(inferrer, leaker, LEAK_UP);
        find_held_back(inferrer, leaker, LEAK_DOWN);
    }
    for (uint32_t i = 0; i < network->catalog->topologies.count; i++) {
        uint8_t flags = network_graph(network, i, 1)->flags[leaker->router];
        leaker->attached_follows[i] =
            flags && !(flags & VERTEX_ATTACHED) == !vantage_reaches_other_area(&inferrer->vantage, i);
    }
}

static bool advertises_down(const struct network *network, uint32_t router)
{
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, 1)->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            if (reach->flags & REACH_DOWN)
                return true;
        }
    }
    return false;
}

struct inference *inference_build(const struct routing *routing, const struct work *work)
{
    struct run run = {NEW(struct inference), NEW_ARRAY(struct inferrer, work_jobs(work))};
    for (uint32_t router = 0; router < routing->network->router_count; router++) {
        if (router_is_border(routing->network, router) || advertises_down(routing->network, router))
            VEC_PUSH(run.inference->leakers, (struct leaker){.router = router});
    }
    for (unsigned i = 0; i < work_jobs(work); i++)
        run.inferrers[i].vantage = vantage_by_router(routing);
    parallel_for(work, run.inference->leakers.count, infer_router, &run);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        vantage_free(&run.inferrers[i].vantage);
        route_free(&run.inferrers[i].source);
    }
    free(run.inferrers);
    return run.inference;
}

void inference_free(struct inference *inference)
{
    if (!inference)
        return;
    FOR_EACH (struct leaker, leaker, inference->leakers) {
        VEC_FREE(leaker->derivations);
        VEC_FREE(leaker->held_back[LEAK_UP]);
        VEC_FREE(leaker->held_back[LEAK_DOWN]);
    }
    VEC_FREE(inference->leakers);
    free(inference);
}

/* A leaker starts with its router, and a derivation with its destination, so compare_u32 serves for both. */
const struct leaker *inference_leaker(const struct inference *inference, uint32_t router)
{
    size_t at = LOWER_BOUND(inference->leakers, &router, compare_u32);
    return at < inference->leakers.count && inference->leakers.items[at].router == router
               ? &inference->leakers.items[at]
               : NULL;
}

struct derivations leaker_derivations(const struct leaker *leaker, uint32_t destination)
{
    if (!leaker)
        return (struct derivations){0};
    const struct derivation *all = leaker->derivations.items;
    size_t first = LOWER_BOUND(leaker->derivations, &destination, compare_u32);
    size_t end = first;
    while (end < leaker->derivations.count && all[end].destination == destination)
        end++;
    return (struct derivations){end > first ? all + first : NULL, end - first};
}

const struct derivation *leaker_derivation(const struct leaker *leaker, uint32_t destination, unsigned level,
                                           size_t fragment, size_t entry)
{
    struct derivation key = {destination, (uint32_t)entry, (uint8_t)fragment, (uint8_t)level, 0};
    size_t at = leaker ? LOWER_BOUND(leaker->derivations, &key, compare_derivations) : 0;
    bool found = leaker && at < leaker->derivations.count &&
                 compare_derivations(&key, &leaker->derivations.items[at]) == 0;
    return found ? &leaker->derivations.items[at] : NULL;
}
