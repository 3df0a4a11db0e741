/* What the report rests on: the input, how complete it is, what was not checked, and what was assumed. */
#include "base/timestamp.h"
#include "render/report/parts.h"
#include "topo/describe.h"

static void write_number(struct page *page, uint64_t value)
{
    markup(page->out, "<td class=\"number\">%s</td>", page_number(page, value));
}

static void write_view(struct page *page)
{
    const struct overview *overview = page->report->overview;
    struct notes notes = {0};
    for (unsigned level = 1; level <= 2; level++) {
        if (overview->coverage.lacking[level - 1].count > 0)
            notes_add(&notes, "%s", lacking_text(&overview->coverage, page->network, level, &notes.arena));
    }
    FOR_EACH (const struct gap, gap, overview->coverage.gaps)
        notes_add(&notes, "%s (%s)", gap_text(page->network, gap, &notes.arena),
                  provenance_text(&gap->source, &notes.arena));
    FOR_EACH (const struct area_address, address, overview->unseen_areas)
        notes_add(&notes, "no L1 LSP is from area %s: either only L2 runs there, or its L1 is not in view",
                  area_address_text(address).text);
    markup(page->out, "<h3>%s</h3>\n",
           overview_is_complete(overview) ? "Nothing points to a missing LSP" : "The view is partial");
    page_list(page, &notes);
    notes_free(&notes);
}

static void write_parts(struct page *page)
{
    static const char *const headings[] = {"Routers", "Border", "Attached", "Overloaded",
                                           "Links",   "LANs",   "Prefixes", "Leaked down"};
    out_text(page->out, "<table>\n<tr><th>Level</th>");
    for (size_t i = 0; i < LENGTH(headings); i++)
        markup(page->out, "<th class=\"number\">%s</th>", headings[i]);
    out_text(page->out, "</tr>\n");
    FOR_EACH (const struct part_overview, part, page->report->overview->parts) {
        const struct area *area = part->area == AREA_LEVEL_2 ? NULL : &page->network->areas.items[part->area];
        const size_t counts[] = {part->routers, part->borders, part->attached, part->overloaded,
                                 part->links,   part->lans,    part->prefixes, part->leaked_down};
        if (part->routers == 0 || (area && area->lingering))
            continue;
        markup(page->out, "<tr><td>%s%s</td>", area ? "L1 area " : "L2", area ? area->name : "");
        for (size_t i = 0; i < LENGTH(counts); i++)
            write_number(page, counts[i]);
        out_text(page->out, "</tr>\n");
    }
    out_text(page->out, "</table>\n");
}

static void write_input(struct page *page)
{
    const struct reading *reading = page->report->reading;
    struct notes notes = {0};
    FOR_EACH (struct input_file *const, each, reading->files) {
        const struct input_file *file = *each;
        const char *time = "";
        if (file->is_capture && file->first_time)
            time = arena_printf(&notes.arena, ", %s from %.19sZ",
                                duration_text(file->last_time - file->first_time).text,
                                timestamp_text(file->first_time).text);
        notes_add(&notes, "%s: %s, %s LSP%s%s", file->name, file->format ? file->format : "not recognised",
                  page_number(page, file->lsps), plural(file->lsps), time);
    }
    out_text(page->out, "<h3>Input</h3>\n");
    page_list(page, &notes);
    out_text(page->out, reading->warnings.count ? "<h3>Warnings from reading it</h3>\n" : "");
    page_list(page, &reading->warnings);
    notes_free(&notes);
}

static int compare_reasons(const void *left, const void *right)
{
    const struct unchecked *a = left;
    const struct unchecked *b = right;
    return strcmp(a->why, b->why) ? text_compare_natural(a->why, b->why) : ORDER(a->rule, b->rule);
}

/* Each reason once, with its rules. */
static void note_unchecked(const struct audit *audit, struct notes *notes)
{
    SLICE(struct unchecked) sorted;
    const char *rules = "";
    ARENA_SLICE(&notes->arena, sorted, audit->unchecked);
    SORT(sorted, compare_reasons);
    FOR_EACH (const struct unchecked, entry, sorted) {
        rules =
            arena_printf(&notes->arena, "%s%s%s", rules, *rules ? ", " : "", rule_specs[entry->rule].name);
        if (entry == &LAST(sorted) || strcmp(entry[1].why, entry->why) != 0) {
            notes_add(notes, "%s [%s]", entry->why, rules);
            rules = "";
        }
    }
}

void page_basis(struct page *page)
{
    struct notes unchecked = {0};
    note_unchecked(report_audit(page->report), &unchecked);
    out_text(page->out, "<section id=\"basis\">\n<h2>What this rests on</h2>\n");
    write_view(page);
    out_text(page->out, unchecked.count ? "<h3 id=\"not-checked\">Not checked</h3>\n" : "");
    page_list(page, &unchecked);
    out_text(page->out, page->report->assumptions->count ? "<h3 id=\"assumptions\">Assumptions</h3>\n" : "");
    page_list(page, page->report->assumptions);
    write_input(page);
    write_parts(page);
    out_text(page->out, "</section>\n");
    notes_free(&unchecked);
}
