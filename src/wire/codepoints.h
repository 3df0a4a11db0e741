/* The protocol's numbers that are used outside the TLV tables. */
#ifndef WIRE_CODEPOINTS_H
#define WIRE_CODEPOINTS_H

#define NLPID_ISIS 0x83

enum pdu_type {
    PDU_L1_LAN_HELLO = 15,
    PDU_L2_LAN_HELLO = 16,
    PDU_P2P_HELLO = 17,
    PDU_L1_LSP = 18,
    PDU_L2_LSP = 20,
    PDU_L1_CSNP = 24,
    PDU_L2_CSNP = 25,
    PDU_L1_PSNP = 26,
    PDU_L2_PSNP = 27,
};

enum is_type {
    IS_TYPE_L1 = 1,
    IS_TYPE_L2 = 3, /* in L2, and perhaps in L1 too */
};

enum tlv_type {
    TLV_AREA_ADDRESSES = 1,
    TLV_IS_NEIGHBORS = 2,
    TLV_REVERSE_METRIC = 16,
    TLV_EXTENDED_IS_REACH = 22,
    TLV_IP_INTERNAL_REACH = 128,
    TLV_IP_EXTERNAL_REACH = 130,
    TLV_EXTENDED_IP_REACH = 135,
    TLV_MT_IS_REACH = 222,
    TLV_MULTI_TOPOLOGY = 229,
    TLV_MT_IP_REACH = 235,
    TLV_IPV6_REACH = 236,
    TLV_MT_IPV6_REACH = 237,
};

/* RFC 7794 2.1. */
enum prefix_flag {
    PREFIX_FLAG_X = 0x80, /* external */
    PREFIX_FLAG_R = 0x40, /* re-advertised from the other level */
    PREFIX_FLAG_N = 0x20, /* identifies the router */
};

/* RFC 5120 7.5. */
#define TOPOLOGY_STANDARD 0
#define TOPOLOGY_IPV6 2
#define TOPOLOGY_MAX 4095

#define MAX_NARROW_METRIC 63U
#define MAX_NARROW_PATH_METRIC 1023U /* RFC 1195 C.1.4 */
#define MAX_LINK_METRIC 0xFFFFFFU    /* RFC 5305 3: a link at this metric is not used */
#define LAST_RESORT_METRIC (MAX_LINK_METRIC - 1)
#define MAX_PATH_METRIC 0xFE000000U /* RFC 5305 4 */

enum reverse_metric_rules {
    REVERSE_METRIC_RFC8500,
    REVERSE_METRIC_DRAFT, /* draft-ietf-isis-reverse-metric-00 */
};

#endif
