/* IPv4 and IPv6 prefixes. */
#include "base/prefix.h"

#include <arpa/inet.h>

#include "base/hash.h"

struct prefix prefix_make(enum family family, struct bytes bytes, unsigned length)
{
    struct prefix prefix = {.family = (uint8_t)family, .length = (uint8_t)MIN(length, family_bits(family))};
    size_t size = MIN(bytes.size, (prefix.length + 7U) / 8);
    if (size > 0)
        memcpy(prefix.bytes, bytes.data, size);
    if (prefix.length % 8 != 0)
        prefix.bytes[prefix.length / 8] &= (uint8_t)(0xFF00 >> prefix.length % 8);
    return prefix;
}

struct prefix address_read(struct cursor *cursor, enum family family)
{
    return prefix_make(family, cursor_bytes(cursor, family_bits(family) / 8), family_bits(family));
}

struct prefix prefix_shorten(const struct prefix *prefix, unsigned length)
{
    return prefix_make(prefix->family, (struct bytes){prefix->bytes, sizeof prefix->bytes}, length);
}

bool prefix_holds(const struct prefix *outer, const struct prefix *inner)
{
    if (outer->family != inner->family || outer->length > inner->length)
        return false;
    struct prefix cut = prefix_shorten(inner, outer->length);
    return prefix_equal(outer, &cut);
}

bool prefix_is_link_local(const struct prefix *prefix)
{
    static const struct prefix link_local = {FAMILY_IPV6, {0xFE, 0x80}, 10};
    return prefix_holds(&link_local, prefix);
}

int prefix_compare(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct prefix));
}

uint64_t prefix_hash(const struct prefix *prefix)
{
    uint64_t halves[2];
    memcpy(halves, prefix->bytes, sizeof halves);
    return hash_mix(hash_mix(halves[0], (uint64_t)prefix->family << 56 | (uint64_t)prefix->length << 48),
                    halves[1]);
}

struct short_text address_text(const struct prefix *address)
{
    struct short_text out = {{0}};
    if (address->family == FAMILY_IPV6) {
        inet_ntop(AF_INET6, address->bytes, out.text, sizeof out.text);
        return out;
    }
    /* inet_ntop goes through printf for IPv4, which shows in a profile of decode. */
    char *to = out.text;
    for (size_t i = 0; i < 4; i++) {
        if (i > 0)
            *to++ = '.';
        to = text_put_number(to, address->bytes[i]);
    }
    return out;
}

struct short_text prefix_text(const struct prefix *prefix)
{
    struct short_text out = address_text(prefix);
    char *end = out.text + strlen(out.text);
    *end = '/';
    text_put_number(end + 1, prefix->length);
    return out;
}

bool address_parse(const char *text, struct prefix *address)
{
    enum family family = strchr(text, ':') ? FAMILY_IPV6 : FAMILY_IPV4;
    struct prefix parsed = {.family = (uint8_t)family, .length = family_bits(family)};
    if (inet_pton(family == FAMILY_IPV6 ? AF_INET6 : AF_INET, text, parsed.bytes) != 1)
        return false;
    *address = parsed;
    return true;
}

bool prefix_parse(const char *text, struct prefix *prefix)
{
    char head[INET6_ADDRSTRLEN] = {0};
    size_t size = strcspn(text, "/");
    if (size >= sizeof head)
        return false;
    memcpy(head, text, size);

    struct prefix address;
    if (!address_parse(head, &address))
        return false;
    uint64_t length = address.length;
    if (text[size] && !text_to_number(text + size + 1, address.length, &length))
        return false;
    *prefix = prefix_shorten(&address, (unsigned)length);
    return true;
}
