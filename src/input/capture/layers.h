/*
 * Takes the headers off a frame, one at a time, until IS-IS or something else is left. Each header has a
 * function that consumes it and says which comes next: link.c has those of link layers, tunnel.c those of IP
 * and what rides on it.
 */
#ifndef INPUT_CAPTURE_LAYERS_H
#define INPUT_CAPTURE_LAYERS_H

#include "base/hash.h"

#define LAYERS_MAX 64

enum layer {
    LAYER_OTHER,
    LAYER_ISIS,
    LAYER_OSI,
    LAYER_PADDED_OSI,
    LAYER_ETHERNET,
    LAYER_VLAN,
    LAYER_LLC,
    LAYER_SNAP,
    LAYER_COOKED,
    LAYER_COOKED_2,
    LAYER_LOOPBACK,
    LAYER_CISCO_HDLC,
    LAYER_PPP,
    LAYER_PPP_WITH_DIRECTION,
    LAYER_FRAME_RELAY,
    LAYER_JUNIPER_ETHERNET,
    LAYER_JUNIPER_SERIAL,
    LAYER_JUNIPER_FRAME_RELAY,
    LAYER_NETWORK, /* IPv4, IPv6 or OSI, told by the first byte */
    LAYER_MPLS,
    LAYER_GRE,
    LAYER_UDP,
    LAYER_ETHERIP,
};

struct unwrapping {
    struct cursor cursor;
    uint64_t circuit; /* takes in each VLAN, tunnel or DLCI on the way, alike for both directions */
    uint64_t mac;
    int64_t time;
    bool any_interface;
    struct fragments *fragments; /* NULL to look into a first fragment as if it were whole */
};

/* LAYER_OTHER if the link type is not supported. */
enum layer link_layer(uint32_t link_type);
/* LAYER_ISIS with the cursor at the PDU, LAYER_OTHER, or the layer at which LAYERS_MAX was reached. */
enum layer unwrap(struct unwrapping *frame, enum layer layer);

/* For link.c and tunnel.c. */

enum layer ethertype_layer(uint16_t type);
enum layer unwrap_network(struct unwrapping *frame);
enum layer unwrap_mpls(struct unwrapping *frame);
enum layer unwrap_gre(struct unwrapping *frame);
enum layer unwrap_udp(struct unwrapping *frame);

static inline uint64_t peek_number(const struct unwrapping *frame, size_t size)
{
    struct cursor copy = frame->cursor;
    return cursor_number(&copy, size);
}

/* Drops what follows the payload that a header promises. */
static inline void keep_at_most(struct unwrapping *frame, size_t size)
{
    frame->cursor.left = MIN(frame->cursor.left, size);
}

static inline void enter_circuit(struct unwrapping *frame, uint64_t identity)
{
    frame->circuit = hash_mix(frame->circuit, identity);
}

#endif
