/* Pieces that the output of several commands shares. */
#ifndef RENDER_COMMON_H
#define RENDER_COMMON_H

#include "render/json.h"
#include "topo/describe.h"

/* How many items of a list text shows without --verbose. */
#define LISTED 10

/* "name" and "system_id", which is null where the input does not give it. */
void json_identity(struct json *json, const struct network *network, uint32_t router);
/* An array of names. */
void json_routers(struct json *json, const char *key, const struct network *network, const uint32_t *routers,
                  size_t count);
/* "file", "frame" and "line", each null where it does not apply. */
void json_provenance(struct json *json, const struct provenance *source);
/* NONE is null. */
void json_optional(struct json *json, const char *key, uint32_t value);

/* A blank line, then the heading. */
void text_heading(struct out *out, const char *format, ...) PRINTF_LIKE(2, 3);
/* Under a heading, unless there are none. Shows at most `most`. */
void text_notes(struct out *out, const char *heading, const struct notes *notes, size_t most);
/* "  ... and N more", unless all were shown. */
void text_more(struct out *out, size_t total, size_t shown);

#endif
