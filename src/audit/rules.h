/* The table of audit rules. Their names are promised for good. */
#ifndef AUDIT_RULES_H
#define AUDIT_RULES_H

#include "policy/policy.h"

/* In the order that findings of one severity are listed: causes before their effects. */
enum rule {
    RULE_DOWN_ROUTE_READVERTISED,
    RULE_LEAK_WITHOUT_DOWN_BIT,
    RULE_INTERNAL_WITH_EXTERNAL_METRIC,
    RULE_FORWARDING_LOOP,
    RULE_BLACK_HOLE,
    RULE_DOWN_BIT_IN_L2,
    RULE_DOWN_BIT_FROM_L1_ROUTER,
    RULE_LEAK_CHANGES_TYPE,
    RULE_LEAK_WITHOUT_SOURCE,
    RULE_LEAK_OF_UNUSED_ROUTE,
    RULE_LEAK_ACROSS_TOPOLOGIES,
    RULE_LEAK_ASYMMETRIC,
    RULE_COUNT,
};

struct rule_spec {
    const char *name;
    enum severity severity;
    const char *summary;   /* what it finds */
    const char *reference; /* such as "RFC 5302 section 2" */
    const char *harm;      /* why it matters */
    const char *remedy;    /* a sentence; "the router" is the finding's */
};

extern const struct rule_spec rule_specs[RULE_COUNT];

#endif
