/* A drawing as GraphML. */
#include "render/picture/graphml.h"

#include "render/topology.h"

#include "render/markup.h"
#include "render/picture/labels.h"

static const struct {
    const char *owner;
    const char *name;
    const char *type;
} keys[] = {
    {"node", "name", "string"},      {"node", "kind", "string"},     {"node", "system_id", "string"},
    {"node", "area", "string"},      {"node", "border", "boolean"},  {"node", "attached", "boolean"},
    {"node", "overload", "boolean"}, {"node", "has_lsp", "boolean"}, {"edge", "level", "int"},
    {"edge", "topology", "int"},     {"edge", "metric", "int"},      {"edge", "state", "string"},
    {"edge", "subnets", "string"},
};

static void write_data(struct out *out, const char *key, const char *value)
{
    markup(out, "<data key=\"%s\">%s</data>", key, value);
}

static void write_truth(struct out *out, const char *key, bool value)
{
    write_data(out, key, value ? "true" : "false");
}

/* A bit that the input hides is left out. */
static void write_flag(struct out *out, const struct drawing_side *side, uint32_t router, const char *key,
                       enum vertex_flag flag)
{
    if (!node_flag_hidden(side, router, flag) || (node_flags(side, router) & flag))
        write_truth(out, key, node_flags(side, router) & flag);
}

static void write_node(struct out *out, const struct drawing *drawing, uint32_t node)
{
    const struct drawing_side *side = &drawing->sides[0];
    const struct identity *identity = node_identity(side->network, node);
    const struct area *area = drawing_area(drawing, node);
    bool router = node < side->network->router_count;
    out_printf(out, "    <node id=\"n%u\">", node);
    write_data(out, "name", identity->name);
    write_data(out, "kind", router ? "router" : "lan");
    if (!identity->invented)
        write_data(out, "system_id", system_id_text(node_system(identity->id)).text);
    if (area)
        write_data(out, "area", area->name);
    write_truth(out, "has_lsp", node_exists(side->network, node));
    if (router && node_flags(side, node)) {
        write_truth(out, "border", router_is_border(side->network, node));
        write_flag(out, side, node, "attached", VERTEX_ATTACHED);
        write_flag(out, side, node, "overload", VERTEX_OVERLOAD);
    }
    out_text(out, "</node>\n");
}

static void write_edge(struct out *out, uint32_t from, uint32_t to, uint32_t metric,
                       const struct strand *strand, const char *subnets)
{
    if (metric == NONE)
        return;
    out_printf(out,
               "    <edge source=\"n%u\" target=\"n%u\"><data key=\"level\">%u</data>"
               "<data key=\"topology\">%u</data><data key=\"metric\">%u</data>",
               from, to, strand->graph->level, strand->graph->topology, metric);
    write_data(out, "state", line_state_name(strand->state));
    if (*subnets)
        write_data(out, "subnets", subnets);
    out_text(out, "</edge>\n");
}

void drawing_write_graphml(struct out *out, const struct drawing *drawing)
{
    struct arena arena = {0};
    out_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (size_t i = 0; i < LENGTH(keys); i++)
        markup(out, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", keys[i].name,
               keys[i].owner, keys[i].name, keys[i].type);
    out_text(out, "  <graph id=\"isiscope\" edgedefault=\"directed\">\n");
    for (uint32_t node = 0; node < drawing->sides[0].network->node_count; node++) {
        if (drawing->drawn[node])
            write_node(out, drawing, node);
    }
    FOR_EACH (const struct stroke, stroke, drawing->strokes) {
        const char *subnets = subnets_text(stroke->sides[0].link, &arena);
        FOR_EACH (const struct strand, strand, stroke->sides[0]) {
            write_edge(out, stroke->from, stroke->to, strand->metric, strand, subnets);
            write_edge(out, stroke->to, stroke->from, strand->back, strand, subnets);
        }
    }
    out_text(out, "  </graph>\n</graphml>\n");
    arena_free(&arena);
}
