/* What the families of TLVs offer to each other's tables. */
#ifndef WIRE_TLV_FAMILIES_H
#define WIRE_TLV_FAMILIES_H

#include "wire/bits.h"
#include "wire/layout.h"

/* top_level.c */
extern const struct tlv_table top_level_tlvs;
extern const struct tlv_table unassigned_sub_tlvs; /* for a context in which no type is defined yet */

/* system.c */
decode_fn decode_areas, decode_protocols, decode_addresses, decode_router_id, decode_hostname;
decode_fn decode_topologies, decode_purge_originator, decode_lsp_entries, show_topology_id;
decode_fn decode_generic_information;
extern const struct value_name nlpid_names[];
/* Reads and shows the topology ID that starts a multi-topology TLV. */
uint16_t decode_topology_id(struct decoder *d, struct cursor *value);

/* authentication.c */
decode_fn decode_authentication;

/* adjacency.c */
decode_fn decode_padding, decode_three_way, decode_restart, decode_reverse_metric;
extern const struct value_name circuit_type_names[];

/* narrow.c */
decode_fn decode_narrow_neighbors, decode_narrow_prefixes, decode_end_systems, decode_nsap_prefixes;
decode_fn decode_inter_domain;

/* neighbor.c */
decode_fn decode_wide_neighbors, decode_bundle, decode_srlg, decode_ipv6_srlg;
/* Opens the entry of TLV 2, 22, 23, 222 or 223, and shows what they have in common. */
void open_neighbor(struct decoder *d, const struct neighbor *neighbor);

/* link.c */
decode_fn decode_applications;
extern const struct tlv_table link_sub_tlvs, application_sub_tlvs, link_id_sub_tlvs, reverse_metric_sub_tlvs;

/* prefix.c */
decode_fn decode_wide_prefixes, decode_algorithm_prefixes;
extern const struct tlv_table prefix_sub_tlvs, bier_sub_tlvs;
/* Opens the entry of TLV 128, 130, 135, 235, 236 or 237, and shows what they have in common. */
void open_reach(struct decoder *d, const struct reach *reach);
/* Reads a prefix length and as many bytes as it needs, and shows them as "prefix". */
void decode_counted_prefix(struct decoder *d, struct cursor *value, enum family family);

/* capability.c */
extern const struct tlv_table capability_sub_tlvs, pce_sub_tlvs;
extern const struct value_name leak_flags[];

/* sr.c */
decode_fn decode_binding;
extern const struct tlv_spec prefix_sid, adjacency_sid, lan_adjacency_sid, member_sids, lan_member_sids;
extern const struct tlv_spec sr_capabilities, sr_local_block, node_msd, link_msd, area_sid;
extern const struct tlv_table binding_sub_tlvs;

/* srv6.c */
extern const struct tlv_spec srv6_capabilities, end_sid, end_x_sid, lan_end_x_sid;
extern const struct tlv_table srv6_sid_sub_tlvs;

/* flex_algo.c */
extern const struct tlv_spec flex_algorithm_definition;
extern const struct tlv_table flex_algorithm_sub_tlvs;
extern const struct value_name algorithm_names[], metric_type_names[];

/* flooding.c */
extern const struct tlv_spec flood_reflection, flood_reflection_discovery, flood_reflector_adjacency;
extern const struct tlv_table flooding_sub_tlvs, area_proxy_sub_tlvs, flood_reflection_sub_tlvs;

/* bridging.c */
decode_fn decode_trill_neighbors;
extern const struct tlv_table group_address_sub_tlvs, port_capability_sub_tlvs, mt_capability_sub_tlvs;

/* The TRILL sub-TLVs that TLVs 144 and 242 share. */
#define TRILL_CAPABILITIES                                                                   \
    [6] = NAME_ONLY("NICKNAME", "RFC 7176"), [7] = NAME_ONLY("TREES", "RFC 7176"),           \
    [8] = NAME_ONLY("TREE-RT-IDs", "RFC 7176"), [9] = NAME_ONLY("TREE-USE-IDs", "RFC 7176"), \
    [10] = NAME_ONLY("INT-VLAN", "RFC 7176"), [13] = NAME_ONLY("TRILL-VER", "RFC 7176"),     \
    [14] = NAME_ONLY("VLAN-GROUP", "RFC 7176"), [15] = NAME_ONLY("INT-LABEL", "RFC 7176"),   \
    [16] = NAME_ONLY("RBCHANNELS", "RFC 7176"), [17] = NAME_ONLY("AFFINITY", "RFC 7176"),    \
    [18] = NAME_ONLY("LABEL-GROUP", "RFC 7176")

#endif
