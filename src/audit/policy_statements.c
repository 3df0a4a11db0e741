/* Finds the statements that match nothing, which are usually slips. */
#include "audit/auditor.h"

static bool has_area(const struct network *network, const struct statement *statement)
{
    for (uint32_t router = 0; router < network->router_count; router++) {
        if ((statement->router == NONE || statement->router == router) &&
            scope_has_node(&statement->scope, network, router))
            return true;
    }
    return false;
}

/* With a router, whether that one advertises it in the level, or with level 0 in either. */
static bool has_prefix(const struct network *network, const struct statement *statement, uint32_t router,
                       unsigned level)
{
    FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
        struct destination_span span = statement_span(statement, network, *topology);
        for (uint32_t at = span.first; at < span.end; at++) {
            if (router == NONE || (level != 2 && advertises_at_all(network, at, router, 1)) ||
                advertises_at_all(network, at, router, 2))
                return true;
        }
    }
    return false;
}

static const char *why_no_prefix(struct auditor *auditor, const struct statement *statement)
{
    const struct network *network = auditor->network;
    const char *within = statement->range.longer ? " or any prefix within it" : "";
    struct short_text prefix = prefix_text(&statement->range.prefix);
    bool summary = statement->kind == STATEMENT_SUMMARY;
    uint32_t origin = summary || statement->kind == STATEMENT_OWN ? statement->router : NONE;
    if (has_prefix(network, statement, origin, summary ? 2 : 0))
        return NULL;
    if (origin == NONE)
        return phrase(auditor, "no router advertises %s%s", prefix.text, within);
    return phrase(auditor, "%s does not advertise %s%s", node_label(network, origin), prefix.text,
                  summary ? " in L2" : within);
}

/* NULL if it matches something. */
static const char *why_unmatched(struct auditor *auditor, const struct statement *statement)
{
    const struct network *network = auditor->network;
    const struct scope *scope = &statement->scope;
    uint32_t router;
    struct error error;
    if (statement->router_name && statement->router == NONE &&
        find_router(network, statement->router_name, &router, &error) != LOOKUP_FOUND)
        return text_printable(&auditor->audit->arena, text_bytes(error.message));
    if (scope->has_topology && catalog_topology(network->catalog, scope->topology) == NONE)
        return phrase(auditor, "the network has no topology %u", scope->topology);
    if (scope->area.length > 0 && !has_area(network, statement))
        return phrase(auditor, "%s is in area %s",
                      statement->router == NONE ? "no router" : "no router of that name",
                      area_address_text(&scope->area).text);
    if (statement->kind == STATEMENT_LEAKS && !router_is_border(network, statement->router) &&
        !router_lacks_level_2(network, statement->router) &&
        !coverage_lacks(auditor->coverage, statement->router, 1))
        return phrase(auditor, "%s is no border router", node_label(network, statement->router));
    return statement->range.prefix.family ? why_no_prefix(auditor, statement) : NULL;
}

/* The statement was written for a router that is there, until a change took it down. */
static bool router_was_taken_down(const struct network *network, const struct statement *statement)
{
    return statement->router != NONE && !node_exists(network, statement->router);
}

static void report_unmatched(struct auditor *auditor, const struct statement *statement, const char *why)
{
    const char *doubt = view_doubt(auditor);
    if (doubt) {
        not_checked(auditor, RULE_POLICY_UNMATCHED, "%s:%u matches nothing in view (%s), but %s",
                    auditor->routing->policy->file, statement->line, why, doubt);
        return;
    }
    struct finding *finding =
        report(auditor, RULE_POLICY_UNMATCHED, NONE, NONE, 0, "%s:%u matches nothing: %s",
               auditor->routing->policy->file, statement->line, why);
    finding->subject = statement->text;
    finding->absent_line = statement->line;
    cite_statement(auditor, finding, statement);
}

void report_idle_requirement(struct auditor *auditor, const struct statement *statement)
{
    if (!router_was_taken_down(auditor->network, statement) && !why_unmatched(auditor, statement))
        report_unmatched(auditor, statement,
                         phrase(auditor, "no border router that it speaks of has such a route in L%u",
                                level_from(statement->direction)));
}

void check_statements(struct auditor *auditors)
{
    FOR_EACH (const struct statement, statement, auditors->routing->policy->statements) {
        const char *why =
            router_was_taken_down(auditors->network, statement) ? NULL : why_unmatched(auditors, statement);
        if (why)
            report_unmatched(auditors, statement, why);
    }
}
