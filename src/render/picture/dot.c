/*
 * A picture in Graphviz's language. All text goes into HTML-like labels, whose escapes are well defined, and
 * none into tooltips or links.
 */
#include "render/markup.h"
#include "render/picture/labels.h"
#include "render/picture/ranks.h"

/* Beyond these, `dot` takes minutes and draws a thicket. `sfdp` takes over, and has no clusters. */
#define LAYERED_NODES 100
#define LAYERED_EDGES 200
/* From here on the columns are tall, and need more room between them. */
#define ROOMY_NODES 20
#define CAPTION_WIDTH 130
#define KEYS_PER_ROW 6
#define RUNG_LABEL 5

#define INK "#1f2937"
#define GREY "#5b6472"
#define FAINT "#b6bdc8"
#define RED "#c81e1e"

/* What the legend explains. The marks on links come first, and have the values of enum tone. */
enum key {
    KEY_L1 = TONE_COUNT,
    KEY_L2,
    KEY_BOTH_LEVELS,
    KEY_UNUSED,
    KEY_L1_ROUTER,
    KEY_L2_ROUTER,
    KEY_BORDER,
    KEY_OVERLOADED,
    KEY_LAN,
    KEY_ABSENT,
    KEY_COUNT,
};

static const struct look {
    const char *color;
    const char *fill; /* of a node */
    const char *style;
    const char *width;
    const char *words;
} looks[KEY_COUNT] = {
    [TONE_PATH] = {"#1d4ed8", NULL, "solid", "3", "path"},
    [TONE_BEFORE] = {"#c2610c", NULL, "dashed", "2.4", "only before"},
    [TONE_AFTER] = {"#15803d", NULL, "solid", "3", "only after"},
    [TONE_TAKEOVER] = {"#15803d", NULL, "solid", "2.4", "router pairs taken over"},
    [TONE_CHANGED] = {"#a21caf", NULL, "solid", "3", "changed"},
    [TONE_DOUBT] = {"#b45309", NULL, "solid", "3", NULL},
    [TONE_HARM] = {RED, NULL, "solid", "2.4", NULL},
    [KEY_L1] = {"#0d9488", NULL, "solid", "1.3", "L1 link"},
    [KEY_L2] = {"#3b5bab", NULL, "solid", "2.2", "L2 link"},
    [KEY_BOTH_LEVELS] = {"#0d9488:#3b5bab", NULL, "solid", "1.6", "link in both levels"},
    [KEY_UNUSED] = {RED, NULL, "dashed", "1.3", "not used"},
    [KEY_L1_ROUTER] = {"#0d9488", "#dcf7f1", "rounded,filled", "1.2", "L1 router"},
    [KEY_L2_ROUTER] = {"#3b5bab", "#e0e9fd", "rounded,filled", "1.2", "L2 router"},
    [KEY_BORDER] = {"#a16207", "#fdf0c4", "rounded,filled", "1.2", "border router"},
    [KEY_OVERLOADED] = {RED, "#fddcdc", "rounded,filled", "1.2", "overloaded"},
    [KEY_LAN] = {GREY, "#eceef1", "filled", "1", "LAN"},
    [KEY_ABSENT] = {GREY, "#ffffff", "rounded,filled,dashed", "1", NULL},
};

struct writer {
    struct out *out;
    const struct picture *picture;
    const struct drawing *drawing;
    const struct network *network;
    struct arena arena;
    uint32_t *ranks;
    uint32_t *sideways; /* by node: its edges within its rank */
    int64_t most_load;
    size_t node_count;
    bool layered;
    bool used[KEY_COUNT];
};

/* Graphviz expands \N and the like in any label, so each backslash is doubled. */
static void write_lines(struct writer *writer, const char *text, const char *line_end)
{
    while (*text) {
        size_t plain = strcspn(text, "\\\n");
        markup_text(writer->out, arena_string(&writer->arena, text, plain));
        text += plain;
        if (*text)
            out_text(writer->out, *text++ == '\n' ? line_end : "\\\\");
    }
}

static void write_colored(struct writer *writer, const char *color, const char *text)
{
    out_printf(writer->out, "<font color=\"%s\" point-size=\"10\">", color);
    write_lines(writer, text, "<br/>");
    out_text(writer->out, "</font>");
}

/* Its name where that needs no escape, so that the DOT is easy to edit. */
static void write_id(struct writer *writer, uint32_t node)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-";
    const char *label = node_label(writer->network, node);
    if (label[strspn(label, plain)] || !*label)
        out_printf(writer->out, "\"node %u\"", node);
    else
        out_printf(writer->out, "\"%s%s\"", node >= writer->network->router_count ? "LAN " : "", label);
}

static enum key node_key(const struct writer *writer, uint32_t node)
{
    const struct drawing_side *side = drawing_last(writer->drawing);
    if (!node_flags(side, node))
        return KEY_ABSENT;
    if (node >= side->network->router_count)
        return KEY_LAN;
    if (node_flags(side, node) & VERTEX_OVERLOAD)
        return KEY_OVERLOADED;
    if (router_is_border(side->network, node))
        return KEY_BORDER;
    return node_in_level(side->network, node, 1) ? KEY_L1_ROUTER : KEY_L2_ROUTER;
}

static void write_node(struct writer *writer, uint32_t node, const char *indent)
{
    const struct node_mark *mark = &writer->picture->marks[node];
    const struct area *area = drawing_area(writer->drawing, node);
    const char *remarks = node_remarks(writer->drawing, node, &writer->arena);
    bool lan = node >= writer->network->router_count;
    enum key key = node_key(writer, node);
    const struct look *outline = &looks[mark->tone ? (enum key)mark->tone : key];
    writer->used[key] = true;
    writer->used[TONE_CHANGED] |= mark->tone == TONE_CHANGED;

    out_text(writer->out, indent);
    write_id(writer, node);
    out_printf(writer->out, " [%sstyle=\"%s\", fillcolor=\"%s\", color=\"%s\", penwidth=%s, label=<",
               lan ? "shape=ellipse, fontsize=10, margin=0.03, " : "", looks[key].style, looks[key].fill,
               outline->color, mark->tone ? "2.2" : outline->width);
    write_lines(writer,
                arena_printf(&writer->arena, "%s%s", lan ? "LAN " : "", node_label(writer->network, node)),
                "");
    const char *lines[] = {
        key == KEY_OVERLOADED && router_is_border(writer->network, node) ? "border" : NULL,
        !writer->layered && area && !lan ? area->name : NULL,
        remarks,
        mark->note,
    };
    for (size_t i = 0; i < LENGTH(lines); i++) {
        if (lines[i] && *lines[i]) {
            out_text(writer->out, "<br/>");
            write_colored(writer, lines[i] == mark->note ? outline->color : GREY, lines[i]);
        }
    }
    out_text(writer->out, ">];\n");
}

static void write_nodes(struct writer *writer)
{
    VEC(uint64_t) order = {0};
    for (uint32_t node = 0; node < writer->network->node_count; node++) {
        uint32_t area = drawing_area(writer->drawing, node) ? node_area(writer->network, node) : NONE;
        if (writer->picture->marks[node].shown)
            VEC_PUSH(order, (uint64_t)area << 32 | node);
    }
    SORT(order, compare_u64);
    FOR_EACH (const uint64_t, item, order) {
        uint32_t area = (uint32_t)(*item >> 32);
        if (area != NONE && (item == order.items || item[-1] >> 32 != area)) {
            out_printf(writer->out,
                       "  subgraph cluster_%u {\n    graph [style=\"rounded,filled\", fillcolor=\"#f6f8fa\", "
                       "color=\"#d0d7de\", margin=14, label=<",
                       area);
            write_colored(writer, GREY,
                          arena_printf(&writer->arena, "area %s", writer->network->areas.items[area].name));
            out_text(writer->out, ">];\n");
        }
        write_node(writer, (uint32_t)*item, area == NONE ? "  " : "    ");
        if (area != NONE && (item == &LAST(order) || item[1] >> 32 != area))
            out_text(writer->out, "  }\n");
    }
    VEC_FREE(order);
}

struct edge_text {
    const char *metrics;
    const char *color;
};

static void count_sideways(struct writer *writer, uint32_t a, uint32_t b)
{
    writer->sideways[a] += writer->ranks[a] == writer->ranks[b];
    writer->sideways[b] += writer->ranks[a] == writer->ranks[b];
}

/* A rung runs down a column. Graphviz draws that well only once at a node, and with a short label. */
static void write_rung(struct writer *writer, const struct stroke *stroke, const char *metrics)
{
    if (!writer->layered || writer->ranks[stroke->from] != writer->ranks[stroke->to] ||
        writer->sideways[stroke->from] + writer->sideways[stroke->to] > 2 || strlen(metrics) > RUNG_LABEL ||
        drawing_area(writer->drawing, stroke->from) != drawing_area(writer->drawing, stroke->to))
        return;
    out_text(writer->out, "  { rank=same; ");
    write_id(writer, stroke->from);
    out_text(writer->out, "; ");
    write_id(writer, stroke->to);
    out_text(writer->out, "; }\n");
}

/* An edge always runs to the right, which ranks the nodes; its arrowhead can be at either end. */
static void write_edge(struct writer *writer, const struct arrow *arrow, bool headed, const struct look *look,
                       struct edge_text text)
{
    uint64_t from = (uint64_t)writer->ranks[arrow->from] << 32 | arrow->from;
    uint64_t to = (uint64_t)writer->ranks[arrow->to] << 32 | arrow->to;
    out_text(writer->out, "  ");
    write_id(writer, (uint32_t)MIN(from, to));
    out_text(writer->out, " -> ");
    write_id(writer, (uint32_t)MAX(from, to));
    out_printf(writer->out, " [color=\"%s\", style=%s, penwidth=%s", look->color, look->style, look->width);
    if (headed)
        out_printf(writer->out, ", dir=%s", arrow->both_ways ? "both" : from < to ? "forward" : "back");
    if (text.metrics || arrow->load) {
        /* The padding keeps the words off the line. */
        out_text(writer->out, ", label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\"><tr><td>");
        if (text.metrics)
            write_colored(writer, text.color, text.metrics);
        out_text(writer->out, text.metrics && arrow->load ? "<br/>" : "");
        if (arrow->load)
            write_colored(writer, look->color,
                          arena_printf(&writer->arena, "+%.1f", (double)arrow->load / LOAD_UNIT));
        out_text(writer->out, "</td></tr></table>>");
    }
    out_text(writer->out, "];\n");
}

static void write_arrow(struct writer *writer, const struct arrow *arrow, struct edge_text text)
{
    static const char *const widths[] = {"1.2", "2", "2.8", "3.6"};
    struct look look = looks[arrow->tone];
    if (arrow->load)
        look.width = widths[arrow->load * (int64_t)(LENGTH(widths) - 1) / writer->most_load];
    writer->used[arrow->tone] = true;
    write_edge(writer, arrow, true, &look, text);
}

static enum key stroke_key(const struct drawing *drawing, const struct stroke *stroke)
{
    const struct strands *strands = &stroke->sides[drawing->side_count - 1];
    bool usable = false;
    FOR_EACH (const struct strand, strand, *strands)
        usable |= strand->state == LINE_UP;
    if (stroke_differs(drawing, stroke))
        return (enum key)TONE_CHANGED;
    return usable ? (enum key)(KEY_L1 + strands_levels(strands) - 1) : KEY_UNUSED;
}

static void write_stroke(struct writer *writer, const struct stroke *stroke, struct edge_text text)
{
    const struct strands *strands = &stroke->sides[writer->drawing->side_count - 1];
    enum key key = stroke_key(writer->drawing, stroke);
    struct look look = looks[key];
    /* Under arrows, the other links step back. */
    if (writer->picture->arrows.count > 0 && key >= KEY_L1 && key <= KEY_BOTH_LEVELS)
        look = (struct look){.color = FAINT, .style = "solid", .width = "1.2"};
    else
        writer->used[key] = true;
    if (strands->count == 0)
        look.style = "dashed";
    bool one_way = key == KEY_UNUSED && MAX(strands->items->metric, strands->items->back) == NONE;
    bool back = one_way && strands->items->metric == NONE;
    struct arrow course = {.from = back ? stroke->to : stroke->from, .to = back ? stroke->from : stroke->to};
    write_edge(writer, &course, one_way, &look, text);
}

static void write_edges(struct writer *writer)
{
    const struct picture *picture = writer->picture;
    size_t next = 0;
    for (uint32_t i = 0; i < writer->drawing->strokes.count; i++) {
        const struct stroke *stroke = &writer->drawing->strokes.items[i];
        if (!stroke_is_shown(picture, stroke))
            continue;
        enum key key = stroke_key(writer->drawing, stroke);
        bool stands_out = key == KEY_UNUSED || key == (enum key)TONE_CHANGED;
        struct edge_text text = {stroke_label(writer->drawing, stroke, &writer->arena),
                                 stands_out ? looks[key].color : GREY};
        write_rung(writer, stroke, text.metrics);
        if (next == picture->arrows.count || picture->arrows.items[next].stroke != i)
            write_stroke(writer, stroke, text);
        for (; next < picture->arrows.count && picture->arrows.items[next].stroke == i; text.metrics = NULL)
            write_arrow(writer, &picture->arrows.items[next++], text);
    }
    while (next < picture->arrows.count)
        write_arrow(writer, &picture->arrows.items[next++], (struct edge_text){0});
}

/* Graphviz does not wrap text. */
static void write_caption(struct writer *writer, const char *text, const char *font, size_t most)
{
    char *wrapped = arena_printf(&writer->arena, "%s", text);
    char *line = wrapped;
    for (char *at = wrapped; (at = strchr(at, ' ')); at++) {
        if ((size_t)(at - line) + 1 + strcspn(at + 1, " ") > most) {
            *at = '\n';
            line = at + 1;
        }
    }
    out_printf(writer->out, "    <tr><td align=\"left\" balign=\"left\"><font %s>", font);
    write_lines(writer, wrapped, "<br/>");
    out_text(writer->out, "</font></td></tr>\n");
}

/* A label can hold only tables, so a line is a flat cell, and a dashed one is several. */
static void write_sample(struct out *out, const struct look *look)
{
    int parts = strcmp(look->style, "dashed") == 0 ? 3 : 1;
    int height = look->fill ? 11 : 3;
    out_printf(out,
               "<td align=\"right\"><table border=\"0\" cellspacing=\"2\" cellpadding=\"0\" align=\"right\" "
               "fixedsize=\"true\" width=\"26\" height=\"%d\"><tr>",
               height + 4);
    for (int i = 0; i < parts; i++)
        out_printf(out, "<td border=\"%d\" color=\"%s\" bgcolor=\"%s\" width=\"%d\" height=\"%d\"></td>",
                   look->fill != NULL, look->color, look->fill ? look->fill : look->color, 24 / parts - 2,
                   height);
    out_text(out, "</tr></table></td>");
}

static void write_legend(struct writer *writer)
{
    size_t count = 0;
    for (enum key key = 0; key < KEY_COUNT; key++) {
        const struct look *look = &looks[key];
        if (!writer->used[key] || !look->words)
            continue;
        if (count == 0)
            out_text(writer->out, "    <tr><td><table border=\"0\" cellspacing=\"0\"><tr>");
        else if (count % KEYS_PER_ROW == 0)
            out_text(writer->out, "</tr><tr>");
        count++;
        out_text(writer->out, "\n      ");
        write_sample(writer->out, look);
        out_text(writer->out, "<td align=\"left\">");
        bool both = key == (enum key)TONE_PATH && writer->drawing->side_count == 2;
        write_colored(writer, GREY, both ? "before and after" : look->words);
        out_text(writer->out, "</td>");
    }
    out_text(writer->out, count ? "</tr></table></td></tr>\n" : "");
}

/* Last, since only then is it known what the legend needs. */
static void write_heading(struct writer *writer)
{
    out_text(writer->out, "  label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">\n");
    write_caption(writer, writer->picture->title, "point-size=\"16\"", CAPTION_WIDTH * 2 / 3);
    FOR_EACH (const char *const, caption, writer->picture->captions)
        write_caption(writer, *caption, "point-size=\"11\" color=\"" GREY "\"", CAPTION_WIDTH);
    write_legend(writer);
    out_text(writer->out, "    <tr><td height=\"8\"></td></tr>\n  </table>>;\n");
}

static void survey(struct writer *writer)
{
    size_t edges = 0;
    writer->sideways = ARENA_ARRAY(&writer->arena, uint32_t, writer->network->node_count);
    for (uint32_t node = 0; node < writer->network->node_count; node++)
        writer->node_count += writer->picture->marks[node].shown;
    FOR_EACH (const struct stroke, stroke, writer->drawing->strokes) {
        edges += stroke_is_shown(writer->picture, stroke);
        if (stroke_is_shown(writer->picture, stroke))
            count_sideways(writer, stroke->from, stroke->to);
    }
    FOR_EACH (const struct arrow, arrow, writer->picture->arrows) {
        writer->most_load = MAX(writer->most_load, arrow->load);
        if (arrow->stroke == NONE)
            count_sideways(writer, arrow->from, arrow->to);
    }
    writer->layered = writer->node_count <= LAYERED_NODES && edges <= LAYERED_EDGES;
}

void picture_write_dot(struct out *out, const struct picture *picture)
{
    struct writer writer = {.out = out,
                            .picture = picture,
                            .drawing = &picture->drawing,
                            .network = picture->drawing.sides[0].network,
                            .ranks = picture_ranks(picture)};
    survey(&writer);
    out_printf(
        out,
        "digraph isiscope {\n"
        "  graph [%s];\n"
        "  graph [bgcolor=white, pad=0.2, labelloc=t, labeljust=l, fontname=Helvetica, fontcolor=\"" INK
        "\"];\n"
        "  node [shape=box, height=0.38, width=0.6, margin=\"0.1,0.05\", fontname=Helvetica, "
        "fontsize=13, fontcolor=\"" INK "\"];\n"
        "  edge [dir=none, arrowsize=0.7, fontname=Helvetica, fontsize=10];\n",
        writer.layered
            ? arena_printf(&writer.arena, "layout=dot, rankdir=LR, newrank=true, nodesep=0.35, ranksep=%s",
                           writer.node_count > ROOMY_NODES ? "1.1" : "0.4")
            : "layout=sfdp, overlap=prism, sep=\"+16\", outputorder=edgesfirst");
    write_nodes(&writer);
    write_edges(&writer);
    write_heading(&writer);
    out_text(out, "}\n");
    free(writer.ranks);
    arena_free(&writer.arena);
}
