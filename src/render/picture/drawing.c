/* The maps of one or two networks, laid over one another. */
#include "render/picture/drawing.h"

/* One line of one map. */
struct piece {
    uint32_t from;
    uint32_t to;
    const struct link *link;
    uint32_t repeat; /* tells apart parallel lines that have no link */
    struct strand strand;
};

struct pieces {
    struct piece *items;
    size_t count;
    size_t capacity;
};

static int compare_wires(const struct piece *a, const struct piece *b)
{
    if (a->from != b->from || a->to != b->to)
        return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
    /* The links are items of one array. */
    return a->link != b->link ? ORDER((uintptr_t)a->link, (uintptr_t)b->link) : ORDER(a->repeat, b->repeat);
}

static int compare_pieces(const void *left, const void *right)
{
    const struct piece *a = left;
    const struct piece *b = right;
    int order = compare_wires(a, b);
    return order ? order : ORDER(a->strand.graph->index, b->strand.graph->index);
}

static void add_pieces(struct pieces *pieces, const struct map *map)
{
    uint32_t repeat = 0;
    FOR_EACH (const struct line, line, map->lines) {
        bool again = line != map->lines.items && !line->link && !line[-1].link &&
                     line[-1].from == line->from && line[-1].to == line->to;
        repeat = again ? repeat + 1 : 0;
        struct piece piece = {
            line->from, line->to, line->link, repeat, {map->graph, line->metric, line->back, line->state}};
        if (line->from > line->to)
            piece = (struct piece){line->to,
                                   line->from,
                                   line->link,
                                   repeat,
                                   {map->graph, line->back, line->metric, line->state}};
        VEC_PUSH(*pieces, piece);
    }
}

/* Gives the side's strokes, with their strands in `sides[0]`. */
static struct strokes read_side(struct drawing *drawing, const struct network *network,
                                const struct scope *scope)
{
    struct drawing_side *side = &drawing->sides[drawing->side_count++];
    struct pieces pieces = {0};
    struct maps maps;
    *side = (struct drawing_side){.network = network,
                                  .links = links_build(network, NONE),
                                  .mapped = ARENA_ARRAY(&drawing->arena, bool, network->node_count)};
    maps_build(&maps, side->links, scope);
    FOR_EACH (const struct map, map, maps) {
        if (side->graphs.count == 0 || LAST(side->graphs) != map->graph)
            VEC_PUSH(side->graphs, map->graph);
        FOR_EACH (const uint32_t, node, map->nodes)
            side->mapped[*node] = drawing->drawn[*node] = true;
        add_pieces(&pieces, map);
    }
    maps_free(&maps);
    SORT(pieces, compare_pieces);

    struct strokes strokes = {0};
    struct strand *strand = ARENA_ARRAY(&drawing->arena, struct strand, pieces.count);
    FOR_EACH (const struct piece, piece, pieces) {
        if (strokes.count == 0 || compare_wires(piece - 1, piece) != 0)
            VEC_PUSH(strokes, (struct stroke){piece->from, piece->to, {{strand, 0, piece->link}}});
        *strand++ = piece->strand;
        LAST(strokes).sides[0].count++;
        drawing->drawn[piece->from] = drawing->drawn[piece->to] = true;
    }
    VEC_FREE(pieces);
    return strokes;
}

static int compare_ends(const void *left, const void *right)
{
    const struct stroke *a = left;
    const struct stroke *b = right;
    return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
}

static bool same_strands(const struct strands *a, const struct strands *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = a->items[i].graph->index == b->items[i].graph->index &&
               a->items[i].state == b->items[i].state && a->items[i].metric == b->items[i].metric &&
               a->items[i].back == b->items[i].back;
    return same;
}

static bool same_address(const struct strands *a, const struct strands *b)
{
    return a->link && b->link && link_address_text(a->link).text[0] &&
           strcmp(link_address_text(a->link).text, link_address_text(b->link).text) == 0;
}

/* How sure it is that two strokes between the same nodes are one link. The surest are paired first. */
enum likeness {
    LIKE_IN_ALL,
    LIKE_IN_METRICS,
    LIKE_IN_ADDRESS,
    LIKE_IN_ENDS,
    LIKENESS_COUNT,
};

static bool alike(const struct strands *a, const struct strands *b, enum likeness likeness)
{
    return (likeness > LIKE_IN_METRICS || same_strands(a, b)) &&
           ((likeness != LIKE_IN_ALL && likeness != LIKE_IN_ADDRESS) || same_address(a, b));
}

/* Moves each of `later` that is one of `strokes` into it. */
static void pair_up(struct strokes *strokes, const struct strokes *later, enum likeness likeness)
{
    FOR_EACH (struct stroke, newer, *later) {
        for (size_t i = LOWER_BOUND(*strokes, newer, compare_ends);
             newer->sides[0].count > 0 && i < strokes->count && compare_ends(newer, &strokes->items[i]) == 0;
             i++) {
            struct strands *sides = strokes->items[i].sides;
            if (sides[1].count == 0 && alike(&sides[0], &newer->sides[0], likeness)) {
                sides[1] = newer->sides[0];
                newer->sides[0].count = 0;
            }
        }
    }
}

static void lay_over(struct drawing *drawing, struct strokes *later)
{
    for (enum likeness likeness = 0; likeness < LIKENESS_COUNT; likeness++)
        pair_up(&drawing->strokes, later, likeness);
    struct strokes merged = {0};
    size_t taken = 0;
    FOR_EACH (const struct stroke, newer, *later) {
        while (taken < drawing->strokes.count && compare_ends(&drawing->strokes.items[taken], newer) <= 0)
            VEC_PUSH(merged, drawing->strokes.items[taken++]);
        if (newer->sides[0].count > 0)
            VEC_PUSH(merged, (struct stroke){newer->from, newer->to, {{0}, newer->sides[0]}});
    }
    while (taken < drawing->strokes.count)
        VEC_PUSH(merged, drawing->strokes.items[taken++]);
    VEC_FREE(drawing->strokes);
    drawing->strokes = merged;
}

void drawing_build(struct drawing *drawing, const struct network *before, const struct network *after,
                   const struct scope *scope)
{
    *drawing = (struct drawing){0};
    drawing->drawn = ARENA_ARRAY(&drawing->arena, bool, before->node_count);
    drawing->strokes = read_side(drawing, before, scope);
    if (after) {
        struct strokes later = read_side(drawing, after, scope);
        lay_over(drawing, &later);
        VEC_FREE(later);
    }
}

void drawing_free(struct drawing *drawing)
{
    for (size_t side = 0; side < drawing->side_count; side++) {
        links_free(drawing->sides[side].links);
        VEC_FREE(drawing->sides[side].graphs);
    }
    VEC_FREE(drawing->strokes);
    arena_free(&drawing->arena);
}

uint32_t drawing_find(const struct drawing *drawing, uint32_t a, uint32_t b, size_t side,
                      const struct link *link)
{
    const struct stroke key = {.from = MIN(a, b), .to = MAX(a, b)};
    for (size_t i = LOWER_BOUND(drawing->strokes, &key, compare_ends);
         link && i < drawing->strokes.count && compare_ends(&key, &drawing->strokes.items[i]) == 0; i++) {
        if (drawing->strokes.items[i].sides[side].link == link)
            return (uint32_t)i;
    }
    return NONE;
}

bool stroke_differs(const struct drawing *drawing, const struct stroke *stroke)
{
    return drawing->side_count == 2 && !same_strands(&stroke->sides[0], &stroke->sides[1]);
}

const struct area *drawing_area(const struct drawing *drawing, uint32_t node)
{
    const struct network *network = drawing->sides[0].network;
    uint32_t area = node_area(network, node);
    return area < network->areas.count && !network->areas.items[area].lingering ? &network->areas.items[area]
                                                                                : NULL;
}
