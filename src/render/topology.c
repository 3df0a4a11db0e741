/* Routers, LANs and links, as text and JSON. */
#include "render/topology.h"

#include "render/table.h"
#include "topo/coverage.h"

/* Such as "L1 area 49.0001, topology 2 (ipv6-unicast)". */
static const char *map_title(const struct network *network, const struct map *map, struct arena *arena)
{
    const char *title = map->area == AREA_LEVEL_2
                            ? "L2"
                            : arena_printf(arena, "L1 area %s", network->areas.items[map->area].name);
    if (network->catalog->topologies.count == 1)
        return title;
    return arena_printf(arena, "%s, topology %s", title, topology_text(map->graph->topology).text);
}

const char *subnets_text(const struct link *link, struct arena *arena)
{
    struct out out = out_to_memory();
    for (const struct link_subnet *subnet = link ? link->subnets : NULL; subnet; subnet = subnet->next)
        out_printf(&out, "%s%s", out.size ? ", " : "", prefix_text(&subnet->prefix).text);
    if (link && link->subnets && link->guessed)
        out_text(&out, " (or a parallel link's)");
    return out_keep(&out, arena);
}

static void add_word(struct out *words, bool holds, const char *word)
{
    if (holds)
        out_printf(words, "%s%s", words->size ? ", " : "", word);
}

static void add_router_row(struct table *table, const struct network *network, const struct graph *graph,
                           uint32_t router)
{
    const struct identity *identity = node_identity(network, router);
    const struct presence *presence = node_presence(network, router, graph->level);
    struct out words = out_to_memory();
    table_text(table, identity->label);
    table_text(table, identity->invented ? "unknown" : system_id_text(node_system(identity->id)).text);
    FOR_EACH (const struct area_address, address, presence->zero->areas)
        add_word(&words, true, area_address_text(address).text);
    table_text(table, words.size ? out_string(&words) : "unknown");
    words.size = 0;
    add_word(&words, router_is_border(network, router), "border");
    add_word(&words, graph->flags[router] & VERTEX_ATTACHED, "attached");
    add_word(&words, graph->flags[router] & VERTEX_OVERLOAD, "overloaded");
    add_word(&words, hidden_vertex_flags(network, graph, router) & VERTEX_OVERLOAD, "overload bit unknown");
    add_word(&words, presence->lingering, "unreachable: no neighbour names it");
    table_styled(table, graph->flags[router] & VERTEX_OVERLOAD ? STYLE_YELLOW : STYLE_PLAIN,
                 out_string(&words));
    out_free(&words);
}

static void add_metric(struct table *table, uint32_t metric)
{
    if (metric == NONE)
        table_text(table, "-");
    else
        table_number(table, metric);
}

static void add_line_row(struct table *table, const struct network *network, const struct line *line)
{
    static const char *const remarks[] = {"", "not used: at the maximum metric", "not used: one-way",
                                          "not used: no LSP of the far end"};
    table_printf(table, "%s%s", line->from >= network->router_count ? "LAN " : "",
                 node_label(network, line->from));
    table_printf(table, "%s%s", line->to >= network->router_count ? "LAN " : "",
                 node_label(network, line->to));
    add_metric(table, line->metric);
    add_metric(table, line->back);
    table_text(table, subnets_text(line->link, &table->arena));
    table_styled(table, line->state == LINE_UP ? STYLE_PLAIN : STYLE_YELLOW, remarks[line->state]);
}

static void write_map_text(struct out *out, const struct network *network, const struct map *map)
{
    static const struct column router_columns[] = {
        {"ROUTER", false}, {"SYSTEM ID", false}, {"AREA", false}, {"", false}};
    static const struct column line_columns[] = {{"FROM", false}, {"TO", false},      {"METRIC", true},
                                                 {"BACK", true},  {"SUBNETS", false}, {"", false}};
    struct table routers = {.columns = router_columns, .column_count = LENGTH(router_columns), .indent = 2};
    struct table lines = {.columns = line_columns, .column_count = LENGTH(line_columns), .indent = 2};
    size_t counts[2] = {0};
    size_t links = 0;
    FOR_EACH (const uint32_t, node, map->nodes) {
        counts[*node >= network->router_count]++;
        if (*node < network->router_count)
            add_router_row(&routers, network, map->graph, *node);
    }
    FOR_EACH (const struct line, line, map->lines) {
        links += MAX(line->from, line->to) < network->router_count;
        add_line_row(&lines, network, line);
    }
    out_styled(out, STYLE_BOLD, map_title(network, map, &routers.arena));
    out_printf(out, ": %zu router%s, %zu point-to-point link%s, %zu LAN%s\n", counts[0], plural(counts[0]),
               links, plural(links), counts[1], plural(counts[1]));
    table_flush(&routers, out);
    if (map->lines.count > 0)
        out_char(out, '\n');
    table_flush(&lines, out);
}

void topology_write_text(struct out *out, const struct maps *maps)
{
    FOR_EACH (const struct map, map, *maps) {
        if (map != maps->items)
            out_char(out, '\n');
        write_map_text(out, maps->network, map);
    }
    if (maps->count == 0)
        out_text(out, "No router has a live LSP with fragment number 0 there.\n");
}

static void json_flag(struct json *json, const char *key, bool value, bool unknown)
{
    if (unknown)
        json_null(json, key);
    else
        json_bool(json, key, value);
}

static void json_router(struct json *json, const struct network *network, const struct graph *graph,
                        uint32_t router)
{
    const struct presence *presence = node_presence(network, router, graph->level);
    json_begin_object(json, NULL);
    json_identity(json, network, router);
    json_begin_array(json, "areas");
    FOR_EACH (const struct area_address, address, presence->zero->areas)
        json_string(json, NULL, area_address_text(address).text);
    json_end_array(json);
    json_bool(json, "border", router_is_border(network, router));
    json_flag(json, "attached", graph->flags[router] & VERTEX_ATTACHED,
              hidden_vertex_flags(network, graph, router) & VERTEX_ATTACHED);
    json_flag(json, "overload", graph->flags[router] & VERTEX_OVERLOAD,
              hidden_vertex_flags(network, graph, router) & VERTEX_OVERLOAD);
    json_bool(json, "unreachable", presence->lingering);
    json_end_object(json);
}

static void json_line(struct json *json, const struct network *network, const struct line *line)
{
    json_begin_object(json, NULL);
    json_string(json, "from", node_name(network, line->from));
    json_string(json, "to", node_name(network, line->to));
    json_optional(json, "metric", line->metric);
    json_optional(json, "metric_back", line->back);
    json_bool(json, "lan", MAX(line->from, line->to) >= network->router_count);
    json_string(json, "state", line_state_name(line->state));
    json_begin_array(json, "subnets");
    for (const struct link_subnet *subnet = line->link ? line->link->subnets : NULL; subnet;
         subnet = subnet->next)
        json_string(json, NULL, prefix_text(&subnet->prefix).text);
    json_end_array(json);
    json_end_object(json);
}

static void write_map_json(struct json *json, const struct network *network, const struct map *map)
{
    size_t routers = LOWER_BOUND(map->nodes, &network->router_count, compare_u32);
    json_begin_object(json, NULL);
    json_number(json, "level", map->graph->level);
    json_string(json, "area", map->area == AREA_LEVEL_2 ? NULL : network->areas.items[map->area].name);
    json_number(json, "topology", map->graph->topology);
    json_begin_array(json, "routers");
    for (size_t i = 0; i < routers; i++)
        json_router(json, network, map->graph, map->nodes.items[i]);
    json_end_array(json);
    json_routers(json, "lans", network, map->nodes.items + routers, map->nodes.count - routers);
    json_begin_array(json, "links");
    FOR_EACH (const struct line, line, map->lines)
        json_line(json, network, line);
    json_end_array(json);
    json_end_object(json);
}

void topology_write_json(struct json *json, const struct maps *maps)
{
    json_begin_array(json, "graphs");
    FOR_EACH (const struct map, map, *maps)
        write_map_json(json, maps->network, map);
    json_end_array(json);
}
