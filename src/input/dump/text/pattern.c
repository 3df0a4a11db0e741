/* Matches a line of router output against a pattern. */
#include "input/dump/text/pattern.h"

#define DIGITS "0123456789"
#define ADDRESS_CHARACTERS DIGITS "abcdefABCDEF:."
#define LSP_MARKS "*+!#?"

/* Each reader takes the text at a field, and returns the end of the field, or NULL. */

/* Not <ctype.h>, which goes by the locale. */
static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_alphanumeric(char c)
{
    return (c >= '0' && c <= '9') || (lower(c) >= 'a' && lower(c) <= 'z');
}

static const char *skip_blank(const char *at)
{
    return at + (*at == ' ');
}

static const char *read_number(const char *at, int base, uint32_t *number)
{
    const char *start = at;
    uint64_t value = 0;
    for (int digit; (digit = text_hex_digit(*at)) >= 0 && digit < base; at++) {
        value = value * base + digit;
        if (value > UINT32_MAX)
            return NULL;
    }
    *number = (uint32_t)value;
    return at > start ? at : NULL;
}

static const char *read_lifetime(const char *at, uint32_t *lifetime)
{
    const char *start = at;
    *lifetime = *at == '*' ? NO_LIFETIME : 0;
    if (*at != '(')
        at = *at == '*' ? at + 1 : read_number(at, 10, lifetime);
    if (at && *skip_blank(at) == '(') {
        at = skip_blank(at) + 1;
        at += strspn(at, DIGITS " ");
        at = *at == ')' ? at + 1 : NULL;
    }
    if (at && *skip_blank(at) == '/') {
        at = skip_blank(skip_blank(at) + 1);
        at += strspn(at, DIGITS "*");
    }
    return at == start ? NULL : at;
}

static bool copy_short(const char *at, size_t length, struct short_text *copy)
{
    if (length >= sizeof copy->text)
        return false;
    memcpy(copy->text, at, length);
    copy->text[length] = '\0';
    return true;
}

static const char *read_address(const char *at, struct prefix *address)
{
    struct short_text copy;
    size_t length = strspn(at, ADDRESS_CHARACTERS);
    return length >= 2 && copy_short(at, length, &copy) && address_parse(copy.text, address) ? at + length
                                                                                             : NULL;
}

static const char *read_mask(const char *at, uint32_t *length, struct match *match)
{
    struct prefix mask;
    at = read_address(at, &mask);
    if (!at || mask.family != FAMILY_IPV4)
        return NULL;
    struct cursor cursor = cursor_over((struct bytes){mask.bytes, 4});
    uint32_t bits = cursor_u32(&cursor);
    for (*length = 0; bits >> 31; bits <<= 1)
        ++*length;
    match->mask_has_holes = bits != 0;
    return at;
}

static const char *read_prefix(const char *at, struct match *match)
{
    struct prefix address;
    uint32_t length = 0;
    at = read_address(at, &address);
    if (!at)
        return NULL;
    match->has_mask = *at == ' ' && address.family == FAMILY_IPV4;
    match->mask_has_holes = false;
    if (match->has_mask)
        at = read_mask(at + 1, &length, match);
    else
        at = *at == '/' ? read_number(at + 1, 10, &length) : NULL;
    if (!at || length > address.length)
        return NULL;
    match->prefix = prefix_shorten(&address, length);
    match->has_host_bits = memcmp(match->prefix.bytes, address.bytes, sizeof address.bytes) != 0;
    return at;
}

/* Names hold dots and hyphens, so the numbers are split off from the right: one after each of `marks`. */
static const char *read_named_id(const char *at, const char *marks, struct named_id *name)
{
    size_t length = strcspn(at, " ,");
    size_t numbers = strlen(marks);
    while (length > 0 && strchr(LSP_MARKS, at[length - 1]))
        length--;
    if (length <= 3 * numbers)
        return NULL;
    *name = (struct named_id){.label = {(const uint8_t *)at, length - 3 * numbers}};
    for (const char *part = at + name->label.size; *marks; marks++, part += 3) {
        if (part[0] != *marks || text_hex_digit(part[1]) < 0 || text_hex_digit(part[2]) < 0)
            return NULL;
        name->id = name->id << 8 | (uint64_t)(text_hex_digit(part[1]) * 16 + text_hex_digit(part[2]));
    }
    struct short_text copy;
    system_id system;
    if (copy_short(at, name->label.size, &copy) && system_id_parse(copy.text, &system))
        *name = (struct named_id){.id = system << 8 * numbers | name->id};
    return at + length;
}

static const char *read_lsp_id(const char *at, struct named_id *name)
{
    at = read_named_id(at, ".-", name);
    if (at && strspn(skip_blank(at), LSP_MARKS) > 0)
        at = skip_blank(at) + strspn(skip_blank(at), LSP_MARKS);
    return at;
}

static const char *read_text(const char *at, bool one_word, const char *pattern, char *text)
{
    const char *next = skip_blank(pattern);
    size_t length = 0;
    while (length < LINE_SIZE - 1 && at[length] && !(one_word && at[length] == ' ') &&
           (at[length] != *next || is_alphanumeric(*next) || *next == '%'))
        length++;
    size_t kept = length - (length > 0 && at[length - 1] == ' ');
    memcpy(text, at, kept);
    text[kept] = '\0';
    return one_word && length == 0 ? NULL : at + length;
}

struct filled {
    size_t numbers;
    size_t texts;
};

static const char *read_field(const char *pattern, const char *at, struct match *match, struct filled *filled)
{
    switch (*pattern) {
    case 'd':
        return read_number(at, 10, &match->number[filled->numbers++]);
    case 'x':
        if (at[0] != '0' || lower(at[1]) != 'x')
            return NULL;
        return read_number(at + 2, 16, &match->number[filled->numbers++]);
    case 't':
        return read_lifetime(at, &match->number[filled->numbers++]);
    case 'a':
        return read_address(at, &match->prefix);
    case 'p':
        return read_prefix(at, match);
    case 'n':
        return read_named_id(at, ".", &match->name);
    case 'l':
        return read_lsp_id(at, &match->name);
    default:
        return read_text(at, *pattern == 'w', pattern + 1, match->text[filled->texts++]);
    }
}

/* Matches up to the pattern's next field, and leaves both where they differ. */
static void skip_literal(const char **pattern, const char **at, const char *line)
{
    for (; **pattern && **pattern != '%'; ++*pattern) {
        if (lower(**pattern) == lower(**at))
            ++*at;
        else if (**pattern != ' ' || (*at > line && is_alphanumeric((*at)[-1]) && is_alphanumeric(**at)))
            return;
    }
}

bool pattern_match(const char *pattern, const char *line, struct match *match)
{
    struct filled filled = {0};
    for (const char *at = line; at; pattern += 2) {
        skip_literal(&pattern, &at, line);
        if (*pattern != '%')
            return !*pattern && !*at;
        at = read_field(pattern + 1, at, match, &filled);
    }
    return false;
}

bool pattern_fits(const char *pattern, const char *line)
{
    struct match match;
    return pattern_match(pattern, line, &match);
}

bool pattern_begins(const char *pattern, const char *line, bool cut)
{
    const char *at = line;
    skip_literal(&pattern, &at, line);
    return at > line && (*pattern == '%' || (cut && !*at));
}

bool pattern_find(const char *pattern, const char *line, struct match *match)
{
    for (const char *at = line; *at; at++) {
        if ((at == line || strchr(" (,", at[-1])) && pattern_match(pattern, at, match))
            return true;
    }
    return false;
}

bool text_has(const char *text, const char *part)
{
    for (; *text; text++) {
        size_t same = 0;
        while (part[same] && lower(text[same]) == lower(part[same]))
            same++;
        if (!part[same])
            return true;
    }
    return false;
}

bool next_word(const char **text, const char *separators, char word[LINE_SIZE])
{
    *text += strspn(*text, separators);
    size_t length = MIN(strcspn(*text, separators), LINE_SIZE - 1);
    memcpy(word, *text, length);
    word[length] = '\0';
    *text += length;
    return length > 0;
}
