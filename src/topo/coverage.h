/* How far the input can be trusted: what is known to be missing from it, and what its sources could not tell.
 */
#ifndef TOPO_COVERAGE_H
#define TOPO_COVERAGE_H

#include "topo/network.h"

enum gap_kind {
    GAP_NAMED,   /* a neighbour names the node, or it has other fragments, but fragment 0 is absent */
    GAP_LISTED,  /* a CSNP or PSNP lists the LSP, which is absent */
    GAP_STALE,   /* a CSNP or PSNP lists a newer copy than the one held */
    GAP_CORRUPT, /* the newest copy has a wrong checksum */
    GAP_CUT,     /* some of the LSP's entries could not be read */
};

struct gap {
    lsp_id id;
    uint32_t area; /* whose view it spoils: an area, AREA_LEVEL_2, or AREA_NONE for any area */
    uint8_t level;
    enum gap_kind kind;
    struct provenance source; /* of what tells of it */
};

struct coverage {
    VEC(struct gap) gaps; /* by level and ID; an LSP that several areas miss is there for each */
    uint32_t lsp_unknown; /* the union of the live LSPs' marks that matter to routing */
    uint32_t reach_unknown;
    VEC(uint32_t)
    lacking[2]; /* by level: routers that seem to be in it, and have no LSP of it in the input */
};

void coverage_build(struct coverage *coverage, const struct network *network);
void coverage_free(struct coverage *coverage);

static inline bool coverage_is_partial(const struct coverage *coverage)
{
    return coverage->gaps.count + coverage->lacking[0].count + coverage->lacking[1].count > 0;
}

/* A gap in what the router would hold in that level, or NULL. */
const struct gap *coverage_gap(const struct coverage *coverage, const struct network *network,
                               uint32_t router, unsigned level);
/* The same, but only of the router's own LSPs or its neighbours'. */
const struct gap *coverage_gap_near(const struct coverage *coverage, const struct network *network,
                                    uint32_t router, unsigned level);
/* A phrase such as "L2 LSP r4.00-00 is named by a neighbour, but is not in the input". */
const char *gap_text(const struct network *network, const struct gap *gap, struct arena *arena);
const char *gap_kind_name(enum gap_kind kind);

/* The router's bits in the graph (enum vertex_flag) that its source does not show. */
unsigned hidden_vertex_flags(const struct network *network, const struct graph *graph, uint32_t router);

/* Its L1 LSP says that it is in L2 too, and the input has no L2 LSP of it. */
bool router_lacks_level_2(const struct network *network, uint32_t router);
bool coverage_lacks(const struct coverage *coverage, uint32_t router, unsigned level);
/* A phrase such as "the input has no L2 LSP of r3 and 2 more, which ...", or NULL if nobody lacks the level.
 */
const char *lacking_text(const struct coverage *coverage, const struct network *network, unsigned level,
                         struct arena *arena);

/* What routing takes for granted: for the marks that a source hides, and for those and the missing LSPs. */
void coverage_unknowns(const struct coverage *coverage, struct notes *notes);
void coverage_assumptions(const struct coverage *coverage, const struct network *network,
                          struct notes *notes);

#endif
