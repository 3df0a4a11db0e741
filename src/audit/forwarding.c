/* Loops and black holes: the rules that prove loss by following traffic hop by hop. */
#include "audit/auditor.h"
#include "route/suspects.h"
#include "topo/describe.h"

#define HOPS_CITED 8

struct walks {
    struct auditor *auditors;
    struct forwarding *forwardings;
    struct suspects suspects;
};

static void report_loop(struct auditor *auditor, struct forwarding *forwarding)
{
    struct arena *arena = &auditor->audit->arena;
    const char *prefix = destination_words(auditor, forwarding->destination);
    const char *path = loop_text(auditor->network, forwarding->loop.items, forwarding->loop.count, arena);
    FOR_EACH (const uint32_t, router, forwarding->loop) {
        const char *doubt = forwarding_doubt(auditor, *router, forwarding->steps[*router].destination);
        if (doubt) {
            not_checked(auditor, RULE_FORWARDING_LOOP, "traffic to %s may loop (%s), but %s", prefix, path,
                        doubt);
            return;
        }
    }
    uint32_t first = forwarding->loop.items[0];
    struct finding *finding =
        report(auditor, RULE_FORWARDING_LOOP, first, forwarding->destination,
               forwarding->steps[first].best.advert->level, "traffic to %s loops: %s", prefix, path);
    ARENA_SLICE(arena, finding->loop, forwarding->loop);
    for (size_t i = 0; i < MIN(forwarding->loop.count, HOPS_CITED); i++) {
        uint32_t router = forwarding->loop.items[i];
        const struct advert *advert = forwarding->steps[router].best.advert;
        cite(auditor, finding, advert_source(auditor->network, advert), "%s follows %s",
             node_label(auditor->network, router), advert_text(auditor->network, advert, arena));
    }
}

/* A router of the hole's area, or one that it reaches in L2, with an L2 candidate that it delivers. */
static uint32_t find_other_way(struct auditor *auditor, struct forwarding *forwarding, uint32_t hole)
{
    const struct network *network = auditor->network;
    const struct graph *graph = destination_graph(network, forwarding->destination, 2);
    if (network_area_adverts(network, forwarding->destination, AREA_LEVEL_2).count == 0)
        return NONE;
    auditor->vantage.router = hole;
    for (uint32_t router = 0; router < network->router_count; router++) {
        bool same_area =
            node_area(network, router) == node_area(network, hole) && node_in_level(network, hole, 1);
        if (!graph->flags[router] ||
            (!same_area && vantage_distance(&auditor->vantage, graph, router) == UNREACHED))
            continue;
        forwarding->vantage.router = router;
        if (route_best(&forwarding->vantage, forwarding->destination, WITHOUT_L1, &auditor->route) &&
            forwarding_outcome(forwarding, router) == OUTCOME_DELIVERED)
            return router;
    }
    return NONE;
}

/* A router that lists topology 2 looks IPv6 up there, so traffic that arrives in topology 0 may go on. */
static bool goes_on_in_ipv6_topology(struct auditor *auditor, uint32_t router, uint32_t destination)
{
    const struct network *network = auditor->network;
    if (!prefers_ipv6_topology(network, router, destination, 1) &&
        !prefers_ipv6_topology(network, router, destination, 2))
        return false;
    uint32_t twin =
        catalog_longest_match(network->catalog, TOPOLOGY_IPV6, &destination_at(network, destination)->prefix);
    auditor->vantage.router = router;
    return route_longest(&auditor->vantage, twin, &auditor->route);
}

static void check_hole(struct auditor *auditor, struct forwarding *forwarding, uint32_t sender, uint32_t hole)
{
    const struct network *network = auditor->network;
    uint32_t destination = forwarding->destination;
    if (router_lacks_level_2(network, hole) || goes_on_in_ipv6_topology(auditor, hole, destination))
        return;
    uint32_t other = find_other_way(auditor, forwarding, hole);
    if (other == NONE)
        return;
    const char *name = node_label(network, hole);
    const char *doubt = forwarding_doubt(auditor, hole, destination);
    if (doubt) {
        not_checked(auditor, RULE_BLACK_HOLE, "%s may draw traffic that it has no route for, but %s", name,
                    doubt);
        return;
    }
    const struct advert *followed = forwarding->steps[sender].best.advert;
    struct finding *finding =
        report(auditor, RULE_BLACK_HOLE, hole, destination, followed->level,
               "%s sends traffic for %s to %s, which has no route to it; %s would deliver it",
               node_label(network, sender), destination_words(auditor, destination), name,
               node_label(network, other));
    cite_advert(auditor, finding, followed);
    if (auditor->route.best.advert != followed)
        cite_route(auditor, finding, &auditor->route);
    if (prefers_ipv6_topology(network, hole, destination, followed->level)) {
        finding->caveat =
            phrase(auditor, "%s lists topology 2, and so is taken to use no IPv6 route of topology 0.", name);
        finding->remedy = rule_specs[RULE_MT_IPV6_MISMATCH].remedy;
    }
}

static void check_suspect(void *context, unsigned worker, size_t index)
{
    struct walks *walks = context;
    struct auditor *auditor = &walks->auditors[worker];
    struct forwarding *forwarding = &walks->forwardings[worker];
    struct suspect suspect = walks->suspects.items[index];
    walk_suspect(forwarding, suspect);
    if (forwarding->loop.count > 0 && suspect.area == NONE)
        report_loop(auditor, forwarding);

    /* Each drop is the hole in the high half, and a router that sends to it in the low half. */
    VEC(uint64_t) drops = {0};
    FOR_EACH (const uint32_t, router, forwarding->finished) {
        struct hops hops = step_hops(forwarding, &forwarding->steps[*router]);
        FOR_EACH (const struct hop, hop, hops) {
            if (step_drops(&forwarding->steps[hop->neighbor]))
                VEC_PUSH(drops, (uint64_t)hop->neighbor << 32 | *router);
        }
    }
    SORT(drops, compare_u64);
    for (size_t i = 0; i < drops.count; i++) {
        if (i == 0 || drops.items[i] >> 32 != drops.items[i - 1] >> 32)
            check_hole(auditor, forwarding, (uint32_t)drops.items[i], (uint32_t)(drops.items[i] >> 32));
    }
    VEC_FREE(drops);
}

void check_forwarding(struct auditor *auditors)
{
    const struct audit_options *options = auditors->options;
    unsigned jobs = work_jobs(&options->work);
    struct walks walks = {.auditors = auditors, .forwardings = NEW_ARRAY(struct forwarding, jobs)};
    (wants(auditors, RULE_BLACK_HOLE) ? find_suspects : find_loop_suspects)(auditors->routing, &options->work,
                                                                            &walks.suspects);
    for (unsigned i = 0; i < jobs; i++)
        walks.forwardings[i] = forwarding_new(auditors->routing);
    parallel_for(&options->work, walks.suspects.count, check_suspect, &walks);
    for (unsigned i = 0; i < jobs; i++)
        forwarding_free(&walks.forwardings[i]);
    free(walks.forwardings);
    VEC_FREE(walks.suspects);
}
