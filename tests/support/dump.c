/* Reads dumps from strings, and describes the result. */
#include "support/dump.h"

#include "input/dump/dump.h"
#include "support/suite.h"

const struct input_file *read_dump_text(struct reading *reading, const char *text)
{
    struct error error;
    struct input_file *file = ARENA_NEW(&reading->arena, struct input_file);
    file->name = arena_printf(&reading->arena, "%c", (char)('a' + reading->files.count));
    VEC_PUSH(reading->files, file);
    bool read = dump_read(text_bytes(text), NULL, file, reading, &error);
    ck_assert_msg(read, "%s", error.message);
    return file;
}

static const char *begin_entry(struct arena *arena, const char *before, unsigned tlv, unsigned topology)
{
    const char *text = arena_printf(arena, "%s%s%u", before, *before ? ", " : "", tlv);
    return topology ? arena_printf(arena, "%s/%u", text, topology) : text;
}

const char *describe_neighbors(struct reading *reading, const struct lsp *lsp)
{
    struct arena *arena = &reading->arena;
    const char *text = "";
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors) {
        text = arena_printf(
            arena, "%s %s.%02x %u%s", begin_entry(arena, text, neighbor->tlv, neighbor->topology),
            neighbor->label ? neighbor->label : system_id_text(node_system(neighbor->id)).text,
            node_pseudonode(neighbor->id), neighbor->metric,
            neighbor->flags & NEIGHBOR_STYLE_UNKNOWN ? " wide?" : "");
    }
    return text;
}

const char *describe_prefixes(struct reading *reading, const struct lsp *lsp)
{
    static const struct {
        unsigned flag;
        const char *word;
    } words[] = {
        {REACH_DOWN, "down"},
        {REACH_DOWN_UNKNOWN, "down?"},
        {REACH_EXTERNAL, "external"},
        {REACH_EXTERNAL_UNKNOWN, "external?"},
        {REACH_EXTERNAL_METRIC, "type2"},
        {REACH_METRIC_TYPE_UNKNOWN, "type2?"},
        {REACH_STYLE_UNKNOWN, "wide?"},
        {REACH_INVALID, "invalid"},
    };
    struct arena *arena = &reading->arena;
    const char *text = "";
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        text = arena_printf(arena, "%s %s %u", begin_entry(arena, text, reach->tlv, reach->topology),
                            prefix_text(&reach->prefix).text, reach->metric);
        for (size_t i = 0; i < LENGTH(words); i++) {
            if (reach->flags & words[i].flag)
                text = arena_printf(arena, "%s %s", text, words[i].word);
        }
    }
    return text;
}

const char *describe_topologies(struct reading *reading, const struct lsp *lsp)
{
    const char *text = "";
    FOR_EACH (const struct lsp_topology, topology, lsp->topologies) {
        text = arena_printf(&reading->arena, "%s%s%s", begin_entry(&reading->arena, text, topology->id, 0),
                            topology->attached ? " attached" : "", topology->overload ? " overload" : "");
    }
    return text;
}

bool has_note(const struct notes *notes, const char *part)
{
    for (size_t i = 0; i < notes->count; i++) {
        if (strstr(notes->items[i], part))
            return true;
    }
    return false;
}
