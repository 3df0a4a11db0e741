/*
 * Transient loops between two neighbours: one already has the new routes and turns traffic to the other,
 * which still has the old ones and sends it back. A loop that is there before or after the change is not
 * transient.
 */
#ifndef WHATIF_MICROLOOP_H
#define WHATIF_MICROLOOP_H

#include "whatif/compare.h"

/* Listed under the longer of the two routers' prefixes; those within it that take the same routes loop too.
 */
struct microloop {
    uint32_t updated;
    uint32_t stale;
    uint32_t destination;
};

struct microloops {
    struct microloop *items;
    size_t count;
    size_t capacity;
};

/* Halves of possible loops, as one thread saw them while comparing routes. All zero is empty. */
struct turns {
    struct microloops towards; /* `updated` has a new next hop */
    struct microloops away;    /* `stale` has lost one */
};

/* From a difference_fn, as the last thing that it does: it selects other routes in the comparer. */
void turns_add(struct turns *turns, struct comparer *comparer, uint32_t destination, unsigned differences);
/* Leaves `from` empty. */
void turns_merge(struct turns *turns, struct turns *from);
void turns_free(struct turns *turns);

/* By the two routers, then destination. */
void microloops_find(struct microloops *loops, struct turns *turns, const struct routing *before,
                     const struct routing *after);

#endif
