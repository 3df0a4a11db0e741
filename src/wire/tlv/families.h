/* What the families of TLVs offer to each other's tables. */
#ifndef WIRE_TLV_FAMILIES_H
#define WIRE_TLV_FAMILIES_H

#include "wire/bits.h"
#include "wire/layout.h"

extern const struct tlv_table top_level_tlvs;

/* system.c */
decode_fn decode_areas, decode_protocols, decode_addresses, decode_router_id, decode_hostname;
decode_fn decode_topologies, decode_purge_originator, decode_lsp_entries;
extern const struct value_name nlpid_names[], topology_names[];
/* Reads and shows the topology ID that starts a multi-topology TLV. */
uint16_t decode_topology_id(struct decoder *d, struct cursor *value);

/* adjacency.c */
decode_fn decode_three_way, decode_restart, decode_reverse_metric;

/* narrow.c */
decode_fn decode_narrow_neighbors, decode_narrow_prefixes;

/* neighbor.c */
decode_fn decode_wide_neighbors, decode_srlg, decode_ipv6_srlg;
/* Opens the entry of TLV 2, 22, 23, 222 or 223, and shows what they have in common. */
void open_neighbor(struct decoder *d, const struct neighbor *neighbor);

/* link.c */
extern const struct tlv_table link_sub_tlvs, reverse_metric_sub_tlvs;

/* prefix.c */
decode_fn decode_wide_prefixes;
extern const struct tlv_table prefix_sub_tlvs;
/* Opens the entry of TLV 128, 130, 135, 235, 236 or 237, and shows what they have in common. */
void open_reach(struct decoder *d, const struct reach *reach);
/* Reads as many bytes as `length` bits need. False, with a fault at `offset`, if that cannot be done. */
bool read_prefix(struct decoder *d, struct cursor *value, enum family family, unsigned length, size_t offset,
                 struct prefix *prefix);

#endif
