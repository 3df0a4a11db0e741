/* A sweep's ranking, as text and JSON. */
#include "render/sweep.h"

#include <inttypes.h>

#include "render/table.h"

static const char *const kind_names[] = {"link", "router", "SRLG"};

/* As -c takes it. */
static const char *change_text(const struct sweep *sweep, const struct sweep_row *row, struct arena *arena)
{
    struct change_list changes = {0};
    struct out text = out_to_memory();
    sweep_row_changes(sweep, row, &changes);
    FOR_EACH (const struct change, change, changes)
        out_printf(&text, "%s%s", text.size ? "; " : "", change->text);
    VEC_FREE(changes);
    return out_keep(&text, arena);
}

static const char *row_text(const struct sweep *sweep, const struct sweep_row *row, struct arena *arena)
{
    const struct failure *all = sweep->failures->all.items;
    const char *text = change_text(sweep, row, arena);
    if (sweep->failures->kind != FAIL_SRLGS)
        return text;
    if (row->failures[1] == NONE)
        return arena_printf(arena, "%s  # SRLG %u", text, all[row->failures[0]].srlg);
    return arena_printf(arena, "%s  # SRLGs %u, %u", text, all[row->failures[0]].srlg,
                        all[row->failures[1]].srlg);
}

static void write_headline(struct out *out, const struct sweep *sweep, const struct sweep_options *options,
                           size_t losing)
{
    size_t looping = 0;
    size_t breaking = 0;
    FOR_EACH (const struct sweep_row, row, sweep->rows) {
        looping += row->loops > 0 || !row->settled;
        breaking += row->reach_broken > 0;
    }
    FOR_EACH (const struct change, change, sweep->scenario->changes)
        out_printf(out, "After: %s\n", change->text);
    out_printf(out, options->depth == 1 ? "%zu %s failure%s" : "%zu double %s failure%s", sweep->rows.count,
               kind_names[sweep->failures->kind], plural(sweep->rows.count));
    if (options->shards > 1)
        out_printf(out, " (shard %" PRIu64 "/%" PRIu64 " of %" PRIu64 ")", options->shard + 1,
                   options->shards, sweep->total);
    out_printf(out, ": %zu with lost destinations, %zu with loops", losing, looping);
    if (sweep->before->policy)
        out_printf(out, ", %zu against the policy's require-reach", breaking);
    out_text(out, ".\n");
}

static void write_weak_points(struct out *out, const struct sweep *sweep, size_t losing, size_t most)
{
    const struct network *network = sweep->before->network;
    if (losing > 0)
        text_heading(out, sweep->rows.items->failures[1] == NONE ? "Single points of failure"
                                                                 : "Pairs that lose destinations");
    for (size_t i = 0; i < MIN(losing, most); i++) {
        const struct sweep_row *row = &sweep->rows.items[i];
        struct arena arena = {0};
        out_printf(out, "  %s\n    %u destination%s lost, such as %s for %s\n", row_text(sweep, row, &arena),
                   row->destinations_lost, plural(row->destinations_lost),
                   destination_text(network, row->lost_example, &arena),
                   node_label(network, row->lost_router));
        arena_free(&arena);
    }
    text_more(out, losing, most);
}

void sweep_write_text(struct out *out, const struct sweep *sweep, const struct sweep_options *options,
                      size_t most)
{
    static const struct column columns[] = {{"LOST", true},        {"LOOPS", true},   {"REACH", true},
                                            {"ROUTES LOST", true}, {"CHANGED", true}, {"GROWTH", true},
                                            {"FAILURE", false}};
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    size_t losing = 0;
    while (losing < sweep->rows.count && sweep->rows.items[losing].destinations_lost > 0)
        losing++;
    write_headline(out, sweep, options, losing);
    write_weak_points(out, sweep, losing, most);
    most = MAX(most, (size_t)2 * LISTED);
    if (sweep->rows.count > 0)
        text_heading(out, "Ranking (destinations lost, in a loop, require-reach broken; routes lost, "
                          "changed; worst growth in metric)");
    for (size_t i = 0; i < MIN(sweep->rows.count, most); i++) {
        const struct sweep_row *row = &sweep->rows.items[i];
        const uint64_t counts[] = {row->destinations_lost, row->loops,          row->reach_broken,
                                   row->routes_lost,       row->routes_changed, row->growth.by};
        for (size_t j = 0; j < LENGTH(counts); j++)
            table_number(&table, counts[j]);
        table_printf(&table, "%s%s", row_text(sweep, row, &table.arena),
                     row->settled ? "" : "  # the leaks do not settle");
    }
    table_flush(&table, out);
    text_more(out, sweep->rows.count, most);
}

static void json_row(struct json *json, const struct sweep *sweep, const struct sweep_row *row)
{
    struct arena arena = {0};
    json_begin_object(json, NULL);
    json_string(json, "change", change_text(sweep, row, &arena));
    if (sweep->failures->kind == FAIL_SRLGS) {
        json_begin_array(json, "srlgs");
        for (size_t i = 0; i < LENGTH(row->failures) && row->failures[i] != NONE; i++)
            json_number(json, NULL, sweep->failures->all.items[row->failures[i]].srlg);
        json_end_array(json);
    }
    json_number(json, "routes_changed", row->routes_changed);
    json_number(json, "routes_lost", row->routes_lost);
    json_number(json, "destinations_lost", row->destinations_lost);
    json_number(json, "loops", row->loops);
    json_number(json, "reach_broken", row->reach_broken);
    json_bool(json, "settled", row->settled);
    if (row->growth.by > 0) {
        json_begin_object(json, "worst_growth");
        json_number(json, "metric", row->growth.by);
        json_string(json, "router", node_name(sweep->before->network, row->growth.router));
        json_destination(json, sweep->before->network, row->growth.destination);
        json_end_object(json);
    } else {
        json_null(json, "worst_growth");
    }
    json_end_object(json);
    arena_free(&arena);
}

void sweep_write_json(struct json *json, const struct sweep *sweep, const struct sweep_options *options)
{
    json_number(json, "total", sweep->total);
    json_number(json, "depth", options->depth);
    json_begin_array(json, "failures");
    FOR_EACH (const struct sweep_row, row, sweep->rows)
        json_row(json, sweep, row);
    json_end_array(json);
    json_begin_array(json, "single_points_of_failure");
    FOR_EACH (const struct sweep_row, row, sweep->rows) {
        struct arena arena = {0};
        if (options->depth == 1 && row->destinations_lost > 0)
            json_string(json, NULL, change_text(sweep, row, &arena));
        arena_free(&arena);
    }
    json_end_array(json);
}
