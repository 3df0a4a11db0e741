/*
 * XML as elements, by expat. Attributes become the children of an element "attributes", as in the JSON of
 * Junos. No router sends a document type, so one is refused, and with it every entity that it could define.
 */
#include <ctype.h>
#include <expat.h>

#include "input/dump/structured/walk.h"

#define SMALLEST_CHUNK 1024U
#define LARGEST_CHUNK (1U << 28)

struct scan {
    struct walk *walk;
    XML_Parser parser;
    size_t start;
    VEC(uint8_t) text; /* since the last tag */
    bool is_leaf;
    bool done;
};

static void follow_parser(struct scan *scan, size_t beyond)
{
    XML_Index index = XML_GetCurrentByteIndex(scan->parser);
    if (index >= 0)
        walk_advance(scan->walk, MIN(scan->start + (size_t)index + beyond, scan->walk->text.size));
}

static void stop_if_done(struct scan *scan)
{
    scan->done = scan->walk->depth == 0 || !walk_goes_on(scan->walk);
    if (scan->done)
        XML_StopParser(scan->parser, XML_FALSE);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct scan *scan = context;
    struct walk *walk = scan->walk;
    follow_parser(scan, 0);
    walk_open(walk, text_bytes(name), walk->line, false);
    if (*attributes) {
        walk_open(walk, text_bytes("attributes"), walk->line, false);
        for (; *attributes; attributes += 2) {
            walk_open(walk, text_bytes(attributes[0]), walk->line, false);
            walk_text(walk, text_bytes(attributes[1]));
            walk_close(walk);
        }
        walk_close(walk);
    }
    scan->text.count = 0;
    scan->is_leaf = true;
    stop_if_done(scan);
}

static void on_text(void *context, const char *text, int length)
{
    struct scan *scan = context;
    for (int i = 0; scan->is_leaf && i < length; i++) {
        if (scan->text.count > 0 || !isspace((unsigned char)text[i]))
            VEC_PUSH(scan->text, (uint8_t)text[i]);
    }
}

static void on_end(void *context, const char *name)
{
    (void)name;
    struct scan *scan = context;
    if (scan->done)
        return;
    while (scan->text.count > 0 && isspace(LAST(scan->text)))
        scan->text.count--;
    if (scan->is_leaf)
        walk_text(scan->walk, (struct bytes){scan->text.items, scan->text.count});
    walk_close(scan->walk);
    follow_parser(scan, (size_t)XML_GetCurrentByteCount(scan->parser));
    scan->is_leaf = false;
    stop_if_done(scan);
}

static void on_doctype(void *context, const char *name, const char *system, const char *public, int subset)
{
    (void)name, (void)system, (void)public, (void)subset;
    struct scan *scan = context;
    scan->walk->fault = "it has a document type declaration, which is not accepted";
    follow_parser(scan, 0);
    stop_if_done(scan);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* A bare tag is not enough: Huawei's prompt looks like one. */
bool xml_syntax_starts(const char *text)
{
    static const char *const starts[] = {"<?xml ", "<!DOCTYPE ", "<rpc-reply>", "<isis-database-information>",
                                         "<isis-hostname-information>"};
    if (*text != '<')
        return false;
    for (size_t i = 0; i < LENGTH(starts); i++) {
        if (starts_with(text, starts[i]))
            return true;
    }
    const char *end = text + 1 + strcspn(text + 1, "=<>\n");
    return isalpha((unsigned char)text[1]) && end[0] == '=' && (end[1] == '"' || end[1] == '\'');
}

static void parse(struct scan *scan)
{
    struct walk *walk = scan->walk;
    for (size_t fed = scan->start; !scan->done;) {
        /* Expat reads an unfinished token again with each chunk, so chunks grow while no tag ends. */
        size_t size = MIN(MAX(fed - walk->at, SMALLEST_CHUNK), LARGEST_CHUNK);
        size = MIN(size, walk->text.size - fed);
        enum XML_Status status =
            XML_Parse(scan->parser, (const char *)walk->text.data + fed, (int)size, size == 0);
        fed += size;
        if (!scan->done && (status != XML_STATUS_OK || size == 0)) {
            follow_parser(scan, size == 0 ? walk->text.size : 0);
            walk->fault = size == 0 ? WALK_CUT_SHORT : "it is cut short, or is not valid XML";
            return;
        }
    }
}

void xml_syntax_walk(struct walk *walk)
{
    struct scan scan = {.walk = walk, .parser = XML_ParserCreate("UTF-8"), .start = walk->at};
    if (!scan.parser)
        abort();
    XML_SetUserData(scan.parser, &scan);
    XML_SetElementHandler(scan.parser, on_start, on_end);
    XML_SetCharacterDataHandler(scan.parser, on_text);
    XML_SetStartDoctypeDeclHandler(scan.parser, on_doctype);
    parse(&scan);
    XML_ParserFree(scan.parser);
    VEC_FREE(scan.text);
}
