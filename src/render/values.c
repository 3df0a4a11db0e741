/* The text of field values. */
#include "render/values.h"

#include "base/timestamp.h"

static char *put_hex(char *to, uint64_t number, unsigned digits)
{
    while (digits-- > 0)
        *to++ = "0123456789abcdef"[number >> digits * 4 & 15];
    return to;
}

void out_hex_number(struct out *out, uint64_t number, unsigned size)
{
    put_hex(out_reserve(out, size * 2), number, size * 2);
    out->size += size * 2;
}

static void out_mac(struct out *out, uint64_t mac)
{
    for (unsigned byte = 6; byte-- > 0;) {
        out_hex_number(out, mac >> byte * 8, 1);
        if (byte > 0)
            out_char(out, ':');
    }
}

/* As area_address_text, but of any length, and to half a byte. */
static void out_nsap(struct out *out, const struct field *field)
{
    for (size_t i = 0; i < field->bytes.size; i++) {
        if (i % 2 == 1)
            out_char(out, '.');
        out_hex_number(out, field->bytes.data[i], 1);
    }
    out->size -= field->number;
}

void out_plain_value(struct out *out, const struct field *field)
{
    switch (field->kind) {
    case FIELD_SYSTEM_ID:
        out_text(out, system_id_text(field->number).text);
        break;
    case FIELD_NODE_ID:
        out_text(out, node_id_text(field->number).text);
        break;
    case FIELD_LSP_ID:
        out_text(out, lsp_id_text(field->number).text);
        break;
    case FIELD_ADDRESS:
        out_text(out, address_text(field->prefix).text);
        break;
    case FIELD_PREFIX:
        out_text(out, prefix_text(field->prefix).text);
        break;
    case FIELD_TIME:
        out_text(out, timestamp_text((int64_t)field->number).text);
        break;
    case FIELD_MAC:
        out_mac(out, field->number);
        break;
    case FIELD_AREA:
        out_nsap(out, field);
        break;
    default:
        out_hex(out, field->bytes);
    }
}

const struct system_name *field_name(struct namer namer, const struct field *field)
{
    if (field->kind == FIELD_SYSTEM_ID)
        return namer.find(namer.context, field->number);
    if (field->kind == FIELD_NODE_ID)
        return namer.find(namer.context, node_system(field->number));
    return field->kind == FIELD_LSP_ID ? namer.find(namer.context, lsp_system(field->number)) : NULL;
}

void out_named_id(struct out *out, const struct field *field, const char *name)
{
    out_text(out, name);
    if (field->kind != FIELD_SYSTEM_ID) {
        out_char(out, '.');
        out_hex_number(out, field->kind == FIELD_LSP_ID ? lsp_node(field->number) : field->number, 1);
    }
    if (field->kind == FIELD_LSP_ID) {
        out_char(out, '-');
        out_hex_number(out, field->number, 1);
    }
}

void out_decimal(struct out *out, uint64_t scaled, unsigned places)
{
    uint64_t unit = 1;
    while (places-- > 0)
        unit *= 10;
    out_number(out, scaled / unit);
    if (scaled % unit > 0)
        out_char(out, '.');
    for (uint64_t rest = scaled % unit; rest > 0; rest %= unit) {
        unit /= 10;
        out_char(out, (char)('0' + rest / unit));
    }
}

/* RFC 8570 4.4. */
void out_loss_percent(struct out *out, const struct field *field)
{
    out_decimal(out, field->number * 3, 6);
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
