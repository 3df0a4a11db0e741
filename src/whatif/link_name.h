/* The words by which a change names a router or a link, so that what we print can be typed back. */
#ifndef WHATIF_LINK_NAME_H
#define WHATIF_LINK_NAME_H

#include "topo/links.h"

/* Whether the node is a router on the link, or its pseudonode. */
static inline bool link_leads_to(const struct link *link, uint32_t node)
{
    return link_end_of(link, node) || link->pseudonode[0] == node || link->pseudonode[1] == node;
}

/* What follows `link` to pick one of these: an address that only it has, else its number. */
struct short_text link_selector(const struct link *const *links, size_t count, size_t position);

/* Its name, or its system ID if it has a namesake. */
const char *node_word(const struct network *network, uint32_t node, struct arena *arena);
/* Such as "r1 r2", "r4 r5 link 10.1.6.0/24" or "r1 r3.02". */
const char *link_words(const struct links *links, const struct link *link, uint32_t router,
                       struct arena *arena);

#endif
