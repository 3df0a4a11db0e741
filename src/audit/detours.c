/*
 * Paths that the level border makes longer. A default route or a summary is a cover: it draws traffic for the
 * prefixes that it hides to the nearest border router e, where another, f, may be nearer to the prefix. The
 * excess is (beyond(e) - beyond(f)) - (to(f) - to(e)). The first term depends only on the prefix and the
 * second only on the source, so each is searched by itself: a tree and a sink for each border router, and
 * never a pair of source and prefix.
 */
#include <inttypes.h>

#include "audit/auditor.h"
#include "topo/describe.h"

#define MOST_BORDERS 8
#define MOST_SUMMARIES 512
#define MOST_LOOKUPS 4000000 /* in all; above that only every Nth prefix is tried */
#define CASES_CITED 3

struct cover {
    uint32_t area;
    uint32_t destination;
    uint32_t level; /* that it is advertised in */
};

struct borders {
    uint32_t items[MOST_BORDERS];
    size_t count;
    bool partial; /* the area has more, or some whose L2 LSP is not in the input */
};

/* Of the sources that cross at one border router, the one that loses least by going to another. */
struct approach {
    uint32_t source; /* NONE if there is none */
    uint32_t near;
    uint32_t far;
};

struct detour {
    const struct advert *advert; /* of the hidden prefix */
    uint32_t source;
    uint32_t better;
    uint64_t cost;
    uint64_t saving;
};

struct tally {
    size_t count;
    struct detour worst[CASES_CITED]; /* by falling saving */
};

struct searcher {
    struct vantage sinks;
    struct vantage trees[MOST_BORDERS];
    struct route route;
    struct approach approaches[MOST_BORDERS][MOST_BORDERS];
    struct tally tallies[MOST_BORDERS];
};

struct search {
    struct auditor *auditors;
    struct searcher *searchers;
    struct borders *borders; /* by area */
    VEC(struct cover) covers;
    uint32_t stride;
};

static void offer_source(struct searcher *searcher, const struct cover *cover, const struct borders *borders,
                         uint32_t source)
{
    const struct graph *graph = destination_graph(searcher->sinks.network, cover->destination, cover->level);
    searcher->sinks.router = source;
    if (!graph->flags[source] || !route_select(&searcher->sinks, cover->destination, &searcher->route) ||
        route_level(&searcher->route) != cover->level)
        return;
    uint32_t distances[MOST_BORDERS] = {0};
    uint32_t nearest = UNREACHED;
    for (size_t i = 0; i < borders->count; i++) {
        distances[i] = vantage_distance(&searcher->sinks, graph, borders->items[i]);
        nearest = MIN(nearest, distances[i]);
    }
    /* A border router on the way would have a route of its own, so only the nearest count. */
    FOR_EACH (const struct advert *, winner, searcher->route.winners) {
        size_t e = LOWER_BOUND(*borders, &(*winner)->router, compare_u32);
        if (e == borders->count || borders->items[e] != (*winner)->router || distances[e] != nearest)
            continue;
        for (size_t f = 0; f < borders->count; f++) {
            struct approach *best = &searcher->approaches[e][f];
            if (distances[f] != UNREACHED &&
                (best->source == NONE || distances[f] - nearest < best->far - best->near))
                *best = (struct approach){source, nearest, distances[f]};
        }
    }
}

static void find_approaches(struct searcher *searcher, const struct cover *cover,
                            const struct borders *borders)
{
    const struct network *network = searcher->sinks.network;
    memset(searcher->approaches, 0xFF, sizeof searcher->approaches);
    sinks_trim(&searcher->sinks.sinks);
    if (cover->level == 1) {
        FOR_EACH (const uint32_t, router, network->areas.items[cover->area].routers) {
            if (!node_in_level(network, *router, 2))
                offer_source(searcher, cover, borders, *router);
        }
    }
    for (uint32_t router = 0; cover->level == 2 && router < network->router_count; router++) {
        if (node_area(network, router) != cover->area)
            offer_source(searcher, cover, borders, router);
    }
}

static void add_detour(struct tally *tally, struct detour detour)
{
    tally->count++;
    for (size_t i = 0; i < CASES_CITED; i++) {
        if (detour.saving > tally->worst[i].saving) {
            struct detour displaced = tally->worst[i];
            tally->worst[i] = detour;
            detour = displaced;
        }
    }
}

static void try_prefix(struct searcher *searcher, const struct cover *cover, const struct borders *borders,
                       uint32_t destination)
{
    struct candidate beyond[MOST_BORDERS] = {{0}};
    for (size_t i = 0; i < borders->count; i++) {
        searcher->trees[i].router = borders->items[i];
        /* Only these classes have metrics that add up, and can be leaked into the cover's level. */
        if (route_best(&searcher->trees[i], destination, without_level(cover->level), &searcher->route) &&
            searcher->route.best.preference <= PREFERENCE_L2)
            beyond[i] = searcher->route.best;
    }
    for (size_t e = 0; e < borders->count; e++) {
        struct detour worst = {0};
        for (size_t f = 0; beyond[e].advert && f < borders->count; f++) {
            const struct approach *approach = &searcher->approaches[e][f];
            uint64_t cost = (uint64_t)approach->near + beyond[e].metric;
            uint64_t better = (uint64_t)approach->far + beyond[f].metric;
            if (approach->source != NONE && beyond[f].advert && cost > better + worst.saving)
                worst = (struct detour){beyond[f].advert, approach->source, borders->items[f], cost,
                                        cost - better};
        }
        if (worst.advert)
            add_detour(&searcher->tallies[e], worst);
    }
}

static void report_detours(struct auditor *auditor, const struct cover *cover, uint32_t router,
                           const struct tally *tally, bool sampled)
{
    const struct network *network = auditor->network;
    struct arena *arena = &auditor->audit->arena;
    const char *direction = cover->level == 1 ? "down" : "up";
    struct finding *finding = report(
        auditor, RULE_LEVEL_BORDER_DETOUR, router, cover->destination, cover->level,
        "traffic that follows %s %s area %s by %s takes a longer path to %s%zu prefix%s, by up to %" PRIu64,
        destination_words(auditor, cover->destination), cover->level == 1 ? "out of" : "into",
        network->areas.items[cover->area].name, node_label(network, router), sampled ? "at least " : "",
        tally->count, tally->count == 1 ? "" : "es", tally->worst[0].saving);
    for (const struct detour *detour = tally->worst; detour < tally->worst + MIN(tally->count, CASES_CITED);
         detour++) {
        struct short_text prefix = prefix_text(&detour->advert->reach->prefix);
        cite(auditor, finding, advert_source(network, detour->advert),
             "%s to %s costs %" PRIu64 " this way, and %" PRIu64
             " by %s: 'leak %s %s %s' and 'leak %s %s %s'",
             node_label(network, detour->source), prefix.text, detour->cost, detour->cost - detour->saving,
             node_label(network, detour->better), router_word(network, router, arena), direction, prefix.text,
             router_word(network, detour->better, arena), direction, prefix.text);
    }
}

static void search_cover(void *context, unsigned worker, size_t index)
{
    struct search *search = context;
    struct auditor *auditor = &search->auditors[worker];
    struct searcher *searcher = &search->searchers[worker];
    const struct network *network = auditor->network;
    const struct cover *cover = &search->covers.items[index];
    const struct borders *borders = &search->borders[cover->area];
    memset(searcher->tallies, 0, sizeof searcher->tallies);
    bool approached = false;
    for (uint32_t at = cover->destination + 1; at < destination_at(network, cover->destination)->end;) {
        if (network_area_adverts(network, at, cover->level == 1 ? cover->area : AREA_LEVEL_2).count > 0) {
            at = destination_at(network, at)->end;
            continue;
        }
        if (!approached)
            find_approaches(searcher, cover, borders);
        approached = true;
        try_prefix(searcher, cover, borders, at);
        /* A longer step could land within a prefix that is not hidden. */
        for (uint32_t end = at++ + search->stride;
             at < MIN(end, destination_at(network, cover->destination)->end) &&
             destination_at(network, at)->end == at + 1;)
            at++;
    }
    for (size_t i = 0; i < borders->count; i++) {
        if (searcher->tallies[i].count == 0)
            continue;
        const char *doubt = forwarding_doubt(auditor, borders->items[i], cover->destination);
        if (doubt)
            not_checked(auditor, RULE_LEVEL_BORDER_DETOUR, "%s", doubt);
        else
            report_detours(auditor, cover, borders->items[i], &searcher->tallies[i], search->stride > 1);
    }
}

static struct borders *find_borders(const struct network *network)
{
    struct borders *all = NEW_ARRAY(struct borders, network->areas.count);
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (!node_in_level(network, router, 1))
            continue;
        struct borders *borders = &all[node_area(network, router)];
        borders->partial |= router_lacks_level_2(network, router);
        if (!node_in_level(network, router, 2) || node_presence(network, router, 1)->zero->overload ||
            node_presence(network, router, 2)->zero->overload)
            continue;
        borders->partial |= borders->count == MOST_BORDERS;
        if (!borders->partial)
            borders->items[borders->count++] = router;
    }
    return all;
}

static int compare_covers(const void *left, const void *right)
{
    const struct cover *a = left;
    const struct cover *b = right;
    if (a->area != b->area)
        return ORDER(a->area, b->area);
    return a->destination != b->destination ? ORDER(a->destination, b->destination)
                                            : ORDER(a->level, b->level);
}

static void find_covers(struct search *search, const struct network *network)
{
    size_t summaries = 0;
    for (uint32_t at = 0; at < network->destination_count; at++) {
        const struct destination *destination = destination_at(network, at);
        struct adverts adverts =
            destination->end > at + 1 ? network_adverts(network, at) : (struct adverts){0};
        FOR_EACH (const struct advert, advert, adverts) {
            uint32_t area = node_area(network, advert->router);
            if (!advert->ignored && router_is_border(network, advert->router) &&
                search->borders[area].count > 1 && !search->borders[area].partial &&
                (destination->prefix.length == 0 || summaries++ < MOST_SUMMARIES))
                VEC_PUSH(search->covers, (struct cover){area, at, advert->level});
        }
    }
    SORT_UNIQUE(search->covers, compare_covers);
    uint64_t lookups = 0;
    FOR_EACH (const struct cover, cover, search->covers)
        lookups += (destination_at(network, cover->destination)->end - cover->destination) *
                   search->borders[cover->area].count;
    search->stride = (uint32_t)(lookups / MOST_LOOKUPS + 1);
}

void check_detours(struct auditor *auditors)
{
    unsigned jobs = work_jobs(&auditors->options->work);
    struct search search = {.auditors = auditors,
                            .searchers = NEW_ARRAY(struct searcher, jobs),
                            .borders = find_borders(auditors->network)};
    find_covers(&search, auditors->network);
    for (struct searcher *searcher = search.searchers; searcher < search.searchers + jobs; searcher++) {
        searcher->sinks = vantage_by_destination(auditors->routing);
        for (size_t i = 0; i < MOST_BORDERS; i++)
            searcher->trees[i] = vantage_by_router(auditors->routing);
    }
    parallel_for(&auditors->options->work, search.covers.count, search_cover, &search);
    for (struct searcher *searcher = search.searchers; searcher < search.searchers + jobs; searcher++) {
        vantage_free(&searcher->sinks);
        route_free(&searcher->route);
        for (size_t i = 0; i < MOST_BORDERS; i++)
            vantage_free(&searcher->trees[i]);
    }
    free(search.searchers);
    free(search.borders);
    VEC_FREE(search.covers);
}
