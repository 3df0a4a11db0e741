/* Runs the families of rules that are asked for. */
#include "audit/auditor.h"
#include "audit/settle.h"

#define BIT(rule) ((uint64_t)1 << RULE_##rule)

_Static_assert(RULE_COUNT <= 64, "a family's rules are a set of bits");

/* Each has one of the two functions. */
static const struct {
    void (*each_router)(struct auditor *, uint32_t);
    void (*whole)(struct auditor *);
    uint64_t rules;
} families[] = {
    {check_encoding, NULL,
     BIT(INTERNAL_WITH_EXTERNAL_METRIC) | BIT(DOWN_BIT_IN_L2) | BIT(DOWN_BIT_FROM_L1_ROUTER)},
    {check_leaks, NULL,
     BIT(DOWN_ROUTE_READVERTISED) | BIT(LEAK_WITHOUT_DOWN_BIT) | BIT(LEAK_CHANGES_TYPE) |
         BIT(LEAK_WITHOUT_SOURCE) | BIT(LEAK_OF_UNUSED_ROUTE) | BIT(LEAK_ACROSS_TOPOLOGIES)},
    {check_summaries, NULL, BIT(SUMMARY_UNREACHABLE)},
    {check_router_topologies, NULL,
     BIT(MT_ID_ZERO) | BIT(MT_LIST_OUTSIDE_FRAGMENT_ZERO) | BIT(MT_UNLISTED_TOPOLOGY) |
         BIT(MT_IPV6_MISMATCH)},
    {check_adjacencies, NULL, BIT(ONE_WAY_ADJACENCY) | BIT(MT_LINK_ONE_SIDED) | BIT(LAST_RESORT_METRIC)},
    {check_router_state, NULL, BIT(UNREACHABLE_ROUTER) | BIT(OVERLOADED_ROUTER)},
    {NULL, check_asymmetry, BIT(LEAK_ASYMMETRIC)},
    {NULL, check_forwarding, BIT(FORWARDING_LOOP) | BIT(BLACK_HOLE)},
    {NULL, check_leak_policy, BIT(POLICY_LEAK_FORBIDDEN) | BIT(POLICY_LEAK_MISSING) | BIT(POLICY_UNMATCHED)},
    {NULL, check_reach_policy, BIT(POLICY_UNREACHABLE)},
    {NULL, check_statements, BIT(POLICY_UNMATCHED)},
    {NULL, check_narrow_leaks, BIT(LEAK_METRIC_CAPPED) | BIT(LEAK_EXTERNAL_METRIC)},
    {NULL, check_attachment, BIT(AREA_NOT_ATTACHED)},
    {NULL, check_detours, BIT(LEVEL_BORDER_DETOUR)},
    {NULL, check_families, BIT(PATH_LACKS_FAMILY)},
    {NULL, check_metric_styles, BIT(METRIC_STYLE_MISMATCH)},
    {NULL, check_reverse_metrics,
     BIT(REVERSE_METRIC_REPEATED) | BIT(REVERSE_METRIC_WHOLE_LAN_ON_P2P) | BIT(REVERSE_METRIC_NOT_REFLECTED) |
         BIT(REVERSE_METRIC_IN_FORCE)},
    {NULL, check_partitions, BIT(LEVEL_2_PARTITIONED) | BIT(AREA_PARTITIONED) | BIT(MT_PARTITIONED)},
    {NULL, check_duplicates, BIT(DUPLICATE_SYSTEM_ID) | BIT(DUPLICATE_HOSTNAME) | BIT(DUPLICATE_ROUTER_ID)},
    {NULL, check_lsps,
     BIT(MISSING_FRAGMENT_ZERO) | BIT(BAD_CHECKSUM) | BIT(MALFORMED_TLV) | BIT(REVERSE_METRIC_IN_LSP)},
    {NULL, check_blind_spots, UINT64_MAX},
};

struct run {
    struct auditor *auditors;
    uint64_t wanted;
};

static void check_router(void *context, unsigned worker, size_t router)
{
    const struct run *run = context;
    struct auditor *auditor = &run->auditors[worker];
    auditor->vantage.router = (uint32_t)router;
    for (size_t i = 0; i < LENGTH(families); i++) {
        if (families[i].each_router && (families[i].rules & run->wanted))
            families[i].each_router(auditor, (uint32_t)router);
    }
}

static void merge(struct audit *audit, struct auditor *auditor)
{
    FOR_EACH (const struct finding, finding, auditor->audit->findings) {
        if (wants(auditor, finding->rule))
            VEC_PUSH(audit->findings, *finding);
    }
    FOR_EACH (const struct unchecked, unchecked, auditor->audit->unchecked) {
        if (wants(auditor, unchecked->rule))
            VEC_PUSH(audit->unchecked, *unchecked);
    }
    arena_adopt(&audit->arena, &auditor->audit->arena);
    audit_free(auditor->audit);
    vantage_free(&auditor->vantage);
    route_free(&auditor->route);
    route_free(&auditor->other);
    VEC_FREE(auditor->own);
    VEC_FREE(auditor->hops);
}

static struct audit *audit_new(const struct network *network)
{
    struct audit *audit = NEW(struct audit);
    audit->network = network;
    return audit;
}

/* A rule is not run if the policy turns it off everywhere, or if it checks statements and there are none. */
static void skip_idle_rules(const struct policy *policy, bool *skip)
{
    bool off[RULE_COUNT] = {false};
    for (size_t i = 0; policy && i < policy->statements.count; i++) {
        const struct statement *statement = &policy->statements.items[i];
        bool everywhere =
            !statement->router_name && !statement->scope.has_topology && !statement->scope.area.length;
        if (statement->kind == STATEMENT_SEVERITY)
            off[statement->rule] =
                statement->severity == SEVERITY_OFF && (everywhere || off[statement->rule]);
    }
    off[RULE_POLICY_LEAK_FORBIDDEN] |=
        !policy_has(policy, STATEMENT_ALLOW_LEAK) && !policy_has(policy, STATEMENT_DENY_LEAK);
    off[RULE_POLICY_LEAK_MISSING] |= !policy_has(policy, STATEMENT_REQUIRE_LEAK);
    off[RULE_POLICY_UNREACHABLE] |= !policy_has(policy, STATEMENT_REQUIRE_REACH);
    off[RULE_POLICY_UNMATCHED] |= !policy;
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        skip[rule] |= off[rule];
}

static struct audit *gather(const struct routing *routing, struct audit_options options)
{
    const struct network *network = routing->network;
    struct coverage coverage;
    coverage_build(&coverage, network);
    skip_idle_rules(routing->policy, options.skip);
    unsigned jobs = work_jobs(&options.work);
    struct run run = {NEW_ARRAY(struct auditor, jobs), 0};
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        run.wanted |= (uint64_t)!options.skip[rule] << rule;
    for (unsigned i = 0; i < jobs; i++)
        run.auditors[i] = (struct auditor){.routing = routing,
                                           .network = network,
                                           .coverage = &coverage,
                                           .options = &options,
                                           .audit = audit_new(network),
                                           .vantage = vantage_by_router(routing)};
    parallel_for(&options.work, network->router_count, check_router, &run);
    for (size_t i = 0; i < LENGTH(families); i++) {
        if (families[i].whole && (families[i].rules & run.wanted))
            families[i].whole(run.auditors);
    }

    struct audit *audit = audit_new(network);
    memcpy(audit->skipped, options.skip, sizeof audit->skipped);
    for (unsigned i = 0; i < jobs; i++)
        merge(audit, &run.auditors[i]);
    free(run.auditors);
    coverage_free(&coverage);
    return audit;
}

void audit_instances(const struct routing *const *routings, size_t count, const struct audit_options *options,
                     struct audit **audits)
{
    for (size_t i = 0; i < count; i++)
        audits[i] = gather(routings[i], *options);
    if (count > 1)
        excuse_absences(audits, count);
    for (size_t i = 0; i < count; i++)
        settle_audit(audits[i], routings[i]->policy, &options->scope);
}

struct audit *audit_run(const struct routing *routing, const struct audit_options *options)
{
    struct audit *audit;
    audit_instances(&routing, 1, options, &audit);
    return audit;
}

bool audit_fails(const struct audit *audit, struct gate gate)
{
    FOR_EACH (const struct finding, finding, audit->findings) {
        if (finding_fails(finding, gate))
            return true;
    }
    return gate.require_complete && audit->unchecked.count > 0;
}

void audit_free(struct audit *audit)
{
    if (!audit)
        return;
    VEC_FREE(audit->findings);
    VEC_FREE(audit->unchecked);
    arena_free(&audit->arena);
    free(audit);
}
