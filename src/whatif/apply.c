/* Applies a scenario: each change in turn, then the reverse metrics, then all that derives from them. */
#include "topo/describe.h"
#include "whatif/applier.h"

static apply_fn *const appliers[CHANGE_KIND_COUNT] = {
    [CHANGE_METRIC] = apply_metric,
    [CHANGE_REVERSE_METRIC] = apply_reverse_metric,
    [CHANGE_IGNORE_REVERSE_METRIC] = apply_ignore_reverse_metric,
    [CHANGE_DRAIN] = apply_drain,
    [CHANGE_LINK_DOWN] = apply_link_down,
    [CHANGE_ROUTER_DOWN] = apply_router_down,
    [CHANGE_OVERLOAD] = apply_overload,
    [CHANGE_ADD_LINK] = apply_add_link,
    [CHANGE_ANNOUNCE] = apply_announce,
    [CHANGE_WITHDRAW] = apply_withdraw,
    [CHANGE_LEAK] = apply_leak_filter,
    [CHANGE_NO_LEAK] = apply_leak_filter,
    [CHANGE_LEGACY] = apply_legacy,
};

static bool check_scope(struct applier *applier, const struct change *change, uint32_t router)
{
    const struct scope *scope = &change->scope;
    uint32_t index = catalog_topology(applier->base->catalog, scope->topology);
    bool in_level = false;
    bool in_topology = false;
    for (unsigned level = 1; level <= 2; level++) {
        bool here = scope_has_level(scope, level) && draft_in_level(&applier->draft, router, level);
        in_level |= here;
        in_topology |= here && index != NONE && network_graph(applier->base, index, level)->flags[router];
    }
    const char *name = node_label(applier->base, router);
    if (!in_level && scope->level && !node_in_level(applier->base, router, scope->level))
        return FAIL(applier->error, "the input has no L%u LSP of %s", scope->level, name);
    if (!in_level)
        return FAIL(applier->error, "%s is down after an earlier change", name);
    return !scope->has_topology || in_topology ||
           FAIL(applier->error, "%s is not in topology %u", name, scope->topology);
}

static bool apply_change(struct applier *applier, const struct change *change)
{
    uint32_t router;
    if (find_router(applier->base, change->router, &router, applier->error) == LOOKUP_FOUND &&
        check_scope(applier, change, router) && appliers[change->kind](applier, change, router))
        return true;
    change_locate(change, applier->error);
    return false;
}

static void locate_entries(struct applier *applier, struct touched_link *touched)
{
    VEC(const struct neighbor *) sides[2] = {{0}};
    FOR_EACH (const struct link_end, end, touched->link->ends) {
        FOR_EACH (const struct link_entry, own, end->entries) {
            const struct neighbor *now =
                draft_locate(&applier->draft, applier->result->network, end->router, own->level, own->entry);
            if (!touched->added)
                VEC_PUSH(sides[0], own->entry);
            if (now)
                VEC_PUSH(sides[1], now);
        }
    }
    for (size_t side = 0; side < 2; side++) {
        ARENA_SLICE(&applier->result->arena, touched->entries[side], sides[side]);
        VEC_FREE(sides[side]);
    }
}

struct changed *model_apply(const struct model *model, const struct change *changes, size_t count,
                            const struct change_options *options, struct error *error)
{
    struct changed *result = NEW(struct changed);
    struct applier applier = {.model = model,
                              .base = model->network,
                              .options = options,
                              .result = result,
                              .error = error,
                              .draft = draft_new(model->network)};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = apply_change(&applier, &changes[i]);
    if (ok) {
        apply_signals(&applier);
        derive_again(&applier);
        result->routing = (struct routing){result->network, model->policy};
        FOR_EACH (struct touched_link, touched, result->links)
            locate_entries(&applier, touched);
        SORT_UNIQUE(result->withdrawn, compare_u32);
        SORT_UNIQUE(result->subnets, compare_u32);
        notes_settle(&result->assumptions);
    }
    draft_free(&applier.draft);
    arena_adopt(&result->arena, &applier.draft.arena);
    VEC_FREE(applier.lifted);
    VEC_FREE(applier.signals);
    VEC_FREE(applier.ignoring);
    VEC_FREE(applier.leak_filters);
    VEC_FREE(applier.dropped);
    if (ok)
        return result;
    changed_free(result);
    return NULL;
}

void changed_free(struct changed *changed)
{
    if (!changed)
        return;
    network_free(changed->network);
    notes_free(&changed->assumptions);
    VEC_FREE(changed->links);
    VEC_FREE(changed->moved_leaks);
    VEC_FREE(changed->withdrawn);
    VEC_FREE(changed->subnets);
    VEC_FREE(changed->down_ends);
    arena_free(&changed->arena);
    free(changed);
}

const char *moved_leak_text(const struct network *network, const struct moved_leak *leak, struct arena *arena)
{
    const char *router = node_label(network, leak->router);
    const char *prefix = destination_text(network, leak->destination, arena);
    const char *direction = leak->level == 2 ? "up" : "down";
    const char *basis = leak->stated ? "as stated" : "inferred";
    if (leak->after == NONE)
        return arena_printf(arena, "%s stops leaking %s %s (%s)", router, prefix, direction, basis);
    if (leak->before == NONE)
        return arena_printf(arena, "%s starts leaking %s %s at %u (%s)", router, prefix, direction,
                            leak->after, basis);
    return arena_printf(arena, "%s leaks %s %s at %u instead of %u (%s)", router, prefix, direction,
                        leak->after, leak->before, basis);
}
