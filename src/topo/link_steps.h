/* The steps of links_build, in order. */
#ifndef TOPO_LINK_STEPS_H
#define TOPO_LINK_STEPS_H

#include "topo/links.h"

void links_add_point_to_point(struct links *links, uint32_t only);
void links_add_lans(struct links *links, uint32_t only);
/* From sub-TLVs and hellos. */
void links_add_addresses(struct links *links);
void links_add_subnets(struct links *links, uint32_t only);
/* Those that only the subnets can place: from hellos on parallel links, and from TLVs 132 and 232. */
void links_add_addresses_in_subnets(struct links *links);

/* Whether a router other than `a` and `b` originates the destination in their area, or in L2. */
bool has_third_originator(const struct network *network, uint32_t destination, unsigned level, uint32_t a,
                          uint32_t b);

/* The entry's own interface address of that family, or NULL. */
static inline const struct prefix *entry_address(const struct neighbor *entry, uint8_t family)
{
    const struct prefix *address = entry->attributes ? &entry->attributes->local[family_index(family)] : NULL;
    return address && address->family ? address : NULL;
}

static inline bool links_know_leak(const struct links *links, uint32_t router, uint32_t destination)
{
    return links->leak_test.leaks_up &&
           links->leak_test.leaks_up(links->leak_test.context, router, destination);
}

#endif
