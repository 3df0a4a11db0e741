/* The changes to a router as a whole: `router-down`, `overload`, `legacy`, `leak` and `no-leak`. */
#include "whatif/applier.h"

static void take_level_down(struct applier *applier, uint32_t router, unsigned level,
                            const struct scope *scope)
{
    struct own_entries entries = {0};
    find_entries(applier, router, level, scope, NULL, &entries);
    FOR_EACH (const struct own_entry, entry, entries)
        remove_entry(applier, entry);
    VEC_FREE(entries);
    FOR_EACH (const struct lsp *const, lsp, node_presence(applier->base, router, level)->lsps)
        draft_edit(&applier->draft, lsp)->lsp.purged |= !scope->has_topology;
}

bool apply_router_down(struct applier *applier, const struct change *change, uint32_t router)
{
    struct link_list links = {0};
    live_links(applier, router, NONE, &change->scope, &links);
    FOR_EACH (const struct link *, link, links) {
        if ((*link)->lan)
            lift_captured_signals(applier, *link);
        take_link_down(applier, *link, router, &change->scope);
    }
    VEC_FREE(links);
    for (unsigned level = 1; level <= 2; level++) {
        if (scope_has_level(&change->scope, level))
            take_level_down(applier, router, level, &change->scope);
    }
    return true;
}

bool apply_overload(struct applier *applier, const struct change *change, uint32_t router)
{
    bool overload = !(change->words & WORD_OFF);
    for (unsigned level = 1; level <= 2; level++) {
        if (!scope_has_level(&change->scope, level) || !draft_in_level(&applier->draft, router, level))
            continue;
        struct lsp *zero = &draft_edit(&applier->draft, zero_of(applier->base, router, level))->lsp;
        /* RFC 5120 4: the header's bit is topology 0's alone. */
        if (scope_has_topology(&change->scope, TOPOLOGY_STANDARD)) {
            zero->overload = overload;
            zero->unknown &= (uint16_t)~LSP_OVERLOAD_UNKNOWN;
        }
        FOR_EACH (struct lsp_topology, topology, zero->topologies) {
            if (topology->id != TOPOLOGY_STANDARD && scope_has_topology(&change->scope, topology->id))
                topology->overload = overload;
        }
    }
    return true;
}

bool apply_legacy(struct applier *applier, const struct change *change, uint32_t router)
{
    (void)change;
    applier->draft.legacy[router] = true;
    return true;
}

static bool matches_any_prefix(const struct network *network, const struct change *change)
{
    FOR_EACH (const struct destination, destination, network->catalog->destinations) {
        if (scope_has_topology(&change->scope, destination->topology) &&
            range_holds(&change->range, &destination->prefix))
            return true;
    }
    return false;
}

bool apply_leak_filter(struct applier *applier, const struct change *change, uint32_t router)
{
    const struct network *network = applier->base;
    bool stops_down = change->kind == CHANGE_NO_LEAK && change->direction == LEAK_DOWN;
    /* What is leaked down shows as such, so it can be stopped without L2 in view. */
    if (!router_is_border(network, router) &&
        !(stops_down && inference_leaker(applier->model->inference, router)))
        return FAIL(applier->error, "%s is no border router: the input has no L%d LSP of it",
                    node_label(network, router), node_in_level(network, router, 1) ? 2 : 1);
    if (!matches_any_prefix(network, change))
        notes_add(&applier->result->assumptions, "'%s' matches no advertised prefix, and does nothing",
                  change->text);
    VEC_PUSH(applier->leak_filters, (struct setting){router, change});
    return true;
}
