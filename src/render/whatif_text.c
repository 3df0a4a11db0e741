/* What a scenario does, as text: the verdict, then the detail. */
#include <inttypes.h>

#include "render/path.h"
#include "render/table.h"
#include "render/whatif.h"

#define NAMED 4

static void write_verdict(struct out *out, const struct whatif *whatif)
{
    struct notes lines = {0};
    whatif_verdict(whatif, &lines);
    FOR_EACH (const struct change, change, whatif->scenario->changes)
        out_printf(out, "%s%s\n", change == whatif->scenario->changes.items ? "Change:  " : "         ",
                   change->text);
    bool harm = whatif_has_loop(whatif) || whatif->impact.losses.counts[false] > 0;
    out_text(out, "Verdict: ");
    out_styled(out, harm ? STYLE_RED : STYLE_BOLD, lines.items[0]);
    out_char(out, '\n');
    for (size_t i = 1; i < lines.count; i++)
        out_printf(out, "  %s\n", lines.items[i]);
    notes_free(&lines);
}

static void write_residue(struct out *out, const struct whatif *whatif, const struct link_traffic *link,
                          size_t direction, size_t named)
{
    const struct network *network = whatif->model->network;
    const struct crossing *crossing = &link->directions[direction];
    struct arena arena = {0};
    if (!link->touched->drained || crossing->destinations.count == 0)
        return;
    out_printf(out, "  Still on %s: traffic to %s", crossing_label(whatif, link, direction, &arena),
               destinations_text(network, crossing->destinations.items, crossing->destinations.count, named,
                                 &arena));
    if (crossing->sources.count > 0)
        out_printf(out, "\n    from %s",
                   routers_text(network, crossing->sources.items, crossing->sources.count, named, &arena));
    out_printf(out, "\n    because %s\n", residue_text(crossing->residue));
    arena_free(&arena);
}

static void write_links(struct out *out, const struct whatif *whatif, size_t named)
{
    static const struct column columns[] = {
        {"DIRECTION", false}, {"BEFORE", true}, {"AFTER", true}, {"SUBNET", false}};
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    if (whatif->traffic.links.count == 0)
        return;
    text_heading(out, "Router pairs on the changed links");
    for (size_t slot = 0; slot < whatif->traffic.links.count * 2; slot++) {
        const struct link_traffic *link = &whatif->traffic.links.items[slot / 2];
        table_text(&table, crossing_label(whatif, link, slot % 2, &table.arena));
        table_number(&table, link->directions[slot % 2].pairs[0]);
        table_number(&table, link->directions[slot % 2].pairs[1]);
        table_text(&table, link_address_text(link->touched->link).text);
    }
    table_flush(&table, out);
    for (size_t slot = 0; slot < whatif->traffic.links.count * 2; slot++)
        write_residue(out, whatif, &whatif->traffic.links.items[slot / 2], slot % 2, named);
    if (whatif->traffic.unaddressed > 0)
        out_printf(out,
                   "  Traffic to %zu router%s is not counted, for lack of a prefix that is theirs alone.\n",
                   whatif->traffic.unaddressed, plural(whatif->traffic.unaddressed));
}

static void write_takeovers(struct out *out, const struct whatif *whatif, size_t most)
{
    static const struct column columns[] = {{NULL, false}, {NULL, true}};
    const struct network *network = whatif->model->network;
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    size_t count = whatif->traffic.takeovers.count;
    if (count > 0)
        text_heading(out,
                     "Links that take the traffic over (more pairs than before, split evenly over ECMP)");
    for (size_t i = 0; i < MIN(count, most); i++) {
        const struct takeover *takeover = &whatif->traffic.takeovers.items[i];
        table_printf(&table, "%s > %s", node_label(network, takeover->from),
                     node_label(network, takeover->to));
        table_printf(&table, "+%.1f", (double)takeover->load / LOAD_UNIT);
    }
    table_flush(&table, out);
    text_more(out, count, most);
}

static void write_microloops(struct out *out, const struct whatif *whatif, size_t most, size_t named)
{
    struct notes lines = {0};
    microloop_lines(whatif, named, &lines);
    text_notes(out, "Possible micro-loops", &lines, most);
    notes_free(&lines);
}

static void write_gone_subnets(struct out *out, const struct whatif *whatif, size_t named)
{
    const struct destinations *subnets = &whatif->changed->subnets;
    struct arena arena = {0};
    if (subnets->count > 0) {
        text_heading(out, "Subnets that go with their links (not counted as lost destinations)");
        out_printf(out, "  %s\n",
                   destinations_text(whatif->model->network, subnets->items, subnets->count, named, &arena));
    }
    arena_free(&arena);
}

static void write_moved_leaks(struct out *out, const struct changed *changed, size_t most)
{
    if (changed->moved_leaks.count > 0)
        text_heading(out, "Leaks that are derived again");
    for (size_t i = 0; i < MIN(changed->moved_leaks.count, most); i++) {
        struct arena arena = {0};
        out_printf(out, "  %s\n", moved_leak_text(changed->network, &changed->moved_leaks.items[i], &arena));
        arena_free(&arena);
    }
    text_more(out, changed->moved_leaks.count, most);
}

void whatif_write_text(struct out *out, const struct whatif *whatif, const struct notes *assumptions,
                       const struct work *work, size_t most)
{
    size_t named = most == SIZE_MAX ? most : NAMED;
    write_verdict(out, whatif);
    for (size_t side = 0; whatif->has_paths && side < 2; side++) {
        text_heading(out, side ? "Path after" : "Path before");
        path_write_text(out, &whatif->paths[side]);
        FOR_EACH (const char *const, doubt, whatif->paths[side].assumptions)
            out_printf(out, "  %s\n", *doubt);
    }
    impact_losses_text(out, &whatif->impact, most);
    write_gone_subnets(out, whatif, named);
    impact_findings_text(out, &whatif->impact, most);
    write_links(out, whatif, named);
    write_takeovers(out, whatif, most);
    write_microloops(out, whatif, most, named);
    impact_routes_text(out, &whatif->impact, work, most);
    write_moved_leaks(out, whatif->changed, most);
    text_notes(out, "Assumptions", assumptions, most);
}
