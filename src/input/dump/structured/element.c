/* Looking into elements. */
#include "input/dump/structured/element.h"

const struct element *element_next(const struct element *parent, const struct element *previous,
                                   const char *name)
{
    if (!parent)
        return NULL;
    const struct element *child = previous ? previous + previous->size : parent + 1;
    for (; child < parent + parent->size; child += child->size) {
        if (!name || element_is(child, name))
            return child;
    }
    return NULL;
}

const char *element_text(const struct element *parent, const char *name)
{
    const struct element *child = element_child(parent, name);
    return child ? child->text : "";
}

static bool has_hex_mark(const char *text)
{
    return text[0] == '0' && text[1] == 'x';
}

static bool hex_to_number(const char *digits, uint32_t max, uint64_t *value)
{
    for (const char *at = digits; *at; at++) {
        if (text_hex_digit(*at) < 0 || *value > max)
            return false;
        *value = *value << 4 | (unsigned)text_hex_digit(*at);
    }
    return *digits && *value <= max;
}

bool element_to_number(const struct element *element, uint32_t max, uint32_t *value)
{
    if (!element)
        return false;
    const char *text = element->text;
    uint64_t number = 0;
    if (!(has_hex_mark(text) ? hex_to_number(text + 2, max, &number) : text_to_number(text, max, &number)))
        return false;
    *value = (uint32_t)number;
    return true;
}

bool element_number(const struct element *parent, const char *name, uint32_t max, uint32_t *value)
{
    return element_to_number(element_child(parent, name), max, value);
}

bool element_bool(const struct element *parent, const char *name, bool *value)
{
    const char *text = element_text(parent, name);
    bool is_true = strcmp(text, "true") == 0;
    if (!is_true && strcmp(text, "false") != 0)
        return false;
    *value = is_true;
    return true;
}

bool element_to_bytes(const struct element *element, struct arena *arena, struct bytes *bytes)
{
    if (!element)
        return false;
    const char *text = element->text + (has_hex_mark(element->text) ? 2 : 0);
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, strlen(text) / 2 + 1);
    size_t digits = 0;
    for (; *text; text++) {
        int digit = text_hex_digit(*text);
        if (digit >= 0) {
            data[digits / 2] = (uint8_t)(data[digits / 2] << 4 | digit);
            digits++;
        } else if (!strchr(": \t\r\n", *text)) {
            return false;
        }
    }
    *bytes = (struct bytes){data, digits / 2};
    return digits % 2 == 0;
}
