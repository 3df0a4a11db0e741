/* What two networks of one catalog say differently: their routers, links, prefixes and leaks. */
#ifndef WHATIF_CONTRAST_H
#define WHATIF_CONTRAST_H

#include "topo/names.h"

/* A router that came or went in a level and topology, or whose bits there differ. */
struct router_contrast {
    uint32_t router;
    uint32_t graph;
    uint8_t flags[2]; /* enum vertex_flag, before and after; without those that either input hides */
};

struct metrics {
    uint32_t *items; /* ascending, one for each parallel link that the end reports */
    size_t count;
};

struct link_contrast {
    uint32_t nodes[2];
    uint32_t graph;
    struct metrics metrics[2][2]; /* before and after; from the first node, and from the second */
};

/* One router's best entry for a destination in a level. */
struct prefix_contrast {
    uint32_t destination;
    const struct advert *adverts[2]; /* before and after; one may be NULL */
    bool leak;                       /* on either side */
};

struct contrast {
    struct arena arena;
    const struct network *networks[2];
    VEC(struct router_contrast) routers;
    VEC(struct link_contrast) links;
    VEC(struct prefix_contrast) prefixes;
};

void contrast_build(struct contrast *contrast, const struct network *before, const struct network *after,
                    const struct scope *scope);
void contrast_free(struct contrast *contrast);

static inline const struct advert *contrast_advert(const struct prefix_contrast *prefix)
{
    return prefix->adverts[prefix->adverts[1] != NULL];
}

#endif
