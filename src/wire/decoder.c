/*
 * The dispatcher: frames each TLV, checks its length against the table, and runs its layout. A malformed
 * TLV is reported and stepped over (RFC 8918 4).
 */
#include "wire/secrets.h"
#include "wire/tlv/families.h"

void decode_fault(struct decoder *d, size_t offset, const char *cause)
{
    if (!d->fault.cause)
        d->fault = (struct tlv_fault){d->tlv->type, (uint32_t)offset, cause};
}

bool entry_is_whole(struct decoder *d, const struct cursor *value, size_t offset)
{
    if (value->overrun)
        decode_fault(d, offset, "an entry runs past the end");
    return !value->overrun;
}

void keep_other(struct decoder *d, struct bytes bytes)
{
    VEC_RESERVE(d->lsp->other_tlvs, d->lsp->other_tlvs.count + bytes.size);
    memcpy(d->lsp->other_tlvs.items + d->lsp->other_tlvs.count, bytes.data, bytes.size);
    d->lsp->other_tlvs.count += bytes.size;
}

void show_opaque(struct decoder *d, const char *key, enum field_kind kind, struct bytes bytes)
{
    if (!d->writer)
        return;
    if (d->options.show_secrets || !password_overlaps(d->tlvs, bytes))
        show_bytes(d, key, kind, bytes);
    else
        show_withheld(d);
}

static const char *length_fault(const struct decoder *d, const struct tlv *tlv, const struct tlv_spec *spec)
{
    bool top = d->depth == 1;
    if (tlv->cut)
        return top ? "runs past the end of the PDU" : "a sub-TLV runs past the end of its parent";
    if (!spec)
        return NULL;
    if (tlv->length < spec->length.min)
        return top ? "too short for its type" : "a sub-TLV is too short for its type";
    if (tlv->length > spec->length.max)
        return top ? "too long for its type" : "a sub-TLV is too long for its type";
    if (spec->length.step > 1 && (tlv->length - spec->length.min) % spec->length.step != 0)
        return top ? "its length does not fit its layout" : "a sub-TLV's length does not fit its layout";
    return NULL;
}

/* The bytes of a TLV that has no layout, or does not fit it. */
static void show_raw(struct decoder *d, const struct tlv *tlv, const struct tlv_spec *spec)
{
    if (!spec || !spec->layout)
        show_remark(d, "unknown", "not decoded");
    /* With a length that is wrong, the bytes may be those of any TLVs that follow. */
    bool unsafe = (tlv->cut && d->depth == 1) || (spec && spec->flags & SECRET);
    if (unsafe && !d->options.show_secrets)
        show_withheld(d);
    else
        show_opaque(d, "hex", FIELD_BYTES, cursor_rest(&tlv->value));
}

static void decode_value(struct decoder *d, const struct tlv *tlv, const struct tlv_spec *spec)
{
    const char *cause = length_fault(d, tlv, spec);
    if (cause) {
        decode_fault(d, tlv->offset, cause);
    } else if (spec && spec->layout) {
        struct cursor value = tlv->value;
        decode_layout(d, &value, spec->layout);
        if (value.overrun)
            decode_fault(d, value.offset, "ends in the middle of a field");
        else if (value.left > 0)
            decode_fault(d, value.offset, "has bytes after its last field");
    }
}

static void decode_one(struct decoder *d, const struct tlv *tlv, const struct tlv_spec *spec)
{
    if (d->writer) {
        struct tlv_heading heading = {spec ? spec->name : NULL, tlv->type, d->rebuilt ? -1 : tlv->length,
                                      spec && spec->flags & SINGLE};
        d->writer->open_tlv(d->writer, &heading);
    }
    d->depth++;
    decode_value(d, tlv, spec);
    if (d->writer) {
        if (spec && spec->flags & (IN_HELLO | IN_LSP | IN_SNP) && !(spec->flags & d->pdu))
            show_remark(d, "wrong_pdu_type", "not allowed in this type of PDU");
        if (d->fault.cause || !spec || !spec->layout)
            show_raw(d, tlv, spec);
        if (d->fault.cause)
            d->writer->fault(d->writer, d->fault.offset, d->fault.cause);
        d->writer->close(d->writer, GROUP_TLV);
    }
    if (d->lsp && d->fault.cause)
        VEC_PUSH(d->lsp->faults, d->fault);
    d->faults += d->fault.cause != NULL;
    d->fault.cause = NULL;
    d->depth--;
}

void decode_sub_tlvs(struct decoder *d, struct cursor *tlvs, const struct tlv_table *table)
{
    open_group(d, GROUP_ENTRIES, "sub_tlvs");
    for (struct tlv tlv; tlv_next(tlvs, &tlv);)
        decode_one(d, &tlv, table->specs[tlv.type]);
    close_group(d, GROUP_ENTRIES);
}

void decode_tlvs(struct decoder *d, struct cursor tlvs)
{
    struct field_writer *writer = d->writer;
    struct tlv tlv;
    d->tlv = &tlv;
    d->tlvs = cursor_rest(&tlvs);
    open_group(d, GROUP_ENTRIES, "tlvs");
    while (tlv_next(&tlvs, &tlv)) {
        const struct tlv_spec *spec = top_level_tlvs.specs[tlv.type];
        /* A TLV that is filtered out is still walked, to keep count of a rebuilt LSP's entries. */
        d->writer = !d->options.only_tlvs || d->options.only_tlvs[tlv.type] ? writer : NULL;
        decode_one(d, &tlv, spec);
        if (d->lsp && !tlv.cut && !(spec && spec->flags & (MODELLED | SECRET)) &&
            !password_overlaps(d->tlvs, cursor_rest(&tlv.value)))
            keep_other(d, tlv.whole);
    }
    d->writer = writer;
    d->tlv = NULL;
    close_group(d, GROUP_ENTRIES);
}
