/* Routes and routing tables. */
#include "render/routes.h"

#include "render/csv.h"
#include "render/table.h"

#define ROUTE_DEPTH 4
#define ORIGINS_SHOWN 4

static void json_next_hops(struct json *json, const struct rib_entry *entry)
{
    json_begin_array(json, "next_hops");
    FOR_EACH (const struct next_hop, hop, entry->next_hops) {
        json_begin_object(json, NULL);
        json_string(json, "router", node_name(entry->network, hop->router));
        if (hop->address)
            json_string(json, "address", address_text(hop->address).text);
        else
            json_null(json, "address");
        json_end_object(json);
    }
    json_end_array(json);
}

void json_route(struct json *json, const char *key, const struct rib_entry *entry)
{
    if (!entry) {
        json_null(json, key);
        return;
    }
    const struct candidate *best = &entry->route->best;
    bool attached = best->preference == PREFERENCE_ATTACHED;
    json_begin_object(json, key);
    json_string(json, "prefix", prefix_text(&entry->destination->prefix).text);
    json_number(json, "topology", entry->destination->topology);
    json_number(json, "level", best->advert->level);
    json_optional(json, "preference", attached ? NONE : best->preference);
    json_string(json, "type", entry->type);
    json_number(json, "metric", best->metric);
    json_number(json, "distance", best->distance);
    json_bool(json, "local", best->local);
    if (attached)
        json_bool(json, "attached_default", true);
    json_begin_array(json, "origins");
    FOR_EACH (const struct advert *const, winner, entry->route->winners)
        json_string(json, NULL, node_name(entry->network, (*winner)->router));
    json_end_array(json);
    json_next_hops(json, entry);
    json_end_object(json);
}

static void add_json_route(void *context, const struct rib_entry *entry)
{
    json_route(context, NULL, entry);
}

struct json routes_json_begin(struct out *out)
{
    struct json json = json_begin_document(out, ROUTE_DEPTH);
    json_begin_array(&json, "routers");
    return json;
}

void routes_json(struct out *out, struct rib *rib, uint32_t router, const struct rib_filter *filter,
                 bool first)
{
    struct json json = {.out = out, .line_depth = ROUTE_DEPTH, .depth = 2, .has_member = !first};
    json_begin_object(&json, NULL);
    json_identity(&json, rib->vantage.network, router);
    json_begin_array(&json, "routes");
    rib_walk(rib, router, filter, add_json_route, &json);
    json_end_array(&json);
    json_end_object(&json);
}

void text_next_hops(struct out *out, const struct rib_entry *entry)
{
    if (entry->route->best.local)
        out_text(out, "local");
    FOR_EACH (const struct next_hop, hop, entry->next_hops) {
        out_text(out, hop == entry->next_hops.items ? "" : ", ");
        out_text(out, node_label(entry->network, hop->router));
        if (hop->address) {
            out_text(out, " (");
            out_text(out, address_text(hop->address).text);
            out_char(out, ')');
        }
    }
}

static void text_origins(struct out *out, const struct rib_entry *entry, size_t most)
{
    size_t count = entry->route->winners.count;
    for (size_t i = 0; i < MIN(count, most); i++) {
        out_text(out, i > 0 ? ", " : "");
        out_text(out, node_label(entry->network, entry->route->winners.items[i]->router));
    }
    if (count > most)
        out_printf(out, " +%zu", count - most);
}

struct writer {
    struct out *out;
    uint32_t router;
    uint32_t topology; /* of the rows so far, or NONE */
    struct table table;
    struct out cell;
};

static void start_topology(struct writer *writer, const struct rib_entry *entry)
{
    table_flush(&writer->table, writer->out);
    if (writer->topology != NONE)
        out_char(writer->out, '\n');
    writer->topology = entry->destination->topology;
    out_styled(writer->out, STYLE_BOLD, node_label(entry->network, writer->router));
    if (entry->network->catalog->topologies.count > 1)
        out_printf(writer->out, ", topology %s", topology_text(writer->topology).text);
    out_char(writer->out, '\n');
}

static void add_text_row(void *context, const struct rib_entry *entry)
{
    struct writer *writer = context;
    const struct candidate *best = &entry->route->best;
    if (writer->topology != entry->destination->topology)
        start_topology(writer, entry);
    table_text(&writer->table, prefix_text(&entry->destination->prefix).text);
    table_number(&writer->table, best->metric);
    if (best->preference == PREFERENCE_ATTACHED)
        table_text(&writer->table, "-");
    else
        table_number(&writer->table, best->preference);
    table_text(&writer->table, entry->type);
    writer->cell.size = 0;
    text_origins(&writer->cell, entry, ORIGINS_SHOWN);
    table_text(&writer->table, out_string(&writer->cell));
    writer->cell.size = 0;
    text_next_hops(&writer->cell, entry);
    table_styled(&writer->table, best->local ? STYLE_DIM : STYLE_PLAIN, out_string(&writer->cell));
}

void routes_text(struct out *out, struct rib *rib, uint32_t router, const struct rib_filter *filter,
                 bool first)
{
    static const struct column columns[] = {{"PREFIX", false}, {"METRIC", true},  {"CLASS", true},
                                            {"TYPE", false},   {"ORIGIN", false}, {"NEXT HOPS", false}};
    struct writer writer = {out,
                            router,
                            NONE,
                            {.columns = columns, .column_count = LENGTH(columns), .indent = 2},
                            out_to_memory()};
    if (!first)
        out_char(out, '\n');
    rib_walk(rib, router, filter, add_text_row, &writer);
    table_flush(&writer.table, out);
    if (writer.topology == NONE) {
        out_styled(out, STYLE_BOLD, node_label(rib->vantage.network, router));
        out_text(out, "\n  no routes\n");
    }
    out_free(&writer.cell);
}

static void add_csv_row(void *context, const struct rib_entry *entry)
{
    struct writer *writer = context;
    const struct candidate *best = &entry->route->best;
    const uint32_t values[] = {entry->destination->topology, best->advert->level, best->preference,
                               best->metric, best->distance};
    struct short_text numbers[LENGTH(values)] = {{{0}}};
    for (size_t i = 0; i < LENGTH(values); i++)
        text_put_number(numbers[i].text, values[i]);
    struct short_text prefix = prefix_text(&entry->destination->prefix);

    writer->cell.size = 0;
    text_origins(&writer->cell, entry, SIZE_MAX);
    out_char(&writer->cell, '\0');
    size_t hops = writer->cell.size;
    if (!best->local)
        text_next_hops(&writer->cell, entry);
    const char *lists = out_string(&writer->cell);
    const char *cells[] = {node_label(entry->network, writer->router),
                           numbers[0].text,
                           prefix.text,
                           numbers[1].text,
                           best->preference == PREFERENCE_ATTACHED ? "" : numbers[2].text,
                           entry->type,
                           numbers[3].text,
                           numbers[4].text,
                           best->local ? "true" : "false",
                           lists,
                           lists + hops};
    csv_row(writer->out, cells, LENGTH(cells));
}

void routes_csv(struct out *out, struct rib *rib, uint32_t router, const struct rib_filter *filter,
                bool first)
{
    static const char *const headings[] = {"router", "topology", "prefix", "level",   "preference", "type",
                                           "metric", "distance", "local",  "origins", "next_hops"};
    struct writer writer = {.out = out, .router = router, .cell = out_to_memory()};
    if (first)
        csv_row(out, headings, LENGTH(headings));
    rib_walk(rib, router, filter, add_csv_row, &writer);
    out_free(&writer.cell);
}
