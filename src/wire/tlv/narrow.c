/* The TLVs whose entries have the four 6-bit metrics of ISO 10589. */
#include "wire/tlv/families.h"

/* The delay, expense and error metrics, which few routers have ever supported. */
static void decode_other_metrics(struct decoder *d, struct cursor metrics)
{
    static const char *const keys[] = {"delay_metric", "expense_metric", "error_metric"};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        uint8_t metric = cursor_u8(&metrics);
        if (!(metric & NARROW_UNSUPPORTED))
            show_number(d, keys[i], metric & NARROW_METRIC);
    }
}

static void decode_neighbor(struct decoder *d, struct cursor *value)
{
    uint8_t metric = cursor_u8(value);
    struct cursor other_metrics = cursor_child(value, 3);
    struct neighbor neighbor = {
        .id = cursor_number(value, NODE_ID_SIZE), .metric = metric & NARROW_METRIC, .tlv = TLV_IS_NEIGHBORS};
    open_neighbor(d, &neighbor);
    if (metric & NARROW_EXTERNAL_METRIC)
        show_flag(d, "external_metric", true);
    decode_other_metrics(d, other_metrics);
    close_group(d, GROUP_ENTRY);
    if (d->lsp)
        VEC_PUSH(d->lsp->neighbors, neighbor);
}

/* ISO 10589 9.8, after the virtual flag. */
void decode_narrow_neighbors(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_neighbor);
}

static void decode_prefix(struct decoder *d, struct cursor *value)
{
    uint8_t metric = cursor_u8(value);
    struct cursor other_metrics = cursor_child(value, 3);
    struct prefix address = address_read(value, FAMILY_IPV4);
    struct cursor mask_bytes = *value;
    uint32_t holes = ~cursor_u32(value);
    bool contiguous = (holes & (holes + 1)) == 0;
    struct reach reach = {
        .prefix = prefix_shorten(&address, holes ? (unsigned)__builtin_clz(holes) : 32),
        .tlv = d->tlv->type,
        .metric = metric & NARROW_METRIC,
        .flags = (uint16_t)((metric & NARROW_DOWN ? REACH_DOWN : 0) |
                            (metric & NARROW_EXTERNAL_METRIC ? REACH_EXTERNAL_METRIC : 0) |
                            (d->tlv->type == TLV_IP_EXTERNAL_REACH ? REACH_EXTERNAL : 0) |
                            (contiguous ? 0 : REACH_INVALID)),
    };
    open_reach(d, &reach);
    if (!contiguous)
        show_flag(d, "invalid_mask", true);
    if (!d->rebuilt && (!contiguous || memcmp(address.bytes, reach.prefix.bytes, 4) != 0)) {
        struct prefix mask = address_read(&mask_bytes, FAMILY_IPV4);
        show_address(d, "address", &address);
        show_address(d, "mask", &mask);
    }
    decode_other_metrics(d, other_metrics);
    close_group(d, GROUP_ENTRY);
    if (d->lsp)
        VEC_PUSH(d->lsp->prefixes, reach);
}

/* TLVs 128 and 130 (RFC 1195 5.3.4, RFC 5302 2). */
void decode_narrow_prefixes(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_prefix);
}

/* Closes an entry of TLV 3 or 5, where all the entries share the metrics. */
static void close_with_metrics(struct decoder *d, struct cursor metrics)
{
    uint8_t metric = cursor_u8(&metrics);
    show_number(d, "metric", metric & NARROW_METRIC);
    show_flag(d, "external_metric", metric & NARROW_EXTERNAL_METRIC);
    decode_other_metrics(d, metrics);
    close_group(d, GROUP_ENTRY);
}

/* ISO 10589 9.8. */
void decode_end_systems(struct decoder *d, struct cursor *value)
{
    struct cursor metrics = cursor_child(value, 4);
    open_group(d, GROUP_ENTRIES, "entries");
    while (value->left > 0) {
        open_group(d, GROUP_ENTRY, NULL);
        show_as(d, "neighbor", FIELD_SYSTEM_ID, cursor_number(value, SYSTEM_ID_SIZE));
        close_with_metrics(d, metrics);
    }
    close_group(d, GROUP_ENTRIES);
}

/* ISO 10589 9.9. Lengths are in half bytes. */
void decode_nsap_prefixes(struct decoder *d, struct cursor *value)
{
    struct cursor metrics = cursor_child(value, 4);
    open_group(d, GROUP_ENTRIES, "entries");
    while (value->left > 0) {
        size_t offset = value->offset;
        unsigned digits = cursor_u8(value);
        struct bytes prefix = cursor_bytes(value, (digits + 1) / 2);
        if (!entry_is_whole(d, value, offset))
            break;
        open_group(d, GROUP_ENTRY, NULL);
        show(d, (struct field){.key = "prefix", .kind = FIELD_AREA, .number = digits % 2, .bytes = prefix});
        close_with_metrics(d, metrics);
    }
    close_group(d, GROUP_ENTRIES);
}

/* RFC 1195 A.2: tags the entries of the TLVs 130 that follow it. */
void decode_inter_domain(struct decoder *d, struct cursor *value)
{
    enum {
        LOCAL = 1,
        AS_NUMBER
    };
    static const struct value_name names[] = {{LOCAL, "local"}, {AS_NUMBER, "AS number"}, {0}};
    uint8_t type = cursor_u8(value);
    show_named(d, "information_type", type, names);
    if (type == AS_NUMBER)
        decode_layout(d, value, LAYOUT(NUMBER("as_number", 2)));
    else
        decode_layout(d, value, LAYOUT(REST("information")));
}
