/*
 * The one LSP model, which every reader fills. Nothing past input/ knows what kind of file an LSP came from,
 * except for its provenance and the marks for what that source could not tell. Where a fact is marked unknown
 * its field holds the ordinary value. Entries that routing must ignore are kept, because an audit reports
 * them.
 */
#ifndef WIRE_LSP_H
#define WIRE_LSP_H

#include "base/ids.h"
#include "base/prefix.h"
#include "wire/codepoints.h"

/* Where something was read. */
struct provenance {
    const char *file; /* printable; NULL for what a change made */
    uint64_t frame;   /* from 1; 0 if not from a capture */
    uint32_t line;    /* from 1; 0 if not from text */
    int64_t time;     /* nanoseconds since 1970; 0 if unknown */
};

/* Such as "core.pcap frame 212" or "r1.txt:40"; "after the change" if it has no file. */
const char *provenance_text(const struct provenance *source, struct arena *arena);

/* What the sub-TLVs of a neighbour entry say about the link. */
struct link_attributes {
    struct prefix local[2];  /* by family_index: sub-TLVs 6 and 12 */
    struct prefix remote[2]; /* sub-TLVs 8 and 13 */
    bool has_ids;            /* sub-TLV 4 */
    bool has_te_metric;      /* sub-TLV 18 */
    uint32_t local_id;
    uint32_t remote_id;
    uint32_t te_metric;
    struct bytes sub_tlvs; /* all of them as on the wire, if known; the fields above win where they differ */
};

enum neighbor_flag {
    NEIGHBOR_STYLE_UNKNOWN = 1 << 0, /* narrow or wide; taken as wide */
};

/* An entry of TLV 2, 22 or 222. */
struct neighbor {
    node_id id;
    const char *label; /* the hostname that a dump gave for the system ID; NULL once names are resolved */
    const struct link_attributes *attributes; /* NULL without sub-TLVs */
    uint32_t metric;
    uint32_t line;
    uint16_t topology; /* as sent, without the reserved bits; 0 for TLVs 2 and 22 */
    uint8_t tlv;
    uint8_t flags;
};

struct reach_attributes {
    SLICE(const uint32_t) tags;
    struct bytes sub_tlvs; /* as in struct link_attributes */
};

enum reach_flag {
    REACH_DOWN = 1 << 0,             /* the up/down bit */
    REACH_EXTERNAL = 1 << 1,         /* TLV 130, or the external bit of TLVs 236 and 237 */
    REACH_EXTERNAL_METRIC = 1 << 2,  /* the I/E bit of TLVs 128 and 130 */
    REACH_HAS_PREFIX_FLAGS = 1 << 3, /* the prefix attributes sub-TLV (RFC 7794) is there */
    REACH_INVALID = 1 << 4,          /* a mask with holes */
    REACH_DOWN_UNKNOWN = 1 << 5,
    REACH_METRIC_TYPE_UNKNOWN = 1 << 6,
    REACH_STYLE_UNKNOWN = 1 << 7,    /* narrow or wide; taken as wide */
    REACH_EXTERNAL_UNKNOWN = 1 << 8, /* TLV 128 or 130; taken as 128 */
    REACH_LEGACY_LEAK = 1 << 9,      /* made by the change `legacy`; no LSP can say so */
};

/* An entry of TLV 128, 130, 135, 235, 236 or 237. */
struct reach {
    struct prefix prefix;
    uint8_t tlv;
    uint8_t prefix_flags; /* the first byte of the prefix attributes: enum prefix_flag */
    uint16_t topology;    /* as in struct neighbor */
    uint16_t flags;
    uint32_t metric;
    uint32_t line;
    const struct reach_attributes *attributes; /* NULL without sub-TLVs */
};

/* An entry of TLV 229. */
struct lsp_topology {
    uint16_t id;
    bool overload;
    bool attached;
};

/* TLV 138 or 139: the shared risk groups of one link. */
struct srlg {
    node_id neighbor;
    const char *label;   /* as in struct neighbor */
    struct prefix local; /* no address if the link is unnumbered, or the source does not tell */
    struct prefix remote;
    uint32_t local_id;
    uint32_t remote_id;
    SLICE(const uint32_t) groups;
};

/* A TLV or sub-TLV that is malformed, and was skipped from there on (RFC 8918). */
struct tlv_fault {
    uint8_t tlv;
    uint32_t offset; /* in the PDU */
    const char *cause;
};

enum lsp_unknown {
    LSP_SEQUENCE_UNKNOWN = 1 << 0,
    LSP_CHECKSUM_UNKNOWN = 1 << 1,
    LSP_LIFETIME_UNKNOWN = 1 << 2,
    LSP_OVERLOAD_UNKNOWN = 1 << 3,
    LSP_ATTACHED_UNKNOWN = 1 << 4,
    LSP_IS_TYPE_UNKNOWN = 1 << 5,
    LSP_AREAS_UNKNOWN = 1 << 6,
    LSP_PROTOCOLS_UNKNOWN = 1 << 7,
    LSP_TOPOLOGIES_UNKNOWN = 1 << 8, /* no TLV 229 is shown: `topologies` lists those that entries use */
    LSP_TOPOLOGY_FLAGS_UNKNOWN = 1 << 9,
    LSP_ENTRIES_UNKNOWN = 1 << 10, /* cut short, or a line was not understood: entries may be missing */
};

enum protocol {
    PROTOCOL_IPV4 = 1 << 0,
    PROTOCOL_IPV6 = 1 << 1,
    PROTOCOL_CLNP = 1 << 2,
};

struct lsp {
    lsp_id id;
    const char *label;    /* as in struct neighbor */
    const char *instance; /* a dump's tag or VRF, or an RFC 8202 ID; NULL if the source names none */
    struct provenance source;
    uint32_t sequence;
    uint16_t lifetime;
    uint16_t checksum;
    uint16_t unknown; /* enum lsp_unknown */
    uint8_t level;
    uint8_t is_type; /* enum is_type */
    uint8_t protocols;
    bool purged;
    bool attached;
    bool overload;
    bool partition_repair;
    bool has_reverse_metric;    /* TLV 16, which belongs in hellos */
    bool changed;               /* by a what-if change, so `source` shows what it was before */
    const char *hostname;       /* printable; NULL without TLV 137 */
    struct prefix router_id[2]; /* by family_index: TLVs 134 and 140 */
    SLICE(struct area_address) areas;
    SLICE(struct prefix) addresses; /* TLVs 132 and 232 */
    SLICE(struct lsp_topology) topologies;
    SLICE(struct neighbor) neighbors;
    SLICE(struct reach) prefixes;
    SLICE(struct srlg) srlgs;
    SLICE(struct tlv_fault) faults;
    SLICE(system_id) purgers; /* TLV 13: who purged it, then whom that was heard from */
    struct bytes other_tlvs;  /* whole TLVs that the fields above do not cover, without authentication */
    struct bytes pdu;         /* as on the wire; empty if the source had no bytes, or it was changed */
};

static inline bool tlv_is_narrow(uint8_t tlv)
{
    return tlv == TLV_IS_NEIGHBORS || tlv == TLV_IP_INTERNAL_REACH || tlv == TLV_IP_EXTERNAL_REACH;
}

static inline bool tlv_is_multi_topology(uint8_t tlv)
{
    return tlv == TLV_MT_IS_REACH || tlv == TLV_MT_IP_REACH || tlv == TLV_MT_IPV6_REACH;
}

/* The wide TLV that carries this family in this topology. */
static inline uint8_t wide_prefix_tlv(unsigned family, uint16_t topology)
{
    if (family == FAMILY_IPV6)
        return topology ? TLV_MT_IPV6_REACH : TLV_IPV6_REACH;
    return topology ? TLV_MT_IP_REACH : TLV_EXTENDED_IP_REACH;
}

/* For a source that shows no TLV 229: gives the first of a router's fragments the topologies that they use.
 */
void lsp_infer_topologies(struct arena *arena, struct lsp *const *lsps, size_t count);

/* Collects an LSP's entries as a reader meets them. All zero is ready, and one serves many LSPs. */
struct lsp_builder {
    struct lsp lsp; /* all but the lists */
    VEC(struct area_address) areas;
    VEC(struct prefix) addresses;
    VEC(struct lsp_topology) topologies;
    VEC(struct neighbor) neighbors;
    VEC(struct reach) prefixes;
    VEC(struct srlg) srlgs;
    VEC(struct tlv_fault) faults;
    VEC(system_id) purgers;
    VEC(uint8_t) other_tlvs; /* these two are scratch space for lsp_decode */
    VEC(uint32_t) tags;
};

/* Copies the LSP into the arena, and leaves the builder empty for the next. */
struct lsp *lsp_builder_finish(struct lsp_builder *builder, struct arena *arena);
void lsp_builder_free(struct lsp_builder *builder);

#endif
