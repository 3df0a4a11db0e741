/* What should be one piece and is not: L2, an area, or a topology within either. */
#include "audit/auditor.h"
#include "topo/describe.h"

#define ROUTERS_NAMED 3

/* A router, the whole that it should be joined to, and the piece that it is in. */
struct member {
    uint32_t whole;
    uint32_t piece;
    uint32_t router;
};

struct members {
    struct member *items;
    size_t count;
    size_t capacity;
};

struct split {
    enum rule rule;
    unsigned level;
    uint16_t topology;
    const struct area_address *address; /* that the parts of an area share */
};

static int compare_members(const void *left, const void *right)
{
    const struct member *a = left;
    const struct member *b = right;
    if (a->whole != b->whole)
        return ORDER(a->whole, b->whole);
    return a->piece != b->piece ? ORDER(a->piece, b->piece) : ORDER(a->router, b->router);
}

/* The run of members that starts at `first`, and is of one piece. */
static struct members piece_at(struct member *first, const struct member *end)
{
    struct members piece = {first, 1, 0};
    while (first + piece.count < end && first[piece.count].piece == first->piece)
        piece.count++;
    return piece;
}

static const char *piece_text(struct auditor *auditor, struct members piece)
{
    uint32_t named[ROUTERS_NAMED];
    for (size_t i = 0; i < MIN(piece.count, ROUTERS_NAMED); i++)
        named[i] = piece.items[i].router;
    return routers_text(auditor->network, named, piece.count, ROUTERS_NAMED, &auditor->audit->arena);
}

/* Routers are in both levels unless told otherwise, and often have links in only one. That loses nothing. */
static bool is_joined_in_other_level(const struct network *network, struct members piece,
                                     struct members largest, unsigned level)
{
    unsigned other = 3 - level;
    uint32_t part = AREA_NONE;
    FOR_EACH (const struct member, member, largest)
        part = part == AREA_NONE ? node_presence(network, member->router, other)->part : part;
    FOR_EACH (const struct member, member, piece) {
        if (part == AREA_NONE || node_presence(network, member->router, other)->part != part)
            return false;
    }
    return true;
}

static void report_piece(struct auditor *auditor, struct split split, struct members piece,
                         struct members largest)
{
    const struct network *network = auditor->network;
    uint32_t router = piece.items->router;
    const char *whole = "L2";
    if (split.rule == RULE_MT_PARTITIONED)
        whole = phrase(auditor, "topology %u of %s", split.topology,
                       split.level == 2
                           ? whole
                           : phrase(auditor, "area %s", network->areas.items[piece.items->whole].name));
    else if (split.address)
        whole = phrase(auditor, "area %s", area_address_text(split.address).text);
    const struct gap *gap = coverage_gap(auditor->coverage, network, router, split.level);
    gap = gap ? gap : coverage_gap(auditor->coverage, network, largest.items->router, split.level);
    if (gap) {
        not_checked(auditor, split.rule, "%s may be in parts, but %s", whole,
                    gap_text(network, gap, &auditor->audit->arena));
        return;
    }
    struct finding *finding = report(auditor, split.rule, router, NONE, split.level,
                                     "%s is partitioned: no %s joins %s to %s", whole,
                                     split.rule == RULE_MT_PARTITIONED ? "usable link of it"
                                     : split.level == 2                ? "L2 link"
                                                                       : "L1 link",
                                     piece_text(auditor, piece), piece_text(auditor, largest));
    finding->topology = split.topology;
    if (split.rule != RULE_MT_PARTITIONED && is_joined_in_other_level(network, piece, largest, split.level)) {
        finding->severity = SEVERITY_NOTE;
        finding->caveat = phrase(auditor, "L%u joins them, so this may be meant.", 3 - split.level);
    }
    cite_lsp(auditor, finding, node_presence(network, router, split.level)->zero, "in this part");
    cite_lsp(auditor, finding, node_presence(network, largest.items->router, split.level)->zero,
             "in the largest part");
}

/* Reports each piece of a whole but the largest, and frees the members. */
static void report_pieces(struct auditor *auditor, struct split split, struct members *members)
{
    SORT(*members, compare_members);
    for (size_t start = 0, count = 0; start < members->count; start += count) {
        struct member *first = members->items + start;
        for (count = 1; start + count < members->count && first[count].whole == first->whole;)
            count++;
        struct members largest = {0};
        struct members piece;
        for (struct member *at = first; at < first + count; at += piece.count) {
            piece = piece_at(at, first + count);
            largest = piece.count > largest.count ? piece : largest;
        }
        for (struct member *at = first; largest.items && at < first + count; at += piece.count) {
            piece = piece_at(at, first + count);
            if (piece.items != largest.items)
                report_piece(auditor, split, piece, largest);
        }
    }
    VEC_FREE(*members);
}

static void check_level_2(struct auditor *auditor)
{
    const struct network *network = auditor->network;
    struct members members = {0};
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (is_live(network, router, 2))
            VEC_PUSH(members, (struct member){0, node_presence(network, router, 2)->part, router});
    }
    report_pieces(auditor, (struct split){RULE_LEVEL_2_PARTITIONED, 2, NO_TOPOLOGY, NULL}, &members);
}

struct address_use {
    struct area_address address;
    uint32_t area;
};

static int compare_uses(const void *left, const void *right)
{
    const struct address_use *a = left;
    const struct address_use *b = right;
    int order = area_address_compare(&a->address, &b->address);
    return order != 0 ? order : ORDER(a->area, b->area);
}

static void check_areas(struct auditor *auditor)
{
    const struct network *network = auditor->network;
    VEC(struct address_use) uses = {0};
    for (uint32_t area = 0; area < network->areas.count; area++) {
        FOR_EACH (const struct area_address, address, network->areas.items[area].addresses) {
            if (!network->areas.items[area].lingering)
                VEC_PUSH(uses, (struct address_use){*address, area});
        }
    }
    SORT(uses, compare_uses);
    for (size_t start = 0, end = 0; start < uses.count; start = end) {
        struct members members = {0};
        for (; end < uses.count &&
               area_address_compare(&uses.items[start].address, &uses.items[end].address) == 0;
             end++) {
            FOR_EACH (const uint32_t, router, network->areas.items[uses.items[end].area].routers)
                VEC_PUSH(members, (struct member){0, uses.items[end].area, *router});
        }
        report_pieces(auditor,
                      (struct split){RULE_AREA_PARTITIONED, 1, NO_TOPOLOGY, &uses.items[start].address},
                      &members);
    }
    VEC_FREE(uses);
}

static bool has_prefix_in(const struct presence *presence, uint16_t topology)
{
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            if (reach->topology == topology)
                return true;
        }
    }
    return false;
}

/* Routers that list the topology and have no prefix in it lose nothing, and do not count. */
static void check_topology(struct auditor *auditor, const struct graph *graph)
{
    const struct network *network = auditor->network;
    struct members members = {0};
    bool *seen = NEW_ARRAY(bool, graph->node_count);
    VEC(uint32_t) stack = {0};
    for (uint32_t start = 0; start < graph->router_count; start++) {
        if (seen[start] || !graph->flags[start])
            continue;
        seen[start] = true;
        for (VEC_PUSH(stack, start); stack.count > 0;) {
            uint32_t node = stack.items[--stack.count];
            const struct presence *presence = node_presence(network, node, graph->level);
            if (node < graph->router_count && has_prefix_in(presence, graph->topology))
                VEC_PUSH(members, (struct member){presence->part, start, node});
            for (uint32_t i = graph->out.first[node]; i < graph->out.first[node + 1]; i++) {
                uint32_t next = graph->out.edges[i].node;
                if (!seen[next])
                    VEC_PUSH(stack, next);
                seen[next] = true;
            }
        }
    }
    VEC_FREE(stack);
    free(seen);
    report_pieces(auditor, (struct split){RULE_MT_PARTITIONED, graph->level, graph->topology, NULL},
                  &members);
}

void check_partitions(struct auditor *auditors)
{
    check_level_2(auditors);
    check_areas(auditors);
    FOR_EACH (const struct graph, graph, auditors->network->graphs)
        check_topology(auditors, graph);
}
