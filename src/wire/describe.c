/* The fixed headers as fields, followed by the TLVs. */
#include "wire/encode.h"
#include "wire/tlv/families.h"

static const struct value_name pdu_names[] = {
    {PDU_L2_LSP, "L2 LSP"},
    {PDU_L1_LSP, "L1 LSP"},
    {PDU_P2P_HELLO, "P2P hello"},
    {PDU_L1_LAN_HELLO, "L1 LAN hello"},
    {PDU_L2_LAN_HELLO, "L2 LAN hello"},
    {PDU_L1_CSNP, "L1 CSNP"},
    {PDU_L2_CSNP, "L2 CSNP"},
    {PDU_L1_PSNP, "L1 PSNP"},
    {PDU_L2_PSNP, "L2 PSNP"},
    {10, "FS-LSP"}, /* RFC 7356 */
    {11, "FS-CSNP"},
    {12, "FS-PSNP"},
    {0},
};

static const struct value_name is_type_names[] = {{IS_TYPE_L2, "L2"}, {IS_TYPE_L1, "L1"}, {0}};

static void show_hidden(struct decoder *d, const char *key, uint64_t number)
{
    show(d, (struct field){.key = key, .look = LOOK_HIDDEN, .number = number});
}

static void show_unless(struct decoder *d, bool unknown, struct field field)
{
    show(d, unknown ? (struct field){.key = field.key, .kind = FIELD_UNKNOWN} : field);
}

static void show_lsp_header(struct decoder *d, const struct lsp *lsp)
{
    unsigned unknown = lsp->unknown;
    show(d, (struct field){"lsp_id", FIELD_LSP_ID, LOOK_BARE, .number = lsp->id});
    show_unless(d, unknown & LSP_SEQUENCE_UNKNOWN,
                (struct field){"sequence", FIELD_BITS, .size = 4, .number = lsp->sequence});
    show_unless(d, unknown & LSP_LIFETIME_UNKNOWN,
                (struct field){"lifetime", FIELD_SECONDS, .number = lsp->lifetime});
    show_unless(d, unknown & LSP_CHECKSUM_UNKNOWN || lsp->changed,
                (struct field){"checksum", FIELD_BITS, .size = 2, .number = lsp->checksum});
    show_unless(d, unknown & LSP_IS_TYPE_UNKNOWN,
                (struct field){"is_type", .number = lsp->is_type,
                               .meaning = value_name(is_type_names, lsp->is_type)});
    show_flag(d, "purged", lsp->purged);
    show_flag_unless(d, "attached", lsp->attached, unknown & LSP_ATTACHED_UNKNOWN);
    show_flag_unless(d, "overload", lsp->overload, unknown & LSP_OVERLOAD_UNKNOWN);
    if (lsp->partition_repair)
        show_flag(d, "partition_repair", true);
}

static void show_lsp_pdu(struct decoder *d, const struct pdu *pdu)
{
    struct lsp header = lsp_header_of(pdu);
    show_lsp_header(d, &header);
    if (pdu->lsp_flags & LSP_BITS_ATTACHED_OTHER) {
        show_flag(d, "attached_delay", pdu->lsp_flags & 0x10);
        show_flag(d, "attached_expense", pdu->lsp_flags & 0x20);
        show_flag(d, "attached_error", pdu->lsp_flags & 0x40);
    }
    /* A purge's checksum is not looked at (ISO 10589 7.3.16.4). */
    if (header.purged || pdu->cut) {
        show(d, (struct field){.key = "checksum_ok", .kind = FIELD_UNKNOWN, .look = LOOK_HIDDEN});
        return;
    }
    bool ok = pdu_checksum_ok(pdu);
    show(d, (struct field){"checksum_ok", FIELD_VERDICT, ok ? LOOK_HIDDEN : LOOK_BARE, .number = ok,
                           .meaning = "wrong checksum"});
}

static void show_hello(struct decoder *d, const struct pdu *pdu)
{
    show_as(d, "source", FIELD_SYSTEM_ID, pdu->sender);
    show_named(d, "circuit_type", pdu->circuit_type, circuit_type_names);
    show_as(d, "hold_time", FIELD_SECONDS, pdu->hold_time);
    if (pdu->type == PDU_P2P_HELLO) {
        show_number(d, "circuit_id", pdu->circuit_id);
    } else {
        show_number(d, "priority", pdu->priority);
        show_as(d, "lan_id", FIELD_NODE_ID, pdu->lan_id);
    }
}

static void show_snp(struct decoder *d, const struct pdu *pdu)
{
    show_as(d, "source", FIELD_SYSTEM_ID, pdu->sender);
    show(d, (struct field){"source_circuit", .look = pdu->circuit_id ? LOOK_LABELLED : LOOK_HIDDEN,
                           .number = pdu->circuit_id});
    if (pdu->type == PDU_L1_CSNP || pdu->type == PDU_L2_CSNP) {
        show_as(d, "start_lsp_id", FIELD_LSP_ID, pdu->first_id);
        show_as(d, "end_lsp_id", FIELD_LSP_ID, pdu->last_id);
    }
}

static void show_header(struct decoder *d, const struct pdu *pdu)
{
    if (pdu->level)
        show_hidden(d, "level", pdu->level);
    if (pdu_is_lsp(pdu))
        show_lsp_pdu(d, pdu);
    else if (pdu_is_hello(pdu))
        show_hello(d, pdu);
    else
        show_snp(d, pdu);
    /* ISO 10589 9.5: 0 means 3. */
    show(d, (struct field){"max_areas",
                           .look = pdu->max_areas == 0 || pdu->max_areas == 3 ? LOOK_HIDDEN : LOOK_LABELLED,
                           .number = pdu->max_areas ? pdu->max_areas : 3});
    show_number(d, "length", pdu->length);
    if (pdu->cut)
        show_number(d, "cut_at", pdu->bytes.size);
    show_auth_result(d);
}

static void show_body(struct decoder *d, struct cursor tlvs)
{
    if (!d->options.brief) {
        decode_tlvs(d, tlvs);
        return;
    }
    struct decoder silent = {.options = d->options};
    decode_tlvs(&silent, tlvs);
    show(d, (struct field){"malformed_tlvs", .look = silent.faults ? LOOK_LABELLED : LOOK_HIDDEN,
                           .number = silent.faults});
}

void describe_pdu(const struct pdu *pdu, enum auth_result auth, const struct describe_options *options,
                  struct field_writer *writer)
{
    struct decoder d = {.writer = writer, .options = *options, .auth = auth};
    d.pdu = pdu_is_lsp(pdu) ? IN_LSP : pdu_is_hello(pdu) ? IN_HELLO : IN_SNP;
    const char *name = value_name(pdu_names, pdu->type);
    show_unless(&d, pdu->bytes.size <= PDU_TYPE_OFFSET,
                (struct field){"pdu_type", .look = name ? LOOK_BARE : LOOK_LABELLED, .number = pdu->type,
                               .meaning = name});
    if (pdu->fault)
        writer->fault(writer, pdu->fault_offset, pdu->fault);
    else
        show_header(&d, pdu);
    show_body(&d, pdu->tlvs);
}

void describe_lsp_header(const struct lsp *lsp, struct field_writer *writer)
{
    struct decoder d = {.writer = writer};
    uint8_t type = lsp->level == 1 ? PDU_L1_LSP : PDU_L2_LSP;
    show(&d, (struct field){"pdu_type", .look = LOOK_BARE, .number = type,
                            .meaning = value_name(pdu_names, type)});
    show_hidden(&d, "level", lsp->level);
    show_lsp_header(&d, lsp);
    if (lsp->unknown & LSP_AREAS_UNKNOWN)
        show_unknown(&d, "area_addresses");
    if (lsp->unknown & LSP_PROTOCOLS_UNKNOWN)
        show_unknown(&d, "protocols");
    if (lsp->unknown & LSP_TOPOLOGIES_UNKNOWN)
        show_unknown(&d, "topologies");
    if (lsp->unknown & LSP_ENTRIES_UNKNOWN)
        show_remark(&d, "incomplete", "entries may be missing");
}

/* `scratch` holds the bytes if they had to be encoded. What is only assumed is left out of those. */
static struct cursor lsp_tlvs(const struct lsp *lsp, struct out *scratch)
{
    if (lsp->pdu.size > 0) {
        struct cursor tlvs = cursor_over(lsp->pdu);
        cursor_skip(&tlvs, LSP_HEADER_SIZE);
        return tlvs;
    }
    struct lsp known = *lsp;
    if (lsp->unknown & LSP_PROTOCOLS_UNKNOWN)
        known.protocols = 0;
    if (lsp->unknown & LSP_TOPOLOGIES_UNKNOWN)
        known.topologies.count = 0;
    lsp_encode_tlvs(&known, scratch);
    return cursor_over((struct bytes){(const uint8_t *)scratch->data, scratch->size});
}

void describe_lsp_tlvs(const struct lsp *lsp, const struct describe_options *options,
                       struct field_writer *writer)
{
    struct decoder d = {
        .writer = writer, .options = *options, .pdu = IN_LSP, .rebuilt = lsp->pdu.size ? NULL : lsp};
    struct out scratch = out_to_memory();
    show_body(&d, lsp_tlvs(lsp, &scratch));
    out_free(&scratch);
}

static bool has_tlv(struct cursor tlvs, const bool types[TLV_TYPES])
{
    for (struct tlv tlv; tlv_next(&tlvs, &tlv);) {
        if (types[tlv.type])
            return true;
    }
    return false;
}

bool pdu_has_tlv(const struct pdu *pdu, const bool types[TLV_TYPES])
{
    return has_tlv(pdu->tlvs, types);
}

bool lsp_has_tlv(const struct lsp *lsp, const bool types[TLV_TYPES])
{
    struct out scratch = out_to_memory();
    bool has = has_tlv(lsp_tlvs(lsp, &scratch), types);
    out_free(&scratch);
    return has;
}
