/* IDs and area addresses, to and from text. */
#include "base/ids.h"

/* In a pattern, each x is a hex digit. */
#define SYSTEM_PATTERN "xxxx.xxxx.xxxx"
#define NODE_PATTERN SYSTEM_PATTERN ".xx"
#define LSP_PATTERN NODE_PATTERN "-xx"

static const char hex[] = "0123456789abcdef";

static struct short_text fill(const char *pattern, uint64_t id)
{
    struct short_text out = {{0}};
    for (size_t i = strlen(pattern); i-- > 0;) {
        out.text[i] = pattern[i];
        if (pattern[i] == 'x') {
            out.text[i] = hex[id & 15];
            id >>= 4;
        }
    }
    return out;
}

static bool match(const char *pattern, const char *text, uint64_t *id)
{
    uint64_t value = 0;
    for (; *pattern; pattern++, text++) {
        if (*pattern == 'x' ? text_hex_digit(*text) < 0 : *text != *pattern)
            return false;
        if (*pattern == 'x')
            value = value << 4 | (uint64_t)text_hex_digit(*text);
    }
    if (*text)
        return false;
    *id = value;
    return true;
}

struct short_text system_id_text(system_id id)
{
    return fill(SYSTEM_PATTERN, id);
}

struct short_text node_id_text(node_id id)
{
    return fill(NODE_PATTERN, id);
}

struct short_text lsp_id_text(lsp_id id)
{
    return fill(LSP_PATTERN, id);
}

bool system_id_parse(const char *text, system_id *id)
{
    return match(SYSTEM_PATTERN, text, id);
}

bool node_id_parse(const char *text, node_id *id)
{
    return match(NODE_PATTERN, text, id);
}

bool lsp_id_parse(const char *text, lsp_id *id)
{
    return match(LSP_PATTERN, text, id);
}

struct short_text area_address_text(const struct area_address *address)
{
    struct short_text out = {{0}};
    char *to = out.text;
    for (size_t i = 0; i < address->length; i++) {
        if (i % 2 == 1)
            *to++ = '.';
        *to++ = hex[address->bytes[i] >> 4];
        *to++ = hex[address->bytes[i] & 15];
    }
    return out;
}

bool area_address_parse(const char *text, struct area_address *address)
{
    *address = (struct area_address){0};
    for (; *text; text += 2) {
        if (*text == '.' && address->length > 0)
            text++;
        if (text_hex_digit(text[0]) < 0 || text_hex_digit(text[1]) < 0 || address->length == AREA_ADDRESS_MAX)
            return false;
        address->bytes[address->length++] = (uint8_t)(text_hex_digit(text[0]) * 16 + text_hex_digit(text[1]));
    }
    return address->length > 0;
}

int area_address_compare(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct area_address));
}
