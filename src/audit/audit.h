/* Runs the rules on a network. */
#ifndef AUDIT_AUDIT_H
#define AUDIT_AUDIT_H

#include "audit/rules.h"
#include "base/parallel.h"
#include "route/vantage.h"

/* One piece of evidence, such as "L2 LSP r2.00-00, TLV 135, metric 30", and where it was read. */
struct citation {
    struct provenance source;
    const char *text;
    struct citation *next;
};

#define NO_TOPOLOGY UINT16_MAX

/* All but the message and what follows it is the finding's identity, which a refreshed LSP does not change.
 */
struct finding {
    enum rule rule;
    uint32_t router;      /* or NONE */
    uint32_t destination; /* or NONE */
    uint8_t level;        /* or 0 */
    uint16_t topology;    /* or NO_TOPOLOGY */
    const char *subject; /* what else tells it from others of its rule, such as a neighbour's name; or NULL */
    const char *message;
    enum severity severity;
    struct citation *citations;
    const char *caveat;   /* a sentence on what the finding rests on, or NULL */
    SLICE(uint32_t) loop; /* routers, in forwarding order */
    const struct finding *cause;
    const char *remedy;          /* the rule's, with the router's name in it */
    const struct prefix *prefix; /* the destination's, or what a policy asked about; or NULL */
    uint32_t peer;               /* the node that `subject` names, or NONE */
    uint32_t absent_line;        /* of the policy, if the finding is that the network lacks what it names */
    bool loops;                  /* a broken `require-reach` ends in a loop */
    bool in_baseline;
};

struct unchecked {
    enum rule rule;
    const char *why;
};

struct audit_options {
    struct work work;
    bool skip[RULE_COUNT];
    struct scope scope; /* which findings to keep */
};

struct audit {
    struct arena arena;
    const struct network *network;
    VEC(struct finding) findings; /* by severity, the worst first, then by identity */
    VEC(struct unchecked) unchecked;
    bool skipped[RULE_COUNT]; /* by the options or the policy */
    bool has_baseline;
};

struct audit *audit_run(const struct routing *routing, const struct audit_options *options);
/* For the instances of one input. What a policy names need only be in one of them. */
void audit_instances(const struct routing *const *routings, size_t count, const struct audit_options *options,
                     struct audit **audits);
void audit_free(struct audit *audit);

/* What makes an audit fail. */
struct gate {
    enum severity fail_on; /* SEVERITY_OFF for no finding at all */
    bool require_complete;
};

static inline bool finding_fails(const struct finding *finding, struct gate gate)
{
    return gate.fail_on != SEVERITY_OFF && finding->severity >= gate.fail_on && !finding->in_baseline;
}

bool audit_fails(const struct audit *audit, struct gate gate);

/* By identity, for findings on networks of one catalog. */
int finding_compare(const struct finding *a, const struct finding *b);

#endif
