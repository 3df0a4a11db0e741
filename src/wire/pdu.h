/* PDUs from bytes: the fixed header, and the models that the rest of the program works on. */
#ifndef WIRE_PDU_H
#define WIRE_PDU_H

#include "wire/hello.h"

struct pdu {
    struct bytes bytes; /* from the discriminator to the PDU length, or to where the frame ends */
    struct cursor tlvs;
    const char *fault; /* why the header cannot be used, or NULL */
    bool cut;          /* the PDU length promises more than there is */
    uint8_t type;      /* enum pdu_type */
    uint8_t level;     /* 0 for a point-to-point hello */
    uint16_t length;
    system_id sender; /* for an LSP, its originator */

    /* LSPs only. */
    lsp_id id;
    uint32_t sequence;
    uint16_t lifetime;
    uint16_t checksum;
    uint8_t lsp_flags; /* the last byte of the header */

    /* Hellos only. */
    uint8_t circuit_type;
    uint8_t priority;   /* LAN */
    uint8_t circuit_id; /* point-to-point; also the last byte of an SNP's source ID */
    uint16_t hold_time;
    node_id lan_id;

    /* CSNPs only. */
    lsp_id first_id;
    lsp_id last_id;

    uint8_t max_areas; /* as sent: 0 means 3 */
    uint8_t fault_offset;
};

static inline bool pdu_is_lsp(const struct pdu *pdu)
{
    return pdu->type == PDU_L1_LSP || pdu->type == PDU_L2_LSP;
}

static inline bool pdu_is_hello(const struct pdu *pdu)
{
    return pdu->type >= PDU_L1_LAN_HELLO && pdu->type <= PDU_P2P_HELLO;
}

static inline bool pdu_is_snp(const struct pdu *pdu)
{
    return pdu->type >= PDU_L1_CSNP && pdu->type <= PDU_L2_PSNP;
}

/* Reads the fixed header only. On false, `fault` says why. */
bool pdu_parse(struct bytes bytes, struct pdu *pdu);
/* For a whole, live LSP. A zero checksum is wrong (RFC 3719 7). */
bool pdu_checksum_ok(const struct pdu *pdu);
/* The RFC 8202 instance as a name, such as "iid-1"; empty for the standard instance. */
struct short_text pdu_instance(const struct pdu *pdu);
/* The first TLV 137 as it was sent; empty if there is none. */
struct bytes pdu_hostname(const struct pdu *pdu);

/* The model with only what the fixed header tells. */
struct lsp lsp_header_of(const struct pdu *pdu);
/* The result owns copies of what it needs. The caller sets `source` and `instance`. */
struct lsp *lsp_decode(const struct pdu *pdu, struct lsp_builder *scratch, struct arena *arena);
/* The caller sets `source`, `circuit` and `mac`. */
void hello_decode(const struct pdu *pdu, struct arena *arena, struct hello *hello);
/* Calls `each` for every LSP entry of a CSNP or PSNP. The caller sets `source`. */
void snp_decode(const struct pdu *pdu, void (*each)(void *context, const struct lsp_mention *),
                void *context);

#endif
