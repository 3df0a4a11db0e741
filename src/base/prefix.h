/* IPv4 and IPv6 prefixes. An address is a prefix of full length; all zero is "no address". */
#ifndef BASE_PREFIX_H
#define BASE_PREFIX_H

#include "base/text.h"

enum family {
    FAMILY_NONE = 0,
    FAMILY_IPV4 = 4,
    FAMILY_IPV6 = 6,
};

/* Bits past `length` are zero. The fields are in sort order, so a prefix comes just before those it holds. */
struct prefix {
    uint8_t family;
    uint8_t bytes[16];
    uint8_t length;
};

static inline uint8_t family_bits(unsigned family)
{
    return family == FAMILY_IPV4 ? 32 : 128;
}

/* 0 or 1, for an array with an item for each family. */
static inline unsigned family_index(unsigned family)
{
    return family == FAMILY_IPV6;
}

static inline bool prefix_is_host(const struct prefix *prefix)
{
    return prefix->length == family_bits(prefix->family);
}

static inline bool prefix_equal(const struct prefix *a, const struct prefix *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

/* Takes the first `length` bits of `bytes`. A length beyond the family's is cut to it. */
struct prefix prefix_make(enum family family, struct bytes bytes, unsigned length);
struct prefix address_read(struct cursor *cursor, enum family family);
struct prefix prefix_shorten(const struct prefix *prefix, unsigned length);
/* Whether `inner` is `outer` or lies within it. */
bool prefix_holds(const struct prefix *outer, const struct prefix *inner);
bool prefix_is_link_local(const struct prefix *prefix);
int prefix_compare(const void *a, const void *b);
uint64_t prefix_hash(const struct prefix *prefix);

struct short_text prefix_text(const struct prefix *prefix);
/* Without the length. */
struct short_text address_text(const struct prefix *address);
bool address_parse(const char *text, struct prefix *address);
/* ADDRESS/LENGTH, or an address as a host prefix. Bits past the length are cleared. */
bool prefix_parse(const char *text, struct prefix *prefix);

#endif
