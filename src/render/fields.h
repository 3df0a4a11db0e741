/*
 * Writes the fields that wire/ describes, as indented text or as JSON. A record is one PDU or LSP. This is
 * the hot path of `decode`, so no field goes through printf.
 */
#ifndef RENDER_FIELDS_H
#define RENDER_FIELDS_H

#include "input/reading.h"
#include "render/json.h"
#include "wire/field.h"

/* Gives a system's name, or NULL. */
struct namer {
    const struct system_name *(*find)(const void *context, system_id id);
    const void *context;
};

struct text_fields {
    struct field_writer writer;
    struct out *out;
    struct namer namer;
    unsigned depth;
    char separator;       /* goes before the next field: a colon, a comma, a new line or nothing */
    const char *list_key; /* of a list of values that has had none yet */
    bool skip_label;
};

struct json_fields {
    struct field_writer writer;
    struct json *json;
    struct namer namer;
};

/* Starts a record. The caller ends its last line. */
struct text_fields text_fields_begin(struct out *out, struct namer namer);
/* Writes into the object that the caller has opened. */
struct json_fields json_fields_begin(struct json *json, struct namer namer);

#endif
