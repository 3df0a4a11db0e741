/*
 * frr-json: `show isis database detail json` on FRRouting 10.1 or later. LSPs are named by hostname and
 * neighbours by system ID, so add the text of `show isis hostname`.
 *
 * It does not tell the IS type, or prefix tags and flags; nor, for a narrow prefix, the up/down bit or
 * whether it is in TLV 128 or 130. Of several area or interface addresses it shows only the last, and of
 * several narrow prefixes only the first. Earlier releases write every LSP of a level, and every entry of an
 * LSP, over the one before: that JSON is refused.
 */
#include <ctype.h>

#include "input/dump/structured/reader.h"
#include "wire/bits.h"

#define USE_TEXT "run `show isis database detail`, without `json`"

/* Some releases write extIpReach, some ext-ip-reach, and some both. */
static const struct element *member(const struct element *parent, const char *name)
{
    const struct element *child = element_child(parent, name);
    if (child)
        return child;
    struct short_text hyphenated = {{0}};
    for (char *to = hyphenated.text; *name; name++) {
        if (isupper((unsigned char)*name))
            *to++ = '-';
        *to++ = (char)tolower((unsigned char)*name);
    }
    return element_child(parent, hyphenated.text);
}

static const char *member_text(const struct element *parent, const char *name)
{
    const struct element *child = member(parent, name);
    return child ? child->text : "";
}

static bool is_set(const struct element *parent, const char *name)
{
    const char *text = element_text(parent, name);
    return strcmp(text, "true") == 0 || strcmp(text, "yes") == 0;
}

static bool read_topology_name(const struct element *entry, uint16_t *topology)
{
    static const char *const names[] = {"ipv4-unicast",   "ipv4-mgmt",      "ipv6-unicast",
                                        "ipv4-multicast", "ipv6-multicast", "ipv6-mgmt"};
    const struct element *name = member(entry, "mtName");
    if (!name)
        return !text_same(member_text(entry, "mtId"), "mt");
    uint32_t id = strcmp(name->text, "ipv6-dstsrc") == 0 ? 3996 : NONE;
    for (uint32_t i = 0; i < LENGTH(names); i++) {
        if (strcmp(name->text, names[i]) == 0)
            id = i;
    }
    element_to_number(name, TOPOLOGY_MAX, &id);
    *topology = (uint16_t)id;
    return id != NONE;
}

static bool read_narrow_neighbor(struct reader *reader, const struct element *entry)
{
    struct neighbor neighbor = {.tlv = TLV_IS_NEIGHBORS, .line = entry->line};
    if (!reader_node(reader, member_text(entry, "isReach"), &neighbor.id, &neighbor.label) ||
        !element_number(entry, "metric", MAX_NARROW_METRIC, &neighbor.metric))
        return false;
    VEC_PUSH(reader->builder.neighbors, neighbor);
    return true;
}

static const struct link_attributes *read_link(struct reader *reader, const struct element *entry)
{
    struct link_attributes link = {0};
    reader_link_address(link.local, member_text(entry, "localIfaceIp"));
    reader_link_address(link.local, member_text(entry, "localIfaceIpv6"));
    reader_link_address(link.remote, member_text(entry, "remoteIfaceIp"));
    reader_link_address(link.remote, member_text(entry, "remoteIfaceIpv6"));
    link.has_te_metric = element_to_number(member(entry, "teMetric"), MAX_LINK_METRIC, &link.te_metric);
    link.has_ids = element_to_number(member(entry, "linkLocalId"), UINT32_MAX, &link.local_id);
    element_to_number(member(entry, "linkRemoteId"), UINT32_MAX, &link.remote_id);
    return reader_keep_link(reader, &link);
}

static bool read_wide_neighbor(struct reader *reader, const struct element *entry)
{
    struct neighbor neighbor = {.line = entry->line, .attributes = read_link(reader, entry)};
    if (!reader_node(reader, element_text(entry, "id"), &neighbor.id, &neighbor.label) ||
        !element_number(entry, "metric", MAX_LINK_METRIC, &neighbor.metric) ||
        !read_topology_name(entry, &neighbor.topology))
        return false;
    neighbor.tlv = neighbor.topology ? TLV_MT_IS_REACH : TLV_EXTENDED_IS_REACH;
    VEC_PUSH(reader->builder.neighbors, neighbor);
    return true;
}

static bool read_narrow_prefix(struct reader *reader, const struct element *entry)
{
    struct reach reach = {.tlv = TLV_IP_INTERNAL_REACH, .line = entry->line};
    if (!reader_prefix(element_text(entry, "prefix"), &reach.prefix) || reach.prefix.family != FAMILY_IPV4 ||
        !element_number(entry, "metric", NARROW_EXTERNAL_METRIC | MAX_NARROW_METRIC, &reach.metric))
        return false;
    reach.flags = REACH_DOWN_UNKNOWN | REACH_EXTERNAL_UNKNOWN;
    /* FRRouting leaves the I/E bit in the metric. It is valid only in TLV 130. */
    if (reach.metric & NARROW_EXTERNAL_METRIC) {
        reach.tlv = TLV_IP_EXTERNAL_REACH;
        reach.flags |= REACH_EXTERNAL | REACH_EXTERNAL_METRIC;
    }
    reach.metric &= MAX_NARROW_METRIC;
    VEC_PUSH(reader->builder.prefixes, reach);
    return true;
}

static bool read_wide_prefix(struct reader *reader, const struct element *entry)
{
    struct reach reach = {.line = entry->line};
    bool ipv4 = member(entry, "ipReach") != NULL;
    if (!reader_prefix(member_text(entry, ipv4 ? "ipReach" : "prefix"), &reach.prefix) ||
        !element_to_number(member(entry, ipv4 ? "ipReachMetric" : "metric"), UINT32_MAX, &reach.metric) ||
        !read_topology_name(entry, &reach.topology))
        return false;
    reach.tlv = wide_prefix_tlv(reach.prefix.family, reach.topology);
    reach.flags = (uint16_t)((is_set(entry, "down") ? REACH_DOWN : 0) |
                             (element_child(entry, "down") ? 0 : REACH_DOWN_UNKNOWN) |
                             (is_set(entry, "external") ? REACH_EXTERNAL : 0));
    VEC_PUSH(reader->builder.prefixes, reach);
    return true;
}

static bool read_topology(struct reader *reader, const struct element *entry)
{
    uint32_t id = 0;
    if (!element_number(entry, "mtid", TOPOLOGY_MAX, &id))
        return false;
    bool overload = is_set(entry, "overloadBit") || is_set(entry, "overload");
    bool attached = is_set(entry, "attachedbit") || is_set(entry, "attachedBit") || is_set(entry, "attached");
    VEC_PUSH(reader->builder.topologies, (struct lsp_topology){(uint16_t)id, overload, attached});
    return true;
}

static bool read_srlg(struct reader *reader, const struct element *entry)
{
    struct srlg srlg = {0};
    if (!reader_node(reader, element_text(entry, "neighbor"), &srlg.neighbor, &srlg.label) ||
        !address_parse(element_text(entry, "interfaceAddress"), &srlg.local) ||
        !address_parse(element_text(entry, "neighborAddress"), &srlg.remote) ||
        !reader_numbers(reader, entry, "values", &srlg.groups.items, &srlg.groups.count))
        return false;
    VEC_PUSH(reader->builder.srlgs, srlg);
    return true;
}

static const struct list {
    const char *name;
    const char *what;
    bool (*read)(struct reader *reader, const struct element *entry);
} lists[] = {
    {"mt", "topology", read_topology},
    {"oldReachStyle", "neighbour", read_narrow_neighbor},
    {"extReach", "neighbour", read_wide_neighbor},
    {"oldIpReachStyle", "prefix", read_narrow_prefix},
    {"extIpReach", "prefix", read_wide_prefix},
    {"ipv6Reach", "prefix", read_wide_prefix},
    {"srlg", "shared risk group", read_srlg},
    {"srlgIpv6", "shared risk group", read_srlg},
};

static void read_list(struct reader *reader, const struct element *lsp, const struct list *list)
{
    const struct element *first = member(lsp, list->name);
    if (!first)
        return;
    reader->has_detail = true;
    if (!first->in_array && list->read != read_narrow_prefix) {
        reader->refusal = "this release of FRRouting keeps only the last neighbour and the last prefix of "
                          "each LSP in its JSON; " USE_TEXT;
        return;
    }
    if (!first->in_array)
        reader_incomplete(reader, first,
                          "FRRouting's JSON keeps only one narrow prefix of an LSP; " USE_TEXT);
    for (CHILDREN(entry, lsp, first->name)) {
        if (!list->read(reader, entry))
            reader_not_understood(reader, entry, list->what);
    }
}

/* A list of entries under a key that is not known here. */
static void check_for_others(struct reader *reader, const struct element *lsp)
{
    for (CHILDREN(entry, lsp, NULL)) {
        if (!strstr(entry->name, "Reach"))
            continue;
        bool known = false;
        for (size_t i = 0; i < LENGTH(lists); i++)
            known |= element_is(entry, lists[i].name);
        if (!known)
            reader_not_understood(reader, entry, "neighbour or prefix");
    }
}

static bool is_bit(char digit)
{
    return digit == '0' || digit == '1';
}

static void read_header(struct reader *reader, const struct element *entry)
{
    struct lsp *lsp = &reader->builder.lsp;
    reader_set_version(reader, member(entry, "seqNumber"), element_child(entry, "chksum"),
                       element_child(entry, "holdtime"));
    /* A purge shows in brackets how long it will still be kept. */
    if (*element_text(entry, "holdtime") == '(') {
        lsp->purged = true;
        lsp->unknown &= (uint16_t)~LSP_LIFETIME_UNKNOWN;
    }
    const char *bits = member_text(entry, "attPOl");
    if (strlen(bits) == strlen("0/0/0") && is_bit(bits[0]) && is_bit(bits[2]) && is_bit(bits[4])) {
        lsp->attached = bits[0] == '1';
        lsp->partition_repair = bits[2] == '1';
        lsp->overload = bits[4] == '1';
        lsp->unknown &= (uint16_t) ~(LSP_ATTACHED_UNKNOWN | LSP_OVERLOAD_UNKNOWN);
    }
}

static void read_system(struct reader *reader, const struct element *entry)
{
    const struct element *protocols = element_child(entry, "supportedProtocols");
    for (CHILDREN(protocol, protocols ? protocols : element_child(entry, "protocols-supported"), NULL))
        reader_add_protocol(reader, protocol->text);
    const struct element *first_area = member(entry, "areaAddr");
    for (CHILDREN(area, entry, first_area ? first_area->name : "areaAddr")) {
        reader_add_area(reader, area);
        reader->has_detail = true;
    }
    for (CHILDREN(address, entry, NULL)) {
        if (element_is(address, "ipv4") || element_is(address, "ipv6"))
            reader_add_address(reader, address);
    }
    reader_set_hostname(reader, element_text(entry, "hostname"));
    reader_set_router_id(reader, member(entry, "teRouterId"));
    reader_set_router_id(reader, member(entry, "ipv6TeRouterId"));
}

static void read_lsp(void *context, const struct element *entry)
{
    struct reader *reader = context;
    if (!reader_begin_lsp(reader, entry, element_text(element_child(entry, "lsp"), "id")))
        return;
    read_header(reader, entry);
    read_system(reader, entry);
    for (size_t i = 0; i < LENGTH(lists); i++)
        read_list(reader, entry, &lists[i]);
    check_for_others(reader, entry);
    reader_end_lsp(reader);
}

static void refuse_one_lsp(void *context, const struct element *lsp)
{
    (void)lsp;
    struct reader *reader = context;
    reader->refusal = "FRRouting before 10.1 keeps only one LSP of each level in its JSON; " USE_TEXT;
}

static void close_level(void *context, const struct element *level)
{
    reader_close_level(context, element_child(level, "id"));
}

static void close_area(void *context, const struct element *area)
{
    const char *tag = element_text(element_child(area, "area"), "name");
    reader_close_instance(context, strcmp(tag, "null") == 0 ? "" : tag);
}

static const struct walk_rule rules[] = {
    {RULE_RECORD, {"lsps", "levels", "areas"}, read_lsp},
    {RULE_SCOPE, {"lsp", "levels", "areas"}, refuse_one_lsp},
    {RULE_LABEL, {"id", "levels"}, NULL},
    {RULE_SCOPE, {"levels"}, close_level},
    {RULE_LABEL, {"area", "areas"}, NULL},
    {RULE_SCOPE, {"areas"}, close_area},
};

const struct format frr_json_format = {"frr-json", "`show isis database detail json`", rules, LENGTH(rules)};
