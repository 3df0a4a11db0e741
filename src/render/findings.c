/* Findings, as text and JSON. */
#include "render/findings.h"

void json_finding(struct json *json, const struct network *network, const struct finding *finding)
{
    const struct rule_spec *rule = &rule_specs[finding->rule];
    json_begin_object(json, NULL);
    json_string(json, "rule", rule->name);
    json_string(json, "severity", severity_name(finding->severity));
    json_string(json, "instance", network->lsdb.instance);
    json_string(json, "router", finding->router == NONE ? NULL : node_name(network, finding->router));
    if (finding->destination == NONE)
        json_null(json, "prefix");
    else
        json_string(json, "prefix", prefix_text(&destination_at(network, finding->destination)->prefix).text);
    json_optional(json, "level", finding->level ? finding->level : NONE);
    json_optional(json, "topology", finding->topology == NO_TOPOLOGY ? NONE : finding->topology);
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
    json_string(json, "remedy", rule->remedy);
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

void text_finding(struct out *out, const struct finding *finding)
{
    const struct rule_spec *rule = &rule_specs[finding->rule];
    struct arena arena = {0};
    text_finding_line(out, finding);
    out_char(out, '\n');
    for (const struct citation *citation = finding->citations; citation; citation = citation->next)
        out_printf(out, "  %s: %s\n", provenance_text(&citation->source, &arena), citation->text);
    if (finding->caveat)
        out_printf(out, "  %s\n", finding->caveat);
    out_printf(out, "  %s: %s.\n  %s\n", rule->reference, rule->harm, rule->remedy);
    arena_free(&arena);
}

void text_audits(struct out *out, struct audit *const *audits, size_t count, bool verbose)
{
    size_t totals[SEVERITY_ERROR + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        const struct audit *audit = audits[i];
        if (count > 1)
            out_printf(out, "Instance %s\n", audit->network->lsdb.instance);
        FOR_EACH (const struct finding, finding, audit->findings) {
            text_finding(out, finding);
            out_char(out, '\n');
            totals[finding->severity]++;
        }
        for (size_t j = 0; j < audit->unchecked.count && (verbose || j < LISTED); j++)
            out_printf(out, "not checked: %s [%s]\n", audit->unchecked.items[j].why,
                       rule_specs[audit->unchecked.items[j].rule].name);
        text_more(out, audit->unchecked.count, verbose ? SIZE_MAX : LISTED);
    }
    out_printf(out, "%zu error%s, %zu warning%s, %zu note%s\n", totals[SEVERITY_ERROR],
               plural(totals[SEVERITY_ERROR]), totals[SEVERITY_WARNING], plural(totals[SEVERITY_WARNING]),
               totals[SEVERITY_NOTE], plural(totals[SEVERITY_NOTE]));
}
