/* What two networks say differently, as text and JSON. */
#include "render/contrast.h"

#include "render/table.h"

static const char *const side_keys[] = {"before", "after"};
static const struct column columns[] = {{NULL, false}, {NULL, false}, {NULL, false}, {NULL, false}};

static size_t count_prefixes(const struct contrast *contrast, bool leaks)
{
    size_t count = 0;
    FOR_EACH (const struct prefix_contrast, prefix, contrast->prefixes)
        count += prefix->leak == leaks;
    return count;
}

const char *contrast_line(const struct contrast *contrast, struct arena *arena)
{
    return arena_printf(arena,
                        "Differences, each level and topology apart: %zu in routers, %zu in links, %zu in "
                        "prefixes, %zu in leaks.",
                        contrast->routers.count, contrast->links.count, count_prefixes(contrast, false),
                        count_prefixes(contrast, true));
}

static void start_row(struct table *table, const struct graph *graph, bool before, bool after)
{
    table_styled(table,
                 !before  ? STYLE_GREEN
                 : !after ? STYLE_RED
                          : STYLE_YELLOW,
                 !before  ? "+"
                 : !after ? "-"
                          : "~");
    if (graph->topology == TOPOLOGY_STANDARD)
        table_printf(table, "L%u", graph->level);
    else
        table_printf(table, "L%u topology %u", graph->level, graph->topology);
}

/* Such as "10 -> 20", or the one side that there is. */
static void end_row(struct table *table, const char *before, const char *after)
{
    if (before && after)
        table_printf(table, "%s -> %s", before, after);
    else
        table_text(table, before ? before : after ? after : "");
}

static void end_section(struct out *out, const char *heading, struct table *table, size_t count, size_t most)
{
    if (count > 0)
        text_heading(out, "%s", heading);
    table_flush(table, out);
    text_more(out, count, most);
}

static const char *flags_text(uint8_t flags, bool alone)
{
    static const char *const texts[] = {"no bits set", "overloaded", "attached", "attached, overloaded"};
    return !flags ? NULL : flags == VERTEX_PRESENT && alone ? "" : texts[flags >> 1];
}

static const char *metrics_text(const struct metrics directions[2], struct arena *arena)
{
    if (directions[0].count + directions[1].count == 0)
        return NULL;
    struct out out = out_to_memory();
    for (size_t i = 0; i < 2; i++) {
        out_text(&out, i ? ", back " : "metric ");
        out_text(&out, directions[i].count ? "" : "none");
        FOR_EACH (const uint32_t, metric, directions[i])
            out_printf(&out, "%s%u", metric == directions[i].items ? "" : " and ", *metric);
    }
    return out_keep(&out, arena);
}

static const char *entry_text(const struct advert *advert, struct arena *arena)
{
    if (!advert)
        return NULL;
    return arena_printf(arena, "metric %u%s%s%s", advert->metric, advert->flags & ADVERT_DOWN ? ", down" : "",
                        advert->flags & ADVERT_EXTERNAL_METRIC ? ", external metric type" : "",
                        advert->ignored ? ", ignored" : "");
}

static void prefixes_text(struct out *out, const struct contrast *contrast, bool leaks, size_t most)
{
    const struct network *network = contrast->networks[1];
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    size_t count = 0;
    FOR_EACH (const struct prefix_contrast, prefix, contrast->prefixes) {
        const struct advert *advert = contrast_advert(prefix);
        if (prefix->leak != leaks || count++ >= most)
            continue;
        start_row(&table, destination_graph(network, prefix->destination, advert->level), prefix->adverts[0],
                  prefix->adverts[1]);
        table_printf(&table, "%s %s", node_label(network, advert->router),
                     prefix_text(&advert->reach->prefix).text);
        end_row(&table, entry_text(prefix->adverts[0], &table.arena),
                entry_text(prefix->adverts[1], &table.arena));
    }
    end_section(out, leaks ? "Leaks" : "Prefixes", &table, count, most);
}

void contrast_write_text(struct out *out, const struct contrast *contrast, size_t most)
{
    const struct network *network = contrast->networks[1];
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    most = MAX(most, (size_t)3 * LISTED);
    for (size_t i = 0; i < MIN(contrast->routers.count, most); i++) {
        const struct router_contrast *router = &contrast->routers.items[i];
        bool alone = !router->flags[0] || !router->flags[1];
        start_row(&table, &network->graphs.items[router->graph], router->flags[0], router->flags[1]);
        table_text(&table, node_label(network, router->router));
        end_row(&table, flags_text(router->flags[0], alone), flags_text(router->flags[1], alone));
    }
    end_section(out, "Routers", &table, contrast->routers.count, most);
    for (size_t i = 0; i < MIN(contrast->links.count, most); i++) {
        const struct link_contrast *link = &contrast->links.items[i];
        const char *before = metrics_text(link->metrics[0], &table.arena);
        const char *after = metrics_text(link->metrics[1], &table.arena);
        start_row(&table, &network->graphs.items[link->graph], before, after);
        table_printf(&table, "%s - %s%s", node_label(network, link->nodes[0]),
                     link->nodes[1] >= network->router_count ? "LAN " : "",
                     node_label(network, link->nodes[1]));
        end_row(&table, before, after);
    }
    end_section(out, "Links", &table, contrast->links.count, most);
    prefixes_text(out, contrast, false, most);
    prefixes_text(out, contrast, true, most);
}

static void json_graph(struct json *json, const struct graph *graph)
{
    json_number(json, "level", graph->level);
    json_number(json, "topology", graph->topology);
}

/* Opens the side's object, or writes null and returns false. */
static bool json_side(struct json *json, size_t side, bool present)
{
    if (present)
        json_begin_object(json, side_keys[side]);
    else
        json_null(json, side_keys[side]);
    return present;
}

static void json_router(struct json *json, const struct network *network,
                        const struct router_contrast *router)
{
    json_begin_object(json, NULL);
    json_identity(json, network, router->router);
    json_graph(json, &network->graphs.items[router->graph]);
    for (size_t side = 0; side < 2; side++) {
        if (!json_side(json, side, router->flags[side]))
            continue;
        json_bool(json, "overload", router->flags[side] & VERTEX_OVERLOAD);
        json_bool(json, "attached", router->flags[side] & VERTEX_ATTACHED);
        json_end_object(json);
    }
    json_end_object(json);
}

static void json_link(struct json *json, const struct network *network, const struct link_contrast *link)
{
    json_begin_object(json, NULL);
    json_string(json, "from", node_name(network, link->nodes[0]));
    json_string(json, "to", node_name(network, link->nodes[1]));
    json_graph(json, &network->graphs.items[link->graph]);
    for (size_t side = 0; side < 2; side++) {
        if (!json_side(json, side, link->metrics[side][0].count + link->metrics[side][1].count > 0))
            continue;
        for (size_t direction = 0; direction < 2; direction++) {
            json_begin_array(json, direction ? "metrics_back" : "metrics");
            FOR_EACH (const uint32_t, metric, link->metrics[side][direction])
                json_number(json, NULL, *metric);
            json_end_array(json);
        }
        json_end_object(json);
    }
    json_end_object(json);
}

static void json_prefix(struct json *json, const struct network *network,
                        const struct prefix_contrast *prefix)
{
    json_begin_object(json, NULL);
    json_string(json, "router", node_name(network, contrast_advert(prefix)->router));
    json_destination(json, network, prefix->destination);
    json_number(json, "level", contrast_advert(prefix)->level);
    for (size_t side = 0; side < 2; side++) {
        const struct advert *advert = prefix->adverts[side];
        if (!json_side(json, side, advert) || !advert)
            continue;
        json_number(json, "metric", advert->metric);
        json_bool(json, "down", advert->flags & ADVERT_DOWN);
        json_bool(json, "external_metric", advert->flags & ADVERT_EXTERNAL_METRIC);
        json_bool(json, "ignored", advert->ignored);
        json_end_object(json);
    }
    json_end_object(json);
}

void contrast_write_json(struct json *json, const struct contrast *contrast)
{
    const struct network *network = contrast->networks[1];
    json_begin_array(json, "routers");
    FOR_EACH (const struct router_contrast, router, contrast->routers)
        json_router(json, network, router);
    json_end_array(json);
    json_begin_array(json, "links");
    FOR_EACH (const struct link_contrast, link, contrast->links)
        json_link(json, network, link);
    json_end_array(json);
    for (int leaks = 0; leaks <= 1; leaks++) {
        json_begin_array(json, leaks ? "leaks" : "prefixes");
        FOR_EACH (const struct prefix_contrast, prefix, contrast->prefixes) {
            if (prefix->leak == leaks)
                json_prefix(json, network, prefix);
        }
        json_end_array(json);
    }
}
