/* All that differs between two networks. */
#include "whatif/impact.h"

struct tally {
    const struct impact *impact;
    struct comparer comparer;
    struct loss_marks marks;
    struct turns turns;
    uint64_t kinds[DIFFERENCE_COUNT];
    struct route_changes *listed;
};

struct count {
    struct impact *impact;
    struct tally *tallies;
};

/* Whether the focus's prefix takes this shorter route, on either side. */
static bool carries_focus(const struct focus *focus, struct comparer *comparer, uint32_t destination)
{
    const struct network *network = comparer->before.vantage.network;
    uint32_t longest = catalog_longest_match(network->catalog, destination_at(network, destination)->topology,
                                             &focus->prefix);
    struct route route = {0};
    bool taken =
        (route_longest(&comparer->before.vantage, longest, &route) && route.destination == destination) ||
        (route_longest(&comparer->after.vantage, longest, &route) && route.destination == destination);
    route_free(&route);
    return taken;
}

static bool in_level(const struct route *route, unsigned level)
{
    return route_exists(route) && route_level(route) == level;
}

static bool in_focus(const struct focus *focus, struct comparer *comparer, uint32_t destination)
{
    const struct destination *own = destination_at(comparer->before.vantage.network, destination);
    unsigned level = focus->scope.level;
    if (!scope_has_topology(&focus->scope, own->topology) ||
        (level && !in_level(&comparer->before.route, level) && !in_level(&comparer->after.route, level)))
        return false;
    return !focus->prefix.family || prefix_holds(&focus->prefix, &own->prefix) ||
           (prefix_holds(&own->prefix, &focus->prefix) && carries_focus(focus, comparer, destination));
}

static bool router_in_focus(const struct impact *impact, uint32_t router)
{
    const struct focus *focus = &impact->focus;
    return (focus->router == NONE || focus->router == router) &&
           (scope_has_node(&focus->scope, impact->reference.routing.network, router) ||
            scope_has_node(&focus->scope, impact->delta.routing.network, router));
}

static void count_difference(void *context, struct comparer *comparer, uint32_t destination,
                             unsigned differences)
{
    struct tally *tally = context;
    const struct impact *impact = tally->impact;
    uint32_t router = comparer->before.vantage.router;
    if (router_in_focus(impact, router) && in_focus(&impact->focus, comparer, destination)) {
        impact->by_router[router]++;
        for (unsigned kind = 0; kind < DIFFERENCE_COUNT; kind++)
            tally->kinds[kind] += differences >> kind & 1;
    }
    /* A router that comes or goes gains or loses everything, which says nothing about the rest. */
    if (node_exists(comparer->before.vantage.network, router) &&
        node_exists(comparer->after.vantage.network, router)) {
        marks_add(&tally->marks, comparer, destination, differences);
        turns_add(&tally->turns, comparer, destination, differences);
    }
}

static void count_router(void *context, unsigned worker, size_t router)
{
    struct count *count = context;
    struct tally *tally = &count->tallies[worker];
    comparer_move(&tally->comparer, (uint32_t)router);
    comparer_run(&tally->comparer, &count->impact->delta, count_difference, tally);
}

static void count_routes(struct impact *impact, const struct work *work, struct loss_marks *marks,
                         struct turns *turns)
{
    const struct network *network = impact->reference.routing.network;
    struct count count = {.impact = impact, .tallies = NEW_ARRAY(struct tally, work_jobs(work))};
    impact->by_router = NEW_ARRAY(uint32_t, network->router_count);
    for (unsigned i = 0; i < work_jobs(work); i++)
        count.tallies[i] = (struct tally){.impact = impact, .comparer = comparer_new(&impact->reference)};
    parallel_for(work, network->router_count, count_router, &count);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        struct tally *tally = &count.tallies[i];
        for (unsigned kind = 0; kind < DIFFERENCE_COUNT; kind++)
            impact->kinds[kind] += tally->kinds[kind];
        marks_merge(marks, &tally->marks, network);
        turns_merge(turns, &tally->turns);
        comparer_free(&tally->comparer);
    }
    free(count.tallies);
    for (uint32_t router = 0; router < network->router_count; router++) {
        impact->routes += impact->by_router[router];
        if (impact->by_router[router] > 0)
            VEC_PUSH(impact->routers, router);
    }
}

/* By destination. Of the shorter ones, only the longest that holds the focus's prefix is its traffic. */
static bool *destinations_in_focus(const struct impact *impact)
{
    const struct network *network = impact->reference.routing.network;
    const struct focus *focus = &impact->focus;
    bool *wanted = NEW_ARRAY(bool, network->destination_count);
    for (uint32_t i = 0; i < network->destination_count; i++) {
        const struct destination *own = destination_at(network, i);
        wanted[i] = scope_has_topology(&focus->scope, own->topology) &&
                    (!focus->prefix.family || prefix_holds(&focus->prefix, &own->prefix) ||
                     (prefix_holds(&own->prefix, &focus->prefix) &&
                      catalog_longest_match(network->catalog, own->topology, &focus->prefix) == i));
    }
    return wanted;
}

static void find_losses(struct impact *impact, const struct loss_marks *marks, const bool *destinations,
                        const struct destinations *excused, const struct work *work)
{
    uint32_t router_count = impact->reference.routing.network->router_count;
    struct suspects suspects[2] = {{0}};
    bool *routers = NEW_ARRAY(bool, router_count);
    for (uint32_t router = 0; router < router_count; router++)
        routers[router] = router_in_focus(impact, router);
    struct loss_query query = {&impact->reference.routing,
                               &impact->delta.routing,
                               marks,
                               {&suspects[0], &suspects[1]},
                               excused,
                               routers,
                               destinations};
    find_suspects(query.before, work, &suspects[0]);
    find_suspects(query.after, work, &suspects[1]);
    add_uneven_suspects(query.before, work, &suspects[0]);
    add_uneven_suspects(query.after, work, &suspects[1]);
    losses_find(&impact->losses, &query, work);
    VEC_FREE(suspects[0]);
    VEC_FREE(suspects[1]);
    free(routers);
}

static void find_microloops(struct impact *impact, struct turns *turns, const bool *destinations)
{
    const struct network *network = impact->reference.routing.network;
    struct microloops *loops = &impact->microloops;
    microloops_find(loops, turns, &impact->reference.routing, &impact->delta.routing);
    size_t kept = 0;
    for (size_t i = 0; i < loops->count; i++) {
        struct microloop loop = loops->items[i];
        bool wanted =
            destinations[loop.destination] ||
            (impact->focus.prefix.family &&
             scope_has_topology(&impact->focus.scope, destination_at(network, loop.destination)->topology) &&
             prefix_holds(&destination_at(network, loop.destination)->prefix, &impact->focus.prefix));
        if (wanted && (router_in_focus(impact, loop.updated) || router_in_focus(impact, loop.stale)))
            loops->items[kept++] = loop;
    }
    loops->count = kept;
}

/* A loop is reported at one of its routers, and is the same loop if that moves. */
static int compare_across(const void *left, const void *right)
{
    struct finding a = **(const struct finding *const *)left;
    struct finding b = **(const struct finding *const *)right;
    if (a.rule == RULE_FORWARDING_LOOP && b.rule == RULE_FORWARDING_LOOP) {
        a.router = b.router;
        a.level = b.level;
    }
    return finding_compare(&a, &b);
}

static void find_missing(struct finding_list *missing, const struct audit *audit, const struct audit *from)
{
    struct finding_list known = {0};
    FOR_EACH (const struct finding, finding, from->findings)
        VEC_PUSH(known, finding);
    SORT(known, compare_across);
    FOR_EACH (const struct finding, finding, audit->findings) {
        size_t at = LOWER_BOUND(known, &finding, compare_across);
        if (at >= known.count || compare_across(&finding, &known.items[at]) != 0)
            VEC_PUSH(*missing, finding);
    }
    VEC_FREE(known);
}

void impact_build(struct impact *impact, const struct routing *before, const struct routing *after,
                  const struct focus *focus, const struct destinations *excused, const struct work *work)
{
    struct loss_marks marks = {0};
    struct turns turns = {0};
    *impact = (struct impact){.focus = *focus};
    reference_build(&impact->reference, before);
    delta_build(&impact->delta, &impact->reference, after);
    count_routes(impact, work, &marks, &turns);

    bool *destinations = destinations_in_focus(impact);
    find_microloops(impact, &turns, destinations);
    turns_free(&turns);
    find_losses(impact, &marks, destinations, excused, work);
    marks_free(&marks);
    free(destinations);

    impact->audits[0] = audit_run(before, &(struct audit_options){.work = *work});
    impact->audits[1] = audit_run(after, &(struct audit_options){.work = *work});
    find_missing(&impact->new_findings, impact->audits[1], impact->audits[0]);
    find_missing(&impact->resolved_findings, impact->audits[0], impact->audits[1]);
}

void impact_free(struct impact *impact)
{
    reference_free(&impact->reference);
    delta_free(&impact->delta);
    free(impact->by_router);
    VEC_FREE(impact->routers);
    losses_free(&impact->losses);
    VEC_FREE(impact->microloops);
    audit_free(impact->audits[0]);
    audit_free(impact->audits[1]);
    VEC_FREE(impact->new_findings);
    VEC_FREE(impact->resolved_findings);
}

size_t impact_new_findings(const struct impact *impact, enum rule rule)
{
    size_t count = 0;
    FOR_EACH (const struct finding *const, finding, impact->new_findings)
        count += (*finding)->rule == rule;
    return count;
}

static void list_difference(void *context, struct comparer *comparer, uint32_t destination,
                            unsigned differences)
{
    struct tally *tally = context;
    if (in_focus(&tally->impact->focus, comparer, destination))
        VEC_PUSH(*tally->listed, (struct route_change){destination, differences});
}

void impact_list(const struct impact *impact, struct comparer *comparer, uint32_t router,
                 struct route_changes *changes)
{
    changes->count = 0;
    comparer_move(comparer, router);
    comparer_run(comparer, &impact->delta, list_difference,
                 &(struct tally){.impact = impact, .listed = changes});
    SORT(*changes, compare_u32); /* by their first member */
}
