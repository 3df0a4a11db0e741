/* The findings, by rule, each with its evidence and with those that follow from it. */
#include "audit/groups.h"
#include "render/report/parts.h"
#include "topo/describe.h"

/* Of one group's members, and of each rule among its effects. */
#define MOST_NESTED 20
/* Of the errors, this many start unfolded. */
#define UNFOLDED 3

struct lister {
    struct page *page;
    const struct audit *audit;
    bool *is_new; /* by finding */
    size_t unfolded;
    size_t written;
};

static void write_summary(struct lister *lister, const struct finding *finding)
{
    const char *severity = severity_name(finding->severity);
    markup(lister->page->out, "<summary><span class=\"badge %s\">%s</span> ", severity, severity);
    if (lister->is_new[finding - lister->audit->findings.items])
        out_text(lister->page->out, "<span class=\"badge changed\">new</span> ");
    markup(lister->page->out, "%s", finding->message);
    lister->written++;
}

static void write_evidence(struct lister *lister, const struct finding *finding)
{
    struct page *page = lister->page;
    const struct rule_spec *rule = &rule_specs[finding->rule];
    if (finding->citations) {
        out_text(page->out, "<table class=\"evidence\">\n");
        for (const struct citation *citation = finding->citations; citation; citation = citation->next)
            markup(page->out, "<tr><td>%s</td><td>%s</td></tr>\n",
                   provenance_text(&citation->source, &page->arena), citation->text);
        out_text(page->out, "</table>\n");
    }
    if (finding->caveat)
        markup(page->out, "<p>%s</p>\n", finding->caveat);
    markup(page->out, "<p><span class=\"quiet\">%s: %s.</span> %s", rule->reference, rule->harm,
           finding->remedy);
    if (finding->router != NONE) {
        out_printf(page->out, " <button type=\"button\" hidden data-nodes=\"%u", finding->router);
        FOR_EACH (const uint32_t, router, finding->loop)
            out_printf(page->out, " %u", *router);
        out_text(page->out, "\">Show on the map</button>");
    }
    out_text(page->out, "</p>\n");
}

static void write_nested(struct lister *lister, const struct finding *const *findings, size_t count)
{
    struct out *out = lister->page->out;
    for (size_t i = 0; i < MIN(count, MOST_NESTED); i++) {
        out_text(out, "<details class=\"finding\">");
        write_summary(lister, findings[i]);
        markup(out, " <code>%s</code></summary>\n", rule_specs[findings[i]->rule].name);
        write_evidence(lister, findings[i]);
        out_text(out, "</details>\n");
    }
    if (count > MOST_NESTED)
        out_printf(out, "<p class=\"quiet\">and %zu more</p>\n", count - MOST_NESTED);
}

static void write_group(struct lister *lister, const struct finding_group *group)
{
    struct out *out = lister->page->out;
    const struct finding *first = group->members.items[0];
    size_t others = group->members.count - 1;
    size_t effects = 0;
    FOR_EACH (const struct finding_run, run, group->effects)
        effects += run->count;
    bool open = first->severity == SEVERITY_ERROR && lister->unfolded++ < UNFOLDED;

    out_text(out, open ? "<details class=\"finding\" open>" : "<details class=\"finding\">");
    write_summary(lister, first);
    if (others > 0)
        out_printf(out, " <span class=\"quiet\">(and %zu like it)</span>", others);
    if (effects > 0)
        out_printf(out, " <span class=\"quiet\">(causes %zu more)</span>", effects);
    out_text(out, "</summary>\n");
    write_evidence(lister, first);
    out_text(out, others > 0 ? "<h4>Others like it</h4>\n" : "");
    write_nested(lister, group->members.items + 1, others);
    out_text(out, effects > 0 ? "<h4>What follows from it</h4>\n" : "");
    FOR_EACH (const struct finding_run, run, group->effects)
        write_nested(lister, run->items, run->count);
    out_text(out, "</details>\n");
}

/* Writes the groups of the first one's rule and severity, and returns how many there are. */
static size_t write_rule(struct lister *lister, const struct finding_group *groups, size_t most)
{
    struct page *page = lister->page;
    const struct finding *first = groups->members.items[0];
    const struct rule_spec *rule = &rule_specs[first->rule];
    const char *severity = severity_name(first->severity);
    size_t count = 0;
    size_t findings = 0;
    while (count < most && groups[count].members.items[0]->rule == first->rule &&
           groups[count].members.items[0]->severity == first->severity)
        findings += groups[count++].members.count;
    markup(page->out,
           "<details class=\"rule\"%s><summary><span class=\"badge %s\">%s %s%s</span> <code>%s</code> "
           "<span class=\"quiet\">%s</span></summary>\n",
           count <= UNFOLDED || first->severity == SEVERITY_ERROR ? " open" : "", severity,
           page_number(page, findings), severity, plural(findings), rule->name, rule->summary);
    for (size_t i = 0; i < MIN(count, MOST_ITEMS); i++)
        write_group(lister, &groups[i]);
    if (count > MOST_ITEMS)
        out_printf(page->out, "<p class=\"quiet\">and %zu more</p>\n", count - MOST_ITEMS);
    out_text(page->out, "</details>\n");
    return count;
}

void page_findings(struct page *page)
{
    const struct whatif *whatif = page->report->whatif;
    const struct audit *audit = report_audit(page->report);
    struct lister lister = {.page = page, .audit = audit, .is_new = NEW_ARRAY(bool, audit->findings.count)};
    struct finding_groups groups = {0};
    for (size_t i = 0; whatif && i < whatif->impact.new_findings.count; i++)
        lister.is_new[whatif->impact.new_findings.items[i] - audit->findings.items] = true;
    group_findings(audit, &groups);

    markup(page->out, "<section id=\"findings\">\n<h2>Findings%s</h2>\n", whatif ? " after the change" : "");
    if (audit->findings.count == 0)
        out_text(page->out, "<p class=\"quiet\">None.</p>\n");
    for (size_t done = 0; done < groups.all.count;)
        done += write_rule(&lister, groups.all.items + done, groups.all.count - done);
    out_text(page->out, "</section>\n");
    if (lister.written < audit->findings.count)
        notes_add(&page->left_out, "%zu of the %zu findings. 'isiscope audit --verbose' lists them all.",
                  audit->findings.count - lister.written, audit->findings.count);
    finding_groups_free(&groups);
    free(lister.is_new);
}
