/* Finds the documents in a terminal log, and builds the elements that the rules ask for. */
#include "input/dump/structured/walk.h"

/* Far more than the largest LSP needs. */
#define MAX_ELEMENTS (1U << 22)

void walk_advance(struct walk *walk, size_t at)
{
    for (; walk->at < at; walk->at++)
        walk->line += walk->text.data[walk->at] == '\n';
}

bool walk_goes_on(const struct walk *walk)
{
    return !walk->fault && !(walk->stop && *walk->stop);
}

/* When the strings move, the elements that point into them follow. */
static void grow_strings(struct walk *walk, size_t wanted)
{
    char *old = walk->strings.items;
    walk->strings.capacity = 2 * wanted;
    walk->strings.items = NEW_ARRAY(char, walk->strings.capacity);
    if (old)
        memcpy(walk->strings.items, old, walk->strings.count);
    FOR_EACH (struct element, element, walk->elements) {
        element->name = walk->strings.items + (element->name - old);
        element->text = walk->strings.items + (element->text - old);
    }
    free(old);
}

static const char *keep_string(struct walk *walk, struct bytes text)
{
    if (walk->strings.count + text.size + 1 > walk->strings.capacity)
        grow_strings(walk, walk->strings.count + text.size + 1);
    char *copy = walk->strings.items + walk->strings.count;
    if (text.size > 0)
        memcpy(copy, text.data, text.size);
    /* A NUL would hide the rest of a value; a byte that is never valid text spoils it instead. */
    for (char *nul = copy; (nul = memchr(nul, 0, text.size - (size_t)(nul - copy)));)
        *nul = '\xff';
    copy[text.size] = '\0';
    walk->strings.count += text.size + 1;
    return copy;
}

static bool rule_matches(const struct walk *walk, const struct walk_rule *rule)
{
    for (size_t up = 0; up < LENGTH(rule->path) && rule->path[up]; up++) {
        if (up >= walk->depth ||
            !element_is(&walk->elements.items[walk->open[walk->depth - 1 - up].index], rule->path[up]))
            return false;
    }
    return true;
}

static struct bytes without_prefix(struct bytes name)
{
    const uint8_t *colon = name.size > 0 ? memchr(name.data, ':', name.size) : NULL;
    return colon ? (struct bytes){colon + 1, name.size - (size_t)(colon + 1 - name.data)} : name;
}

void walk_open(struct walk *walk, struct bytes name, uint32_t line, bool in_array)
{
    if (walk->depth == WALK_MAX_DEPTH || walk->elements.count == MAX_ELEMENTS)
        walk->fault = "it is nested too deeply, or one entry is too large";
    if (walk->fault)
        return;
    struct open_element *open = &walk->open[walk->depth];
    *open = (struct open_element){.index = walk->elements.count, .strings = walk->strings.count};
    open->whole = walk->depth > 0 && walk->open[walk->depth - 1].whole;
    walk->depth++;

    name = without_prefix(name);
    const char *kept = keep_string(walk, name);
    VEC_PUSH(walk->elements, (struct element){kept, kept + name.size, line, 1, in_array});
    for (size_t i = 0; i < walk->rule_count && !open->rule; i++) {
        if (rule_matches(walk, &walk->rules[i]))
            open->rule = &walk->rules[i];
    }
    open->whole |= open->rule && open->rule->kind != RULE_SCOPE;
}

void walk_text(struct walk *walk, struct bytes text)
{
    if (walk->fault || !walk->open[walk->depth - 1].whole)
        return;
    const char *kept = keep_string(walk, text);
    walk->elements.items[walk->open[walk->depth - 1].index].text = kept;
}

static void close_element(struct walk *walk, bool complete)
{
    const struct open_element *open = &walk->open[--walk->depth];
    struct element *element = &walk->elements.items[open->index];
    element->size = (uint32_t)(walk->elements.count - open->index);
    bool is_read = open->rule && open->rule->kind != RULE_LABEL;
    if (is_read && (complete || open->rule->kind == RULE_SCOPE))
        open->rule->read(walk->context, element);
    if (is_read || !open->whole || !complete) {
        walk->elements.count = open->index;
        walk->strings.count = open->strings;
    }
}

void walk_close(struct walk *walk)
{
    if (!walk->fault)
        close_element(walk, true);
}

static const char *rest(const struct walk *walk)
{
    return (const char *)walk->text.data + walk->at;
}

bool walk_find_document(struct walk *walk)
{
    walk->line = MAX(walk->line, 1);
    while (walk->at < walk->text.size) {
        walk->at += strspn(rest(walk), " \t\r");
        if (json_syntax_starts(rest(walk)) || xml_syntax_starts(rest(walk)))
            return true;
        const char *end = memchr(rest(walk), '\n', walk->text.size - walk->at);
        walk->at = end ? walk->at + (size_t)(end + 1 - rest(walk)) : walk->text.size;
        walk->line++;
    }
    return false;
}

void walk_document(struct walk *walk)
{
    size_t start = walk->at;
    walk->fault = NULL;
    if (*rest(walk) == '<')
        xml_syntax_walk(walk);
    else
        json_syntax_walk(walk);
    while (walk->depth > 0)
        close_element(walk, false);
    walk_advance(walk, start + 1);
}

void walk_free(struct walk *walk)
{
    VEC_FREE(walk->elements);
    VEC_FREE(walk->strings);
}
