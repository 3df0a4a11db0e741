/* What one router derives from the network as it stands. */
#include "whatif/leaker_round.h"

/* Sorting one destination in so many is quicker than passing over them all. */
#define FEW 32

static enum direction direction_into(unsigned level)
{
    return level == 2 ? LEAK_UP : LEAK_DOWN;
}

const struct change *leak_filter(const struct applier *applier, uint32_t router, unsigned level,
                                 uint32_t destination)
{
    const struct destination *wanted = destination_at(applier->base, destination);
    for (size_t i = applier->leak_filters.count; i-- > 0;) {
        const struct change *change = applier->leak_filters.items[i].change;
        if (applier->leak_filters.items[i].router == router && change->direction == direction_into(level) &&
            scope_has_topology(&change->scope, wanted->topology) &&
            range_holds(&change->range, &wanted->prefix))
            return change;
    }
    return NULL;
}

static bool is_dropped(const struct applier *applier, const struct derivation *derivation)
{
    uint64_t key = (uintptr_t)derivation;
    size_t at = LOWER_BOUND(applier->dropped, &key, compare_u64);
    return at < applier->dropped.count && applier->dropped.items[at] == key;
}

/* NONE if the advertisement should not be there. */
static uint32_t derived_metric(struct deriver *deriver, const struct derivation *derivation,
                               const struct reach *original, const struct reach *current)
{
    struct vantage *vantage = deriver->vantage;
    const struct change *filter =
        leak_filter(deriver->applier, vantage->router, derivation->level, derivation->destination);
    if (filter && filter->kind == CHANGE_NO_LEAK &&
        (derivation->kind != HELD_LOOKALIKE || !filter->range.longer))
        return NONE;
    if (!is_derived(derivation))
        return current->metric;
    if (derivation->kind == DERIVED_SUMMARY)
        return has_route_within(vantage, derivation->destination, SUMMARISED) ? current->metric : NONE;
    if (!leak_source(vantage, derivation->destination, direction_into(derivation->level), &deriver->source))
        return NONE;
    if (derivation->kind == DERIVED_FIXED)
        return current->metric;
    return leaked_metric(deriver->source.best.metric, tlv_is_narrow(original->tlv));
}

static void check_derivation(struct deriver *deriver, const struct leaker *leaker,
                             const struct derivation *derivation, struct round *round)
{
    const struct applier *applier = deriver->applier;
    /* One that has moved is itself a difference from the unchanged network, so it is looked at again. */
    if (!comparer_may_differ(&deriver->comparer, derivation->destination) &&
        derivation->kind != DERIVED_SUMMARY)
        return;
    const struct lsp *const *lsp = derivation_lsp(applier->base, leaker, derivation);
    const struct reach *current = &draft_peek(&applier->draft, lsp)->prefixes.items[derivation->entry];
    uint32_t metric =
        derived_metric(deriver, derivation, &(*lsp)->prefixes.items[derivation->entry], current);
    if (metric != (current->tlv == TLV_REMOVED ? NONE : current->metric))
        VEC_PUSH(round->updates, (struct update){derivation, metric});
}

/* A leak keeps TLV 128 or 130 and the metric type (RFC 5302 2.2, 3.1), and sets the R flag (RFC 7794 2.1). */
static struct reach leak_of(const struct deriver *deriver, unsigned level)
{
    const struct advert *source = deriver->source.best.advert;
    struct reach leak = {.prefix = source->reach->prefix,
                         .topology = source->reach->topology,
                         .metric = deriver->source.best.metric};
    leak.flags = source->reach->flags & (REACH_EXTERNAL | REACH_EXTERNAL_METRIC);
    leak.prefix_flags = source->reach->prefix_flags | PREFIX_FLAG_R;
    if (level == 1)
        leak.flags |= REACH_DOWN;
    else if (source->flags & ADVERT_DOWN)
        leak.flags |= REACH_LEGACY_LEAK;
    return leak;
}

static const struct statement *stated(const struct vantage *vantage, const struct leaker *leaker,
                                      enum statement_kind kind, enum direction direction,
                                      uint32_t destination)
{
    if (SORTED_HAS(leaker->held_back[direction], destination))
        return NULL;
    return policy_find(vantage->policy, vantage->network,
                       (struct policy_query){kind, direction, leaker->router, destination});
}

static bool leaks_up_unasked(struct deriver *deriver, const struct leaker *leaker, uint32_t destination)
{
    struct vantage *vantage = deriver->vantage;
    bool legacy = vantage->network->nodes[leaker->router].legacy;
    if ((!leaker->leaks_all_up && !legacy) || !leak_source(vantage, destination, LEAK_UP, &deriver->source))
        return false;
    if (deriver->source.best.advert->flags & ADVERT_DOWN)
        return true;
    return leaker->leaks_all_up &&
           !policy_summarises(vantage->policy, vantage->network, leaker->router, destination) &&
           !policy_states_leaks(vantage->policy, vantage->network, leaker->router, LEAK_UP,
                                destination_at(vantage->network, destination)->topology);
}

/* A new summary takes the lowest metric within it, as most routers do. */
static bool find_summary(struct deriver *deriver, uint32_t destination, struct reach *summary)
{
    const struct destination *wanted = destination_at(deriver->vantage->network, destination);
    *summary = (struct reach){.prefix = wanted->prefix, .topology = wanted->topology, .metric = NONE};
    for (uint32_t within = destination + 1; within < wanted->end; within++) {
        if (route_best(deriver->vantage, within, SUMMARISED, &deriver->source))
            summary->metric = MIN(summary->metric, deriver->source.best.metric);
    }
    return summary->metric != NONE;
}

static bool find_new_leak(struct deriver *deriver, const struct leaker *leaker, unsigned level,
                          uint32_t destination, struct reach *leak)
{
    struct vantage *vantage = deriver->vantage;
    enum direction direction = direction_into(level);
    const struct change *filter = leak_filter(deriver->applier, leaker->router, level, destination);
    if (filter && filter->kind == CHANGE_NO_LEAK)
        return false;
    if (level == 2 && stated(vantage, leaker, STATEMENT_SUMMARY, direction, destination))
        return find_summary(deriver, destination, leak);

    const struct statement *statement = stated(vantage, leaker, STATEMENT_LEAKS, direction, destination);
    if (statement && level == 2 &&
        policy_summarises(vantage->policy, vantage->network, leaker->router, destination))
        statement = NULL;
    if (filter || statement ? !configured_source(vantage, destination, direction, &deriver->source)
                            : level == 1 || !leaks_up_unasked(deriver, leaker, destination))
        return false;
    *leak = leak_of(deriver, level);
    if (statement && statement->has_metric)
        leak->metric = statement->metric;
    return true;
}

static bool has_filter(const struct applier *applier, uint32_t router)
{
    FOR_EACH (const struct setting, filter, applier->leak_filters) {
        if (filter->router == router)
            return true;
    }
    return false;
}

static bool may_leak_anew(const struct deriver *deriver, const struct leaker *leaker, unsigned level)
{
    const struct policy *policy = deriver->applier->model->policy;
    return policy_has(policy, STATEMENT_LEAKS) || policy_has(policy, STATEMENT_SUMMARY) ||
           has_filter(deriver->applier, leaker->router) ||
           (level == 2 && (leaker->leaks_all_up || deriver->first->nodes[leaker->router].legacy));
}

/* A policy's summary turns on the prefixes within it, too. */
static void list_due(struct deriver *deriver)
{
    const struct comparer *comparer = &deriver->comparer;
    const struct network *network = deriver->first;
    bool summaries = policy_has(deriver->vantage->policy, STATEMENT_SUMMARY);
    deriver->due.count = 0;
    if (!comparer->everything && !summaries && comparer->pending.count < network->destination_count / FEW) {
        FOR_EACH (const uint32_t, destination, comparer->pending)
            VEC_PUSH(deriver->due, *destination);
        SORT(deriver->due, compare_u32);
        return;
    }
    for (uint32_t i = 0; i < network->destination_count; i++) {
        if (comparer_may_differ(comparer, i) || (summaries && destination_at(network, i)->end > i + 1))
            VEC_PUSH(deriver->due, i);
    }
}

/* Returns a bit for each level in which the router has a derivation for it. */
static unsigned check_derivations(struct deriver *deriver, const struct leaker *leaker, uint32_t destination,
                                  struct round *round)
{
    struct derivations derivations = leaker_derivations(leaker, destination);
    unsigned levels = 0;
    FOR_EACH (const struct derivation, derivation, derivations) {
        if (is_dropped(deriver->applier, derivation))
            continue;
        check_derivation(deriver, leaker, derivation, round);
        levels |= 1U << derivation->level;
    }
    return levels;
}

static void check_new_leak(struct deriver *deriver, const struct leaker *leaker, unsigned level,
                           uint32_t destination, struct round *round)
{
    struct reach leak;
    if (destination_graph(deriver->vantage->network, destination, level)->flags[leaker->router] &&
        find_new_leak(deriver, leaker, level, destination, &leak) &&
        !advertises_at_all(deriver->first, destination, leaker->router, level))
        add_in_style(&round->new_leaks[level - 1], leaker->styles[level - 1], leak);
}

/* Nothing was due in the unchanged network, so only what can differ from that is looked at. */
static void check_leaks(struct deriver *deriver, const struct leaker *leaker, struct round *round)
{
    bool border = router_is_border(deriver->vantage->network, leaker->router);
    bool may_leak[] = {border && may_leak_anew(deriver, leaker, 1),
                       border && may_leak_anew(deriver, leaker, 2)};
    list_due(deriver);
    FOR_EACH (const uint32_t, destination, deriver->due) {
        unsigned derived = check_derivations(deriver, leaker, *destination, round);
        for (unsigned level = 1; level <= 2; level++) {
            if (may_leak[level - 1] && !(derived >> level & 1))
                check_new_leak(deriver, leaker, level, *destination, round);
        }
    }
}

static bool new_leaks_differ(const struct draft *draft, uint32_t router, unsigned level,
                             const struct reaches *leaks)
{
    const struct edit *edit =
        draft->edits[zero_of(draft->base, router, level) - draft->base->lsdb.lsps.items];
    bool differ = leaks->count != (edit ? edit->new_leaks.count : 0);
    for (size_t i = 0; edit && !differ && i < leaks->count; i++)
        differ = !reach_equal(&leaks->items[i], &edit->new_leaks.items[i]);
    return differ;
}

static void check_attached(struct deriver *deriver, const struct leaker *leaker, struct round *round)
{
    const struct network *network = deriver->vantage->network;
    for (uint32_t i = 0; i < network->catalog->topologies.count; i++) {
        uint8_t flags = network_graph(network, i, 1)->flags[leaker->router];
        if (flags && leaker->attached_follows[i] &&
            !(flags & VERTEX_ATTACHED) == vantage_reaches_other_area(deriver->vantage, i))
            VEC_PUSH(round->flips, i);
    }
}

static void check_router(struct deriver *deriver, const struct leaker *leaker, struct round *round)
{
    deriver->vantage = &deriver->comparer.after.vantage;
    comparer_move(&deriver->comparer, leaker->router);
    comparer_enter(&deriver->comparer, deriver->delta);
    deriver->comparer.everything |= has_filter(deriver->applier, leaker->router);
    check_leaks(deriver, leaker, round);
    if (router_is_border(deriver->applier->base, leaker->router)) {
        for (unsigned level = 1; level <= 2; level++)
            round->new_leaks_differ |= new_leaks_differ(&deriver->applier->draft, leaker->router, level,
                                                        &round->new_leaks[level - 1]);
        check_attached(deriver, leaker, round);
    }
    comparer_leave(&deriver->comparer, deriver->delta);
}

void leaker_round(struct deriver *deriver, const struct leaker *leaker, struct round *round)
{
    round->updates.count = round->flips.count = round->new_leaks[0].count = round->new_leaks[1].count = 0;
    round->new_leaks_differ = false;
    if (leaker->derivations.count > 0 || may_leak_anew(deriver, leaker, 1) ||
        may_leak_anew(deriver, leaker, 2)) {
        check_router(deriver, leaker, round);
    } else if (router_is_border(deriver->applier->base, leaker->router)) {
        deriver->vantage = &deriver->direct;
        deriver->direct.router = leaker->router;
        check_attached(deriver, leaker, round);
    }
}
