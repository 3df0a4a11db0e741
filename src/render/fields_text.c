/* Fields as text: a line for each record, TLV and entry, indented by depth, with its fields after commas. */
#include "render/values.h"

#define INDENT 2

static struct text_fields *text_of(struct field_writer *writer)
{
    return (struct text_fields *)writer;
}

static void new_line(struct text_fields *text, unsigned depth)
{
    out_char(text->out, '\n');
    out_spaces(text->out, depth * INDENT);
}

static void separate(struct text_fields *text)
{
    if (!text->separator)
        new_line(text, text->depth + 1);
    else if (*text->separator)
        out_bytes(text->out, text->separator, 2);
    text->separator = ", ";
}

/* The key in words. A list's key has its unit for JSON, which text gives with each value. */
static void put_words(struct out *out, const char *key)
{
    size_t length = strlen(key);
    if (length > 4 && memcmp(key + length - 4, "_bps", 4) == 0)
        length -= 4;
    char *to = out_reserve(out, length);
    for (size_t i = 0; i < length; i++)
        to[i] = (char)(key[i] == '_' ? ' ' : key[i]);
    out->size += length;
}

/* To four digits, since a single holds no more than seven: 100 Gb/s is sent as 99,999,997,952. */
static void put_bandwidth(struct out *out, const struct field *field)
{
    static const char *const units[] = {" b/s", " kb/s", " Mb/s", " Gb/s", " Tb/s", " Pb/s", " Eb/s"};
    uint64_t rate;
    if (!bandwidth_bits(field, &rate)) {
        out_text(out, "invalid (0x");
        out_hex_number(out, field->number, 4);
        out_char(out, ')');
        return;
    }
    unsigned dropped = 0;
    for (; rate >= 100000; dropped++)
        rate /= 10;
    for (; rate >= 10000; dropped++)
        rate = (rate + 5) / 10;
    unsigned unit = rate >= 1000 ? (dropped + 3) / 3 : 0;
    out_decimal(out, rate, unit * 3 - dropped);
    out_text(out, units[unit]);
}

static void put_quantity(struct out *out, uint64_t number, const char *unit)
{
    out_number(out, number);
    out_text(out, unit);
}

/* Returns what goes in brackets after the value, or NULL. */
static const char *put_value(struct text_fields *text, const struct field *field)
{
    struct out *out = text->out;
    switch (field->kind) {
    case FIELD_NUMBER:
        out_number(out, field->number);
        return field->meaning;
    case FIELD_BITS:
        out_text(out, "0x");
        out_hex_number(out, field->number, field->size);
        return field->meaning;
    case FIELD_SIZE:
        put_quantity(out, field->number, " bytes");
        return NULL;
    case FIELD_SECONDS:
        put_quantity(out, field->number, " s");
        return NULL;
    case FIELD_MILLISECONDS:
        put_quantity(out, field->number, " ms");
        return NULL;
    case FIELD_MICROSECONDS:
        put_quantity(out, field->number, " us");
        return NULL;
    case FIELD_LOSS:
        out_loss_percent(out, field);
        out_text(out, " %");
        return NULL;
    case FIELD_BANDWIDTH:
        put_bandwidth(out, field);
        return NULL;
    case FIELD_TEXT:
        out_printable(out, field->bytes);
        return NULL;
    case FIELD_UNKNOWN:
        out_styled(out, STYLE_DIM, "unknown");
        return NULL;
    default:
        break;
    }
    const struct system_name *name = field_name(text->namer, field);
    if (name && name->invented)
        out_named_id(out, field, name->hostname);
    else
        out_plain_value(out, field);
    return name && !name->invented ? name->hostname : NULL;
}

static bool says_nothing(const struct field *field)
{
    return field->look == LOOK_HIDDEN || (field->kind == FIELD_FLAG && !field->number) ||
           (field->kind == FIELD_BYTES && field->bytes.size == 0);
}

static void write_field(struct field_writer *writer, const struct field *field)
{
    struct text_fields *text = text_of(writer);
    if (says_nothing(field))
        return;
    const char *key = text->in_list ? text->list_key : field->key;
    bool labelled = key && !text->skip_label && field->look != LOOK_BARE;
    text->list_key = NULL;
    text->skip_label = false;
    separate(text);
    if (field->kind == FIELD_FLAG) {
        put_words(text->out, field->meaning ? field->meaning : field->key);
    } else if (field->look == LOOK_BARE && field->meaning) {
        enum style verdict = field->number ? STYLE_GREEN : STYLE_RED;
        out_styled(text->out, field->kind == FIELD_VERDICT ? verdict : STYLE_BOLD, field->meaning);
    } else {
        if (labelled) {
            put_words(text->out, key);
            out_char(text->out, ' ');
        }
        const char *remark = put_value(text, field);
        if (remark) {
            out_text(text->out, " (");
            out_text(text->out, remark);
            out_char(text->out, ')');
        }
    }
}

static void open_group(struct field_writer *writer, enum field_group group, const char *key)
{
    struct text_fields *text = text_of(writer);
    if (group == GROUP_VALUES) {
        text->in_list = true;
        text->list_key = key;
    } else if (group == GROUP_ENTRY) {
        new_line(text, ++text->depth);
        text->separator = "";
    }
}

static void open_tlv(struct field_writer *writer, const struct tlv_heading *heading)
{
    struct text_fields *text = text_of(writer);
    new_line(text, ++text->depth);
    const char *name = heading->name ? heading->name : text->depth == 1 ? "TLV" : "Sub-TLV";
    if (text->out->color && text->depth == 1)
        out_styled(text->out, STYLE_CYAN, name);
    else
        out_text(text->out, name);
    out_text(text->out, " (");
    out_number(text->out, heading->type);
    out_char(text->out, ')');
    text->separator = ": ";
    text->skip_label = heading->single;
}

static void close_group(struct field_writer *writer, enum field_group group)
{
    struct text_fields *text = text_of(writer);
    text->in_list = text->skip_label = false;
    if (group == GROUP_ENTRY || group == GROUP_TLV) {
        text->depth--;
        text->separator = NULL;
    }
}

static void write_fault(struct field_writer *writer, size_t offset, const char *cause)
{
    struct text_fields *text = text_of(writer);
    separate(text);
    out_style(text->out, STYLE_RED);
    out_text(text->out, "malformed at offset ");
    out_number(text->out, offset);
    out_text(text->out, ": ");
    out_text(text->out, cause);
    out_style(text->out, STYLE_PLAIN);
}

struct text_fields text_fields_begin(struct out *out, struct namer namer)
{
    return (struct text_fields){
        {write_field, open_group, open_tlv, close_group, write_fault}, out, namer, .separator = ""};
}
