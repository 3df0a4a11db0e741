/* What a scenario does, as JSON. */
#include "render/path.h"
#include "render/whatif.h"

static void json_crossing(struct json *json, const struct whatif *whatif, const struct link_traffic *link,
                          size_t direction)
{
    const struct network *network = whatif->model->network;
    const struct crossing *crossing = &link->directions[direction];
    const uint32_t *lan = link->touched->link->pseudonode;
    uint32_t pseudonode = lan[lan[1] != NONE];
    json_begin_object(json, NULL);
    json_string(json, "from", node_name(network, crossing->from == NONE ? pseudonode : crossing->from));
    json_string(json, "to", node_name(network, crossing->to == NONE ? pseudonode : crossing->to));
    json_number(json, "pairs_before", crossing->pairs[0]);
    json_number(json, "pairs_after", crossing->pairs[1]);
    json_number(json, "routes_after", crossing->destinations.count);
    if (link->touched->drained) {
        json_string(json, "why_not_empty",
                    crossing->destinations.count ? residue_text(crossing->residue) : NULL);
        json_routers(json, "sources_after", network, crossing->sources.items, crossing->sources.count);
        json_destinations(json, "destinations_after", network, &crossing->destinations);
    }
    json_end_object(json);
}

static void json_traffic(struct json *json, const struct whatif *whatif)
{
    const struct network *network = whatif->model->network;
    struct arena arena = {0};
    json_begin_array(json, "links");
    FOR_EACH (const struct link_traffic, link, whatif->traffic.links) {
        json_begin_object(json, NULL);
        json_string(json, "link",
                    link_words(whatif->model->links, whatif->changed, link->touched->link,
                               link->touched->router, &arena));
        json_bool(json, "drained", link->touched->drained);
        json_bool(json, "empty", link_is_empty(link));
        json_begin_array(json, "directions");
        json_crossing(json, whatif, link, 0);
        json_crossing(json, whatif, link, 1);
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
    json_begin_array(json, "takeovers");
    FOR_EACH (const struct takeover, takeover, whatif->traffic.takeovers) {
        json_begin_object(json, NULL);
        json_string(json, "from", node_name(network, takeover->from));
        json_string(json, "to", node_name(network, takeover->to));
        json_key(json, "pairs");
        out_printf(json->out, "%.2f", (double)takeover->load / LOAD_UNIT);
        json_end_object(json);
    }
    json_end_array(json);
    arena_free(&arena);
}

static void json_microloops(struct json *json, const struct whatif *whatif)
{
    const struct network *network = whatif->model->network;
    json_begin_array(json, "microloops");
    FOR_EACH (const struct microloop, loop, whatif->impact.microloops) {
        json_begin_object(json, NULL);
        json_destination(json, network, loop->destination);
        json_routers(json, "routers", network, (const uint32_t[]){loop->updated, loop->stale}, 2);
        json_string(json, "updated", node_name(network, loop->updated));
        json_string(json, "stale", node_name(network, loop->stale));
        json_end_object(json);
    }
    json_end_array(json);
}

static void json_assumptions(struct json *json, const struct whatif *whatif, const struct notes *assumptions)
{
    json_begin_array(json, "assumptions");
    FOR_EACH (const char *const, note, *assumptions)
        json_string(json, NULL, *note);
    FOR_EACH (const struct moved_leak, leak, whatif->changed->moved_leaks) {
        struct arena arena = {0};
        json_string(json, NULL, moved_leak_text(whatif->model->network, leak, &arena));
        arena_free(&arena);
    }
    json_end_array(json);
}

void whatif_write_json(struct out *out, const struct whatif *whatif, const struct notes *assumptions,
                       const struct work *work)
{
    struct json json = json_begin_document(out, 2);
    struct notes verdict = {0};
    json_begin_array(&json, "changes");
    FOR_EACH (const struct change, change, whatif->scenario->changes)
        json_string(&json, NULL, change->text);
    json_end_array(&json);
    whatif_verdict(whatif, &verdict);
    json_notes(&json, "verdict", &verdict);
    notes_free(&verdict);
    json_bool(&json, "settled", whatif->changed->settled);
    impact_json(&json, &whatif->impact);
    json_destinations(&json, "subnets_gone", whatif->model->network, &whatif->changed->subnets);
    json_traffic(&json, whatif);
    for (size_t side = 0; whatif->has_paths && side < 2; side++) {
        json_begin_object(&json, side ? "path_after" : "path_before");
        path_write_json(&json, &whatif->paths[side]);
        json_notes(&json, "assumptions", &whatif->paths[side].assumptions);
        json_end_object(&json);
    }
    json_microloops(&json, whatif);
    json_assumptions(&json, whatif, assumptions);
    impact_routes_json(&json, &whatif->impact, work);
    json_end_document(&json);
}
