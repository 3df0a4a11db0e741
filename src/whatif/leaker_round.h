/* One round of deriving again at one router: what it would advertise, given the network as it stands. */
#ifndef WHATIF_LEAKER_ROUND_H
#define WHATIF_LEAKER_ROUND_H

#include "whatif/applier.h"

struct update {
    const struct derivation *derivation;
    uint32_t metric; /* NONE if the advertisement goes */
};

/* How a router's advertisements should differ from the draft's. */
struct round {
    VEC(struct update) updates;
    struct reaches new_leaks[2]; /* by level: all of them, not only the difference */
    bool new_leaks_differ;
    VEC(uint32_t) flips; /* topology indices in which its attached bit is wrong */
};

/* One thread's scratch space, on the network as it stands. */
struct deriver {
    const struct applier *applier;
    const struct network *first; /* after the changes, before anything was derived again */
    const struct delta *delta;   /* from the unchanged network to this one */
    struct comparer comparer;    /* tells which of a router's sources can have moved */
    struct vantage direct;       /* for a router that leaks nothing, which may need no tree at all */
    struct vantage *vantage;     /* the comparer's, or `direct` */
    struct route source;
    struct destinations due; /* ascending: those to look at */
};

/* Reads the draft, and does not change it. */
void leaker_round(struct deriver *deriver, const struct leaker *leaker, struct round *round);

/* The last `leak` or `no-leak` that holds for it, or NULL. */
const struct change *leak_filter(const struct applier *applier, uint32_t router, unsigned level,
                                 uint32_t destination);

static inline const struct lsp *const *derivation_lsp(const struct network *base, const struct leaker *leaker,
                                                      const struct derivation *derivation)
{
    return &node_presence(base, leaker->router, derivation->level)->lsps.items[derivation->fragment];
}

#endif
