/* One instance's unchanged network with all that is worked out from it once, and what changes make of it. */
#ifndef WHATIF_MODEL_H
#define WHATIF_MODEL_H

#include "topo/links.h"
#include "whatif/change.h"
#include "whatif/compare.h"
#include "whatif/inference.h"

struct model {
    struct catalog *catalog;
    struct network *network;
    struct policy *policy; /* bound; NULL without one */
    struct routing routing;
    struct links *links;         /* NULL until model_prepare */
    struct inference *inference; /* likewise */
    struct reference reference;  /* likewise */
};

/* `policy` and `scenario` may be NULL. They and the database must outlive the result. */
struct model *model_build(const struct lsdb *lsdb, const struct policy *policy,
                          const struct scenario *scenario, struct error *error);
/* Whether its catalog has every prefix that the scenario announces. If not, build another. */
bool model_covers(const struct model *model, const struct scenario *scenario);
/* Infers what changes need. After it the model no longer changes. */
void model_prepare(struct model *model, const struct work *work);
void model_free(struct model *model);

/* A link that a change names. On a LAN it is one router's part in it. */
struct touched_link {
    const struct link *link;
    uint32_t router;
    bool drained;
    bool added;
    SLICE(const struct neighbor *)
    entries[2]; /* its routers', in the unchanged network and in the changed one */
};

/* A derived advertisement that came, went or changed its metric. A metric of NONE is "not advertised". */
struct moved_leak {
    uint32_t router;
    uint32_t destination;
    uint32_t before;
    uint32_t after;
    uint8_t level;
    bool stated; /* by the policy or a change, rather than inferred */
};

struct changed {
    struct arena arena;
    struct network *network; /* on the model's catalog */
    struct routing routing;
    bool settled;
    struct notes assumptions; /* but for the moved leaks */
    VEC(struct touched_link) links;
    VEC(struct moved_leak) moved_leaks; /* by router, then destination */
    struct destinations withdrawn; /* ascending: own prefixes that went with a link, a router or `withdraw` */
    struct destinations subnets;   /* ascending: those of them that were links' subnets */
    VEC(const struct link_end *) down_ends; /* those that are left in no level or topology */
};

struct change_options {
    enum reverse_metric_rules rules;
    struct work work;
};

/* The model must be prepared, and cover the changes. NULL if one of them does not fit the network. */
struct changed *model_apply(const struct model *model, const struct change *changes, size_t count,
                            const struct change_options *options, struct error *error);
void changed_free(struct changed *changed);

/* A sentence such as "r3 leaks 10.0.0.1/32 up at 40 instead of 30 (inferred)". */
const char *moved_leak_text(const struct network *network, const struct moved_leak *leak,
                            struct arena *arena);

#endif
