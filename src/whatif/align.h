/* Two states of a network, from inputs that know nothing of each other, laid out on one catalog. */
#ifndef WHATIF_ALIGN_H
#define WHATIF_ALIGN_H

#include "route/vantage.h"

struct aligned {
    struct arena arena;
    struct catalog *catalog;
    struct network *networks[2];
    struct policy *policies[2];
    struct routing routings[2];
};

/* Routers are matched by system ID or, where an input has none for them, by hostname. */
bool align_networks(struct aligned *aligned, const struct routing *old, const struct routing *new,
                    struct error *error);
void aligned_free(struct aligned *aligned);

#endif
