/* Which address families a router forwards. */
#ifndef AUDIT_FAMILIES_H
#define AUDIT_FAMILIES_H

#include "topo/network.h"

/* Whether it lists its protocols (TLV 129, RFC 1195 5.2), and shows this family neither there nor in a
 * prefix. */
bool router_lacks_family(const struct network *network, uint32_t router, unsigned family);

#endif
