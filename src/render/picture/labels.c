/* The words on a picture's nodes and links. */
#include "render/picture/labels.h"

#include "topo/coverage.h"

unsigned node_flags(const struct drawing_side *side, uint32_t node)
{
    unsigned flags = 0;
    FOR_EACH (const struct graph *const, graph, side->graphs)
        flags |= (*graph)->flags[node];
    return flags;
}

bool node_flag_hidden(const struct drawing_side *side, uint32_t router, enum vertex_flag flag)
{
    unsigned hidden = 0;
    FOR_EACH (const struct graph *const, graph, side->graphs)
        hidden |= hidden_vertex_flags(side->network, *graph, router);
    return hidden & flag;
}

unsigned strands_levels(const struct strands *strands)
{
    unsigned levels = 0;
    FOR_EACH (const struct strand, strand, *strands)
        levels |= strand->graph->level;
    return levels;
}

static const char *metrics_text(const struct network *network, const struct stroke *stroke,
                                const struct strand *strand, struct arena *arena)
{
    static const char *const remarks[] = {"", "\nnot used", "\none-way", ""};
    const uint32_t ends[] = {stroke->from, stroke->to};
    const uint32_t metrics[] = {strand->metric, strand->back};
    bool lan = stroke->to >= network->router_count;
    if (strand->back == (lan ? 0 : strand->metric) && strand->metric != NONE)
        return arena_printf(arena, "%u%s", strand->metric, remarks[strand->state]);
    const char *text = "";
    for (size_t end = 0; end < 2; end++) {
        if (metrics[end] != NONE)
            text = arena_printf(arena, "%s%s%u from %s", text, *text ? "\n" : "", metrics[end],
                                end && lan ? "the LAN" : node_label(network, ends[end]));
    }
    return arena_printf(arena, "%s%s", text, remarks[strand->state]);
}

static bool same_metrics(const struct strand *a, const struct strand *b)
{
    return a->metric == b->metric && a->back == b->back && a->state == b->state;
}

/* Whether the link is in each drawn topology of its levels. */
static bool in_all_topologies(const struct drawing_side *side, const struct strands *strands)
{
    unsigned levels = strands_levels(strands);
    size_t graphs = 0;
    FOR_EACH (const struct graph *const, graph, side->graphs)
        graphs += (levels & (*graph)->level) != 0;
    return graphs == strands->count;
}

static const char *side_label(const struct drawing_side *side, const struct stroke *stroke,
                              const struct strands *strands, struct arena *arena)
{
    /* A level or a topology is named only if it makes a difference. */
    const struct strand *first_of_level[3] = {0};
    bool by_level = false;
    bool by_topology = !in_all_topologies(side, strands);
    size_t counts[3] = {0};
    FOR_EACH (const struct strand, strand, *strands) {
        const struct strand **first = &first_of_level[strand->graph->level];
        *first = *first ? *first : strand;
        by_topology |= !same_metrics(*first, strand);
        counts[strand->graph->level]++;
    }
    for (size_t i = 0; counts[1] && counts[2] && i < strands->count; i++) {
        const struct strand *strand = &strands->items[i];
        by_level |=
            counts[1] != counts[2] || (i % 2 && (!same_metrics(strand, strand - 1) ||
                                                 strand->graph->topology != strand[-1].graph->topology));
    }
    struct out out = out_to_memory();
    FOR_EACH (const struct strand, strand, *strands) {
        const struct graph *graph = strand->graph;
        if ((!by_topology && strand != first_of_level[graph->level]) ||
            (!by_level && graph->level != strands->items->graph->level))
            continue;
        out_text(&out, out.size ? "\n" : "");
        if (by_level)
            out_printf(&out, "L%u%s", graph->level, by_topology ? " " : ": ");
        if (by_topology)
            out_printf(&out, "MT %u: ", graph->topology);
        out_text(&out, metrics_text(side->network, stroke, strand, arena));
    }
    return out_keep(&out, arena);
}

const char *stroke_label(const struct drawing *drawing, const struct stroke *stroke, struct arena *arena)
{
    const char *before = side_label(&drawing->sides[0], stroke, &stroke->sides[0], arena);
    if (!stroke_differs(drawing, stroke))
        return before;
    const char *after = side_label(&drawing->sides[1], stroke, &stroke->sides[1], arena);
    if (!*before)
        return arena_printf(arena, "new: %s", after);
    unsigned levels = strands_levels(&stroke->sides[1]);
    if (levels && levels != strands_levels(&stroke->sides[0]) && levels < 3)
        after = arena_printf(arena, "%s\nL%u only", after, levels);
    return arena_printf(arena, "was %s\nnow %s", before, *after ? after : "down");
}

/* The word, and the graphs that it holds for unless that is all in which it could. */
static void add_flag(struct out *out, const struct drawing_side *side, uint32_t node, enum vertex_flag flag,
                     const char *word)
{
    struct out where = out_to_memory();
    bool everywhere = true;
    FOR_EACH (const struct graph *const, each, side->graphs) {
        const struct graph *graph = *each;
        if (!graph->flags[node] || (flag == VERTEX_ATTACHED && graph->level == 2))
            continue;
        everywhere &= (graph->flags[node] & flag) != 0;
        if (graph->flags[node] & flag)
            out_printf(&where, "%sL%u", where.size ? ", " : " in ", graph->level);
        if ((graph->flags[node] & flag) && side->network->catalog->topologies.count > 1)
            out_printf(&where, " MT %u", graph->topology);
    }
    if (where.size > 0)
        out_printf(out, "%s%s%s", out->size ? "\n" : "", word, everywhere ? "" : out_string(&where));
    out_free(&where);
}

const char *node_remarks(const struct drawing *drawing, uint32_t node, struct arena *arena)
{
    const struct drawing_side *side = drawing_last(drawing);
    if (!node_exists(side->network, node))
        return node_exists(drawing->sides[0].network, node) ? "down" : "no LSP";
    if (node >= side->network->router_count)
        return "";
    if (!node_flags(side, node))
        return "not in this level\nor topology";
    struct out out = out_to_memory();
    add_flag(&out, side, node, VERTEX_ATTACHED, "attached");
    add_flag(&out, side, node, VERTEX_OVERLOAD, "overloaded");
    if (node_flags(&drawing->sides[0], node) & ~node_flags(side, node) & VERTEX_OVERLOAD)
        out_printf(&out, "%sno longer overloaded", out.size ? "\n" : "");
    return out_keep(&out, arena);
}
