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
