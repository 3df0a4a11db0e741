/* Which advertisements are leaks, and which of those are wrong. */
#include "route/leak.h"

static const struct {
    const char *name;
    const char *text;
} evidence_words[] = {
    [EVIDENCE_NONE] = {"none", "nothing marks it as a leak"},
    [EVIDENCE_CAPPED] = {"capped-metric", "both metrics are at the narrow cap of 63"},
    [EVIDENCE_METRIC] = {"metric", "its metric equals that route's"},
    [EVIDENCE_POLICY] = {"policy", "the policy says that the router leaks it"},
    [EVIDENCE_R_FLAG] = {"r-flag", "its re-advertisement flag is set"},
    [EVIDENCE_DOWN_BIT] = {"down-bit", "its up/down bit is set"},
    [EVIDENCE_LEGACY] = {"legacy", "the router predates the up/down bit"},
};

const char *evidence_text(enum evidence evidence)
{
    return evidence_words[evidence].text;
}

const char *evidence_name(enum evidence evidence)
{
    return evidence_words[evidence].name;
}

static const struct statement *stated_leak(const struct vantage *vantage, const struct advert *advert,
                                           uint32_t destination)
{
    enum direction direction = advert->level == 2 ? LEAK_UP : LEAK_DOWN;
    return policy_find(vantage->policy, vantage->network,
                       (struct policy_query){STATEMENT_LEAKS, direction, advert->router, destination});
}

static enum evidence metric_evidence(const struct advert *advert, const struct route *source)
{
    if (!advert_follows(advert, source))
        return EVIDENCE_NONE;
    return (advert->flags & ADVERT_NARROW) && advert->metric == MAX_NARROW_METRIC ? EVIDENCE_CAPPED
                                                                                  : EVIDENCE_METRIC;
}

enum evidence looks_leaked(const struct vantage *vantage, const struct advert *advert,
                           const struct route *source)
{
    const struct reach *reach = advert->reach;
    if (reach->flags & REACH_LEGACY_LEAK)
        return EVIDENCE_LEGACY;
    if (policy_owns(vantage->policy, vantage->network, advert->router, source->destination, advert->level))
        return EVIDENCE_NONE;
    if (reach->flags & REACH_HAS_PREFIX_FLAGS)
        return reach->prefix_flags & PREFIX_FLAG_R ? EVIDENCE_R_FLAG : EVIDENCE_NONE;
    const struct statement *stated = stated_leak(vantage, advert, source->destination);
    if (stated && stated->has_metric &&
        advert->metric == leaked_metric(stated->metric, advert->flags & ADVERT_NARROW))
        return EVIDENCE_POLICY;
    return metric_evidence(advert, source);
}

bool leak_source(struct vantage *vantage, uint32_t destination, enum direction direction,
                 struct route *source)
{
    if (!route_best(vantage, destination, without_own(level_into(direction)) | WITHOUT_ATTACHED, source))
        return false;
    if (direction == LEAK_DOWN)
        return route_level(source) == 2;
    unsigned preference = source->best.preference;
    return !source->best.local && (preference == PREFERENCE_L1 || preference == PREFERENCE_L1_EXTERNAL);
}

enum evidence leak_evidence(const struct vantage *vantage, const struct advert *advert,
                            const struct route *source)
{
    const struct network *network = vantage->network;
    enum direction direction = advert->level == 2 ? LEAK_UP : LEAK_DOWN;
    if (!advert_is_entry(advert) ||
        policy_owns(vantage->policy, network, advert->router, source->destination, advert->level))
        return EVIDENCE_NONE;
    if (advert->reach->flags & REACH_LEGACY_LEAK)
        return EVIDENCE_LEGACY;
    if (direction == LEAK_DOWN)
        return advert->flags & ADVERT_DOWN ? EVIDENCE_DOWN_BIT : EVIDENCE_NONE;
    if (advert->reach->prefix_flags & PREFIX_FLAG_R)
        return EVIDENCE_R_FLAG;
    if (stated_leak(vantage, advert, source->destination))
        return EVIDENCE_POLICY;
    return metric_evidence(advert, source);
}

bool is_link_subnet(const struct network *network, uint32_t destination, const struct advert *advert)
{
    if (prefix_is_host(&advert->reach->prefix))
        return false;
    const struct graph *graph = destination_graph(network, destination, advert->level);
    struct hops hops = {0};
    bool found = false;
    graph_hops(graph, advert->router, &hops);
    FOR_EACH (const struct hop, hop, hops) {
        uint32_t metric = leaked_metric(hop->entry->metric, advert->flags & ADVERT_NARROW);
        found |=
            metric == advert->metric && advertises_clear(network, destination, hop->neighbor, advert->level);
    }
    VEC_FREE(hops);
    return found;
}

bool has_route_within(struct vantage *vantage, uint32_t destination, unsigned filter)
{
    struct route route = {0};
    uint32_t end = destination_at(vantage->network, destination)->end;
    uint32_t within = destination + 1;
    while (within < end && !route_best(vantage, within, filter, &route))
        within++;
    route_free(&route);
    return within < end;
}

/* Of the router's entries in a level (it may send both styles), the one that most looks leaked from `source`.
 */
static struct wrong_leak strongest(const struct vantage *vantage, struct adverts own,
                                   const struct route *source, enum wrong_leak_kind kind)
{
    struct wrong_leak leak = {0};
    FOR_EACH (const struct advert, advert, own) {
        if (!advert_is_entry(advert) || (advert->level == 1 && (advert->flags & ADVERT_DOWN)))
            continue;
        enum evidence evidence = looks_leaked(vantage, advert, source);
        if (evidence > leak.evidence)
            leak = (struct wrong_leak){kind, evidence, advert, false};
    }
    return leak;
}

/* RFC 5302 2: a route with the up/down bit never goes back into L2. */
static struct wrong_leak find_readvertised(struct vantage *vantage, uint32_t destination, struct adverts own,
                                           struct route *source)
{
    unsigned others = WITHOUT_L2 | WITHOUT_OWN_L1 | WITHOUT_ATTACHED;
    if (route_best(vantage, destination, others | WITHOUT_DOWN, source) ||
        !route_best(vantage, destination, others, source))
        return (struct wrong_leak){0};
    struct wrong_leak leak = strongest(vantage, own, source, WRONG_LEAK_READVERTISED);
    if (leak.kind && leak.evidence < EVIDENCE_R_FLAG)
        leak.excused = is_link_subnet(vantage->network, destination, leak.advert) ||
                       has_route_within(vantage, destination, WITHOUT_L2 | WITHOUT_DOWN);
    return leak;
}

/* RFC 5302 2: a route that goes from L2 into L1 gets the up/down bit. */
static struct wrong_leak find_without_down_bit(struct vantage *vantage, uint32_t destination,
                                               struct route *source)
{
    if (!route_best(vantage, destination, WITHOUT_L1 | WITHOUT_OWN_AREA, source))
        return (struct wrong_leak){0};
    struct adverts own = network_own_adverts(vantage->network, destination, vantage->router, 1);
    struct wrong_leak leak = strongest(vantage, own, source, WRONG_LEAK_WITHOUT_DOWN_BIT);
    if (leak.kind && leak.evidence < EVIDENCE_R_FLAG)
        leak.excused = leak.advert->reach->prefix.length == 0 ||
                       is_link_subnet(vantage->network, destination, leak.advert);
    return leak;
}

struct wrong_leak wrong_leak_find(struct vantage *vantage, uint32_t destination, struct route *source)
{
    struct adverts level_2 = network_own_adverts(vantage->network, destination, vantage->router, 2);
    bool in_level_2 = false;
    FOR_EACH (const struct advert, advert, level_2)
        in_level_2 |= advert_is_entry(advert);
    if (in_level_2 == advertises_clear(vantage->network, destination, vantage->router, 1))
        return (struct wrong_leak){0};
    return in_level_2 ? find_readvertised(vantage, destination, level_2, source)
                      : find_without_down_bit(vantage, destination, source);
}

static void add_destinations(const struct network *network, uint32_t router, unsigned level, unsigned without,
                             struct destinations *destinations)
{
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
        for (size_t i = 0; i < (*lsp)->prefixes.count; i++) {
            if (!((*lsp)->prefixes.items[i].flags & without))
                VEC_PUSH(*destinations, lsp_destinations(network, lsp)[i]);
        }
    }
}

void advertised_destinations(const struct network *network, uint32_t router, unsigned level,
                             struct destinations *destinations)
{
    destinations->count = 0;
    for (unsigned each = 1; each <= 2; each++) {
        if (level == 0 || level == each)
            add_destinations(network, router, each, 0, destinations);
    }
    SORT_UNIQUE(*destinations, compare_u32);
}

void possible_wrong_leaks(const struct network *network, uint32_t router, struct destinations *destinations)
{
    destinations->count = 0;
    add_destinations(network, router, 1, REACH_DOWN, destinations);
    add_destinations(network, router, 2, 0, destinations);
}
