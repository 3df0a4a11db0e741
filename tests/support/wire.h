/* PDUs for tests, written as hex. */
#ifndef TESTS_SUPPORT_WIRE_H
#define TESTS_SUPPORT_WIRE_H

#include "wire/pdu.h"

/* Pairs of hex digits, with spaces anywhere between them. */
struct bytes hex_bytes(struct arena *arena, const char *hex);
/* An L2 LSP 0000.0000.0001.00-00 of sequence number 1, with these TLVs and a right checksum. */
struct bytes lsp_around(struct arena *arena, struct bytes tlvs);
/* Fails the test unless the bytes are an LSP. */
struct lsp *lsp_from_bytes(struct arena *arena, struct bytes bytes);
struct lsp *lsp_from_tlvs(struct arena *arena, const char *hex);

#endif
