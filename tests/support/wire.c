/* PDUs for tests. */
#include "support/wire.h"

#include <check.h>

#include "render/fields.h"
#include "wire/bits.h"
#include "wire/checksum.h"

struct bytes hex_bytes(struct arena *arena, const char *hex)
{
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, strlen(hex));
    size_t size = 0;
    size_t open[8] = {0};
    size_t depth = 0;
    for (; *hex; hex++) {
        if (*hex == '[' || *hex == '{') {
            open[depth++ % LENGTH(open)] = size++;
        } else if (*hex == ']' || *hex == '}') {
            size_t start = open[--depth % LENGTH(open)];
            data[start] = (uint8_t)(size - start - 1);
        } else if (*hex != ' ') {
            if (text_hex_digit(hex[0]) < 0 || text_hex_digit(hex[1]) < 0)
                ck_abort_msg("not hex: %s", hex);
            data[size++] = (uint8_t)(text_hex_digit(hex[0]) * 16 + text_hex_digit(hex[1]));
            hex++;
        }
    }
    /* A copy of the exact size lets a sanitizer see a read past the end. */
    return (struct bytes){arena_copy(arena, data, size, 1), size};
}

struct bytes pdu_around(struct arena *arena, const char *header, struct bytes tlvs)
{
    int before = (int)strcspn(header, "L");
    size_t offset = hex_bytes(arena, arena_printf(arena, "%.*s", before, header)).size;
    struct bytes head =
        hex_bytes(arena, arena_printf(arena, "%.*s0000%s", before, header, header + before + 4));
    size_t size = head.size + tlvs.size;
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, size);
    memcpy(data, head.data, head.size);
    memcpy(data + head.size, tlvs.data, tlvs.size);
    data[offset] = (uint8_t)(size >> 8);
    data[offset + 1] = (uint8_t)size;
    return (struct bytes){data, size};
}

static const struct system_name *no_name(const void *context, system_id id)
{
    (void)context;
    (void)id;
    return NULL;
}

const char *pdu_text(struct arena *arena, struct bytes bytes, const struct describe_options *options)
{
    struct out out = out_to_memory();
    struct text_fields fields = text_fields_begin(&out, (struct namer){no_name, NULL});
    struct pdu pdu;
    (void)pdu_parse(bytes, &pdu);
    describe_pdu(&pdu, AUTH_UNCHECKED, options, &fields.writer);
    const char *text = arena_string(arena, out.data, out.size);
    out_free(&out);
    return text;
}

struct bytes lsp_around(struct arena *arena, struct bytes tlvs)
{
    struct bytes lsp =
        pdu_around(arena, "831b0100 14010000 LLLL 04b0 0000000000010000 00000001 0000 03", tlvs);
    uint8_t *data = (uint8_t *)lsp.data;
    size_t size = lsp.size;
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
