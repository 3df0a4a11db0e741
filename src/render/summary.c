/* The summary as text. */
#include "render/summary.h"

#include <inttypes.h>

#include "base/timestamp.h"
#include "render/findings.h"
#include "render/table.h"

#define FINDINGS_SHOWN 5

static void write_advice(struct out *out, const struct reading *reading)
{
    bool captured = false;
    FOR_EACH (struct input_file *const, file, reading->files)
        captured |= (*file)->is_capture;
    if (captured)
        out_text(
            out,
            "  A quiet link carries only hellos and refreshes. For a whole database, capture while an\n"
            "  adjacency comes up or for one LSP refresh interval (15 to 20 minutes), or save a dump.\n");
    out_text(out,
             "  A router's detailed listing has all of its own levels; each area needs one from inside it.\n"
             "  isiscope-inputs(7) gives the command for each router.\n");
}

static void add_file_row(struct table *table, const struct input_file *file)
{
    struct out facts = out_to_memory();
    if (file->is_capture)
        out_printf(&facts, "%" PRIu64 " frame%s, %" PRIu64 " IS-IS, ", file->frames, plural(file->frames),
                   file->pdus);
    out_printf(&facts, "%" PRIu64 " LSP%s", file->lsps, plural(file->lsps));
    if (file->snapped)
        out_printf(&facts, ", %" PRIu64 " cut by the snap length", file->snapped);
    if (file->unread_lines)
        out_printf(&facts, ", %" PRIu64 " line%s not understood", file->unread_lines,
                   plural(file->unread_lines));
    if (file->cut_short)
        out_text(&facts, ", cut short");
    if (file->is_capture && file->last_time > file->first_time)
        out_printf(&facts, "; %s from %.19sZ", duration_text(file->last_time - file->first_time).text,
                   timestamp_text(file->first_time).text);
    table_text(table, file->name);
    table_text(table, file->format ? file->format : "not recognised");
    table_text(table, out_string(&facts));
    out_free(&facts);
}

static void write_files(struct out *out, const struct reading *reading, size_t most)
{
    static const struct column columns[] = {{NULL, false}, {NULL, false}, {NULL, false}};
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    out_styled(out, STYLE_BOLD, "Input");
    out_char(out, '\n');
    for (size_t i = 0; i < MIN(reading->files.count, most); i++)
        add_file_row(&table, reading->files.items[i]);
    table_flush(&table, out);
    text_more(out, reading->files.count, most);
}

static void write_parts(struct out *out, const struct overview *overview, size_t most)
{
    static const struct column columns[] = {{"", false},        {"ROUTERS", true},    {"BORDER", true},
                                            {"ATTACHED", true}, {"OVERLOADED", true}, {"LINKS", true},
                                            {"LANS", true},     {"PREFIXES", true},   {"LEAKED DOWN", true}};
    const struct network *network = overview->network;
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    size_t rows = 0;
    most = MAX(most, (size_t)2 * LISTED);
    FOR_EACH (const struct part_overview, part, overview->parts) {
        bool level_2 = part->area == AREA_LEVEL_2;
        if (part->routers == 0 || (!level_2 && network->areas.items[part->area].lingering) || rows++ >= most)
            continue;
        table_printf(&table, level_2 ? "L2%s" : "L1 area %s",
                     level_2 ? "" : network->areas.items[part->area].name);
        const size_t counts[] = {part->routers, part->borders, part->attached, part->overloaded,
                                 part->links,   part->lans,    part->prefixes, part->leaked_down};
        for (size_t i = 0; i < LENGTH(counts); i++)
            table_number(&table, counts[i]);
    }
    table_flush(&table, out);
    text_more(out, rows, most);
}

static void write_unseen_areas(struct out *out, const struct overview *overview, size_t most)
{
    size_t count = overview->unseen_areas.count;
    if (count == 0)
        return;
    out_printf(out, "  No L1 LSP is from area%s ", plural(count));
    for (size_t i = 0; i < MIN(count, most); i++)
        out_printf(out, "%s%s", i ? ", " : "", area_address_text(&overview->unseen_areas.items[i]).text);
    if (count > most)
        out_printf(out, " and %zu more", count - most);
    out_text(out, ": either only L2 runs there, or its L1 is not in view.\n");
}

static void write_view(struct out *out, const struct reading *reading, const struct overview *overview,
                       size_t most)
{
    const struct coverage *coverage = &overview->coverage;
    struct arena arena = {0};
    bool doubtful = false;
    FOR_EACH (struct input_file *const, file, reading->files)
        doubtful |= (*file)->unread_lines > 0 || (*file)->snapped > 0 || (*file)->cut_short;
    bool complete = overview_is_complete(overview);
    out_text(out, "\nView: ");
    out_styled(out, complete ? STYLE_GREEN : STYLE_YELLOW,
               complete ? "nothing points to a missing LSP" : "partial");
    if (complete && doubtful)
        out_text(out, ", but not all of the input could be read");
    out_char(out, '\n');
    for (unsigned level = 1; level <= 2; level++) {
        if (coverage->lacking[level - 1].count > 0)
            out_printf(out, "  - %s\n", lacking_text(coverage, overview->network, level, &arena));
    }
    for (size_t i = 0; i < MIN(coverage->gaps.count, most); i++) {
        const struct gap *gap = &coverage->gaps.items[i];
        out_printf(out, "  - %s (%s)\n", gap_text(overview->network, gap, &arena),
                   provenance_text(&gap->source, &arena));
    }
    text_more(out, coverage->gaps.count, most);
    write_unseen_areas(out, overview, most);
    if (!complete)
        write_advice(out, reading);
    arena_free(&arena);
}

static void write_findings(struct out *out, const struct audit *audit)
{
    size_t counts[SEVERITY_ERROR + 1] = {0};
    size_t unchecked = 0;
    FOR_EACH (const struct finding, finding, audit->findings)
        counts[finding->severity]++;
    FOR_EACH (const struct unchecked, entry, audit->unchecked)
        unchecked += entry == audit->unchecked.items || entry[-1].rule != entry->rule;
    out_printf(out, "\nFindings: %zu error%s, %zu warning%s, %zu note%s", counts[SEVERITY_ERROR],
               plural(counts[SEVERITY_ERROR]), counts[SEVERITY_WARNING], plural(counts[SEVERITY_WARNING]),
               counts[SEVERITY_NOTE], plural(counts[SEVERITY_NOTE]));
    if (unchecked > 0)
        out_printf(out, "; %zu rule%s could not be checked everywhere", unchecked, plural(unchecked));
    out_char(out, '\n');
    size_t shown = 0;
    FOR_EACH (const struct finding, finding, audit->findings) {
        bool first_of_rule = finding == audit->findings.items || finding[-1].rule != finding->rule;
        if (!first_of_rule || shown == FINDINGS_SHOWN)
            continue;
        shown++;
        out_text(out, "  ");
        text_finding_line(out, finding);
        out_char(out, '\n');
    }
    if (audit->findings.count + unchecked > 0)
        out_text(out, "  'isiscope audit' has them all, with their evidence.\n");
}

static void write_instance(struct out *out, const struct summary *summary, const struct overview *overview,
                           size_t most)
{
    const struct network *network = overview->network;
    bool named = summary->instances.count > 1 || strcmp(network->lsdb.instance, "default") != 0;
    text_heading(out, "%s%s: %zu router%s, %zu LSP%s", named ? "Instance " : "Network",
                 named ? network->lsdb.instance : "", overview->routers, plural(overview->routers),
                 overview->lsps, plural(overview->lsps));
    if (overview->purges > 0)
        out_printf(out, "  Purged LSPs: %zu\n", overview->purges);
    write_parts(out, overview, most);
    for (size_t i = 0; network->catalog->topologies.count > 1 && i < network->catalog->topologies.count; i++)
        out_printf(out, "%s%s%s",
                   i ? ", " : "  Topologies: ", topology_text(network->catalog->topologies.items[i]).text,
                   i + 1 == network->catalog->topologies.count ? "\n" : "");
    write_view(out, &summary->store->reading, overview, most);
    write_findings(out, overview->audit);
}

void summary_write_text(struct out *out, const struct summary *summary, size_t most)
{
    write_files(out, &summary->store->reading, most);
    FOR_EACH (const struct overview, overview, summary->instances)
        write_instance(out, summary, overview, most);
    if (summary->instances.count == 0) {
        text_heading(out, "No usable LSP, so there is no network to analyze");
        write_advice(out, &summary->store->reading);
    }
    text_notes(out, "Known to exist, but not usable from this input", &summary->unseen, most);
    text_notes(out, "Assumptions", &summary->assumptions, most);
    if (most == SIZE_MAX)
        text_notes(out, "Warnings", &summary->store->reading.warnings, most);
}
