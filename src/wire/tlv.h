/* TLV framing, and the tables that say what each type means in each context. */
#ifndef WIRE_TLV_H
#define WIRE_TLV_H

#include "base/cursor.h"

#define TLV_TYPES 256
#define TLV_MAX_LENGTH 255

struct tlv {
    struct bytes whole;  /* from the type on */
    struct cursor value; /* as much of it as there is */
    size_t offset;
    int length; /* as sent; -1 if the bytes end after the type */
    uint8_t type;
    bool cut;
};

/* False at the end. A TLV that runs past the end comes back as `cut`, and is the last. */
static inline bool tlv_next(struct cursor *tlvs, struct tlv *tlv)
{
    if (tlvs->left == 0)
        return false;
    struct cursor rest = *tlvs;
    uint8_t type = cursor_u8(&rest);
    int length = rest.left > 0 ? cursor_u8(&rest) : -1;
    bool cut = length < 0 || (size_t)length > rest.left;
    struct cursor value = cursor_child(&rest, cut ? rest.left : (size_t)length);
    *tlv = (struct tlv){{tlvs->at, tlvs->left - rest.left}, value, tlvs->offset, length, type, cut};
    *tlvs = rest;
    return true;
}

/* Finds the next whole TLV of this type. */
static inline bool tlv_find(struct cursor *tlvs, uint8_t type, struct tlv *tlv)
{
    while (tlv_next(tlvs, tlv)) {
        if (tlv->type == type && !tlv->cut)
            return true;
    }
    return false;
}

/* A valid length is `min` plus any number of `step`s, up to `max`. */
struct tlv_length {
    uint8_t min;
    uint8_t max;
    uint8_t step;
};

enum tlv_flag {
    /* The PDUs that the registry allows a top-level TLV in. */
    IN_HELLO = 1 << 0,
    IN_LSP = 1 << 1,
    IN_SNP = 1 << 2,
    MODELLED = 1 << 3, /* struct lsp has fields for it */
    SECRET = 1 << 4,   /* its bytes are never shown as they are, nor kept */
    SINGLE = 1 << 5,   /* as in struct tlv_heading */
};

struct tlv_spec {
    const char *name;
    const char *reference;
    struct tlv_length length;
    const struct item *layout; /* NULL if only its name is known */
    unsigned flags;
};

struct tlv_table {
    const char *name;
    const char *where;
    const struct tlv_spec *specs[TLV_TYPES]; /* by type; NULL if the registry has no such type */
};

/* Every context, the top level first; ends with NULL. */
extern const struct tlv_table *const tlv_tables[];

#endif
