/*
 * JSON as a stream. `key` is NULL for an item of an array. Containers down to `line_depth` put each member on
 * a line of its own, and deeper ones stay on one line, so that output is compact and still works with diff.
 */
#ifndef RENDER_JSON_H
#define RENDER_JSON_H

#include "base/error.h"
#include "base/out.h"

#define JSON_SCHEMA 1

struct json {
    struct out *out;
    unsigned line_depth;
    unsigned depth;
    bool has_member; /* of the innermost open container */
};

/* Opens a command's one object, with its "schema". */
struct json json_begin_document(struct out *out, unsigned line_depth);
void json_end_document(struct json *json);

void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

/* Writes the comma and the key. The caller then writes one value to `json->out`. */
void json_key(struct json *json, const char *key);
/* NULL is null. */
void json_string(struct json *json, const char *key, const char *value);
/* Any bytes: those that are not valid UTF-8 come out as the text \xNN. */
void json_bytes(struct json *json, const char *key, struct bytes value);
void json_hex(struct json *json, const char *key, struct bytes value);
void json_number(struct json *json, const char *key, uint64_t value);
void json_bool(struct json *json, const char *key, bool value);
void json_null(struct json *json, const char *key);
void json_notes(struct json *json, const char *key, const struct notes *notes);

#endif
