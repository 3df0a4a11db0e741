/*
 * Which advertisements are leaks. Only the R flag (RFC 7794) and the up/down bit say so outright; otherwise
 * the evidence is a metric that equals that of the router's route in the other level.
 */
#ifndef ROUTE_LEAK_H
#define ROUTE_LEAK_H

#include "route/route.h"

enum evidence {
    EVIDENCE_NONE,
    EVIDENCE_CAPPED, /* the metrics match, but only at the narrow cap of 63 */
    EVIDENCE_METRIC,
    EVIDENCE_POLICY, /* a `leaks` statement */
    EVIDENCE_R_FLAG,
    EVIDENCE_DOWN_BIT,
    EVIDENCE_LEGACY, /* the change `legacy` made it */
};

/* A phrase such as "its metric equals that route's". */
const char *evidence_text(enum evidence evidence);
/* A word such as "metric", for JSON. */
const char *evidence_name(enum evidence evidence);

/* A route's metric as a leak in this style carries it (RFC 1195 3.2). */
static inline uint32_t leaked_metric(uint32_t metric, bool narrow)
{
    return narrow ? MIN(metric, MAX_NARROW_METRIC) : metric;
}

static inline bool advert_follows(const struct advert *advert, const struct route *route)
{
    return advert->metric == leaked_metric(route->best.metric, advert->flags & ADVERT_NARROW);
}

/* The audit's test: the R flag or, without that sub-TLV, the metric. A policy's `own` overrides it. */
enum evidence looks_leaked(const struct vantage *vantage, const struct advert *advert,
                           const struct route *source);

/*
 * Whether the router, setting aside what it says of the destination in the level leaked into, uses a route
 * that it could leak that way: up, a non-local L1 one of class 1 or 4; down, any L2 one. `source` gets the
 * route.
 */
bool leak_source(struct vantage *vantage, uint32_t destination, enum direction direction,
                 struct route *source);

/* Why a border router's advertisement is taken as derived from `source`, which leak_source found. */
enum evidence leak_evidence(const struct vantage *vantage, const struct advert *advert,
                            const struct route *source);

enum wrong_leak_kind {
    WRONG_LEAK_NONE,
    WRONG_LEAK_READVERTISED,     /* a down route went back into L2 */
    WRONG_LEAK_WITHOUT_DOWN_BIT, /* an L2 route went into L1 with the bit clear */
};

struct wrong_leak {
    enum wrong_leak_kind kind;
    enum evidence evidence;
    const struct advert *advert;
    bool excused; /* it fits, but is a link subnet or a summary */
};

/* For a border router. Unless the kind is WRONG_LEAK_NONE, `source` gets the route that was leaked. */
struct wrong_leak wrong_leak_find(struct vantage *vantage, uint32_t destination, struct route *source);

static inline bool wrong_leak_holds(struct wrong_leak leak)
{
    return leak.kind != WRONG_LEAK_NONE && leak.evidence > EVIDENCE_CAPPED && !leak.excused;
}

/* No host route, and the router has a link of its metric to a router that advertises it too, bit clear. */
bool is_link_subnet(const struct network *network, uint32_t destination, const struct advert *advert);

/* Whether the router has a candidate that `filter` leaves for a longer prefix within the destination. */
bool has_route_within(struct vantage *vantage, uint32_t destination, unsigned filter);

/* Ascending, each once: the destinations of a router's entries in a level, or with level 0 in both. */
struct destinations {
    uint32_t *items;
    size_t count;
    size_t capacity;
};
void advertised_destinations(const struct network *network, uint32_t router, unsigned level,
                             struct destinations *destinations);
/* The destinations that wrong_leak_find can find anything for, in no order and some of them twice. */
void possible_wrong_leaks(const struct network *network, uint32_t router, struct destinations *destinations);

#endif
