/* The protocol's numbers that are used outside the TLV tables. */
#ifndef WIRE_CODEPOINTS_H
#define WIRE_CODEPOINTS_H

#define NLPID_ISIS 0x83
#define NLPID_CLNP 0x81
#define NLPID_IPV6 0x8E
#define NLPID_IPV4 0xCC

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
    TLV_INSTANCE_ID = 7,
    TLV_LSP_ENTRIES = 9,
    TLV_AUTHENTICATION = 10,
    TLV_PURGE_ORIGINATOR = 13,
    TLV_REVERSE_METRIC = 16,
    TLV_EXTENDED_IS_REACH = 22,
    TLV_IP_INTERNAL_REACH = 128,
    TLV_PROTOCOLS = 129,
    TLV_IP_EXTERNAL_REACH = 130,
    TLV_IP_ADDRESSES = 132,
    TLV_OLD_AUTHENTICATION = 133,
    TLV_TE_ROUTER_ID = 134,
    TLV_EXTENDED_IP_REACH = 135,
    TLV_HOSTNAME = 137,
    TLV_SRLG = 138,
    TLV_IPV6_SRLG = 139,
    TLV_IPV6_TE_ROUTER_ID = 140,
    TLV_MT_IS_REACH = 222,
    TLV_MULTI_TOPOLOGY = 229,
    TLV_IPV6_ADDRESSES = 232,
    TLV_MT_IP_REACH = 235,
    TLV_IPV6_REACH = 236,
    TLV_MT_IPV6_REACH = 237,
};

enum link_sub_tlv {
    SUB_LINK_IDS = 4,
    SUB_IPV4_INTERFACE = 6,
    SUB_IPV4_NEIGHBOR = 8,
    SUB_IPV6_INTERFACE = 12,
    SUB_IPV6_NEIGHBOR = 13,
    SUB_TE_METRIC = 18,
};

enum prefix_sub_tlv {
    SUB_TAGS = 1,
    SUB_PREFIX_FLAGS = 4,
};

enum auth_type {
    AUTH_CLEARTEXT = 1,
    AUTH_CRYPTOGRAPHIC = 3, /* RFC 5310 */
    AUTH_HMAC_MD5 = 54,     /* RFC 5304 */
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
