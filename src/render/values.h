/*
 * The text of field values, for both field writers. Each put_ function writes at most VALUE_MAX bytes and no
 * terminator, and returns the end. IDs, addresses and times come out as base/ writes them, but in place:
 * inet_ntop and strftime alone would double the time that `decode` takes.
 */
#ifndef RENDER_VALUES_H
#define RENDER_VALUES_H

#include "render/fields.h"

/* The longest is a whole TLV in hex. */
#define VALUE_MAX 1024

static inline char *put_string(char *to, const char *text)
{
    while (*text)
        *to++ = *text++;
    return to;
}

/* Below 1000, with no branch: the lengths of numbers are too mixed to predict. */
static inline char *put_small(char *to, unsigned number, bool padded)
{
    *to = (char)('0' + number / 100);
    to += padded || number >= 100;
    *to = (char)('0' + number / 10 % 10);
    to += padded || number >= 10;
    *to = (char)('0' + number % 10);
    return to + 1;
}

static inline char *put_decimal(char *to, uint64_t number)
{
    if (number < 10) {
        *to = (char)('0' + number);
        return to + 1;
    }
    if (number < 1000)
        return put_small(to, (unsigned)number, false);
    if (number < 1000000)
        return put_small(put_small(to, (unsigned)number / 1000, false), (unsigned)number % 1000, true);
    return text_put_number(to, number);
}

static inline char *put_hex(char *to, uint64_t number, unsigned digits)
{
#pragma GCC unroll 4
    for (unsigned i = digits; i-- > 0; number >>= 4)
        to[i] = "0123456789abcdef"[number & 15];
    return to + digits;
}

/* Ends a run of put_ calls that started at out_reserve. */
static inline void out_commit(struct out *out, const char *end)
{
    out->size = (size_t)(end - out->data);
}

/* An ID, address, prefix, time or bytes: what both text and JSON write as a string that needs no escape. */
char *put_plain_value(char *to, const struct field *field);
/* What follows the system ID in an ID, such as ".02-00". */
char *put_id_suffix(char *to, const struct field *field);
/* A number that is given in units of 10^-places, without the zeros that would end its fraction. */
char *put_fraction(char *to, uint64_t scaled, unsigned places);
char *put_loss_percent(char *to, const struct field *field);

static inline bool field_is_id(const struct field *field)
{
    return field->kind == FIELD_SYSTEM_ID || field->kind == FIELD_NODE_ID || field->kind == FIELD_LSP_ID;
}

/* The name of the system in an ID; NULL if it has none. */
const struct system_name *field_name(struct namer namer, const struct field *field);
/* False if the field is negative, not a number, or beyond any link. */
bool bandwidth_bits(const struct field *field, uint64_t *bits_per_second);

#endif
