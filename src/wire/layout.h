/*
 * The notation of the TLV tables. A layout lists a value's items in wire order, as the RFC's figure does.
 * What depends on the data, or fills a model, is a function that the layout calls.
 */
#ifndef WIRE_LAYOUT_H
#define WIRE_LAYOUT_H

#include "wire/decoder.h"

/* Lists of these end with a NULL name. */
struct value_name {
    uint32_t value; /* for a flag, its mask */
    const char *name;
};

typedef void decode_fn(struct decoder *d, struct cursor *value);

enum item_shape {
    ITEM_END,
    ITEM_VALUE,
    ITEM_FLAGS,
    ITEM_RESERVED,
    ITEM_OPTIONAL,
    ITEM_VALUES,
    ITEM_ENTRIES,
    ITEM_SUB_TLVS,
    ITEM_CALL,
};

struct item {
    enum item_shape shape;
    const char *key;
    enum field_kind kind;
    uint8_t size; /* for bytes and sub-TLVs, 0 takes all that is left */
    bool shared;  /* the next item reads the same bytes */
    uint8_t count;
    uint32_t mask; /* 0 for all the bits */
    const struct value_name *names;
    const struct item *layout;
    const struct tlv_table *table;
    decode_fn *call;
};

/* clang-format off */
#define VALUE(key_, kind_, size_) {ITEM_VALUE, key_, kind_, .size = (size_)}
#define NUMBER(key, size) VALUE(key, FIELD_NUMBER, size)
#define BITS(key, size) VALUE(key, FIELD_BITS, size)
#define IPV4(key) VALUE(key, FIELD_ADDRESS, 4)
#define IPV6(key) VALUE(key, FIELD_ADDRESS, 16)
#define SYSTEM_ID(key) VALUE(key, FIELD_SYSTEM_ID, 6)
#define NODE_ID(key) VALUE(key, FIELD_NODE_ID, 7)
#define BANDWIDTH(key) VALUE(key, FIELD_BANDWIDTH, 4)
#define REST(key) VALUE(key, FIELD_BYTES, 0)
#define NAMED(key, size_, names_) {ITEM_VALUE, key, FIELD_NUMBER, size_, .names = (names_)}
/* Some bits of `size` bytes. SHARED leaves the bytes for the next item too. */
#define MASKED(key, size, mask_) {ITEM_VALUE, key, FIELD_NUMBER, size, .mask = (mask_)}
#define SHARED(key, kind, size, mask_) {ITEM_VALUE, key, kind, size, true, .mask = (mask_)}
#define LABEL_MASK 0xFFFFF
#define LABEL(key) MASKED(key, 3, LABEL_MASK)
#define FLAGS(size, names_) {ITEM_FLAGS, "flags", FIELD_BITS, size, .names = (names_)}
#define RESERVED(size_) {ITEM_RESERVED, .size = (size_)}
/* The value may end here. */
#define OPTIONAL {.shape = ITEM_OPTIONAL}
/* These repeat to the end of the value. */
#define VALUES(key, kind, size_) {ITEM_VALUES, key, kind, .size = (size_)}
#define NAMED_VALUES(key, size, names_) {ITEM_VALUES, key, FIELD_NUMBER, size, .names = (names_)}
#define ENTRIES(key, ...) {ITEM_ENTRIES, key, .layout = LAYOUT(__VA_ARGS__)}
/* Exactly `count` values. */
#define SOME_VALUES(key, kind, size_, count_) {ITEM_VALUES, key, kind, size_, .count = (count_)}
#define SUB_TLVS(table_) {ITEM_SUB_TLVS, .table = &(table_)}
/* Sub-TLVs after a byte that gives their length. */
#define COUNTED_SUB_TLVS(table_) {ITEM_SUB_TLVS, .size = 1, .table = &(table_)}
#define CALL(function) {ITEM_CALL, .call = (function)}
#define LAYOUT(...) (const struct item[]){__VA_ARGS__, {.shape = ITEM_END}}

#define EXACTLY(size) {size, size, 1}
#define AT_LEAST(size) {size, TLV_MAX_LENGTH, 1}
#define BETWEEN(min, max) {min, max, 1}
#define EITHER(min, max) {min, max, (max) - (min)}
#define REPEATING(min, step) {min, TLV_MAX_LENGTH, step}

/* The rows of a table. */
#define SPEC(name, reference, flags, length, ...) {name, reference, length, LAYOUT(__VA_ARGS__), flags}
#define TLV(name, reference, flags, length, ...) \
    &(const struct tlv_spec){name, reference, length, LAYOUT(__VA_ARGS__), flags}
#define NAME_ONLY(name, reference) &(const struct tlv_spec){name, reference, AT_LEAST(0), NULL, 0}
/* clang-format on */

/* Stops at the first fault. */
void decode_layout(struct decoder *d, struct cursor *value, const struct item *layout);
/* A list under `key`, with `entry` called until the value ends or is at fault. It opens its own group. */
void decode_entries(struct decoder *d, struct cursor *value, const char *key, decode_fn *entry);
/* The bits as "flags", then each one that has a name. */
void show_flags(struct decoder *d, uint32_t bits, uint8_t size, const struct value_name *names);
void show_named(struct decoder *d, const char *key, uint32_t value, const struct value_name *names);
const char *value_name(const struct value_name *names, uint32_t value);

#endif
