/*
 * Which `require-reach` statements a network breaks. A DEST is looked up when the policy is bound, on the
 * unchanged network, so a router that a change takes down still stands for its prefix.
 */
#ifndef AUDIT_REACH_H
#define AUDIT_REACH_H

#include "route/forward.h"

struct broken_reach {
    const struct statement *statement;
    uint32_t from;        /* NONE with `gone` */
    uint32_t at;          /* a router that drops the traffic, or is on its loop; NONE with `gone` */
    uint32_t destination; /* NONE if DEST names a router that even the unchanged network lacks */
    enum outcome outcome;
    bool gone; /* DEST itself is no more, so no repair of the paths would help */
};

struct broken_reaches {
    struct broken_reach *items;
    size_t count;
    size_t capacity;
};

/*
 * Appends one item for each router from which a statement fails, in the order of the statements, and returns
 * how many statements fail. A router that is down sends nothing, and so breaks nothing. Costs a few reverse
 * SPF runs a statement, and nothing without a policy.
 */
size_t policy_broken_reach(const struct routing *routing, struct broken_reaches *broken);

/* The same for one statement. Returns how many routers it speaks of. */
size_t reach_check(struct forwarding *forwarding, const struct statement *statement,
                   struct broken_reaches *broken);

#endif
