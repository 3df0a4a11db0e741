/* What a change does, in detail. The changed routes are the script's to show. */
#include "render/report/parts.h"
#include "render/whatif.h"

#define NAMED 12
#define MOST_TAKEOVERS 10

static void write_more(struct page *page, size_t count, size_t most)
{
    if (count > most)
        out_printf(page->out,
                   "<p class=\"quiet\">and %zu more, which 'isiscope whatif --verbose' lists</p>\n",
                   count - most);
}

static void write_reach(struct page *page, const struct losses *losses, bool gained)
{
    size_t rows = 0;
    if (losses->counts[gained] == 0)
        return;
    markup(page->out,
           "<h3>Destinations %s</h3>\n<table id=\"%s\">\n<tr><th>Destinations</th><th>For</th></tr>\n",
           gained ? "gained" : "lost", gained ? "gained" : "lost");
    FOR_EACH (const struct reach_change, group, losses->groups) {
        if (group->gained == gained && rows++ < MOST_ITEMS)
            markup(
                page->out, "<tr><td>%s</td><td>%s</td></tr>\n",
                destinations_text(page->network, group->destinations.items, group->destinations.count, NAMED,
                                  &page->arena),
                routers_text(page->network, group->routers.items, group->routers.count, NAMED, &page->arena));
    }
    out_text(page->out, "</table>\n");
    write_more(page, rows, MOST_ITEMS);
}

static void write_links(struct page *page, const struct whatif *whatif)
{
    size_t count = whatif->traffic.links.count * 2;
    if (count == 0)
        return;
    out_text(page->out,
             "<div><h3>Router pairs on the changed links</h3>\n<table>\n<tr><th>Direction</th>"
             "<th>Subnet</th><th class=\"number\">Before</th><th class=\"number\">After</th></tr>\n");
    for (size_t slot = 0; slot < MIN(count, MOST_ITEMS); slot++) {
        const struct link_traffic *link = &whatif->traffic.links.items[slot / 2];
        const uint64_t *pairs = link->directions[slot % 2].pairs;
        markup(page->out,
               "<tr><td>%s</td><td>%s</td><td class=\"number\">%s</td><td class=\"number\">%s</td></tr>\n",
               crossing_label(whatif, link, slot % 2, &page->arena),
               link_address_text(link->touched->link).text, page_number(page, pairs[0]),
               page_number(page, pairs[1]));
    }
    out_text(page->out, "</table>\n");
    write_more(page, count, MOST_ITEMS);
    out_text(page->out, "<p class=\"quiet\">A pair is one router's traffic to another's own prefix.");
    if (whatif->traffic.unaddressed > 0)
        out_printf(page->out, " Traffic to %zu router%s with no such prefix is not counted.",
                   whatif->traffic.unaddressed, plural(whatif->traffic.unaddressed));
    out_text(page->out, "</p></div>\n");
}

static void write_takeovers(struct page *page, const struct traffic *traffic)
{
    if (traffic->takeovers.count == 0)
        return;
    out_text(page->out, "<div><h3>Links that take the traffic over</h3>\n<table>\n<tr><th>Direction</th>"
                        "<th class=\"number\">More pairs, split evenly over ECMP</th></tr>\n");
    for (size_t i = 0; i < MIN(traffic->takeovers.count, MOST_TAKEOVERS); i++) {
        const struct takeover *takeover = &traffic->takeovers.items[i];
        markup(page->out, "<tr><td>%s &gt; %s</td><td class=\"number\">%s</td></tr>\n",
               node_label(page->network, takeover->from), node_label(page->network, takeover->to),
               arena_printf(&page->arena, "+%.1f", (double)takeover->load / LOAD_UNIT));
    }
    out_text(page->out, "</table>\n");
    write_more(page, traffic->takeovers.count, MOST_TAKEOVERS);
    out_text(page->out, "</div>\n");
}

/* Frees the notes. */
static void write_folded(struct page *page, const char *heading, struct notes *notes)
{
    if (notes->count > 0) {
        markup(page->out, "<details class=\"rule\"><summary>%s <span class=\"quiet\">(%s)</span></summary>\n",
               heading, page_number(page, notes->count));
        page_list(page, notes);
        out_text(page->out, "</details>\n");
    }
    notes_free(notes);
    *notes = (struct notes){0};
}

static void write_findings(struct page *page, const char *heading, const struct finding_list *findings)
{
    struct notes notes = {0};
    FOR_EACH (const struct finding *const, finding, *findings)
        notes_add(&notes, "%s: %s [%s]", severity_name((*finding)->severity), (*finding)->message,
                  rule_specs[(*finding)->rule].name);
    write_folded(page, heading, &notes);
}

static void write_lists(struct page *page, const struct whatif *whatif)
{
    struct notes notes = {0};
    microloop_lines(whatif, NAMED, &notes);
    write_folded(page, "Possible micro-loops", &notes);

    FOR_EACH (const uint32_t, subnet, whatif->changed->subnets)
        notes_add(&notes, "%s", destination_text(page->network, *subnet, &notes.arena));
    write_folded(page, "Subnets that go with their links, and are not counted as lost", &notes);

    FOR_EACH (const struct moved_leak, leak, whatif->changed->moved_leaks)
        notes_add(&notes, "%s", moved_leak_text(page->network, leak, &notes.arena));
    write_folded(page, "Leaks that are derived again", &notes);
}

void page_change(struct page *page)
{
    const struct whatif *whatif = page->report->whatif;
    out_text(page->out, "<section id=\"change\">\n<h2>Before and after</h2>\n");
    write_reach(page, &whatif->impact.losses, false);
    write_reach(page, &whatif->impact.losses, true);
    out_text(page->out, "<div class=\"columns\">\n");
    write_links(page, whatif);
    write_takeovers(page, &whatif->traffic);
    out_text(page->out, "</div>\n");
    write_findings(page, "New findings", &whatif->impact.new_findings);
    write_findings(page, "Resolved findings", &whatif->impact.resolved_findings);
    write_lists(page, whatif);
    out_text(page->out, "<div id=\"changed-routes\"></div>\n</section>\n");
}
