/* Findings gathered by cause: all of one rule at one router, and what follows from them. */
#ifndef AUDIT_GROUPS_H
#define AUDIT_GROUPS_H

#include "audit/audit.h"

struct finding_run {
    const struct finding **items;
    size_t count;
};

struct finding_group {
    struct finding_run members;        /* of one severity and rule */
    SLICE(struct finding_run) effects; /* a run for each severity and rule */
};

struct finding_groups {
    VEC(struct finding_group) all; /* the worst first */
    struct arena arena;
};

/* Leaves out the findings that are in the baseline. */
void group_findings(const struct audit *audit, struct finding_groups *groups);
void finding_groups_free(struct finding_groups *groups);

#endif
