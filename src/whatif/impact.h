/* All that differs between two networks of one catalog, in routes, forwarding and findings: `whatif` and
 * `diff`. */
#ifndef WHATIF_IMPACT_H
#define WHATIF_IMPACT_H

#include "audit/audit.h"
#include "whatif/loss.h"
#include "whatif/microloop.h"

/* What narrows the routes, losses and micro-loops. */
struct focus {
    uint32_t router; /* or NONE */
    struct scope scope;
    struct prefix prefix; /* it, those within it, and the route that it takes; no family for all */
};

/* Findings that one audit has and the other lacks. */
struct finding_list {
    const struct finding **items;
    size_t count;
    size_t capacity;
};

struct impact {
    struct reference reference;
    struct delta delta;
    struct focus focus;
    uint64_t routes;                  /* that differ */
    uint64_t kinds[DIFFERENCE_COUNT]; /* of those, by the bits of enum difference */
    uint32_t *by_router;
    VEC(uint32_t) routers; /* those with any */
    struct losses losses;
    struct microloops microloops;
    struct audit *audits[2];
    struct finding_list new_findings;
    struct finding_list resolved_findings;
};

/* `excused` are destinations whose going is no loss. */
void impact_build(struct impact *impact, const struct routing *before, const struct routing *after,
                  const struct focus *focus, const struct destinations *excused, const struct work *work);
void impact_free(struct impact *impact);

size_t impact_new_findings(const struct impact *impact, enum rule rule);

struct route_change {
    uint32_t destination;
    unsigned differences;
};

struct route_changes {
    struct route_change *items;
    size_t count;
    size_t capacity;
};

/* One router's, by destination. They are found again rather than kept, since there can be millions. */
void impact_list(const struct impact *impact, struct comparer *comparer, uint32_t router,
                 struct route_changes *changes);

#endif
