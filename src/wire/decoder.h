/*
 * What the TLV decoders share. One walk over the bytes serves every purpose: a decoder reads its layout
 * once, shows the fields if there is a writer, and fills whichever model is being built. So the model and
 * the description agree on every value, and on what is malformed.
 */
#ifndef WIRE_DECODER_H
#define WIRE_DECODER_H

#include "wire/describe.h"

struct hello_builder {
    struct hello *hello;
    VEC(struct prefix) addresses;
    VEC(uint16_t) topologies;
};

struct decoder {
    struct field_writer *writer;
    struct describe_options options;
    unsigned pdu; /* IN_HELLO, IN_LSP or IN_SNP */

    /* At most one model is built. */
    struct lsp_builder *lsp;
    struct arena *arena;
    struct hello_builder *hello;
    void (*mention)(void *context, const struct lsp_mention *mention);
    void *context;
    uint8_t level; /* for mentions */

    /* Where the direct sub-TLVs of the current entry go; NULL if nowhere. */
    struct link_attributes *link;
    struct reach *reach;
    unsigned te_metrics; /* how many went to `link` */

    /* Set if the bytes were encoded from this model, whose entries say what their source could not tell. */
    const struct lsp *rebuilt;
    size_t neighbors_seen;
    size_t prefixes_seen;

    struct bytes tlvs;      /* all of the PDU's */
    const struct tlv *tlv;  /* the top-level one */
    unsigned depth;         /* 1 in a TLV, 2 in a sub-TLV */
    uint32_t flags;         /* the last that a layout read */
    uint32_t faults;        /* so far */
    enum auth_result auth;  /* of the PDU */
    struct tlv_fault fault; /* of the innermost TLV; no cause if there is none */
};

/* Walks a PDU's TLVs. */
void decode_tlvs(struct decoder *d, struct cursor tlvs);
/* Walks all that is left of `tlvs`. */
void decode_sub_tlvs(struct decoder *d, struct cursor *tlvs, const struct tlv_table *table);
/* Marks the innermost TLV as malformed, unless it is already. The caller stops reading it. */
void decode_fault(struct decoder *d, size_t offset, const char *cause);
/* False, with a fault at `offset`, if the entry that starts there ran past the end of `value`. */
bool entry_is_whole(struct decoder *d, const struct cursor *value, size_t offset);
/* Keeps bytes among the LSP's `other_tlvs`. */
void keep_other(struct decoder *d, struct bytes bytes);
/* Shows bytes that have no structure (FIELD_TEXT or FIELD_BYTES), unless a password may be among them. */
void show_opaque(struct decoder *d, const char *key, enum field_kind kind, struct bytes bytes);

static inline void show(struct decoder *d, struct field field)
{
    if (d->writer)
        write_field(d->writer, &field);
}

static inline void show_as(struct decoder *d, const char *key, enum field_kind kind, uint64_t number)
{
    show(d, (struct field){.key = key, .kind = kind, .number = number});
}

static inline void show_number(struct decoder *d, const char *key, uint64_t number)
{
    show_as(d, key, FIELD_NUMBER, number);
}

static inline void show_flag(struct decoder *d, const char *key, bool set)
{
    show_as(d, key, FIELD_FLAG, set);
}

/* A flag that is there only when it is set. */
static inline void show_remark(struct decoder *d, const char *key, const char *words)
{
    show(d, (struct field){.key = key, .kind = FIELD_FLAG, .number = true, .meaning = words});
}

static inline void show_withheld(struct decoder *d)
{
    show_remark(d, "withheld", "withheld without --show-secrets");
}

static inline void show_unknown(struct decoder *d, const char *key)
{
    show_as(d, key, FIELD_UNKNOWN, 0);
}

static inline void show_flag_unless(struct decoder *d, const char *key, bool set, bool unknown)
{
    show_as(d, key, unknown ? FIELD_UNKNOWN : FIELD_FLAG, set);
}

/* Nothing unless the keys could tell. */
void show_auth_result(struct decoder *d);

static inline void show_bits(struct decoder *d, const char *key, uint64_t bits, uint8_t size)
{
    show(d, (struct field){.key = key, .kind = FIELD_BITS, .number = bits, .size = size});
}

static inline void show_bytes(struct decoder *d, const char *key, enum field_kind kind, struct bytes bytes)
{
    show(d, (struct field){.key = key, .kind = kind, .bytes = bytes});
}

static inline void show_text(struct decoder *d, const char *key, const char *text)
{
    show_bytes(d, key, FIELD_TEXT, text_bytes(text));
}

static inline void show_address(struct decoder *d, const char *key, const struct prefix *address)
{
    show(d, (struct field){.key = key, .kind = FIELD_ADDRESS, .prefix = address});
}

static inline void show_prefix(struct decoder *d, const char *key, const struct prefix *prefix)
{
    show(d, (struct field){.key = key, .kind = FIELD_PREFIX, .prefix = prefix});
}

static inline void open_group(struct decoder *d, enum field_group group, const char *key)
{
    if (d->writer)
        d->writer->open(d->writer, group, key);
}

static inline void close_group(struct decoder *d, enum field_group group)
{
    if (d->writer)
        d->writer->close(d->writer, group);
}

#endif
