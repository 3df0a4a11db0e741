/* Small jobs on strings: numbers, UTF-8, making untrusted bytes printable, the nearest word. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/arena.h"
#include "base/cursor.h"

/* A short string returned by value. `f(x).text` lasts to the end of the statement that calls f. */
struct short_text {
    char text[64];
};

static inline struct bytes text_bytes(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

/* Decimal digits and nothing else, at most `max`. */
bool text_to_number(const char *text, uint64_t max, uint64_t *value);
/* Writes up to 20 digits and no terminator; returns the end. */
char *text_put_number(char *to, uint64_t value);
/* -1 if it is not one. */
int text_hex_digit(char digit);

/* Equal but for letter case. */
bool text_same(const char *a, const char *b);
/* Like strcmp, but r2 comes before r10. */
int text_compare_natural(const char *a, const char *b);

/* The length of the valid UTF-8 character that starts `bytes`, or 0. */
size_t utf8_length(struct bytes bytes, uint32_t *code_point);
/* The same, but also 0 for a control or direction mark, which could rewrite a terminal's line. */
size_t printable_length(struct bytes bytes);
/* Valid UTF-8 that is safe on a terminal: any other byte becomes \xNN. */
char *text_printable(struct arena *arena, struct bytes bytes);
/* Characters, not bytes. */
size_t text_width(const char *text);

/* For "%zu link%s". */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Finds what a mistyped word meant: set `word`, offer each candidate, read `best` (NULL if none is near). */
struct nearest {
    const char *word;
    const char *best;
    size_t distance;
};

void nearest_offer(struct nearest *nearest, const char *candidate);

#endif
