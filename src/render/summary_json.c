/* The summary as JSON. */
#include "base/timestamp.h"
#include "render/summary.h"

static void json_time(struct json *json, const char *key, int64_t time)
{
    struct short_text text = timestamp_text(time);
    json_string(json, key, time ? text.text : NULL);
}

static void json_file(struct json *json, const struct input_file *file)
{
    json_begin_object(json, NULL);
    json_string(json, "file", file->name);
    json_string(json, "format", file->format);
    json_number(json, "lsps", file->lsps);
    json_bool(json, "cut_short", file->cut_short);
    if (file->is_capture) {
        json_number(json, "frames", file->frames);
        json_number(json, "pdus", file->pdus);
        json_number(json, "snapped", file->snapped);
        json_time(json, "first_time", file->first_time);
        json_time(json, "last_time", file->last_time);
    } else {
        json_number(json, "unread_lines", file->unread_lines);
    }
    json_end_object(json);
}

static void json_part(struct json *json, const struct network *network, const struct part_overview *part)
{
    json_begin_object(json, NULL);
    json_number(json, "level", part->area == AREA_LEVEL_2 ? 2 : 1);
    json_string(json, "area", part->area == AREA_LEVEL_2 ? NULL : network->areas.items[part->area].name);
    json_number(json, "routers", part->routers);
    json_number(json, "border_routers", part->borders);
    json_number(json, "attached", part->attached);
    json_number(json, "overloaded", part->overloaded);
    json_number(json, "links", part->links);
    json_number(json, "lans", part->lans);
    json_number(json, "prefixes", part->prefixes);
    json_number(json, "leaked_down", part->leaked_down);
    json_end_object(json);
}

static void json_view(struct json *json, const struct overview *overview)
{
    const struct coverage *coverage = &overview->coverage;
    struct arena arena = {0};
    json_bool(json, "complete", overview_is_complete(overview));
    json_begin_array(json, "missing_lsps");
    FOR_EACH (const struct gap, gap, coverage->gaps) {
        const struct system_name *name = lsdb_name(&overview->network->lsdb, lsp_system(gap->id));
        struct short_text id = lsp_id_text(gap->id);
        json_begin_object(json, NULL);
        json_string(json, "lsp_id",
                    name && name->invented ? lsp_label(overview->network, gap->id, &arena) : id.text);
        json_number(json, "level", gap->level);
        json_string(json, "kind", gap_kind_name(gap->kind));
        json_string(json, "message", gap_text(overview->network, gap, &arena));
        json_provenance(json, &gap->source);
        json_end_object(json);
    }
    json_end_array(json);
    json_routers(json, "routers_without_level_1", overview->network, coverage->lacking[0].items,
                 coverage->lacking[0].count);
    json_routers(json, "routers_without_level_2", overview->network, coverage->lacking[1].items,
                 coverage->lacking[1].count);
    json_begin_array(json, "areas_without_level_1");
    FOR_EACH (const struct area_address, address, overview->unseen_areas)
        json_string(json, NULL, area_address_text(address).text);
    json_end_array(json);
    arena_free(&arena);
}

static void json_instance(struct json *json, const struct overview *overview)
{
    const struct network *network = overview->network;
    size_t counts[SEVERITY_ERROR + 1] = {0};
    json_begin_object(json, NULL);
    json_string(json, "name", network->lsdb.instance);
    json_number(json, "routers", overview->routers);
    json_number(json, "lsps", overview->lsps);
    json_number(json, "purged_lsps", overview->purges);
    json_begin_array(json, "topologies");
    FOR_EACH (const uint16_t, topology, network->catalog->topologies)
        json_number(json, NULL, *topology);
    json_end_array(json);
    json_begin_array(json, "levels");
    FOR_EACH (const struct part_overview, part, overview->parts) {
        if (part->routers > 0 && (part->area == AREA_LEVEL_2 || !network->areas.items[part->area].lingering))
            json_part(json, network, part);
    }
    json_end_array(json);
    json_view(json, overview);
    FOR_EACH (const struct finding, finding, overview->audit->findings)
        counts[finding->severity]++;
    json_number(json, "errors", counts[SEVERITY_ERROR]);
    json_number(json, "warnings", counts[SEVERITY_WARNING]);
    json_number(json, "notes", counts[SEVERITY_NOTE]);
    json_number(json, "not_checked", overview->audit->unchecked.count);
    json_end_object(json);
}

void summary_write_json(struct out *out, const struct summary *summary)
{
    struct json json = json_begin_document(out, 4);
    json_begin_array(&json, "inputs");
    FOR_EACH (struct input_file *const, file, summary->store->reading.files)
        json_file(&json, *file);
    json_end_array(&json);
    json_begin_array(&json, "instances");
    FOR_EACH (const struct overview, overview, summary->instances)
        json_instance(&json, overview);
    json_end_array(&json);
    json_notes(&json, "unusable_lsps", &summary->unseen);
    json_notes(&json, "assumptions", &summary->assumptions);
    json_notes(&json, "warnings", &summary->store->reading.warnings);
    json_end_document(&json);
}
