/* Segment routing over IPv6 (RFC 9352). The locator TLV is with the other prefix TLVs. */
#include "wire/tlv/families.h"

/* The behaviours that IS-IS carries (RFC 9352 10), and their compressed forms (RFC 9800). */
static const struct value_name behavior_names[] = {
    {1, "End"},
    {2, "End with PSP"},
    {3, "End with USP"},
    {4, "End with PSP and USP"},
    {5, "End.X"},
    {6, "End.X with PSP"},
    {7, "End.X with USP"},
    {8, "End.X with PSP and USP"},
    {16, "End.DX6"},
    {17, "End.DX4"},
    {18, "End.DT6"},
    {19, "End.DT4"},
    {20, "End.DT46"},
    {28, "End with USD"},
    {29, "End with PSP and USD"},
    {30, "End with USP and USD"},
    {31, "End with PSP, USP and USD"},
    {32, "End.X with USD"},
    {33, "End.X with PSP and USD"},
    {34, "End.X with USP and USD"},
    {35, "End.X with PSP, USP and USD"},
    {43, "End with NEXT-CSID"},
    {44, "End with NEXT-CSID and PSP"},
    {45, "End with NEXT-CSID and USP"},
    {46, "End with NEXT-CSID, PSP and USP"},
    {47, "End with NEXT-CSID and USD"},
    {48, "End with NEXT-CSID, PSP and USD"},
    {49, "End with NEXT-CSID, USP and USD"},
    {50, "End with NEXT-CSID, PSP, USP and USD"},
    {52, "End.X with NEXT-CSID"},
    {53, "End.X with NEXT-CSID and PSP"},
    {54, "End.X with NEXT-CSID and USP"},
    {55, "End.X with NEXT-CSID, PSP and USP"},
    {56, "End.X with NEXT-CSID and USD"},
    {57, "End.X with NEXT-CSID, PSP and USD"},
    {58, "End.X with NEXT-CSID, USP and USD"},
    {59, "End.X with NEXT-CSID, PSP, USP and USD"},
    {0},
};

static const struct value_name capability_flags[] = {{0x4000, "oam"}, {0}};
static const struct value_name adjacency_flags[] = {
    {0x80, "backup"}, {0x40, "set"}, {0x20, "persistent"}, {0}};

const struct tlv_table srv6_sid_sub_tlvs = {
    "srv6-sid",
    "in prefix sub-TLV 5, and neighbor sub-TLVs 43 and 44",
    {
        [1] = TLV("SRv6 SID Structure", "RFC 9352", 0, EXACTLY(4), NUMBER("block_bits", 1),
                  NUMBER("node_bits", 1), NUMBER("function_bits", 1), NUMBER("argument_bits", 1)),
    },
};

#define SID NAMED("behavior", 2, behavior_names), IPV6("sid"), COUNTED_SUB_TLVS(srv6_sid_sub_tlvs)
#define ADJACENCY_SID \
    FLAGS(1, adjacency_flags), NAMED("algorithm", 1, algorithm_names), NUMBER("weight", 1), SID

const struct tlv_spec srv6_capabilities = SPEC("SRv6 Capabilities", "RFC 9352", 0, AT_LEAST(2),
                                               FLAGS(2, capability_flags), SUB_TLVS(unassigned_sub_tlvs));
const struct tlv_spec end_sid = SPEC("SRv6 End SID", "RFC 9352", 0, AT_LEAST(20), FLAGS(1, NULL), SID);
const struct tlv_spec end_x_sid = SPEC("SRv6 End.X SID", "RFC 9352", 0, AT_LEAST(22), ADJACENCY_SID);
const struct tlv_spec lan_end_x_sid =
    SPEC("SRv6 LAN End.X SID", "RFC 9352", 0, AT_LEAST(28), SYSTEM_ID("neighbor"), ADJACENCY_SID);
