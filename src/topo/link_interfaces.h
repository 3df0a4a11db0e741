/* A router's interfaces towards one neighbour, each with its entries of all levels, topologies and styles. */
#ifndef TOPO_LINK_INTERFACES_H
#define TOPO_LINK_INTERFACES_H

#include "topo/links.h"

struct interface {
    VEC(struct link_entry) entries;
    uint32_t peer; /* the far router's interface, or NONE */
};

struct side {
    uint32_t router;
    VEC(struct interface) interfaces;
    VEC(uint32_t) spent; /* of the first side: the destinations that have paired two interfaces */
};

/* Fills `side->interfaces`, with none paired yet. */
void group_entries(const struct network *network, struct side *side, uint32_t peer);

#endif
