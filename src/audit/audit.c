/* Runs the families of rules, and puts their findings in order. */
#include "audit/auditor.h"

static void (*const router_checks[])(struct auditor *, uint32_t) = {check_encoding, check_leaks};
static void (*const network_checks[])(struct auditor *) = {check_asymmetry, check_forwarding,
                                                           check_blind_spots};

static void check_router(void *context, unsigned worker, size_t router)
{
    struct auditor *auditor = (struct auditor *)context + worker;
    auditor->vantage.router = (uint32_t)router;
    for (size_t i = 0; i < LENGTH(router_checks); i++)
        router_checks[i](auditor, (uint32_t)router);
}

int finding_compare(const struct finding *a, const struct finding *b)
{
    const uint32_t left[] = {a->rule, a->router, a->level, a->topology, a->destination};
    const uint32_t right[] = {b->rule, b->router, b->level, b->topology, b->destination};
    for (size_t i = 0; i < LENGTH(left); i++) {
        if (left[i] != right[i])
            return ORDER(left[i], right[i]);
    }
    return text_compare_natural(a->subject ? a->subject : "", b->subject ? b->subject : "");
}

static int by_identity(const void *a, const void *b)
{
    return finding_compare(a, b);
}

static int by_identity_then_severity(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    int order = finding_compare(a, b);
    if (order == 0)
        order = ORDER(b->severity, a->severity);
    return order != 0 ? order : strcmp(a->message, b->message);
}

static int by_severity_then_identity(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    return a->severity != b->severity ? ORDER(b->severity, a->severity) : finding_compare(a, b);
}

static int compare_unchecked(const void *left, const void *right)
{
    const struct unchecked *a = left;
    const struct unchecked *b = right;
    return a->rule != b->rule ? ORDER(a->rule, b->rule) : text_compare_natural(a->why, b->why);
}

/* A loop or black hole follows from a wrong leak of its prefix, or of one that holds it. */
static void link_causes(struct audit *audit)
{
    const struct network *network = audit->network;
    const struct finding **leaks = NEW_ARRAY(const struct finding *, network->destination_count);
    FOR_EACH (const struct finding, finding, audit->findings) {
        bool is_leak =
            finding->rule == RULE_DOWN_ROUTE_READVERTISED || finding->rule == RULE_LEAK_WITHOUT_DOWN_BIT;
        if (is_leak && !leaks[finding->destination])
            leaks[finding->destination] = finding;
    }
    FOR_EACH (struct finding, finding, audit->findings) {
        if (finding->rule != RULE_FORWARDING_LOOP && finding->rule != RULE_BLACK_HOLE)
            continue;
        for (uint32_t at = finding->destination; at != NONE && !finding->cause;
             at = destination_at(network, at)->parent)
            finding->cause = leaks[at];
    }
    free((void *)leaks);
}

static void merge(struct audit *audit, struct auditor *auditor)
{
    FOR_EACH (const struct finding, finding, auditor->audit->findings) {
        if (!auditor->options->skip[finding->rule])
            VEC_PUSH(audit->findings, *finding);
    }
    FOR_EACH (const struct unchecked, unchecked, auditor->audit->unchecked) {
        if (!auditor->options->skip[unchecked->rule])
            VEC_PUSH(audit->unchecked, *unchecked);
    }
    arena_adopt(&audit->arena, &auditor->audit->arena);
    audit_free(auditor->audit);
    vantage_free(&auditor->vantage);
    route_free(&auditor->route);
    route_free(&auditor->other);
    VEC_FREE(auditor->own);
}

static struct audit *audit_new(const struct network *network)
{
    struct audit *audit = NEW(struct audit);
    audit->network = network;
    return audit;
}

struct audit *audit_run(const struct routing *routing, const struct audit_options *options)
{
    const struct network *network = routing->network;
    struct coverage coverage;
    coverage_build(&coverage, network);
    unsigned jobs = work_jobs(&options->work);
    struct auditor *auditors = NEW_ARRAY(struct auditor, jobs);
    for (unsigned i = 0; i < jobs; i++)
        auditors[i] = (struct auditor){.routing = routing,
                                       .network = network,
                                       .coverage = &coverage,
                                       .options = options,
                                       .audit = audit_new(network),
                                       .vantage = vantage_by_router(routing)};
    parallel_for(&options->work, network->router_count, check_router, auditors);
    for (size_t i = 0; i < LENGTH(network_checks); i++)
        network_checks[i](auditors);

    struct audit *audit = audit_new(network);
    for (unsigned i = 0; i < jobs; i++)
        merge(audit, &auditors[i]);
    free(auditors);
    coverage_free(&coverage);

    /* A router that sends both metric styles makes each mistake twice. */
    SORT(audit->findings, by_identity_then_severity);
    SORT_UNIQUE(audit->findings, by_identity);
    SORT(audit->findings, by_severity_then_identity);
    SORT_UNIQUE(audit->unchecked, compare_unchecked);
    link_causes(audit);
    return audit;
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
