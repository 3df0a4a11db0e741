/* What one instance holds, how complete the view of it is, and what is wrong with it: the facts of `summary`.
 */
#ifndef AUDIT_OVERVIEW_H
#define AUDIT_OVERVIEW_H

#include "audit/audit.h"
#include "topo/coverage.h"

/* L2, or one area. */
struct part_overview {
    uint32_t area; /* or AREA_LEVEL_2 */
    size_t routers;
    size_t borders;
    size_t attached;
    size_t overloaded;
    size_t links; /* point-to-point, and reported by both ends */
    size_t lans;
    size_t prefixes;
    size_t leaked_down;
};

struct overview {
    const struct network *network;
    size_t lsps;
    size_t purges;
    size_t routers;
    VEC(struct part_overview) parts;
    VEC(struct area_address)
    unseen_areas; /* L2 routers have these addresses, and no L1 LSP in the input does */
    struct coverage coverage;
    struct audit *audit;
};

void overview_build(struct overview *overview, const struct routing *routing, const struct work *work);
void overview_free(struct overview *overview);

/* Whether nothing in the input points to an LSP that it lacks. */
bool overview_is_complete(const struct overview *overview);

#endif
