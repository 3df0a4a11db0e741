/* The changes `announce` and `withdraw`, and editing a router's prefix entries. */
#include "whatif/applier.h"

static void offer_entry(struct applier *applier, struct reach *reach, const struct scope *scope,
                        const struct prefix *prefix, struct own_entries *entries)
{
    if (reach->tlv != TLV_REMOVED && scope_has_topology(scope, reach->topology) &&
        (!prefix || prefix_equal(prefix, &reach->prefix)))
        VEC_PUSH(*entries, (struct own_entry){
                               reach, NULL,
                               catalog_destination(applier->base->catalog, reach->topology, &reach->prefix)});
}

void find_entries(struct applier *applier, uint32_t router, unsigned level, const struct scope *scope,
                  const struct prefix *prefix, struct own_entries *entries)
{
    const struct presence *presence = node_presence(applier->base, router, level);
    const struct leaker *leaker = inference_leaker(applier->model->inference, router);
    for (size_t fragment = 0; fragment < presence->lsps.count; fragment++) {
        struct edit *edit = draft_edit(&applier->draft, &presence->lsps.items[fragment]);
        for (size_t i = 0; i < edit->lsp.prefixes.count; i++) {
            size_t before = entries->count;
            offer_entry(applier, &edit->lsp.prefixes.items[i], scope, prefix, entries);
            if (entries->count > before)
                LAST(*entries).derivation =
                    leaker_derivation(leaker, LAST(*entries).destination, level, fragment, i);
        }
        FOR_EACH (struct reach, reach, edit->announced)
            offer_entry(applier, reach, scope, prefix, entries);
    }
}

static void drop_entry(struct applier *applier, const struct own_entry *entry)
{
    entry->reach->tlv = TLV_REMOVED;
    if (entry->derivation)
        VEC_PUSH(applier->dropped, (uintptr_t)entry->derivation);
}

void remove_entry(struct applier *applier, const struct own_entry *entry)
{
    drop_entry(applier, entry);
    if (!entry->derivation)
        VEC_PUSH(applier->result->withdrawn, entry->destination);
}

/* An announcement that replaced a leak is gone, so the leak can come back. */
static void restore_derivations(struct applier *applier, uint32_t router, unsigned level,
                                uint32_t destination)
{
    const struct leaker *leaker = inference_leaker(applier->model->inference, router);
    struct derivations derivations = leaker_derivations(leaker, destination);
    FOR_EACH (const struct derivation, derivation, derivations) {
        FOR_EACH (uint64_t, dropped, applier->dropped) {
            if (*dropped == (uintptr_t)derivation && derivation->level == level && is_derived(derivation))
                *dropped = 0;
        }
    }
}

bool apply_withdraw(struct applier *applier, const struct change *change, uint32_t router)
{
    size_t found[2] = {0};
    for (unsigned level = 1; level <= 2; level++) {
        struct own_entries entries = {0};
        if (scope_has_level(&change->scope, level))
            find_entries(applier, router, level, &change->scope, &change->range.prefix, &entries);
        FOR_EACH (const struct own_entry, entry, entries) {
            found[entry_is_derived(entry)]++;
            if (entry_is_derived(entry))
                continue;
            remove_entry(applier, entry);
            restore_derivations(applier, router, level, entry->destination);
        }
        VEC_FREE(entries);
    }
    const char *name = node_label(applier->base, router);
    if (found[false] == 0 && found[true] > 0)
        return FAIL(applier->error, "%s does not originate that prefix, but leaks it; use no-leak", name);
    return found[false] > 0 || FAIL(applier->error, "%s does not advertise that prefix", name);
}

static bool carries_family(const struct network *network, uint16_t topology, unsigned family, uint32_t router)
{
    uint32_t root =
        catalog_destination(network->catalog, topology, &(struct prefix){.family = (uint8_t)family});
    uint32_t end = network->first_advert[destination_at(network, root)->end];
    for (uint32_t i = network->first_advert[root]; i < end; i++) {
        if (advert_is_entry(&network->adverts[i]) && (router == NONE || network->adverts[i].router == router))
            return true;
    }
    return false;
}

/* Those that carry the family, and in any case the one that routes its unicast at this router. */
static bool announces_in(const struct network *network, const struct change *change,
                         const struct graph *graph, uint32_t router)
{
    unsigned family = change->range.prefix.family;
    if (change->scope.has_topology)
        return change->scope.topology == graph->topology;
    uint32_t ipv6 = catalog_topology(network->catalog, TOPOLOGY_IPV6);
    bool separate =
        family == FAMILY_IPV6 && ipv6 != NONE && network_graph(network, ipv6, graph->level)->flags[router];
    if (graph->topology == (separate ? TOPOLOGY_IPV6 : TOPOLOGY_STANDARD))
        return true;
    return carries_family(network, graph->topology, family,
                          graph->topology == TOPOLOGY_STANDARD ? router : NONE);
}

/* What the router said of the prefix goes, a leak of it too. */
static void replace_entries(struct applier *applier, uint32_t router, const struct graph *graph,
                            struct reaches *made)
{
    struct scope scope = {.has_topology = true, .topology = graph->topology};
    struct own_entries entries = {0};
    find_entries(applier, router, graph->level, &scope, &made->items->prefix, &entries);
    FOR_EACH (const struct own_entry, entry, entries)
        drop_entry(applier, entry);
    VEC_FREE(entries);
    struct edit *edit = draft_edit(&applier->draft, zero_of(applier->base, router, graph->level));
    FOR_EACH (const struct reach, reach, *made)
        VEC_PUSH(edit->announced, *reach);
}

static bool announce_in(struct applier *applier, const struct change *change, uint32_t router,
                        const struct graph *graph)
{
    struct reach model = {
        .prefix = change->range.prefix, .topology = graph->topology, .metric = change->value};
    if (change->words & (WORD_EXTERNAL | WORD_EXTERNAL_METRIC))
        model.flags = REACH_EXTERNAL | (change->words & WORD_EXTERNAL_METRIC ? REACH_EXTERNAL_METRIC : 0);
    struct reaches made = {0};
    add_in_style(&made, router_style(applier->base, router, graph->level), model);
    const char *name = node_label(applier->base, router);
    bool narrow = tlv_is_narrow(LAST(made).tlv);
    bool ok = true;
    if (narrow && change->value > MAX_NARROW_METRIC)
        ok = FAIL(applier->error, "%s uses narrow metrics, which stop at %u", name, MAX_NARROW_METRIC);
    else if (!narrow && (change->words & WORD_EXTERNAL_METRIC))
        ok = FAIL(applier->error, "only TLV 130 has the external metric type, and %s would use TLV %u", name,
                  LAST(made).tlv);
    else
        replace_entries(applier, router, graph, &made);
    VEC_FREE(made);
    return ok;
}

bool apply_announce(struct applier *applier, const struct change *change, uint32_t router)
{
    bool any = false;
    FOR_EACH (const struct graph, graph, applier->base->graphs) {
        if (!scope_has_level(&change->scope, graph->level) || !graph->flags[router] ||
            !draft_in_level(&applier->draft, router, graph->level) ||
            !announces_in(applier->base, change, graph, router))
            continue;
        if (!announce_in(applier, change, router, graph))
            return false;
        any = true;
    }
    return any || FAIL(applier->error, "%s is in no topology that carries that address family",
                       node_label(applier->base, router));
}
