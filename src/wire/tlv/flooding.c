/* The extensions that change how LSPs are flooded: faster, through reflectors, or for a whole area. */
#include "wire/tlv/families.h"

static const struct value_name parameter_flags[] = {{0x80, "ordered_ack"}, {0}};
static const struct value_name reflection_flags[] = {{0x80, "client"}, {0}};

/* clang-format off */
const struct tlv_table flooding_sub_tlvs = {"flooding", "in TLV 21", {
    [1] = TLV("LSP Burst Size", "RFC 9681", SINGLE, EXACTLY(4), NUMBER("lsps", 4)),
    [2] = TLV("LSP Transmission Interval", "RFC 9681", SINGLE, EXACTLY(4), VALUE("interval", FIELD_MICROSECONDS, 4)),
    [3] = TLV("LSPs per PSNP", "RFC 9681", SINGLE, EXACTLY(2), NUMBER("lsps", 2)),
    [4] = TLV("Flags", "RFC 9681", SINGLE, BETWEEN(1, 8), FLAGS(1, parameter_flags), OPTIONAL, REST("more_flags")),
    [5] = TLV("PSNP Interval", "RFC 9681", SINGLE, EXACTLY(2), VALUE("interval", FIELD_MILLISECONDS, 2)),
    [6] = TLV("Receive Window", "RFC 9681", SINGLE, EXACTLY(2), NUMBER("lsps", 2)),
}};

const struct tlv_table area_proxy_sub_tlvs = {"area-proxy", "in TLV 20", {
    [1] = TLV("Area Proxy System Identifier", "RFC 9666", SINGLE, EXACTLY(6), SYSTEM_ID("system_id")),
    [2] = &area_sid,
}};

const struct tlv_table flood_reflection_sub_tlvs = {"flood-reflection", "in capability sub-TLV 161", {
    [161] = NAME_ONLY("Tunnel Encapsulation Attribute", "RFC 9377"),
}};

#define CLUSTER FLAGS(1, reflection_flags), NUMBER("cluster_id", 4)

const struct tlv_spec flood_reflection =
    SPEC("Flood Reflection", "RFC 9377", IN_HELLO, AT_LEAST(5), CLUSTER, SUB_TLVS(unassigned_sub_tlvs));
const struct tlv_spec flood_reflection_discovery =
    SPEC("Flood Reflection Discovery", "RFC 9377", 0, AT_LEAST(5), CLUSTER, SUB_TLVS(flood_reflection_sub_tlvs));
const struct tlv_spec flood_reflector_adjacency =
    SPEC("Flood Reflector Adjacency", "RFC 9377", 0, EXACTLY(5), CLUSTER);
/* clang-format on */
