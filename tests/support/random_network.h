/* Seeded random networks and changes, for property tests. */
#ifndef TESTS_SUPPORT_RANDOM_NETWORK_H
#define TESTS_SUPPORT_RANDOM_NETWORK_H

#include "whatif/model.h"

#define MOST_RANDOM_ROUTERS 14
/* In the catalog, and advertised by nobody. */
#define SPARE_PREFIX "203.0.113.0/24"

/*
 * Routers r1, r2, ... in up to three areas and both levels, with LANs, parallel and one-way links, overload,
 * nested prefixes, and leaks both right and wrong. Some seeds add zero metrics, narrow routers, a second
 * topology or metrics near the limits.
 */
struct random_network {
    struct arena arena;
    uint64_t state;
    struct lsdb lsdb;
    struct model *model; /* prepared */
    struct model *unleaked;
    struct changed *leaked;
};

void random_network_make(struct random_network *made, uint64_t seed);
void random_network_free(struct random_network *made);

/* Appends `count` changes that apply, of any kind, and returns what they make of the network. */
struct changed *random_changes(struct random_network *made, struct scenario *scenario, size_t count);
/* Applies changes that are separated by semicolons. NULL if they do not fit. */
struct changed *apply_text(const struct model *model, struct scenario *scenario, const char *text);

#endif
