/* Short phrases for parts of a network, as findings and explanations quote them. */
#ifndef TOPO_DESCRIBE_H
#define TOPO_DESCRIBE_H

#include "topo/names.h"

/* The `line` of an entry that a change made or altered. */
#define LINE_CHANGED NONE

/* Where the entry was read. It has no file if a change made or altered it. */
struct provenance advert_source(const struct network *network, const struct advert *advert);
/* Such as "L1 LSP r1.00-00, TLV 135, metric 20, down". */
const char *advert_text(const struct network *network, const struct advert *advert, struct arena *arena);

/* Such as "10.9.0.0/16", or "2001:db8::/32 (topology 2)". */
const char *destination_text(const struct network *network, uint32_t destination, struct arena *arena);

/* Such as "r1, r2 and 3 more", with at most `most` names. */
const char *routers_text(const struct network *network, const uint32_t *routers, size_t count, size_t most,
                         struct arena *arena);
/* Such as "r1 > r2 > r1". */
const char *loop_text(const struct network *network, const uint32_t *routers, size_t count,
                      struct arena *arena);

#endif
