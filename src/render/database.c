/* The LSPs of a database: in full through the field writer, or as a table. */
#include "render/database.h"

#include <inttypes.h>

#include "render/table.h"
#include "topo/describe.h"
#include "topo/names.h"

static const struct system_name *find_name(const void *lsdb, system_id id)
{
    return lsdb_name(lsdb, id);
}

static const char *area_name(const struct network *network, uint32_t area)
{
    return area < network->areas.count ? network->areas.items[area].name : NULL;
}

static void write_heading(struct out *out, const struct network *network, uint32_t area, size_t count,
                          bool named)
{
    out_style(out, STYLE_BOLD);
    if (named)
        out_printf(out, "Instance %s, level ", network->lsdb.instance);
    else
        out_text(out, "Level ");
    if (area == AREA_LEVEL_2)
        out_text(out, "2");
    else if (area == AREA_NONE)
        out_text(out, "1, in no area (no live fragment 0)");
    else
        out_printf(out, "1, area %s", area_name(network, area));
    out_printf(out, ": %zu LSP%s", count, plural(count));
    out_style(out, STYLE_PLAIN);
    out_char(out, '\n');
}

static const char *flag_word(bool set, bool unknown, const char *word, const char *doubt)
{
    return unknown ? doubt : set ? word : "";
}

static void add_flags(struct table *table, const struct lsp *lsp)
{
    const char *words =
        arena_printf(&table->arena, "%s%s%s%s%s%s", lsp->purged ? " purged" : "",
                     flag_word(lsp->attached, lsp->unknown & LSP_ATTACHED_UNKNOWN, " attached", " attached?"),
                     flag_word(lsp->overload, lsp->unknown & LSP_OVERLOAD_UNKNOWN, " overload", " overload?"),
                     lsp->faults.count ? " malformed" : "",
                     lsp->unknown & LSP_ENTRIES_UNKNOWN ? " incomplete" : "", lsp->changed ? " changed" : "");
    table_text(table, *words ? words + 1 : "-");
}

static void add_row(struct table *table, const struct network *network, const struct lsp *lsp)
{
    const struct system_name *name = lsdb_name(&network->lsdb, lsp_system(lsp->id));
    table_text(table, lsp_label(network, lsp->id, &table->arena));
    table_text(table, name && name->invented ? "?" : system_id_text(lsp_system(lsp->id)).text);
    if (lsp->unknown & LSP_SEQUENCE_UNKNOWN)
        table_text(table, "?");
    else
        table_printf(table, "0x%08" PRIx32, lsp->sequence);
    if (lsp->unknown & LSP_CHECKSUM_UNKNOWN || lsp->changed)
        table_text(table, "?");
    else
        table_printf(table, "0x%04x", lsp->checksum);
    if (lsp->unknown & LSP_LIFETIME_UNKNOWN)
        table_text(table, "?");
    else
        table_number(table, lsp->lifetime);
    table_number(table, lsp->neighbors.count);
    table_number(table, lsp->prefixes.count);
    add_flags(table, lsp);
    table_text(table, provenance_text(&lsp->source, &table->arena));
}

static void write_table(struct out *out, const struct network *network, const struct listed_lsp *lsps,
                        size_t count)
{
    static const struct column columns[] = {
        {"LSP", false},      {"SYSTEM ID", false}, {"SEQUENCE", false},
        {"CHECKSUM", false}, {"LIFETIME", true},   {"NEIGHBORS", true},
        {"PREFIXES", true},  {"FLAGS", false},     {"SOURCE", false},
    };
    struct table table = {columns, LENGTH(columns), .indent = 2};
    for (size_t i = 0; i < count; i++)
        add_row(&table, network, lsps[i].lsp);
    table_flush(&table, out);
}

void database_write(struct records *records, const struct network *network, const struct listed_lsp *lsps,
                    size_t count, bool named)
{
    bool text = records->format == RECORDS_TEXT;
    records->namer = (struct namer){find_name, &network->lsdb};
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint32_t area = lsps[first].area;
        while (end < count && lsps[end].area == area)
            end++;
        if (text) {
            out_text(records->out, records->count > 0 ? "\n" : "");
            write_heading(records->out, network, area, end - first, named);
        }
        if (text && records->options.brief) {
            write_table(records->out, network, lsps + first, end - first);
            records->count += end - first;
            continue;
        }
        for (size_t i = first; i < end; i++)
            records_add_lsp(records, lsps[i].lsp, network->lsdb.instance, area_name(network, area));
    }
}
