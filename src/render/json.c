/* JSON as a stream. The names here stay clear of json-c's, which start with json_object, json_tokener and so
 * on. */
#include "render/json.h"

static void new_line(struct json *json, unsigned depth)
{
    out_char(json->out, '\n');
    out_spaces(json->out, depth * 2);
}

static void put_special(struct out *out, struct cursor *cursor)
{
    uint32_t c = 0;
    size_t length = utf8_length(cursor_rest(cursor), &c);
    bool printable = printable_length(cursor_rest(cursor)) > 0;
    struct bytes bytes = cursor_bytes(cursor, MAX(length, 1));
    if (length == 0) {
        out_text(out, "\\\\x");
        out_hex(out, bytes);
    } else if (!printable) {
        out_printf(out, "\\u%04x", (unsigned)c);
    } else {
        if (c == '"' || c == '\\')
            out_char(out, '\\');
        out_bytes(out, bytes.data, bytes.size);
    }
}

static size_t plain_run(struct bytes bytes)
{
    size_t run = 0;
    for (; run < bytes.size; run++) {
        uint8_t c = bytes.data[run];
        if (c < 0x20 || c >= 0x7F || c == '"' || c == '\\')
            break;
    }
    return run;
}

static void put_string(struct out *out, struct bytes bytes)
{
    out_char(out, '"');
    for (struct cursor cursor = cursor_over(bytes); cursor.left > 0;) {
        struct bytes plain = cursor_bytes(&cursor, plain_run(cursor_rest(&cursor)));
        out_bytes(out, plain.data, plain.size);
        if (cursor.left > 0)
            put_special(out, &cursor);
    }
    out_char(out, '"');
}

void json_key(struct json *json, const char *key)
{
    if (json->depth > 0 && json->has_member)
        out_char(json->out, ',');
    if (json->depth > 0 && json->depth <= json->line_depth)
        new_line(json, json->depth);
    else if (json->depth > 0 && json->has_member)
        out_char(json->out, ' ');
    json->has_member = true;
    if (key) {
        put_string(json->out, text_bytes(key));
        out_text(json->out, ": ");
    }
}

static void begin(struct json *json, const char *key, char bracket)
{
    json_key(json, key);
    out_char(json->out, bracket);
    json->depth++;
    json->has_member = false;
}

static void end(struct json *json, char bracket)
{
    if (json->has_member && json->depth <= json->line_depth)
        new_line(json, json->depth - 1);
    out_char(json->out, bracket);
    json->depth--;
    json->has_member = true;
}

struct json json_begin_document(struct out *out, unsigned line_depth)
{
    struct json json = {.out = out, .line_depth = line_depth};
    json_begin_object(&json, NULL);
    json_number(&json, "schema", JSON_SCHEMA);
    return json;
}

void json_end_document(struct json *json)
{
    json_end_object(json);
    out_char(json->out, '\n');
}

void json_begin_object(struct json *json, const char *key)
{
    begin(json, key, '{');
}

void json_end_object(struct json *json)
{
    end(json, '}');
}

void json_begin_array(struct json *json, const char *key)
{
    begin(json, key, '[');
}

void json_end_array(struct json *json)
{
    end(json, ']');
}

void json_string(struct json *json, const char *key, const char *value)
{
    if (value)
        json_bytes(json, key, text_bytes(value));
    else
        json_null(json, key);
}

void json_bytes(struct json *json, const char *key, struct bytes value)
{
    json_key(json, key);
    put_string(json->out, value);
}

void json_hex(struct json *json, const char *key, struct bytes value)
{
    json_key(json, key);
    out_char(json->out, '"');
    out_hex(json->out, value);
    out_char(json->out, '"');
}

void json_number(struct json *json, const char *key, uint64_t value)
{
    json_key(json, key);
    out_number(json->out, value);
}

void json_bool(struct json *json, const char *key, bool value)
{
    json_key(json, key);
    out_text(json->out, value ? "true" : "false");
}

void json_null(struct json *json, const char *key)
{
    json_key(json, key);
    out_text(json->out, "null");
}

void json_notes(struct json *json, const char *key, const struct notes *notes)
{
    json_begin_array(json, key);
    FOR_EACH (const char *, note, *notes)
        json_string(json, NULL, *note);
    json_end_array(json);
}
