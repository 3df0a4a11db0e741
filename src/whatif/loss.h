/*
 * Who can no longer reach what. A lost route need not be lost traffic, since a default or a summary may still
 * deliver it; and traffic can be lost with no route gone, in a loop. So this follows the forwarding, for the
 * destinations that a comparison of routes points to. Traffic that only ever arrived by luck, because its way
 * to a shorter prefix happened to pass a router with the longer one, may be left out.
 */
#ifndef WHATIF_LOSS_H
#define WHATIF_LOSS_H

#include "route/suspects.h"
#include "whatif/compare.h"

/* What one thread saw while comparing routes. All zero is empty. */
struct loss_marks {
    uint64_t *changed; /* a bit for each destination */
    uint64_t *came_or_went;
    VEC(uint64_t)
    covers; /* destination << 32 | router: a route came or went that longer prefixes fall back on */
};

/* From a difference_fn. */
void marks_add(struct loss_marks *marks, const struct comparer *comparer, uint32_t destination,
               unsigned differences);
/* Leaves `from` empty. */
void marks_merge(struct loss_marks *marks, struct loss_marks *from, const struct network *network);
/* Whether a route changed that traffic for the destination can take. */
bool marks_touch(const struct loss_marks *marks, const struct network *network, uint32_t destination);
/* Ascending: the destinations to which a route changed. The caller frees them. */
struct destinations marks_changed(const struct loss_marks *marks, const struct network *network);
void marks_free(struct loss_marks *marks);

/* Destinations that the same routers lost, or gained. */
struct reach_change {
    bool gained;
    SLICE(uint32_t) routers;
    struct destinations destinations;
};

struct losses {
    struct arena arena;
    VEC(struct reach_change) groups; /* losses before gains, then by first destination */
    size_t counts[2];                /* destinations: lost by some router, and gained by some */
};

struct loss_query {
    const struct routing *before;
    const struct routing *after;
    const struct loss_marks *marks;
    const struct suspects *suspects[2]; /* of either network */
    const struct destinations *excused; /* ascending: those that are meant to go */
    const bool *routers;                /* by router, those to look from; NULL for all */
    const bool *destinations;           /* likewise */
};

/* Routers that are not alive in both networks are left out. */
void losses_find(struct losses *losses, const struct loss_query *query, const struct work *work);
void losses_free(struct losses *losses);

#endif
