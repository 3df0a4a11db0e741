/*
 * Dense indices for the nodes, topologies and destinations of a network. A network and its changed selves
 * share one catalog, so an index means the same in all of them, and comparing them needs no look-ups.
 */
#ifndef TOPO_CATALOG_H
#define TOPO_CATALOG_H

#include "base/hash.h"
#include "lsdb/lsdb.h"

#define MOST_TOPOLOGIES 128

/* A router or a pseudonode that has an LSP, or that one names. */
struct identity {
    node_id id;
    const char *name;     /* the hostname, else the system ID; for a pseudonode, as in "r1.02" */
    const char *label;    /* the name, with the system ID after it if another router has that name too */
    const char *hostname; /* NULL without one */
    bool invented;        /* no input gives the system ID */
};

/* A prefix in one topology. */
struct destination {
    struct prefix prefix;
    uint16_t topology;
    uint16_t topology_index;
    uint32_t parent; /* the longest other destination that holds it; NONE for a default route */
    uint32_t end;    /* those within it run from the next index up to this one */
};

struct catalog {
    struct arena arena;
    SLICE(struct identity) nodes; /* routers by name, then pseudonodes by name */
    uint32_t router_count;
    SLICE(uint16_t) topologies;             /* ascending; the first is 0 */
    SLICE(struct destination) destinations; /* by topology, then prefix; both defaults are always there */
    struct hash_index node_index;
    struct hash_index destination_index;
};

struct catalog_sources {
    const struct lsdb *lsdbs[2]; /* the second may be NULL; its names win */
    const struct prefix *extra;  /* destinations, in every topology, that nobody need advertise yet */
    size_t extra_count;
};

/* NULL if there are more topologies than the limit. */
struct catalog *catalog_build(const struct catalog_sources *sources, struct error *error);
void catalog_free(struct catalog *catalog);

/* These return NONE for what is not there. */
uint32_t catalog_node(const struct catalog *catalog, node_id id);
uint32_t catalog_topology(const struct catalog *catalog, unsigned topology);
uint32_t catalog_destination(const struct catalog *catalog, unsigned topology, const struct prefix *prefix);
/* The longest destination that holds all of `prefix`. */
uint32_t catalog_longest_match(const struct catalog *catalog, unsigned topology, const struct prefix *prefix);

#endif
