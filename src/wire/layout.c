/* Reads a value by its layout. */
#include "wire/layout.h"

const char *value_name(const struct value_name *names, uint32_t value)
{
    while (names->name && names->value != value)
        names++;
    return names->name;
}

void show_named(struct decoder *d, const char *key, uint32_t value, const struct value_name *names)
{
    if (d->writer)
        show(d, (struct field){.key = key, .number = value, .meaning = value_name(names, value)});
}

void show_flags(struct decoder *d, uint32_t bits, uint8_t size, const struct value_name *names)
{
    if (!d->writer)
        return;
    show_bits(d, "flags", bits, size);
    for (; names && names->name; names++)
        show_flag(d, names->name, bits & names->value);
}

static void show_field(struct decoder *d, const char *key, const struct item *item, struct bytes bytes)
{
    if (item->kind == FIELD_BYTES && item->size == 0) {
        show_opaque(d, key, item->kind, bytes);
    } else if (item->kind == FIELD_ADDRESS) {
        struct prefix address = prefix_make(bytes.size == 4 ? FAMILY_IPV4 : FAMILY_IPV6, bytes, 128);
        show_address(d, key, &address);
    } else {
        show_bytes(d, key, item->kind, bytes);
    }
}

static inline void show_item(struct decoder *d, const char *key, const struct item *item, uint64_t number)
{
    if (item->mask)
        number = (number & item->mask) >> __builtin_ctz(item->mask);
    const char *meaning = item->names ? value_name(item->names, (uint32_t)number) : NULL;
    show(d, (struct field){key, item->kind, .size = item->size, .number = number, .meaning = meaning});
}

static inline void decode_value(struct decoder *d, struct cursor *value, const char *key,
                                const struct item *item)
{
    size_t size = item->size ? item->size : value->left;
    if (size > value->left) {
        decode_fault(d, value->offset, "ends in the middle of a field");
        return;
    }
    struct cursor bytes = cursor_over((struct bytes){value->at, size});
    if (!item->shared)
        cursor_skip(value, size);
    if (item->shape == ITEM_FLAGS)
        d->flags = (uint32_t)cursor_number(&bytes, size);
    if (!d->writer || item->shape == ITEM_RESERVED)
        return;
    if (item->shape == ITEM_FLAGS)
        show_flags(d, d->flags, item->size, item->names);
    else if (item->kind < FIELD_ADDRESS)
        show_item(d, key, item, cursor_number(&bytes, size));
    else
        show_field(d, key, item, cursor_rest(&bytes));
}

static void decode_values(struct decoder *d, struct cursor *value, const struct item *item)
{
    open_group(d, GROUP_VALUES, item->key);
    for (unsigned i = 0; (item->count ? i < item->count : value->left > 0) && !d->fault.cause; i++)
        decode_value(d, value, NULL, item);
    close_group(d, GROUP_VALUES);
}

static void decode_repeated(struct decoder *d, struct cursor *value, const struct item *item)
{
    open_group(d, GROUP_ENTRIES, item->key);
    while (value->left > 0 && !d->fault.cause) {
        open_group(d, GROUP_ENTRY, NULL);
        decode_layout(d, value, item->layout);
        close_group(d, GROUP_ENTRY);
    }
    close_group(d, GROUP_ENTRIES);
}

static void decode_nested(struct decoder *d, struct cursor *value, const struct item *item)
{
    size_t offset = value->offset;
    struct cursor tlvs = cursor_child(value, item->size ? cursor_u8(value) : value->left);
    if (tlvs.overrun)
        decode_fault(d, offset, "the sub-TLVs run past the end");
    else
        decode_sub_tlvs(d, &tlvs, item->table);
}

void decode_layout(struct decoder *d, struct cursor *value, const struct item *layout)
{
    for (const struct item *item = layout; item->shape != ITEM_END && !d->fault.cause; item++) {
        switch (item->shape) {
        case ITEM_OPTIONAL:
            if (value->left == 0)
                return;
            break;
        case ITEM_VALUES:
            decode_values(d, value, item);
            break;
        case ITEM_ENTRIES:
            decode_repeated(d, value, item);
            break;
        case ITEM_SUB_TLVS:
            decode_nested(d, value, item);
            break;
        case ITEM_CALL:
            item->call(d, value);
            break;
        default:
            decode_value(d, value, item->key, item);
        }
    }
}

void decode_entries(struct decoder *d, struct cursor *value, const char *key, decode_fn *entry)
{
    open_group(d, GROUP_ENTRIES, key);
    while (value->left > 0 && !d->fault.cause)
        entry(d, value);
    close_group(d, GROUP_ENTRIES);
}
