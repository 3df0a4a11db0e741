/* The sizes and bits that both the decoders and the encoder need. */
#ifndef WIRE_BITS_H
#define WIRE_BITS_H

#define SYSTEM_ID_SIZE 6
#define NODE_ID_SIZE 7
#define LSP_ID_SIZE 8

#define MD5_SIZE 16
#define PDU_TYPE_OFFSET 4

/* The LSP header (ISO 10589 9.8). */
#define LSP_HEADER_SIZE 27
#define LSP_LIFETIME_OFFSET 10
#define LSP_ID_OFFSET 12
#define LSP_CHECKSUM_OFFSET 24

enum lsp_bit {
    LSP_BIT_PARTITION_REPAIR = 0x80,
    LSP_BITS_ATTACHED_OTHER = 0x70, /* by the error, expense and delay metrics */
    LSP_BIT_ATTACHED = 0x08,
    LSP_BIT_OVERLOAD = 0x04,
    LSP_BITS_IS_TYPE = 0x03,
};

/* A metric byte of a narrow TLV (RFC 5302 2). */
enum narrow_bit {
    NARROW_DOWN = 0x80,        /* in the default metric */
    NARROW_UNSUPPORTED = 0x80, /* in the other three */
    NARROW_EXTERNAL_METRIC = 0x40,
    NARROW_METRIC = 0x3F,
};

/* The control byte of TLV 135 (RFC 5305 4), and the flags of TLV 236 (RFC 5308 2). */
enum wide_bit {
    WIDE_DOWN = 0x80,
    WIDE_IPV4_SUB_TLVS = 0x40,
    WIDE_IPV4_LENGTH = 0x3F,
    WIDE_IPV6_EXTERNAL = 0x40,
    WIDE_IPV6_SUB_TLVS = 0x20,
};

/* RFC 5120 7.1. */
enum topology_bit {
    TOPOLOGY_BIT_OVERLOAD = 0x8000,
    TOPOLOGY_BIT_ATTACHED = 0x4000,
};

#define SRLG_NUMBERED 0x01         /* RFC 5307 1.4 */
#define SRLG_NEIGHBOR_ADDRESS 0x01 /* RFC 6119 4.4 */

#endif
