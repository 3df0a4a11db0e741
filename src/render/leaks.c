/* What crosses the level border, as text, JSON and CSV. */
#include "render/leaks.h"

#include "render/csv.h"
#include "render/table.h"

static const char *area_name(const struct network *network, uint32_t router)
{
    return node_in_level(network, router, 1) ? network->areas.items[node_area(network, router)].name : NULL;
}

static const char *remark_on(const struct leak_row *row)
{
    switch (row->kind) {
    case LEAK_WRONG:
        return row->direction == LEAK_UP ? "wrong: a down route goes back up"
                                         : "wrong: the up/down bit is clear";
    case LEAK_SUMMARY:
        return "a summary";
    case LEAK_UNSOURCED:
        return "no source route in the input";
    case LEAK_POSSIBLE:
        return "may be the router's own";
    default:
        return "";
    }
}

static void add_row(struct table *table, const struct network *network, const struct leak_row *row)
{
    table_text(table, destination_text(network, row->destination, &table->arena));
    table_number(table, row->advert->metric);
    if (row->source.advert)
        table_printf(table, "L%u from %s at %u", row->source.advert->level,
                     node_label(network, row->source.advert->router), row->source.metric);
    else
        table_text(table, "-");
    table_text(table, leak_row_evidence(row));
    table_styled(table, row->kind == LEAK_WRONG ? STYLE_RED : STYLE_PLAIN, remark_on(row));
}

/* What is out of the ordinary is shown ahead of the rest, so that a cap does not hide it. */
static void text_direction(struct out *out, const struct leak_table *leaks, enum direction direction,
                           size_t most)
{
    static const struct column columns[] = {
        {"PREFIX", false}, {"METRIC", true}, {"SOURCE ROUTE", false}, {"EVIDENCE", false}, {"", false}};
    static const enum leak_kind order[] = {LEAK_WRONG, LEAK_POSSIBLE, LEAK_SUMMARY, LEAK_UNSOURCED,
                                           LEAK_ROUTE};
    const struct network *network = leaks->vantage.network;
    struct table table = {columns, LENGTH(columns), .indent = 2};
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(order); i++) {
        FOR_EACH (const struct leak_row, row, leaks->rows) {
            if (row->direction == direction && row->kind == order[i] && count++ < most)
                add_row(&table, network, row);
        }
    }
    if (count == 0)
        return;
    const char *area = area_name(network, leaks->vantage.router);
    out_styled(out, STYLE_BOLD, node_label(network, leaks->vantage.router));
    out_printf(out, ": %zu %s", count, direction_name(direction));
    if (area)
        out_printf(out, ", %s area %s", direction == LEAK_UP ? "out of" : "into", area);
    out_char(out, '\n');
    table_flush(&table, out);
    text_more(out, count, most);
    out_char(out, '\n');
}

void leaks_text(struct out *out, const struct leak_table *table, size_t most)
{
    text_direction(out, table, LEAK_UP, most);
    text_direction(out, table, LEAK_DOWN, most);
}

void kept_text(struct out *out, const struct network *network, const struct kept_prefixes *kept, size_t most)
{
    static const struct column columns[] = {{"PREFIX", false}, {"ORIGIN", false}, {"SUMMARY IN L2", false}};
    struct table table = {columns, LENGTH(columns), .indent = 2};
    for (size_t start = 0, end = 0; start < kept->count; start = end) {
        const struct kept_prefix *first = &kept->items[start];
        for (; end < kept->count && kept->items[end].area == first->area; end++) {
            const struct kept_prefix *item = &kept->items[end];
            if (end - start >= most)
                continue;
            table_text(&table, destination_text(network, item->destination, &table.arena));
            table_text(&table, node_label(network, item->advert->router));
            table_text(&table, item->summary == NONE
                                   ? "-"
                                   : prefix_text(&destination_at(network, item->summary)->prefix).text);
        }
        out_styled(out, STYLE_BOLD, "Not carried into L2");
        out_printf(out, ": %zu of area %s%s\n", end - start, network->areas.items[first->area].name,
                   first->certain ? "" : ", unless by a border router whose L2 LSP is not in the input");
        table_flush(&table, out);
        text_more(out, end - start, most);
        out_char(out, '\n');
    }
}

static void json_destination(struct json *json, const struct network *network, uint32_t destination)
{
    json_string(json, "prefix", prefix_text(&destination_at(network, destination)->prefix).text);
    json_number(json, "topology", destination_at(network, destination)->topology);
}

void leaks_json(struct json *json, const struct leak_table *table)
{
    const struct network *network = table->vantage.network;
    FOR_EACH (const struct leak_row, row, table->rows) {
        struct provenance place = advert_source(network, row->advert);
        json_begin_object(json, NULL);
        json_string(json, "router", node_name(network, row->advert->router));
        json_string(json, "area", area_name(network, row->advert->router));
        json_string(json, "direction", direction_name(row->direction));
        json_destination(json, network, row->destination);
        json_number(json, "metric", row->advert->metric);
        json_string(json, "kind", leak_kind_name(row->kind));
        json_string(json, "evidence", leak_row_evidence(row));
        if (row->source.advert) {
            json_begin_object(json, "source");
            json_string(json, "origin", node_name(network, row->source.advert->router));
            json_number(json, "level", row->source.advert->level);
            json_number(json, "preference", row->source.preference);
            json_number(json, "metric", row->source.metric);
            json_end_object(json);
        } else {
            json_null(json, "source");
        }
        json_provenance(json, &place);
        json_end_object(json);
    }
}

void kept_json(struct json *json, const struct network *network, const struct kept_prefixes *kept)
{
    FOR_EACH (const struct kept_prefix, item, *kept) {
        json_begin_object(json, NULL);
        json_string(json, "area", network->areas.items[item->area].name);
        json_destination(json, network, item->destination);
        json_string(json, "origin", node_name(network, item->advert->router));
        json_string(
            json, "summary",
            item->summary == NONE ? NULL : prefix_text(&destination_at(network, item->summary)->prefix).text);
        json_bool(json, "certain", item->certain);
        json_end_object(json);
    }
}

static struct short_text number_text(uint32_t value)
{
    struct short_text text = {{0}};
    if (value != NONE)
        text_put_number(text.text, value);
    return text;
}

void leaks_csv_heading(struct out *out)
{
    static const char *const cells[] = {"router", "area", "direction", "prefix", "topology",
                                        "metric", "kind", "evidence",  "origin", "source_metric"};
    csv_row(out, cells, LENGTH(cells));
}

void leaks_csv(struct out *out, const struct leak_table *table)
{
    const struct network *network = table->vantage.network;
    const char *area = area_name(network, table->vantage.router);
    FOR_EACH (const struct leak_row, row, table->rows) {
        const struct destination *destination = destination_at(network, row->destination);
        const struct advert *source = row->source.advert;
        struct short_text texts[] = {prefix_text(&destination->prefix), number_text(destination->topology),
                                     number_text(row->advert->metric),
                                     number_text(source ? row->source.metric : NONE)};
        const char *cells[] = {node_name(network, row->advert->router),
                               area ? area : "",
                               direction_name(row->direction),
                               texts[0].text,
                               texts[1].text,
                               texts[2].text,
                               leak_kind_name(row->kind),
                               leak_row_evidence(row),
                               source ? node_name(network, source->router) : "",
                               texts[3].text};
        csv_row(out, cells, LENGTH(cells));
    }
}

void kept_csv(struct out *out, const struct network *network, const struct kept_prefixes *kept)
{
    FOR_EACH (const struct kept_prefix, item, *kept) {
        const struct destination *destination = destination_at(network, item->destination);
        struct short_text texts[] = {prefix_text(&destination->prefix), number_text(destination->topology)};
        const char *cells[] = {"",
                               network->areas.items[item->area].name,
                               "none",
                               texts[0].text,
                               texts[1].text,
                               "",
                               item->summary == NONE ? "kept" : "summarised",
                               "",
                               node_name(network, item->advert->router),
                               ""};
        csv_row(out, cells, LENGTH(cells));
    }
}
