/* The C API: audits. The findings are copies, so they can outlive their network. */
#include "api/handles.h"
#include "audit/audit.h"
#include "topo/describe.h"

struct isiscope_finding {
    const char *rule;
    const char *message;
    const char *prefix;
    size_t router;
    enum isiscope_severity severity;
    int level;
    int topology;
    SLICE(const char *) evidence;
};

struct isiscope_audit {
    struct arena arena;
    VEC(isiscope_finding) findings;
    VEC(const char *) unchecked_rules;
    VEC(const char *) unchecked_whys;
};

static void copy_evidence(struct arena *arena, const struct finding *finding, isiscope_finding *copy)
{
    VEC(const char *) lines = {0};
    for (const struct citation *citation = finding->citations; citation; citation = citation->next)
        VEC_PUSH(lines,
                 arena_printf(arena, "%s: %s", provenance_text(&citation->source, arena), citation->text));
    if (finding->caveat)
        VEC_PUSH(lines, arena_printf(arena, "%s", finding->caveat));
    ARENA_SLICE(arena, copy->evidence, lines);
    VEC_FREE(lines);
}

static isiscope_finding copy_finding(struct arena *arena, const struct network *network,
                                     const struct finding *finding)
{
    static const enum isiscope_severity severities[] = {
        [SEVERITY_NOTE] = ISISCOPE_NOTE,
        [SEVERITY_WARNING] = ISISCOPE_WARNING,
        [SEVERITY_ERROR] = ISISCOPE_ERROR,
    };
    isiscope_finding copy = {
        .rule = rule_specs[finding->rule].name,
        .message = arena_printf(arena, "%s", finding->message),
        .router = finding->router < network->router_count ? finding->router : ISISCOPE_NONE,
        .severity = severities[finding->severity],
        .level = finding->level,
        .topology = finding->topology == NO_TOPOLOGY ? -1 : finding->topology,
    };
    if (finding->prefix)
        copy.prefix = arena_printf(arena, "%s", prefix_text(finding->prefix).text);
    copy_evidence(arena, finding, &copy);
    return copy;
}

isiscope_audit *isiscope_audit_run(const isiscope_network *network)
{
    isiscope_audit *copy = NEW(isiscope_audit);
    struct audit *audit =
        audit_run(network->routing, &(struct audit_options){.work = network->loaded->options.work});
    FOR_EACH (const struct finding, finding, audit->findings)
        VEC_PUSH(copy->findings, copy_finding(&copy->arena, audit->network, finding));
    FOR_EACH (const struct unchecked, unchecked, audit->unchecked) {
        VEC_PUSH(copy->unchecked_rules, rule_specs[unchecked->rule].name);
        VEC_PUSH(copy->unchecked_whys, arena_printf(&copy->arena, "%s", unchecked->why));
    }
    audit_free(audit);
    return copy;
}

void isiscope_audit_free(isiscope_audit *audit)
{
    if (!audit)
        return;
    VEC_FREE(audit->findings);
    VEC_FREE(audit->unchecked_rules);
    VEC_FREE(audit->unchecked_whys);
    arena_free(&audit->arena);
    free(audit);
}

size_t isiscope_audit_finding_count(const isiscope_audit *audit)
{
    return audit->findings.count;
}

const isiscope_finding *isiscope_audit_finding(const isiscope_audit *audit, size_t index)
{
    return index < audit->findings.count ? &audit->findings.items[index] : NULL;
}

size_t isiscope_audit_not_checked_count(const isiscope_audit *audit)
{
    return audit->unchecked_rules.count;
}

const char *isiscope_audit_not_checked_rule(const isiscope_audit *audit, size_t index)
{
    return ITEM_OR(audit->unchecked_rules, index, NULL);
}

const char *isiscope_audit_not_checked_why(const isiscope_audit *audit, size_t index)
{
    return ITEM_OR(audit->unchecked_whys, index, NULL);
}

const char *isiscope_finding_rule(const isiscope_finding *finding)
{
    return finding->rule;
}

enum isiscope_severity isiscope_finding_severity(const isiscope_finding *finding)
{
    return finding->severity;
}

const char *isiscope_finding_message(const isiscope_finding *finding)
{
    return finding->message;
}

size_t isiscope_finding_router(const isiscope_finding *finding)
{
    return finding->router;
}

const char *isiscope_finding_prefix(const isiscope_finding *finding)
{
    return finding->prefix;
}

int isiscope_finding_level(const isiscope_finding *finding)
{
    return finding->level;
}

int isiscope_finding_topology(const isiscope_finding *finding)
{
    return finding->topology;
}

size_t isiscope_finding_evidence_count(const isiscope_finding *finding)
{
    return finding->evidence.count;
}

const char *isiscope_finding_evidence(const isiscope_finding *finding, size_t index)
{
    return ITEM_OR(finding->evidence, index, NULL);
}
