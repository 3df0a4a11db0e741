/* Checks a PDU's authentication TLV against keys. */
#ifndef WIRE_AUTH_H
#define WIRE_AUTH_H

#include "wire/pdu.h"

enum auth_result {
    AUTH_UNCHECKED, /* no keys, no TLV 10, a method that is not known, or a PDU that is cut */
    AUTH_VERIFIED,
    AUTH_FAILED,
};

/* Cleartext, HMAC-MD5 (RFC 5304) and HMAC-SHA (RFC 5310). Every key is tried, whatever the key ID. */
enum auth_result pdu_verify(const struct pdu *pdu, const struct bytes *keys, size_t count);
/* The HMAC-SHA algorithm whose digests have this size, such as "HMAC-SHA-256"; NULL if there is none. */
const char *auth_algorithm(size_t digest_size);

#endif
