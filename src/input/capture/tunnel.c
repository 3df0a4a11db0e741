/* IP, and the tunnels and mirrors that carry frames or OSI packets over it. */
#include "input/capture/fragments.h"
#include "input/capture/layers.h"

#define IPV4_HEADER_SIZE 20
#define IPV4_MORE_FRAGMENTS 0x2000
#define IPV4_OFFSET_MASK 0x1FFF
#define IPV6_HOP_BY_HOP 0
#define IPV6_ROUTING 43
#define IPV6_FRAGMENT 44
#define IPV6_DESTINATION_OPTIONS 60
#define MPLS_BOTTOM_OF_STACK 0x100

enum gre_flag {
    GRE_CHECKSUM = 0x8000,
    GRE_ROUTING = 0x4000,
    GRE_KEY = 0x2000,
    GRE_SEQUENCE = 0x1000,
    GRE_VERSION = 0x0007,
};

static enum layer protocol_layer(uint8_t protocol)
{
    switch (protocol) {
    case 4:
    case 41:
        return LAYER_NETWORK;
    case 17:
        return LAYER_UDP;
    case 47:
        return LAYER_GRE;
    case 80:  /* OSI over IP (RFC 1070) */
    case 124: /* IS-IS over IPv4 */
        return LAYER_OSI;
    case 97:
        return LAYER_ETHERIP;
    case 137: /* RFC 4023 */
        return LAYER_MPLS;
    case 143: /* RFC 8986 10.1 */
        return LAYER_ETHERNET;
    default:
        return LAYER_OTHER;
    }
}

/* Reads the source and destination. Returns what tells this direction from the other. */
static uint64_t read_addresses(struct unwrapping *frame, size_t size)
{
    uint64_t source = hash_bytes(0, cursor_bytes(&frame->cursor, size));
    uint64_t destination = hash_bytes(0, cursor_bytes(&frame->cursor, size));
    enter_circuit(frame, source + destination);
    frame->mac = 0;
    return source;
}

static enum layer reassemble(struct unwrapping *frame, struct fragment *fragment)
{
    if (fragment->layer == LAYER_OTHER || frame->cursor.overrun || (fragment->offset == 0 && !fragment->more))
        return fragment->layer;
    if (!frame->fragments)
        return fragment->offset == 0 ? fragment->layer : LAYER_OTHER;
    fragment->datagram = hash_mix(fragment->datagram, frame->circuit);
    fragment->bytes = cursor_rest(&frame->cursor);
    fragment->time = frame->time;
    struct bytes whole = fragments_add(frame->fragments, fragment);
    frame->cursor = cursor_over(whole);
    return whole.size > 0 ? fragment->layer : LAYER_OTHER;
}

static enum layer unwrap_ipv4(struct unwrapping *frame)
{
    struct cursor *cursor = &frame->cursor;
    size_t header_size = (size_t)(cursor_u8(cursor) & 0x0F) * 4;
    cursor_skip(cursor, 1);
    size_t total_size = cursor_u16(cursor);
    uint16_t identification = cursor_u16(cursor);
    uint16_t place = cursor_u16(cursor);
    cursor_skip(cursor, 1);
    struct fragment fragment = {.layer = protocol_layer(cursor_u8(cursor)),
                                .offset = (size_t)(place & IPV4_OFFSET_MASK) * 8,
                                .more = place & IPV4_MORE_FRAGMENTS};
    if (fragment.layer == LAYER_OTHER || header_size < IPV4_HEADER_SIZE)
        return LAYER_OTHER;
    cursor_skip(cursor, 2);
    fragment.datagram = hash_mix(read_addresses(frame, 4), identification);
    cursor_skip(cursor, header_size - IPV4_HEADER_SIZE);
    if (total_size >= header_size) { /* segmentation offload leaves it 0 */
        fragment.snapped = cursor->left < total_size - header_size;
        keep_at_most(frame, total_size - header_size);
    }
    return reassemble(frame, &fragment);
}

static enum layer unwrap_ipv6(struct unwrapping *frame)
{
    struct cursor *cursor = &frame->cursor;
    cursor_skip(cursor, 4);
    size_t payload_size = cursor_u16(cursor);
    uint8_t next = cursor_u8(cursor);
    cursor_skip(cursor, 1);
    struct fragment fragment = {.datagram = read_addresses(frame, 16)};
    fragment.snapped = cursor->left < payload_size;
    if (payload_size > 0)
        keep_at_most(frame, payload_size);
    while (!cursor->overrun &&
           (next == IPV6_HOP_BY_HOP || next == IPV6_ROUTING || next == IPV6_DESTINATION_OPTIONS)) {
        next = cursor_u8(cursor);
        cursor_skip(cursor, (size_t)cursor_u8(cursor) * 8 + 6);
    }
    if (next == IPV6_FRAGMENT) { /* RFC 8200 4.5 */
        next = cursor_u8(cursor);
        cursor_skip(cursor, 1);
        uint16_t place = cursor_u16(cursor);
        fragment.offset = place & ~7U;
        fragment.more = place & 1;
        fragment.datagram = hash_mix(fragment.datagram, cursor_u32(cursor));
    }
    fragment.layer = protocol_layer(next);
    return reassemble(frame, &fragment);
}

enum layer unwrap_network(struct unwrapping *frame)
{
    switch (peek_number(frame, 1) >> 4) {
    case 4:
        return unwrap_ipv4(frame);
    case 6:
        return unwrap_ipv6(frame);
    default:
        return LAYER_OSI;
    }
}

/* Nothing says what a pseudowire carries, but IS-IS frames begin in few ways. */
static enum layer pseudowire_layer(const struct unwrapping *frame)
{
    uint64_t start = peek_number(frame, 4);
    uint64_t first_three = start >> 8;
    if (first_three == 0x0180C2 || first_three == 0x09002B || first_three == 0x01005E)
        return LAYER_ETHERNET;
    if (first_three == 0x002383 || start == 0xFF030023 || (start & 0x7FFFFFFF) == 0x0F00FEFE)
        return LAYER_PPP;
    return LAYER_OTHER;
}

enum layer unwrap_mpls(struct unwrapping *frame)
{
    uint32_t entry = cursor_u32(&frame->cursor);
    if (!(entry & MPLS_BOTTOM_OF_STACK))
        return LAYER_MPLS;
    uint64_t version = peek_number(frame, 1) >> 4;
    if (version == 4 || version == 6)
        return LAYER_NETWORK;
    enter_circuit(frame, entry >> 12);
    if (version == 0 && pseudowire_layer(frame) == LAYER_OTHER)
        cursor_skip(&frame->cursor, 4); /* the control word (RFC 4385 3) */
    return pseudowire_layer(frame) == LAYER_PPP ? LAYER_PPP : LAYER_ETHERNET;
}

/* Types II and III (draft-foschiano-erspan). One session can mirror several VLANs, with their tags off. */
static enum layer unwrap_erspan(struct unwrapping *frame, bool type_3)
{
    enum {
        VLAN_AND_SESSION = 0x0FFF03FF,
        FRAME_TYPE = 0x7C00,
        HAS_SUBHEADER = 0x0001
    };
    enter_circuit(frame, cursor_u32(&frame->cursor) & VLAN_AND_SESSION);
    cursor_skip(&frame->cursor, 4); /* the port index, or a timestamp */
    if (!type_3)
        return LAYER_ETHERNET;
    uint32_t flags = cursor_u32(&frame->cursor);
    if (flags & HAS_SUBHEADER)
        cursor_skip(&frame->cursor, 8);
    return flags & FRAME_TYPE ? LAYER_NETWORK : LAYER_ETHERNET;
}

/* RFC 2784 and RFC 2890. */
enum layer unwrap_gre(struct unwrapping *frame)
{
    uint16_t flags = cursor_u16(&frame->cursor);
    uint16_t type = cursor_u16(&frame->cursor);
    if (flags & (GRE_ROUTING | GRE_VERSION))
        return LAYER_OTHER;
    if (flags & GRE_CHECKSUM)
        cursor_skip(&frame->cursor, 4);
    if (flags & GRE_KEY)
        enter_circuit(frame, cursor_u32(&frame->cursor));
    if (flags & GRE_SEQUENCE)
        cursor_skip(&frame->cursor, 4);
    if (type == 0x88BE) /* ERSPAN type I has no sequence number and no header of its own */
        return flags & GRE_SEQUENCE ? unwrap_erspan(frame, false) : LAYER_ETHERNET;
    if (type == 0x22EB)
        return unwrap_erspan(frame, true);
    return type == 0x00FE ? LAYER_PADDED_OSI : ethertype_layer(type);
}

/* RFC 7348 5. */
static enum layer unwrap_vxlan(struct unwrapping *frame)
{
    cursor_skip(&frame->cursor, 4);
    enter_circuit(frame, cursor_u32(&frame->cursor) >> 8);
    return LAYER_ETHERNET;
}

/* RFC 8926 3.4. */
static enum layer unwrap_geneve(struct unwrapping *frame)
{
    size_t options_size = (size_t)(cursor_u16(&frame->cursor) >> 8 & 0x3F) * 4;
    uint16_t type = cursor_u16(&frame->cursor);
    enter_circuit(frame, cursor_u32(&frame->cursor) >> 8);
    cursor_skip(&frame->cursor, options_size);
    return ethertype_layer(type);
}

/* What MikroTik's sniffer streams. */
static enum layer unwrap_tzsp(struct unwrapping *frame)
{
    enum {
        ENCAPSULATION_ETHERNET = 1,
        TAG_PADDING = 0,
        TAG_END = 1
    };
    if ((uint16_t)cursor_u32(&frame->cursor) != ENCAPSULATION_ETHERNET)
        return LAYER_OTHER;
    for (uint8_t tag; (tag = cursor_u8(&frame->cursor)) != TAG_END && !frame->cursor.overrun;) {
        if (tag != TAG_PADDING)
            cursor_skip(&frame->cursor, cursor_u8(&frame->cursor));
    }
    return LAYER_ETHERNET;
}

enum layer unwrap_udp(struct unwrapping *frame)
{
    cursor_skip(&frame->cursor, 2);
    uint16_t port = cursor_u16(&frame->cursor);
    cursor_skip(&frame->cursor, 4);
    switch (port) {
    case 4754: /* RFC 8086 */
        return LAYER_GRE;
    case 4789:
    case 8472: /* Linux's default */
        return unwrap_vxlan(frame);
    case 6081:
        return unwrap_geneve(frame);
    case 6635: /* RFC 7510 */
        return LAYER_MPLS;
    case 37008:
        return unwrap_tzsp(frame);
    default:
        return LAYER_OTHER;
    }
}
