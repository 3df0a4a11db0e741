/*
 * The LSP model as bytes. Raw sub-TLVs and `other_tlvs` are kept, and the model's own fields win where they
 * differ. Authentication is never written. Entries keep their order, so decoding gives the same lists back.
 *
 * What a TLV cannot hold is cut to fit: a narrow metric to 63, a hostname to 255 bytes, and an entry's
 * sub-TLVs to those that fit in one TLV. Marks for what is unknown have no encoding.
 */
#ifndef WIRE_ENCODE_H
#define WIRE_ENCODE_H

#include "base/out.h"
#include "wire/lsp.h"

#define LSP_MAX_SIZE 65535

/*
 * Appends the PDU, with a right checksum (0 for a purge). It may be larger than any MTU. False, with nothing
 * written, beyond LSP_MAX_SIZE. A live LSP whose lifetime is 0 gets MaxAge, and a sequence number of 0
 * becomes 1.
 */
bool lsp_encode(const struct lsp *lsp, struct out *out);
/* Appends only the TLVs, of any size. */
void lsp_encode_tlvs(const struct lsp *lsp, struct out *out);

#endif
