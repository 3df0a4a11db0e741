/* The sub-TLVs that describe a link. The model takes the first of each kind. */
#include "wire/tlv/families.h"

/* NULL within application-specific attributes, whose values are not the link's own. */
static struct link_attributes *own_link(const struct decoder *d)
{
    return d->depth == 2 ? d->link : NULL;
}

static void decode_link_ids(struct decoder *d, struct cursor *value)
{
    uint32_t local = cursor_u32(value);
    uint32_t remote = cursor_u32(value);
    show_number(d, "local_id", local);
    show_number(d, "remote_id", remote);
    struct link_attributes *link = own_link(d);
    if (link && !link->has_ids) {
        link->has_ids = true;
        link->local_id = local;
        link->remote_id = remote;
    }
}

static void decode_link_address(struct decoder *d, struct cursor *value, struct prefix *by_family)
{
    struct prefix address = address_read(value, value->left == 4 ? FAMILY_IPV4 : FAMILY_IPV6);
    show_address(d, "address", &address);
    if (by_family && by_family[family_index(address.family)].family == FAMILY_NONE)
        by_family[family_index(address.family)] = address;
}

static void decode_local_address(struct decoder *d, struct cursor *value)
{
    decode_link_address(d, value, own_link(d) ? d->link->local : NULL);
}

static void decode_remote_address(struct decoder *d, struct cursor *value)
{
    decode_link_address(d, value, own_link(d) ? d->link->remote : NULL);
}

static void decode_te_metric(struct decoder *d, struct cursor *value)
{
    uint32_t metric = cursor_u24(value);
    show_number(d, "metric", metric);
    struct link_attributes *link = own_link(d);
    if (link && !link->has_te_metric) {
        link->has_te_metric = true;
        link->te_metric = metric;
    }
}

static const struct tlv_spec link_ids =
    SPEC("Link Local/Remote Identifiers", "RFC 5307", 0, EXACTLY(8), CALL(decode_link_ids));
static const struct tlv_spec ipv4_interface =
    SPEC("IPv4 Interface Address", "RFC 5305", SINGLE, EXACTLY(4), CALL(decode_local_address));
static const struct tlv_spec ipv4_neighbor =
    SPEC("IPv4 Neighbor Address", "RFC 5305", SINGLE, EXACTLY(4), CALL(decode_remote_address));
static const struct tlv_spec ipv6_interface =
    SPEC("IPv6 Interface Address", "RFC 6119", SINGLE, EXACTLY(16), CALL(decode_local_address));
static const struct tlv_spec ipv6_neighbor =
    SPEC("IPv6 Neighbor Address", "RFC 6119", SINGLE, EXACTLY(16), CALL(decode_remote_address));
static const struct tlv_spec te_metric =
    SPEC("TE Default Metric", "RFC 5305", SINGLE, EXACTLY(3), CALL(decode_te_metric));

const struct tlv_table link_sub_tlvs = {
    "neighbor",
    "in TLVs 22, 23, 25, 141, 222 and 223",
    {
        [4] = &link_ids,
        [6] = &ipv4_interface,
        [8] = &ipv4_neighbor,
        [12] = &ipv6_interface,
        [13] = &ipv6_neighbor,
        [18] = &te_metric,
    },
};

const struct tlv_table reverse_metric_sub_tlvs = {"reverse-metric", "in TLV 16", {[18] = &te_metric}};
