/* A path, as text and JSON. */
#include "render/path.h"

#include "render/table.h"

#define ENDS_NAMED 6

const char *path_title(const struct path *path, struct arena *arena)
{
    const struct network *network = path->network;
    unsigned topology = destination_at(network, path->target.destination)->topology;
    const char *to = arena_printf(arena, "%s", prefix_text(&path->target.prefix).text);
    if (path->target.router != NONE)
        to = arena_printf(arena, "%s (%s)", to, node_label(network, path->target.router));
    if (network->catalog->topologies.count > 1)
        to = arena_printf(arena, "%s in topology %u", to, topology);
    return arena_printf(arena, "%s to %s", node_label(network, path->hops.items->router), to);
}

const char *path_verdict(const struct path *path, struct arena *arena)
{
    if (path->outcome == OUTCOME_LOOP)
        return arena_printf(arena, "loops: %s",
                            loop_text(path->network, path->loop.items, path->loop.count, arena));
    const char *verdict = "";
    for (int dropped = 1; dropped >= 0; dropped--) {
        VEC(uint32_t) ends = {0};
        FOR_EACH (const struct path_hop, hop, path->hops) {
            if (hop->next.count == 0 && (hop->destination == NONE) == dropped)
                VEC_PUSH(ends, hop->router);
        }
        SORT(ends, compare_u32);
        const char *verb = !path->certain ? (dropped ? "no known route" : "ends")
                           : dropped      ? "dropped"
                                          : "delivered";
        if (ends.count > 0)
            verdict = arena_printf(arena, "%s%s%s at %s", verdict, *verdict ? "; other branches: " : "", verb,
                                   routers_text(path->network, ends.items, ends.count, ENDS_NAMED, arena));
        VEC_FREE(ends);
    }
    return path->certain ? verdict
                         : arena_printf(arena, "%s; the input cannot tell what happens there", verdict);
}

void path_write_text(struct out *out, const struct path *path)
{
    static const struct column columns[] = {
        {"ROUTER", false}, {"ROUTE", false}, {"METRIC", true}, {"TYPE", false}, {"NEXT", false}};
    const struct network *network = path->network;
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    enum style style = !path->certain                       ? STYLE_YELLOW
                       : path->outcome == OUTCOME_DELIVERED ? STYLE_GREEN
                                                            : STYLE_RED;
    out_printf(out, "%s: ", path_title(path, &table.arena));
    out_styled(out, style, path_verdict(path, &table.arena));
    out_char(out, '\n');
    FOR_EACH (const struct path_hop, hop, path->hops) {
        table_text(&table, node_label(network, hop->router));
        if (hop->destination == NONE) {
            table_styled(&table, STYLE_RED, "no route");
            for (size_t i = 2; i < LENGTH(columns); i++)
                table_text(&table, "");
            continue;
        }
        table_text(&table, prefix_text(&destination_at(network, hop->destination)->prefix).text);
        table_number(&table, hop->best.metric);
        table_text(&table, hop->type);
        table_text(&table, hop->best.local ? "local"
                                           : routers_text(network, hop->next.items, hop->next.count, SIZE_MAX,
                                                          &table.arena));
    }
    table_flush(&table, out);
}

static void json_hop(struct json *json, const struct network *network, const struct path_hop *hop)
{
    bool routed = hop->destination != NONE;
    json_begin_object(json, NULL);
    json_string(json, "router", node_name(network, hop->router));
    if (routed)
        json_string(json, "prefix", prefix_text(&destination_at(network, hop->destination)->prefix).text);
    else
        json_null(json, "prefix");
    json_optional(json, "level", routed ? hop->best.advert->level : NONE);
    json_optional(json, "metric", routed ? hop->best.metric : NONE);
    json_string(json, "type", hop->type);
    json_bool(json, "local", hop->best.local);
    json_routers(json, "next", network, hop->next.items, hop->next.count);
    json_end_object(json);
}

void path_write_json(struct json *json, const struct path *path)
{
    json_string(json, "from", node_name(path->network, path->hops.items->router));
    json_string(json, "to", prefix_text(&path->target.prefix).text);
    json_number(json, "topology", destination_at(path->network, path->target.destination)->topology);
    json_string(json, "outcome", outcome_name(path->outcome));
    json_bool(json, "certain", path->certain);
    json_routers(json, "loop", path->network, path->loop.items, path->loop.count);
    json_begin_array(json, "hops");
    FOR_EACH (const struct path_hop, hop, path->hops)
        json_hop(json, path->network, hop);
    json_end_array(json);
}
