/* Checks a PDU's authentication TLV against keys. */
#include "wire/auth.h"

#include <openssl/hmac.h>

#include "wire/bits.h"
#include "wire/tlv.h"

struct method {
    const char *name;
    size_t size;
    const EVP_MD *(*hash)(void);
};

static const struct method *find_sha(size_t size)
{
    static const struct method methods[] = {
        {"HMAC-SHA-1", 20, EVP_sha1},     {"HMAC-SHA-224", 28, EVP_sha224}, {"HMAC-SHA-256", 32, EVP_sha256},
        {"HMAC-SHA-384", 48, EVP_sha384}, {"HMAC-SHA-512", 64, EVP_sha512},
    };
    for (size_t i = 0; i < LENGTH(methods); i++) {
        if (methods[i].size == size)
            return &methods[i];
    }
    return NULL;
}

const char *auth_algorithm(size_t digest_size)
{
    return find_sha(digest_size) ? find_sha(digest_size)->name : NULL;
}

static bool same_bytes(struct bytes a, struct bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

/* The PDU as it was hashed: with zeros or Apad for the digest, and no lifetime or checksum. */
static uint8_t *hashed_text(const struct pdu *pdu, struct cursor digest, bool apad)
{
    static const uint8_t pad[] = {0x87, 0x8F, 0xE1, 0xF3};
    uint8_t *text = memcpy(NEW_ARRAY(uint8_t, pdu->bytes.size), pdu->bytes.data, pdu->bytes.size);
    for (size_t i = 0; i < digest.left; i++)
        text[digest.offset + i] = apad ? pad[i % sizeof pad] : 0;
    if (pdu_is_lsp(pdu)) {
        memset(text + LSP_LIFETIME_OFFSET, 0, 2);
        memset(text + LSP_CHECKSUM_OFFSET, 0, 2);
    }
    return text;
}

static enum auth_result check_hmac(const EVP_MD *hash, struct bytes key, struct bytes text,
                                   struct bytes digest)
{
    uint8_t made[EVP_MAX_MD_SIZE];
    unsigned size = 0;
    /* This fails where the library is set to refuse MD5. */
    if (!HMAC(hash, key.data, (int)key.size, text.data, text.size, made, &size))
        return AUTH_UNCHECKED;
    return same_bytes((struct bytes){made, size}, digest) ? AUTH_VERIFIED : AUTH_FAILED;
}

/* RFC 5310 3.3 hashes a key that is longer than the digest, and RFC 2104 one longer than a block. Both count.
 */
static enum auth_result check_key(const EVP_MD *hash, struct bytes key, struct bytes text,
                                  struct bytes digest)
{
    enum auth_result result = check_hmac(hash, key, text, digest);
    uint8_t hashed[EVP_MAX_MD_SIZE];
    if (result == AUTH_FAILED && digest.size != MD5_SIZE && key.size > digest.size &&
        EVP_Digest(key.data, key.size, hashed, NULL, hash, NULL))
        return check_hmac(hash, (struct bytes){hashed, digest.size}, text, digest);
    return result;
}

static enum auth_result check_keys(const struct pdu *pdu, const EVP_MD *hash, struct cursor digest,
                                   const struct bytes *keys, size_t count)
{
    uint8_t *text = hashed_text(pdu, digest, digest.left != MD5_SIZE);
    enum auth_result result = AUTH_FAILED;
    for (size_t i = 0; i < count && result == AUTH_FAILED; i++)
        result = check_key(hash, keys[i], (struct bytes){text, pdu->bytes.size}, cursor_rest(&digest));
    free(text);
    return result;
}

enum auth_result pdu_verify(const struct pdu *pdu, const struct bytes *keys, size_t count)
{
    struct cursor tlvs = pdu->tlvs;
    struct tlv tlv;
    if (count == 0 || pdu->cut || !tlv_find(&tlvs, TLV_AUTHENTICATION, &tlv))
        return AUTH_UNCHECKED;
    switch (cursor_u8(&tlv.value)) {
    case AUTH_CLEARTEXT:
        for (size_t i = 0; i < count; i++) {
            if (same_bytes(keys[i], cursor_rest(&tlv.value)))
                return AUTH_VERIFIED;
        }
        return AUTH_FAILED;
    case AUTH_HMAC_MD5:
        return tlv.value.left == MD5_SIZE ? check_keys(pdu, EVP_md5(), tlv.value, keys, count)
                                          : AUTH_UNCHECKED;
    case AUTH_CRYPTOGRAPHIC: {
        cursor_skip(&tlv.value, 2);
        const struct method *method = find_sha(tlv.value.left);
        return method ? check_keys(pdu, method->hash(), tlv.value, keys, count) : AUTH_UNCHECKED;
    }
    default:
        return AUTH_UNCHECKED;
    }
}
