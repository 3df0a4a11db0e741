/* Reports the `require-reach` statements that the network breaks. */
#include "audit/auditor.h"
#include "audit/reach.h"
#include "topo/describe.h"

struct walks {
    struct auditor *auditors;
    struct forwarding *forwardings;
};

static struct finding *report_unreachable(struct auditor *auditor, const struct broken_reach *broken,
                                          const char *message)
{
    const struct statement *statement = broken->statement;
    struct arena *arena = &auditor->audit->arena;
    struct finding *finding =
        report(auditor, RULE_POLICY_UNREACHABLE, broken->from, broken->destination, 0, "%s", message);
    finding->subject = text_printable(arena, text_bytes(statement->subject));
    finding->prefix = broken->destination == NONE
                          ? NULL
                          : arena_copy(arena, &statement->target.prefix, 1, sizeof(struct prefix));
    cite_statement(auditor, finding, statement);
    return finding;
}

static const char *target_words(struct auditor *auditor, const struct statement *statement)
{
    const struct target *target = &statement->target;
    if (target->router == NONE)
        return text_printable(&auditor->audit->arena, text_bytes(statement->subject));
    return phrase(auditor, "%s (%s)", node_label(auditor->network, target->router),
                  prefix_text(&target->prefix).text);
}

/* With all of L2 in view, a prefix that nothing there holds is out of reach, whatever unseen areas have. */
static bool is_absent_from_level_2(const struct auditor *auditor, const struct statement *statement)
{
    const struct coverage *coverage = auditor->coverage;
    return statement->target.destination != NONE && coverage->gaps.count + coverage->lacking[1].count == 0 &&
           !coverage_lacks(coverage, statement->router, 1);
}

static void report_gone(struct auditor *auditor, const struct broken_reach *broken)
{
    const struct statement *statement = broken->statement;
    const struct target *target = &statement->target;
    bool taken_down = target->router != NONE && !node_exists(auditor->network, target->router);
    const char *doubt = taken_down || is_absent_from_level_2(auditor, statement) ? NULL : view_doubt(auditor);
    const char *why = taken_down ? "it is down" : "no router advertises it";
    struct target unused;
    struct error error;
    if (target->destination == NONE &&
        !find_target(auditor->network, statement->subject, NONE, &statement->scope, &unused, &error))
        why = text_printable(&auditor->audit->arena, text_bytes(error.message));
    const char *name = target->destination == NONE
                           ? text_printable(&auditor->audit->arena, text_bytes(statement->subject))
                           : target_words(auditor, statement);
    if (doubt) {
        not_checked(auditor, RULE_POLICY_UNREACHABLE, "%s is not in view, and %s", name, doubt);
        return;
    }
    struct broken_reach from_named = *broken;
    from_named.from = statement->router;
    report_unreachable(auditor, &from_named,
                       phrase(auditor, "%s must be reachable, but %s%s", name,
                              target->destination == NONE ? "is not found: " : "", why))
        ->absent_line = statement->line;
}

static void report_lost(struct auditor *auditor, const struct broken_reach *broken)
{
    const struct network *network = auditor->network;
    const char *target = target_words(auditor, broken->statement);
    const char *at = node_label(network, broken->at);
    const char *doubt = forwarding_doubt(auditor, broken->at, broken->destination);
    if (!doubt && node_in_level(network, broken->at, 1) &&
        (auditor->coverage->lsp_unknown & (LSP_ATTACHED_UNKNOWN | LSP_TOPOLOGY_FLAGS_UNKNOWN)))
        doubt = ATTACHED_HIDDEN;
    if (doubt) {
        not_checked(auditor, RULE_POLICY_UNREACHABLE, "traffic to %s may be lost, but %s", target, doubt);
        return;
    }
    const char *fate = broken->outcome == OUTCOME_LOOP ? phrase(auditor, "its traffic loops through %s", at)
                       : broken->at == broken->from    ? "it has no route"
                                                       : phrase(auditor, "%s drops its traffic", at);
    struct finding *finding = report_unreachable(
        auditor, broken,
        phrase(auditor, "%s must reach %s, but %s", node_label(network, broken->from), target, fate));
    finding->loops = broken->outcome == OUTCOME_LOOP;
}

static void check_statement(void *context, unsigned worker, size_t index)
{
    struct walks *walks = context;
    struct auditor *auditor = &walks->auditors[worker];
    const struct statement *statement = &auditor->routing->policy->statements.items[index];
    struct broken_reaches all = {0};
    if (statement->kind == STATEMENT_REQUIRE_REACH)
        reach_check(&walks->forwardings[worker], statement, &all);
    FOR_EACH (const struct broken_reach, broken, all)
        (broken->gone ? report_gone : report_lost)(auditor, broken);
    VEC_FREE(all);
}

void check_reach_policy(struct auditor *auditors)
{
    const struct work *work = &auditors->options->work;
    struct walks walks = {auditors, NEW_ARRAY(struct forwarding, work_jobs(work))};
    for (unsigned i = 0; i < work_jobs(work); i++)
        walks.forwardings[i] = forwarding_new(auditors->routing);
    parallel_for(work, auditors->routing->policy->statements.count, check_statement, &walks);
    for (unsigned i = 0; i < work_jobs(work); i++)
        forwarding_free(&walks.forwardings[i]);
    free(walks.forwardings);
}
