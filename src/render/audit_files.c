/* Baselines and policies are kept in version control: a line for each item, in a stable order. */
#include "render/audit_files.h"

#include "audit/baseline.h"
#include "render/common.h"

static void put_node(struct out *out, const char *key, const struct baseline_node *node, struct arena *arena)
{
    if (!node->name)
        return;
    out_printf(out, " %s %s", key, word_quoted(arena, node->name));
    if (node->has_id)
        out_printf(
            out, " id %s",
            (node_pseudonode(node->id) ? node_id_text(node->id) : system_id_text(node_system(node->id)))
                .text);
}

static void put_entry(struct out *out, const struct baseline_entry *entry, struct arena *arena)
{
    out_text(out, entry->rule);
    put_node(out, "router", &entry->router, arena);
    put_node(out, "peer", &entry->peer, arena);
    if (entry->prefix.family)
        out_printf(out, " prefix %s", prefix_text(&entry->prefix).text);
    if (entry->level)
        out_printf(out, " level %u", entry->level);
    if (entry->topology != NO_TOPOLOGY)
        out_printf(out, " topology %u", entry->topology);
    if (entry->subject)
        out_printf(out, " about %s", word_quoted(arena, entry->subject));
    if (entry->instance)
        out_printf(out, " instance %s", word_quoted(arena, entry->instance));
    out_char(out, '\n');
}

void write_baseline(struct out *out, struct audit *const *audits, size_t count)
{
    struct arena arena = {0};
    out_printf(out,
               "# Known findings, which 'isiscope audit --baseline' does not fail on. Delete a line once it "
               "is mended.\n%s %d\n",
               BASELINE_KEYWORD, BASELINE_VERSION);
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct finding, finding, audits[i]->findings) {
            struct baseline_entry entry = baseline_entry_of(audits[i]->network, finding);
            entry.instance = count > 1 ? audits[i]->network->lsdb.instance : NULL;
            put_entry(out, &entry, &arena);
        }
    }
    arena_free(&arena);
}

static void put_range(struct out *out, const struct network *network, const char *keyword,
                      enum direction direction, const struct leaked_range *leaked, struct arena *arena)
{
    out_printf(out, "%s %s %s%s", keyword, direction_name(direction), prefix_text(&leaked->range.prefix).text,
               leaked->range.longer ? " longer" : "");
    if (leaked->router != NONE)
        out_printf(out, " router %s", router_word(network, leaked->router, arena));
    if (network->catalog->topologies.count > 1)
        out_printf(out, " topology %u", leaked->topology);
}

static void put_direction(struct out *out, const struct policy_draft *draft, enum direction direction,
                          struct arena *arena)
{
    const struct leaked_ranges *ranges = &draft->ranges[direction];
    const char *name = direction_name(direction);
    if (ranges->count == 0 && draft->partial) {
        out_printf(out, "\n# The input shows no leak %s, but is only a part of the network.\n", name);
        return;
    }
    if (ranges->count == 0) {
        out_printf(out,
                   "\n# Nothing is leaked %s. To allow something, put an allow-leak in place of these two.\n"
                   "deny-leak %s 0.0.0.0/0 longer\ndeny-leak %s ::/0 longer\n",
                   name, name, name);
        return;
    }
    out_printf(out, "\n# Only these may be leaked %s, from L%u into L%u.\n", name, level_from(direction),
               level_into(direction));
    bool any_required = false;
    FOR_EACH (const struct leaked_range, leaked, *ranges) {
        put_range(out, draft->network, "allow-leak", direction, leaked, arena);
        if (leaked->range.longer)
            out_printf(out, "  # %u prefixes today", leaked->count);
        out_char(out, '\n');
        any_required |= leaked->required;
    }
    if (any_required)
        out_text(out, "# A border router that has such a route must leak it.\n");
    FOR_EACH (const struct leaked_range, leaked, *ranges) {
        if (leaked->required) {
            put_range(out, draft->network, "require-leak", direction, leaked, arena);
            out_char(out, '\n');
        }
    }
}

static void put_undecided(struct out *out, const struct policy_draft *draft, struct arena *arena)
{
    if (draft->undecided.count > 0)
        out_text(out, "\n# The database cannot tell these. Uncomment those that are true, so that what-if "
                      "knows too.\n");
    for (size_t i = 0; i < MIN(draft->undecided.count, 2 * LISTED); i++) {
        const struct leak_row *row = &draft->undecided.items[i];
        const char *router = router_word(draft->network, row->advert->router, arena);
        struct short_text prefix = prefix_text(&row->advert->reach->prefix);
        if (row->kind == LEAK_SUMMARY)
            out_printf(out, "# summary %s %s\n", router, prefix.text);
        else
            out_printf(out, "# own %s %s  # or: leaks %s %s %s metric %u\n", router, prefix.text, router,
                       direction_name(row->direction), prefix.text, row->advert->metric);
    }
    if (draft->undecided.count > 2 * LISTED)
        out_printf(out, "# ... and %zu more, which 'isiscope leaks' lists.\n",
                   draft->undecided.count - 2 * LISTED);
}

void write_policy(struct out *out, const struct policy_draft *draft)
{
    struct arena arena = {0};
    out_text(out, "# What this network leaks today, meant or not: read it before you keep it.\n"
                  "# The language is in isiscope-policy(5).\n");
    if (draft->partial)
        out_text(out, "# The input lacks a level or some LSPs, so the network may leak more than this.\n");
    put_direction(out, draft, LEAK_UP, &arena);
    put_direction(out, draft, LEAK_DOWN, &arena);
    put_undecided(out, draft, &arena);
    out_text(out, "\n# To name what must always be reachable:\n# require-reach all ROUTER-OR-PREFIX\n");
    arena_free(&arena);
}
