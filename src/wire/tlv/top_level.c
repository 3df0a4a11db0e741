/* The top-level TLVs, and the list of all the contexts. */
#include "wire/tlv/families.h"

#define ISO "ISO 10589"
#define ANYWHERE (IN_HELLO | IN_LSP | IN_SNP)
#define ROUTING (IN_LSP | MODELLED)

const struct tlv_table top_level_tlvs = {
    "top-level",
    "in PDUs",
    {
        [1] = TLV("Area Addresses", ISO, IN_HELLO | ROUTING | SINGLE, AT_LEAST(0), CALL(decode_areas)),
        [2] = TLV("IS Neighbors", ISO, ROUTING, REPEATING(1, 11), VALUE("virtual", FIELD_FLAG, 1),
                  CALL(decode_narrow_neighbors)),
        [9] = TLV("LSP Entries", ISO, IN_SNP, REPEATING(0, 16), CALL(decode_lsp_entries)),
        [10] = TLV("Authentication", ISO, ANYWHERE | SECRET, AT_LEAST(1), RESERVED(0)),
        [13] = TLV("Purge Originator Identification", "RFC 6232", ROUTING, EITHER(7, 13),
                   CALL(decode_purge_originator)),
        [16] = TLV("Reverse Metric", "RFC 8500", IN_HELLO, AT_LEAST(5), CALL(decode_reverse_metric)),
        [22] = TLV("Extended IS Reachability", "RFC 5305", ROUTING, AT_LEAST(0), CALL(decode_wide_neighbors)),
        [128] = TLV("IP Internal Reachability", "RFC 1195", ROUTING, REPEATING(0, 12),
                    CALL(decode_narrow_prefixes)),
        [129] = TLV("Protocols Supported", "RFC 1195", IN_HELLO | ROUTING | SINGLE, AT_LEAST(0),
                    CALL(decode_protocols)),
        [130] = TLV("IP External Reachability", "RFC 1195", ROUTING, REPEATING(0, 12),
                    CALL(decode_narrow_prefixes)),
        [132] = TLV("IP Interface Addresses", "RFC 1195", IN_HELLO | ROUTING | SINGLE, REPEATING(0, 4),
                    CALL(decode_addresses)),
        [133] = TLV("Authentication (obsolete)", "RFC 1195", SECRET, AT_LEAST(1), RESERVED(0)),
        [134] = TLV("TE Router ID", "RFC 5305", ROUTING | SINGLE, EXACTLY(4), CALL(decode_router_id)),
        [135] = TLV("Extended IP Reachability", "RFC 5305", ROUTING, AT_LEAST(0), CALL(decode_wide_prefixes)),
        [137] = TLV("Hostname", "RFC 5301", ROUTING | SINGLE, AT_LEAST(1), CALL(decode_hostname)),
        [138] = TLV("Shared Risk Link Group", "RFC 5307", ROUTING, REPEATING(16, 4), CALL(decode_srlg)),
        [139] =
            TLV("IPv6 Shared Risk Link Group", "RFC 6119", ROUTING, REPEATING(24, 4), CALL(decode_ipv6_srlg)),
        [140] = TLV("IPv6 TE Router ID", "RFC 6119", ROUTING | SINGLE, EXACTLY(16), CALL(decode_router_id)),
        [211] = TLV("Restart", "RFC 8706", IN_HELLO, BETWEEN(1, 9), CALL(decode_restart), OPTIONAL,
                    VALUE("remaining_time", FIELD_SECONDS, 2), OPTIONAL, SYSTEM_ID("restarting_neighbor")),
        [222] = TLV("MT IS Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_neighbors)),
        [229] =
            TLV("Multi-Topology", "RFC 5120", IN_HELLO | ROUTING, REPEATING(0, 2), CALL(decode_topologies)),
        [232] = TLV("IPv6 Interface Addresses", "RFC 5308", IN_HELLO | ROUTING | SINGLE, REPEATING(0, 16),
                    CALL(decode_addresses)),
        [233] = TLV("IPv6 Global Interface Addresses", "RFC 6119", IN_HELLO | SINGLE, REPEATING(0, 16),
                    CALL(decode_addresses)),
        [235] = TLV("MT IP Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_prefixes)),
        [236] = TLV("IPv6 Reachability", "RFC 5308", ROUTING, AT_LEAST(0), CALL(decode_wide_prefixes)),
        [237] = TLV("MT IPv6 Reachability", "RFC 5120", ROUTING, AT_LEAST(2), CALL(decode_wide_prefixes)),
        [240] = TLV("Point-to-Point Adjacency State", "RFC 5303", IN_HELLO | SINGLE, BETWEEN(1, 15),
                    CALL(decode_three_way)),
    },
};

const struct tlv_table *const tlv_tables[] = {
    &top_level_tlvs, &link_sub_tlvs, &prefix_sub_tlvs, &reverse_metric_sub_tlvs, NULL,
};
