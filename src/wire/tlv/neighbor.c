/* The wide TLVs that name a neighbour, and those that give a link's shared risk groups. */
#include "wire/tlv/families.h"

#define TLV_MT_IS_ATTRIBUTE 223

/* TLVs 23 and 223 have the same layout, but make no link (RFC 5311 4.5). */
static bool makes_link(uint8_t tlv)
{
    return tlv == TLV_IS_NEIGHBORS || tlv == TLV_EXTENDED_IS_REACH || tlv == TLV_MT_IS_REACH;
}

void open_neighbor(struct decoder *d, const struct neighbor *neighbor)
{
    if (d->rebuilt && makes_link(neighbor->tlv) && d->neighbors_seen < d->rebuilt->neighbors.count)
        neighbor = &d->rebuilt->neighbors.items[d->neighbors_seen++];
    open_group(d, GROUP_ENTRY, NULL);
    show_as(d, "neighbor", FIELD_NODE_ID, neighbor->id);
    show_number(d, "metric", neighbor->metric);
    if (neighbor->flags & NEIGHBOR_STYLE_UNKNOWN)
        show_unknown(d, "metric_style");
}

static void decode_neighbor(struct decoder *d, struct cursor *value, uint16_t topology)
{
    size_t offset = value->offset;
    struct neighbor neighbor = {.tlv = d->tlv->type, .topology = topology};
    neighbor.id = cursor_number(value, NODE_ID_SIZE);
    neighbor.metric = cursor_u24(value);
    struct cursor sub_tlvs = cursor_child(value, cursor_u8(value));
    if (!entry_is_whole(d, value, offset))
        return;

    bool keep = d->lsp && makes_link(neighbor.tlv);
    if (keep && sub_tlvs.left > 0) {
        neighbor.attributes = d->link = ARENA_NEW(d->arena, struct link_attributes);
        d->link->sub_tlvs = cursor_rest(&sub_tlvs);
    }
    open_neighbor(d, &neighbor);
    decode_sub_tlvs(d, &sub_tlvs, &link_sub_tlvs);
    close_group(d, GROUP_ENTRY);
    d->link = NULL;
    if (keep)
        VEC_PUSH(d->lsp->neighbors, neighbor);
}

/* RFC 5305 3 and RFC 5120 7.2. */
void decode_wide_neighbors(struct decoder *d, struct cursor *value)
{
    bool has_topology = d->tlv->type == TLV_MT_IS_REACH || d->tlv->type == TLV_MT_IS_ATTRIBUTE;
    uint16_t topology = has_topology ? decode_topology_id(d, value) : 0;
    open_group(d, GROUP_ENTRIES, "entries");
    while (value->left > 0 && !d->fault.cause)
        decode_neighbor(d, value, topology);
    close_group(d, GROUP_ENTRIES);
}

static void decode_bundle_members(struct decoder *d, struct cursor *value)
{
    size_t offset = value->offset;
    struct cursor descriptor = cursor_child(value, cursor_u8(value));
    struct cursor members = cursor_child(&descriptor, cursor_u8(&descriptor) * (size_t)4);
    if (!entry_is_whole(d, &members, offset))
        return;
    open_group(d, GROUP_ENTRY, NULL);
    decode_layout(d, &members, LAYOUT(VALUES("members", FIELD_NUMBER, 4)));
    decode_sub_tlvs(d, &descriptor, &link_sub_tlvs);
    close_group(d, GROUP_ENTRY);
}

/* RFC 8668 3. With the P flag, one sub-TLV says which of several parallel adjacencies is the parent. */
void decode_bundle(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {{0x80, "parallel"}, {0}};
    decode_layout(d, value, LAYOUT(NODE_ID("neighbor"), FLAGS(1, names)));
    if (d->flags & 0x80) {
        struct cursor ahead = *value;
        struct tlv parent;
        if (!tlv_next(&ahead, &parent) || parent.cut) {
            decode_fault(d, value->offset, "the sub-TLVs run past the end");
            return;
        }
        struct cursor sub_tlv = cursor_child(value, parent.whole.size);
        decode_sub_tlvs(d, &sub_tlv, &link_id_sub_tlvs);
    }
    decode_entries(d, value, "entries", decode_bundle_members);
}

static void finish_srlg(struct decoder *d, struct cursor *value, struct srlg *srlg)
{
    show_as(d, "neighbor", FIELD_NODE_ID, srlg->neighbor);
    if (srlg->local.family != FAMILY_NONE) {
        show_address(d, "local_address", &srlg->local);
    } else if (d->rebuilt && srlg->local_id == 0) {
        show_unknown(d, "local_address");
    } else {
        show_number(d, "local_id", srlg->local_id);
        show_number(d, "remote_id", srlg->remote_id);
    }
    if (srlg->remote.family != FAMILY_NONE)
        show_address(d, "remote_address", &srlg->remote);

    uint32_t groups[TLV_MAX_LENGTH / 4];
    size_t count = 0;
    open_group(d, GROUP_VALUES, "srlgs");
    for (; value->left > 0; count++) {
        groups[count] = cursor_u32(value);
        show_number(d, NULL, groups[count]);
    }
    close_group(d, GROUP_VALUES);
    if (d->lsp) {
        srlg->groups.items = arena_copy(d->arena, groups, count, sizeof *groups);
        srlg->groups.count = count;
        VEC_PUSH(d->lsp->srlgs, *srlg);
    }
}

/* RFC 5307 1.4. */
void decode_srlg(struct decoder *d, struct cursor *value)
{
    struct srlg srlg = {.neighbor = cursor_number(value, NODE_ID_SIZE)};
    if (cursor_u8(value) & SRLG_NUMBERED) {
        srlg.local = address_read(value, FAMILY_IPV4);
        srlg.remote = address_read(value, FAMILY_IPV4);
    } else {
        srlg.local_id = cursor_u32(value);
        srlg.remote_id = cursor_u32(value);
    }
    finish_srlg(d, value, &srlg);
}

/* RFC 6119 4.4. */
void decode_ipv6_srlg(struct decoder *d, struct cursor *value)
{
    struct srlg srlg = {.neighbor = cursor_number(value, NODE_ID_SIZE)};
    uint8_t flags = cursor_u8(value);
    srlg.local = address_read(value, FAMILY_IPV6);
    if (flags & SRLG_NEIGHBOR_ADDRESS)
        srlg.remote = address_read(value, FAMILY_IPV6);
    if (!value->overrun)
        finish_srlg(d, value, &srlg);
}
