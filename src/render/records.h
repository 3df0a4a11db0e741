/* A stream of PDUs or LSPs, each with where it came from and all its fields. */
#ifndef RENDER_RECORDS_H
#define RENDER_RECORDS_H

#include "input/input.h"
#include "render/fields.h"
#include "wire/describe.h"

#define DEFAULT_INSTANCE "default"

enum record_format {
    RECORDS_TEXT,
    RECORDS_JSON,
    RECORDS_JSON_LINES,
};

/* "text", "json" or "jsonl". */
enum record_format record_format_of(const char *name);

/* Set those up to `grouped`, and leave the rest zero. Nothing is written before the first record. */
struct records {
    struct out *out;
    enum record_format format;
    const char *key; /* of the JSON array */
    struct describe_options options;
    struct namer namer;
    const char *lone_input; /* the path that was given, if it was the only one */
    bool grouped;           /* headings give the instance */
    const char *file;
    uint64_t count;
    struct json json;
    struct text_fields text_fields;
    struct json_fields json_fields;
};

void records_add_pdu(struct records *records, const struct frame *frame, const struct pdu *pdu,
                     enum auth_result auth);
/* `instance` and `area` may be NULL. */
void records_add_lsp(struct records *records, const struct lsp *lsp, const char *instance, const char *area);
/* `assumptions` are for JSON. */
void records_end(struct records *records, const struct notes *assumptions);

#endif
