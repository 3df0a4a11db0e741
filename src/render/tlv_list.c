/* What is decoded, and how deeply. */
#include "render/tlv_list.h"

#include "render/json.h"
#include "render/table.h"
#include "wire/tlv.h"

static const char *depth_of(const struct tlv_spec *spec)
{
    return spec->layout ? "fields" : "bytes";
}

static const struct {
    unsigned flag;
    const char *name;
} pdu_kinds[] = {{IN_HELLO, "hello"}, {IN_LSP, "lsp"}, {IN_SNP, "snp"}};

static void add_pdus(struct table *table, const struct tlv_spec *spec)
{
    struct out names = out_to_memory();
    for (size_t i = 0; i < LENGTH(pdu_kinds); i++) {
        if (spec->flags & pdu_kinds[i].flag)
            out_printf(&names, "%s%s", names.size ? " " : "", pdu_kinds[i].name);
    }
    table_text(table, out_string(&names));
    out_free(&names);
}

void tlv_list_text(struct out *out)
{
    static const struct column columns[] = {
        {"type", true}, {"name", false}, {"decoded", false}, {"reference", false}, {"in", false}};
    for (const struct tlv_table *const *context = tlv_tables; *context; context++) {
        bool top = context == tlv_tables;
        struct table table = {columns, LENGTH(columns) - !top, .indent = 2};
        out_text(out, top ? "" : "\n");
        out_styled(out, STYLE_BOLD, (*context)->name);
        out_printf(out, ", %s:\n", (*context)->where);
        for (unsigned type = 0; type < TLV_TYPES; type++) {
            const struct tlv_spec *spec = (*context)->specs[type];
            if (!spec)
                continue;
            table_number(&table, type);
            table_text(&table, spec->name);
            table_text(&table, depth_of(spec));
            table_text(&table, spec->reference);
            if (top)
                add_pdus(&table, spec);
        }
        table_flush(&table, out);
    }
}

static void add_spec(struct json *json, const struct tlv_table *context, unsigned type)
{
    const struct tlv_spec *spec = context->specs[type];
    json_begin_object(json, NULL);
    json_string(json, "context", context->name);
    json_number(json, "type", type);
    json_string(json, "name", spec->name);
    json_string(json, "decoded", depth_of(spec));
    json_string(json, "reference", spec->reference);
    json_begin_array(json, "pdus");
    for (size_t i = 0; i < LENGTH(pdu_kinds); i++) {
        if (spec->flags & pdu_kinds[i].flag)
            json_string(json, NULL, pdu_kinds[i].name);
    }
    json_end_array(json);
    json_end_object(json);
}

void tlv_list_json(struct out *out)
{
    struct json json = json_begin_document(out, 2);
    json_begin_array(&json, "tlvs");
    for (const struct tlv_table *const *context = tlv_tables; *context; context++) {
        for (unsigned type = 0; type < TLV_TYPES; type++) {
            if ((*context)->specs[type])
                add_spec(&json, *context, type);
        }
    }
    json_end_array(&json);
    json_end_document(&json);
}
