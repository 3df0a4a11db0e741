/* A sweep's ranking, as text and JSON. */
#ifndef RENDER_SWEEP_H
#define RENDER_SWEEP_H

#include "render/impact.h"
#include "whatif/sweep.h"

void sweep_write_text(struct out *out, const struct sweep *sweep, const struct sweep_options *options,
                      size_t most);
/* Its members, into an open object. */
void sweep_write_json(struct json *json, const struct sweep *sweep, const struct sweep_options *options);

#endif
