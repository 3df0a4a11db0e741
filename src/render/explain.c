/* An explanation, as text and JSON. */
#include "render/explain.h"

#include "render/routes.h"
#include "render/table.h"

static void write_headline(struct out *out, const struct explanation *explanation)
{
    const struct network *network = explanation->network;
    const struct rib_entry *entry = explanation->route;
    out_printf(out, "%s to %s", node_label(network, explanation->router),
               prefix_text(&explanation->target.prefix).text);
    if (explanation->target.router != NONE)
        out_printf(out, " (%s)", node_label(network, explanation->target.router));
    if (network->catalog->topologies.count > 1)
        out_printf(out, " in topology %u",
                   destination_at(network, explanation->target.destination)->topology);
    out_text(out, ": ");
    if (!entry) {
        out_styled(out, STYLE_RED, "no route");
        out_char(out, '\n');
        return;
    }
    out_styled(out, STYLE_BOLD, prefix_text(&entry->destination->prefix).text);
    out_printf(out, ", %s, metric %u, %s", entry->type, entry->route->best.metric,
               entry->route->best.local ? "" : "via ");
    text_next_hops(out, entry);
    out_char(out, '\n');
}

static void add_number(struct table *table, bool known, uint32_t value)
{
    if (known)
        table_number(table, value);
    else
        table_text(table, "-");
}

static void write_contenders(struct out *out, const struct explanation *explanation, size_t most)
{
    static const struct column columns[] = {{"PREFIX", false}, {"ORIGIN", false},  {"TYPE", false},
                                            {"CLASS", true},   {"DISTANCE", true}, {"METRIC", true},
                                            {"RESULT", false}};
    static const enum style styles[] = {STYLE_GREEN, STYLE_PLAIN, STYLE_YELLOW};
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    size_t shown = MIN(explanation->contenders.count, MAX(most, (size_t)3 * LISTED));
    for (size_t i = 0; i < shown; i++) {
        const struct contender *contender = &explanation->contenders.items[i];
        const struct candidate *candidate = &contender->candidate;
        table_text(&table,
                   prefix_text(&destination_at(explanation->network, contender->destination)->prefix).text);
        table_text(&table, node_label(explanation->network, candidate->advert->router));
        table_text(&table, contender->type);
        add_number(&table, candidate->preference != PREFERENCE_ATTACHED && !candidate->advert->ignored,
                   candidate->preference);
        add_number(&table, candidate->distance != UNREACHED, candidate->distance);
        add_number(&table, candidate->distance != UNREACHED, candidate->metric);
        table_styled(
            &table, styles[contender->standing],
            arena_printf(&table.arena, "%s: %s", standing_name(contender->standing), contender->why));
    }
    if (shown > 0)
        text_heading(out, "Candidates");
    table_flush(&table, out);
    text_more(out, explanation->contenders.count, shown);
}

void explanation_write_text(struct out *out, const struct explanation *explanation, size_t most)
{
    struct arena arena = {0};
    write_headline(out, explanation);
    text_notes(out, explanation->route ? "Why no longer prefix matches" : "Why", &explanation->reasons, most);
    write_contenders(out, explanation, most);
    if (explanation->trail.count > 0)
        text_heading(out, "Where it comes from");
    for (size_t i = 0; i < MIN(explanation->trail.count, most); i++) {
        const struct trail_step *step = &explanation->trail.items[i];
        struct provenance source = advert_source(explanation->network, step->advert);
        out_printf(out, "  %s\n    ", step->text);
        out_styled(out, STYLE_DIM,
                   arena_printf(&arena, "%s: %s", provenance_text(&source, &arena),
                                advert_text(explanation->network, step->advert, &arena)));
        out_char(out, '\n');
    }
    text_more(out, explanation->trail.count, most);
    arena_free(&arena);
}

static void json_advert(struct json *json, const struct network *network, const struct advert *advert)
{
    struct provenance source = advert_source(network, advert);
    json_string(json, "origin", node_name(network, advert->router));
    json_number(json, "level", advert->level);
    json_optional(json, "advertised_metric", advert->reach ? advert->metric : NONE);
    json_bool(json, "down", advert->flags & ADVERT_DOWN);
    json_provenance(json, &source);
}

static void json_contender(struct json *json, const struct network *network,
                           const struct contender *contender)
{
    const struct candidate *candidate = &contender->candidate;
    bool ranked = candidate->preference != PREFERENCE_ATTACHED && !candidate->advert->ignored;
    json_begin_object(json, NULL);
    json_string(json, "prefix", prefix_text(&destination_at(network, contender->destination)->prefix).text);
    json_advert(json, network, candidate->advert);
    json_string(json, "type", contender->type);
    json_optional(json, "preference", ranked ? candidate->preference : NONE);
    json_optional(json, "distance", candidate->distance);
    json_optional(json, "metric", candidate->distance == UNREACHED ? NONE : candidate->metric);
    json_string(json, "result", standing_name(contender->standing));
    json_string(json, "rule", contender->rule);
    json_string(json, "why", contender->why);
    json_end_object(json);
}

void explanation_write_json(struct json *json, const struct explanation *explanation)
{
    const struct network *network = explanation->network;
    json_string(json, "from", node_name(network, explanation->router));
    json_string(json, "to", prefix_text(&explanation->target.prefix).text);
    json_number(json, "topology", destination_at(network, explanation->target.destination)->topology);
    json_route(json, "route", explanation->route);
    json_notes(json, "reasons", &explanation->reasons);
    json_begin_array(json, "candidates");
    FOR_EACH (const struct contender, contender, explanation->contenders)
        json_contender(json, network, contender);
    json_end_array(json);
    json_begin_array(json, "trail");
    FOR_EACH (const struct trail_step, step, explanation->trail) {
        json_begin_object(json, NULL);
        json_advert(json, network, step->advert);
        json_string(json, "leak_evidence",
                    step->evidence == EVIDENCE_NONE ? NULL : evidence_name(step->evidence));
        json_string(json, "text", step->text);
        json_end_object(json);
    }
    json_end_array(json);
}
