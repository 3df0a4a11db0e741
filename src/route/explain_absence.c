/* Why a router has no route to a prefix that somebody advertises. */
#include "route/explain.h"
#include "topo/coverage.h"
#include "topo/describe.h"

#define BORDERS_NAMED 6

static const char *unused_text(struct explanation *explanation, const struct graph *graph,
                               const struct unused_edge *edge)
{
    const char *from = node_label(explanation->network, edge->from);
    const char *to = node_label(explanation->network, edge->to);
    if (edge->why == UNUSED_MAX_METRIC)
        return arena_printf(&explanation->arena,
                            "%s lists %s at the maximum metric, so the link is not used (RFC 5305 section 3)",
                            from, to);
    if (edge->why == UNUSED_NO_LSP)
        return arena_printf(&explanation->arena, "%s lists %s, which has no live L%u LSP in the input", from,
                            to, graph->level);
    return arena_printf(&explanation->arena, "one-way link: %s lists %s%s, but is not listed back", from, to,
                        graph->topology ? " in this topology" : "");
}

const char *explain_obstacle(struct explanation *explanation, const struct graph *graph, uint32_t origin)
{
    const struct network *network = explanation->network;
    if (!graph->flags[explanation->router])
        return arena_printf(&explanation->arena, "%s is not in topology %u in L%u",
                            node_label(network, explanation->router), graph->topology, graph->level);
    const uint32_t *from_here = vantage_tree(&explanation->rib.vantage, graph)->distance;
    sinks_trim(&explanation->rib.vantage.sinks);
    const uint32_t *to_there = sinks_get(&explanation->rib.vantage.sinks, graph, origin);
    for (uint32_t router = 0; router < graph->router_count; router++) {
        if (from_here[router] != UNREACHED && to_there[router] != UNREACHED)
            return arena_printf(&explanation->arena, "the way leads through %s, which is overloaded",
                                node_label(network, router));
    }
    const struct unused_edge *best = NULL;
    FOR_EACH (const struct unused_edge, edge, graph->unused) {
        bool joins = (from_here[edge->from] != UNREACHED && to_there[edge->to] != UNREACHED) ||
                     (from_here[edge->to] != UNREACHED && to_there[edge->from] != UNREACHED);
        bool may_join = edge->why == UNUSED_NO_LSP && to_there[edge->from] != UNREACHED;
        if ((joins || may_join) && (!best || edge->why < best->why))
            best = edge;
    }
    return best ? unused_text(explanation, graph, best) : NULL;
}

static void note_not_leaked(struct explanation *explanation, uint32_t destination,
                            const struct advert *advert, uint32_t area, const char *direction)
{
    const struct network *network = explanation->network;
    struct arena *arena = &explanation->arena;
    VEC(uint32_t) borders = {0};
    bool in_view = true;
    FOR_EACH (const uint32_t, router, network->areas.items[area].routers) {
        in_view &= !router_lacks_level_2(network, *router);
        if (router_is_border(network, *router))
            VEC_PUSH(borders, *router);
    }
    const char *origin =
        advert->level == 2 ? "L2" : arena_printf(arena, "area %s", network->areas.items[advert->area].name);
    const char *because = arena_printf(
        arena, "none of the border routers of area %s (%s) leaks it %s", network->areas.items[area].name,
        routers_text(network, borders.items, borders.count, BORDERS_NAMED, arena), direction);
    if (borders.count == 0)
        because = arena_printf(arena, "area %s has no border router %s", network->areas.items[area].name,
                               in_view ? "at all" : "whose L2 LSP is in the input");
    notes_add(&explanation->reasons, "not leaked: %s advertises %s in %s, but %s",
              node_label(network, advert->router), destination_text(network, destination, arena), origin,
              because);
    VEC_FREE(borders);
}

/* An advertisement that does not flood to the router. */
static void note_elsewhere(struct explanation *explanation, uint32_t destination, const struct advert *advert)
{
    const struct network *network = explanation->network;
    uint32_t own_area = node_area(network, explanation->router);
    if (advert->level == 2) {
        note_not_leaked(explanation, destination, advert, own_area, "down");
        return;
    }
    const char *obstacle =
        own_area == AREA_NONE
            ? NULL
            : explain_obstacle(explanation, destination_graph(network, destination, 1), advert->router);
    if (obstacle)
        notes_add(&explanation->reasons, "origin unreachable: %s advertises %s in L1, but is cut off: %s",
                  node_label(network, advert->router),
                  destination_text(network, destination, &explanation->arena), obstacle);
    else if (network_area_adverts(network, destination, AREA_LEVEL_2).count == 0)
        note_not_leaked(explanation, destination, advert, advert->area, "up");
}

void explain_absence(struct explanation *explanation, uint32_t destination)
{
    const struct network *network = explanation->network;
    struct adverts adverts = network_adverts(network, destination);
    uint32_t own_area = node_area(network, explanation->router);
    uint32_t told = AREA_NONE;
    FOR_EACH (const struct advert, advert, adverts) {
        bool floods_here = advert->level == 2 ? node_in_level(network, explanation->router, 2)
                                              : advert->area == own_area && own_area != AREA_NONE;
        if (floods_here || !advert->reach || (advert->level == 1 && (advert->flags & ADVERT_DOWN)))
            continue;
        if (advert->ignored) {
            notes_add(&explanation->reasons, "invalid entry: %s advertises %s, but %s",
                      node_label(network, advert->router),
                      destination_text(network, destination, &explanation->arena),
                      ignored_text(advert->ignored));
        } else if (advert->area != told) {
            told = advert->area;
            note_elsewhere(explanation, destination, advert);
        }
    }
    FOR_EACH (const struct contender, contender, explanation->contenders) {
        if (contender->destination == destination && !contender->candidate.local)
            notes_add(&explanation->reasons, "%s from %s: %s",
                      destination_text(network, destination, &explanation->arena),
                      node_label(network, contender->candidate.advert->router), contender->why);
    }
}

/* Those with a longer prefix for the target than the route's. */
void explain_other_topologies(struct explanation *explanation)
{
    const struct network *network = explanation->network;
    const struct destination *own = destination_at(network, explanation->target.destination);
    int matched = explanation->route ? explanation->route->destination->prefix.length : -1;
    FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
        uint32_t twin = catalog_longest_match(network->catalog, *topology, &explanation->target.prefix);
        struct adverts adverts = network_adverts(network, twin);
        if (*topology != own->topology && adverts.count > 0 &&
            destination_at(network, twin)->prefix.length > matched)
            notes_add(&explanation->reasons,
                      "other topology: %s advertises %s in topology %u, and this is topology %u",
                      node_label(network, adverts.items->router),
                      prefix_text(&destination_at(network, twin)->prefix).text, *topology, own->topology);
    }
}
