/* Small jobs on strings. */
#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#define DIGITS "0123456789"
#define LONGEST_COMPARED 64

bool text_to_number(const char *text, uint64_t max, uint64_t *value)
{
    uint64_t sum = 0;
    if (!*text || text[strspn(text, DIGITS)])
        return false;
    for (; *text; text++) {
        if (__builtin_mul_overflow(sum, 10, &sum) || __builtin_add_overflow(sum, *text - '0', &sum))
            return false;
    }
    if (sum > max)
        return false;
    *value = sum;
    return true;
}

char *text_put_number(char *to, uint64_t value)
{
    size_t length = 1;
    for (uint64_t rest = value; rest >= 10; rest /= 10)
        length++;
    for (size_t i = length; i-- > 0; value /= 10)
        to[i] = DIGITS[value % 10];
    return to + length;
}

int text_hex_digit(char digit)
{
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    int letter = digit | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

bool text_same(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

int text_compare_natural(const char *a, const char *b)
{
    while (*a && *b) {
        size_t digits_a = isdigit((unsigned char)*a) ? strspn(a, DIGITS) : 0;
        size_t digits_b = isdigit((unsigned char)*b) ? strspn(b, DIGITS) : 0;
        size_t run = digits_a > 0 && digits_b > 0 ? digits_a : 1;
        int order = digits_a > 0 && digits_b > 0 ? ORDER(digits_a, digits_b) : 0;
        if (order == 0)
            order = strncmp(a, b, run);
        if (order != 0)
            return order;
        a += run;
        b += run;
    }
    return strcmp(a, b);
}

size_t utf8_length(struct bytes bytes, uint32_t *code_point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    struct cursor cursor = cursor_over(bytes);
    uint32_t value = cursor_u8(&cursor);
    if (cursor.overrun || (value >= 0x80 && value < 0xC0) || value >= 0xF8)
        return 0;
    size_t length = value < 0x80 ? 1 : value < 0xE0 ? 2 : value < 0xF0 ? 3 : 4;
    if (length > 1)
        value &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        uint8_t next = cursor_u8(&cursor);
        if ((next & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (next & 0x3F);
    }
    if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 0;
    *code_point = value;
    return length;
}

size_t printable_length(struct bytes bytes)
{
    uint32_t c = 0;
    size_t length = utf8_length(bytes, &c);
    bool control = c < 0x20 || (c >= 0x7F && c < 0xA0);
    bool direction =
        c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    bool not_in_xml = c == 0xFFFE || c == 0xFFFF;
    return control || direction || not_in_xml ? 0 : length;
}

char *text_printable(struct arena *arena, struct bytes bytes)
{
    char *text = arena_array(arena, bytes.size + 1, sizeof "\\xNN" - 1);
    char *to = text;
    for (struct cursor cursor = cursor_over(bytes); cursor.left > 0;) {
        size_t length = printable_length(cursor_rest(&cursor));
        if (length > 0) {
            cursor_copy(&cursor, to, length);
            to += length;
        } else {
            to += snprintf(to, sizeof "\\xNN", "\\x%02x", cursor_u8(&cursor));
        }
    }
    return text;
}

size_t text_width(const char *text)
{
    size_t width = 0;
    for (; *text; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edits between two words, where swapping two neighbouring letters is one edit. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns)
{
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
                best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1U);
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}

void nearest_offer(struct nearest *nearest, const char *candidate)
{
    size_t length = strnlen(nearest->word, LONGEST_COMPARED);
    size_t distance = edit_distance(nearest->word, length, candidate, strnlen(candidate, LONGEST_COMPARED));
    if (length >= 3 && strncasecmp(nearest->word, candidate, length) == 0)
        distance = MIN(distance, 2);
    if (distance <= 1 + length / 3 && (!nearest->best || distance < nearest->distance)) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}
