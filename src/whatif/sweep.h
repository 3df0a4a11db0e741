/* Every failure in turn, or every pair of them, ranked by harm. */
#ifndef WHATIF_SWEEP_H
#define WHATIF_SWEEP_H

#include "whatif/failures.h"

#define MOST_SWEPT 20000000

/* The route whose metric grows the most. */
struct growth {
    uint32_t by; /* 0 if none grows */
    uint32_t router;
    uint32_t destination;
};

struct sweep_row {
    uint32_t failures[2]; /* the second is NONE for a single failure */
    uint64_t routes_changed;
    uint64_t routes_lost;       /* but for the failed thing's own prefixes and table */
    uint32_t destinations_lost; /* likewise: those that some router can no longer reach, by any route */
    uint32_t lost_example;      /* one of them, or NONE, */
    uint32_t lost_router;       /* and a router that loses it */
    uint32_t loops;             /* destinations in a new one */
    uint32_t reach_broken;      /* `require-reach` statements that fail from some router anew */
    struct growth growth;
    bool settled;
};

struct sweep_options {
    struct change_options changes;
    unsigned depth;
    uint64_t shard; /* from 0 */
    uint64_t shards;
};

struct sweep {
    const struct model *model;
    const struct scenario *scenario; /* what comes before each failure */
    const struct routing *before;    /* the network after that */
    const struct failures *failures;
    uint64_t total;             /* over all shards */
    VEC(struct sweep_row) rows; /* the worst first */
};

/* Set all but `total` and `rows` first. */
bool sweep_run(struct sweep *sweep, const struct sweep_options *options, struct error *error);
void sweep_free(struct sweep *sweep);

struct change_list {
    struct change *items;
    size_t count;
    size_t capacity;
};

/* Appends the changes of a row's failures, each once. */
void sweep_row_changes(const struct sweep *sweep, const struct sweep_row *row, struct change_list *changes);

#endif
