/*
 * junos-json, junos-xml: `show isis database extensive | display json | no-more`, or `| display xml`, and
 * `show isis hostname` in the same form. Neither XML, nor the elements for IPv6 prefixes,
 * topologies, TE metrics and tags, have been tried on a router's output.
 *
 * `extensive` lists each neighbour and prefix in a summary, and again under its TLV. The TLVs count, and the
 * summary fills in what they lack: they repeat their keys, so JSON that went through another program has
 * lost some. SRLGs, prefix flags, and each topology's overload and attached bits are not read.
 * `detail` has only the summary: no area, IS type, overload or attached bit, interface address or metric
 * type, and nothing to tell narrow from wide.
 */
#include "input/dump/structured/reader.h"
#include "wire/bits.h"

static const char *heading(const struct element *element)
{
    return element_text(element_child(element, "attributes"), "heading");
}

static bool read_topology(const struct element *entry, uint16_t *topology)
{
    static const struct {
        const char *name;
        uint16_t id;
    } names[] = {
        {"", 0}, {"IPV4 Unicast", 0}, {"IPV6 Unicast", 2}, {"IPV4 Multicast", 3}, {"IPV6 Multicast", 4}};
    uint32_t id = NONE;
    for (size_t i = 0; i < LENGTH(names); i++) {
        if (text_same(element_text(entry, "isis-topology-id"), names[i].name))
            id = names[i].id;
    }
    element_number(entry, "isis-topology-id", TOPOLOGY_MAX, &id);
    *topology = (uint16_t)id;
    return id != NONE;
}

static bool read_neighbor(struct reader *reader, const struct element *entry, const char *key, bool narrow,
                          struct neighbor *neighbor)
{
    *neighbor = (struct neighbor){.line = entry->line};
    if (!reader_node(reader, element_text(entry, key), &neighbor->id, &neighbor->label) ||
        !element_number(entry, "metric", narrow ? MAX_NARROW_METRIC : MAX_LINK_METRIC, &neighbor->metric) ||
        !read_topology(entry, &neighbor->topology)) {
        reader_not_understood(reader, entry, "neighbour");
        return false;
    }
    neighbor->tlv = neighbor->topology ? TLV_MT_IS_REACH : narrow ? TLV_IS_NEIGHBORS : TLV_EXTENDED_IS_REACH;
    return true;
}

static const struct link_attributes *read_link(struct reader *reader, const struct element *entry)
{
    struct link_attributes link = {0};
    for (CHILDREN(sub_tlv, entry, "isis-reachability-subtlv")) {
        reader_link_address(link.local, element_text(sub_tlv, "address"));
        reader_link_address(link.remote, element_text(sub_tlv, "neighbor-prefix"));
        link.has_ids |= element_number(sub_tlv, "local-ifindex", UINT32_MAX, &link.local_id);
        element_number(sub_tlv, "remote-ifindex", UINT32_MAX, &link.remote_id);
        link.has_te_metric |=
            element_number(sub_tlv, "traffic-engineering-metric", MAX_LINK_METRIC, &link.te_metric);
    }
    return reader_keep_link(reader, &link);
}

static void read_neighbor_tlv(struct reader *reader, const struct element *entry)
{
    bool narrow = !strstr(heading(entry), "extended") && element_child(entry, "metric-flag");
    struct neighbor neighbor;
    if (!read_neighbor(reader, entry, "address-prefix", narrow, &neighbor))
        return;
    neighbor.attributes = read_link(reader, entry);
    VEC_PUSH(reader->builder.neighbors, neighbor);
}

/* Reads it as a wide entry. */
static bool read_prefix(struct reader *reader, const struct element *entry, struct reach *reach)
{
    *reach = (struct reach){.line = entry->line};
    const char *key = element_child(entry, "ipv6-address") ? "ipv6-address" : "address-prefix";
    if (!reader_prefix(element_text(entry, key), &reach->prefix) ||
        !element_number(entry, "metric", UINT32_MAX, &reach->metric) ||
        !read_topology(entry, &reach->topology)) {
        reader_not_understood(reader, entry, "prefix");
        return false;
    }
    reach->tlv = wide_prefix_tlv(reach->prefix.family, reach->topology);
    key = element_child(entry, "prefix-status") ? "prefix-status" : "prefix-downflag";
    if (text_same(element_text(entry, key), "down"))
        reach->flags = REACH_DOWN;
    else if (!text_same(element_text(entry, key), "up"))
        reach->flags = REACH_DOWN_UNKNOWN;
    return true;
}

static const struct reach_attributes *read_tags(struct reader *reader, const struct element *entry)
{
    VEC(uint32_t) tags = {0};
    for (CHILDREN(sub_tlv, entry, "isis-prefix-subtlv")) {
        for (CHILDREN(tag, sub_tlv, NULL)) {
            uint32_t value = 0;
            if (strstr(tag->name, "admin-tag") && element_to_number(tag, UINT32_MAX, &value))
                VEC_PUSH(tags, value);
        }
    }
    if (tags.count == 0)
        return NULL;
    struct reach_attributes *attributes = ARENA_NEW(&reader->reading->arena, struct reach_attributes);
    ARENA_SLICE(&reader->reading->arena, attributes->tags, tags);
    VEC_FREE(tags);
    return attributes;
}

static void read_prefix_tlv(struct reader *reader, const struct element *entry)
{
    struct reach reach;
    if (!read_prefix(reader, entry, &reach))
        return;
    reach.attributes = read_tags(reader, entry);
    if (element_is(entry, "reachability-tlv")) {
        if (reach.tlv != TLV_EXTENDED_IP_REACH || reach.metric > MAX_NARROW_METRIC) {
            reader_not_understood(reader, entry, "prefix");
            return;
        }
        bool external = strstr(heading(entry), "external") != NULL;
        reach.tlv = external ? TLV_IP_EXTERNAL_REACH : TLV_IP_INTERNAL_REACH;
        reach.flags |= external ? REACH_EXTERNAL : *heading(entry) ? 0 : REACH_EXTERNAL_UNKNOWN;
        if (text_same(element_text(entry, "metric-flag"), "external"))
            reach.flags |= REACH_EXTERNAL_METRIC;
        else if (!text_same(element_text(entry, "metric-flag"), "internal"))
            reach.flags |= REACH_METRIC_TYPE_UNKNOWN;
    }
    VEC_PUSH(reader->builder.prefixes, reach);
}

static void read_tlv(struct reader *reader, const struct element *tlv)
{
    if (element_is(tlv, "reachability-tlv") && !strchr(element_text(tlv, "address-prefix"), '/')) {
        read_neighbor_tlv(reader, tlv);
    } else if (element_is(tlv, "reachability-tlv") || element_is(tlv, "ip-prefix-tlv") ||
               element_is(tlv, "ipv6-reachability-tlv")) {
        read_prefix_tlv(reader, tlv);
    } else if (element_is(tlv, "area-address-tlv")) {
        for (CHILDREN(address, tlv, "address"))
            reader_add_area(reader, address);
    } else if (element_is(tlv, "ipaddress-tlv") || element_is(tlv, "ipv6address-tlv")) {
        for (CHILDREN(address, tlv, "address"))
            reader_add_address(reader, address);
    } else if (element_is(tlv, "protocols-tlv")) {
        for (CHILDREN(protocol, tlv, "protocol")) {
            const char *space = strrchr(protocol->text, ' '); /* after "Speaks:" */
            reader_add_protocol(reader, space ? space + 1 : protocol->text);
        }
    } else if (element_is(tlv, "hostname-tlv")) {
        reader_set_hostname(reader, element_text(tlv, "hostname"));
    } else if (element_is(tlv, "router-id-tlv")) {
        reader_set_router_id(reader, element_child(tlv, "router-id"));
    } else if (strstr(tlv->name, "srlg") && !reader->skips_srlgs) {
        reader->skips_srlgs = true;
        notes_add(&reader->reading->warnings,
                  "%s:%u: shared risk groups are not read from this format; use the text of `show isis "
                  "database extensive`",
                  reader->file->name, tlv->line);
    }
}

static int compare_neighbors(const void *a, const void *b)
{
    const struct neighbor *x = a;
    const struct neighbor *y = b;
    int order = strcmp(x->label ? x->label : "", y->label ? y->label : "");
    order = order ? order : ORDER(x->id, y->id);
    order = order ? order : ORDER(x->topology, y->topology);
    return order ? order : ORDER(x->metric, y->metric);
}

static void add_summary_neighbors(struct reader *reader, const struct element *lsp)
{
    VEC(struct neighbor) known = {0};
    FOR_EACH (const struct neighbor, neighbor, reader->builder.neighbors)
        VEC_PUSH(known, *neighbor);
    SORT(known, compare_neighbors);
    for (CHILDREN(entry, lsp, "isis-neighbor")) {
        struct neighbor neighbor;
        reader->has_detail = true;
        if (!read_neighbor(reader, entry, "is-neighbor-id", false, &neighbor))
            continue;
        size_t at = LOWER_BOUND(known, &neighbor, compare_neighbors);
        if (at < known.count && compare_neighbors(&neighbor, &known.items[at]) == 0)
            continue;
        if (neighbor.topology == 0 && neighbor.metric <= MAX_NARROW_METRIC)
            neighbor.flags = NEIGHBOR_STYLE_UNKNOWN;
        VEC_PUSH(reader->builder.neighbors, neighbor);
    }
    VEC_FREE(known);
}

static int compare_prefixes(const void *a, const void *b)
{
    const struct reach *x = a;
    const struct reach *y = b;
    int order = prefix_compare(&x->prefix, &y->prefix);
    return order ? order : ORDER(x->topology, y->topology);
}

static int compare_prefix_pointers(const void *a, const void *b)
{
    return compare_prefixes(*(struct reach *const *)a, *(struct reach *const *)b);
}

/* "External" in the summary is TLV 130 or IPv6's external bit, not the metric type. */
static bool read_summary_prefix(struct reader *reader, const struct element *entry, struct reach *reach)
{
    if (!read_prefix(reader, entry, reach))
        return false;
    bool external = text_same(element_text(entry, "prefix-flag"), "external");
    if (reach->tlv == TLV_EXTENDED_IP_REACH && reach->metric <= MAX_NARROW_METRIC)
        reach->flags |= REACH_STYLE_UNKNOWN | (external ? REACH_EXTERNAL | REACH_METRIC_TYPE_UNKNOWN : 0);
    else if (external && reach->prefix.family == FAMILY_IPV6)
        reach->flags |= REACH_EXTERNAL;
    return true;
}

/* What the summary adds to an entry of a TLV. */
static void complete_prefix(struct reach *reach, const struct reach *summary)
{
    if (reach->flags & REACH_DOWN_UNKNOWN)
        reach->flags = (uint16_t)((reach->flags & ~REACH_DOWN_UNKNOWN) |
                                  (summary->flags & (REACH_DOWN | REACH_DOWN_UNKNOWN)));
    if (reach->prefix.family == FAMILY_IPV6)
        reach->flags |= summary->flags & REACH_EXTERNAL;
}

static void add_summary_prefixes(struct reader *reader, const struct element *lsp)
{
    /* So that adding to the list moves nothing that `known` points to. */
    VEC_RESERVE(reader->builder.prefixes, reader->builder.prefixes.count + lsp->size);
    VEC(struct reach *) known = {0};
    FOR_EACH (struct reach, reach, reader->builder.prefixes)
        VEC_PUSH(known, reach);
    SORT(known, compare_prefix_pointers);
    for (CHILDREN(entry, lsp, "isis-prefix")) {
        struct reach reach;
        const struct reach *key = &reach;
        reader->has_detail = true;
        if (!read_summary_prefix(reader, entry, &reach))
            continue;
        size_t at = LOWER_BOUND(known, &key, compare_prefix_pointers);
        if (at < known.count && compare_prefixes(&reach, known.items[at]) == 0)
            complete_prefix(known.items[at], &reach);
        else
            VEC_PUSH(reader->builder.prefixes, reach);
    }
    VEC_FREE(known);
}

/* "0x7 <L1 L2 Overload>". */
static void read_attributes(struct lsp *lsp, const char *text)
{
    if (strncmp(text, "0x", 2) != 0 || text_hex_digit(text[2]) < 0)
        return;
    unsigned long bits = strtoul(text, NULL, 16);
    lsp->is_type = (uint8_t)(bits & LSP_BITS_IS_TYPE);
    lsp->overload = bits & LSP_BIT_OVERLOAD;
    lsp->attached = bits & LSP_BIT_ATTACHED;
    lsp->partition_repair = bits & LSP_BIT_PARTITION_REPAIR;
    lsp->unknown &= (uint16_t) ~(LSP_IS_TYPE_UNKNOWN | LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN);
}

static void read_lsp(void *context, const struct element *entry)
{
    struct reader *reader = context;
    struct lsp *lsp = &reader->builder.lsp;
    if (!reader_begin_lsp(reader, entry, element_text(entry, "lsp-id")))
        return;
    reader_set_version(reader, element_child(entry, "sequence-number"), element_child(entry, "checksum"),
                       element_child(entry, "remaining-lifetime"));
    read_attributes(lsp, element_text(element_child(entry, "isis-packet"), "lsp-attributes"));
    for (CHILDREN(tlvs, entry, "isis-tlv")) {
        reader->has_detail = true;
        for (CHILDREN(tlv, tlvs, NULL))
            read_tlv(reader, tlv);
    }
    add_summary_neighbors(reader, entry);
    add_summary_prefixes(reader, entry);
    if (!element_child(entry, "isis-tlv"))
        lsp->unknown |= LSP_AREAS_UNKNOWN | LSP_PROTOCOLS_UNKNOWN;
    reader_end_lsp(reader);
}

static void read_hostname(void *context, const struct element *entry)
{
    reader_add_name(context, entry, element_text(entry, "system-id"), element_text(entry, "system-name"));
}

static void close_level(void *context, const struct element *database)
{
    reader_infer_topologies(context);
    reader_close_level(context, element_child(database, "level"));
}

static const struct walk_rule rules[] = {
    {RULE_RECORD, {"isis-database-entry"}, read_lsp},
    {RULE_RECORD, {"isis-hostname"}, read_hostname},
    {RULE_LABEL, {"level", "isis-database"}, NULL},
    {RULE_SCOPE, {"isis-database"}, close_level},
};

const struct format junos_json_format = {
    "junos-json", "`show isis database extensive | display json | no-more`", rules, LENGTH(rules)};
const struct format junos_xml_format = {"junos-xml", "`show isis database extensive | display xml | no-more`",
                                        rules, LENGTH(rules)};
