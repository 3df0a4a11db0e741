/* The words of the snapshot format. They are fixed for good. */
#include "input/snapshot/snapshot.h"

const struct bit_name snapshot_protocols[] = {
    {PROTOCOL_IPV4, "ipv4"},
    {PROTOCOL_IPV6, "ipv6"},
    {PROTOCOL_CLNP, "clnp"},
    {0},
};

const struct bit_name snapshot_lsp_unknowns[] = {
    {LSP_SEQUENCE_UNKNOWN, "sequence"},     {LSP_CHECKSUM_UNKNOWN, "checksum"},
    {LSP_LIFETIME_UNKNOWN, "lifetime"},     {LSP_OVERLOAD_UNKNOWN, "overload"},
    {LSP_ATTACHED_UNKNOWN, "attached"},     {LSP_IS_TYPE_UNKNOWN, "is_type"},
    {LSP_AREAS_UNKNOWN, "areas"},           {LSP_PROTOCOLS_UNKNOWN, "protocols"},
    {LSP_TOPOLOGIES_UNKNOWN, "topologies"}, {LSP_TOPOLOGY_FLAGS_UNKNOWN, "topology_flags"},
    {LSP_ENTRIES_UNKNOWN, "entries"},       {0},
};

const struct bit_name snapshot_neighbor_unknowns[] = {
    {NEIGHBOR_STYLE_UNKNOWN, "style"},
    {0},
};

const struct bit_name snapshot_prefix_unknowns[] = {
    {REACH_DOWN_UNKNOWN, "down"},
    {REACH_EXTERNAL_UNKNOWN, "external"},
    {REACH_METRIC_TYPE_UNKNOWN, "external_metric"},
    {REACH_STYLE_UNKNOWN, "style"},
    {0},
};

const struct bit_name snapshot_prefix_bits[] = {
    {REACH_DOWN, "down"},
    {REACH_EXTERNAL, "external"},
    {REACH_EXTERNAL_METRIC, "external_metric"},
    {REACH_INVALID, "invalid"},
    {REACH_LEGACY_LEAK, "legacy_leak"},
    {0},
};
