/* Which advertisements are candidates at a router, and the one comparator that ranks them. */
#ifndef ROUTE_PREFERENCE_H
#define ROUTE_PREFERENCE_H

#include "route/vantage.h"

/* The classes of RFC 5302 3.2. */
enum preference {
    PREFERENCE_L1 = 1,
    PREFERENCE_L2,
    PREFERENCE_L1_DOWN,
    PREFERENCE_L1_EXTERNAL,
    PREFERENCE_L2_EXTERNAL,
    PREFERENCE_L1_DOWN_EXTERNAL,
    PREFERENCE_ATTACHED, /* ours: any advertised default beats it; shown as no class */
};

struct candidate {
    const struct advert *advert;
    uint32_t distance;
    uint32_t metric; /* with the distance, but for the external metric type */
    uint8_t preference;
    bool local;
};

/* Why an advertisement that floods to a router gives it no candidate. */
enum exclusion {
    EXCLUDED_NOT,
    EXCLUDED_IGNORED, /* the advertisement says why */
    EXCLUDED_UNREACHABLE,
    EXCLUDED_NARROW_PATH,
    EXCLUDED_IPV6_TOPOLOGY,
    EXCLUDED_ATTACHED_ITSELF,
};

/* Fills in as much of `candidate` as is known, also for one that is excluded. */
enum exclusion candidate_make(struct vantage *vantage, uint32_t destination, const struct advert *advert,
                              struct candidate *candidate);

/* In the order that they are tried. */
enum tie_break {
    TIE_BREAK_NONE, /* equals, which share the load */
    TIE_BREAK_CLASS,
    TIE_BREAK_OWN,
    TIE_BREAK_METRIC,
    TIE_BREAK_DISTANCE,
};

/* Negative if `a` wins, positive if `b` does. The magnitude is the enum tie_break that decided. */
int candidate_compare(const struct candidate *a, const struct candidate *b);

/* The route's type in the terms of RFC 5302 3.1, such as "L2->L1 inter-area external". */
const char *candidate_type(const struct candidate *candidate, bool leaked_up);

/* Our choice, as Holo and EOS do: a router that lists topology 2 takes no IPv6 route from topology 0. */
bool prefers_ipv6_topology(const struct network *network, uint32_t router, uint32_t destination,
                           unsigned level);

#endif
