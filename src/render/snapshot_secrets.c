/* Keeps passwords and digests out of exports. */
#include "render/snapshot_secrets.h"

#include "wire/bits.h"
#include "wire/secrets.h"
#include "wire/tlv.h"

#define KEY_ID_SIZE 2

static bool is_authentication(const struct tlv *tlv)
{
    return tlv->type == TLV_AUTHENTICATION || tlv->type == TLV_OLD_AUTHENTICATION;
}

/* The bytes at its start that say what kind of secret follows, if it is a known kind. */
static size_t public_part(const struct tlv *tlv)
{
    struct cursor value = tlv->value;
    uint8_t kind = is_authentication(tlv) && !tlv->cut ? cursor_u8(&value) : 0;
    if (kind == AUTH_CRYPTOGRAPHIC)
        return MIN(1 + KEY_ID_SIZE, tlv->value.left);
    return kind == AUTH_CLEARTEXT || kind == AUTH_HMAC_MD5;
}

static void drop_raw_bytes(struct lsp *lsp, struct arena *arena)
{
    lsp->pdu = (struct bytes){0};
    ARENA_SLICE(arena, lsp->neighbors, lsp->neighbors);
    ARENA_SLICE(arena, lsp->prefixes, lsp->prefixes);
    FOR_EACH (struct neighbor, neighbor, lsp->neighbors) {
        if (neighbor->attributes && may_hold_password(neighbor->attributes->sub_tlvs)) {
            struct link_attributes *copy = arena_copy(arena, neighbor->attributes, 1, sizeof *copy);
            copy->sub_tlvs = (struct bytes){0};
            neighbor->attributes = copy;
        }
    }
    FOR_EACH (struct reach, reach, lsp->prefixes) {
        if (reach->attributes && may_hold_password(reach->attributes->sub_tlvs)) {
            struct reach_attributes *copy = arena_copy(arena, reach->attributes, 1, sizeof *copy);
            copy->sub_tlvs = (struct bytes){0};
            reach->attributes = copy;
        }
    }
}

const struct lsp *lsp_without_secrets(const struct lsp *lsp, struct arena *arena)
{
    struct lsp *copy = arena_copy(arena, lsp, 1, sizeof *lsp);
    uint8_t *pdu = arena_copy(arena, lsp->pdu.data, lsp->pdu.size, 1);
    copy->pdu.data = pdu;
    struct cursor tlvs = cursor_over(lsp->pdu);
    cursor_skip(&tlvs, LSP_HEADER_SIZE);
    bool blanked = false;
    bool stray = lsp->pdu.size == 0;
    struct bytes all = cursor_rest(&tlvs);
    for (struct tlv tlv; tlv_next(&tlvs, &tlv);) {
        /* A TLV that runs past the end may have swallowed any that followed it. */
        if (is_authentication(&tlv) || tlv.cut) {
            size_t kept = public_part(&tlv);
            memset(pdu + tlv.value.offset + kept, 0, tlv.value.left - kept);
            blanked = true;
        } else {
            stray |= may_hold_password(cursor_rest(&tlv.value)) || password_overlaps(all, tlv.whole);
        }
    }
    if (stray)
        drop_raw_bytes(copy, arena);
    return stray || blanked ? copy : lsp;
}
