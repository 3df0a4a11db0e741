/*
 * Hop-by-hop forwarding towards one destination: each router takes its own longest route that holds all of
 * it, over all its next hops. Routers are worked out only as a walk gets to them.
 */
#ifndef ROUTE_FORWARD_H
#define ROUTE_FORWARD_H

#include "route/route.h"

/* From best to worst. */
enum outcome {
    OUTCOME_DELIVERED,
    OUTCOME_DROPPED,
    OUTCOME_LOOP,
};

const char *outcome_name(enum outcome outcome);

/* What one router does with the traffic. */
struct step {
    struct candidate best; /* `best.advert` is NULL if it has no route */
    uint32_t destination;  /* of its route */
    uint32_t first_hop;
    uint32_t hop_count;
    uint32_t aim; /* the rest is valid if this is the forwarding's */
    uint32_t next_to_walk;
    uint8_t walk;
    uint8_t outcome;
};

/* For one thread. */
struct forwarding {
    struct vantage vantage;
    bool exact; /* if set, ending at the origin of a shorter prefix, such as a summary, counts as dropped */
    uint32_t destination;
    uint32_t aim;
    struct step *steps; /* by router */
    struct hops hops;
    struct route route;
    VEC(uint32_t) stack;
    VEC(uint32_t) finished; /* the routers walked; each after all its next hops, except round a loop */
    VEC(uint32_t) loop;     /* the first loop met, in forwarding order from its lowest router */
};

struct forwarding forwarding_new(const struct routing *routing);
void forwarding_free(struct forwarding *forwarding);

/* Starts on a destination. */
void forwarding_aim(struct forwarding *forwarding, uint32_t destination);
const struct step *forwarding_step(struct forwarding *forwarding, uint32_t router);
/* The worst of any branch from this router. */
enum outcome forwarding_outcome(struct forwarding *forwarding, uint32_t router);

/* Valid until the next router is worked out. */
static inline struct hops step_hops(const struct forwarding *forwarding, const struct step *step)
{
    return (struct hops){step->hop_count ? forwarding->hops.items + step->first_hop : NULL, step->hop_count,
                         0};
}

static inline bool step_drops(const struct step *step)
{
    return step->best.advert == NULL;
}

#endif
