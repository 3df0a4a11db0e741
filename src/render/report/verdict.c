/* The top of the page: the verdict, how far it can be trusted, and the network in figures. */
#include "render/report/parts.h"
#include "render/whatif.h"

static size_t count_findings(const struct audit *audit, enum severity severity)
{
    size_t count = 0;
    FOR_EACH (const struct finding, finding, audit->findings)
        count += finding->severity == severity;
    return count;
}

static bool is_whole(const struct report *report)
{
    return overview_is_complete(report->overview) && report_audit(report)->unchecked.count == 0;
}

static const char *findings_text(struct page *page)
{
    const char *text = "";
    for (enum severity severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        size_t count = count_findings(report_audit(page->report), severity);
        if (count > 0)
            text = arena_printf(&page->arena, "%s%s%zu %s%s", text, *text ? ", " : "", count,
                                severity_name(severity), plural(count));
    }
    return arena_printf(&page->arena, "%s%s", *text ? text : "nothing",
                        is_whole(page->report) ? "" : " in what it could check");
}

static void write_audit_verdict(struct page *page)
{
    const struct audit *audit = report_audit(page->report);
    enum severity worst = audit->findings.count ? audit->findings.items->severity : SEVERITY_NOTE;
    markup(page->out, "<section id=\"verdict\" class=\"%s\">\n<h2>The audit finds %s</h2>\n",
           worst > SEVERITY_NOTE    ? severity_name(worst)
           : is_whole(page->report) ? "good"
                                    : "note",
           findings_text(page));
    if (worst > SEVERITY_NOTE)
        markup(page->out, "<p>First: %s.</p>\n", audit->findings.items->message);
}

static void write_change_verdict(struct page *page)
{
    const struct whatif *whatif = page->report->whatif;
    const struct finding_list *findings = &whatif->impact.new_findings;
    enum severity worst = findings->count ? findings->items[0]->severity : SEVERITY_NOTE;
    FOR_EACH (const struct link_traffic, link, whatif->traffic.links) {
        if (link->touched->drained && !link_is_empty(link))
            worst = MAX(worst, SEVERITY_WARNING);
    }
    if (whatif_has_loop(whatif) || whatif->impact.losses.counts[false] > 0)
        worst = SEVERITY_ERROR;
    markup(page->out, "<section id=\"verdict\" class=\"%s\">\n<p class=\"changes\">What if",
           worst > SEVERITY_NOTE || whatif->partial ? severity_name(worst) : "good");
    FOR_EACH (const struct change, change, whatif->scenario->changes)
        markup(page->out, " <code>%s</code>", change->text);

    struct notes lines = {0};
    whatif_verdict(whatif, &lines);
    markup(page->out, "</p>\n<h2>%s</h2>\n", lines.items[0]);
    notes_add(&lines, "After the change, the audit finds %s.", findings_text(page));
    page_list(page, &(struct notes){.items = lines.items + 1, .count = lines.count - 1});
    notes_free(&lines);
}

static void write_trust(struct page *page)
{
    const struct audit *audit = report_audit(page->report);
    size_t assumptions = page->report->assumptions->count;
    size_t rules = 0;
    FOR_EACH (const struct unchecked, entry, audit->unchecked)
        rules += entry == audit->unchecked.items || entry[-1].rule != entry->rule;
    out_text(page->out, "<p class=\"trust\">");
    out_text(page->out, overview_is_complete(page->report->overview)
                            ? "<a class=\"badge good\" href=\"#basis\">nothing points to a missing LSP</a>"
                            : "<a class=\"badge warning\" href=\"#basis\">the view is partial</a>");
    /* A harmless change must not make a faulty network look sound. */
    size_t errors = page->report->whatif ? count_findings(audit, SEVERITY_ERROR) : 0;
    if (errors > 0)
        out_printf(page->out, " <a class=\"badge error\" href=\"#findings\">the network has %zu error%s</a>",
                   errors, plural(errors));
    if (rules > 0)
        out_printf(page->out,
                   " <a class=\"badge warning\" href=\"#not-checked\">%zu rule%s not checked everywhere</a>",
                   rules, plural(rules));
    if (assumptions > 0)
        out_printf(page->out, " <a class=\"badge note\" href=\"#assumptions\">%zu assumption%s</a>",
                   assumptions, plural(assumptions));
    out_text(page->out, "</p>\n");
}

static void write_figure(struct page *page, size_t count, const char *one, const char *many)
{
    markup(page->out, "<li><b>%s</b> %s</li>", page_number(page, count), count == 1 ? one : many);
}

static void write_figures(struct page *page)
{
    const struct network *network = page->network;
    size_t borders = 0;
    size_t areas = 0;
    size_t prefixes = 0;
    for (uint32_t router = 0; router < network->router_count; router++)
        borders += router_is_border(network, router);
    FOR_EACH (const struct area, area, network->areas)
        areas += !area->lingering;
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        struct adverts adverts = network_adverts(network, destination);
        bool advertised = false;
        FOR_EACH (const struct advert, advert, adverts)
            advertised |= advert_is_entry(advert);
        prefixes += advertised;
    }
    out_text(page->out, "<ul class=\"figures\">");
    write_figure(page, page->report->overview->routers, "router", "routers");
    write_figure(page, borders, "border router", "border routers");
    write_figure(page, areas, "L1 area", "L1 areas");
    write_figure(page, network->catalog->topologies.count, "topology", "topologies");
    write_figure(page, prefixes, "prefix", "prefixes");
    write_figure(page, page->report->overview->lsps, "LSP", "LSPs");
    out_text(page->out, "</ul>\n");
}

void page_verdict(struct page *page)
{
    if (page->report->whatif)
        write_change_verdict(page);
    else
        write_audit_verdict(page);
    write_trust(page);
    out_text(page->out, "</section>\n");
    write_figures(page);
}
