/* TLV 10, and TLV 133, which RFC 1195 gave the same layout. */
#include "wire/secrets.h"
#include "wire/tlv/families.h"

void show_auth_result(struct decoder *d)
{
    bool verified = d->auth == AUTH_VERIFIED;
    if (d->auth != AUTH_UNCHECKED)
        show(d, (struct field){"verified", FIELD_VERDICT, LOOK_BARE, .number = verified,
                               .meaning = verified ? "verified" : "no key matches"});
}

static void show_secret(struct decoder *d, const char *key, enum field_kind kind, struct bytes secret)
{
    if (d->options.show_secrets)
        show_bytes(d, key, kind, secret);
    else
        show_withheld(d);
}

/* Digests are never text, so one that is may be a password whose type byte is damaged. */
static void show_digest(struct decoder *d, struct bytes digest)
{
    if (is_ascii_text(digest))
        show_secret(d, "digest", FIELD_BYTES, digest);
    else
        show_bytes(d, "digest", FIELD_BYTES, digest);
}

/* RFC 5310 3.1. */
static void decode_cryptographic(struct decoder *d, struct cursor *value)
{
    uint16_t key_id = cursor_u16(value);
    struct bytes digest = cursor_bytes(value, value->left);
    /* Some routers send HMAC-MD5 this way, which no RFC describes. */
    if (!auth_algorithm(digest.size) && digest.size != MD5_SIZE) {
        decode_fault(d, d->tlv->offset, "the digest has the length of no algorithm");
        return;
    }
    show_number(d, "key_id", key_id);
    if (auth_algorithm(digest.size))
        show_text(d, "algorithm", auth_algorithm(digest.size));
    show_digest(d, digest);
}

void decode_authentication(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {
        {AUTH_CLEARTEXT, "cleartext"},
        {AUTH_CRYPTOGRAPHIC, "cryptographic"},
        {AUTH_HMAC_MD5, "HMAC-MD5"},
        {255, "private"},
        {0},
    };
    uint8_t type = cursor_u8(value);
    show_named(d, "auth_type", type, names);
    if (type == AUTH_CLEARTEXT)
        show_secret(d, "password", FIELD_TEXT, cursor_bytes(value, value->left));
    else if (type == AUTH_CRYPTOGRAPHIC)
        decode_cryptographic(d, value);
    else if (type != AUTH_HMAC_MD5)
        show_secret(d, "value", FIELD_BYTES, cursor_bytes(value, value->left));
    else if (value->left == MD5_SIZE)
        show_digest(d, cursor_bytes(value, MD5_SIZE));
    else
        decode_fault(d, d->tlv->offset, "an HMAC-MD5 digest is not 16 bytes long");

    /* Only the first is checked. */
    if (d->tlv->type == TLV_AUTHENTICATION) {
        show_auth_result(d);
        d->auth = AUTH_UNCHECKED;
    }
}
