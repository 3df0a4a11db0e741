/* The findings, by rule, each with its evidence and with those that follow from it. */
#include "render/report/parts.h"
#include "topo/describe.h"

#define MOST_EFFECTS 20
/* Of the errors, this many start unfolded. */
#define UNFOLDED 3

struct lister {
    struct page *page;
    const struct audit *audit;
    bool *is_new;          /* by finding */
    VEC(uint64_t) effects; /* first cause << 32 | finding */
    size_t unfolded;
    size_t left_out;
};

static void write_summary(struct lister *lister, const struct finding *finding)
{
    const char *severity = severity_name(finding->severity);
    markup(lister->page->out, "<summary><span class=\"badge %s\">%s</span> ", severity, severity);
    if (lister->is_new[finding - lister->audit->findings.items])
        out_text(lister->page->out, "<span class=\"badge changed\">new</span> ");
    markup(lister->page->out, "%s", finding->message);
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
           rule->remedy);
    if (finding->router != NONE) {
        out_printf(page->out, " <button type=\"button\" hidden data-nodes=\"%u", finding->router);
        FOR_EACH (const uint32_t, router, finding->loop)
            out_printf(page->out, " %u", *router);
        out_text(page->out, "\">Show on the map</button>");
    }
    out_text(page->out, "</p>\n");
}

static void write_cause(struct lister *lister, const struct finding *finding)
{
    struct out *out = lister->page->out;
    const struct finding *all = lister->audit->findings.items;
    uint64_t key = (uint64_t)(finding - all) << 32;
    size_t first = LOWER_BOUND(lister->effects, &key, compare_u64);
    key += (uint64_t)1 << 32;
    size_t count = LOWER_BOUND(lister->effects, &key, compare_u64) - first;
    bool open = finding->severity == SEVERITY_ERROR && lister->unfolded++ < UNFOLDED;

    out_text(out, open ? "<details class=\"finding\" open>" : "<details class=\"finding\">");
    write_summary(lister, finding);
    if (count > 0)
        out_printf(out, " <span class=\"quiet\">(causes %zu more)</span>", count);
    out_text(out, "</summary>\n");
    write_evidence(lister, finding);
    out_text(out, count > 0 ? "<h4>What follows from it</h4>\n" : "");
    for (size_t i = 0; i < MIN(count, MOST_EFFECTS); i++) {
        const struct finding *effect = &all[(uint32_t)lister->effects.items[first + i]];
        out_text(out, "<details class=\"finding\">");
        write_summary(lister, effect);
        markup(out, " <code>%s</code></summary>\n", rule_specs[effect->rule].name);
        write_evidence(lister, effect);
        out_text(out, "</details>\n");
        lister->left_out--;
    }
    if (count > MOST_EFFECTS)
        out_printf(out, "<p class=\"quiet\">and %zu more</p>\n", count - MOST_EFFECTS);
    out_text(out, "</details>\n");
    lister->left_out--;
}

/* Findings of one rule and severity. The new ones come first, so that the limit does not hide them. */
static void write_rule(struct lister *lister, const struct finding *first, const struct finding *end)
{
    struct page *page = lister->page;
    const struct rule_spec *rule = &rule_specs[first->rule];
    size_t count = 0;
    size_t shown = 0;
    for (const struct finding *finding = first; finding < end; finding++)
        count += !finding->cause;
    if (count == 0)
        return;
    markup(page->out,
           "<details class=\"rule\"%s><summary><span class=\"badge %s\">%s</span> <code>%s</code> "
           "<span class=\"quiet\">%s</span></summary>\n",
           count <= UNFOLDED || first->severity == SEVERITY_ERROR ? " open" : "",
           severity_name(first->severity),
           arena_printf(&page->arena, "%zu %s%s", count, severity_name(first->severity), plural(count)),
           rule->name, rule->summary);
    for (int is_new = 1; is_new >= 0; is_new--) {
        for (const struct finding *finding = first; finding < end; finding++) {
            if (!finding->cause && lister->is_new[finding - lister->audit->findings.items] == is_new &&
                shown++ < MOST_ITEMS)
                write_cause(lister, finding);
        }
    }
    if (count > MOST_ITEMS)
        out_printf(page->out, "<p class=\"quiet\">and %zu more</p>\n", count - MOST_ITEMS);
    out_text(page->out, "</details>\n");
}

void page_findings(struct page *page)
{
    const struct whatif *whatif = page->report->whatif;
    const struct audit *audit = report_audit(page->report);
    const struct finding *all = audit->findings.items;
    struct lister lister = {page, audit, NEW_ARRAY(bool, audit->findings.count),
                            .left_out = audit->findings.count};
    for (size_t i = 0; whatif && i < whatif->impact.new_findings.count; i++)
        lister.is_new[whatif->impact.new_findings.items[i] - all] = true;
    FOR_EACH (const struct finding, finding, audit->findings) {
        const struct finding *cause = finding->cause;
        while (cause && cause->cause)
            cause = cause->cause;
        if (cause)
            VEC_PUSH(lister.effects, (uint64_t)(cause - all) << 32 | (uint64_t)(finding - all));
    }
    SORT(lister.effects, compare_u64);

    markup(page->out, "<section id=\"findings\">\n<h2>Findings%s</h2>\n", whatif ? " after the change" : "");
    if (audit->findings.count == 0)
        out_text(page->out, "<p class=\"quiet\">None.</p>\n");
    for (size_t first = 0, end = 1; first < audit->findings.count; end++) {
        if (end < audit->findings.count && all[end].rule == all[first].rule &&
            all[end].severity == all[first].severity)
            continue;
        write_rule(&lister, all + first, all + end);
        first = end;
    }
    out_text(page->out, "</section>\n");
    if (lister.left_out > 0)
        notes_add(&page->left_out, "%zu of the %zu findings. 'isiscope audit --verbose' lists them all.",
                  lister.left_out, audit->findings.count);
    free(lister.is_new);
    VEC_FREE(lister.effects);
}
