/* The policy file: what the operator says is meant to happen. isiscope-policy(5) has the language. */
#ifndef POLICY_POLICY_H
#define POLICY_POLICY_H

#include "base/words.h"
#include "policy/rules.h"
#include "topo/names.h"

enum direction {
    LEAK_UP,
    LEAK_DOWN,
};

/* The level that a leak goes into, and the one that it comes from. */
static inline unsigned level_into(enum direction direction)
{
    return direction == LEAK_UP ? 2 : 1;
}

static inline unsigned level_from(enum direction direction)
{
    return direction == LEAK_UP ? 1 : 2;
}

static inline const char *direction_name(enum direction direction)
{
    return direction == LEAK_UP ? "up" : "down";
}

/* PREFIX [longer]. */
struct prefix_range {
    struct prefix prefix;
    bool longer;
};

static inline bool range_holds(const struct prefix_range *range, const struct prefix *prefix)
{
    return range->longer ? prefix_holds(&range->prefix, prefix) : prefix_equal(&range->prefix, prefix);
}

/* Parses "up|down PREFIX [longer]", which changes share with statements. */
bool words_leak(struct words *words, enum direction *direction, struct prefix_range *range,
                struct error *error);

enum statement_kind {
    STATEMENT_ALLOW_LEAK,
    STATEMENT_DENY_LEAK,
    STATEMENT_REQUIRE_LEAK,
    STATEMENT_REQUIRE_REACH,
    STATEMENT_LEAKS,
    STATEMENT_SUMMARY,
    STATEMENT_OWN,
    STATEMENT_SEVERITY,
};

struct statement {
    enum statement_kind kind;
    const char *text;
    uint32_t line;
    enum direction direction;
    struct prefix_range range;
    struct scope scope;      /* `area` and `topology` */
    const char *router_name; /* R, or `router R`; NULL for every router */
    uint32_t router;         /* once bound; NONE if the network has no such router */
    const char *subject;     /* require-reach: DEST; severity: the rule */
    struct target target;    /* require-reach, once bound; its destination is NONE if DEST names nothing */
    bool has_metric;
    uint32_t metric;
    enum rule rule;
    enum severity severity;
};

struct policy {
    struct arena arena;
    const char *file; /* printable */
    SLICE(struct statement) statements;
    /* The rest is set once bound. */
    unsigned kinds;                /* a bit for each kind of statement that it has */
    struct hash_index by_prefix;   /* of the statements that have a prefix, by that, their kind and router */
    struct hash_index by_leaker;   /* of `leaks` statements, by router and direction */
    unsigned longer_kinds[2][129]; /* by family_index and length: the kinds that come with `longer` */
};

/* NULL on a mistake, which the error gives as FILE:LINE. */
struct policy *policy_read(const char *path, struct error *error);
/* A copy with its routers looked up, good for every network of that catalog. Fails on an ambiguous name. */
struct policy *policy_bind(const struct policy *policy, const struct network *network, struct error *error);
void policy_free(struct policy *policy);

/* The router as a statement or a change names it: quoted if need be, and by its ID if its name will not do.
 */
const char *router_word(const struct network *network, uint32_t router, struct arena *arena);

/* For a bound policy, which may be NULL. */
static inline bool policy_has(const struct policy *policy, enum statement_kind kind)
{
    return policy && (policy->kinds >> kind & 1);
}

/* Whether the router, area and topology of a bound statement take in this router and topology. */
bool statement_applies(const struct statement *statement, const struct network *network, uint32_t router,
                       unsigned topology);

/* A run of destinations. */
struct destination_span {
    uint32_t first;
    uint32_t end;
};

/* Those that the statement's prefix range holds in one topology; none if it is not for that topology. */
struct destination_span statement_span(const struct statement *statement, const struct network *network,
                                       unsigned topology);

/* What a statement is looked up by. `direction` counts only for the kinds that have one. */
struct policy_query {
    enum statement_kind kind;
    enum direction direction;
    uint32_t router;
    uint32_t destination;
};

/* Calls `each` for every matching statement, the longest prefix first, until it returns true. */
const struct statement *policy_search(const struct policy *policy, const struct network *network,
                                      struct policy_query query,
                                      bool (*each)(void *, const struct statement *), void *context);

/* The most specific matching statement, or NULL. `policy` may be NULL. */
static inline const struct statement *policy_find(const struct policy *policy, const struct network *network,
                                                  struct policy_query query)
{
    return policy_has(policy, query.kind) ? policy_search(policy, network, query, NULL, NULL) : NULL;
}

/* Whether `own`, or in L2 `summary`, says that the router originates it. */
bool policy_owns(const struct policy *policy, const struct network *network, uint32_t router,
                 uint32_t destination, unsigned level);
/* Whether a `leaks` statement replaces inference for this router, direction and topology. */
bool policy_states_leaks(const struct policy *policy, const struct network *network, uint32_t router,
                         enum direction direction, unsigned topology);
/* The `summary` statement whose prefix holds this longer one, and so stands for it in L2. */
const struct statement *policy_summarises(const struct policy *policy, const struct network *network,
                                          uint32_t router, uint32_t destination);

#endif
