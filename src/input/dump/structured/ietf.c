/*
 * ietf-yang: the operational state of the ietf-isis model (RFC 9130), as JSON (RFC 7951) or XML. It comes
 * from a RESTCONF, NETCONF or gNMI get of /ietf-routing:routing/control-plane-protocols; on Holo, from
 * `show state format json`.
 *
 * An LSP that has `raw-data` is decoded from that, and hides nothing. Without it, the model has no leaf for
 * area addresses (Holo adds one) or for the up/down bit of a narrow prefix, and a router may leave out the
 * sequence number, checksum and lifetime.
 */
#include "input/dump/structured/reader.h"

/* An identity may carry its module's name. */
static bool has_identity(const struct element *parent, const char *list, const char *identity)
{
    for (CHILDREN(item, parent, list)) {
        const char *colon = strchr(item->text, ':');
        if (strcmp(colon ? colon + 1 : item->text, identity) == 0)
            return true;
    }
    return false;
}

static void read_flags(struct lsp *lsp, const struct element *attributes)
{
    if (!element_child(attributes, "lsp-flags"))
        return;
    lsp->unknown &= (uint16_t) ~(LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN);
    lsp->overload = has_identity(attributes, "lsp-flags", "lsp-overload-flag");
    lsp->attached = has_identity(attributes, "lsp-flags", "lsp-attached-default-metric-flag");
    lsp->partition_repair = has_identity(attributes, "lsp-flags", "lsp-partitioned-flag");
    if (has_identity(attributes, "lsp-flags", "lsp-l2-system-flag"))
        lsp->is_type = IS_TYPE_L2;
    else if (has_identity(attributes, "lsp-flags", "lsp-l1-system-flag"))
        lsp->is_type = IS_TYPE_L1;
    if (lsp->is_type)
        lsp->unknown &= (uint16_t)~LSP_IS_TYPE_UNKNOWN;
}

static bool read_topology_id(const struct element *entry, uint16_t *topology)
{
    uint32_t id = 0;
    bool valid = element_number(entry, "mt-id", TOPOLOGY_MAX, &id);
    *topology = (uint16_t)id;
    return valid;
}

static bool read_metric(const struct element *entry, uint8_t tlv, uint32_t wide_max, uint32_t *metric)
{
    if (tlv_is_narrow(tlv))
        return element_number(element_child(entry, "default-metric"), "metric", MAX_NARROW_METRIC, metric);
    return element_number(entry, "metric", wide_max, metric);
}

static const struct link_attributes *read_link(struct reader *reader, const struct element *instance)
{
    struct link_attributes link = {0};
    for (CHILDREN(list, instance, NULL)) {
        for (CHILDREN(address, list, NULL)) {
            if (element_is(address, "local-if-ipv4-addr") || element_is(address, "local-if-ipv6-addr"))
                reader_link_address(link.local, address->text);
            if (element_is(address, "remote-if-ipv4-addr") || element_is(address, "remote-if-ipv6-addr"))
                reader_link_address(link.remote, address->text);
        }
    }
    link.has_te_metric = element_number(instance, "te-metric", MAX_LINK_METRIC, &link.te_metric);
    link.has_ids = element_number(instance, "link-local-id", UINT32_MAX, &link.local_id);
    element_number(instance, "remote-local-id", UINT32_MAX, &link.remote_id); /* sic */
    return reader_keep_link(reader, &link);
}

static void read_neighbor(struct reader *reader, const struct element *entry, uint8_t tlv)
{
    struct neighbor neighbor = {.tlv = tlv};
    const struct element *instances = element_child(entry, "instances");
    if (!reader_node(reader, element_text(entry, "neighbor-id"), &neighbor.id, &neighbor.label) ||
        (tlv_is_multi_topology(tlv) && !read_topology_id(entry, &neighbor.topology)) ||
        !element_child(instances, "instance")) {
        reader_not_understood(reader, entry, "neighbour");
        return;
    }
    for (CHILDREN(instance, instances, "instance")) {
        neighbor.line = instance->line;
        neighbor.attributes = read_link(reader, instance);
        if (read_metric(instance, tlv, MAX_LINK_METRIC, &neighbor.metric))
            VEC_PUSH(reader->builder.neighbors, neighbor);
        else
            reader_not_understood(reader, instance, "neighbour");
    }
}

static uint16_t read_bit(const struct element *entry, const char *name, uint16_t if_set, uint16_t if_unknown)
{
    bool set = false;
    if (!element_bool(entry, name, &set))
        return if_unknown;
    return set ? if_set : 0;
}

static void read_prefix_flags(const struct element *entry, struct reach *reach)
{
    reach->prefix_flags = (uint8_t)(read_bit(entry, "readvertisement-flag", PREFIX_FLAG_R, 0) |
                                    read_bit(entry, "node-flag", PREFIX_FLAG_N, 0));
    bool present = element_child(entry, "readvertisement-flag") || element_child(entry, "node-flag");
    /* IPv6 has the external bit in the entry itself, not in the sub-TLV (RFC 7794 2.1). */
    if (reach->prefix.family == FAMILY_IPV6) {
        reach->flags |= read_bit(entry, "external-prefix-flag", REACH_EXTERNAL, 0);
    } else if (element_child(entry, "external-prefix-flag")) {
        reach->prefix_flags |= (uint8_t)read_bit(entry, "external-prefix-flag", PREFIX_FLAG_X, 0);
        present = true;
    }
    if (present)
        reach->flags |= REACH_HAS_PREFIX_FLAGS;
}

static void read_prefix(struct reader *reader, const struct element *entry, uint8_t tlv)
{
    struct reach reach = {.tlv = tlv, .line = entry->line};
    struct reach_attributes attributes = {0};
    unsigned family = tlv == TLV_IPV6_REACH || tlv == TLV_MT_IPV6_REACH ? FAMILY_IPV6 : FAMILY_IPV4;
    uint32_t length = 0;
    if (!address_parse(element_text(entry, "ip-prefix"), &reach.prefix) || reach.prefix.family != family ||
        !element_number(entry, "prefix-len", family_bits(family), &length) ||
        !read_metric(entry, tlv, UINT32_MAX, &reach.metric) ||
        (tlv_is_multi_topology(tlv) && !read_topology_id(entry, &reach.topology)) ||
        !reader_numbers(reader, entry, "tag", &attributes.tags.items, &attributes.tags.count)) {
        reader_not_understood(reader, entry, "prefix");
        return;
    }
    reach.prefix = prefix_shorten(&reach.prefix, length);
    reach.flags = read_bit(entry, "up-down", REACH_DOWN, REACH_DOWN_UNKNOWN);
    if (tlv == TLV_IP_EXTERNAL_REACH)
        reach.flags |= REACH_EXTERNAL;
    if (tlv_is_narrow(tlv))
        reach.flags |= read_bit(entry, "i-e", REACH_EXTERNAL_METRIC, REACH_METRIC_TYPE_UNKNOWN);
    else
        read_prefix_flags(entry, &reach);
    if (attributes.tags.count > 0)
        reach.attributes = arena_copy(&reader->reading->arena, &attributes, 1, sizeof attributes);
    VEC_PUSH(reader->builder.prefixes, reach);
}

static void read_topology(struct reader *reader, const struct element *entry, uint8_t tlv)
{
    (void)tlv;
    struct lsp_topology topology = {0};
    for (CHILDREN(attributes, entry, "attributes")) { /* XML's own have that name too */
        topology.overload |= has_identity(attributes, "flags", "tlv229-overload-flag");
        topology.attached |= has_identity(attributes, "flags", "tlv229-attached-flag");
    }
    if (read_topology_id(entry, &topology.id))
        VEC_PUSH(reader->builder.topologies, topology);
    else
        reader_not_understood(reader, entry, "topology");
}

static void read_srlg(struct reader *reader, const struct element *entry, uint8_t tlv)
{
    (void)tlv;
    struct srlg srlg = {0};
    if (!address_parse(element_text(entry, "link-local-id"), &srlg.local))
        element_number(entry, "link-local-id", UINT32_MAX, &srlg.local_id);
    if (!address_parse(element_text(entry, "link-remote-id"), &srlg.remote))
        element_number(entry, "link-remote-id", UINT32_MAX, &srlg.remote_id);
    if (reader_node(reader, element_text(entry, "neighbor-id"), &srlg.neighbor, &srlg.label) &&
        reader_numbers(reader, element_child(entry, "srlgs"), "srlg", &srlg.groups.items, &srlg.groups.count))
        VEC_PUSH(reader->builder.srlgs, srlg);
    else
        reader_not_understood(reader, entry, "shared risk group");
}

static const struct container {
    const char *name;
    uint8_t tlv;
    void (*read)(struct reader *reader, const struct element *entry, uint8_t tlv);
} containers[] = {
    {"is-neighbor", TLV_IS_NEIGHBORS, read_neighbor},
    {"extended-is-neighbor", TLV_EXTENDED_IS_REACH, read_neighbor},
    {"mt-is-neighbor", TLV_MT_IS_REACH, read_neighbor},
    {"ipv4-internal-reachability", TLV_IP_INTERNAL_REACH, read_prefix},
    {"ipv4-external-reachability", TLV_IP_EXTERNAL_REACH, read_prefix},
    {"extended-ipv4-reachability", TLV_EXTENDED_IP_REACH, read_prefix},
    {"mt-extended-ipv4-reachability", TLV_MT_IP_REACH, read_prefix},
    {"ipv6-reachability", TLV_IPV6_REACH, read_prefix},
    {"mt-ipv6-reachability", TLV_MT_IPV6_REACH, read_prefix},
    {"mt-entries", TLV_MULTI_TOPOLOGY, read_topology},
    {"links-srlgs", 0, read_srlg},
};

static bool is_container(const struct element *element)
{
    for (size_t i = 0; i < LENGTH(containers); i++) {
        if (element_is(element, containers[i].name))
            return true;
    }
    return false;
}

static void read_container(struct reader *reader, const struct element *lsp,
                           const struct container *container)
{
    for (CHILDREN(list, lsp, container->name)) {
        reader->has_detail = true;
        for (CHILDREN(entry, list, NULL)) {
            if (!element_is(entry, "attributes")) /* of the XML element */
                container->read(reader, entry, container->tlv);
        }
    }
}

static uint8_t protocol_of(const struct element *element)
{
    uint32_t nlpid = 0;
    element_to_number(element, UINT8_MAX, &nlpid);
    return (uint8_t)((nlpid == NLPID_IPV4 ? PROTOCOL_IPV4 : 0) | (nlpid == NLPID_IPV6 ? PROTOCOL_IPV6 : 0) |
                     (nlpid == NLPID_CLNP ? PROTOCOL_CLNP : 0));
}

static void read_member(struct reader *reader, const struct element *member)
{
    if (element_is(member, "ipv4-addresses") || element_is(member, "ipv6-addresses")) {
        reader_add_address(reader, member);
    } else if (element_is(member, "ipv4-te-routerid") || element_is(member, "ipv6-te-routerid")) {
        reader_set_router_id(reader, member);
    } else if (element_is(member, "area-addresses")) {
        reader_add_area(reader, member);
    } else if (element_is(member, "protocol-supported")) {
        reader->builder.lsp.protocols |= protocol_of(member);
        reader->has_detail = true;
    } else if (!is_container(member) &&
               (element_child(member, "prefixes") || element_child(member, "neighbor"))) {
        reader_not_understood(reader, member, "list of neighbours or prefixes");
    }
}

static void read_lsp(void *context, const struct element *entry)
{
    struct reader *reader = context;
    struct lsp *lsp = &reader->builder.lsp;
    uint32_t lifetime = NONE;
    element_number(entry, "remaining-lifetime", UINT16_MAX, &lifetime);
    if (reader_add_pdu(reader, entry, element_child(entry, "raw-data"), lifetime) ||
        !reader_begin_lsp(reader, entry, element_text(entry, "lsp-id")))
        return;
    reader_set_version(reader, element_child(entry, "sequence"), element_child(entry, "checksum"),
                       element_child(entry, "remaining-lifetime"));
    reader_set_hostname(reader, element_text(entry, "dynamic-hostname"));
    for (CHILDREN(attributes, entry, "attributes"))
        read_flags(lsp, attributes);
    for (CHILDREN(member, entry, NULL))
        read_member(reader, member);
    for (size_t i = 0; i < LENGTH(containers); i++)
        read_container(reader, entry, &containers[i]);
    if (reader_is_first_fragment(reader) && reader->builder.areas.count == 0)
        lsp->unknown |= LSP_AREAS_UNKNOWN;
    bool decoded = true;
    if (element_bool(entry, "decoded-completed", &decoded) && !decoded && !lsp->purged)
        reader_incomplete(reader, entry, "the router did not decode all of this LSP");
    reader_end_lsp(reader);
}

static void read_hostname(void *context, const struct element *entry)
{
    reader_add_name(context, entry, element_text(entry, "system-id"), element_text(entry, "hostname"));
}

static void close_level(void *context, const struct element *levels)
{
    reader_close_level(context, element_child(levels, "level"));
}

static void close_instance(void *context, const struct element *protocol)
{
    reader_close_instance(context, element_text(protocol, "name"));
}

static const struct walk_rule rules[] = {
    {RULE_RECORD, {"lsp", "levels"}, read_lsp},
    {RULE_RECORD, {"hostname", "hostnames"}, read_hostname},
    {RULE_LABEL, {"level", "levels"}, NULL},
    {RULE_SCOPE, {"levels"}, close_level},
    {RULE_LABEL, {"name", "control-plane-protocol"}, NULL},
    {RULE_SCOPE, {"control-plane-protocol"}, close_instance},
};

const struct format ietf_yang_format = {
    "ietf-yang", "a get of all of /ietf-routing:routing/control-plane-protocols", rules, LENGTH(rules)};
