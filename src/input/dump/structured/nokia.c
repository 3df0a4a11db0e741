/*
 * nokia-sros-json: `info json /state router "Base" isis` in the MD-CLI of SR OS, or the same state by NETCONF
 * or gNMI. Each LSP is there as its whole PDU in hex, so nothing is unknown.
 */
#include "input/dump/structured/reader.h"

static void read_lsp(void *context, const struct element *entry)
{
    struct reader *reader = context;
    const struct element *lifetime = element_child(entry, "lifetime-remain");
    bool purged = false;
    element_bool(entry, "zero-rtl", &purged);
    uint32_t left = NONE;
    element_to_number(lifetime, UINT16_MAX, &left);
    if (reader_add_pdu(reader, entry, element_child(entry, "value"), purged ? 0 : left))
        return;
    /* The header alone still shows that the LSP is there. */
    if (!reader_begin_lsp(reader, entry, element_text(entry, "lsp-id")))
        return;
    struct lsp *lsp = &reader->builder.lsp;
    reader_set_version(reader, element_child(entry, "seq"), element_child(entry, "checksum"), lifetime);
    lsp->purged |= purged;
    if (!lsp->purged)
        lsp->unknown |= LSP_ENTRIES_UNKNOWN | LSP_AREAS_UNKNOWN | LSP_PROTOCOLS_UNKNOWN;
    if (!lsp->purged && element_child(entry, "value")) {
        reader_incomplete(reader, element_child(entry, "value"),
                          "this PDU is cut or damaged, so its TLVs are left out");
        reader->has_detail = true;
    }
    reader_end_lsp(reader);
    reader_close_level(reader, element_child(entry, "level-number"));
}

static void read_hostname(void *context, const struct element *entry)
{
    reader_add_name(context, entry, element_text(entry, "system-id"), element_text(entry, "host-name"));
}

static void close_instance(void *context, const struct element *isis)
{
    const char *number = element_text(isis, "isis-instance");
    reader_close_instance(context, strcmp(number, "0") == 0 ? "" : number);
}

static void close_vrf(void *context, const struct element *service)
{
    reader_close_vrf(context, element_text(service, "service-name"));
}

static void close_router(void *context, const struct element *router)
{
    (void)router;
    reader_close_vrf(context, "");
}

static const struct walk_rule rules[] = {
    {RULE_RECORD, {"database", "isis"}, read_lsp},
    {RULE_RECORD, {"database", ""}, read_lsp},
    {RULE_RECORD, {"hostname", "isis"}, read_hostname},
    {RULE_RECORD, {"hostname", ""}, read_hostname},
    {RULE_LABEL, {"isis-instance", "isis"}, NULL},
    {RULE_SCOPE, {"isis"}, close_instance},
    {RULE_LABEL, {"service-name", "vprn"}, NULL},
    {RULE_SCOPE, {"vprn"}, close_vrf},
    {RULE_SCOPE, {"router"}, close_router},
};

const struct format nokia_json_format = {"nokia-sros-json", "`info json /state router \"Base\" isis`", rules,
                                         LENGTH(rules)};
