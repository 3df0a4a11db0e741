/* Routers, LANs and links, as text and JSON. */
#ifndef RENDER_TOPOLOGY_H
#define RENDER_TOPOLOGY_H

#include "render/common.h"
#include "topo/map.h"

/* Such as "10.1.2.0/30, 2001:db8::/64"; empty without any. `link` may be NULL. */
const char *subnets_text(const struct link *link, struct arena *arena);

void topology_write_text(struct out *out, const struct maps *maps);
/* The member "graphs". */
void topology_write_json(struct json *json, const struct maps *maps);

#endif
