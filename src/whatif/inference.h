/* What the routers of an unchanged network derive: their leaks, summaries and attached bits. */
#ifndef WHATIF_INFERENCE_H
#define WHATIF_INFERENCE_H

#include "base/parallel.h"
#include "route/leak.h"
#include "whatif/metric_style.h"

enum derivation_kind {
    DERIVED_FOLLOWING, /* lasts while its source does, at the source's metric */
    DERIVED_FIXED,     /* lasts while its source does */
    DERIVED_SUMMARY,   /* lasts while the router has an L1 route within it */
    HELD_LEAK,         /* a leak with no source in view, or a wrong one: only `no-leak` moves it */
    HELD_LOOKALIKE,    /* has a source but no sign of a leak: only `no-leak` of that very prefix moves it */
};

struct derivation {
    uint32_t destination;
    uint32_t entry;   /* in the fragment's prefixes */
    uint8_t fragment; /* in the presence's list */
    uint8_t level;
    uint8_t kind;
};

static inline bool is_derived(const struct derivation *derivation)
{
    return derivation->kind < HELD_LEAK;
}

/* A router that is in both levels, or advertises prefixes down. */
struct leaker {
    uint32_t router;
    VEC(struct derivation) derivations; /* by destination */
    struct destinations held_back[2]; /* by direction: the policy says that it leaks these, and it does not */
    struct metric_style styles[2];    /* by level */
    bool leaks_all_up;
    bool attached_follows[MOST_TOPOLOGIES];
};

struct inference {
    VEC(struct leaker) leakers; /* by router */
};

struct inference *inference_build(const struct routing *routing, const struct work *work);
void inference_free(struct inference *inference);

/* NULL if the router is none. */
const struct leaker *inference_leaker(const struct inference *inference, uint32_t router);
/* Its derivations for one destination; none if `leaker` is NULL. */
struct derivations {
    const struct derivation *items;
    size_t count;
};
struct derivations leaker_derivations(const struct leaker *leaker, uint32_t destination);
/* NULL if that entry is the router's own. */
const struct derivation *leaker_derivation(const struct leaker *leaker, uint32_t destination, unsigned level,
                                           size_t fragment, size_t entry);

/* Which candidates keep a summary alive. */
#define SUMMARISED (WITHOUT_L2 | WITHOUT_DOWN | WITHOUT_ATTACHED)

/* As leak_source, but a configured leak up also takes the router's own L1 prefixes. */
bool configured_source(struct vantage *vantage, uint32_t destination, enum direction direction,
                       struct route *source);

#endif
