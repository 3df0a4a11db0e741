/* Every advertisement that could have given the route, and the rule by which each won or lost. */
#include "route/explain.h"

#include "topo/describe.h"

const char *standing_name(enum standing standing)
{
    static const char *const names[] = {"wins", "loses", "excluded"};
    return names[standing];
}

static void judge(struct contender *contender, enum standing standing, const char *rule, const char *why)
{
    contender->standing = standing;
    contender->rule = rule;
    contender->why = why;
}

static void judge_excluded(struct explanation *explanation, struct contender *contender,
                           enum exclusion exclusion)
{
    const struct advert *advert = contender->candidate.advert;
    struct arena *arena = &explanation->arena;
    if (exclusion == EXCLUDED_IGNORED) {
        judge(contender, STANDING_EXCLUDED, "invalid",
              arena_printf(arena, "invalid entry: %s", ignored_text(advert->ignored)));
    } else if (exclusion == EXCLUDED_UNREACHABLE) {
        const struct graph *graph =
            destination_graph(explanation->network, contender->destination, advert->level);
        const char *obstacle = explain_obstacle(explanation, graph, advert->router);
        judge(contender, STANDING_EXCLUDED, "unreachable",
              arena_printf(arena, "origin unreachable: %s", obstacle ? obstacle : "no link leads there"));
    } else if (exclusion == EXCLUDED_NARROW_PATH) {
        judge(contender, STANDING_EXCLUDED, "path-limit",
              "a narrow path above 1023 is not used (RFC 1195 annex C.1.4)");
    } else if (exclusion == EXCLUDED_IPV6_TOPOLOGY) {
        judge(contender, STANDING_EXCLUDED, "other-topology",
              "other topology: this router lists topology 2, so it takes no IPv6 route from topology 0");
    } else {
        judge(contender, STANDING_EXCLUDED, "attached-itself",
              "this router is attached itself, so it follows no attached bit");
    }
}

static void judge_against(struct explanation *explanation, struct contender *contender,
                          const struct candidate *best)
{
    const struct candidate *own = &contender->candidate;
    struct arena *arena = &explanation->arena;
    int order = candidate_compare(own, best);
    if (order == TIE_BREAK_CLASS && own->preference == PREFERENCE_ATTACHED)
        judge(contender, STANDING_LOSES, "class", "any advertised default beats the attached default");
    else if (order == TIE_BREAK_CLASS)
        judge(contender, STANDING_LOSES, "class",
              arena_printf(arena, "class %u beats class %u, whatever the metrics (RFC 5302 section 3.2)",
                           best->preference, own->preference));
    else if (order == TIE_BREAK_OWN)
        judge(contender, STANDING_LOSES, "own", "within a class, the router's own advertisement wins");
    else if (order == TIE_BREAK_METRIC)
        judge(contender, STANDING_LOSES, "metric",
              arena_printf(arena, "%smetric %u beats %u",
                           own->advert->flags & ADVERT_EXTERNAL_METRIC ? "external " : "", best->metric,
                           own->metric));
    else if (order == TIE_BREAK_DISTANCE)
        judge(contender, STANDING_LOSES, "distance",
              arena_printf(arena, "at equal external metrics, distance %u beats %u (RFC 1195 section 3.10.2)",
                           best->distance, own->distance));
    else
        judge(contender, STANDING_EXCLUDED, "wrong-leak",
              "the router leaks the prefix wrongly, so it forwards by the route that it leaked");
}

static bool is_winner(const struct route *route, const struct contender *contender)
{
    FOR_EACH (const struct advert *const, winner, route->winners) {
        if ((*winner)->router == contender->candidate.advert->router &&
            candidate_compare(&contender->candidate, &route->best) == 0)
            return true;
    }
    return false;
}

static void add_contender(struct explanation *explanation, uint32_t destination, const struct advert *advert)
{
    const struct route *route = explanation->route ? explanation->route->route : NULL;
    struct contender contender = {.destination = destination};
    enum exclusion exclusion =
        candidate_make(&explanation->rib.vantage, destination, advert, &contender.candidate);
    contender.type =
        candidate_type(&contender.candidate, seems_leaked_up(explanation->network, destination, advert));
    if (exclusion != EXCLUDED_NOT || !route)
        judge_excluded(explanation, &contender, exclusion);
    else if (route->destination != destination)
        judge(&contender, STANDING_LOSES, "longest-match", "a longer prefix matches (RFC 1195 section 3.10)");
    else if (is_winner(route, &contender))
        judge(&contender, STANDING_WINS, route->winners.count > 1 ? "tie" : "best",
              route->winners.count > 1 ? "equals share the load" : "the best candidate");
    else
        judge_against(explanation, &contender, &route->best);
    VEC_PUSH(explanation->contenders, contender);
}

static int compare_contenders(const void *left, const void *right)
{
    const struct contender *a = left;
    const struct contender *b = right;
    if (a->destination != b->destination)
        return ORDER(b->destination, a->destination);
    if (a->standing != b->standing)
        return ORDER(a->standing, b->standing);
    int order = candidate_compare(&a->candidate, &b->candidate);
    return order != 0 ? order : ORDER(a->candidate.advert, b->candidate.advert);
}

void explain(struct explanation *explanation, const struct routing *routing, const struct links *links,
             uint32_t router, const struct target *target)
{
    const struct network *network = routing->network;
    *explanation = (struct explanation){
        .network = network, .router = router, .target = *target, .rib = rib_new(routing, links)};
    explanation->route = rib_longest(&explanation->rib, router, target->destination);
    bool routed = false;
    for (uint32_t at = target->destination; at != NONE; at = destination_at(network, at)->parent) {
        for (unsigned level = 1; level <= 2; level++) {
            struct adverts adverts = network_level_adverts(network, at, router, level);
            FOR_EACH (const struct advert, advert, adverts)
                add_contender(explanation, at, advert);
        }
        routed |= explanation->route && explanation->route->route->destination == at;
        if (!routed)
            explain_absence(explanation, at);
    }
    explain_other_topologies(explanation);
    SORT(explanation->contenders, compare_contenders);
    if (explanation->route)
        explain_trail(explanation, routing);
    else if (explanation->reasons.count == 0)
        notes_add(&explanation->reasons, "no router in the input advertises a prefix that holds %s",
                  prefix_text(&target->prefix).text);
}

void explanation_free(struct explanation *explanation)
{
    rib_free(&explanation->rib);
    VEC_FREE(explanation->contenders);
    VEC_FREE(explanation->trail);
    notes_free(&explanation->reasons);
    arena_free(&explanation->arena);
}
