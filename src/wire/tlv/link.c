/* The sub-TLVs that describe a link. The model takes the first of each kind. */
#include "wire/tlv/families.h"

/* NULL within application-specific attributes, whose values are not the link's own. */
static struct link_attributes *own_link(const struct decoder *d)
{
    return d->depth == 2 ? d->link : NULL;
}

static void decode_link_ids(struct decoder *d, struct cursor *value)
{
    uint32_t local = cursor_u32(value);
    uint32_t remote = cursor_u32(value);
    show_number(d, "local_id", local);
    show_number(d, "remote_id", remote);
    struct link_attributes *link = own_link(d);
    if (link && !link->has_ids) {
        link->has_ids = true;
        link->local_id = local;
        link->remote_id = remote;
    }
}

static void decode_link_address(struct decoder *d, struct cursor *value, struct prefix *by_family)
{
    struct prefix address = address_read(value, value->left == 4 ? FAMILY_IPV4 : FAMILY_IPV6);
    show_address(d, "address", &address);
    if (by_family && by_family[family_index(address.family)].family == FAMILY_NONE)
        by_family[family_index(address.family)] = address;
}

static void decode_local_address(struct decoder *d, struct cursor *value)
{
    decode_link_address(d, value, own_link(d) ? d->link->local : NULL);
}

static void decode_remote_address(struct decoder *d, struct cursor *value)
{
    decode_link_address(d, value, own_link(d) ? d->link->remote : NULL);
}

static void decode_te_metric(struct decoder *d, struct cursor *value)
{
    uint32_t metric = cursor_u24(value);
    show_number(d, "metric", metric);
    struct link_attributes *link = own_link(d);
    d->te_metrics += link != NULL;
    if (link && !link->has_te_metric) {
        link->has_te_metric = true;
        link->te_metric = metric;
    }
}

static const struct tlv_spec link_ids =
    SPEC("Link Local/Remote Identifiers", "RFC 5307", 0, EXACTLY(8), CALL(decode_link_ids));
static const struct tlv_spec ipv4_interface =
    SPEC("IPv4 Interface Address", "RFC 5305", SINGLE, EXACTLY(4), CALL(decode_local_address));
static const struct tlv_spec ipv4_neighbor =
    SPEC("IPv4 Neighbor Address", "RFC 5305", SINGLE, EXACTLY(4), CALL(decode_remote_address));
static const struct tlv_spec ipv6_interface =
    SPEC("IPv6 Interface Address", "RFC 6119", SINGLE, EXACTLY(16), CALL(decode_local_address));
static const struct tlv_spec ipv6_neighbor =
    SPEC("IPv6 Neighbor Address", "RFC 6119", SINGLE, EXACTLY(16), CALL(decode_remote_address));
static const struct tlv_spec te_metric =
    SPEC("TE Default Metric", "RFC 5305", SINGLE, EXACTLY(3), CALL(decode_te_metric));

static const struct tlv_spec admin_group =
    SPEC("Administrative Group", "RFC 5305", SINGLE, EXACTLY(4), BITS("admin_group", 4));
static const struct tlv_spec extended_admin_group =
    SPEC("Extended Administrative Group", "RFC 7308", SINGLE, REPEATING(0, 4),
         VALUES("admin_groups", FIELD_BITS, 4));
static const struct tlv_spec max_bandwidth =
    SPEC("Maximum Link Bandwidth", "RFC 5305", SINGLE, EXACTLY(4), BANDWIDTH("bandwidth"));
static const struct tlv_spec reservable_bandwidth =
    SPEC("Maximum Reservable Bandwidth", "RFC 5305", SINGLE, EXACTLY(4), BANDWIDTH("bandwidth"));
static const struct tlv_spec unreserved_bandwidth = SPEC(
    "Unreserved Bandwidth", "RFC 5305", SINGLE, EXACTLY(32), VALUES("bandwidths_bps", FIELD_BANDWIDTH, 4));
static const struct tlv_spec generic_metric =
    SPEC("Generic Metric", "RFC 9843", 0, EXACTLY(4), NAMED("metric_type", 1, metric_type_names),
         NUMBER("metric", 3));

#define ANOMALOUS                                            \
    {                                                        \
        ITEM_VALUE, "anomalous", FIELD_FLAG, 1, .mask = 0x80 \
    }
#define DELAY(key) VALUE(key, FIELD_MICROSECONDS, 3)

static const struct tlv_spec delay = SPEC("Link Delay", "RFC 8570", 0, EXACTLY(4), ANOMALOUS, DELAY("delay"));
static const struct tlv_spec delay_range = SPEC("Min/Max Link Delay", "RFC 8570", 0, EXACTLY(8), ANOMALOUS,
                                                DELAY("min_delay"), RESERVED(1), DELAY("max_delay"));
static const struct tlv_spec delay_variation =
    SPEC("Delay Variation", "RFC 8570", SINGLE, EXACTLY(4), RESERVED(1), DELAY("variation"));
static const struct tlv_spec loss =
    SPEC("Link Loss", "RFC 8570", 0, EXACTLY(4), ANOMALOUS, VALUE("loss", FIELD_LOSS, 3));

/* The figures of RFC 7810 had a reserved byte here, which some routers send (RFC 8570 appendix A). */
static void decode_measured_bandwidth(struct decoder *d, struct cursor *value)
{
    cursor_skip(value, value->left - 4);
    show_as(d, "bandwidth", FIELD_BANDWIDTH, cursor_u32(value));
}

static const struct tlv_spec residual_bandwidth =
    SPEC("Residual Bandwidth", "RFC 8570", SINGLE, BETWEEN(4, 5), CALL(decode_measured_bandwidth));
static const struct tlv_spec available_bandwidth =
    SPEC("Available Bandwidth", "RFC 8570", SINGLE, BETWEEN(4, 5), CALL(decode_measured_bandwidth));
static const struct tlv_spec utilized_bandwidth =
    SPEC("Utilized Bandwidth", "RFC 8570", SINGLE, BETWEEN(4, 5), CALL(decode_measured_bandwidth));

#define LONGEST_APPLICATION_MASK 8

/* The Application Identifier Bit Mask (RFC 9479 4.1). */
void decode_applications(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {
        {0x80, "rsvp_te"}, {0x40, "sr_policy"}, {0x20, "lfa"}, {0x10, "flex_algorithm"}, {0},
    };
    size_t offset = value->offset;
    uint8_t first = cursor_u8(value);
    size_t standard_size = first & 0x7F;
    size_t user_size = cursor_u8(value) & 0x7F;
    struct bytes standard = cursor_bytes(value, standard_size);
    struct bytes user = cursor_bytes(value, user_size);
    if (MAX(standard_size, user_size) > LONGEST_APPLICATION_MASK)
        decode_fault(d, offset, "an application mask is longer than 8 bytes");
    else if (value->overrun)
        decode_fault(d, offset, "an application mask runs past the end");
    if (d->fault.cause)
        return;
    show_flag(d, "legacy", first & 0x80);
    show_flag(d, "any_application", standard.size + user.size == 0);
    if (standard.size > 0)
        show_bytes(d, "standard_mask", FIELD_BYTES, standard);
    for (const struct value_name *name = names; name->name; name++)
        show_flag(d, name->name, standard.size > 0 && standard.data[0] & name->value);
    if (user.size > 0)
        show_bytes(d, "user_mask", FIELD_BYTES, user);
}

/* RFC 5307 1.3. */
#define LAST_PACKET_SWITCHING 4
#define TIME_DIVISION 100

static const struct value_name switching_names[] = {
    {1, "PSC-1"},           {2, "PSC-2"}, {3, "PSC-3"}, {4, "PSC-4"}, {51, "L2SC"},
    {TIME_DIVISION, "TDM"}, {150, "LSC"}, {200, "FSC"}, {0},
};

#define LSP_BANDWIDTHS SOME_VALUES("max_lsp_bandwidths_bps", FIELD_BANDWIDTH, 4, 8)

static void decode_switching(struct decoder *d, struct cursor *value)
{
    uint8_t capability = cursor_u8(value);
    show_named(d, "switching", capability, switching_names);
    decode_layout(d, value, LAYOUT(NUMBER("encoding", 1), RESERVED(2), LSP_BANDWIDTHS));
    if (capability >= 1 && capability <= LAST_PACKET_SWITCHING)
        decode_layout(d, value, LAYOUT(BANDWIDTH("min_lsp_bandwidth"), NUMBER("mtu", 2)));
    else if (capability == TIME_DIVISION)
        decode_layout(d, value,
                      LAYOUT(BANDWIDTH("min_lsp_bandwidth"), VALUE("arbitrary_sonet", FIELD_FLAG, 1)));
}

static const struct value_name link_flags[] = {
    {0x1, "local_protection"},
    {0x2, "excluded_from_protection"},
    {0x4, "flooding_enabled"},
    {0},
};

static const struct value_name protection_flags[] = {
    {0x01, "extra_traffic"},
    {0x02, "unprotected"},
    {0x04, "shared"},
    {0x08, "dedicated_1_to_1"},
    {0x10, "dedicated_1_plus_1"},
    {0x20, "enhanced"},
    {0},
};

/* clang-format off */
#define LINK_IDENTIFIERS \
    [4] = &link_ids, [6] = &ipv4_interface, [8] = &ipv4_neighbor, [12] = &ipv6_interface, [13] = &ipv6_neighbor

#define LINK_ATTRIBUTES                                                                                  \
    [3] = &admin_group, [9] = &max_bandwidth, [10] = &reservable_bandwidth, [11] = &unreserved_bandwidth, \
    [14] = &extended_admin_group, [17] = &generic_metric, [18] = &te_metric, [33] = &delay,              \
    [34] = &delay_range, [35] = &delay_variation, [36] = &loss, [37] = &residual_bandwidth,              \
    [38] = &available_bandwidth, [39] = &utilized_bandwidth

#define CISCO NAME_ONLY("Cisco-specific", "proprietary")

const struct tlv_table link_sub_tlvs = {"neighbor", "in TLVs 22, 23, 25, 141, 222 and 223", {
    LINK_IDENTIFIERS,
    LINK_ATTRIBUTES,
    [15] = &link_msd,
    [16] = TLV("Application-Specific Link Attributes", "RFC 9479", 0, AT_LEAST(2), CALL(decode_applications),
               SUB_TLVS(application_sub_tlvs)),
    [19] = TLV("Link Attributes", "RFC 5029", SINGLE, EXACTLY(2), FLAGS(2, link_flags)),
    [20] = TLV("Link Protection Type", "RFC 5307", SINGLE, EXACTLY(2), FLAGS(1, protection_flags), RESERVED(1)),
    [21] = TLV("Interface Switching Capability", "RFC 5307", 0, AT_LEAST(36), CALL(decode_switching),
               OPTIONAL, REST("information")),
    [22] = TLV("Bandwidth Constraints", "RFC 4124", 0, REPEATING(4, 4), NUMBER("model", 1), RESERVED(3),
               VALUES("bandwidths_bps", FIELD_BANDWIDTH, 4)),
    [23] = TLV("Unconstrained TE LSP Count", "RFC 5330", SINGLE, EXACTLY(2), NUMBER("count", 2)),
    [24] = TLV("Remote AS Number", "RFC 9346", SINGLE, EXACTLY(4), NUMBER("as_number", 4)),
    [25] = TLV("IPv4 Remote ASBR Identifier", "RFC 9346", SINGLE, EXACTLY(4), IPV4("router_id")),
    [26] = TLV("IPv6 Remote ASBR Identifier", "RFC 9346", SINGLE, EXACTLY(16), IPV6("router_id")),
    [27] = TLV("Interface Adjustment Capability", "RFC 6001", 0, AT_LEAST(36),
               NAMED("lower_switching", 1, switching_names), NUMBER("lower_encoding", 1),
               NAMED("upper_switching", 1, switching_names), NUMBER("upper_encoding", 1), LSP_BANDWIDTHS,
               OPTIONAL, REST("information")),
    [28] = NAME_ONLY("MTU", "RFC 7176"),
    [29] = NAME_ONLY("SPB-Metric", "RFC 6329"),
    [30] = NAME_ONLY("SPB-A-OALG", "RFC 6329"),
    [31] = &adjacency_sid,
    [32] = &lan_adjacency_sid,
    [40] = NAME_ONLY("RTM Capability", "RFC 8169"),
    [41] = &member_sids,
    [42] = &lan_member_sids,
    [43] = &end_x_sid,
    [44] = &lan_end_x_sid,
    [45] = TLV("IPv6 Local ASBR Identifier", "RFC 9346", SINGLE, EXACTLY(16), IPV6("router_id")),
    [161] = &flood_reflector_adjacency,
    [250] = CISCO, [251] = CISCO, [252] = CISCO, [253] = CISCO, [254] = CISCO,
}};

const struct tlv_table application_sub_tlvs = {"application", "in neighbor sub-TLV 16", {LINK_ATTRIBUTES}};
const struct tlv_table link_id_sub_tlvs = {"link-id", "in TLV 238, and for the parent in TLV 25", {LINK_IDENTIFIERS}};
const struct tlv_table reverse_metric_sub_tlvs = {"reverse-metric", "in TLV 16", {[18] = &te_metric}};
/* clang-format on */
