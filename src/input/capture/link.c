/* Link-layer headers, and the loop that takes headers off. */
#include "base/ids.h"
#include "input/capture/layers.h"
#include "wire/codepoints.h"

#define NLPID_SNAP 0x80
#define NLPID_CLNP 0x81
#define NLPID_IPV6 0x8E
#define NLPID_IPV4 0xCC
#define UNNUMBERED_INFORMATION 0x03
#define LLC_OSI 0xFEFE03
#define LLC_SNAP 0xAAAA03
#define ETHERTYPE_MIN 0x0600
#define VLAN_ID_MASK 0x0FFF

/* The numbers are those of tcpdump.org's list of link-layer header types. */
enum layer link_layer(uint32_t link_type)
{
    switch (link_type) {
    case 1:
        return LAYER_ETHERNET;
    case 0:
    case 108:
        return LAYER_LOOPBACK;
    case 9:
    case 50:
        return LAYER_PPP;
    case 204:
        return LAYER_PPP_WITH_DIRECTION;
    case 104:
        return LAYER_CISCO_HDLC;
    case 107:
        return LAYER_FRAME_RELAY;
    case 11: /* ATM with LLC, as libpcap renumbers it */
    case 100:
        return LAYER_LLC;
    case 113:
        return LAYER_COOKED;
    case 276:
        return LAYER_COOKED_2;
    case 178:
        return LAYER_JUNIPER_ETHERNET;
    case 179:
    case 181:
        return LAYER_JUNIPER_SERIAL;
    case 180:
        return LAYER_JUNIPER_FRAME_RELAY;
    case 12: /* raw IP, as libpcap renumbers it */
    case 14:
    case 101:
    case 228:
    case 229:
        return LAYER_NETWORK;
    case 219:
        return LAYER_MPLS;
    default:
        return LAYER_OTHER;
    }
}

enum layer ethertype_layer(uint16_t type)
{
    switch (type) {
    case 0x0800:
    case 0x86DD:
        return LAYER_NETWORK;
    case 0x8100:
    case 0x88A8:
    case 0x9100:
    case 0x9200:
        return LAYER_VLAN;
    case 0x8847:
    case 0x8848:
        return LAYER_MPLS;
    case 0x8870: /* LLC in a frame too long for an 802.3 length */
        return LAYER_LLC;
    case 0x6558: /* transparent bridging */
        return LAYER_ETHERNET;
    case 0x00FE: /* in GRE (RFC 1701) */
    case 0x22F4: /* layer 2 IS-IS (RFC 6325) */
        return LAYER_OSI;
    case 0xFEFE:
        return LAYER_PADDED_OSI;
    default:
        return LAYER_OTHER;
    }
}

static enum layer unwrap_osi(struct unwrapping *frame)
{
    struct cursor pdu = frame->cursor;
    if (cursor_u8(&frame->cursor) != NLPID_ISIS)
        return LAYER_OTHER;
    frame->cursor = pdu;
    return LAYER_ISIS;
}

/* Cisco puts a byte of any value first, and others do not. No header length looks like an NLPID. */
static enum layer unwrap_padded_osi(struct unwrapping *frame)
{
    uint8_t second = (uint8_t)peek_number(frame, 2);
    if (second >= NLPID_CLNP && second <= NLPID_ISIS)
        cursor_skip(&frame->cursor, 1);
    return LAYER_OSI;
}

/* Some senders put the length of a jumbo frame where only a type can be, so the LLC header is believed. */
static enum layer after_type(const struct unwrapping *frame, uint16_t type)
{
    enum layer next = ethertype_layer(type);
    if (next == LAYER_VLAN || next == LAYER_MPLS)
        return next;
    return peek_number(frame, 3) == LLC_OSI ? LAYER_LLC : next;
}

static enum layer unwrap_type_or_length(struct unwrapping *frame)
{
    uint16_t type = cursor_u16(&frame->cursor);
    if (type >= ETHERTYPE_MIN)
        return after_type(frame, type);
    keep_at_most(frame, type);
    return LAYER_LLC;
}

static enum layer unwrap_ethernet(struct unwrapping *frame)
{
    cursor_skip(&frame->cursor, MAC_SIZE);
    frame->mac = cursor_number(&frame->cursor, MAC_SIZE);
    return unwrap_type_or_length(frame);
}

static void read_vlan_tag(struct unwrapping *frame)
{
    uint16_t id = cursor_u16(&frame->cursor) & VLAN_ID_MASK;
    if (id != 0) /* 0 carries a priority only */
        enter_circuit(frame, id);
}

static enum layer unwrap_vlan(struct unwrapping *frame)
{
    read_vlan_tag(frame);
    return unwrap_type_or_length(frame);
}

static enum layer unwrap_llc(struct unwrapping *frame)
{
    uint32_t header = cursor_u24(&frame->cursor);
    if (header == LLC_OSI)
        return LAYER_OSI;
    return header == LLC_SNAP ? LAYER_SNAP : LAYER_OTHER;
}

static enum layer unwrap_snap(struct unwrapping *frame)
{
    uint32_t organization = cursor_u24(&frame->cursor);
    uint16_t type = cursor_u16(&frame->cursor);
    return organization == 0 ? ethertype_layer(type) : LAYER_OTHER;
}

static void read_cooked_address(struct unwrapping *frame, size_t size)
{
    struct cursor address = cursor_child(&frame->cursor, 8);
    frame->mac = size == MAC_SIZE ? cursor_number(&address, MAC_SIZE) : 0;
}

/*
 * Linux gives protocol 4 to the LLC frames that it receives. For those that it sends the field holds what the
 * daemon chose, which is mostly the 802.3 length. A GRE device has no LLC header.
 */
static enum layer after_cooked(struct unwrapping *frame, uint16_t protocol)
{
    while (ethertype_layer(protocol) == LAYER_VLAN) {
        read_vlan_tag(frame);
        protocol = cursor_u16(&frame->cursor);
    }
    if (protocol >= ETHERTYPE_MIN)
        return after_type(frame, protocol);
    return peek_number(frame, 1) == NLPID_ISIS ? LAYER_OSI : LAYER_LLC;
}

static enum layer unwrap_cooked(struct unwrapping *frame)
{
    cursor_skip(&frame->cursor, 4); /* the packet and device types */
    read_cooked_address(frame, cursor_u16(&frame->cursor));
    frame->any_interface = true;
    return after_cooked(frame, cursor_u16(&frame->cursor));
}

static enum layer unwrap_cooked_2(struct unwrapping *frame)
{
    uint16_t protocol = cursor_u16(&frame->cursor);
    cursor_skip(&frame->cursor, 2);
    enter_circuit(frame, cursor_u32(&frame->cursor)); /* the interface index */
    cursor_skip(&frame->cursor, 3);                   /* the device and packet types */
    read_cooked_address(frame, cursor_u8(&frame->cursor));
    return after_cooked(frame, protocol);
}

static enum layer unwrap_cisco_hdlc(struct unwrapping *frame)
{
    cursor_skip(&frame->cursor, 2); /* address and control */
    return ethertype_layer(cursor_u16(&frame->cursor));
}

/* Serial captures are often labelled PPP whichever framing the line has. */
static enum layer unwrap_ppp(struct unwrapping *frame)
{
    uint64_t start = peek_number(frame, 2);
    if (start == 0x0F00 || start == 0x8F00)
        return LAYER_CISCO_HDLC;
    if (start == 0xFF03) /* RFC 1662 3.1 */
        cursor_skip(&frame->cursor, 2);
    bool compressed = peek_number(frame, 1) & 1; /* RFC 1661 6.5 */
    switch (cursor_number(&frame->cursor, compressed ? 1 : 2)) {
    case 0x0023:
        return LAYER_PADDED_OSI;
    case 0x0021:
    case 0x0057:
        return LAYER_NETWORK;
    case 0x0281:
        return LAYER_MPLS;
    default:
        return LAYER_OTHER;
    }
}

/* RFC 2427, or Cisco's encapsulation, which has an EtherType after the address. */
static enum layer unwrap_frame_relay(struct unwrapping *frame)
{
    uint16_t address = cursor_u16(&frame->cursor);
    enter_circuit(frame, address & 0xFCF0); /* the DLCI */
    for (unsigned more = 0; more < 2 && !(address & 1); more++) {
        address = cursor_u8(&frame->cursor);
        enter_circuit(frame, address);
    }
    if (peek_number(frame, 1) != UNNUMBERED_INFORMATION)
        return ethertype_layer(cursor_u16(&frame->cursor));
    cursor_skip(&frame->cursor, peek_number(frame, 2) == UNNUMBERED_INFORMATION << 8 ? 2 : 1); /* and a pad */
    if (peek_number(frame, 1) == NLPID_ISIS) /* the NLPID is the first byte of the PDU */
        return LAYER_PADDED_OSI;
    uint8_t nlpid = cursor_u8(&frame->cursor);
    if (nlpid == NLPID_IPV4 || nlpid == NLPID_IPV6)
        return LAYER_NETWORK;
    return nlpid == NLPID_SNAP ? LAYER_SNAP : LAYER_OTHER;
}

/* What `monitor traffic` writes. The forwarding plane often strips the link header of what it receives. */
static enum layer unwrap_juniper(struct unwrapping *frame, enum layer link)
{
    enum {
        MAGIC = 0x4D4743,
        NO_LINK_HEADER = 0x02,
        HAS_EXTENSIONS = 0x80
    };
    if (cursor_u24(&frame->cursor) != MAGIC)
        return LAYER_OTHER;
    uint8_t flags = cursor_u8(&frame->cursor);
    if (flags & HAS_EXTENSIONS)
        cursor_skip(&frame->cursor, cursor_u16(&frame->cursor));
    if (!(flags & NO_LINK_HEADER))
        return link;
    cursor_skip(&frame->cursor, 4); /* a protocol number, in the router's byte order */
    return peek_number(frame, 3) == LLC_OSI ? LAYER_LLC : LAYER_NETWORK;
}

static enum layer skip_to(struct unwrapping *frame, size_t size, enum layer next)
{
    cursor_skip(&frame->cursor, size);
    return next;
}

static enum layer unwrap_one(struct unwrapping *frame, enum layer layer)
{
    switch (layer) {
    case LAYER_OSI:
        return unwrap_osi(frame);
    case LAYER_PADDED_OSI:
        return unwrap_padded_osi(frame);
    case LAYER_ETHERNET:
        return unwrap_ethernet(frame);
    case LAYER_VLAN:
        return unwrap_vlan(frame);
    case LAYER_LLC:
        return unwrap_llc(frame);
    case LAYER_SNAP:
        return unwrap_snap(frame);
    case LAYER_COOKED:
        return unwrap_cooked(frame);
    case LAYER_COOKED_2:
        return unwrap_cooked_2(frame);
    case LAYER_LOOPBACK:
        return skip_to(frame, 4, LAYER_NETWORK);
    case LAYER_CISCO_HDLC:
        return unwrap_cisco_hdlc(frame);
    case LAYER_PPP:
        return unwrap_ppp(frame);
    case LAYER_PPP_WITH_DIRECTION:
        return skip_to(frame, 1, LAYER_PPP);
    case LAYER_FRAME_RELAY:
        return unwrap_frame_relay(frame);
    case LAYER_JUNIPER_ETHERNET:
        return unwrap_juniper(frame, LAYER_ETHERNET);
    case LAYER_JUNIPER_SERIAL:
        return unwrap_juniper(frame, LAYER_PPP);
    case LAYER_JUNIPER_FRAME_RELAY:
        return unwrap_juniper(frame, LAYER_FRAME_RELAY);
    case LAYER_NETWORK:
        return unwrap_network(frame);
    case LAYER_MPLS:
        return unwrap_mpls(frame);
    case LAYER_GRE:
        return unwrap_gre(frame);
    case LAYER_UDP:
        return unwrap_udp(frame);
    case LAYER_ETHERIP: /* RFC 3378 */
        return skip_to(frame, 2, LAYER_ETHERNET);
    default:
        return layer;
    }
}

enum layer unwrap(struct unwrapping *frame, enum layer layer)
{
    for (unsigned depth = 0; depth < LAYERS_MAX && layer != LAYER_ISIS && layer != LAYER_OTHER; depth++) {
        layer = unwrap_one(frame, layer);
        if (frame->cursor.overrun)
            return LAYER_OTHER;
    }
    return layer;
}
