/* Follows a leaked prefix back across the levels, to the router that originates it. */
#include "route/explain.h"
#include "topo/coverage.h"
#include "topo/describe.h"

#define SOURCES_NAMED 4

struct tracker {
    struct explanation *explanation;
    uint32_t destination;
    struct coverage coverage;
    struct vantage vantage;
    struct route source;
};

/* Each advertisement once, since wrong leaks can feed each other. */
static void follow(struct explanation *explanation, const struct advert *advert)
{
    FOR_EACH (const struct trail_step, step, explanation->trail) {
        if (step->advert->router == advert->router && step->advert->level == advert->level)
            return;
    }
    VEC_PUSH(explanation->trail, (struct trail_step){.advert = advert});
}

static enum evidence find_source(struct tracker *tracker, const struct advert *advert, bool *wrong)
{
    struct vantage *vantage = &tracker->vantage;
    vantage->router = advert->router;
    if (!advert->reach || !router_is_border(vantage->network, advert->router))
        return EVIDENCE_NONE;
    struct wrong_leak leak = wrong_leak_find(vantage, tracker->destination, &tracker->source);
    *wrong = wrong_leak_holds(leak) && leak.advert->level == advert->level;
    if (*wrong)
        return leak.evidence;
    if (!leak_source(vantage, tracker->destination, advert->level == 2 ? LEAK_UP : LEAK_DOWN,
                     &tracker->source))
        return EVIDENCE_NONE;
    return leak_evidence(vantage, advert, &tracker->source);
}

/* What a router does that the trail cannot go on from. */
static const char *ending(struct tracker *tracker, const struct advert *advert)
{
    struct vantage *vantage = &tracker->vantage;
    if (!advert->reach)
        return "sets the attached bit";
    if (advert->level == 1 && (advert->flags & ADVERT_DOWN)) {
        if (!node_in_level(vantage->network, advert->router, 2))
            return "advertises it down, but the input has no L2 LSP of it to follow";
        return has_route_within(vantage, tracker->destination, WITHOUT_L1)
                   ? "advertises it down as a summary of L2 routes"
                   : "advertises it down, but has no L2 route for it";
    }
    if (advert->level == 1)
        return "originates it in L1";
    if (coverage_lacks(&tracker->coverage, advert->router, 1))
        return "originates it in L2, or leaks it up from an area that is not in the input";
    if (policy_owns(vantage->policy, vantage->network, advert->router, tracker->destination, 2))
        return "originates it in L2, as the policy says";
    if (seems_leaked_up(vantage->network, tracker->destination, advert))
        return "advertises it in L2 at another metric than its L1 route's: its own, or a leak with a "
               "rewritten metric";
    return has_route_within(vantage, tracker->destination, WITHOUT_L2 | WITHOUT_DOWN)
               ? "advertises it in L2, as a summary of L1 routes"
               : "originates it in L2";
}

static void explain_step(struct tracker *tracker, size_t index)
{
    struct explanation *explanation = tracker->explanation;
    const struct network *network = explanation->network;
    struct arena *arena = &explanation->arena;
    const struct advert *advert = explanation->trail.items[index].advert;
    const char *name = node_label(network, advert->router);
    bool wrong = false;
    enum evidence evidence = find_source(tracker, advert, &wrong);
    if (evidence == EVIDENCE_NONE) {
        explanation->trail.items[index].text = arena_printf(arena, "%s %s", name, ending(tracker, advert));
        return;
    }
    uint32_t *origins = ARENA_ARRAY(arena, uint32_t, tracker->source.winners.count);
    for (size_t i = 0; i < tracker->source.winners.count; i++) {
        origins[i] = tracker->source.winners.items[i]->router;
        follow(explanation, tracker->source.winners.items[i]);
    }
    explanation->trail.items[index].evidence = evidence;
    explanation->trail.items[index].text = arena_printf(
        arena, "%s %sleaks it %s from its L%u route to %s, of metric %u: %s", name, wrong ? "wrongly " : "",
        advert->level == 2 ? "up" : "down", route_level(&tracker->source),
        routers_text(network, origins, tracker->source.winners.count, SOURCES_NAMED, arena),
        tracker->source.best.metric, evidence_text(evidence));
}

void explain_trail(struct explanation *explanation, const struct routing *routing)
{
    const struct route *route = explanation->route->route;
    struct tracker tracker = {
        .explanation = explanation, .destination = route->destination, .vantage = vantage_by_router(routing)};
    coverage_build(&tracker.coverage, routing->network);
    FOR_EACH (const struct advert *const, winner, route->winners)
        follow(explanation, *winner);
    for (size_t i = 0; i < explanation->trail.count; i++)
        explain_step(&tracker, i);
    coverage_free(&tracker.coverage);
    vantage_free(&tracker.vantage);
    route_free(&tracker.source);
}
