/* What must hold for any bytes at all taken as a PDU. */
#include "support/pdu_checks.h"

/* json-c has a type of the same name as our function. */
#define json_bool json_c_bool
#include <json.h>
#undef json_bool

#include "render/fields.h"
#include "wire/describe.h"
#include "wire/encode.h"

/* Two of every three systems have a name, and one of those a stand-in for an ID. */
static const struct system_name *some_name(const void *context, system_id id)
{
    static const struct system_name names[] = {{.hostname = "r\"1"}, {.hostname = "r2", .invented = true}};
    (void)context;
    return id % 3 < LENGTH(names) ? &names[id % 3] : NULL;
}

static const struct namer namer = {some_name, NULL};

static bool is_printable(const struct out *out)
{
    for (struct cursor text = cursor_over((struct bytes){(uint8_t *)out->data, out->size}); text.left > 0;) {
        size_t length = *text.at == '\n' ? 1 : printable_length(cursor_rest(&text));
        if (length == 0)
            return false;
        cursor_skip(&text, length);
    }
    return true;
}

static bool is_json(struct out *out)
{
    struct json_tokener *tokener = json_tokener_new();
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
    struct json_object *parsed = json_tokener_parse_ex(tokener, out_string(out), -1);
    json_tokener_free(tokener);
    return json_object_put(parsed) && is_printable(out);
}

static const char *check_descriptions(const struct pdu *pdu)
{
    struct bytes key = text_bytes("a key that is longer than a SHA-1 digest");
    struct describe_options options = {.show_secrets = pdu->bytes.size % 2};
    enum auth_result auth = pdu_verify(pdu, &key, 1);
    struct out out = out_to_memory();
    struct text_fields text = text_fields_begin(&out, namer);
    describe_pdu(pdu, auth, &options, &text.writer);
    const char *broken = text.depth == 0 && is_printable(&out) ? NULL : "the text is not safe for a terminal";

    out.size = 0;
    struct json json = json_begin_document(&out, 0);
    struct json_fields fields = json_fields_begin(&json, namer);
    describe_pdu(pdu, auth, &options, &fields.writer);
    json_end_document(&json);
    if (!is_json(&out))
        broken = "the JSON is not valid";
    out_free(&out);
    return broken;
}

static bool same_entries(const struct lsp *a, const struct lsp *b)
{
    if (a->neighbors.count != b->neighbors.count || a->prefixes.count != b->prefixes.count)
        return false;
    for (size_t i = 0; i < a->neighbors.count; i++) {
        const struct neighbor *x = &a->neighbors.items[i], *y = &b->neighbors.items[i];
        if (x->id != y->id || x->metric != y->metric || x->tlv != y->tlv || x->topology != y->topology)
            return false;
    }
    for (size_t i = 0; i < a->prefixes.count; i++) {
        const struct reach *x = &a->prefixes.items[i], *y = &b->prefixes.items[i];
        if (!prefix_equal(&x->prefix, &y->prefix) || x->metric != y->metric || x->tlv != y->tlv ||
            x->topology != y->topology || x->flags != y->flags || x->prefix_flags != y->prefix_flags)
            return false;
    }
    return a->areas.count == b->areas.count && a->addresses.count == b->addresses.count &&
           a->topologies.count == b->topologies.count && a->srlgs.count == b->srlgs.count;
}

static const char *check_encoding(const struct pdu *pdu, struct arena *arena)
{
    struct lsp_builder builder = {0};
    struct lsp *lsp = lsp_decode(pdu, &builder, arena);
    struct out out = out_to_memory();
    struct pdu again;
    const char *broken = NULL;
    if (lsp_encode(lsp, &out)) {
        if (!pdu_parse((struct bytes){(uint8_t *)out.data, out.size}, &again))
            broken = "the encoded header is not valid";
        else if (!lsp->purged && !pdu_checksum_ok(&again))
            broken = "the encoded checksum is wrong";
        else if (!same_entries(lsp, lsp_decode(&again, &builder, arena)))
            broken = "encoding changes the entries";
    }
    lsp->pdu = (struct bytes){0};
    struct text_fields text = text_fields_begin(&out, namer);
    describe_lsp_tlvs(lsp, &(struct describe_options){0}, &text.writer);
    out_free(&out);
    lsp_builder_free(&builder);
    return broken;
}

static void count_mention(void *count, const struct lsp_mention *mention)
{
    (void)mention;
    ++*(size_t *)count;
}

const char *pdu_check(struct bytes bytes)
{
    struct pdu pdu;
    bool parsed = pdu_parse(bytes, &pdu);
    const char *broken = check_descriptions(&pdu);
    if (broken || !parsed)
        return broken;
    struct arena arena = {0};
    struct hello hello;
    size_t mentions = 0;
    (void)pdu_instance(&pdu);
    if (pdu_is_lsp(&pdu))
        broken = check_encoding(&pdu, &arena);
    else if (pdu_is_hello(&pdu))
        hello_decode(&pdu, &arena, &hello);
    else
        snp_decode(&pdu, count_mention, &mentions);
    arena_free(&arena);
    return mentions * 16 > bytes.size ? "more LSP entries than there are bytes for" : broken;
}
