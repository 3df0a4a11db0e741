/* Findings, as text and JSON. */
#include "render/findings.h"

#include "audit/groups.h"

/* How many of the findings that an entry folds are named by their prefixes or subjects. */
#define FOLDED_NAMED 4
#define WRAP_COLUMN 96

struct provenance finding_place(const struct network *network, const struct finding *finding)
{
    for (const struct citation *citation = finding->citations; citation; citation = citation->next) {
        if (citation->source.file)
            return citation->source;
    }
    return (struct provenance){.file = network->lsdb.lsps.count > 0 ? network->lsdb.lsps.items[0]->source.file
                                                                    : NULL};
}

const char *plain_path(const char *path)
{
    while (path[0] == '.' && path[1] == '/' && path[2] != '/')
        path += 2;
    return path;
}

void json_finding_identity(struct json *json, const struct network *network, const struct finding *finding)
{
    json_string(json, "instance", network->lsdb.instance);
    json_string(json, "router", finding->router == NONE ? NULL : node_name(network, finding->router));
    json_string(json, "prefix", finding->prefix ? prefix_text(finding->prefix).text : NULL);
    json_optional(json, "level", finding->level ? finding->level : NONE);
    json_optional(json, "topology", finding->topology == NO_TOPOLOGY ? NONE : finding->topology);
    if (finding->subject)
        json_string(json, "subject", finding->subject);
}

void json_finding(struct json *json, const struct network *network, const struct finding *finding)
{
    const struct rule_spec *rule = &rule_specs[finding->rule];
    json_begin_object(json, NULL);
    json_string(json, "rule", rule->name);
    json_string(json, "severity", severity_name(finding->severity));
    json_finding_identity(json, network, finding);
    if (finding->in_baseline)
        json_bool(json, "in_baseline", true);
    json_string(json, "message", finding->message);
    if (finding->caveat)
        json_string(json, "caveat", finding->caveat);
    if (finding->loop.count > 0)
        json_routers(json, "loop", network, finding->loop.items, finding->loop.count);
    json_begin_array(json, "evidence");
    for (const struct citation *citation = finding->citations; citation; citation = citation->next) {
        json_begin_object(json, NULL);
        json_provenance(json, &citation->source);
        json_string(json, "text", citation->text);
        json_end_object(json);
    }
    json_end_array(json);
    json_string(json, "reference", rule->reference);
    json_string(json, "remedy", finding->remedy);
    json_end_object(json);
}

void json_audits(struct json *json, struct audit *const *audits, size_t count)
{
    json_begin_array(json, "findings");
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct finding, finding, audits[i]->findings)
            json_finding(json, audits[i]->network, finding);
    }
    json_end_array(json);
    json_begin_array(json, "not_checked");
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct unchecked, unchecked, audits[i]->unchecked) {
            json_begin_object(json, NULL);
            json_string(json, "rule", rule_specs[unchecked->rule].name);
            json_string(json, "instance", audits[i]->network->lsdb.instance);
            json_string(json, "why", unchecked->why);
            json_end_object(json);
        }
    }
    json_end_array(json);
}

void text_finding_line(struct out *out, const struct finding *finding)
{
    static const enum style styles[] = {STYLE_DIM, STYLE_CYAN, STYLE_YELLOW, STYLE_RED};
    out_styled(out, styles[finding->severity], severity_name(finding->severity));
    out_printf(out, ": %s [%s]", finding->message, rule_specs[finding->rule].name);
}

static void text_evidence(struct out *out, const struct finding *finding)
{
    struct arena arena = {0};
    for (const struct citation *citation = finding->citations; citation; citation = citation->next)
        out_printf(out, "  %s: %s\n", provenance_text(&citation->source, &arena), citation->text);
    arena_free(&arena);
}

static void text_advice(struct out *out, const struct finding *finding)
{
    const struct rule_spec *rule = &rule_specs[finding->rule];
    if (finding->caveat)
        out_printf(out, "  %s\n", finding->caveat);
    out_printf(out, "  %s: %s.\n  %s\n", rule->reference, rule->harm, finding->remedy);
}

void text_finding_details(struct out *out, const struct finding *finding)
{
    text_evidence(out, finding);
    text_advice(out, finding);
}

void text_finding(struct out *out, const struct finding *finding)
{
    text_finding_line(out, finding);
    out_text(out, finding->in_baseline ? " (in the baseline)\n" : "\n");
    text_finding_details(out, finding);
}

/* What tells a folded finding from the first of its entry. */
static void text_distinction(struct out *out, const struct network *network, const struct finding *finding,
                             const struct finding *first)
{
    if (finding->router != first->router && finding->router != NONE)
        out_text(out, node_label(network, finding->router));
    else if (finding->prefix)
        out_text(out, prefix_text(finding->prefix).text);
    else
        out_text(out, finding->subject ? finding->subject : "the same");
    if (finding->level != first->level && finding->level)
        out_printf(out, " in L%u", finding->level);
    if (finding->topology != first->topology && finding->topology != NO_TOPOLOGY)
        out_printf(out, " (topology %u)", finding->topology);
}

static void text_group(struct out *out, const struct network *network, const struct finding_group *group)
{
    const struct finding *first = group->members.items[0];
    size_t more = group->members.count - 1;
    text_finding_line(out, first);
    out_char(out, '\n');
    text_evidence(out, first);
    for (size_t i = 1; i <= MIN(more, FOLDED_NAMED); i++) {
        if (i == 1)
            out_printf(out, "  And %zu more like it", more);
        out_text(out, i == 1 ? ": " : ", ");
        text_distinction(out, network, group->members.items[i], first);
    }
    if (more > 0)
        out_text(out, more > FOLDED_NAMED ? ", ... (--verbose lists them)\n" : "\n");
    FOR_EACH (const struct finding_run, run, group->effects) {
        out_text(out, "  It causes ");
        text_finding_line(out, run->items[0]);
        if (run->count > 1)
            out_printf(out, ", and %zu more like it", run->count - 1);
        out_char(out, '\n');
    }
    text_advice(out, first);
    out_char(out, '\n');
}

static void text_groups(struct out *out, const struct audit *audit)
{
    struct finding_groups groups;
    group_findings(audit, &groups);
    for (size_t start = 0, end = 0; start < groups.all.count; start = end) {
        const struct finding *first = groups.all.items[start].members.items[0];
        size_t most = first->severity == SEVERITY_NOTE ? FOLDED_NAMED : LISTED;
        size_t hidden[RULE_COUNT] = {0};
        for (; end < groups.all.count; end++) {
            const struct finding_group *group = &groups.all.items[end];
            if (group->members.items[0]->rule != first->rule ||
                group->members.items[0]->severity != first->severity)
                break;
            if (end - start < most) {
                text_group(out, audit->network, group);
                continue;
            }
            hidden[first->rule] += group->members.count;
            FOR_EACH (const struct finding_run, run, group->effects)
                hidden[run->items[0]->rule] += run->count;
        }
        for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
            if (hidden[rule] > 0)
                out_printf(out, "... and %zu more of [%s] (--verbose lists them)\n\n", hidden[rule],
                           rule_specs[rule].name);
        }
    }
    finding_groups_free(&groups);
}

static int compare_reasons(const void *left, const void *right)
{
    const struct unchecked *a = left;
    const struct unchecked *b = right;
    int order = text_compare_natural(a->why, b->why);
    return order != 0 ? order : ORDER(a->rule, b->rule);
}

/* Each reason once, with the rules that it holds back. Past the cap, a rule is still named once. */
static void text_unchecked(struct out *out, const struct audit *audit, size_t most)
{
    struct arena arena = {0};
    SLICE(struct unchecked) all;
    bool named[RULE_COUNT] = {false};
    size_t reasons = 0;
    size_t shown = 0;
    ARENA_SLICE(&arena, all, audit->unchecked);
    SORT(all, compare_reasons);
    for (size_t start = 0, end = 0; start < all.count; start = end, reasons++) {
        bool show = shown < most;
        for (; end < all.count && strcmp(all.items[end].why, all.items[start].why) == 0; end++)
            show |= !named[all.items[end].rule];
        if (!show)
            continue;
        shown++;
        out_styled(out, STYLE_CYAN, "not checked");
        out_printf(out, ": %s\n ", all.items[start].why);
        for (size_t i = start, column = 1; i < end; i++) {
            const char *name = rule_specs[all.items[i].rule].name;
            bool wrap = column + strlen(name) > WRAP_COLUMN;
            out_printf(out, "%s [%s]", wrap ? "\n " : "", name);
            column = (wrap ? 1 : column) + strlen(name) + 3;
            named[all.items[i].rule] = true;
        }
        out_char(out, '\n');
    }
    text_more(out, reasons, shown);
    out_text(out, reasons > 0 ? "\n" : "");
    arena_free(&arena);
}

static void text_totals(struct out *out, struct audit *const *audits, size_t count)
{
    size_t totals[SEVERITY_ERROR + 1] = {0};
    size_t known = 0;
    bool unchecked[RULE_COUNT] = {false};
    size_t rules = 0;
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct finding, finding, audits[i]->findings)
            ++*(finding->in_baseline ? &known : &totals[finding->severity]);
        FOR_EACH (const struct unchecked, item, audits[i]->unchecked) {
            rules += !unchecked[item->rule];
            unchecked[item->rule] = true;
        }
    }
    out_printf(out, "%zu error%s, %zu warning%s, %zu note%s", totals[SEVERITY_ERROR],
               plural(totals[SEVERITY_ERROR]), totals[SEVERITY_WARNING], plural(totals[SEVERITY_WARNING]),
               totals[SEVERITY_NOTE], plural(totals[SEVERITY_NOTE]));
    if (known > 0)
        out_printf(out, ", beside %zu in the baseline", known);
    if (rules > 0)
        out_printf(out, "; %zu rule%s not checked everywhere", rules, plural(rules));
    out_char(out, '\n');
}

void text_audits(struct out *out, struct audit *const *audits, size_t count, bool verbose)
{
    for (size_t i = 0; i < count; i++) {
        const struct audit *audit = audits[i];
        if (count > 1)
            out_printf(out, "Instance %s%s\n\n", audit->network->lsdb.instance,
                       audit->findings.count + audit->unchecked.count == 0 ? ": no findings" : "");
        for (size_t j = 0; verbose && j < audit->findings.count; j++) {
            text_finding(out, &audit->findings.items[j]);
            out_char(out, '\n');
        }
        if (!verbose)
            text_groups(out, audit);
        text_unchecked(out, audit, verbose ? SIZE_MAX : LISTED);
    }
    text_totals(out, audits, count);
}
