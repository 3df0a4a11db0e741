/* What two networks say differently, as text and JSON. */
#ifndef RENDER_CONTRAST_H
#define RENDER_CONTRAST_H

#include "render/impact.h"
#include "whatif/contrast.h"

/* Such as "1 router, 2 links, 3 prefixes and 0 leaks differ." */
const char *contrast_line(const struct contrast *contrast, struct arena *arena);
/* A section for each kind that has any. */
void contrast_write_text(struct out *out, const struct contrast *contrast, size_t most);
/* The members "routers", "links", "prefixes" and "leaks". */
void contrast_write_json(struct json *json, const struct contrast *contrast);

#endif
