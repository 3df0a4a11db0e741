/* The top-level TLVs, and the list of all the contexts. */
#include "wire/tlv/families.h"

#define ISO "ISO 10589"
#define ANYWHERE (IN_HELLO | IN_LSP | IN_SNP)
#define ROUTING (IN_LSP | MODELLED)
#define TOPOLOGY CALL(show_topology_id)

static const struct value_name fingerprint_flags[] = {{0x80, "startup"}, {0x40, "autoconfiguration"}, {0}};
static const struct value_name node_id_flags[] = {{0x80, "last"}, {0}};
static const struct value_name inter_as_flags[] = {{0x80, "domain_wide"}, {0x40, "down"}, {0}};
static const struct value_name application_names[] = {{1, "TRILL"}, {0}};

/* RFC 3786, which RFC 5311 replaced, had a pseudonode number before the length of TLV 24's sub-TLVs. */
static void decode_alias_pseudonode(struct decoder *d, struct cursor *value)
{
    struct cursor ahead = *value;
    if (value->left == 2 && (cursor_u16(&ahead) & 0xFF) == 0)
        show_number(d, "pseudonode", cursor_u8(value));
}

const struct tlv_table unassigned_sub_tlvs = {0};

/* clang-format off */
const struct tlv_table top_level_tlvs = {"top-level", "in PDUs", {
    [1] = TLV("Area Addresses", ISO, IN_HELLO | ROUTING | SINGLE, AT_LEAST(0), CALL(decode_areas)),
    [2] = TLV("IS Neighbors", ISO, ROUTING, REPEATING(1, 11), VALUE("virtual", FIELD_FLAG, 1),
              CALL(decode_narrow_neighbors)),
    [3] = TLV("ES Neighbors", ISO, IN_LSP, REPEATING(4, 6), CALL(decode_end_systems)),
    [4] = TLV("Partition Designated Level 2 IS", ISO, IN_LSP | SINGLE, EXACTLY(6), SYSTEM_ID("system_id")),
    [5] = TLV("Prefix Neighbors", ISO, IN_LSP, AT_LEAST(4), CALL(decode_nsap_prefixes)),
    [6] = TLV("LAN Neighbors", ISO, IN_HELLO, REPEATING(0, 6), ENTRIES("entries", VALUE("neighbor", FIELD_MAC, 6))),
    [7] = TLV("Instance Identifier", "RFC 8202", ANYWHERE | SINGLE, REPEATING(2, 2), NUMBER("instance_id", 2),
              VALUES("topology_ids", FIELD_NUMBER, 2)),
    [8] = TLV("Padding", ISO, IN_HELLO | SINGLE, AT_LEAST(0), CALL(decode_padding)),
    [9] = TLV("LSP Entries", ISO, IN_SNP, REPEATING(0, 16), CALL(decode_lsp_entries)),
    [10] = TLV("Authentication", ISO, ANYWHERE | SECRET | SINGLE, AT_LEAST(1), CALL(decode_authentication)),
    [11] = TLV("Extended Sequence Number", "RFC 7602", IN_HELLO | IN_SNP, EXACTLY(12),
               NUMBER("session_sequence", 8), NUMBER("packet_sequence", 4)),
    [12] = TLV("Optional Checksum", "RFC 3358", IN_HELLO | IN_SNP | SINGLE, EXACTLY(2), BITS("checksum", 2)),
    [13] = TLV("Purge Originator Identification", "RFC 6232", ROUTING, EITHER(7, 13), CALL(decode_purge_originator)),
    [14] = TLV("LSP Buffer Size", ISO, IN_LSP | SINGLE, EXACTLY(2), VALUE("size", FIELD_SIZE, 2)),
    [15] = TLV("Router Fingerprint", "RFC 8196", IN_HELLO | IN_LSP, AT_LEAST(33), FLAGS(1, fingerprint_flags),
               REST("fingerprint")),
    [16] = TLV("Reverse Metric", "RFC 8500", IN_HELLO, AT_LEAST(5), CALL(decode_reverse_metric)),
    [17] = TLV("Area Node IDs", "RFC 9667", IN_LSP, REPEATING(3, 7), NUMBER("start_index", 2),
               FLAGS(1, node_id_flags), VALUES("nodes", FIELD_NODE_ID, 7)),
    [18] = TLV("Flooding Path", "RFC 9667", IN_LSP, REPEATING(4, 2), VALUES("indexes", FIELD_NUMBER, 2)),
    [19] = TLV("Flooding Request", "RFC 9667", IN_HELLO, AT_LEAST(1), NAMED("levels", 1, circuit_type_names),
               VALUES("scopes", FIELD_NUMBER, 1)),
    [20] = TLV("Area Proxy", "RFC 9666", IN_LSP, AT_LEAST(0), SUB_TLVS(area_proxy_sub_tlvs)),
    [21] = TLV("Flooding Parameters", "RFC 9681", IN_HELLO | IN_SNP, AT_LEAST(0), SUB_TLVS(flooding_sub_tlvs)),
    [22] = TLV("Extended IS Reachability", "RFC 5305", ROUTING, AT_LEAST(0), CALL(decode_wide_neighbors)),
    [23] = TLV("IS Neighbor Attribute", "RFC 5311", IN_LSP, AT_LEAST(0), CALL(decode_wide_neighbors)),
    [24] = TLV("IS Alias ID", "RFC 5311", IN_LSP | SINGLE, AT_LEAST(7), SYSTEM_ID("system_id"),
               CALL(decode_alias_pseudonode), COUNTED_SUB_TLVS(unassigned_sub_tlvs)),
    [25] = TLV("L2 Bundle Member Attributes", "RFC 8668", IN_LSP, AT_LEAST(8), CALL(decode_bundle)),
    [27] = TLV("SRv6 Locator", "RFC 9352", IN_LSP, AT_LEAST(2), TOPOLOGY, CALL(decode_algorithm_prefixes)),
    [28] = NAME_ONLY("Zone ID", "draft-ietf-lsr-isis-ttz"),
    [42] = NAME_ONLY("DECnet Phase IV", "proprietary"),
    [66] = NAME_ONLY("Lucent Proprietary", "proprietary"),
    [126] = TLV("IPv4 Algorithm Prefix Reachability", "RFC 9502", IN_LSP, AT_LEAST(2), TOPOLOGY,
                CALL(decode_algorithm_prefixes)),
    [127] = TLV("IPv6 Algorithm Prefix Reachability", "RFC 9502", IN_LSP, AT_LEAST(2), TOPOLOGY,
                CALL(decode_algorithm_prefixes)),
    [128] = TLV("IP Internal Reachability", "RFC 1195", ROUTING, REPEATING(0, 12), CALL(decode_narrow_prefixes)),
    [129] = TLV("Protocols Supported", "RFC 1195", IN_HELLO | ROUTING | SINGLE, AT_LEAST(0), CALL(decode_protocols)),
    [130] = TLV("IP External Reachability", "RFC 1195", ROUTING, REPEATING(0, 12), CALL(decode_narrow_prefixes)),
    [131] = TLV("Inter-Domain Routing Protocol Information", "RFC 1195", IN_LSP | IN_SNP, AT_LEAST(1),
                CALL(decode_inter_domain)),
    [132] = TLV("IP Interface Addresses", "RFC 1195", IN_HELLO | ROUTING | SINGLE, REPEATING(0, 4),
                CALL(decode_addresses)),
    [133] = TLV("Obsolete Authentication", "RFC 1195", SECRET | SINGLE, AT_LEAST(1), CALL(decode_authentication)),
    [134] = TLV("TE Router ID", "RFC 5305", ROUTING | SINGLE, EXACTLY(4), CALL(decode_router_id)),
    [135] = TLV("Extended IP Reachability", "RFC 5305", ROUTING, AT_LEAST(0), CALL(decode_wide_prefixes)),
    [137] = TLV("Hostname", "RFC 5301", ROUTING | SINGLE, AT_LEAST(1), CALL(decode_hostname)),
    [138] = TLV("Shared Risk Link Group", "RFC 5307", ROUTING, REPEATING(16, 4), CALL(decode_srlg)),
    [139] = TLV("IPv6 Shared Risk Link Group", "RFC 6119", ROUTING, REPEATING(24, 4), CALL(decode_ipv6_srlg)),
    [140] = TLV("IPv6 TE Router ID", "RFC 6119", ROUTING | SINGLE, EXACTLY(16), CALL(decode_router_id)),
    [141] = TLV("Inter-AS Reachability", "RFC 9346", IN_LSP, AT_LEAST(9), IPV4("router_id"), NUMBER("metric", 3),
                FLAGS(1, inter_as_flags), COUNTED_SUB_TLVS(link_sub_tlvs)),
    [142] = TLV("Group Address", "RFC 7176", IN_LSP, AT_LEAST(0), SUB_TLVS(group_address_sub_tlvs)),
    [143] = TLV("MT Port Capability", "RFC 6165", IN_HELLO, AT_LEAST(2), TOPOLOGY, SUB_TLVS(port_capability_sub_tlvs)),
    [144] = TLV("MT Capability", "RFC 6329", IN_LSP, AT_LEAST(2), SHARED("overload", FIELD_FLAG, 1, 0x80), TOPOLOGY,
                SUB_TLVS(mt_capability_sub_tlvs)),
    [145] = TLV("TRILL Neighbor", "RFC 7176", IN_HELLO, AT_LEAST(1), CALL(decode_trill_neighbors)),
    [147] = TLV("MAC Reachability", "RFC 6165", IN_LSP, REPEATING(5, 6), NUMBER("topology_or_nickname", 2),
                NUMBER("confidence", 1), MASKED("vlan", 2, 0x0FFF), VALUES("macs", FIELD_MAC, 6)),
    [148] = TLV("BFD Enabled", "RFC 6213", IN_HELLO, REPEATING(0, 3),
                ENTRIES("entries", TOPOLOGY, NAMED("nlpid", 1, nlpid_names))),
    [149] = TLV("SID/Label Binding", "RFC 8667", IN_LSP, AT_LEAST(5), CALL(decode_binding)),
    [150] = TLV("MT SID/Label Binding", "RFC 8667", IN_LSP, AT_LEAST(7), TOPOLOGY, CALL(decode_binding)),
    [161] = &flood_reflection,
    [176] = NAME_ONLY("Nortel Proprietary", "proprietary"),
    [177] = NAME_ONLY("Nortel Proprietary", "proprietary"),
    [211] = TLV("Restart", "RFC 8706", IN_HELLO, BETWEEN(1, 9), CALL(decode_restart),
                OPTIONAL, VALUE("remaining_time", FIELD_SECONDS, 2), OPTIONAL, SYSTEM_ID("restarting_neighbor")),
    [222] = TLV("MT IS Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_neighbors)),
    [223] = TLV("MT IS Neighbor Attribute", "RFC 5311", IN_LSP, AT_LEAST(2), CALL(decode_wide_neighbors)),
    [229] = TLV("Multi-Topology", "RFC 5120", IN_HELLO | ROUTING, REPEATING(0, 2), CALL(decode_topologies)),
    [232] = TLV("IPv6 Interface Addresses", "RFC 5308", IN_HELLO | ROUTING | SINGLE, REPEATING(0, 16),
                CALL(decode_addresses)),
    [233] = TLV("IPv6 Global Interface Addresses", "RFC 6119", IN_HELLO | SINGLE, REPEATING(0, 16),
                CALL(decode_addresses)),
    [235] = TLV("MT IP Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_prefixes)),
    [236] = TLV("IPv6 Reachability", "RFC 5308", ROUTING, AT_LEAST(0), CALL(decode_wide_prefixes)),
    [237] = TLV("MT IPv6 Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_prefixes)),
    [238] = TLV("Application-Specific SRLG", "RFC 9479", IN_LSP, AT_LEAST(10), NODE_ID("neighbor"),
                CALL(decode_applications), COUNTED_SUB_TLVS(link_id_sub_tlvs), VALUES("srlgs", FIELD_NUMBER, 4)),
    [240] = TLV("Point-to-Point Adjacency", "RFC 5303", IN_HELLO, BETWEEN(1, 15), CALL(decode_three_way)),
    [242] = TLV("Router Capability", "RFC 7981", IN_LSP, AT_LEAST(5), IPV4("router_id"), FLAGS(1, leak_flags),
                SUB_TLVS(capability_sub_tlvs)),
    [243] = TLV("Scope Flooding Support", "RFC 7356", IN_HELLO, BETWEEN(1, 127),
                {ITEM_VALUES, "scopes", FIELD_NUMBER, 1, .mask = 0x7F}),
    [251] = TLV("Generic Information", "RFC 6823", IN_LSP, AT_LEAST(3), FLAGS(1, leak_flags),
                NAMED("application", 2, application_names), CALL(decode_generic_information),
                OPTIONAL, REST("information")),
}};
/* clang-format on */

const struct tlv_table *const tlv_tables[] = {
    &top_level_tlvs,
    &link_sub_tlvs,
    &application_sub_tlvs,
    &link_id_sub_tlvs,
    &prefix_sub_tlvs,
    &bier_sub_tlvs,
    &srv6_sid_sub_tlvs,
    &capability_sub_tlvs,
    &flex_algorithm_sub_tlvs,
    &pce_sub_tlvs,
    &flood_reflection_sub_tlvs,
    &binding_sub_tlvs,
    &reverse_metric_sub_tlvs,
    &flooding_sub_tlvs,
    &area_proxy_sub_tlvs,
    &group_address_sub_tlvs,
    &port_capability_sub_tlvs,
    &mt_capability_sub_tlvs,
    NULL,
};
