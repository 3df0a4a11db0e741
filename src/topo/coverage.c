/* What is missing from the input, and what its sources could not tell. */
#include "topo/coverage.h"

#include "topo/names.h"

#define GAPS_NAMED 3

static uint32_t area_of(const struct network *network, unsigned level, lsp_id id)
{
    if (level == 2)
        return AREA_LEVEL_2;
    uint32_t node = catalog_node(network->catalog, lsp_node(id));
    return node == NONE ? AREA_NONE : node_area(network, node);
}

static void add_gap(struct coverage *coverage, const struct network *network, enum gap_kind kind,
                    unsigned level, lsp_id id, const struct provenance *source)
{
    VEC_PUSH(coverage->gaps, (struct gap){id, area_of(network, level, id), (uint8_t)level, kind, *source});
}

static bool has_seen_zero(const struct presence *presence)
{
    return presence->lsps.count > 0 && lsp_fragment(presence->lsps.items[0]->id) == 0;
}

static void find_named(struct coverage *coverage, const struct network *network, uint32_t node,
                       unsigned level)
{
    const struct presence *presence = node_presence(network, node, level);
    FOR_EACH (const struct claim, claim, presence->claims) {
        /* A pseudonode that no router names any more keeps its old list of members. */
        if (presence->part == AREA_NONE || has_seen_zero(node_presence(network, claim->to, level)))
            continue;
        add_gap(coverage, network, GAP_NAMED, level, lsp_id_of(claim->entry->id, 0),
                &entry_lsp(network, node, claim->entry)->source);
        LAST(coverage->gaps).area = level == 1 ? presence->part : AREA_LEVEL_2;
    }
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        if (!(*lsp)->purged && !has_seen_zero(presence))
            add_gap(coverage, network, GAP_NAMED, level, lsp_id_of(lsp_node((*lsp)->id), 0), &(*lsp)->source);
    }
}

static void find_mentioned(struct coverage *coverage, const struct network *network,
                           const struct lsp_mention *mention, bool corrupt)
{
    const struct lsp *held = lsdb_find(&network->lsdb, mention->level, mention->id);
    bool newer = held && !held->changed && !(held->unknown & LSP_SEQUENCE_UNKNOWN) &&
                 (mention->sequence > held->sequence ||
                  (mention->sequence == held->sequence && mention->lifetime == 0 && !held->purged));
    if (newer || (!held && mention->lifetime > 0))
        add_gap(coverage, network,
                corrupt ? GAP_CORRUPT
                : held  ? GAP_STALE
                        : GAP_LISTED,
                mention->level, mention->id, &mention->source);
}

static void read_marks(struct coverage *coverage, const struct network *network, const struct lsp *lsp)
{
    if (lsp->unknown & LSP_ENTRIES_UNKNOWN)
        add_gap(coverage, network, GAP_CUT, lsp->level, lsp->id, &lsp->source);
    if (lsp_fragment(lsp->id) == 0 && node_pseudonode(lsp_node(lsp->id)) == 0) {
        unsigned matters = LSP_OVERLOAD_UNKNOWN | LSP_TOPOLOGIES_UNKNOWN;
        if (lsp->level == 1)
            matters |= LSP_ATTACHED_UNKNOWN | LSP_AREAS_UNKNOWN;
        if (lsp->topologies.count > 1)
            matters |= LSP_TOPOLOGY_FLAGS_UNKNOWN;
        else
            matters &= ~(unsigned)LSP_TOPOLOGIES_UNKNOWN;
        coverage->lsp_unknown |= lsp->unknown & matters;
    }
    /* In L2 the up/down bit changes no route. */
    unsigned matters =
        REACH_METRIC_TYPE_UNKNOWN | REACH_STYLE_UNKNOWN | (lsp->level == 1 ? REACH_DOWN_UNKNOWN : 0);
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        coverage->reach_unknown |= reach->flags & matters;
}

static int compare_gaps(const void *left, const void *right)
{
    const struct gap *a = left;
    const struct gap *b = right;
    if (a->level != b->level)
        return ORDER(a->level, b->level);
    return a->id != b->id ? ORDER(a->id, b->id) : ORDER(a->area, b->area);
}

static int compare_gaps_fully(const void *left, const void *right)
{
    const struct gap *a = left;
    const struct gap *b = right;
    int order = compare_gaps(a, b);
    if (order == 0)
        order = ORDER(b->kind == GAP_CORRUPT, a->kind == GAP_CORRUPT);
    if (order == 0)
        order = ORDER(a->kind, b->kind);
    return order != 0 ? order : ORDER(a->source.frame + a->source.line, b->source.frame + b->source.line);
}

/* One for each LSP and area. One of no known area is dropped if the same LSP has one. */
static void settle_gaps(struct coverage *coverage)
{
    SORT(coverage->gaps, compare_gaps_fully);
    SORT_UNIQUE(coverage->gaps, compare_gaps);
    struct gap *gaps = coverage->gaps.items;
    size_t kept = 0;
    for (size_t i = 0; i < coverage->gaps.count; i++) {
        bool repeats = kept > 0 && gaps[kept - 1].id == gaps[i].id && gaps[kept - 1].level == gaps[i].level;
        if (!repeats || gaps[i].area != AREA_NONE)
            gaps[kept++] = gaps[i];
    }
    coverage->gaps.count = kept;
}

unsigned hidden_vertex_flags(const struct network *network, const struct graph *graph, uint32_t router)
{
    if (!graph->flags[router])
        return 0;
    unsigned unknown = node_presence(network, router, graph->level)->zero->unknown;
    bool standard = graph->topology == TOPOLOGY_STANDARD;
    bool overload = unknown & (standard ? LSP_OVERLOAD_UNKNOWN : LSP_TOPOLOGY_FLAGS_UNKNOWN);
    bool attached = unknown & (standard ? LSP_ATTACHED_UNKNOWN : LSP_TOPOLOGY_FLAGS_UNKNOWN);
    return (overload ? VERTEX_OVERLOAD : 0) | (attached && graph->level == 1 ? VERTEX_ATTACHED : 0);
}

bool router_lacks_level_2(const struct network *network, uint32_t router)
{
    const struct lsp *zero = node_presence(network, router, 1)->zero;
    if (!zero || has_seen_zero(node_presence(network, router, 2)))
        return false;
    return zero->is_type == IS_TYPE_L2 || (zero->attached && (zero->unknown & LSP_IS_TYPE_UNKNOWN));
}

static bool has_several_areas(const struct network *network)
{
    const struct area_address *first = NULL;
    for (uint32_t router = 0; router < network->router_count; router++) {
        const struct lsp *zero = node_presence(network, router, 2)->zero;
        if (!zero || zero->areas.count == 0)
            continue;
        if (first && !node_has_area(network, router, first))
            return true;
        first = first ? first : zero->areas.items;
    }
    return false;
}

/*
 * An L2 LSP does not say whether its router is in L1 too. It shows in the R flag and, where there are several
 * areas, in host routes at several metrics, as other routers' loopbacks would be.
 */
static bool shows_level_1(const struct presence *presence, bool several_areas)
{
    const struct reach *first_host[2] = {NULL};
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            if ((reach->flags & REACH_EXTERNAL) || (reach->prefix_flags & PREFIX_FLAG_X))
                continue;
            if (reach->prefix_flags & PREFIX_FLAG_R)
                return true;
            const struct reach **first = &first_host[family_index(reach->prefix.family)];
            if (several_areas && prefix_is_host(&reach->prefix) && *first &&
                (*first)->metric != reach->metric)
                return true;
            if (prefix_is_host(&reach->prefix))
                *first = reach;
        }
    }
    return false;
}

static void find_lacking(struct coverage *coverage, const struct network *network)
{
    bool several_areas = has_several_areas(network);
    for (uint32_t router = 0; router < network->router_count; router++) {
        const struct presence *level_2 = node_presence(network, router, 2);
        if (router_lacks_level_2(network, router))
            VEC_PUSH(coverage->lacking[1], router);
        if (level_2->zero && !level_2->lingering && !has_seen_zero(node_presence(network, router, 1)) &&
            shows_level_1(level_2, several_areas))
            VEC_PUSH(coverage->lacking[0], router);
    }
}

bool coverage_lacks(const struct coverage *coverage, uint32_t router, unsigned level)
{
    return SORTED_HAS(coverage->lacking[level - 1], router);
}

const char *lacking_text(const struct coverage *coverage, const struct network *network, unsigned level,
                         struct arena *arena)
{
    size_t count = coverage->lacking[level - 1].count;
    if (count == 0)
        return NULL;
    return arena_printf(arena, "the input has no L%u LSP of %s%s, %s", level,
                        node_label(network, coverage->lacking[level - 1].items[0]),
                        count > 1 ? arena_printf(arena, " and %zu more", count - 1) : "",
                        level == 2 ? "whose IS type includes L2"
                                   : "whose L2 prefixes seem to come from an area");
}

void coverage_build(struct coverage *coverage, const struct network *network)
{
    *coverage = (struct coverage){0};
    for (uint32_t node = 0; node < network->node_count; node++) {
        find_named(coverage, network, node, 1);
        find_named(coverage, network, node, 2);
    }
    FOR_EACH (const struct lsp_mention, mention, network->lsdb.mentions)
        find_mentioned(coverage, network, mention, false);
    FOR_EACH (const struct lsp_mention, mention, network->lsdb.corrupt)
        find_mentioned(coverage, network, mention, true);
    FOR_EACH (const struct lsp *, lsp, network->lsdb.lsps) {
        if (!(*lsp)->purged)
            read_marks(coverage, network, *lsp);
    }
    settle_gaps(coverage);
    find_lacking(coverage, network);
}

void coverage_free(struct coverage *coverage)
{
    VEC_FREE(coverage->gaps);
    VEC_FREE(coverage->lacking[0]);
    VEC_FREE(coverage->lacking[1]);
}

const struct gap *coverage_gap(const struct coverage *coverage, const struct network *network,
                               uint32_t router, unsigned level)
{
    if (!node_in_level(network, router, level))
        return NULL;
    FOR_EACH (const struct gap, gap, coverage->gaps) {
        if (gap->level == level &&
            (level == 2 || gap->area == AREA_NONE || gap->area == node_area(network, router)))
            return gap;
    }
    return NULL;
}

const struct gap *coverage_gap_near(const struct coverage *coverage, const struct network *network,
                                    uint32_t router, unsigned level)
{
    FOR_EACH (const struct gap, gap, coverage->gaps) {
        uint32_t node = catalog_node(network->catalog, lsp_node(gap->id));
        if (gap->level == level && node != NONE &&
            (node == router || node_claims(network, router, level, node).count > 0))
            return gap;
    }
    return NULL;
}

static const struct {
    const char *name;
    const char *phrase;
} gap_kinds[] = {
    [GAP_NAMED] = {"named", "is named by other LSPs, but is not in the input"},
    [GAP_LISTED] = {"listed", "is listed in a sequence number PDU, but is not in the input"},
    [GAP_STALE] = {"stale", "has a newer copy than the one in the input"},
    [GAP_CORRUPT] = {"corrupt", "has a wrong checksum in its newest copy"},
    [GAP_CUT] = {"cut", "could not be read whole"},
};

const char *gap_kind_name(enum gap_kind kind)
{
    return gap_kinds[kind].name;
}

const char *gap_text(const struct network *network, const struct gap *gap, struct arena *arena)
{
    return arena_printf(arena, "L%u LSP %s %s", gap->level, lsp_label(network, gap->id, arena),
                        gap_kinds[gap->kind].phrase);
}

void coverage_unknowns(const struct coverage *coverage, struct notes *notes)
{
    static const struct {
        unsigned lsp;
        unsigned reach;
        const char *text;
    } marks[] = {
        {LSP_OVERLOAD_UNKNOWN, 0, "the overload bit of some routers; it is taken as clear"},
        {LSP_ATTACHED_UNKNOWN, 0,
         "the attached bit of some routers; it is taken as clear, so default routes may be missing"},
        {LSP_AREAS_UNKNOWN, 0, "the area addresses of some routers; areas are told apart by their links"},
        {LSP_TOPOLOGIES_UNKNOWN, 0, "which topologies some routers list; they are taken from their entries"},
        {LSP_TOPOLOGY_FLAGS_UNKNOWN, 0,
         "the overload and attached bits of each topology; they are taken as clear"},
        {0, REACH_DOWN_UNKNOWN, "the up/down bit of some L1 prefixes; it is taken as clear"},
        {0, REACH_METRIC_TYPE_UNKNOWN, "the metric type of some prefixes; it is taken as internal"},
        {0, REACH_STYLE_UNKNOWN, "whether some metrics are narrow or wide; they are taken as wide"},
    };
    for (size_t i = 0; i < LENGTH(marks); i++) {
        if ((coverage->lsp_unknown & marks[i].lsp) || (coverage->reach_unknown & marks[i].reach))
            notes_add(notes, "the input does not show %s", marks[i].text);
    }
}

void coverage_assumptions(const struct coverage *coverage, const struct network *network, struct notes *notes)
{
    coverage_unknowns(coverage, notes);
    for (size_t i = 0; i < MIN(coverage->gaps.count, GAPS_NAMED); i++)
        notes_add(notes, "%s; routes are computed from what is there",
                  gap_text(network, &coverage->gaps.items[i], &notes->arena));
    if (coverage->gaps.count > GAPS_NAMED)
        notes_add(notes, "%zu more LSPs are missing or out of date; 'isiscope summary' lists them",
                  coverage->gaps.count - GAPS_NAMED);
    if (coverage->lacking[0].count > 0)
        notes_add(notes, "%s; those prefixes are taken as their own",
                  lacking_text(coverage, network, 1, &notes->arena));
    if (coverage->lacking[1].count > 0)
        notes_add(notes, "%s; their L2 routes are unknown, and what they leak down is taken as their own",
                  lacking_text(coverage, network, 2, &notes->arena));
}
