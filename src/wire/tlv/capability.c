/* The sub-TLVs of the router capability TLV (RFC 7981). */
#include "wire/tlv/families.h"

/* The S and D bits, which TLV 251 has in the same places. */
const struct value_name leak_flags[] = {{0x01, "domain_wide"}, {0x02, "down"}, {0}};

static const struct value_name te_node_flags[] = {
    {0x80, "p2mp_branch"}, {0x40, "p2mp_bud"},     {0x20, "mpls_te"},
    {0x10, "gmpls"},       {0x08, "p2mp_rsvp_te"}, {0},
};

/* RFC 4972 4.2. The name is padded to a whole word. */
static void decode_tail_end_name(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    struct bytes name = cursor_bytes(value, cursor_u8(value));
    if (!entry_is_whole(d, value, offset))
        return;
    show_opaque(d, "tail_end_name", FIELD_TEXT, name);
    cursor_skip(value, MIN(value->left, 3 - name.size % 4));
}

/* RFC 5089 4.1. */
static void decode_pce_address(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    uint8_t type = cursor_u8(value);
    if (type == 1 || type == 2)
        decode_layout(d, value, LAYOUT(VALUE("address", FIELD_ADDRESS, type == 1 ? 4 : 16)));
    else
        decode_fault(d, offset, "the address is neither IPv4 nor IPv6");
}

/* RFC 5089 4.3 and 4.4. */
static void decode_pce_domain(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    uint8_t type = cursor_u8(value);
    if (type == 1)
        decode_layout(d, value, LAYOUT(VALUE("area", FIELD_AREA, 0)));
    else if (type == 2)
        decode_layout(d, value, LAYOUT(NUMBER("as_number", 4)));
    else
        decode_fault(d, offset, "the domain is neither an area nor an AS");
}

static const struct value_name scope_flags[] = {
    {0x80, "intra_area"},
    {0x40, "inter_area"},
    {0x20, "default_inter_area"},
    {0x10, "inter_as"},
    {0x08, "default_inter_as"},
    {0x04, "inter_layer"},
    {0},
};

/* clang-format off */
const struct tlv_table pce_sub_tlvs = {"pce", "in capability sub-TLV 5", {
    [1] = TLV("PCE Address", "RFC 5089", SINGLE, EITHER(5, 17), CALL(decode_pce_address)),
    [2] = TLV("Path Scope", "RFC 5089", 0, EXACTLY(3), FLAGS(1, scope_flags),
              SHARED("intra_area_preference", FIELD_NUMBER, 2, 0xE000),
              SHARED("inter_area_preference", FIELD_NUMBER, 2, 0x1C00),
              SHARED("inter_as_preference", FIELD_NUMBER, 2, 0x0380), MASKED("inter_layer_preference", 2, 0x0070)),
    [3] = TLV("PCE Domain", "RFC 5089", 0, AT_LEAST(2), CALL(decode_pce_domain)),
    [4] = TLV("Neighbor PCE Domain", "RFC 5089", 0, AT_LEAST(2), CALL(decode_pce_domain)),
    [5] = TLV("PCE Capability Flags", "RFC 5089", SINGLE, REPEATING(0, 4), VALUES("capabilities", FIELD_BITS, 4)),
}};

#define MESH_GROUPS(address) \
    ENTRIES("entries", NUMBER("mesh_group", 4), address("tail_end"), CALL(decode_tail_end_name))

const struct tlv_table capability_sub_tlvs = {"capability", "in TLV 242", {
    [1] = TLV("TE Node Capability", "RFC 5073", SINGLE, AT_LEAST(1), FLAGS(1, te_node_flags),
              OPTIONAL, REST("more_flags")),
    [2] = &sr_capabilities,
    [3] = TLV("IPv4 TE Mesh Group", "RFC 4972", 0, AT_LEAST(9), MESH_GROUPS(IPV4)),
    [4] = TLV("IPv6 TE Mesh Group", "RFC 4972", 0, AT_LEAST(21), MESH_GROUPS(IPV6)),
    [5] = TLV("PCE Discovery", "RFC 5089", 0, AT_LEAST(0), SUB_TLVS(pce_sub_tlvs)),
    TRILL_CAPABILITIES,
    [11] = TLV("IPv4 TE Router ID", "RFC 9346", SINGLE, EXACTLY(4), IPV4("router_id")),
    [12] = TLV("IPv6 TE Router ID", "RFC 9346", SINGLE, EXACTLY(16), IPV6("router_id")),
    [19] = TLV("SR Algorithms", "RFC 8667", SINGLE, AT_LEAST(0), NAMED_VALUES("algorithms", 1, algorithm_names)),
    [20] = TLV("S-BFD Discriminators", "RFC 7883", SINGLE, REPEATING(0, 4),
               VALUES("discriminators", FIELD_NUMBER, 4)),
    [21] = TLV("Node Admin Tags", "RFC 7917", SINGLE, REPEATING(0, 4), VALUES("tags", FIELD_NUMBER, 4)),
    [22] = &sr_local_block,
    [23] = &node_msd,
    [24] = TLV("SRMS Preference", "RFC 8667", SINGLE, EXACTLY(1), NUMBER("preference", 1)),
    [25] = &srv6_capabilities,
    [26] = &flex_algorithm_definition,
    [27] = TLV("Area Leader", "RFC 9667", 0, EXACTLY(2), NUMBER("priority", 1), NUMBER("algorithm", 1)),
    [28] = TLV("Dynamic Flooding", "RFC 9667", 0, AT_LEAST(0), VALUES("algorithms", FIELD_NUMBER, 1)),
    [29] = TLV("IP Algorithms", "RFC 9502", SINGLE, AT_LEAST(0), VALUES("algorithms", FIELD_NUMBER, 1)),
    [30] = NAME_ONLY("MP-TLV Support", "RFC 9885"),
    [161] = &flood_reflection_discovery,
    [250] = NAME_ONLY("Flood Reduction Algorithm", "draft-ietf-lsr-flood-reduction-arch"),
}};
/* clang-format on */
