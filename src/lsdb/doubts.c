/* The warnings about copies that disagree. */
#include "lsdb/doubts.h"

#include <inttypes.h>

#include "base/timestamp.h"

void doubts_add(struct doubts *doubts, enum doubt kind, struct lsp_mention used, struct lsp_mention other)
{
    if (doubts->kinds[kind].count++ == 0)
        doubts->kinds[kind] = (struct doubt_example){1, used, other};
}

static const char *describe(struct arena *arena, enum doubt kind, const struct doubt_example *example)
{
    const char *other = provenance_text(&example->other.source, arena);
    uint32_t number = example->used.sequence, other_number = example->other.sequence;
    struct short_text gap = duration_text(llabs(example->used.source.time - example->other.source.time));
    switch (kind) {
    case DOUBT_RESTARTED:
        return arena_printf(arena,
                            "has sequence number 0x%" PRIx32 ", but had 0x%" PRIx32
                            " %s earlier (%s); using the "
                            "later copy, as after a restart; if there was none, check the clocks",
                            number, other_number, gap.text, other);
    case DOUBT_LATER_IGNORED:
        return arena_printf(
            arena,
            "has sequence number 0x%" PRIx32 ", but an older copy, 0x%" PRIx32 ", was captured later "
            "(%s); using the newer by number; check the clocks, or whether the router restarted",
            number, other_number, other);
    case DOUBT_UNTIMED:
        return arena_printf(
            arena,
            "has sequence number 0x%" PRIx32 ", but a capture saw its numbers start again and reach "
            "0x%" PRIx32 " (%s); using the higher; leave this input out if it is the older one",
            number, other_number, other);
    case DOUBT_UNNUMBERED:
        return arena_printf(
            arena,
            "differs from the copy at %s, and without sequence numbers the newer cannot be told; "
            "using this one; give inputs of the same moment",
            other);
    case DOUBT_SAME_NUMBER:
        return arena_printf(
            arena,
            "has the same sequence number as the copy at %s, but another checksum; using this one; "
            "check that the inputs are of the same network",
            other);
    default:
        return "has a wrong checksum and is dropped; the input has no good copy that is as new";
    }
}

void doubts_warn(const struct doubts *doubts, const struct lsdb *lsdb, struct notes *warnings)
{
    struct arena arena = {0};
    for (enum doubt kind = 0; kind < DOUBT_NONE; kind++) {
        const struct doubt_example *example = &doubts->kinds[kind];
        if (example->count == 0)
            continue;
        lsp_id id = example->used.id;
        const struct system_name *name = lsdb_name(lsdb, lsp_system(id));
        size_t more = example->count - 1;
        notes_add(warnings, "%s: L%u LSP %s.%02x-%02x %s%s", provenance_text(&example->used.source, &arena),
                  example->used.level, name ? name->hostname : system_id_text(lsp_system(id)).text,
                  node_pseudonode(lsp_node(id)), lsp_fragment(id), describe(&arena, kind, example),
                  more > 0 ? arena_printf(&arena, " (and %zu more LSP%s)", more, plural(more)) : "");
    }
    arena_free(&arena);
}
