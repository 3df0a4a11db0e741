/* What differs between two networks, as `whatif` and `diff` show it. */
#ifndef RENDER_IMPACT_H
#define RENDER_IMPACT_H

#include "render/routes.h"
#include "whatif/impact.h"

/* Such as "12 routes change at 5 routers: 2 lost, 8 next hops". */
const char *impact_routes_line(const struct impact *impact, struct arena *arena);
/* Such as "No destination is lost." or "2 destinations are lost, by 5 routers." */
const char *impact_losses_line(const struct impact *impact, struct arena *arena);
/* Such as "Findings: 1 new error, 2 resolved." */
const char *impact_findings_line(const struct impact *impact, struct arena *arena);

/* Each writes a section under its heading, or nothing. */
void impact_losses_text(struct out *out, const struct impact *impact, size_t most);
void impact_findings_text(struct out *out, const struct impact *impact, size_t most);
void impact_routes_text(struct out *out, const struct impact *impact, const struct work *work, size_t most);

/* The members "counts", "destinations_lost", "destinations_gained", "new_findings" and "resolved_findings".
 */
void impact_json(struct json *json, const struct impact *impact);
/* The member "routes". The document's lines must go two deep. */
void impact_routes_json(struct json *json, const struct impact *impact, const struct work *work);

/* The JSON name of the bit of enum difference at this position. */
const char *difference_key(unsigned kind);
/* Such as "10.0.0.1/32, 10.0.0.2/32 and 3 more". */
const char *destinations_text(const struct network *network, const uint32_t *destinations, size_t count,
                              size_t most, struct arena *arena);
/* The members "prefix" and "topology". */
void json_destination(struct json *json, const struct network *network, uint32_t destination);
/* An array of objects with those. */
void json_destinations(struct json *json, const char *key, const struct network *network,
                       const struct destinations *destinations);

#endif
