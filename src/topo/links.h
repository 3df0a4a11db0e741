/*
 * Links as an engineer thinks of them: one wire or LAN, across the levels, topologies and metric styles that
 * describe it, with its addresses and subnets. An LSDB does not say which entries and prefixes belong
 * together, so this is inference, and routing does not rest on it.
 */
#ifndef TOPO_LINKS_H
#define TOPO_LINKS_H

#include "topo/network.h"

struct link_entry {
    const struct neighbor *entry;
    uint8_t level;
};

struct link_entries {
    struct link_entry *items;
    size_t count;
};

struct link_end {
    uint32_t router;
    struct link_entries entries;     /* the router's, for the far end or the pseudonode */
    struct link_entries lan_entries; /* the pseudonode's, for the router */
    struct prefix address[2];        /* by family_index, where the input tells */
    struct prefix link_local;
    const struct hello *hello; /* its last on this link, or NULL */
};

struct link_subnet {
    struct prefix prefix;
    struct link_subnet *next;
};

struct link {
    SLICE(struct link_end) ends; /* by router */
    uint32_t pseudonode[2];      /* by level; NONE for a point-to-point link, or a level that it is not in */
    uint8_t levels;              /* bit 0 for level 1, bit 1 for level 2 */
    bool lan;
    bool guessed; /* another link between the same routers fits one of its subnets just as well */
    struct link_subnet *subnets;
};

/* Whether a router's L2 advertisement is leaked from its L1 route, which only routing can tell. */
struct leak_test {
    bool (*leaks_up)(const void *context, uint32_t router, uint32_t destination);
    const void *context;
};

struct links {
    struct arena arena;
    const struct network *network;
    struct leak_test leak_test; /* may be empty */
    VEC(struct link) all;       /* point-to-point links by their routers, then LANs */
    uint32_t *first;            /* by router, and one more, into `by_router` */
    uint32_t *by_router;        /* indices into `all` */
};

/* The links that both ends report. With `only` other than NONE, just those of that router. */
struct links *links_build(const struct network *network, uint32_t only);
/* All of them, and no leak is taken for a subnet because its metric happens to be a link's. */
struct links *links_build_knowing(const struct network *network, struct leak_test leak_test);
void links_free(struct links *links);

struct link_indices {
    const uint32_t *items;
    size_t count;
};

static inline struct link_indices router_links(const struct links *links, uint32_t router)
{
    return (struct link_indices){links->by_router + links->first[router],
                                 links->first[router + 1] - links->first[router]};
}

static inline bool link_in_level(const struct link *link, unsigned level)
{
    return link->levels & level;
}

/* NULL if the router is not on it. */
struct link_end *link_end_of(const struct link *link, uint32_t router);
/* The link that one of a router's entries describes, or NULL. */
const struct link *link_of_entry(const struct links *links, uint32_t router, const struct neighbor *entry);
/* The address to forward to: for IPv6 the link-local one, where hellos gave it. NULL if unknown. */
const struct prefix *link_next_hop(const struct link *link, uint32_t router, unsigned family);
/* Whether `address` is one of its interface addresses, or lies in one of its subnets. */
bool link_has_address(const struct link *link, const struct prefix *address);
/* Its first subnet or address, which tells it from parallel links; empty if it has none. */
struct short_text link_address_text(const struct link *link);
/* Such as "r1 - r2" or "LAN r3.02". */
const char *link_label(const struct network *network, const struct link *link, struct arena *arena);

/* Whether the router advertises the destination, bit clear, at the metric of one of these entries. */
bool advertises_at_link_metric(const struct network *network, uint32_t router, uint32_t destination,
                               unsigned level, const struct link_entries *entries);

#endif
