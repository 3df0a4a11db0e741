/*
 * A database under change. An LSP is copied when it is first edited, and the rest stay shared. Entries keep
 * their places, with a removed one marked, so that a pointer into the unchanged network names an entry
 * throughout.
 */
#ifndef WHATIF_DRAFT_H
#define WHATIF_DRAFT_H

#include "topo/network.h"

/* The `tlv` of an entry that is gone. */
#define TLV_REMOVED 0

struct reaches {
    struct reach *items;
    size_t count;
    size_t capacity;
};

struct edit {
    struct lsp lsp; /* with its own neighbours, prefixes and topologies */
    VEC(struct neighbor *) new_neighbors;
    struct reaches announced;
    struct reaches new_leaks;
};

struct draft {
    struct arena arena; /* what the edits point to; must outlive the networks built from it */
    const struct network *base;
    struct edit **edits; /* by position in the database; NULL while untouched */
    bool *legacy;        /* by router */
};

struct draft draft_new(const struct network *base);
/* Leaves the arena to the caller. */
void draft_free(struct draft *draft);

/* `lsp` points into the base's list, as those of a presence do. */
struct edit *draft_edit(struct draft *draft, const struct lsp *const *lsp);
/* As it stands now, without copying it. */
const struct lsp *draft_peek(const struct draft *draft, const struct lsp *const *lsp);

/* Fragment 0, which takes new entries. The node must be in the level. */
static inline const struct lsp *const *zero_of(const struct network *network, uint32_t node, unsigned level)
{
    return node_presence(network, node, level)->lsps.items;
}

/* Whether the router is in the level, and has not gone down. */
bool draft_in_level(const struct draft *draft, uint32_t router, unsigned level);

/* The draft's own copy of an entry of the base, or the entry itself if draft_add_neighbor made it. */
struct neighbor *draft_neighbor(struct draft *draft, uint32_t node, const struct neighbor *entry);
struct neighbor *draft_add_neighbor(struct draft *draft, uint32_t router, unsigned level,
                                    struct neighbor entry);

struct network *draft_build(const struct draft *draft);
/* Where an entry is in the network that was last built. NULL if it is gone. */
const struct neighbor *draft_locate(const struct draft *draft, const struct network *built, uint32_t node,
                                    unsigned level, const struct neighbor *entry);

bool reach_equal(const struct reach *a, const struct reach *b);
/* Caps the metric as the entry's TLV requires, and marks the entry as changed if that differs. */
void reach_set_metric(struct reach *reach, uint32_t metric);

#endif
