/* The text of field values, for both field writers. */
#ifndef RENDER_VALUES_H
#define RENDER_VALUES_H

#include "render/fields.h"

/* An ID, address, prefix or time: what both text and JSON write as a string that needs no escape. */
void out_plain_value(struct out *out, const struct field *field);
/* The name of the system in an ID; NULL if it has none, or the field is no ID. */
const struct system_name *field_name(struct namer namer, const struct field *field);
/* An ID with the name in place of the system ID, such as r1.02-00. */
void out_named_id(struct out *out, const struct field *field, const char *name);

/* `size` bytes of a number, as hex digits. */
void out_hex_number(struct out *out, uint64_t number, unsigned size);
/* A number that is given in units of 10^-places, without the zeros that would end its fraction. */
void out_decimal(struct out *out, uint64_t scaled, unsigned places);
void out_loss_percent(struct out *out, const struct field *field);
/* False if the field is negative, not a number, or beyond any link. */
bool bandwidth_bits(const struct field *field, uint64_t *bits_per_second);

#endif
