/*
 * Every router's routing table, in about a byte for each route before it is deflated.
 *
 * What a route says that is the same at many routers is an "offer": its destination, class, type, origins and
 * the metric less the distance. The rest is a "way": the distance and the next hops, which all of a router's
 * routes to the same origins tend to share. Numbers are LEB128. A table is a number for each destination:
 *
 *     0                       no route
 *     1 + 2 * offer + fresh   `offer` counts within the destination's; without `fresh`, the way is the one
 * that this table last gave for those origins
 *
 * and then the fresh ways, as a distance and an index of next hops each. With changes, a router's table
 * before is followed by that after, and by the count and the destinations of the routes that differ.
 * script/data.js reads this.
 */
#ifndef RENDER_REPORT_TABLES_H
#define RENDER_REPORT_TABLES_H

#include "render/json.h"
#include "render/picture/drawing.h"
#include "render/report/parts.h"

/* Writes the block "routes" into the page, and what its numbers refer to as members of `json`. */
void write_tables(struct page *page, const struct drawing *drawing, struct json *json,
                  const struct work *work);

#endif
