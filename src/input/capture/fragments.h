/* Reassembles the IP datagrams of tunnels: a full-size LSP or a padded hello rarely fits in one packet. */
#ifndef INPUT_CAPTURE_FRAGMENTS_H
#define INPUT_CAPTURE_FRAGMENTS_H

#include "input/capture/layers.h"

struct fragment {
    uint64_t datagram; /* a hash of all that identifies it */
    enum layer layer;  /* of the payload */
    size_t offset;
    struct bytes bytes;
    int64_t time;
    bool more;
    bool snapped;
};

/* All zero is empty. */
struct fragments {
    VEC(struct datagram *) datagrams;
    uint64_t clock;
    uint64_t lost; /* incomplete datagrams that carry IS-IS, or may */
};

/* The whole payload if this completes it, else nothing. Valid until the next call. */
struct bytes fragments_add(struct fragments *fragments, const struct fragment *fragment);
/* Counts what is still incomplete, and frees all. */
void fragments_finish(struct fragments *fragments);

#endif
