/* Filters findings, puts them in order, and ties effects to their causes. */
#include "audit/settle.h"

#include "base/timestamp.h"

/* An LSP that is this close to the end of a capture may not have been answered yet. */
#define SETTLING_TIME (10 * SECOND)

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
    if (order == 0)
        order = strcmp(a->message, b->message);
    if (order != 0 || !a->citations || !b->citations)
        return order;
    order = strcmp(a->citations->text, b->citations->text);
    return order != 0 ? order : ORDER(a->citations->source.line, b->citations->source.line);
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

void excuse_absences(struct audit *const *audits, size_t count)
{
    /* A line of the policy in the high half, and an instance that lacks what it names in the low half. */
    VEC(uint64_t) absences = {0};
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct finding, finding, audits[i]->findings) {
            if (finding->absent_line)
                VEC_PUSH(absences, (uint64_t)finding->absent_line << 32 | i);
        }
    }
    SORT_UNIQUE(absences, compare_u64);
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (struct finding, finding, audits[i]->findings) {
            uint64_t first = (uint64_t)finding->absent_line << 32;
            uint64_t end = first + count;
            size_t lacking =
                LOWER_BOUND(absences, &end, compare_u64) - LOWER_BOUND(absences, &first, compare_u64);
            if (finding->absent_line && (lacking < count || i > 0))
                finding->severity = SEVERITY_OFF;
        }
    }
    VEC_FREE(absences);
}

static bool overrides(const struct statement *statement, const struct network *network,
                      const struct finding *finding)
{
    if (statement->rule != finding->rule)
        return false;
    if (finding->router != NONE)
        return statement_applies(statement, network, finding->router, finding->topology);
    return !statement->router_name && !statement->scope.area.length &&
           scope_has_topology(&statement->scope, finding->topology);
}

/* Of the statements that apply, the last counts. */
static void apply_severities(struct audit *audit, const struct policy *policy)
{
    VEC(const struct statement *) statements = {0};
    FOR_EACH (const struct statement, statement, policy->statements) {
        if (statement->kind == STATEMENT_SEVERITY)
            VEC_PUSH(statements, statement);
    }
    FOR_EACH (struct finding, finding, audit->findings) {
        size_t at = finding->severity == SEVERITY_OFF ? 0 : statements.count;
        while (at > 0 && !overrides(statements.items[at - 1], audit->network, finding))
            at--;
        if (at > 0)
            finding->severity = statements.items[at - 1]->severity;
    }
    VEC_FREE(statements);
}

/* A loop is in the area of each router on it, and may cross the levels. */
static bool is_in_scope(const struct network *network, const struct finding *finding,
                        const struct scope *scope)
{
    bool in_area = finding->router == NONE || scope_has_node(scope, network, finding->router);
    FOR_EACH (const uint32_t, router, finding->loop)
        in_area |= scope_has_node(scope, network, *router);
    return in_area &&
           (finding->level == 0 || finding->loop.count > 0 || scope_has_level(scope, finding->level)) &&
           (finding->topology == NO_TOPOLOGY || scope_has_topology(scope, finding->topology));
}

static void drop_unwanted(struct audit *audit, const struct scope *scope)
{
    size_t kept = 0;
    FOR_EACH (const struct finding, finding, audit->findings) {
        if (finding->severity != SEVERITY_OFF && is_in_scope(audit->network, finding, scope))
            audit->findings.items[kept++] = *finding;
    }
    audit->findings.count = kept;
}

/* Lost traffic follows from a wrong leak of its prefix, or of one that holds it. */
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
        if (finding->rule == RULE_POLICY_LEAK_FORBIDDEN) {
            const struct finding *leak = leaks[finding->destination];
            if (leak && leak->router == finding->router && leak->level == finding->level)
                finding->cause = leak;
        }
        bool is_loss = finding->rule == RULE_FORWARDING_LOOP || finding->rule == RULE_BLACK_HOLE ||
                       (finding->rule == RULE_POLICY_UNREACHABLE && finding->loops);
        for (uint32_t at = is_loss ? finding->destination : NONE; at != NONE && !finding->cause;
             at = destination_at(network, at)->parent)
            finding->cause = leaks[at];
    }
    free((void *)leaks);
}

static void name_routers_in_remedies(struct audit *audit)
{
    static const char placeholder[] = "the router";
    const char *wording = NULL;
    const struct finding *previous = NULL;
    FOR_EACH (struct finding, finding, audit->findings) {
        const char *remedy = finding->remedy;
        const char *place = finding->router == NONE ? NULL : strstr(remedy, placeholder);
        if (previous && remedy == wording && previous->router == finding->router)
            finding->remedy = previous->remedy;
        else if (place)
            finding->remedy =
                arena_printf(&audit->arena, "%.*s%s%s", (int)(place - remedy), remedy,
                             node_label(audit->network, finding->router), place + strlen(placeholder));
        wording = remedy;
        previous = finding;
    }
}

static bool ends_while_flooding(const struct lsdb *lsdb)
{
    int64_t last_lsp = 0;
    int64_t end = 0;
    FOR_EACH (const struct lsp *, lsp, lsdb->lsps) {
        if ((*lsp)->changed)
            return false;
        last_lsp = MAX(last_lsp, (*lsp)->source.frame ? (*lsp)->source.time : 0);
    }
    FOR_EACH (const struct hello, hello, lsdb->hellos)
        end = MAX(end, hello->source.time);
    FOR_EACH (const struct lsp_mention, mention, lsdb->mentions)
        end = MAX(end, mention->source.time);
    return last_lsp > 0 && end - last_lsp < SETTLING_TIME;
}

static void mark_half_flooded(struct audit *audit)
{
    if (!ends_while_flooding(&audit->network->lsdb))
        return;
    FOR_EACH (struct finding, finding, audit->findings) {
        if (rule_specs[finding->rule].transient && !finding->caveat && !finding->cause)
            finding->caveat = "The capture ends within seconds of an LSP, so this may only be a change that "
                              "is half flooded.";
    }
}

void settle_audit(struct audit *audit, const struct policy *policy, const struct scope *scope)
{
    if (policy_has(policy, STATEMENT_SEVERITY))
        apply_severities(audit, policy);
    drop_unwanted(audit, scope);
    /* A router that sends both metric styles makes each mistake twice. The first of equals is kept. */
    SORT(audit->findings, by_identity_then_severity);
    SORT_UNIQUE(audit->findings, by_identity);
    SORT(audit->findings, by_severity_then_identity);
    SORT_UNIQUE(audit->unchecked, compare_unchecked);
    link_causes(audit);
    name_routers_in_remedies(audit);
    mark_half_flooded(audit);
}
