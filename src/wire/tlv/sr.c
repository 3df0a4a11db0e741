/* Segment routing over MPLS (RFC 8667), and the maximum SID depth (RFC 8491). */
#include "wire/tlv/families.h"

#define PREFIX_SID_VALUE 0x08
#define ADJACENCY_SID_VALUE 0x20
#define AREA_SID_VALUE 0x40
#define FAMILY_FLAG 0x80

/* RFC 8667 2.1.1.1: the V flag says which it is, so that a short index is not read as a label. */
static void decode_sid(struct decoder *d, struct cursor *value, bool is_label)
{
    if (is_label)
        decode_layout(d, value, LAYOUT(LABEL("label")));
    else
        decode_layout(d, value, LAYOUT(NUMBER("index", 4)));
}

static void decode_prefix_sid(struct decoder *d, struct cursor *value)
{
    decode_sid(d, value, d->flags & PREFIX_SID_VALUE);
}

static void decode_adjacency_sid(struct decoder *d, struct cursor *value)
{
    decode_sid(d, value, d->flags & ADJACENCY_SID_VALUE);
}

/* RFC 8667 2.3, which has no flags. */
static void decode_sid_by_length(struct decoder *d, struct cursor *value)
{
    decode_sid(d, value, value->left == 3);
}

static void decode_family_prefix(struct decoder *d, struct cursor *value)
{
    decode_counted_prefix(d, value, d->flags & FAMILY_FLAG ? FAMILY_IPV6 : FAMILY_IPV4);
}

static const struct value_name prefix_flags[] = {
    {0x80, "readvertised"},
    {0x40, "node"},
    {0x20, "no_php"},
    {0x10, "explicit_null"},
    {PREFIX_SID_VALUE, "value"},
    {0x04, "local"},
    {0},
};

static const struct value_name adjacency_flags[] = {
    {FAMILY_FLAG, "ipv6"},
    {0x40, "backup"},
    {ADJACENCY_SID_VALUE, "value"},
    {0x10, "local"},
    {0x08, "set"},
    {0x04, "persistent"},
    {0},
};

#define ADJACENCY_HEAD FLAGS(1, adjacency_flags), NUMBER("weight", 1)

const struct tlv_spec prefix_sid = SPEC("Prefix SID", "RFC 8667", 0, BETWEEN(5, 6), FLAGS(1, prefix_flags),
                                        NAMED("algorithm", 1, algorithm_names), CALL(decode_prefix_sid));
const struct tlv_spec adjacency_sid =
    SPEC("Adjacency SID", "RFC 8667", 0, BETWEEN(5, 6), ADJACENCY_HEAD, CALL(decode_adjacency_sid));
const struct tlv_spec lan_adjacency_sid =
    SPEC("LAN Adjacency SID", "RFC 8667", 0, BETWEEN(11, 12), ADJACENCY_HEAD, SYSTEM_ID("neighbor"),
         CALL(decode_adjacency_sid));

/* RFC 8668 4: one for each member of the bundle. */
static void decode_member_sids(struct decoder *d, struct cursor *value)
{
    if (d->flags & ADJACENCY_SID_VALUE)
        decode_layout(d, value, LAYOUT({ITEM_VALUES, "labels", FIELD_NUMBER, 3, .mask = LABEL_MASK}));
    else
        decode_layout(d, value, LAYOUT(VALUES("indexes", FIELD_NUMBER, 4)));
}

const struct tlv_spec member_sids = SPEC("L2 Bundle Member Adjacency SID", "RFC 8668", 0, AT_LEAST(5),
                                         ADJACENCY_HEAD, CALL(decode_member_sids));
const struct tlv_spec lan_member_sids =
    SPEC("L2 Bundle Member LAN Adjacency SID", "RFC 8668", 0, AT_LEAST(11), SYSTEM_ID("neighbor"),
         ADJACENCY_HEAD, CALL(decode_member_sids));

#define SUB_SID_LABEL 1

/* RFC 8667 3.1 and 3.3: the size of a block, then its first value in a SID/Label sub-TLV. */
static void decode_block(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    uint32_t range = cursor_u24(value);
    uint8_t type = cursor_u8(value);
    struct cursor first = cursor_child(value, cursor_u8(value));
    if (!entry_is_whole(d, value, offset))
        return;
    if (type != SUB_SID_LABEL || first.left < 3 || first.left > 4) {
        decode_fault(d, offset, "a block does not start with a label or an index");
        return;
    }
    open_group(d, GROUP_ENTRY, NULL);
    decode_sid_by_length(d, &first);
    show_number(d, "range", range);
    close_group(d, GROUP_ENTRY);
}

static void decode_blocks(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_block);
}

static const struct value_name capability_flags[] = {{0x80, "mpls_ipv4"}, {0x40, "mpls_ipv6"}, {0}};

const struct tlv_spec sr_capabilities =
    SPEC("SR Capabilities", "RFC 8667", 0, AT_LEAST(1), FLAGS(1, capability_flags), CALL(decode_blocks));
const struct tlv_spec sr_local_block =
    SPEC("SR Local Block", "RFC 8667", 0, AT_LEAST(1), FLAGS(1, NULL), CALL(decode_blocks));

/* RFC 8491 6, RFC 9088 4 and RFC 9352 4. */
static const struct value_name msd_names[] = {
    {1, "base MPLS imposition"},
    {2, "ERLD"},
    {41, "SRH max SL"},
    {42, "SRH max end pop"},
    {44, "SRH max H.Encaps"},
    {45, "SRH max end D"},
    {0},
};

#define DEPTHS ENTRIES("entries", NAMED("msd_type", 1, msd_names), NUMBER("depth", 1))

const struct tlv_spec node_msd = SPEC("Node MSD", "RFC 8491", 0, REPEATING(0, 2), DEPTHS);
const struct tlv_spec link_msd = SPEC("Link MSD", "RFC 8491", 0, REPEATING(0, 2), DEPTHS);

const struct tlv_table binding_sub_tlvs = {
    "binding",
    "in TLVs 149 and 150",
    {
        [SUB_SID_LABEL] = TLV("SID/Label", "RFC 8667", 0, BETWEEN(3, 4), CALL(decode_sid_by_length)),
        [3] = &prefix_sid,
    },
};

/* RFC 8667 2.4. */
void decode_binding(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {
        {FAMILY_FLAG, "ipv6"}, {0x40, "mirror"},   {0x20, "domain_wide"},
        {0x10, "down"},        {0x08, "attached"}, {0},
    };
    decode_layout(d, value,
                  LAYOUT(FLAGS(1, names), RESERVED(1), NUMBER("range", 2), CALL(decode_family_prefix),
                         SUB_TLVS(binding_sub_tlvs)));
}

static void decode_area_sid(struct decoder *d, struct cursor *value)
{
    decode_sid(d, value, d->flags & AREA_SID_VALUE);
}

static const struct value_name area_flags[] = {
    {FAMILY_FLAG, "ipv6"}, {AREA_SID_VALUE, "value"}, {0x20, "local"}, {0}};

const struct tlv_spec area_sid = SPEC("Area SID", "RFC 9666", 0, AT_LEAST(5), FLAGS(1, area_flags),
                                      CALL(decode_area_sid), CALL(decode_family_prefix));
