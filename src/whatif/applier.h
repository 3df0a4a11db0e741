/* The state that the changes of one scenario share while they are applied, and the steps that work on it. */
#ifndef WHATIF_APPLIER_H
#define WHATIF_APPLIER_H

#include "whatif/link_name.h"

/* A reverse metric that a router signals on a link. */
struct signal {
    const struct link *link;
    const struct link_end *sender;
    struct reverse_metric metric;
    struct scope scope;
};

/* A change that holds for a router from then on. */
struct setting {
    uint32_t router;
    const struct change *change;
};

struct applier {
    const struct model *model;
    const struct network *base;
    const struct change_options *options;
    struct changed *result;
    struct error *error;
    struct draft draft;
    VEC(const struct link *) lifted; /* links whose captured reverse metrics are now in `signals` */
    VEC(struct signal) signals;
    VEC(struct setting) ignoring;
    VEC(struct setting) leak_filters;
    VEC(uint64_t) dropped; /* addresses of the derivations whose entries a change took away */
};

/* Each applies one change at the router that it names first. */
typedef bool apply_fn(struct applier *applier, const struct change *change, uint32_t router);
apply_fn apply_metric, apply_link_down, apply_add_link;                      /* link_changes.c */
apply_fn apply_reverse_metric, apply_drain, apply_ignore_reverse_metric;     /* reverse_metric.c */
apply_fn apply_router_down, apply_overload, apply_leak_filter, apply_legacy; /* router_changes.c */
apply_fn apply_announce, apply_withdraw;                                     /* prefix_changes.c */

/* link_choice.c */

/* The router's links that are still up within the scope. With `neighbor` other than NONE, those to it. */
void live_links(struct applier *applier, uint32_t router, uint32_t neighbor, const struct scope *scope,
                struct link_list *links);
/* Calls `each` on every link that the change names, and notes it as touched. */
bool for_named_links(struct applier *applier, const struct change *change, uint32_t router,
                     bool (*each)(struct applier *, const struct change *, const struct link *,
                                  uint32_t router));

static inline bool scope_has_entry(const struct scope *scope, const struct link_entry *entry)
{
    return scope_has_level(scope, entry->level) && scope_has_topology(scope, entry->entry->topology);
}

/* link_changes.c */

/* Sets the router's metric on the link, cut to 63 where it is narrow. The link's subnets follow. */
void set_link_metric(struct applier *applier, const struct link *link, uint32_t router,
                     const struct scope *scope, uint32_t metric);
void take_link_down(struct applier *applier, const struct link *link, uint32_t router,
                    const struct scope *scope);

/* prefix_changes.c */

/* One of a router's prefix entries, as it stands in the draft. */
struct own_entry {
    struct reach *reach;
    const struct derivation *derivation; /* or NULL */
    uint32_t destination;
};

struct own_entries {
    struct own_entry *items;
    size_t count;
    size_t capacity;
};

/* Those of a level within the scope's topology, and with `prefix` only those for it. Valid until an announce.
 */
void find_entries(struct applier *applier, uint32_t router, unsigned level, const struct scope *scope,
                  const struct prefix *prefix, struct own_entries *entries);
void remove_entry(struct applier *applier, const struct own_entry *entry);

static inline bool entry_is_derived(const struct own_entry *entry)
{
    return entry->derivation && is_derived(entry->derivation);
}

/* reverse_metric.c */

/* Takes the reverse metrics that hellos show out of the link's metrics, to be added again at the end. */
void lift_captured_signals(struct applier *applier, const struct link *link);
void forget_signals(struct applier *applier, const struct link *link, uint32_t sender);
void apply_signals(struct applier *applier);

/* derive.c */

/* Derives leaks and attached bits again until they settle, and leaves the network in the result. */
void derive_again(struct applier *applier);

#endif
