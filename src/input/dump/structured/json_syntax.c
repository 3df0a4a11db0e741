/*
 * JSON as elements. json-c's tree keeps only the last of a repeated key, knows no lines, and is many times
 * the size of its text, so the brackets are followed here, and json-c decodes each scalar that is not plain.
 */
#include <json.h>
#include <limits.h>

#include "input/dump/structured/walk.h"

#define BLANKS " \t\r\n"

struct scan {
    struct walk *walk;
    struct json_tokener *tokener;
    unsigned depth;
};

/* `decoded` owns `text` if json-c made it. */
struct scalar {
    struct bytes text;
    struct json_object *decoded;
    bool is_null;
};

static const char *rest(const struct walk *walk)
{
    return (const char *)walk->text.data + walk->at;
}

static char peek(struct walk *walk)
{
    const char *at = rest(walk);
    for (; *at == ' ' || *at == '\n' || *at == '\r' || *at == '\t'; at++)
        walk->line += *at == '\n';
    walk->at += (size_t)(at - rest(walk));
    return *at;
}

static bool take(struct walk *walk, char wanted)
{
    if (peek(walk) != wanted)
        return false;
    walk->at++;
    return true;
}

static void fail(struct walk *walk)
{
    if (!walk->fault)
        walk->fault = walk->at >= walk->text.size ? WALK_CUT_SHORT : "it is cut short, or is not valid JSON";
}

/* With the quotes of a string. */
static size_t scalar_length(const char *text, bool *plain)
{
    if (*text != '"') {
        size_t length = strcspn(text, ",:]}[{\"" BLANKS);
        *plain = length > 0 && strspn(text, "0123456789") == length;
        return length;
    }
    size_t length = 1 + strcspn(text + 1, "\"\\");
    *plain = text[length] != '\\';
    while (text[length] == '\\' && text[length + 1])
        length += 2 + strcspn(text + length + 2, "\"\\");
    return length + (text[length] != '\0');
}

/* Programs that hold every number as a float write 10.0, or 1.6777214e+07. */
static bool make_integer(struct json_object **value)
{
    double number = json_object_is_type(*value, json_type_double) ? json_object_get_double(*value) : -1;
    if (!(number >= 0 && number <= UINT32_MAX) || number != (double)(uint32_t)number)
        return false;
    json_object_put(*value);
    *value = json_object_new_int64((int64_t)number);
    if (!*value)
        abort();
    return true;
}

static bool decode(struct scan *scan, const char *text, size_t length, struct scalar *scalar)
{
    if (length == 0 || length >= INT_MAX)
        return false;
    if (!scan->tokener)
        scan->tokener = json_tokener_new();
    if (!scan->tokener)
        abort();
    json_tokener_reset(scan->tokener);
    /* The byte after a number is what ends it. */
    scalar->decoded = json_tokener_parse_ex(scan->tokener, text, (int)length + (*text != '"'));
    if (json_tokener_get_error(scan->tokener) != json_tokener_success ||
        json_tokener_get_parse_end(scan->tokener) < length)
        return false;
    scalar->is_null = !scalar->decoded;
    scalar->text = (struct bytes){(const uint8_t *)text, length};
    bool is_whole = make_integer(&scalar->decoded);
    if (*text == '"') {
        scalar->text.data = (const uint8_t *)json_object_get_string(scalar->decoded);
        scalar->text.size = (size_t)json_object_get_string_len(scalar->decoded);
    } else if (is_whole) {
        scalar->text = text_bytes(json_object_get_string(scalar->decoded));
    }
    return true;
}

static struct scalar read_scalar(struct scan *scan)
{
    struct walk *walk = scan->walk;
    const char *text = rest(walk);
    bool plain = false;
    size_t length = scalar_length(text, &plain);
    size_t quote = *text == '"';
    struct scalar scalar = {0};
    /* A scalar that ends the text may have been longer. */
    bool whole = text[length] != '\0';
    if (whole && plain)
        scalar.text = (struct bytes){(const uint8_t *)text + quote, length - 2 * quote};
    bool valid = whole && (plain || decode(scan, text, length, &scalar));
    walk_advance(walk, walk->at + length);
    if (!valid)
        fail(walk);
    return scalar;
}

static void walk_value(struct scan *scan, struct bytes name, uint32_t line, bool in_array);

static void walk_member(struct scan *scan)
{
    struct walk *walk = scan->walk;
    if (peek(walk) != '"') {
        fail(walk);
        return;
    }
    uint32_t line = walk->line;
    struct scalar key = read_scalar(scan);
    if (!walk->fault && take(walk, ':'))
        walk_value(scan, key.text, line, false);
    else
        fail(walk);
    json_object_put(key.decoded);
}

/* The members of an object or, given its name, the items of an array. */
static void walk_container(struct scan *scan, const struct bytes *array_name)
{
    struct walk *walk = scan->walk;
    char closer = array_name ? ']' : '}';
    do {
        /* Also after a comma, which is what deleting the last entry by hand leaves. */
        if (take(walk, closer))
            return;
        if (array_name)
            walk_value(scan, *array_name, walk->line, true);
        else
            walk_member(scan);
    } while (walk_goes_on(walk) && take(walk, ','));
    if (walk_goes_on(walk) && !take(walk, closer))
        fail(walk);
}

static void walk_scalar(struct scan *scan, struct bytes name, uint32_t line, bool in_array)
{
    struct walk *walk = scan->walk;
    struct scalar scalar = read_scalar(scan);
    /* Junos writes an element's text as its member "data". */
    bool is_text = name.size == strlen("data") && memcmp(name.data, "data", name.size) == 0;
    if (!scalar.is_null && is_text) {
        walk_text(walk, scalar.text);
    } else if (!scalar.is_null) {
        walk_open(walk, name, line, in_array);
        walk_text(walk, scalar.text);
        walk_close(walk);
    }
    json_object_put(scalar.decoded);
}

static void walk_value(struct scan *scan, struct bytes name, uint32_t line, bool in_array)
{
    struct walk *walk = scan->walk;
    if (++scan->depth > 2 * WALK_MAX_DEPTH) {
        walk->fault = "it is nested too deeply";
    } else if (take(walk, '[')) {
        walk_container(scan, &name);
    } else if (take(walk, '{')) {
        walk_open(walk, name, line, in_array);
        if (!walk->fault)
            walk_container(scan, NULL);
        walk_close(walk);
    } else {
        walk_scalar(scan, name, line, in_array);
    }
    scan->depth--;
}

bool json_syntax_starts(const char *text)
{
    if (*text == '[')
        text += 1 + strspn(text + 1, BLANKS);
    return *text == '{' && text[1 + strspn(text + 1, BLANKS)] == '"';
}

void json_syntax_walk(struct walk *walk)
{
    struct scan scan = {.walk = walk};
    walk_value(&scan, text_bytes(""), walk->line, false);
    if (scan.tokener)
        json_tokener_free(scan.tokener);
}
