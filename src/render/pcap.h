/* Writes LSPs as a capture: one Ethernet frame each, without authentication. */
#ifndef RENDER_PCAP_H
#define RENDER_PCAP_H

#include "base/out.h"
#include "lsdb/lsdb.h"

/* Adds a warning for each thing that a capture cannot say. On false, nothing is written. */
bool render_pcap(struct out *out, const struct lsdb *const *databases, size_t count, struct notes *warnings,
                 struct error *error);

#endif
