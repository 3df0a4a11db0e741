/* The verdict on a scenario: a few sentences for a change ticket. */
#include <inttypes.h>

#include "render/whatif.h"

#define LINKS_IN_VERDICT 4

const char *crossing_label(const struct whatif *whatif, const struct link_traffic *link, size_t direction,
                           struct arena *arena)
{
    const struct network *network = whatif->model->network;
    const struct crossing *crossing = &link->directions[direction];
    const char *lan = link_label(network, link->touched->link, arena);
    return arena_printf(arena, "%s > %s", crossing->from == NONE ? lan : node_label(network, crossing->from),
                        crossing->to == NONE ? lan : node_label(network, crossing->to));
}

const char *residue_text(enum residue residue)
{
    static const char *const texts[] = {
        [RESIDUE_NONE] = "nothing crosses",
        [RESIDUE_NO_OTHER_WAY] = "there is no other way in that level, so even the last-resort metric wins",
        [RESIDUE_NARROW] = "narrow metrics stop at 63, which is still the best way",
        [RESIDUE_NOT_RAISED] =
            ("the metric in that direction is not at the last resort: the reverse metric is ignored, "
             "or the change leaves a level or topology out"),
    };
    return texts[residue];
}

void microloop_lines(const struct whatif *whatif, size_t named, struct notes *lines)
{
    const struct network *network = whatif->model->network;
    const struct microloops *loops = &whatif->impact.microloops;
    struct destinations destinations = {0};
    FOR_EACH (const struct microloop, loop, *loops) {
        VEC_PUSH(destinations, loop->destination);
        if (loop != &LAST(*loops) && loop[1].updated == loop->updated && loop[1].stale == loop->stale)
            continue;
        notes_add(lines, "if %s updates before %s: %s", node_label(network, loop->updated),
                  node_label(network, loop->stale),
                  destinations_text(network, destinations.items, destinations.count, named, &lines->arena));
        destinations.count = 0;
    }
    VEC_FREE(destinations);
}

static void add_link_line(const struct whatif *whatif, const struct link_traffic *link, struct notes *lines)
{
    const struct touched_link *touched = link->touched;
    const struct crossing *ways = link->directions;
    const char *name =
        link_words(whatif->model->links, whatif->changed, touched->link, touched->router, &lines->arena);
    uint64_t before = ways[0].pairs[0] + ways[1].pairs[0];
    uint64_t after = ways[0].pairs[1] + ways[1].pairs[1];
    size_t routes = ways[0].destinations.count + ways[1].destinations.count;
    if (touched->entries[1].count == 0)
        notes_add(lines, "Link %s is down; %" PRIu64 " router pair%s crossed it.", name, before,
                  plural(before));
    else if (touched->drained && link_is_empty(link))
        notes_add(lines, "Link %s is empty in both directions; %" PRIu64 " router pair%s crossed it.", name,
                  before, plural(before));
    else if (touched->drained)
        notes_add(lines,
                  "Link %s is NOT empty: %zu route%s and %" PRIu64 " of %" PRIu64
                  " router pairs still cross it; %s.",
                  name, routes, plural(routes), after, before,
                  residue_text(MAX(ways[0].residue, ways[1].residue)));
    else
        notes_add(lines, "Link %s carries %" PRIu64 " router pair%s, and carried %" PRIu64 ".", name, after,
                  plural(after), before);
}

static void add_loop_line(const struct whatif *whatif, struct notes *lines)
{
    const struct microloops *micro = &whatif->impact.microloops;
    size_t loops = impact_new_findings(&whatif->impact, RULE_FORWARDING_LOOP);
    size_t pairs = 0;
    FOR_EACH (const struct microloop, loop, *micro)
        pairs += loop == micro->items || loop[-1].updated != loop->updated || loop[-1].stale != loop->stale;
    const char *lasting = loops ? arena_printf(&lines->arena, "%zu destination%s in a new, lasting loop",
                                               loops, loops == 1 ? " is" : "s are")
                                : "No new lasting loop";
    if (pairs == 0)
        notes_add(lines, "%s, and no micro-loop between neighbours.", lasting);
    else
        notes_add(lines,
                  "%s; micro-loops are possible between %zu pair%s of neighbours while routers converge.",
                  lasting, pairs, plural(pairs));
}

static const char *headline(const struct whatif *whatif)
{
    const struct impact *impact = &whatif->impact;
    bool stuck = false;
    FOR_EACH (const struct link_traffic, link, whatif->traffic.links)
        stuck |= link->touched->drained && !link_is_empty(link);
    if (!whatif->changed->settled)
        return "THE LEAKS DO NOT SETTLE";
    if (whatif_has_loop(whatif))
        return "TRAFFIC LOOPS";
    if (impact->losses.counts[false] > 0)
        return whatif_loses_only_withdrawn(whatif)
                   ? "TRAFFIC IS LOST, but only to prefixes that the change takes away"
                   : "TRAFFIC IS LOST";
    if (impact->new_findings.count > 0 && impact->new_findings.items[0]->severity == SEVERITY_ERROR)
        return "THE AUDIT HAS NEW ERRORS";
    if (stuck)
        return "nothing is lost, but THE DRAIN IS INCOMPLETE";
    return impact->routes > 0 ? "routes change, and nothing is lost" : "no route changes";
}

void whatif_verdict(const struct whatif *whatif, struct notes *lines)
{
    const struct focus *focus = &whatif->impact.focus;
    bool narrowed = focus->router != NONE || focus->prefix.family || focus->scope.level ||
                    focus->scope.has_topology || focus->scope.area.length;
    notes_add(lines, "%s%s%s", headline(whatif),
              narrowed ? ", for the routers and destinations asked about" : "",
              whatif->partial ? " (the input is partial: see the assumptions)" : "");
    notes_add(lines, "%s", impact_losses_line(&whatif->impact, &lines->arena));
    notes_add(lines, "%s", impact_routes_line(&whatif->impact, &lines->arena));
    for (size_t i = 0; i < whatif->traffic.links.count; i++) {
        const struct link_traffic *link = &whatif->traffic.links.items[i];
        if (i < LINKS_IN_VERDICT || (link->touched->drained && !link_is_empty(link)))
            add_link_line(whatif, link, lines);
    }
    add_loop_line(whatif, lines);
    notes_add(lines, "%s", impact_findings_line(&whatif->impact, &lines->arena));
}
