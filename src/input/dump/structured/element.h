/*
 * One shape for JSON and XML: named elements that hold text or other elements. A JSON array is its key
 * repeated, so a key that is itself repeated loses nothing. Names lose their module or namespace prefix.
 * Every function takes a NULL parent as one with no children.
 */
#ifndef INPUT_DUMP_STRUCTURED_ELEMENT_H
#define INPUT_DUMP_STRUCTURED_ELEMENT_H

#include "base/text.h"

/* Its descendants follow it in memory, in document order. */
struct element {
    const char *name;
    const char *text; /* never NULL */
    uint32_t line;
    uint32_t size; /* itself and its descendants */
    bool in_array; /* JSON only */
};

static inline bool element_is(const struct element *element, const char *name)
{
    return element->name[0] == name[0] && strcmp(element->name, name) == 0;
}

/* The first child after `previous` (or the first of all) with this name (or any). NULL if there is none. */
const struct element *element_next(const struct element *parent, const struct element *previous,
                                   const char *name);

/* For `for (CHILDREN(child, parent, name))`. */
#define CHILDREN(child, parent, name)                               \
    const struct element *child = element_next(parent, NULL, name); \
    child;                                                          \
    child = element_next(parent, child, name)

static inline const struct element *element_child(const struct element *parent, const char *name)
{
    return element_next(parent, NULL, name);
}

/* The text of the child with this name; empty if there is none. */
const char *element_text(const struct element *parent, const char *name);
/* Decimal, or hex after 0x. False, with `value` left alone, if it is NULL or no number up to `max`. */
bool element_to_number(const struct element *element, uint32_t max, uint32_t *value);
/* The same for the child with this name. */
bool element_number(const struct element *parent, const char *name, uint32_t max, uint32_t *value);
/* False, with `value` left alone, if there is no such child or it is neither true nor false. */
bool element_bool(const struct element *parent, const char *name, bool *value);
/* Pairs of hex digits, perhaps after 0x, perhaps with colons or blanks between them. */
bool element_to_bytes(const struct element *element, struct arena *arena, struct bytes *bytes);

#endif
