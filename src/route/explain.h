/* Why a router has the route that it has to a destination, or why it has none. */
#ifndef ROUTE_EXPLAIN_H
#define ROUTE_EXPLAIN_H

#include "route/leak.h"
#include "route/rib.h"

enum standing {
    STANDING_WINS,
    STANDING_LOSES,
    STANDING_EXCLUDED,
};

const char *standing_name(enum standing standing);

/* An advertisement of a prefix that holds the target. */
struct contender {
    uint32_t destination;
    struct candidate candidate; /* its distance is UNREACHED where there is none */
    const char *type;
    enum standing standing;
    const char *rule; /* a word, such as "class" or "unreachable" */
    const char *why;
};

/* One advertisement on the way back from the route to the prefix's origin. */
struct trail_step {
    const struct advert *advert;
    enum evidence evidence; /* that it is a leak; EVIDENCE_NONE where the trail ends */
    const char *text;
};

struct explanation {
    struct arena arena;
    const struct network *network;
    uint32_t router;
    struct target target;
    struct rib rib;
    const struct rib_entry *route;    /* NULL if there is none */
    VEC(struct contender) contenders; /* the longest prefix first, and the best first within each */
    VEC(struct trail_step) trail;
    struct notes reasons; /* why there is no route to a longer prefix, or to any */
};

/* `links` must cover the router. */
void explain(struct explanation *explanation, const struct routing *routing, const struct links *links,
             uint32_t router, const struct target *target);
void explanation_free(struct explanation *explanation);

/* The parts of it that have files of their own. */
void explain_trail(struct explanation *explanation, const struct routing *routing);
void explain_absence(struct explanation *explanation, uint32_t destination);
void explain_other_topologies(struct explanation *explanation);
/* What keeps the router from the origin in this graph, as far as the input shows; or NULL. */
const char *explain_obstacle(struct explanation *explanation, const struct graph *graph, uint32_t origin);

#endif
