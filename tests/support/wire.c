/* PDUs for tests. */
#include "support/wire.h"

#include <check.h>

#include "wire/bits.h"
#include "wire/checksum.h"

struct bytes hex_bytes(struct arena *arena, const char *hex)
{
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, strlen(hex) / 2);
    size_t size = 0;
    for (hex += strspn(hex, " "); *hex; hex += 2 + strspn(hex + 2, " ")) {
        ck_assert_msg(text_hex_digit(hex[0]) >= 0 && text_hex_digit(hex[1]) >= 0, "not hex: %s", hex);
        data[size++] = (uint8_t)(text_hex_digit(hex[0]) * 16 + text_hex_digit(hex[1]));
    }
    /* A copy of the exact size lets a sanitizer see a read past the end. */
    return (struct bytes){arena_copy(arena, data, size, 1), size};
}

struct bytes lsp_around(struct arena *arena, struct bytes tlvs)
{
    size_t size = LSP_HEADER_SIZE + tlvs.size;
    const char *header =
        arena_printf(arena, "831b0100 14010000 %04zx 04b0 0000000000010000 00000001 0000 03", size);
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, size);
    memcpy(data, hex_bytes(arena, header).data, LSP_HEADER_SIZE);
    memcpy(data + LSP_HEADER_SIZE, tlvs.data, tlvs.size);
    uint16_t checksum = lsp_checksum((struct bytes){data, size});
    data[LSP_CHECKSUM_OFFSET] = (uint8_t)(checksum >> 8);
    data[LSP_CHECKSUM_OFFSET + 1] = (uint8_t)checksum;
    return (struct bytes){data, size};
}

struct lsp *lsp_from_bytes(struct arena *arena, struct bytes bytes)
{
    struct pdu pdu;
    ck_assert(pdu_parse(bytes, &pdu) && pdu_is_lsp(&pdu));
    struct lsp_builder builder = {0};
    struct lsp *lsp = lsp_decode(&pdu, &builder, arena);
    lsp_builder_free(&builder);
    return lsp;
}

struct lsp *lsp_from_tlvs(struct arena *arena, const char *hex)
{
    return lsp_from_bytes(arena, lsp_around(arena, hex_bytes(arena, hex)));
}
