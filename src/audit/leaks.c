/* Rules that hold a border router's advertisements against its routes in the other level. */
#include "audit/auditor.h"

#define TYPE_MARKS (REACH_METRIC_TYPE_UNKNOWN | REACH_STYLE_UNKNOWN | REACH_EXTERNAL_UNKNOWN)

static const char *router_name(const struct auditor *auditor)
{
    return node_label(auditor->network, auditor->vantage.router);
}

static const char *origin_name(const struct auditor *auditor, const struct route *route)
{
    return node_label(auditor->network, route->best.advert->router);
}

static void cite_leak(struct auditor *auditor, struct finding *finding, const struct advert *advert,
                      const struct route *source, enum evidence evidence)
{
    cite_advert(auditor, finding, advert);
    cite_route(auditor, finding, source);
    explain_evidence(auditor, finding, advert, evidence);
}

/* Why the input cannot confirm a wrong leak, or NULL. */
static const char *doubt_about(struct auditor *auditor, uint32_t destination, struct wrong_leak leak)
{
    const struct network *network = auditor->network;
    uint32_t router = leak.advert->router;
    if (leak.evidence == EVIDENCE_LEGACY)
        return NULL;
    if (leak.evidence == EVIDENCE_CAPPED)
        return "the metrics match only at the narrow cap of 63";
    if (marks_hidden(network, destination, router, REACH_DOWN_UNKNOWN))
        return "the input does not show the up/down bit";
    /* Any missing L1 LSP may hold the prefix with the bit clear; a missing neighbour may share it as a
     * subnet. */
    const struct gap *gap = leak.kind == WRONG_LEAK_READVERTISED
                                ? coverage_gap(auditor->coverage, network, router, 1)
                                : coverage_gap_near(auditor->coverage, network, router, 1);
    gap = gap ? gap : coverage_gap_near(auditor->coverage, network, router, 2);
    return gap ? gap_text(network, gap, &auditor->audit->arena) : NULL;
}

static void check_wrong_leak(struct auditor *auditor, uint32_t destination)
{
    const struct route *source = &auditor->route;
    struct wrong_leak leak = wrong_leak_find(&auditor->vantage, destination, &auditor->route);
    if (leak.kind == WRONG_LEAK_NONE || leak.excused)
        return;
    bool up = leak.kind == WRONG_LEAK_READVERTISED;
    enum rule rule = up ? RULE_DOWN_ROUTE_READVERTISED : RULE_LEAK_WITHOUT_DOWN_BIT;
    const char *prefix = destination_words(auditor, destination);
    const char *doubt = doubt_about(auditor, destination, leak);
    if (doubt) {
        not_checked(auditor, rule, "%s may leak %s %s, but %s", router_name(auditor), prefix,
                    up ? "back into L2" : "into L1 without the bit", doubt);
        return;
    }
    const char *because = leak.evidence == EVIDENCE_METRIC
                              ? " (going by its metric alone; a policy's 'own' statement overrides that)"
                              : "";
    struct finding *finding = report(
        auditor, rule, leak.advert->router, destination, leak.advert->level,
        up ? "%s advertises %s in L2, but knows it only as a route leaked down by %s%s"
           : "%s advertises %s in L1 with the up/down bit clear, but derives it from its L2 route to %s%s",
        router_name(auditor), prefix, origin_name(auditor, source), because);
    cite_leak(auditor, finding, leak.advert, source, leak.evidence);
}

static bool is_of_type(const struct advert *advert, const struct advert *source)
{
    return !(source->flags & ADVERT_NARROW) || (source->reach->tlv == advert->reach->tlv &&
                                                !((source->flags ^ advert->flags) & ADVERT_EXTERNAL_METRIC));
}

/* A route lists one winner for each origin, but an origin may tie with itself in several TLVs. */
static bool keeps_type(struct vantage *vantage, const struct advert *advert, const struct route *source)
{
    FOR_EACH (const struct advert *const, winner, source->winners) {
        struct adverts entries =
            network_own_adverts(vantage->network, source->destination, (*winner)->router, (*winner)->level);
        FOR_EACH (const struct advert, entry, entries) {
            struct candidate candidate;
            if (candidate_make(vantage, source->destination, entry, &candidate) == EXCLUDED_NOT &&
                candidate_compare(&candidate, &source->best) == 0 && is_of_type(advert, entry))
                return true;
        }
    }
    return false;
}

static const char *type_text(const struct advert *advert)
{
    if (advert->reach->tlv == TLV_IP_INTERNAL_REACH)
        return "TLV 128";
    return advert->flags & ADVERT_EXTERNAL_METRIC ? "TLV 130 with the external metric type"
                                                  : "TLV 130 with the internal metric type";
}

static void check_type(struct auditor *auditor, const struct advert *advert, const struct route *source,
                       enum evidence evidence)
{
    uint32_t destination = source->destination;
    if (!(advert->flags & ADVERT_NARROW) || keeps_type(&auditor->vantage, advert, source) ||
        marks_hidden(auditor->network, destination, advert->router, TYPE_MARKS | REACH_DOWN_UNKNOWN) ||
        coverage_gap(auditor->coverage, auditor->network, advert->router, route_level(source)))
        return;
    struct finding *finding =
        report(auditor, RULE_LEAK_CHANGES_TYPE, advert->router, destination, advert->level,
               "%s leaks %s %s in %s, but learns it in %s", router_name(auditor),
               destination_words(auditor, destination), advert->level == 2 ? "up" : "down", type_text(advert),
               type_text(source->best.advert));
    cite_leak(auditor, finding, advert, source, evidence);
}

static void check_unused(struct auditor *auditor, const struct advert *advert, const struct route *source,
                         enum evidence evidence)
{
    struct route *used = &auditor->other;
    uint32_t destination = source->destination;
    if (source->best.local || source->best.preference == PREFERENCE_L1 ||
        !route_best(&auditor->vantage, destination, WITHOUT_OWN_L1 | WITHOUT_OWN_L2, used) ||
        used->best.preference >= source->best.preference ||
        marks_hidden(auditor->network, destination, advert->router,
                     REACH_METRIC_TYPE_UNKNOWN | REACH_DOWN_UNKNOWN) ||
        coverage_gap(auditor->coverage, auditor->network, advert->router, 1))
        return;
    struct finding *finding =
        report(auditor, RULE_LEAK_OF_UNUSED_ROUTE, advert->router, destination, 2,
               "%s leaks up a class %u route to %s, but forwards by a class %u one from %s",
               router_name(auditor), source->best.preference, destination_words(auditor, destination),
               used->best.preference, origin_name(auditor, used));
    cite_leak(auditor, finding, advert, source, evidence);
    cite_route(auditor, finding, used);
}

/* Reports the leak if its source is in another topology. */
static bool check_other_topologies(struct auditor *auditor, uint32_t destination, const struct advert *advert)
{
    const struct network *network = auditor->network;
    const struct destination *own = destination_at(network, destination);
    struct route *source = &auditor->route;
    FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
        uint32_t twin = *topology == own->topology
                            ? NONE
                            : catalog_destination(network->catalog, *topology, &own->prefix);
        if (twin == NONE ||
            !route_best(&auditor->vantage, twin, without_level(advert->level) | WITHOUT_ATTACHED, source))
            continue;
        enum evidence evidence =
            advert->level == 1 ? EVIDENCE_DOWN_BIT : looks_leaked(&auditor->vantage, advert, source);
        if (advert->level == 2 &&
            (evidence == EVIDENCE_NONE || source->best.local ||
             policy_owns(auditor->routing->policy, network, advert->router, destination, 2)))
            continue;
        struct finding *finding =
            report(auditor, RULE_LEAK_ACROSS_TOPOLOGIES, advert->router, destination, advert->level,
                   "%s leaks %s %s in topology %u, but has an L%u route to it only in topology %u",
                   router_name(auditor), prefix_text(&own->prefix).text, advert->level == 2 ? "up" : "down",
                   own->topology, route_level(source), *topology);
        cite_leak(auditor, finding, advert, source, evidence);
        return true;
    }
    return false;
}

static void check_down_advert(struct auditor *auditor, uint32_t destination, const struct advert *advert)
{
    const struct network *network = auditor->network;
    if (route_best(&auditor->vantage, destination, WITHOUT_L1, &auditor->route)) {
        check_type(auditor, advert, &auditor->route, EVIDENCE_DOWN_BIT);
        return;
    }
    if (has_route_within(&auditor->vantage, destination, WITHOUT_L1) ||
        coverage_gap(auditor->coverage, network, advert->router, 2) ||
        policy_owns(auditor->routing->policy, network, advert->router, destination, 1) ||
        check_other_topologies(auditor, destination, advert))
        return;
    struct finding *finding =
        report(auditor, RULE_LEAK_WITHOUT_SOURCE, advert->router, destination, 1,
               "%s advertises %s down, but has no L2 route to it or to any prefix within it",
               router_name(auditor), destination_words(auditor, destination));
    /* With the X flag it came from another instance (RFC 7775 3.1). */
    if (advert->reach->prefix_flags & PREFIX_FLAG_X)
        finding->severity = SEVERITY_NOTE;
    cite_advert(auditor, finding, advert);
}

static void check_level_2_advert(struct auditor *auditor, uint32_t destination, const struct advert *advert)
{
    struct route *source = &auditor->route;
    unsigned level_1 = WITHOUT_L2 | WITHOUT_ATTACHED;
    /* Its source is known to be a down route, whatever else the router is offered. */
    if (advert->reach->flags & REACH_LEGACY_LEAK)
        return;
    if (!(advert->flags & ADVERT_NARROW) &&
        is_own_in_both_levels(auditor->network, destination, advert->router))
        return;
    if (route_best(&auditor->vantage, destination, level_1 | WITHOUT_DOWN, source)) {
        enum evidence evidence = looks_leaked(&auditor->vantage, advert, source);
        if (evidence != EVIDENCE_NONE) {
            check_type(auditor, advert, source, evidence);
            check_unused(auditor, advert, source, evidence);
        }
    } else if (!route_best(&auditor->vantage, destination, level_1, source) &&
               !coverage_gap(auditor->coverage, auditor->network, advert->router, 1)) {
        check_other_topologies(auditor, destination, advert);
    }
}

/* Its L2 LSP lingers, but L1 neighbours still name it, so its L1 LSP is current and draws traffic. */
static bool has_lost_only_level_2(const struct network *network, uint32_t router)
{
    return router_is_border(network, router) && node_presence(network, router, 2)->lingering &&
           network->areas.items[node_area(network, router)].routers.count > 1;
}

void check_leaks(struct auditor *auditor, uint32_t router)
{
    const struct network *network = auditor->network;
    /* A dead router's LSP says what it once had routes for. */
    bool live = is_live_border(network, router);
    if (!live && !has_lost_only_level_2(network, router))
        return;
    advertised_destinations(network, router, 0, &auditor->own);
    FOR_EACH (const uint32_t, destination, auditor->own) {
        if (live)
            check_wrong_leak(auditor, *destination);
        for (unsigned level = 1; level <= (live ? 2U : 1U); level++) {
            struct adverts own = network_own_adverts(network, *destination, router, level);
            FOR_EACH (const struct advert, advert, own) {
                if (advert_is_entry(advert) && level == 2)
                    check_level_2_advert(auditor, *destination, advert);
                else if (advert_is_entry(advert) && (advert->flags & ADVERT_DOWN))
                    check_down_advert(auditor, *destination, advert);
            }
        }
    }
}
