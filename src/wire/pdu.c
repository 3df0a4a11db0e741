/* The fixed headers (ISO 10589 9.5 to 9.13), and the models that are built from a PDU's TLVs. */
#include "wire/bits.h"
#include "wire/decoder.h"

#define PDU_TYPE_MASK 0x1F
#define COMMON_HEADER_SIZE 8

static const struct {
    uint8_t header_size;
    uint8_t level;
} pdu_types[PDU_TYPE_MASK + 1] = {
    [PDU_L1_LAN_HELLO] = {27, 1},
    [PDU_L2_LAN_HELLO] = {27, 2},
    [PDU_P2P_HELLO] = {20, 0},
    [PDU_L1_LSP] = {LSP_HEADER_SIZE, 1},
    [PDU_L2_LSP] = {LSP_HEADER_SIZE, 2},
    [PDU_L1_CSNP] = {33, 1},
    [PDU_L2_CSNP] = {33, 2},
    [PDU_L1_PSNP] = {17, 1},
    [PDU_L2_PSNP] = {17, 2},
};

static bool refuse(struct pdu *pdu, size_t offset, const char *fault)
{
    pdu->fault = fault;
    pdu->fault_offset = (uint8_t)offset;
    return false;
}

static bool refuse_cut(struct pdu *pdu)
{
    pdu->cut = true;
    return refuse(pdu, pdu->bytes.size, "the PDU ends within its header");
}

static bool read_common_header(struct cursor *cursor, struct pdu *pdu)
{
    uint8_t discriminator = cursor_u8(cursor);
    uint8_t header_size = cursor_u8(cursor);
    uint8_t extension = cursor_u8(cursor);
    uint8_t id_size = cursor_u8(cursor);
    pdu->type = cursor_u8(cursor) & PDU_TYPE_MASK;
    uint8_t version = cursor_u8(cursor);
    cursor_skip(cursor, 1);
    pdu->max_areas = cursor_u8(cursor);
    pdu->level = pdu_types[pdu->type].level;
    if (cursor->overrun)
        return refuse_cut(pdu);
    if (discriminator != NLPID_ISIS)
        return refuse(pdu, 0, "not an IS-IS PDU");
    if (extension != 1 || version != 1)
        return refuse(pdu, extension != 1 ? 2 : 5, "the version is not 1");
    if (id_size != 0 && id_size != SYSTEM_ID_SIZE)
        return refuse(pdu, 3, "system IDs are not 6 bytes long");
    if (pdu_types[pdu->type].header_size == 0)
        return refuse(pdu, PDU_TYPE_OFFSET, "not a hello, LSP, CSNP or PSNP");
    if (header_size != pdu_types[pdu->type].header_size)
        return refuse(pdu, 1, "the header length is wrong for the PDU type");
    return true;
}

static void read_hello_header(struct cursor *cursor, struct pdu *pdu)
{
    pdu->circuit_type = cursor_u8(cursor) & 3;
    pdu->sender = cursor_number(cursor, SYSTEM_ID_SIZE);
    pdu->hold_time = cursor_u16(cursor);
    pdu->length = cursor_u16(cursor);
    if (pdu->type == PDU_P2P_HELLO) {
        pdu->circuit_id = cursor_u8(cursor);
    } else {
        pdu->priority = cursor_u8(cursor) & 0x7F;
        pdu->lan_id = cursor_number(cursor, NODE_ID_SIZE);
    }
}

static void read_lsp_header(struct cursor *cursor, struct pdu *pdu)
{
    pdu->length = cursor_u16(cursor);
    pdu->lifetime = cursor_u16(cursor);
    pdu->id = cursor_number(cursor, LSP_ID_SIZE);
    pdu->sequence = cursor_u32(cursor);
    pdu->checksum = cursor_u16(cursor);
    pdu->lsp_flags = cursor_u8(cursor);
    pdu->sender = lsp_system(pdu->id);
}

static void read_snp_header(struct cursor *cursor, struct pdu *pdu)
{
    pdu->length = cursor_u16(cursor);
    pdu->sender = cursor_number(cursor, SYSTEM_ID_SIZE);
    pdu->circuit_id = cursor_u8(cursor);
    if (pdu->type == PDU_L1_CSNP || pdu->type == PDU_L2_CSNP) {
        pdu->first_id = cursor_number(cursor, LSP_ID_SIZE);
        pdu->last_id = cursor_number(cursor, LSP_ID_SIZE);
    }
}

bool pdu_parse(struct bytes bytes, struct pdu *pdu)
{
    struct cursor cursor = cursor_over(bytes);
    *pdu = (struct pdu){.bytes = bytes};
    if (!read_common_header(&cursor, pdu))
        return false;
    if (bytes.size < pdu_types[pdu->type].header_size)
        return refuse_cut(pdu);
    if (pdu_is_lsp(pdu))
        read_lsp_header(&cursor, pdu);
    else if (pdu_is_hello(pdu))
        read_hello_header(&cursor, pdu);
    else
        read_snp_header(&cursor, pdu);
    if (pdu->length < cursor.offset)
        return refuse(pdu, pdu_is_hello(pdu) ? 17 : COMMON_HEADER_SIZE,
                      "the PDU length is less than the header's");
    pdu->cut = pdu->length > bytes.size;
    pdu->bytes.size = MIN(bytes.size, pdu->length);
    pdu->tlvs = cursor_child(&cursor, pdu->bytes.size - cursor.offset);
    return true;
}

struct short_text pdu_instance(const struct pdu *pdu)
{
    struct short_text name = {{0}};
    struct cursor tlvs = pdu->tlvs;
    struct tlv tlv;
    uint16_t id = tlv_find(&tlvs, TLV_INSTANCE_ID, &tlv) ? cursor_u16(&tlv.value) : 0;
    if (id != 0) {
        name = (struct short_text){"iid-"};
        text_put_number(name.text + strlen(name.text), id);
    }
    return name;
}

struct bytes pdu_hostname(const struct pdu *pdu)
{
    struct cursor tlvs = pdu->tlvs;
    struct tlv tlv;
    return tlv_find(&tlvs, TLV_HOSTNAME, &tlv) ? cursor_rest(&tlv.value) : (struct bytes){0};
}

/* A purge's body is not looked at (ISO 10589 7.3.16.4), but for who sent it (RFC 6232). */
static void forget_body(struct lsp *lsp)
{
    lsp->areas.count = lsp->addresses.count = lsp->topologies.count = 0;
    lsp->neighbors.count = lsp->prefixes.count = lsp->srlgs.count = lsp->faults.count = 0;
    lsp->has_reverse_metric = false;
}

struct lsp lsp_header_of(const struct pdu *pdu)
{
    return (struct lsp){
        .id = pdu->id,
        .sequence = pdu->sequence,
        .lifetime = pdu->lifetime,
        .checksum = pdu->checksum,
        .unknown = pdu->cut ? LSP_ENTRIES_UNKNOWN : 0,
        .level = pdu->level,
        .is_type = pdu->lsp_flags & LSP_BITS_IS_TYPE,
        .purged = pdu->lifetime == 0,
        .attached = pdu->lsp_flags & LSP_BIT_ATTACHED,
        .overload = pdu->lsp_flags & LSP_BIT_OVERLOAD,
        .partition_repair = pdu->lsp_flags & LSP_BIT_PARTITION_REPAIR,
    };
}

struct lsp *lsp_decode(const struct pdu *pdu, struct lsp_builder *scratch, struct arena *arena)
{
    struct bytes copy = {arena_copy(arena, pdu->bytes.data, pdu->bytes.size, 1), pdu->bytes.size};
    scratch->lsp = lsp_header_of(pdu);
    scratch->lsp.pdu = copy;
    /* Walking the copy lets the model point into it. */
    struct cursor tlvs = cursor_over(copy);
    cursor_skip(&tlvs, LSP_HEADER_SIZE);
    decode_tlvs(&(struct decoder){.lsp = scratch, .arena = arena}, tlvs);

    struct lsp *lsp = lsp_builder_finish(scratch, arena);
    size_t size = scratch->other_tlvs.count;
    lsp->other_tlvs = (struct bytes){arena_copy(arena, scratch->other_tlvs.items, size, 1), size};
    scratch->other_tlvs.count = 0;
    if (lsp->purged)
        forget_body(lsp);
    return lsp;
}

void hello_decode(const struct pdu *pdu, struct arena *arena, struct hello *hello)
{
    *hello = (struct hello){
        .sender = pdu->sender,
        .lan_id = pdu->lan_id,
        .circuit_id = pdu->circuit_id,
        .hold_time = pdu->hold_time,
        .pdu_type = pdu->type,
        .levels = pdu->circuit_type,
    };
    struct hello_builder builder = {.hello = hello};
    decode_tlvs(&(struct decoder){.hello = &builder}, pdu->tlvs);
    ARENA_SLICE(arena, hello->addresses, builder.addresses);
    ARENA_SLICE(arena, hello->topologies, builder.topologies);
    VEC_FREE(builder.addresses);
    VEC_FREE(builder.topologies);
}

void snp_decode(const struct pdu *pdu, void (*each)(void *context, const struct lsp_mention *), void *context)
{
    decode_tlvs(&(struct decoder){.mention = each, .context = context, .level = pdu->level}, pdu->tlvs);
}
