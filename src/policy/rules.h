/* The table of audit rules, which is here because a policy names them. The names are promised for good. */
#ifndef POLICY_RULES_H
#define POLICY_RULES_H

#include "base/error.h"

enum severity {
    SEVERITY_OFF,
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
};

const char *severity_name(enum severity severity);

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
    RULE_POLICY_LEAK_FORBIDDEN,
    RULE_POLICY_LEAK_MISSING,
    RULE_POLICY_UNREACHABLE,
    RULE_POLICY_UNMATCHED,
    RULE_SUMMARY_UNREACHABLE,
    RULE_AREA_NOT_ATTACHED,
    RULE_LEAK_METRIC_CAPPED,
    RULE_LEAK_EXTERNAL_METRIC,
    RULE_LEVEL_BORDER_DETOUR,
    RULE_MT_ID_ZERO,
    RULE_MT_LIST_OUTSIDE_FRAGMENT_ZERO,
    RULE_MT_UNLISTED_TOPOLOGY,
    RULE_MT_LINK_ONE_SIDED,
    RULE_MT_PARTITIONED,
    RULE_MT_IPV6_MISMATCH,
    RULE_PATH_LACKS_FAMILY,
    RULE_REVERSE_METRIC_REPEATED,
    RULE_REVERSE_METRIC_WHOLE_LAN_ON_P2P,
    RULE_REVERSE_METRIC_IN_LSP,
    RULE_REVERSE_METRIC_NOT_REFLECTED,
    RULE_REVERSE_METRIC_IN_FORCE,
    RULE_LEVEL_2_PARTITIONED,
    RULE_AREA_PARTITIONED,
    RULE_ONE_WAY_ADJACENCY,
    RULE_METRIC_STYLE_MISMATCH,
    RULE_DUPLICATE_SYSTEM_ID,
    RULE_DUPLICATE_HOSTNAME,
    RULE_DUPLICATE_ROUTER_ID,
    RULE_MISSING_FRAGMENT_ZERO,
    RULE_BAD_CHECKSUM,
    RULE_MALFORMED_TLV,
    RULE_UNREACHABLE_ROUTER,
    RULE_OVERLOADED_ROUTER,
    RULE_LAST_RESORT_METRIC,
    RULE_COUNT,
};

struct rule_spec {
    const char *name;
    enum severity severity;
    bool transient;        /* a database that is half flooded can look like this */
    const char *summary;   /* what it finds */
    const char *reference; /* such as "RFC 5302 section 2" */
    const char *harm;      /* why it matters */
    const char *remedy;    /* a sentence; "the router" is the finding's */
};

extern const struct rule_spec rule_specs[RULE_COUNT];

/* In any letter case. The error gives the nearest name. */
bool rule_parse(const char *name, enum rule *rule, struct error *error);

#endif
