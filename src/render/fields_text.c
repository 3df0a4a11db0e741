/* Fields as text: a line for each record, TLV and entry, indented by depth, with its fields after commas. */
#include "render/values.h"

#define INDENT 2
#define DEEPEST_INDENT 16
/* For an indent, a key, a value and what it means. */
#define FIELD_ROOM (VALUE_MAX + 256)

/* For a literal, whose length the compiler knows. */
#define PUT(to, literal) ((char *)memcpy(to, literal, sizeof literal - 1) + sizeof literal - 1)

static struct text_fields *text_of(struct field_writer *writer)
{
    return (struct text_fields *)writer;
}

static char *put_new_line(char *to, unsigned depth)
{
    *to++ = '\n';
    memset(to, ' ', DEEPEST_INDENT);
    return to + MIN(depth * INDENT, DEEPEST_INDENT);
}

static inline char *begin_field(struct text_fields *text)
{
    char *to = out_reserve(text->out, FIELD_ROOM);
    char separator = text->separator;
    text->separator = ',';
    if (separator == '\n')
        return put_new_line(to, text->depth + 1);
    to[0] = separator;
    to[1] = ' ';
    return separator ? to + 2 : to;
}

static inline char *put_words(char *to, const char *key)
{
    for (; *key; key++)
        *to++ = (char)(*key == '_' ? ' ' : *key);
    return to;
}

static char *put_label(char *to, const char *key, const struct field *field)
{
    to = put_words(to, key);
    /* A list's key has its unit for JSON, which text gives with each value. */
    if (field->kind == FIELD_BANDWIDTH && !field->key)
        to -= strlen("_bps");
    *to = ' ';
    return to + 1;
}

/* To four digits, since a single holds no more than seven: 100 Gb/s is sent as 99,999,997,952. */
static char *put_bandwidth(char *to, const struct field *field)
{
    static const char *const units[] = {" b/s", " kb/s", " Mb/s", " Gb/s", " Tb/s", " Pb/s", " Eb/s"};
    uint64_t rate;
    if (!bandwidth_bits(field, &rate))
        return put_hex(put_string(to, "invalid 0x"), field->number, 8);
    unsigned dropped = 0;
    for (; rate >= 100000; dropped++)
        rate /= 10;
    for (; rate >= 10000; dropped++)
        rate = (rate + 5) / 10;
    unsigned unit = rate >= 1000 ? (dropped + 3) / 3 : 0;
    return put_string(put_fraction(to, rate, unit * 3 - dropped), units[unit]);
}

static char *put_value(char *to, const struct field *field)
{
    switch (field->kind) {
    case FIELD_NUMBER:
        return put_decimal(to, field->number);
    case FIELD_BITS:
        return put_hex(PUT(to, "0x"), field->number, field->size * 2U);
    case FIELD_SIZE:
        return PUT(put_decimal(to, field->number), " bytes");
    case FIELD_SECONDS:
        return PUT(put_decimal(to, field->number), " s");
    case FIELD_MILLISECONDS:
        return PUT(put_decimal(to, field->number), " ms");
    case FIELD_MICROSECONDS:
        return PUT(put_decimal(to, field->number), " us");
    case FIELD_LOSS:
        return PUT(put_loss_percent(to, field), " %");
    case FIELD_BANDWIDTH:
        return put_bandwidth(to, field);
    case FIELD_UNKNOWN:
        return PUT(to, "unknown");
    default:
        return put_plain_value(to, field);
    }
}

/* What may be longer than FIELD_ROOM, or have a colour. */
static void write_long_value(struct text_fields *text, char *to, const struct field *field)
{
    struct out *out = text->out;
    const struct system_name *name = field_is_id(field) ? field_name(text->namer, field) : NULL;
    out_commit(out, to);
    if (field->kind == FIELD_TEXT) {
        out_printable(out, field->bytes);
    } else if (field->meaning) {
        enum style verdict = field->number ? STYLE_GREEN : STYLE_RED;
        out_styled(out, field->kind == FIELD_VERDICT ? verdict : STYLE_BOLD, field->meaning);
    } else if (!name) {
        out_commit(out, put_plain_value(to, field));
    } else if (name->invented) {
        out_text(out, name->hostname);
        out_commit(out, put_id_suffix(out_reserve(out, VALUE_MAX), field));
    } else {
        out_commit(out, PUT(put_plain_value(to, field), " ("));
        out_text(out, name->hostname);
        out_char(out, ')');
    }
}

static void add_field(struct field_writer *writer, const struct field *field)
{
    struct text_fields *text = text_of(writer);
    if (field->kind == FIELD_BYTES && field->bytes.size == 0)
        return;
    const char *key = field->key ? field->key : text->list_key;
    bool bare = field->look == LOOK_BARE;
    char *to = begin_field(text);
    if (key && field->kind == FIELD_FLAG)
        to = put_words(to, field->meaning ? field->meaning : key);
    else if (key && !bare && !text->skip_label)
        to = put_label(to, key, field);
    text->list_key = NULL;
    text->skip_label = false;

    if (field->kind == FIELD_TEXT || field_is_id(field) || (bare && field->meaning)) {
        write_long_value(text, to, field);
        return;
    }
    if (field->kind != FIELD_FLAG) {
        to = put_value(to, field);
        if (field->meaning)
            to = PUT(put_string(PUT(to, " ("), field->meaning), ")");
    }
    out_commit(text->out, to);
}

static void open_group(struct field_writer *writer, enum field_group group, const char *key)
{
    struct text_fields *text = text_of(writer);
    if (group == GROUP_VALUES) {
        text->list_key = key;
    } else if (group == GROUP_ENTRY) {
        out_commit(text->out, put_new_line(out_reserve(text->out, FIELD_ROOM), ++text->depth));
        text->separator = '\0';
    }
}

static void open_tlv(struct field_writer *writer, const struct tlv_heading *heading)
{
    struct text_fields *text = text_of(writer);
    bool top = ++text->depth == 1;
    const char *name = heading->name ? heading->name : top ? "TLV" : "Sub-TLV";
    char *to = put_new_line(out_reserve(text->out, FIELD_ROOM), text->depth);
    if (text->out->color && top) {
        out_commit(text->out, to);
        out_styled(text->out, STYLE_CYAN, name);
        to = out_reserve(text->out, FIELD_ROOM);
    } else {
        to = stpcpy(to, name);
    }
    out_commit(text->out, PUT(put_decimal(PUT(to, " ("), heading->type), ")"));
    text->separator = ':';
    text->skip_label = heading->single;
}

static void close_group(struct field_writer *writer, enum field_group group)
{
    struct text_fields *text = text_of(writer);
    text->skip_label = false;
    if (group == GROUP_ENTRY || group == GROUP_TLV) {
        text->depth--;
        text->separator = '\n';
    }
}

static void write_fault(struct field_writer *writer, size_t offset, const char *cause)
{
    struct text_fields *text = text_of(writer);
    out_commit(text->out, begin_field(text));
    out_style(text->out, STYLE_RED);
    out_printf(text->out, "malformed at offset %zu: %s", offset, cause);
    out_style(text->out, STYLE_PLAIN);
}

struct text_fields text_fields_begin(struct out *out, struct namer namer)
{
    return (struct text_fields){.writer = {add_field, open_group, open_tlv, close_group, write_fault, true},
                                .out = out,
                                .namer = namer};
}
