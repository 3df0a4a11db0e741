/* Routes and routing tables, as text, JSON and CSV. */
#ifndef RENDER_ROUTES_H
#define RENDER_ROUTES_H

#include "render/common.h"
#include "route/rib.h"

/* NULL is null. */
void json_route(struct json *json, const char *key, const struct rib_entry *entry);
/* Such as "r2 (10.1.2.2), r3", or "local". */
void text_next_hops(struct out *out, const struct rib_entry *entry);

/* Each writes one router's table. The JSON is an item of "routers", with its comma unless it is the first. */
typedef void table_writer(struct out *out, struct rib *rib, uint32_t router, const struct rib_filter *filter,
                          bool first);
table_writer routes_text, routes_json, routes_csv;

/* Opens the document that routes_json writes into, up to its array of routers. */
struct json routes_json_begin(struct out *out);

#endif
