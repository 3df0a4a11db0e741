/* TLVs in which a router describes itself, and the entries of sequence number PDUs. */
#include "wire/tlv/families.h"

const struct value_name nlpid_names[] = {
    {NLPID_CLNP, "CLNP"}, {NLPID_IPV6, "IPv6"}, {0xC0, "TRILL"}, {0xC1, "SPB"}, {NLPID_IPV4, "IPv4"}, {0},
};

/* RFC 5120 7.5. */
static const struct value_name topology_names[] = {
    {0, "standard"},       {1, "IPv4 management"}, {2, "IPv6"}, {3, "IPv4 multicast"},
    {4, "IPv6 multicast"}, {5, "IPv6 management"}, {0},
};

/* ISO 10589 9.8. */
void decode_areas(struct decoder *d, struct cursor *value)
{
    open_group(d, GROUP_VALUES, "areas");
    while (value->left > 0 && !d->fault.cause) {
        size_t offset = value->offset;
        struct bytes bytes = cursor_bytes(value, cursor_u8(value));
        if (!entry_is_whole(d, value, offset))
            break;
        if (bytes.size == 0 || bytes.size > AREA_ADDRESS_MAX) {
            decode_fault(d, offset, "an area address is not 1 to 20 bytes long");
            break;
        }
        show_bytes(d, NULL, FIELD_AREA, bytes);
        if (d->lsp) {
            struct area_address area = {.length = (uint8_t)bytes.size};
            memcpy(area.bytes, bytes.data, bytes.size);
            VEC_PUSH(d->lsp->areas, area);
        }
    }
    close_group(d, GROUP_VALUES);
}

static void keep_protocol(struct decoder *d, uint8_t nlpid)
{
    if (nlpid == NLPID_IPV4)
        d->lsp->lsp.protocols |= PROTOCOL_IPV4;
    else if (nlpid == NLPID_IPV6)
        d->lsp->lsp.protocols |= PROTOCOL_IPV6;
    else if (nlpid == NLPID_CLNP)
        d->lsp->lsp.protocols |= PROTOCOL_CLNP;
    else
        keep_other(d, (struct bytes){(const uint8_t[]){TLV_PROTOCOLS, 1, nlpid}, 3});
}

/* RFC 1195 5.2. */
void decode_protocols(struct decoder *d, struct cursor *value)
{
    open_group(d, GROUP_VALUES, "nlpids");
    while (value->left > 0) {
        uint8_t nlpid = cursor_u8(value);
        show(d,
             (struct field){
                 .kind = FIELD_BITS, .size = 1, .number = nlpid, .meaning = value_name(nlpid_names, nlpid)});
        if (d->lsp)
            keep_protocol(d, nlpid);
    }
    close_group(d, GROUP_VALUES);
}

/* TLVs 132 (RFC 1195 5.1), 232 (RFC 5308 3) and 233 (RFC 6119 4.5), which is for hellos alone. */
void decode_addresses(struct decoder *d, struct cursor *value)
{
    uint8_t type = d->tlv->type;
    open_group(d, GROUP_VALUES, "addresses");
    while (value->left > 0) {
        struct prefix address = address_read(value, type == TLV_IP_ADDRESSES ? FAMILY_IPV4 : FAMILY_IPV6);
        show_address(d, NULL, &address);
        if (d->lsp && (type == TLV_IP_ADDRESSES || type == TLV_IPV6_ADDRESSES))
            VEC_PUSH(d->lsp->addresses, address);
        if (d->hello)
            VEC_PUSH(d->hello->addresses, address);
    }
    close_group(d, GROUP_VALUES);
}

/* TLVs 134 (RFC 5305 4.3) and 140 (RFC 6119 4.1). */
void decode_router_id(struct decoder *d, struct cursor *value)
{
    struct prefix id = address_read(value, d->tlv->type == TLV_TE_ROUTER_ID ? FAMILY_IPV4 : FAMILY_IPV6);
    show_address(d, "router_id", &id);
    if (!d->lsp)
        return;
    struct prefix *first = &d->lsp->lsp.router_id[family_index(id.family)];
    if (first->family == FAMILY_NONE)
        *first = id;
    else
        keep_other(d, d->tlv->whole);
}

/* RFC 5301 3. */
void decode_hostname(struct decoder *d, struct cursor *value)
{
    struct bytes name = cursor_bytes(value, value->left);
    show_opaque(d, "hostname", FIELD_TEXT, name);
    if (d->lsp && d->lsp->lsp.hostname)
        keep_other(d, d->tlv->whole);
    else if (d->lsp)
        d->lsp->lsp.hostname = text_printable(d->arena, name);
}

uint16_t decode_topology_id(struct decoder *d, struct cursor *value)
{
    uint16_t id = cursor_u16(value) & TOPOLOGY_MAX;
    show_named(d, "topology", id, topology_names);
    return id;
}

void show_topology_id(struct decoder *d, struct cursor *value)
{
    (void)decode_topology_id(d, value);
}

static void decode_topology(struct decoder *d, struct cursor *value)
{
    uint16_t bits = cursor_u16(value);
    struct lsp_topology topology = {bits & TOPOLOGY_MAX, bits & TOPOLOGY_BIT_OVERLOAD,
                                    bits & TOPOLOGY_BIT_ATTACHED};
    bool unknown = d->rebuilt && d->rebuilt->unknown & LSP_TOPOLOGY_FLAGS_UNKNOWN;
    open_group(d, GROUP_ENTRY, NULL);
    show_named(d, "topology", topology.id, topology_names);
    show_flag_unless(d, "overload", topology.overload, unknown && !topology.overload);
    show_flag_unless(d, "attached", topology.attached, unknown && !topology.attached);
    close_group(d, GROUP_ENTRY);
    if (d->lsp)
        VEC_PUSH(d->lsp->topologies, topology);
    if (d->hello)
        VEC_PUSH(d->hello->topologies, topology.id);
}

/* RFC 5120 7.1. */
void decode_topologies(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_topology);
}

/* RFC 6232 3. */
void decode_purge_originator(struct decoder *d, struct cursor *value)
{
    static const char *const keys[] = {"originator", "received_from"};
    size_t count = cursor_u8(value);
    if (count > LENGTH(keys) || count * SYSTEM_ID_SIZE != value->left) {
        decode_fault(d, d->tlv->value.offset, "the number of system IDs does not match the length");
        return;
    }
    bool first = d->lsp && d->lsp->purgers.count == 0;
    for (size_t i = 0; i < count; i++) {
        system_id id = cursor_number(value, SYSTEM_ID_SIZE);
        show_as(d, keys[i], FIELD_SYSTEM_ID, id);
        if (first)
            VEC_PUSH(d->lsp->purgers, id);
    }
}

static void decode_lsp_entry(struct decoder *d, struct cursor *value)
{
    struct lsp_mention mention = {.level = d->level};
    mention.lifetime = cursor_u16(value);
    mention.id = cursor_number(value, LSP_ID_SIZE);
    mention.sequence = cursor_u32(value);
    mention.checksum = cursor_u16(value);
    open_group(d, GROUP_ENTRY, NULL);
    show_as(d, "lsp_id", FIELD_LSP_ID, mention.id);
    show_bits(d, "sequence", mention.sequence, 4);
    show_as(d, "lifetime", FIELD_SECONDS, mention.lifetime);
    show_bits(d, "checksum", mention.checksum, 2);
    close_group(d, GROUP_ENTRY);
    if (d->mention)
        d->mention(d->context, &mention);
}

/* ISO 10589 9.10. */
void decode_lsp_entries(struct decoder *d, struct cursor *value)
{
    decode_entries(d, value, "entries", decode_lsp_entry);
}

/* RFC 6823 3.1, after the flags and the application ID. */
void decode_generic_information(struct decoder *d, struct cursor *value)
{
    if (d->flags & 0x04)
        decode_layout(d, value, LAYOUT(IPV4("ipv4_address")));
    if (d->flags & 0x08)
        decode_layout(d, value, LAYOUT(IPV6("ipv6_address")));
}
