/* The words by which a change names a router or a link, so that what we print can be typed back. */
#ifndef WHATIF_LINK_NAME_H
#define WHATIF_LINK_NAME_H

#include "whatif/model.h"

struct link_list {
    const struct link **items;
    size_t count;
    size_t capacity;
};

/*
 * Appends the router's links to a neighbour or a pseudonode, or with NONE all of them: those that are down
 * too, so that a link's number stays the same through a scenario. `changed` may be NULL; it brings the added
 * links.
 */
void links_between(const struct links *links, const struct changed *changed, uint32_t router,
                   uint32_t neighbor, struct link_list *found);

/* What follows `link` to pick one of these: an address that only it has, else its number. */
struct short_text link_selector(const struct link *const *links, size_t count, size_t position);

/* Its name, or its system ID if it has a namesake. */
const char *node_word(const struct network *network, uint32_t node, struct arena *arena);
/* Such as "r1 r2", "r4 r5 link 10.1.6.0/24" or "r1 r3.02". */
const char *link_words(const struct links *links, const struct changed *changed, const struct link *link,
                       uint32_t router, struct arena *arena);

#endif
