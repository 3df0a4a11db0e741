/* What hellos and sequence number PDUs tell the model. */
#ifndef WIRE_HELLO_H
#define WIRE_HELLO_H

#include "wire/lsp.h"

/* TLV 16 (RFC 8500 2). */
struct reverse_metric {
    uint32_t offset;
    uint32_t te_offset;
    bool has_te_offset;
    bool whole_lan;
    bool unreachable; /* flag 0x02, which the first draft used for something else */
};

struct hello {
    struct provenance source;
    uint64_t circuit; /* equal for hellos that were captured on the same link */
    system_id sender;
    node_id lan_id;      /* LAN hellos: the pseudonode */
    system_id neighbor;  /* point-to-point hellos: from TLV 240 or, failing that, who else spoke there */
    uint64_t mac;        /* the sender's; 0 if the link layer has none */
    uint32_t circuit_id; /* point-to-point hellos: the extended local circuit ID, else the header's */
    uint16_t hold_time;
    uint8_t pdu_type;
    uint8_t levels; /* bit 0 for level 1, bit 1 for level 2 */
    bool has_neighbor;
    bool restarting;                /* TLV 211 has RR set */
    uint8_t reverse_metric_count;   /* with more than one, all are ignored (RFC 8500 2) */
    struct reverse_metric reverse;  /* the first */
    SLICE(struct prefix) addresses; /* TLVs 132, 232 and 233 */
    SLICE(uint16_t) topologies;
};

/* An entry of TLV 9: an LSP that some router is known to hold. */
struct lsp_mention {
    struct provenance source;
    lsp_id id;
    uint32_t sequence;
    uint16_t lifetime;
    uint16_t checksum;
    uint8_t level;
};

#endif
