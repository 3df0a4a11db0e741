/* The LSP model as bytes. */
#include "wire/encode.h"

#include "wire/bits.h"
#include "wire/checksum.h"
#include "wire/packer.h"

#define MAX_AGE 1200

/* Fills TLVs with entries, and starts another when the type or the head differs, or there is no room. */
struct packer {
    struct out *out;
    struct piece value;
    size_t head_size; /* of what each TLV has before its entries */
    uint8_t type;
    bool open;
};

static void finish_tlv(struct packer *packer)
{
    if (packer->open) {
        out_char(packer->out, (char)packer->type);
        out_char(packer->out, (char)packer->value.size);
        out_bytes(packer->out, packer->value.data, packer->value.size);
    }
    packer->open = false;
}

static void pack_after(struct packer *packer, uint8_t type, const struct piece *head, struct bytes entry)
{
    if (!packer->open || packer->type != type || packer->head_size != head->size ||
        memcmp(packer->value.data, head->data, head->size) != 0 ||
        packer->value.size + entry.size > TLV_MAX_LENGTH) {
        finish_tlv(packer);
        *packer = (struct packer){packer->out, *head, head->size, type, true};
    }
    put_bytes(&packer->value, entry);
}

static void pack(struct packer *packer, uint8_t type, struct bytes entry)
{
    static const struct piece no_head;
    pack_after(packer, type, &no_head, entry);
}

static void pack_number(struct packer *packer, uint8_t type, uint64_t number, size_t size)
{
    struct piece entry = {0};
    put_number(&entry, number, size);
    pack(packer, type, piece_bytes(&entry));
}

static void pack_address(struct packer *packer, uint8_t ipv4_type, uint8_t ipv6_type,
                         const struct prefix *address)
{
    if (address->family != FAMILY_NONE)
        pack(packer, address->family == FAMILY_IPV4 ? ipv4_type : ipv6_type,
             (struct bytes){address->bytes, family_bits(address->family) / 8});
}

/* Undoes text_printable. A name that was sent with \xNN in it comes back the same either way. */
static struct piece hostname_bytes(const char *name)
{
    struct piece bytes = {0};
    while (*name) {
        bool escape =
            name[0] == '\\' && name[1] == 'x' && text_hex_digit(name[2]) >= 0 && text_hex_digit(name[3]) >= 0;
        int byte = escape ? text_hex_digit(name[2]) * 16 + text_hex_digit(name[3]) : (uint8_t)name[0];
        escape = escape && (byte < ' ' || byte > '~');
        put_number(&bytes, (uint8_t)(escape ? byte : name[0]), 1);
        name += escape ? 4 : 1;
    }
    return bytes;
}

static void pack_system(struct packer *packer, const struct lsp *lsp)
{
    FOR_EACH (const struct area_address, area, lsp->areas) {
        struct piece entry = {0};
        put_number(&entry, area->length, 1);
        put_bytes(&entry, (struct bytes){area->bytes, area->length});
        pack(packer, TLV_AREA_ADDRESSES, piece_bytes(&entry));
    }
    if (lsp->protocols & PROTOCOL_IPV4)
        pack_number(packer, TLV_PROTOCOLS, NLPID_IPV4, 1);
    if (lsp->protocols & PROTOCOL_IPV6)
        pack_number(packer, TLV_PROTOCOLS, NLPID_IPV6, 1);
    if (lsp->protocols & PROTOCOL_CLNP)
        pack_number(packer, TLV_PROTOCOLS, NLPID_CLNP, 1);
    FOR_EACH (const struct lsp_topology, topology, lsp->topologies) {
        unsigned bits = (topology->overload ? TOPOLOGY_BIT_OVERLOAD : 0U) |
                        (topology->attached ? TOPOLOGY_BIT_ATTACHED : 0U);
        pack_number(packer, TLV_MULTI_TOPOLOGY, bits | topology->id, 2);
    }
    if (lsp->purgers.count > 0) {
        size_t count = MIN(lsp->purgers.count, 2);
        pack_number(packer, TLV_PURGE_ORIGINATOR, count, 1);
        for (size_t i = 0; i < count; i++)
            pack_number(packer, TLV_PURGE_ORIGINATOR, lsp->purgers.items[i], SYSTEM_ID_SIZE);
    }
    if (lsp->hostname && *lsp->hostname) {
        struct piece name = hostname_bytes(lsp->hostname);
        pack(packer, TLV_HOSTNAME, piece_bytes(&name));
    }
    for (size_t i = 0; i < LENGTH(lsp->router_id); i++)
        pack_address(packer, TLV_TE_ROUTER_ID, TLV_IPV6_TE_ROUTER_ID, &lsp->router_id[i]);
    FOR_EACH (const struct prefix, address, lsp->addresses)
        pack_address(packer, TLV_IP_ADDRESSES, TLV_IPV6_ADDRESSES, address);
}

static struct piece entry_head(uint8_t tlv, uint16_t topology)
{
    struct piece head = {0};
    if (tlv_is_multi_topology(tlv))
        put_number(&head, topology, 2);
    else if (tlv == TLV_IS_NEIGHBORS)
        put_number(&head, 0, 1); /* the virtual flag */
    return head;
}

static void put_narrow_metrics(struct piece *entry, uint32_t metric, unsigned bits)
{
    put_number(entry, MIN(metric, MAX_NARROW_METRIC) | bits, 1);
    for (int other = 0; other < 3; other++)
        put_number(entry, NARROW_UNSUPPORTED, 1);
}

static void put_counted(struct piece *entry, const struct piece *sub_tlvs)
{
    put_number(entry, sub_tlvs->size, 1);
    put_bytes(entry, piece_bytes(sub_tlvs));
}

static void pack_neighbor(struct packer *packer, const struct neighbor *neighbor)
{
    struct piece head = entry_head(neighbor->tlv, neighbor->topology);
    struct piece entry = {0};
    if (tlv_is_narrow(neighbor->tlv)) {
        put_narrow_metrics(&entry, neighbor->metric, 0);
        put_number(&entry, neighbor->id, NODE_ID_SIZE);
    } else {
        put_number(&entry, neighbor->id, NODE_ID_SIZE);
        put_number(&entry, MIN(neighbor->metric, MAX_LINK_METRIC), 3);
        struct piece sub_tlvs =
            link_sub_tlv_bytes(neighbor->attributes, TLV_MAX_LENGTH - head.size - entry.size - 1);
        put_counted(&entry, &sub_tlvs);
    }
    pack_after(packer, neighbor->tlv, &head, piece_bytes(&entry));
}

static void put_narrow_prefix(struct piece *entry, const struct reach *reach)
{
    put_narrow_metrics(entry, reach->metric,
                       (reach->flags & REACH_DOWN ? NARROW_DOWN : 0U) |
                           (reach->flags & REACH_EXTERNAL_METRIC ? NARROW_EXTERNAL_METRIC : 0U));
    put_bytes(entry, (struct bytes){reach->prefix.bytes, 4});
    uint32_t mask = (uint32_t)(UINT64_MAX << (32 - MIN(reach->prefix.length, 32)));
    /* The model does not say where an invalid mask has its holes, but the entry must stay invalid. */
    put_number(entry, reach->flags & REACH_INVALID ? (mask & ~2U) | 1 : mask, 4);
}

static void put_wide_prefix(struct piece *entry, const struct reach *reach, size_t room)
{
    bool ipv6 = reach->prefix.family == FAMILY_IPV6;
    size_t fixed = 4 + 1 + ipv6 + (reach->prefix.length + 7U) / 8 + 1;
    struct piece sub_tlvs = reach_sub_tlv_bytes(reach, room - fixed);
    unsigned bits = reach->flags & REACH_DOWN ? WIDE_DOWN : 0;
    if (sub_tlvs.size > 0)
        bits |= ipv6 ? WIDE_IPV6_SUB_TLVS : WIDE_IPV4_SUB_TLVS;
    if (ipv6 && reach->flags & REACH_EXTERNAL)
        bits |= WIDE_IPV6_EXTERNAL;
    put_number(entry, reach->metric, 4);
    if (ipv6)
        put_number(entry, bits << 8 | reach->prefix.length, 2);
    else
        put_number(entry, bits | reach->prefix.length, 1);
    put_prefix(entry, &reach->prefix);
    if (sub_tlvs.size > 0)
        put_counted(entry, &sub_tlvs);
}

static void pack_reach(struct packer *packer, const struct reach *reach)
{
    struct piece head = entry_head(reach->tlv, reach->topology);
    struct piece entry = {0};
    if (tlv_is_narrow(reach->tlv))
        put_narrow_prefix(&entry, reach);
    else
        put_wide_prefix(&entry, reach, TLV_MAX_LENGTH - head.size);
    pack_after(packer, reach->tlv, &head, piece_bytes(&entry));
}

static void pack_srlg(struct packer *packer, const struct srlg *srlg)
{
    uint8_t type = srlg->local.family == FAMILY_IPV6 ? TLV_IPV6_SRLG : TLV_SRLG;
    struct piece head = {0};
    put_number(&head, srlg->neighbor, NODE_ID_SIZE);
    if (srlg->local.family == FAMILY_IPV6) {
        put_number(&head, srlg->remote.family == FAMILY_IPV6 ? SRLG_NEIGHBOR_ADDRESS : 0, 1);
        put_bytes(&head, (struct bytes){srlg->local.bytes, 16});
        put_bytes(&head, (struct bytes){srlg->remote.bytes, srlg->remote.family == FAMILY_IPV6 ? 16 : 0});
    } else if (srlg->local.family == FAMILY_IPV4) {
        put_number(&head, SRLG_NUMBERED, 1);
        put_bytes(&head, (struct bytes){srlg->local.bytes, 4});
        put_bytes(&head, (struct bytes){srlg->remote.bytes, 4});
    } else {
        put_number(&head, 0, 1);
        put_number(&head, (uint64_t)srlg->local_id << 32 | srlg->remote_id, 8);
    }
    finish_tlv(packer);
    pack_after(packer, type, &head, (struct bytes){0});
    FOR_EACH (const uint32_t, group, srlg->groups) {
        struct piece entry = {0};
        put_number(&entry, *group, 4);
        pack_after(packer, type, &head, piece_bytes(&entry));
    }
}

/* The instance identifier goes first (RFC 8202 3.1), and the rest last. */
static void copy_others(const struct lsp *lsp, bool first, struct out *out)
{
    struct cursor tlvs = cursor_over(lsp->other_tlvs);
    for (struct tlv tlv; tlv_next(&tlvs, &tlv) && !tlv.cut;) {
        if (tlv.type != TLV_AUTHENTICATION && tlv.type != TLV_OLD_AUTHENTICATION &&
            (tlv.type == TLV_INSTANCE_ID) == first)
            out_bytes(out, tlv.whole.data, tlv.whole.size);
    }
}

void lsp_encode_tlvs(const struct lsp *lsp, struct out *out)
{
    struct packer packer = {.out = out};
    copy_others(lsp, true, out);
    pack_system(&packer, lsp);
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        pack_neighbor(&packer, neighbor);
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        pack_reach(&packer, reach);
    FOR_EACH (const struct srlg, srlg, lsp->srlgs)
        pack_srlg(&packer, srlg);
    finish_tlv(&packer);
    copy_others(lsp, false, out);
}

/* ISO 10589 9.8 and 9.9. */
static struct piece lsp_header(const struct lsp *lsp, size_t size, uint16_t checksum)
{
    const uint8_t common[] = {
        NLPID_ISIS, LSP_HEADER_SIZE, 1, 0, lsp->level == 1 ? PDU_L1_LSP : PDU_L2_LSP, 1, 0, 0};
    unsigned is_type = lsp->is_type      ? lsp->is_type & LSP_BITS_IS_TYPE
                       : lsp->level == 1 ? IS_TYPE_L1
                                         : IS_TYPE_L2;
    struct piece header = {0};
    put_bytes(&header, (struct bytes){common, sizeof common});
    put_number(&header, size, 2);
    put_number(&header, lsp->purged ? 0 : lsp->lifetime ? lsp->lifetime : MAX_AGE, 2);
    put_number(&header, lsp->id, LSP_ID_SIZE);
    put_number(&header, MAX(lsp->sequence, 1), 4);
    put_number(&header, checksum, 2);
    put_number(&header,
               (lsp->partition_repair ? LSP_BIT_PARTITION_REPAIR : 0U) |
                   (lsp->attached ? LSP_BIT_ATTACHED : 0U) | (lsp->overload ? LSP_BIT_OVERLOAD : 0U) |
                   is_type,
               1);
    return header;
}

bool lsp_encode(const struct lsp *lsp, struct out *out)
{
    struct out pdu = out_to_memory();
    out_spaces(&pdu, LSP_HEADER_SIZE);
    lsp_encode_tlvs(lsp, &pdu);
    bool fits = pdu.size <= LSP_MAX_SIZE;
    if (fits) {
        memcpy(pdu.data, lsp_header(lsp, pdu.size, 0).data, LSP_HEADER_SIZE);
        uint16_t checksum = lsp->purged ? 0 : lsp_checksum((struct bytes){(uint8_t *)pdu.data, pdu.size});
        memcpy(pdu.data, lsp_header(lsp, pdu.size, checksum).data, LSP_HEADER_SIZE);
        out_bytes(out, pdu.data, pdu.size);
    }
    out_free(&pdu);
    return fits;
}
