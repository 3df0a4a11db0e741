/* An explanation, as text and JSON. */
#ifndef RENDER_EXPLAIN_H
#define RENDER_EXPLAIN_H

#include "render/common.h"
#include "route/explain.h"

void explanation_write_text(struct out *out, const struct explanation *explanation, size_t most);
/* Its members, into an open object. */
void explanation_write_json(struct json *json, const struct explanation *explanation);

#endif
