/* The changes `metric`, `link-down` and `add-link`. */
#include "whatif/applier.h"

/* Not a metric: the subnets go. */
#define SUBNETS_GO NONE

static bool end_in_level(const struct link_end *end, unsigned level)
{
    FOR_EACH (const struct link_entry, own, end->entries) {
        if (own->level == level)
            return true;
    }
    return false;
}

/* A subnet's copy in a level that the link is not in follows too. */
static void move_subnets(struct applier *applier, const struct link *link, const struct link_end *end,
                         const struct scope *scope, uint32_t metric)
{
    struct own_entries entries = {0};
    for (const struct link_subnet *subnet = link->subnets; subnet; subnet = subnet->next) {
        for (unsigned level = 1; level <= 2; level++) {
            if (scope_has_level(scope, level) || !end_in_level(end, level))
                find_entries(applier, end->router, level, scope, &subnet->prefix, &entries);
        }
    }
    FOR_EACH (const struct own_entry, entry, entries) {
        if (entry_is_derived(entry) || (entry->reach->flags & REACH_DOWN))
            continue;
        if (metric != SUBNETS_GO) {
            reach_set_metric(entry->reach, metric);
            continue;
        }
        remove_entry(applier, entry);
        /* A LAN's subnet lives on at its other routers. */
        if (!link->lan)
            VEC_PUSH(applier->result->subnets, entry->destination);
    }
    VEC_FREE(entries);
}

static void note_if_no_subnet(struct applier *applier, const struct link *link)
{
    FOR_EACH (const struct touched_link, touched, applier->result->links) {
        if (touched->link == link && touched->added)
            return;
    }
    if (!link->subnets)
        notes_add(&applier->result->assumptions,
                  "no advertised prefix could be tied to %s%s, so none moves with it",
                  link->lan ? "" : "the link ", link_label(applier->base, link, &applier->draft.arena));
}

void set_link_metric(struct applier *applier, const struct link *link, uint32_t router,
                     const struct scope *scope, uint32_t metric)
{
    const struct link_end *end = link_end_of(link, router);
    FOR_EACH (const struct link_entry, own, end->entries) {
        if (scope_has_entry(scope, own))
            draft_neighbor(&applier->draft, router, own->entry)->metric =
                tlv_is_narrow(own->entry->tlv) ? MIN(metric, MAX_NARROW_METRIC) : metric;
    }
    move_subnets(applier, link, end, scope, metric);
    note_if_no_subnet(applier, link);
}

static bool set_end(struct applier *applier, const struct change *change, const struct link *link,
                    uint32_t router)
{
    bool styles[2] = {false};
    const struct link_end *end = link_end_of(link, router);
    FOR_EACH (const struct link_entry, own, end->entries)
        styles[tlv_is_narrow(own->entry->tlv)] |= scope_has_entry(&change->scope, own);
    const char *name = node_label(applier->base, router);
    if (!styles[0] && !styles[1])
        return FAIL(applier->error, "%s's LSP has no entry of its own for that link there", name);
    if (!styles[0] && change->value > MAX_NARROW_METRIC)
        return FAIL(applier->error, "%s uses narrow metrics, which stop at %u", name, MAX_NARROW_METRIC);
    set_link_metric(applier, link, router, &change->scope, change->value);
    return true;
}

static bool set_metric(struct applier *applier, const struct change *change, const struct link *link,
                       uint32_t router)
{
    uint32_t neighbor;
    if (!set_end(applier, change, link, router))
        return false;
    if (!(change->words & WORD_BOTH))
        return true;
    if (find_router(applier->base, change->neighbor, &neighbor, applier->error) != LOOKUP_FOUND)
        return FAIL(applier->error, "'both' needs a router at the other end, not a pseudonode");
    return set_end(applier, change, link, neighbor);
}

bool apply_metric(struct applier *applier, const struct change *change, uint32_t router)
{
    return for_named_links(applier, change, router, set_metric);
}

static void take_end_down(struct applier *applier, const struct link *link, const struct link_end *end,
                          const struct scope *scope)
{
    bool stays[2] = {false};
    FOR_EACH (const struct link_entry, own, end->entries) {
        struct neighbor *entry = draft_neighbor(&applier->draft, end->router, own->entry);
        if (scope_has_entry(scope, own))
            entry->tlv = TLV_REMOVED;
        stays[own->level - 1] |= entry->tlv != TLV_REMOVED;
    }
    /* The pseudonode serves every topology, so it names the router for as long as any is left. */
    FOR_EACH (const struct link_entry, back, end->lan_entries) {
        if (!stays[back->level - 1])
            draft_neighbor(&applier->draft, link->pseudonode[back->level - 1], back->entry)->tlv =
                TLV_REMOVED;
    }
    if (!stays[0] && !stays[1]) {
        forget_signals(applier, link, end->router);
        VEC_PUSH(applier->result->down_ends, end);
    }
    move_subnets(applier, link, end, scope, SUBNETS_GO);
}

static void note_if_dis(struct applier *applier, const struct link *link, uint32_t router)
{
    const struct network *network = applier->base;
    for (size_t i = 0; link->ends.count > 2 && i < LENGTH(link->pseudonode); i++) {
        if (link->pseudonode[i] != NONE && node_system(node_identity(network, link->pseudonode[i])->id) ==
                                               node_system(node_identity(network, router)->id))
            notes_add(&applier->result->assumptions, "%s is the DIS of %s; the LAN lives on under that name",
                      node_label(network, router), link_label(network, link, &applier->draft.arena));
    }
}

void take_link_down(struct applier *applier, const struct link *link, uint32_t router,
                    const struct scope *scope)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        if (!link->lan || end->router == router)
            take_end_down(applier, link, end, scope);
    }
    note_if_dis(applier, link, router);
}

static bool take_down(struct applier *applier, const struct change *change, const struct link *link,
                      uint32_t router)
{
    take_link_down(applier, link, router, &change->scope);
    note_if_no_subnet(applier, link);
    return true;
}

bool apply_link_down(struct applier *applier, const struct change *change, uint32_t router)
{
    return for_named_links(applier, change, router, take_down);
}

static bool share_area(const struct network *network, uint32_t a, uint32_t b)
{
    const struct lsp *near = node_presence(network, a, 1)->zero;
    const struct lsp *far = node_presence(network, b, 1)->zero;
    FOR_EACH (const struct area_address, x, near->areas) {
        FOR_EACH (const struct area_address, y, far->areas) {
            if (area_address_compare(x, y) == 0)
                return true;
        }
    }
    return ((near->unknown | far->unknown) & LSP_AREAS_UNKNOWN) &&
           node_area(network, a) == node_area(network, b);
}

static bool can_join(struct applier *applier, const struct scope *scope, const struct graph *graph,
                     uint32_t a, uint32_t b)
{
    return scope_has_level(scope, graph->level) && scope_has_topology(scope, graph->topology) &&
           graph->flags[a] && graph->flags[b] && draft_in_level(&applier->draft, a, graph->level) &&
           draft_in_level(&applier->draft, b, graph->level) &&
           (graph->level == 2 || share_area(applier->base, a, b));
}

static void add_entry(struct applier *applier, struct link_end *end, uint8_t level, struct neighbor entry)
{
    if (tlv_is_narrow(entry.tlv))
        entry.metric = MIN(entry.metric, MAX_NARROW_METRIC);
    end->entries.items[end->entries.count++] =
        (struct link_entry){draft_add_neighbor(&applier->draft, end->router, level, entry), level};
}

static bool add_end(struct applier *applier, const struct change *change, struct link *link,
                    struct link_end *end, uint32_t peer)
{
    const struct network *network = applier->base;
    end->entries.items = ARENA_ARRAY(&applier->draft.arena, struct link_entry, network->graphs.count * 2);
    FOR_EACH (const struct graph, graph, network->graphs) {
        if (!can_join(applier, &change->scope, graph, end->router, peer))
            continue;
        struct metric_style style = router_style(network, end->router, graph->level);
        struct neighbor entry = {
            .id = node_identity(network, peer)->id, .metric = change->value, .topology = graph->topology};
        bool standard = graph->topology == TOPOLOGY_STANDARD;
        if (standard && !style.wide_links && change->value > MAX_NARROW_METRIC)
            return FAIL(applier->error, "%s uses narrow metrics, which stop at %u",
                        node_label(network, end->router), MAX_NARROW_METRIC);
        entry.tlv = standard ? TLV_EXTENDED_IS_REACH : TLV_MT_IS_REACH;
        if (!standard || style.wide_links)
            add_entry(applier, end, graph->level, entry);
        entry.tlv = TLV_IS_NEIGHBORS;
        if (standard && style.narrow_links)
            add_entry(applier, end, graph->level, entry);
        link->levels |= graph->level;
    }
    return link->levels ||
           FAIL(applier->error, "they share no level and topology; in L1 they must share an area address");
}

bool apply_add_link(struct applier *applier, const struct change *change, uint32_t router)
{
    uint32_t neighbor;
    if (find_router(applier->base, change->neighbor, &neighbor, applier->error) != LOOKUP_FOUND)
        return false;
    if (neighbor == router)
        return FAIL(applier->error, "a link needs two different routers");
    struct link *link = ARENA_NEW(&applier->draft.arena, struct link);
    struct link_end *ends = ARENA_ARRAY(&applier->draft.arena, struct link_end, 2);
    *link = (struct link){.ends = {ends, 2}, .pseudonode = {NONE, NONE}};
    ends[0].router = MIN(router, neighbor);
    ends[1].router = MAX(router, neighbor);
    VEC_PUSH(applier->result->links, (struct touched_link){.link = link, .router = router, .added = true});
    return add_end(applier, change, link, &ends[0], ends[1].router) &&
           add_end(applier, change, link, &ends[1], ends[0].router);
}
