/* Holds each router's leaks against `allow-leak`, `deny-leak` and `require-leak`. */
#include "audit/auditor.h"

struct review {
    struct auditor *auditors;
    struct leak_table *tables;
    bool allows[2];                  /* by direction: whether the policy has an `allow-leak` */
    struct destinations required[2]; /* by direction: those in the range of a `require-leak` */
    atomic_bool *used;               /* by statement: some router has a route that it requires */
};

static void check_leak(struct auditor *auditor, const struct review *review, const struct leak_row *row)
{
    const struct network *network = auditor->network;
    const struct policy *policy = auditor->routing->policy;
    const struct advert *advert = row->advert;
    struct policy_query query = {STATEMENT_DENY_LEAK, row->direction, advert->router, row->destination};
    const struct statement *denial = policy_find(policy, network, query);
    query.kind = STATEMENT_ALLOW_LEAK;
    if (!leak_row_is_policed(row) ||
        (!denial && (!review->allows[row->direction] || policy_find(policy, network, query))))
        return;

    const char *name = node_label(network, advert->router);
    const char *prefix = destination_words(auditor, row->destination);
    const char *direction = direction_name(row->direction);
    bool denies_it = row->evidence == EVIDENCE_METRIC && (advert->reach->flags & REACH_HAS_PREFIX_FLAGS);
    if (row->kind == LEAK_POSSIBLE || denies_it) {
        not_checked(auditor, RULE_POLICY_LEAK_FORBIDDEN,
                    "%s may leak %s %s or originate it; a 'leaks' or 'own' statement would tell", name,
                    prefix, direction);
        return;
    }
    struct finding *finding = report(auditor, RULE_POLICY_LEAK_FORBIDDEN, advert->router, row->destination,
                                     advert->level, "%s leaks %s %s, which the policy %s", name, prefix,
                                     direction, denial ? "denies" : "does not allow");
    cite_advert(auditor, finding, advert);
    if (row->source.advert)
        cite_advert(auditor, finding, row->source.advert);
    if (denial)
        cite_statement(auditor, finding, denial);
    explain_evidence(auditor, finding, advert, row->evidence);
}

static bool mark_used(void *context, const struct statement *statement)
{
    struct review *review = context;
    atomic_bool *used = &review->used[statement - review->auditors->routing->policy->statements.items];
    if (!atomic_load_explicit(used, memory_order_relaxed))
        atomic_store(used, true);
    return false;
}

static bool is_unused(void *context, const struct statement *statement)
{
    const struct review *review = context;
    return !review->used[statement - review->auditors->routing->policy->statements.items];
}

static void check_required(struct auditor *auditor, struct review *review, struct leak_table *table,
                           struct policy_query query)
{
    const struct network *network = auditor->network;
    const struct policy *policy = auditor->routing->policy;
    const struct statement *statement = policy_find(policy, network, query);
    /* What is advertised needs no look at its route, once each statement about it is known to match. */
    if (statement && leak_entry(network, query.destination, query.router, level_into(query.direction)) &&
        !policy_search(policy, network, query, is_unused, review))
        return;
    enum duty duty = statement ? leak_duty(table, query.destination, query.direction) : DUTY_NONE;
    if (duty != DUTY_NONE)
        policy_search(policy, network, query, mark_used, review);
    if (duty != DUTY_WITHHELD)
        return;
    unsigned level = level_into(query.direction);
    const char *name = node_label(network, query.router);
    const struct gap *gap = own_gap(auditor, query.router, level);
    /* A missing L1 LSP may hold a route that beats the L2 one. */
    if (!gap && query.direction == LEAK_DOWN)
        gap = coverage_gap(auditor->coverage, network, query.router, 1);
    if (gap || marks_hidden(network, query.destination, query.router, REACH_DOWN_UNKNOWN)) {
        not_checked(auditor, RULE_POLICY_LEAK_MISSING, "%s may not leak all that it must, but %s", name,
                    gap ? gap_text(network, gap, &auditor->audit->arena)
                        : "the input does not show the up/down bit");
        return;
    }
    struct finding *finding =
        report(auditor, RULE_POLICY_LEAK_MISSING, query.router, query.destination, level,
               "%s has an L%u route to %s, but does not leak it %s as the policy requires", name,
               level_from(query.direction), destination_words(auditor, query.destination),
               direction_name(query.direction));
    cite_statement(auditor, finding, statement);
    cite_route(auditor, finding, &table->route);
}

static void review_router(void *context, unsigned worker, size_t index)
{
    struct review *review = context;
    struct auditor *auditor = &review->auditors[worker];
    struct leak_table *table = &review->tables[worker];
    uint32_t router = (uint32_t)index;
    table->vantage.router = router;
    if (wants(auditor, RULE_POLICY_LEAK_FORBIDDEN)) {
        leak_table_fill(table, router);
        FOR_EACH (const struct leak_row, row, table->rows)
            check_leak(auditor, review, row);
    }
    if (!is_live_border(auditor->network, router))
        return;
    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        FOR_EACH (const uint32_t, destination, review->required[direction])
            check_required(auditor, review, table,
                           (struct policy_query){STATEMENT_REQUIRE_LEAK, direction, router, *destination});
    }
}

static void read_statements(struct review *review, const struct policy *policy, const struct network *network)
{
    unsigned *directions = NEW_ARRAY(unsigned, network->destination_count);
    FOR_EACH (const struct statement, statement, policy->statements) {
        review->allows[statement->direction] |= statement->kind == STATEMENT_ALLOW_LEAK;
        for (size_t i = 0;
             statement->kind == STATEMENT_REQUIRE_LEAK && i < network->catalog->topologies.count; i++) {
            struct destination_span span =
                statement_span(statement, network, network->catalog->topologies.items[i]);
            for (uint32_t at = span.first; at < span.end; at++)
                directions[at] |= 1U << statement->direction;
        }
    }
    for (uint32_t at = 0; at < network->destination_count; at++) {
        for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
            if (directions[at] >> direction & 1)
                VEC_PUSH(review->required[direction], at);
        }
    }
    free(directions);
}

void check_leak_policy(struct auditor *auditors)
{
    const struct policy *policy = auditors->routing->policy;
    unsigned jobs = work_jobs(&auditors->options->work);
    struct review review = {.auditors = auditors,
                            .tables = NEW_ARRAY(struct leak_table, jobs),
                            .used = NEW_ARRAY(atomic_bool, policy->statements.count)};
    read_statements(&review, policy, auditors->network);
    for (unsigned i = 0; i < jobs; i++)
        review.tables[i] = leak_table_new(auditors->routing);
    parallel_for(&auditors->options->work, auditors->network->router_count, review_router, &review);
    for (size_t i = 0; i < policy->statements.count; i++) {
        if (policy->statements.items[i].kind == STATEMENT_REQUIRE_LEAK && !review.used[i])
            report_idle_requirement(auditors, &policy->statements.items[i]);
    }
    for (unsigned i = 0; i < jobs; i++)
        leak_table_free(&review.tables[i]);
    free(review.tables);
    free((void *)review.used);
    VEC_FREE(review.required[LEAK_UP]);
    VEC_FREE(review.required[LEAK_DOWN]);
}
