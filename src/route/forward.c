/* Hop-by-hop forwarding towards one destination. */
#include "route/forward.h"

enum walk {
    WALK_NOT_YET,
    WALK_ON_STACK,
    WALK_DONE,
};

const char *outcome_name(enum outcome outcome)
{
    static const char *const names[] = {"delivered", "dropped", "loop"};
    return names[outcome];
}

struct forwarding forwarding_new(const struct routing *routing)
{
    return (struct forwarding){.vantage = vantage_by_destination(routing),
                               .steps = NEW_ARRAY(struct step, routing->network->router_count)};
}

void forwarding_free(struct forwarding *forwarding)
{
    vantage_free(&forwarding->vantage);
    route_free(&forwarding->route);
    free(forwarding->steps);
    VEC_FREE(forwarding->hops);
    VEC_FREE(forwarding->stack);
    VEC_FREE(forwarding->finished);
    VEC_FREE(forwarding->loop);
}

void forwarding_aim(struct forwarding *forwarding, uint32_t destination)
{
    sinks_trim(&forwarding->vantage.sinks);
    forwarding->destination = destination;
    forwarding->aim++;
    forwarding->hops.count = 0;
    forwarding->finished.count = 0;
    forwarding->loop.count = 0;
}

const struct step *forwarding_step(struct forwarding *forwarding, uint32_t router)
{
    struct step *step = &forwarding->steps[router];
    if (step->aim == forwarding->aim)
        return step;
    uint32_t first = (uint32_t)forwarding->hops.count;
    forwarding->vantage.router = router;
    route_longest(&forwarding->vantage, forwarding->destination, &forwarding->route);
    route_hops(&forwarding->vantage, &forwarding->route, &forwarding->hops);
    *step = (struct step){.best = forwarding->route.best,
                          .destination = forwarding->route.destination,
                          .first_hop = first,
                          .hop_count = (uint32_t)forwarding->hops.count - first,
                          .aim = forwarding->aim,
                          .outcome = route_exists(&forwarding->route) ? OUTCOME_DELIVERED : OUTCOME_DROPPED};
    if (forwarding->exact && !step_drops(step) && step->best.local &&
        step->destination != forwarding->destination)
        step->outcome = OUTCOME_DROPPED;
    return step;
}

/* The loop is the top of the stack, from `router` on. */
static void note_loop(struct forwarding *forwarding, uint32_t router)
{
    const uint32_t *stack = forwarding->stack.items;
    size_t start = forwarding->stack.count - 1;
    size_t lowest = start;
    while (stack[start] != router) {
        start--;
        lowest = stack[start] < stack[lowest] ? start : lowest;
    }
    size_t length = forwarding->stack.count - start;
    for (size_t i = 0; i < length; i++)
        VEC_PUSH(forwarding->loop, stack[start + (lowest - start + i) % length]);
}

/* A depth-first walk with its own stack, since a path can be as long as the network is large. */
enum outcome forwarding_outcome(struct forwarding *forwarding, uint32_t router)
{
    if (forwarding_step(forwarding, router)->walk == WALK_NOT_YET)
        VEC_PUSH(forwarding->stack, router);
    while (forwarding->stack.count > 0) {
        struct step *step = &forwarding->steps[LAST(forwarding->stack)];
        step->walk = WALK_ON_STACK;
        if (step->next_to_walk == step->hop_count) {
            step->walk = WALK_DONE;
            VEC_PUSH(forwarding->finished, forwarding->stack.items[--forwarding->stack.count]);
            continue;
        }
        uint32_t neighbor = forwarding->hops.items[step->first_hop + step->next_to_walk].neighbor;
        const struct step *next = forwarding_step(forwarding, neighbor);
        if (next->walk == WALK_NOT_YET) {
            VEC_PUSH(forwarding->stack, neighbor);
            continue;
        }
        if (next->walk == WALK_ON_STACK && forwarding->loop.count == 0)
            note_loop(forwarding, neighbor);
        step->outcome = next->walk == WALK_ON_STACK ? OUTCOME_LOOP : MAX(step->outcome, next->outcome);
        step->next_to_walk++;
    }
    return forwarding->steps[router].outcome;
}
