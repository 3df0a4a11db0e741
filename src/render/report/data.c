/* The data for the page's script, which script/data.js reads. Nodes and destinations go by their indices. */
#include "audit/leak_table.h"
#include "render/common.h"

#include "render/picture/labels.h"
#include "render/report/packer.h"
#include "render/report/tables.h"
#include "render/topology.h"

#define MOST_LEAKS 200000

static void write_catalog(struct json *json, const struct network *network)
{
    json_begin_array(json, "topologies");
    FOR_EACH (const uint16_t, topology, network->catalog->topologies)
        json_string(json, NULL, topology_text(*topology).text);
    json_end_array(json);
    json_begin_array(json, "areas");
    FOR_EACH (const struct area, area, network->areas)
        json_string(json, NULL, area->name);
    json_end_array(json);
    json_begin_array(json, "destinations");
    FOR_EACH (const struct destination, destination, network->catalog->destinations) {
        json_begin_array(json, NULL);
        json_string(json, NULL, prefix_text(&destination->prefix).text);
        json_number(json, NULL, destination->topology_index);
        json_optional(json, NULL, destination->parent);
        json_end_array(json);
    }
    json_end_array(json);
}

/* For each side, enum vertex_flag by graph. */
static void write_flags(struct json *json, const struct drawing *drawing, uint32_t node)
{
    json_begin_array(json, "flags");
    for (size_t side = 0; side < drawing->side_count; side++) {
        json_begin_array(json, NULL);
        FOR_EACH (const struct graph, graph, drawing->sides[side].network->graphs)
            json_number(json, NULL, graph->flags[node]);
        json_end_array(json);
    }
    json_end_array(json);
}

static void write_nodes(struct json *json, const struct page *page, const struct drawing *drawing)
{
    const struct network *network = drawing->sides[0].network;
    const struct impact *impact = page->report->whatif ? &page->report->whatif->impact : NULL;
    enum severity *worst = NEW_ARRAY(enum severity, network->node_count);
    size_t *losses = NEW_ARRAY(size_t, network->node_count);
    FOR_EACH (const struct finding, finding, report_audit(page->report)->findings) {
        if (finding->router != NONE)
            worst[finding->router] = MAX(worst[finding->router], finding->severity);
    }
    for (size_t i = 0; impact && i < impact->losses.groups.count; i++) {
        const struct reach_change *group = &impact->losses.groups.items[i];
        FOR_EACH (const uint32_t, router, group->routers)
            losses[*router] += group->gained ? 0 : group->destinations.count;
    }
    json_begin_array(json, "nodes");
    for (uint32_t node = 0; node < network->node_count; node++) {
        const struct identity *identity = node_identity(network, node);
        bool lan = node >= network->router_count;
        json_begin_object(json, NULL);
        json_string(json, "name", identity->label);
        json_string(json, "system_id",
                    identity->invented ? "" : system_id_text(node_system(identity->id)).text);
        json_bool(json, "lan", lan);
        json_optional(json, "area", drawing_area(drawing, node) ? node_area(network, node) : NONE);
        write_flags(json, drawing, node);
        json_bool(json, "overload_unknown",
                  !lan && node_flag_hidden(drawing_last(drawing), node, VERTEX_OVERLOAD));
        json_string(json, "worst", worst[node] > SEVERITY_NOTE ? severity_name(worst[node]) : NULL);
        json_number(json, "losses", losses[node]);
        json_number(json, "changes", impact && !lan ? impact->by_router[node] : 0);
        json_end_object(json);
    }
    json_end_array(json);
    free(worst);
    free(losses);
}

static void write_strands(struct json *json, const struct strands *strands)
{
    json_begin_array(json, NULL);
    FOR_EACH (const struct strand, strand, *strands) {
        json_begin_object(json, NULL);
        json_number(json, "graph", strand->graph->index);
        json_optional(json, "metric", strand->metric);
        json_optional(json, "back", strand->back);
        json_string(json, "state", line_state_name(strand->state));
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_links(struct json *json, struct page *page, const struct drawing *drawing)
{
    json_begin_array(json, "links");
    FOR_EACH (const struct stroke, stroke, drawing->strokes) {
        json_begin_object(json, NULL);
        json_number(json, "from", stroke->from);
        json_number(json, "to", stroke->to);
        json_string(json, "subnets",
                    subnets_text(stroke->sides[stroke->sides[0].count == 0].link, &page->arena));
        json_begin_array(json, "sides");
        for (size_t side = 0; side < drawing->side_count; side++)
            write_strands(json, &stroke->sides[side]);
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_leak(struct json *json, const struct leak_row *row)
{
    json_begin_array(json, NULL);
    json_number(json, NULL, row->advert->router);
    json_string(json, NULL, direction_name(row->direction));
    json_number(json, NULL, row->destination);
    json_number(json, NULL, row->advert->metric);
    json_string(json, NULL, leak_kind_name(row->kind));
    json_string(json, NULL, leak_row_evidence(row));
    json_optional(json, NULL, row->source.advert ? row->source.advert->router : NONE);
    json_optional(json, NULL, row->source.advert ? row->source.metric : NONE);
    json_end_array(json);
}

/* Past the limit, only the wrong ones. */
static void write_leaks(struct json *json, struct page *page, struct packer *packer, const struct work *work)
{
    struct leak_table table = leak_table_new(page->report->routing);
    size_t count = 0;
    size_t left_out = 0;
    json_begin_array(json, "leaks");
    for (uint32_t router = 0; router < page->network->router_count && !work_stopped(work); router++) {
        leak_table_fill(&table, router);
        FOR_EACH (const struct leak_row, row, table.rows) {
            if (count++ < MOST_LEAKS || row->kind == LEAK_WRONG)
                write_leak(json, row);
            else
                left_out++;
        }
        packer_take(packer, json->out);
    }
    json_end_array(json);
    json_number(json, "leaks_left_out", left_out);
    if (left_out > 0)
        notes_add(&page->left_out, "%zu of the %zu leaks, but no wrong one. 'isiscope leaks' lists them all.",
                  left_out, count);
    leak_table_free(&table);
}

void page_data(struct page *page, const struct work *work)
{
    const struct whatif *whatif = page->report->whatif;
    struct drawing drawing;
    drawing_build(&drawing, whatif ? whatif->model->network : page->network, whatif ? page->network : NULL,
                  &(struct scope){0});
    struct out buffer = out_to_memory();
    struct json json = json_begin_document(&buffer, 0);
    json_number(&json, "sides", drawing.side_count);
    write_tables(page, &drawing, &json, work);

    struct packer *packer = packer_begin(page->out, "data");
    write_catalog(&json, drawing.sides[0].network);
    write_nodes(&json, page, &drawing);
    write_links(&json, page, &drawing);
    write_leaks(&json, page, packer, work);
    json_end_document(&json);
    packer_take(packer, &buffer);
    packer_end(packer);
    out_free(&buffer);
    drawing_free(&drawing);
}
