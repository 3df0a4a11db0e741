/* A path, as text and JSON. */
#ifndef RENDER_PATH_H
#define RENDER_PATH_H

#include "render/common.h"
#include "route/path.h"

/* Such as "pe1 to 10.0.0.6/32 (pe6)". */
const char *path_title(const struct path *path, struct arena *arena);
/* Such as "delivered at pe6", "dropped at abr1" or "loops: r1 > r2 > r1". */
const char *path_verdict(const struct path *path, struct arena *arena);

/* The verdict, and a row for each router. */
void path_write_text(struct out *out, const struct path *path);
/* Its members, into an open object. */
void path_write_json(struct json *json, const struct path *path);

#endif
