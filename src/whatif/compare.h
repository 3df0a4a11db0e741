/*
 * Which routes differ between two networks of one catalog, a router at a time. A router's trees are computed
 * once on the first network and then repaired, and only the destinations that the repair or the
 * advertisements touch are selected again. So one router can be held against many changed networks cheaply.
 */
#ifndef WHATIF_COMPARE_H
#define WHATIF_COMPARE_H

#include "route/leak.h"
#include "route/repair.h"

/* The first network, and what each router advertises in each graph. */
struct reference {
    struct routing routing;
    uint32_t *first; /* by graph, then router, and one more */
    uint32_t *destinations;
};

void reference_build(struct reference *reference, const struct routing *routing);
void reference_free(struct reference *reference);

/* How the second network differs, before any route is computed. */
struct delta {
    struct routing routing;
    SLICE(struct graph_delta) graphs;
    struct destinations *by_area;   /* whose advertisements differ in each area, and last in L2 */
    struct destinations everywhere; /* instead, if the areas themselves differ */
    size_t area_count;
    VEC(uint32_t) routers; /* ascending: those that select by other rules than before */
};

void delta_build(struct delta *delta, const struct reference *reference, const struct routing *routing);
void delta_free(struct delta *delta);

enum difference {
    DIFFERS_LOST = 1 << 0,
    DIFFERS_GAINED = 1 << 1,
    DIFFERS_NEXT_HOPS = 1 << 2,
    DIFFERS_METRIC = 1 << 3,
    DIFFERS_CLASS = 1 << 4,
    DIFFERS_ECMP_LOST = 1 << 5, /* several next hops became one */
    DIFFERS_ORIGIN = 1 << 6,    /* or the distance to it */
};

#define DIFFERENCE_COUNT 7

/* One network's side of a comparison. */
struct route_side {
    struct vantage vantage;
    struct route route;
    struct hops hops;
};

/* For one thread. */
struct comparer {
    const struct reference *reference;
    struct route_side before;
    struct route_side after;
    struct repair *repairs;        /* by graph */
    struct destinations sensitive; /* whose route here turns on more than the distances to their origins */
    bool knows_sensitive;
    struct destinations pending;
    uint32_t *stamps; /* by destination: the last run that it was pending in */
    uint32_t run;
    bool everything; /* any destination may differ, pending or not */
};

struct comparer comparer_new(const struct reference *reference);
void comparer_free(struct comparer *comparer);
void comparer_move(struct comparer *comparer, uint32_t router);

/* In between, `after.vantage` is the router's view of the second network. */
void comparer_enter(struct comparer *comparer, const struct delta *delta);
void comparer_leave(struct comparer *comparer, const struct delta *delta);

/* False if the router's candidates for it, the attached bit aside, are certainly the same in both networks.
 */
static inline bool comparer_may_differ(const struct comparer *comparer, uint32_t destination)
{
    return comparer->everything || comparer->stamps[destination] == comparer->run;
}

/*
 * Both sides' routes and hops are in the comparer during the call, which may select other routes through
 * them. `differences` holds enum difference.
 */
typedef void difference_fn(void *context, struct comparer *comparer, uint32_t destination,
                           unsigned differences);

/* Calls `each` for every route of the router that differs, in no particular order. */
void comparer_run(struct comparer *comparer, const struct delta *delta, difference_fn *each, void *context);

#endif
