/* Whether a router takes part in routing, and for which address families. */
#ifndef AUDIT_ROUTERS_H
#define AUDIT_ROUTERS_H

#include "topo/network.h"

/* In the level, and not just the LSP that a dead router left behind. */
static inline bool is_live(const struct network *network, uint32_t node, unsigned level)
{
    return node_in_level(network, node, level) && !node_presence(network, node, level)->lingering;
}

static inline bool is_live_border(const struct network *network, uint32_t router)
{
    return is_live(network, router, 1) && is_live(network, router, 2);
}

/* Whether it lists its protocols (TLV 129, RFC 1195 5.2), and shows this family neither there nor in a
 * prefix. */
bool router_lacks_family(const struct network *network, uint32_t router, unsigned family);

#endif
