/* The wide prefix TLVs, and the sub-TLVs that describe a prefix. */
#include "wire/tlv/families.h"

/* False, with a fault at `offset`, unless there are as many bytes as `length` bits need. */
static bool read_prefix(struct decoder *d, struct cursor *value, enum family family, unsigned length,
                        size_t offset, struct prefix *prefix)
{
    if (length > family_bits(family)) {
        decode_fault(d, offset, "a prefix is longer than an address");
        return false;
    }
    *prefix = prefix_make(family, cursor_bytes(value, (length + 7) / 8), length);
    return entry_is_whole(d, value, offset);
}

void decode_counted_prefix(struct decoder *d, struct cursor *value, enum family family)
{
    size_t offset = value->offset;
    struct prefix prefix;
    if (read_prefix(d, value, family, cursor_u8(value), offset, &prefix))
        show_prefix(d, "prefix", &prefix);
}

void open_reach(struct decoder *d, const struct reach *reach)
{
    if (d->rebuilt && d->prefixes_seen < d->rebuilt->prefixes.count)
        reach = &d->rebuilt->prefixes.items[d->prefixes_seen++];
    if (!d->writer)
        return;
    unsigned flags = reach->flags;
    open_group(d, GROUP_ENTRY, NULL);
    show_prefix(d, "prefix", &reach->prefix);
    show_number(d, "metric", reach->metric);
    show_flag_unless(d, "down", flags & REACH_DOWN, flags & REACH_DOWN_UNKNOWN);
    if (reach->prefix.family == FAMILY_IPV6 || flags & (REACH_EXTERNAL | REACH_EXTERNAL_UNKNOWN))
        show_flag_unless(d, "external", flags & REACH_EXTERNAL, flags & REACH_EXTERNAL_UNKNOWN);
    if (tlv_is_narrow(reach->tlv) || flags & (REACH_EXTERNAL_METRIC | REACH_METRIC_TYPE_UNKNOWN))
        show_flag_unless(d, "external_metric", flags & REACH_EXTERNAL_METRIC,
                         flags & REACH_METRIC_TYPE_UNKNOWN);
    if (flags & REACH_STYLE_UNKNOWN)
        show_unknown(d, "metric_style");
}

static void keep_reach(struct decoder *d, struct reach *reach, struct bytes sub_tlvs)
{
    if (sub_tlvs.size > 0) {
        struct reach_attributes *attributes = ARENA_NEW(d->arena, struct reach_attributes);
        attributes->sub_tlvs = sub_tlvs;
        ARENA_SLICE(d->arena, attributes->tags, d->lsp->tags);
        d->lsp->tags.count = 0;
        reach->attributes = attributes;
    }
    VEC_PUSH(d->lsp->prefixes, *reach);
}

static void decode_prefix(struct decoder *d, struct cursor *value, uint16_t topology)
{
    size_t offset = value->offset;
    struct reach reach = {.tlv = d->tlv->type, .topology = topology, .metric = cursor_u32(value)};
    bool ipv6 = reach.tlv == TLV_IPV6_REACH || reach.tlv == TLV_MT_IPV6_REACH;
    uint8_t bits = cursor_u8(value);
    unsigned length = ipv6 ? cursor_u8(value) : bits & WIDE_IPV4_LENGTH;
    if (!read_prefix(d, value, ipv6 ? FAMILY_IPV6 : FAMILY_IPV4, length, offset, &reach.prefix))
        return;
    bool has_sub_tlvs = bits & (ipv6 ? WIDE_IPV6_SUB_TLVS : WIDE_IPV4_SUB_TLVS);
    struct cursor sub_tlvs = cursor_child(value, has_sub_tlvs ? cursor_u8(value) : 0);
    if (!entry_is_whole(d, value, offset))
        return;

    reach.flags = (uint16_t)((bits & WIDE_DOWN ? REACH_DOWN : 0) |
                             (ipv6 && bits & WIDE_IPV6_EXTERNAL ? REACH_EXTERNAL : 0));
    struct bytes raw = cursor_rest(&sub_tlvs);
    open_reach(d, &reach);
    d->reach = d->lsp ? &reach : NULL;
    decode_sub_tlvs(d, &sub_tlvs, &prefix_sub_tlvs);
    d->reach = NULL;
    close_group(d, GROUP_ENTRY);
    if (d->lsp)
        keep_reach(d, &reach, raw);
}

/* TLVs 135 (RFC 5305 4), 236 (RFC 5308 2), 235 and 237 (RFC 5120 7.3, 7.4). */
void decode_wide_prefixes(struct decoder *d, struct cursor *value)
{
    uint16_t topology = tlv_is_multi_topology(d->tlv->type) ? decode_topology_id(d, value) : 0;
    open_group(d, GROUP_ENTRIES, "entries");
    while (value->left > 0 && !d->fault.cause)
        decode_prefix(d, value, topology);
    close_group(d, GROUP_ENTRIES);
}

#define TLV_IPV4_ALGORITHM_REACH 126

static void decode_algorithm_prefix(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    uint32_t metric = cursor_u32(value);
    uint8_t flags = cursor_u8(value);
    uint8_t algorithm = cursor_u8(value);
    enum family family = d->tlv->type == TLV_IPV4_ALGORITHM_REACH ? FAMILY_IPV4 : FAMILY_IPV6;
    struct prefix prefix;
    if (!read_prefix(d, value, family, cursor_u8(value), offset, &prefix))
        return;
    struct cursor sub_tlvs = cursor_child(value, cursor_u8(value));
    if (!entry_is_whole(d, value, offset))
        return;
    open_group(d, GROUP_ENTRY, NULL);
    show_prefix(d, "prefix", &prefix);
    show_number(d, "metric", metric);
    show_flag(d, "down", flags & WIDE_DOWN);
    show_named(d, "algorithm", algorithm, algorithm_names);
    decode_sub_tlvs(d, &sub_tlvs, &prefix_sub_tlvs);
    close_group(d, GROUP_ENTRY);
}

/* The entries of TLVs 27 (RFC 9352 7.1), 126 and 127 (RFC 9502 6). */
void decode_algorithm_prefixes(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_algorithm_prefix);
}

/* RFC 5130 3.1. */
static void decode_tags(struct decoder *d, struct cursor *value)
{
    open_group(d, GROUP_VALUES, "tags");
    while (value->left > 0) {
        uint32_t tag = cursor_u32(value);
        show_number(d, NULL, tag);
        if (d->reach)
            VEC_PUSH(d->lsp->tags, tag);
    }
    close_group(d, GROUP_VALUES);
}

/* RFC 7794 2.1. Bits that are not sent are clear. */
static void decode_prefix_flags(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {
        {PREFIX_FLAG_X, "external"},
        {PREFIX_FLAG_R, "readvertised"},
        {PREFIX_FLAG_N, "node"},
        {0x10, "entropy_label"},
        {0x08, "anycast"},
        {0x04, "unreachable"},
        {0x02, "unreachable_planned"},
        {0},
    };
    uint8_t flags = value->left > 0 ? cursor_u8(value) : 0;
    show_flags(d, flags, 1, names);
    if (d->reach && !(d->reach->flags & REACH_HAS_PREFIX_FLAGS)) {
        d->reach->flags |= REACH_HAS_PREFIX_FLAGS;
        d->reach->prefix_flags = flags;
    }
}

/* RFC 8296 2.1.2 gives a length of 2^(k + 5) bits the code k. */
static const struct value_name bit_string_lengths[] = {
    {1, "64 bits"},   {2, "128 bits"},  {3, "256 bits"},  {4, "512 bits"},
    {5, "1024 bits"}, {6, "2048 bits"}, {7, "4096 bits"}, {0},
};

/* clang-format off */
const struct tlv_table bier_sub_tlvs = {"bier", "in prefix sub-TLV 32", {
    [1] = TLV("BIER MPLS Encapsulation", "RFC 8401", 0, EXACTLY(4), NUMBER("max_set_id", 1),
              {ITEM_VALUE, "bit_string_length", FIELD_NUMBER, 3, true, .mask = 0xF00000, .names = bit_string_lengths},
              LABEL("label")),
    [2] = NAME_ONLY("BIER PHP Request", "draft-ietf-bier-php"),
}};

const struct tlv_table prefix_sub_tlvs = {"prefix", "in TLVs 27, 126, 127, 135, 235, 236 and 237", {
    [1] = TLV("32-bit Administrative Tag", "RFC 5130", SINGLE, REPEATING(0, 4), CALL(decode_tags)),
    [2] = TLV("64-bit Administrative Tag", "RFC 5130", SINGLE, REPEATING(0, 8), VALUES("tags", FIELD_NUMBER, 8)),
    [3] = &prefix_sid,
    [4] = TLV("Prefix Attribute Flags", "RFC 7794", SINGLE, AT_LEAST(0), CALL(decode_prefix_flags),
              OPTIONAL, REST("more_flags")),
    [5] = &end_sid,
    [6] = TLV("Flexible Algorithm Prefix Metric", "RFC 9350", 0, EXACTLY(5), NUMBER("algorithm", 1),
              NUMBER("metric", 4)),
    [11] = TLV("IPv4 Source Router ID", "RFC 7794", SINGLE, EXACTLY(4), IPV4("router_id")),
    [12] = TLV("IPv6 Source Router ID", "RFC 7794", SINGLE, EXACTLY(16), IPV6("router_id")),
    [32] = TLV("BIER Info", "RFC 8401", 0, AT_LEAST(5), NUMBER("bier_algorithm", 1),
               NAMED("algorithm", 1, algorithm_names), NUMBER("subdomain", 1), NUMBER("bfr_id", 2),
               SUB_TLVS(bier_sub_tlvs)),
}};
/* clang-format on */
