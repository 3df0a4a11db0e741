/* PDUs for tests, written as hex. */
#ifndef TESTS_SUPPORT_WIRE_H
#define TESTS_SUPPORT_WIRE_H

#include "wire/describe.h"

/* Pairs of hex digits, with spaces between them at will. [...] and {...} put a length byte before their
 * content. */
struct bytes hex_bytes(struct arena *arena, const char *hex);
/* An L2 LSP 0000.0000.0001.00-00 of sequence number 1, with these TLVs and a right checksum. */
struct bytes lsp_around(struct arena *arena, struct bytes tlvs);
/* A PDU of any type around TLVs: `header` is hex, with LLLL for the PDU length. */
struct bytes pdu_around(struct arena *arena, const char *header, struct bytes tlvs);
#define P2P_HELLO_HEADER "83140100 11010000 03 000000000001 001e LLLL 07"
#define PSNP_HEADER "83110100 1b010000 LLLL 000000000001 00"

/* The text of `decode` for a PDU, from its type on. */
const char *pdu_text(struct arena *arena, struct bytes bytes, const struct describe_options *options);

/* Fails the test unless the bytes are an LSP. */
struct lsp *lsp_from_bytes(struct arena *arena, struct bytes bytes);
struct lsp *lsp_from_tlvs(struct arena *arena, const char *hex);

#endif
