/* PDUs and LSPs as fields, for `decode` and `database`. */
#ifndef WIRE_DESCRIBE_H
#define WIRE_DESCRIBE_H

#include "wire/auth.h"
#include "wire/field.h"
#include "wire/tlv.h"

/* All zero describes everything but secrets. */
struct describe_options {
    const bool *only_tlvs; /* by top-level type, TLV_TYPES of them; NULL for all */
    bool brief;            /* the header, and how many TLVs are malformed */
    bool show_secrets;
    enum reverse_metric_rules reverse_metric_rules;
};

/* For any result of pdu_parse, a failed one too. */
void describe_pdu(const struct pdu *pdu, enum auth_result auth, const struct describe_options *options,
                  struct field_writer *writer);

/* The header of an LSP, with what its source could not tell as unknown. */
void describe_lsp_header(const struct lsp *lsp, struct field_writer *writer);
/* Its TLVs: those that were on the wire if they are known, else those that the model encodes to. */
void describe_lsp_tlvs(const struct lsp *lsp, const struct describe_options *options,
                       struct field_writer *writer);

/* Whether any top-level TLV has one of these types. */
bool pdu_has_tlv(const struct pdu *pdu, const bool types[TLV_TYPES]);
bool lsp_has_tlv(const struct lsp *lsp, const bool types[TLV_TYPES]);

#endif
