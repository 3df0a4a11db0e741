/*
 * Walks documents without holding them: a table of rules names the elements that matter, each is handed
 * over when it closes, and then forgotten. So memory follows the largest LSP, not the file.
 */
#ifndef INPUT_DUMP_STRUCTURED_WALK_H
#define INPUT_DUMP_STRUCTURED_WALK_H

#include "input/dump/structured/element.h"

#define WALK_MAX_DEPTH 64

enum walk_rule_kind {
    RULE_RECORD, /* read with all that it holds, unless it is cut short */
    RULE_SCOPE,  /* read with only its labels, even if it is cut short */
    RULE_LABEL,  /* not read, but kept for the scope that it is in */
};

struct walk_rule {
    enum walk_rule_kind kind;
    /* The element's name, its parent's and its grandparent's; NULL for any. A JSON root's name is "". */
    const char *path[3];
    void (*read)(void *context, const struct element *element);
};

struct walk {
    const struct walk_rule *rules;
    size_t rule_count;
    void *context;
    const bool *stop; /* optional: the walk ends once this is set */

    struct bytes text;
    size_t at;
    uint32_t line;     /* of `at` */
    const char *fault; /* why the last document ended early, or NULL */

    VEC(struct element) elements;
    VEC(char) strings;
    struct open_element {
        const struct walk_rule *rule;
        size_t index;
        size_t strings; /* their count before it opened */
        bool whole;     /* it is, or is in, a record or a label */
    } open[WALK_MAX_DEPTH];
    size_t depth;
};

/* Moves to the next line that starts a document. False at the end of the text. */
bool walk_find_document(struct walk *walk);
/* Walks the document that was found. Afterwards, `line` and `fault` say where and how it ended. */
void walk_document(struct walk *walk);
void walk_free(struct walk *walk);

/* For the two syntaxes. */
void walk_open(struct walk *walk, struct bytes name, uint32_t line, bool in_array);
/* Sets the text of the innermost open element. */
void walk_text(struct walk *walk, struct bytes text);
void walk_close(struct walk *walk);
bool walk_goes_on(const struct walk *walk);
/* Moves forward to `at`, counting lines. */
void walk_advance(struct walk *walk, size_t at);

#define WALK_CUT_SHORT "it is cut short"

bool json_syntax_starts(const char *text);
void json_syntax_walk(struct walk *walk);
bool xml_syntax_starts(const char *text);
void xml_syntax_walk(struct walk *walk);

#endif
