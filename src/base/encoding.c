/* Text files in the encodings that editors and terminals save them in. */
#include "base/encoding.h"

#define BYTE_ORDER_MARK 0xFEFF
#define REPLACEMENT 0xFFFD
#define SAMPLED_UNITS 256

enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
};

/* Without a mark, UTF-16 shows in the zero half that every ASCII character has. */
static enum encoding guess_encoding(struct bytes content)
{
    struct cursor cursor = cursor_over(content);
    size_t units = MIN(content.size / 2, SAMPLED_UNITS);
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < units; i++) {
        uint16_t unit = cursor_u16(&cursor);
        if (i == 0 && (unit == BYTE_ORDER_MARK || unit == 0xFFFE))
            return unit == BYTE_ORDER_MARK ? UTF16_BIG : UTF16_LITTLE;
        big += unit != 0 && unit >> 8 == 0;
        little += unit != 0 && (unit & 0xFF) == 0;
    }
    if (little > units / 2)
        return UTF16_LITTLE;
    return big > units / 2 ? UTF16_BIG : UTF8;
}

static uint32_t next_unit(struct cursor *cursor, enum encoding encoding)
{
    uint16_t unit = cursor_u16(cursor);
    return encoding == UTF16_BIG ? unit : __builtin_bswap16(unit);
}

static uint32_t next_utf16(struct cursor *cursor, enum encoding encoding)
{
    uint32_t high = next_unit(cursor, encoding);
    if (cursor->overrun)
        return REPLACEMENT;
    if (high < 0xD800 || high > 0xDFFF)
        return high;
    struct cursor ahead = *cursor;
    uint32_t low = next_unit(&ahead, encoding);
    if (high >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
        return REPLACEMENT;
    *cursor = ahead;
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

static uint32_t next_character(struct cursor *cursor, enum encoding encoding)
{
    if (encoding != UTF8)
        return next_utf16(cursor, encoding);
    uint32_t character = 0;
    size_t length = *cursor->at < 0x80 ? 0 : utf8_length(cursor_rest(cursor), &character);
    if (length == 0)
        return cursor_u8(cursor);
    cursor_skip(cursor, length);
    return character;
}

/* Returns the length, and writes nothing if `to` is NULL. */
static size_t put_character(uint8_t *to, uint32_t character)
{
    static const uint8_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    if (!to)
        return length;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        to[i] = 0x80 | (character & 0x3F);
    to[0] = (uint8_t)(lead[length] | character);
    return length;
}

static size_t convert(struct bytes content, enum encoding encoding, uint8_t *to)
{
    size_t size = 0;
    for (struct cursor cursor = cursor_over(content); cursor.left > 0;) {
        uint32_t character = next_character(&cursor, encoding);
        /* Files that were joined have a mark in the middle too. */
        if (character != BYTE_ORDER_MARK)
            size += put_character(to ? to + size : NULL, character);
    }
    return size;
}

static bool is_ascii(struct bytes content)
{
    uint8_t bits = 0;
    for (size_t i = 0; i < content.size; i++)
        bits |= content.data[i];
    return bits < 0x80;
}

struct bytes text_to_utf8(struct arena *arena, struct bytes content)
{
    enum encoding encoding = guess_encoding(content);
    if (encoding == UTF8 && content.size > 0 && is_ascii(content)) {
        const char *copy = arena_string(arena, (const char *)content.data, content.size);
        return (struct bytes){(const uint8_t *)copy, content.size};
    }
    uint8_t *text = ARENA_ARRAY(arena, uint8_t, convert(content, encoding, NULL) + 1);
    return (struct bytes){text, convert(content, encoding, text)};
}
