/* The text of field values. */
#include "render/values.h"

#include "base/timestamp.h"

#define IPV6_GROUPS 8
#define DAY_SECONDS 86400

static system_id field_system(const struct field *field)
{
    if (field->kind == FIELD_LSP_ID)
        return lsp_system(field->number);
    return field->kind == FIELD_NODE_ID ? node_system(field->number) : field->number;
}

const struct system_name *field_name(struct namer namer, const struct field *field)
{
    return namer.find(namer.context, field_system(field));
}

char *put_id_suffix(char *to, const struct field *field)
{
    if (field->kind == FIELD_SYSTEM_ID)
        return to;
    *to++ = '.';
    if (field->kind == FIELD_LSP_ID) {
        to = put_hex(to, lsp_node(field->number), 2);
        *to++ = '-';
    }
    return put_hex(to, field->number, 2);
}

static inline char *put_groups(char *to, uint64_t number, unsigned groups, unsigned digits, char between)
{
#pragma GCC unroll 6
    for (unsigned i = 1; i <= groups; i++) {
        to = put_hex(to, number >> (groups - i) * digits * 4, digits);
        *to++ = between;
    }
    return to - 1;
}

/* RFC 5952 4: no leading zeros, and "::" for the first of the longest runs of two or more zero groups. */
static char *put_ipv6(char *to, const struct prefix *address)
{
    unsigned groups[IPV6_GROUPS];
    unsigned gap = IPV6_GROUPS;
    unsigned gap_size = 1;
    for (unsigned i = 0, run = 0; i < IPV6_GROUPS; i++) {
        groups[i] = (unsigned)address->bytes[2 * i] << 8 | address->bytes[2 * i + 1];
        run = groups[i] ? 0 : run + 1;
        if (run > gap_size) {
            gap = i + 1 - run;
            gap_size = run;
        }
    }
    if (gap == 0 && gap_size < IPV6_GROUPS) /* may end in an IPv4 address */
        return put_string(to, address_text(address).text);
    for (unsigned i = 0; i < IPV6_GROUPS; i++) {
        if (i == gap) {
            to = put_string(to, "::");
            i += gap_size - 1;
            continue;
        }
        if (i > 0 && i != gap + gap_size)
            *to++ = ':';
        to = put_hex(to, groups[i], 1U + (groups[i] > 0xF) + (groups[i] > 0xFF) + (groups[i] > 0xFFF));
    }
    return to;
}

static char *put_address(char *to, const struct prefix *address)
{
    if (address->family == FAMILY_IPV6)
        return put_ipv6(to, address);
    for (size_t i = 0; i < 4; i++) {
        to = put_small(to, address->bytes[i], false);
        *to++ = '.';
    }
    return to - 1;
}

/* Exactly `digits` digits, and then `after`. */
static char *put_padded(char *to, uint32_t number, unsigned digits, char after)
{
    for (unsigned i = digits; i-- > 0; number /= 10)
        to[i] = (char)('0' + number % 10);
    to[digits] = after;
    return to + digits + 1;
}

/* Counts in years that start on the first of March, so that a leap day comes last. */
static char *put_date(char *to, uint32_t days_since_1970)
{
    uint32_t day = days_since_1970 + 719468; /* since March of the year 0 */
    uint32_t century = (4 * day + 3) / 146097;
    day -= century * 146097 / 4;
    uint32_t year = (4 * day + 3) / 1461;
    day -= year * 1461 / 4;
    uint32_t month = (5 * day + 2) / 153;
    to = put_padded(to, century * 100 + year + (month >= 10), 4, '-');
    to = put_padded(to, (month + 2) % 12 + 1, 2, '-');
    return put_padded(to, day - (153 * month + 2) / 5 + 1, 2, 'T');
}

static char *put_time(char *to, uint64_t time)
{
    uint32_t fraction = (uint32_t)(time % SECOND);
    uint32_t second = (uint32_t)(time / SECOND % DAY_SECONDS);
    to = put_date(to, (uint32_t)(time / SECOND / DAY_SECONDS));
    to = put_padded(to, second / 3600, 2, ':');
    to = put_padded(to, second / 60 % 60, 2, ':');
    to = put_padded(to, second % 60, 2, '.');
    return fraction % 1000 ? put_padded(to, fraction, 9, 'Z') : put_padded(to, fraction / 1000, 6, 'Z');
}

static char *put_bytes(char *to, const struct field *field)
{
    bool area = field->kind == FIELD_AREA;
    for (size_t i = 0; i < field->bytes.size; i++) {
        if (area && i % 2 == 1)
            *to++ = '.';
        to = put_hex(to, field->bytes.data[i], 2);
    }
    return area ? to - field->number : to;
}

char *put_plain_value(char *to, const struct field *field)
{
    switch (field->kind) {
    case FIELD_SYSTEM_ID:
    case FIELD_NODE_ID:
    case FIELD_LSP_ID:
        return put_id_suffix(put_groups(to, field_system(field), 3, 4, '.'), field);
    case FIELD_ADDRESS:
        return put_address(to, field->prefix);
    case FIELD_PREFIX:
        to = put_address(to, field->prefix);
        *to++ = '/';
        return put_decimal(to, field->prefix->length);
    case FIELD_TIME:
        return put_time(to, field->number);
    case FIELD_MAC:
        return put_groups(to, field->number, 6, 2, ':');
    default:
        return put_bytes(to, field);
    }
}

char *put_fraction(char *to, uint64_t scaled, unsigned places)
{
    uint64_t unit = 1;
    while (places-- > 0)
        unit *= 10;
    to = put_decimal(to, scaled / unit);
    if (scaled % unit > 0)
        *to++ = '.';
    for (uint64_t rest = scaled % unit; rest > 0; rest %= unit) {
        unit /= 10;
        *to++ = (char)('0' + rest / unit);
    }
    return to;
}

/* RFC 8570 4.4. */
char *put_loss_percent(char *to, const struct field *field)
{
    return put_fraction(to, field->number * 3, 6);
}

bool bandwidth_bits(const struct field *field, uint64_t *bits_per_second)
{
    uint32_t bits = (uint32_t)field->number;
    float bytes_per_second;
    memcpy(&bytes_per_second, &bits, sizeof bits);
    double rate = (double)bytes_per_second * 8;
    if (!(rate >= 0 && rate < 1e18))
        return false;
    *bits_per_second = (uint64_t)rate;
    return true;
}
