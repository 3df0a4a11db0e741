/* Fields as JSON. A key gets its unit, unless that is seconds or bytes, and a name goes beside it as
 * KEY_name. */
#include "render/values.h"

static struct json *json_of(struct field_writer *writer)
{
    return ((struct json_fields *)writer)->json;
}

static void put_key(struct json *json, const char *key, const char *suffix)
{
    struct short_text joined;
    if (key && *suffix) {
        stpcpy(stpcpy(joined.text, key), suffix);
        key = joined.text;
    }
    json_key(json, key);
}

static void put_name(struct json *json, const char *key, const char *name)
{
    struct short_text joined;
    if (key && name) {
        stpcpy(stpcpy(joined.text, key), "_name");
        json_string(json, joined.text, name);
    }
}

static void write_string(struct json *json, const struct field *field, const struct system_name *name)
{
    if (name && name->invented) {
        struct out id = out_to_memory();
        out_text(&id, name->hostname);
        out_commit(&id, put_id_suffix(out_reserve(&id, VALUE_MAX), field));
        json_string(json, field->key, out_string(&id));
        out_free(&id);
    } else {
        json_key(json, field->key);
        out_char(json->out, '"');
        out_commit(json->out, put_plain_value(out_reserve(json->out, VALUE_MAX), field));
        out_char(json->out, '"');
    }
    put_name(json, field->key, name ? name->hostname : NULL);
}

static void add_field(struct field_writer *writer, const struct field *field)
{
    struct json *json = json_of(writer);
    uint64_t rate;
    switch (field->kind) {
    case FIELD_NUMBER:
    case FIELD_BITS:
    case FIELD_SIZE:
    case FIELD_SECONDS:
        json_number(json, field->key, field->number);
        put_name(json, field->key, field->meaning);
        break;
    case FIELD_MILLISECONDS:
    case FIELD_MICROSECONDS:
        put_key(json, field->key, field->kind == FIELD_MILLISECONDS ? "_ms" : "_us");
        out_number(json->out, field->number);
        break;
    case FIELD_LOSS:
        put_key(json, field->key, "_percent");
        out_commit(json->out, put_loss_percent(out_reserve(json->out, VALUE_MAX), field));
        break;
    case FIELD_BANDWIDTH:
        put_key(json, field->key, "_bps");
        if (bandwidth_bits(field, &rate))
            out_number(json->out, rate);
        else
            out_text(json->out, "null");
        break;
    case FIELD_FLAG:
    case FIELD_VERDICT:
        json_bool(json, field->key, field->number);
        break;
    case FIELD_TEXT:
        json_bytes(json, field->key, field->bytes);
        break;
    case FIELD_UNKNOWN:
        json_null(json, field->key);
        break;
    default:
        write_string(json, field,
                     field_is_id(field) ? field_name(((struct json_fields *)writer)->namer, field) : NULL);
    }
}

static void open_group(struct field_writer *writer, enum field_group group, const char *key)
{
    if (group == GROUP_ENTRY)
        json_begin_object(json_of(writer), key);
    else
        json_begin_array(json_of(writer), key);
}

static void open_tlv(struct field_writer *writer, const struct tlv_heading *heading)
{
    struct json *json = json_of(writer);
    json_begin_object(json, NULL);
    json_number(json, "type", heading->type);
    json_string(json, "name", heading->name);
    if (heading->length >= 0)
        json_number(json, "length", (uint64_t)heading->length);
    else
        json_null(json, "length");
}

static void close_group(struct field_writer *writer, enum field_group group)
{
    if (group == GROUP_ENTRY || group == GROUP_TLV)
        json_end_object(json_of(writer));
    else
        json_end_array(json_of(writer));
}

static void write_fault(struct field_writer *writer, size_t offset, const char *cause)
{
    struct json *json = json_of(writer);
    json_begin_object(json, "malformed");
    json_number(json, "offset", offset);
    json_string(json, "cause", cause);
    json_end_object(json);
}

struct json_fields json_fields_begin(struct json *json, struct namer namer)
{
    return (struct json_fields){
        {add_field, open_group, open_tlv, close_group, write_fault, false}, json, namer};
}
