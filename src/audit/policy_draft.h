/* The policy that a network keeps today. */
#ifndef AUDIT_POLICY_DRAFT_H
#define AUDIT_POLICY_DRAFT_H

#include "audit/leak_table.h"
#include "base/parallel.h"

/* Prefixes that are leaked. No router that it speaks of withholds a route in the range. */
struct leaked_range {
    struct prefix_range range;
    uint32_t router; /* NONE for every border router */
    uint32_t count;  /* of the prefixes leaked */
    uint16_t topology;
    bool required; /* some border router is known to pass on a route in it */
};

struct leaked_ranges {
    struct leaked_range *items;
    size_t count;
    size_t capacity;
};

struct policy_draft {
    const struct network *network;
    struct leaked_ranges ranges[2]; /* by direction; those of every router first */
    VEC(struct leak_row) undecided; /* summaries and possible leaks, which only the operator can confirm */
    bool partial;                   /* the input is known to lack a level or an LSP */
};

void policy_draft_build(struct policy_draft *draft, const struct routing *routing, const struct work *work);
void policy_draft_free(struct policy_draft *draft);

#endif
