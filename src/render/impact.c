/* Losses and findings that differ between two networks. */
#include "render/impact.h"

#include <inttypes.h>

#include "render/findings.h"

#define NAMED 6

/* In the order of enum difference's bits. */
static const struct {
    const char *key;
    const char *words;
} kinds[DIFFERENCE_COUNT] = {
    {"lost", "lost"},        {"gained", "gained"},  {"next_hops", "in next hops"},
    {"metric", "in metric"}, {"class", "in class"}, {"ecmp_lost", "down to one next hop"},
    {"origin", "in origin"},
};

const char *difference_key(unsigned kind)
{
    return kinds[kind].key;
}

const char *destinations_text(const struct network *network, const uint32_t *destinations, size_t count,
                              size_t most, struct arena *arena)
{
    struct out out = out_to_memory();
    for (size_t i = 0; i < MIN(count, most); i++)
        out_printf(&out, "%s%s", i > 0 ? ", " : "", destination_text(network, destinations[i], arena));
    if (count > most)
        out_printf(&out, " and %zu more", count - most);
    return out_keep(&out, arena);
}

void json_destination(struct json *json, const struct network *network, uint32_t destination)
{
    json_string(json, "prefix", prefix_text(&destination_at(network, destination)->prefix).text);
    json_number(json, "topology", destination_at(network, destination)->topology);
}

void json_destinations(struct json *json, const char *key, const struct network *network,
                       const struct destinations *destinations)
{
    json_begin_array(json, key);
    FOR_EACH (const uint32_t, destination, *destinations) {
        json_begin_object(json, NULL);
        json_destination(json, network, *destination);
        json_end_object(json);
    }
    json_end_array(json);
}

const char *impact_routes_line(const struct impact *impact, struct arena *arena)
{
    if (impact->routes == 0)
        return "No route changes.";
    struct out out = out_to_memory();
    out_printf(&out, "%" PRIu64 " route%s change%s at %zu router%s", impact->routes, plural(impact->routes),
               impact->routes == 1 ? "s" : "", impact->routers.count, plural(impact->routers.count));
    const char *separator = ": ";
    for (size_t kind = 0; kind < DIFFERENCE_COUNT; kind++) {
        if (impact->kinds[kind] > 0) {
            out_printf(&out, "%s%" PRIu64 " %s", separator, impact->kinds[kind], kinds[kind].words);
            separator = ", ";
        }
    }
    out_char(&out, '.');
    return out_keep(&out, arena);
}

const char *impact_losses_line(const struct impact *impact, struct arena *arena)
{
    const struct losses *losses = &impact->losses;
    const char *gains = losses->counts[true] ? arena_printf(arena, "; %zu %s gained", losses->counts[true],
                                                            losses->counts[true] == 1 ? "is" : "are")
                                             : "";
    if (losses->counts[false] == 0)
        return arena_printf(arena, "No destination is lost%s.", gains);
    const struct reach_change *first = losses->groups.items;
    const struct network *network = impact->reference.routing.network;
    return arena_printf(arena, "%zu destination%s lost to some router, such as %s to %s%s.",
                        losses->counts[false], losses->counts[false] == 1 ? " is" : "s are",
                        destination_text(network, first->destinations.items[0], arena),
                        routers_text(network, first->routers.items, first->routers.count, 2, arena), gains);
}

const char *impact_findings_line(const struct impact *impact, struct arena *arena)
{
    size_t counts[SEVERITY_ERROR + 1] = {0};
    FOR_EACH (const struct finding *const, finding, impact->new_findings)
        counts[(*finding)->severity]++;
    if (impact->new_findings.count + impact->resolved_findings.count == 0)
        return "No finding appears or goes away.";
    struct out out = out_to_memory();
    out_text(&out, "Findings: ");
    for (enum severity severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        if (counts[severity] > 0)
            out_printf(&out, "%zu new %s%s, ", counts[severity], severity_name(severity),
                       plural(counts[severity]));
    }
    out_printf(&out, "%zu resolved.", impact->resolved_findings.count);
    return out_keep(&out, arena);
}

void impact_losses_text(struct out *out, const struct impact *impact, size_t most)
{
    const struct network *network = impact->reference.routing.network;
    struct arena arena = {0};
    size_t named = most == SIZE_MAX ? most : NAMED;
    for (int gained = 0; gained <= 1; gained++) {
        size_t groups = 0;
        if (impact->losses.counts[gained] > 0)
            text_heading(out, gained ? "Destinations gained" : "Destinations lost");
        FOR_EACH (const struct reach_change, group, impact->losses.groups) {
            if (group->gained != gained || groups++ >= most)
                continue;
            out_printf(out, "  %s\n    for %s\n",
                       destinations_text(network, group->destinations.items, group->destinations.count, named,
                                         &arena),
                       routers_text(network, group->routers.items, group->routers.count, named, &arena));
        }
        text_more(out, groups, most);
    }
    arena_free(&arena);
}

static void findings_text(struct out *out, const char *heading, const struct finding_list *findings,
                          size_t most)
{
    if (findings->count > 0)
        text_heading(out, "%s", heading);
    /* A few of each rule, so that many of one do not hide the next. */
    size_t shown = 0;
    for (size_t i = 0, of_rule = 0; i < findings->count; i++) {
        of_rule = i > 0 && findings->items[i - 1]->rule == findings->items[i]->rule ? of_rule + 1 : 0;
        if (of_rule >= most / 2)
            continue;
        shown++;
        out_text(out, "  ");
        text_finding_line(out, findings->items[i]);
        out_char(out, '\n');
    }
    text_more(out, findings->count, shown);
}

void impact_findings_text(struct out *out, const struct impact *impact, size_t most)
{
    findings_text(out, "New findings", &impact->new_findings, most);
    findings_text(out, "Resolved findings", &impact->resolved_findings, most);
}

static void losses_json(struct json *json, const char *key, const struct impact *impact, bool gained)
{
    const struct network *network = impact->reference.routing.network;
    json_begin_array(json, key);
    FOR_EACH (const struct reach_change, group, impact->losses.groups) {
        if (group->gained != gained)
            continue;
        json_begin_object(json, NULL);
        json_destinations(json, "destinations", network, &group->destinations);
        json_routers(json, "routers", network, group->routers.items, group->routers.count);
        json_end_object(json);
    }
    json_end_array(json);
}

static void findings_json(struct json *json, const char *key, const struct audit *audit,
                          const struct finding_list *findings)
{
    json_begin_array(json, key);
    FOR_EACH (const struct finding *const, finding, *findings)
        json_finding(json, audit->network, *finding);
    json_end_array(json);
}

void impact_json(struct json *json, const struct impact *impact)
{
    json_begin_object(json, "counts");
    json_number(json, "routes", impact->routes);
    json_number(json, "routers", impact->routers.count);
    for (size_t kind = 0; kind < DIFFERENCE_COUNT; kind++)
        json_number(json, kinds[kind].key, impact->kinds[kind]);
    json_end_object(json);
    losses_json(json, "destinations_lost", impact, false);
    losses_json(json, "destinations_gained", impact, true);
    findings_json(json, "new_findings", impact->audits[1], &impact->new_findings);
    findings_json(json, "resolved_findings", impact->audits[0], &impact->resolved_findings);
}
