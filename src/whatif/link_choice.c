/* Which links the words "A B [link ADDRESS|all]" name. */
#include "base/out.h"
#include "topo/describe.h"
#include "whatif/applier.h"

#define NEIGHBORS_LISTED 12

static bool end_is_up(struct applier *applier, const struct link_end *end, const struct scope *scope)
{
    FOR_EACH (const struct link_entry, own, end->entries) {
        if (scope_has_entry(scope, own) &&
            draft_neighbor(&applier->draft, end->router, own->entry)->tlv != TLV_REMOVED)
            return true;
    }
    return false;
}

static bool is_up(struct applier *applier, const struct link *link, uint32_t router, uint32_t neighbor,
                  const struct scope *scope)
{
    if (!link->lan)
        return end_is_up(applier, &link->ends.items[0], scope) ||
               end_is_up(applier, &link->ends.items[1], scope);
    const struct link_end *far = link_end_of(link, neighbor);
    return end_is_up(applier, link_end_of(link, router), scope) &&
           (!far || end_is_up(applier, far, &(struct scope){0}));
}

void live_links(struct applier *applier, uint32_t router, uint32_t neighbor, const struct scope *scope,
                struct link_list *links)
{
    links_between(applier->model->links, applier->result, router, neighbor, links);
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        if (is_up(applier, links->items[i], router, neighbor, scope))
            links->items[kept++] = links->items[i];
    }
    links->count = kept;
}

static bool refuse_no_link(struct applier *applier, uint32_t router, uint32_t neighbor)
{
    const struct network *network = applier->base;
    struct link_list links = {0};
    VEC(uint32_t) neighbors = {0};
    live_links(applier, router, NONE, &(struct scope){0}, &links);
    FOR_EACH (const struct link *, link, links) {
        FOR_EACH (const struct link_end, end, (*link)->ends) {
            if (end->router != router)
                VEC_PUSH(neighbors, end->router);
        }
    }
    SORT_UNIQUE(neighbors, compare_u32);
    error_set(applier->error, "no link that both ends report joins %s to %s; its neighbours are: %s",
              node_label(network, router), node_label(network, neighbor),
              neighbors.count ? routers_text(network, neighbors.items, neighbors.count, NEIGHBORS_LISTED,
                                             &applier->draft.arena)
                              : "none");
    VEC_FREE(neighbors);
    VEC_FREE(links);
    return false;
}

static bool is_picked(const struct change *change, const struct link *link, size_t position)
{
    if (!(change->words & WORD_LINK))
        return true;
    return change->link_number ? change->link_number == position + 1
                               : link_has_address(link, &change->link_address);
}

static void list_choices(struct applier *applier, const struct link_list *all, uint32_t router,
                         uint32_t neighbor)
{
    struct out choices = out_to_memory();
    for (size_t i = 0; i < all->count; i++) {
        const struct link *link = all->items[i];
        if (!is_up(applier, link, router, neighbor, &(struct scope){0}))
            continue;
        const struct link_end *end = link_end_of(link, router);
        out_printf(&choices, "%s'link %s' (%s%s", choices.size ? ", " : "",
                   link_selector(all->items, all->count, i).text, link->lan ? "LAN, " : "",
                   link->levels == 3   ? "L1 and L2"
                   : link->levels == 1 ? "L1"
                                       : "L2");
        if (end->entries.count > 0)
            out_printf(&choices, ", metric %u",
                       draft_neighbor(&applier->draft, router, end->entries.items->entry)->metric);
        out_char(&choices, ')');
    }
    error_set(applier->error, "%s: %s", applier->error->message,
              choices.size ? out_string(&choices) : "none is up");
    out_free(&choices);
}

static bool choose_links(struct applier *applier, const struct change *change, uint32_t router,
                         uint32_t neighbor, struct link_list *chosen)
{
    struct link_list all = {0};
    links_between(applier->model->links, applier->result, router, neighbor, &all);
    for (size_t i = 0; i < all.count; i++) {
        if (is_picked(change, all.items[i], i) &&
            is_up(applier, all.items[i], router, neighbor, &change->scope))
            VEC_PUSH(*chosen, all.items[i]);
    }
    bool ok = chosen->count == 1 || (chosen->count > 1 && (change->words & WORD_ALL));
    if (!ok && all.count == 0) {
        refuse_no_link(applier, router, neighbor);
    } else if (!ok) {
        error_set(applier->error,
                  chosen->count ? "several links join %s to %s; add 'all', or one of"
                                : "no such link joins %s to %s; the choices are",
                  node_label(applier->base, router), node_label(applier->base, neighbor));
        list_choices(applier, &all, router, neighbor);
    }
    VEC_FREE(all);
    return ok;
}

static void note_touched(struct applier *applier, const struct change *change, const struct link *link,
                         uint32_t router)
{
    struct changed *result = applier->result;
    if (link->guessed && !(change->words & WORD_ALL))
        notes_add(&result->assumptions,
                  "the input does not say which subnet is on which of the parallel links %s; they are paired "
                  "in order",
                  link_label(applier->base, link, &applier->draft.arena));
    for (const struct link_subnet *it = link->subnets; it && it->next; it = it->next) {
        if (it->prefix.family == it->next->prefix.family)
            notes_add(&result->assumptions,
                      "%s and %s are both taken as subnets of %s; one may be on another link, or anycast",
                      prefix_text(&it->prefix).text, prefix_text(&it->next->prefix).text,
                      link_label(applier->base, link, &applier->draft.arena));
    }
    FOR_EACH (struct touched_link, touched, result->links) {
        if (touched->link == link && (!link->lan || touched->router == router)) {
            touched->drained |= change->kind == CHANGE_DRAIN;
            return;
        }
    }
    VEC_PUSH(result->links,
             (struct touched_link){.link = link, .router = router, .drained = change->kind == CHANGE_DRAIN});
}

bool for_named_links(struct applier *applier, const struct change *change, uint32_t router,
                     bool (*each)(struct applier *, const struct change *, const struct link *,
                                  uint32_t router))
{
    uint32_t neighbor;
    if (find_node(applier->base, change->neighbor, &neighbor, applier->error) != LOOKUP_FOUND)
        return false;
    if (neighbor == router)
        return FAIL(applier->error, "a link needs two different routers");
    struct link_list chosen = {0};
    bool ok = choose_links(applier, change, router, neighbor, &chosen);
    for (size_t i = 0; ok && i < chosen.count; i++) {
        lift_captured_signals(applier, chosen.items[i]);
        note_touched(applier, change, chosen.items[i], router);
        ok = each(applier, change, chosen.items[i], router);
    }
    VEC_FREE(chosen);
    return ok;
}
