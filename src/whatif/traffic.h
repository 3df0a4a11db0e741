/*
 * Who crosses the changed links, before and after. With no traffic matrix, the unit is the router pair: one
 * router's traffic to the prefix that stands for another, in one topology, forwarded hop by hop.
 */
#ifndef WHATIF_TRAFFIC_H
#define WHATIF_TRAFFIC_H

#include "whatif/model.h"

/* Why routes still use a link that was meant to be emptied. */
enum residue {
    RESIDUE_NONE,
    RESIDUE_NO_OTHER_WAY, /* it is at the last-resort metric, and the only way in its level */
    RESIDUE_NARROW,       /* narrow metrics stop at 63 */
    RESIDUE_NOT_RAISED,   /* the receiver ignores the signal, or the change left that level or topology out */
};

/* One direction of a link. On a LAN, one end is the LAN, as NONE. */
struct crossing {
    uint32_t from;
    uint32_t to;
    uint64_t pairs[2];                /* before and after; a pair counts if any of its branches crosses */
    struct destinations destinations; /* still routed over it afterwards, but for the link's own subnets */
    VEC(uint32_t) sources;            /* of the pairs that still cross */
    enum residue residue;
};

struct link_traffic {
    const struct touched_link *touched;
    struct crossing directions[2];
};

/* A pair's unit is split evenly at each ECMP hop, so this is in 1/LOAD_UNIT of a pair. */
#define LOAD_UNIT 65536

struct takeover {
    uint32_t from;
    uint32_t to;
    int64_t load;
};

struct traffic {
    SLICE(struct link_traffic) links;
    VEC(struct takeover) takeovers; /* the links that carry more of those pairs than before, the most first */
    size_t unaddressed;             /* routers with no prefix of their own, which are in no pair as its end */
};

void traffic_measure(struct traffic *traffic, const struct model *model, const struct changed *changed,
                     const struct work *work);
void traffic_free(struct traffic *traffic);

static inline bool link_is_empty(const struct link_traffic *link)
{
    return link->directions[0].destinations.count + link->directions[1].destinations.count == 0;
}

#endif
