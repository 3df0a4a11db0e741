/* A database under change. */
#include "whatif/draft.h"

#include "topo/describe.h"

struct draft draft_new(const struct network *base)
{
    struct draft draft = {.base = base};
    draft.edits = NEW_ARRAY(struct edit *, base->lsdb.lsps.count);
    draft.legacy = NEW_ARRAY(bool, base->router_count);
    return draft;
}

void draft_free(struct draft *draft)
{
    for (size_t i = 0; i < draft->base->lsdb.lsps.count; i++) {
        struct edit *edit = draft->edits[i];
        if (!edit)
            continue;
        free(edit->lsp.neighbors.items);
        free(edit->lsp.prefixes.items);
        VEC_FREE(edit->new_neighbors);
        VEC_FREE(edit->announced);
        VEC_FREE(edit->new_leaks);
    }
    free((void *)draft->edits);
    free(draft->legacy);
}

static void *duplicate(const void *items, size_t count, size_t size)
{
    void *copy = memory_resize(NULL, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

struct edit *draft_edit(struct draft *draft, const struct lsp *const *lsp)
{
    struct edit **place = &draft->edits[lsp - draft->base->lsdb.lsps.items];
    if (!*place) {
        *place = ARENA_NEW(&draft->arena, struct edit);
        struct lsp *copy = &(*place)->lsp;
        *copy = **lsp;
        copy->neighbors.items =
            duplicate(copy->neighbors.items, copy->neighbors.count, sizeof(struct neighbor));
        copy->prefixes.items = duplicate(copy->prefixes.items, copy->prefixes.count, sizeof(struct reach));
        ARENA_SLICE(&draft->arena, copy->topologies, (*lsp)->topologies);
    }
    return *place;
}

const struct lsp *draft_peek(const struct draft *draft, const struct lsp *const *lsp)
{
    const struct edit *edit = draft->edits[lsp - draft->base->lsdb.lsps.items];
    return edit ? &edit->lsp : *lsp;
}

bool draft_in_level(const struct draft *draft, uint32_t router, unsigned level)
{
    return node_in_level(draft->base, router, level) &&
           !draft_peek(draft, zero_of(draft->base, router, level))->purged;
}

struct neighbor *draft_neighbor(struct draft *draft, uint32_t node, const struct neighbor *entry)
{
    const struct lsp *holder = entry_lsp(draft->base, node, entry);
    if (!holder)
        return (struct neighbor *)entry;
    const struct lsp *const *lsp = zero_of(draft->base, node, holder->level);
    while (*lsp != holder)
        lsp++;
    return &draft_edit(draft, lsp)->lsp.neighbors.items[entry - holder->neighbors.items];
}

struct neighbor *draft_add_neighbor(struct draft *draft, uint32_t router, unsigned level,
                                    struct neighbor entry)
{
    struct edit *edit = draft_edit(draft, zero_of(draft->base, router, level));
    struct neighbor *added = arena_copy(&draft->arena, &entry, 1, sizeof entry);
    VEC_PUSH(edit->new_neighbors, added);
    return added;
}

bool reach_equal(const struct reach *a, const struct reach *b)
{
    return prefix_equal(&a->prefix, &b->prefix) && a->metric == b->metric && a->tlv == b->tlv &&
           a->topology == b->topology && a->flags == b->flags && a->prefix_flags == b->prefix_flags;
}

void reach_set_metric(struct reach *reach, uint32_t metric)
{
    metric = tlv_is_narrow(reach->tlv) ? MIN(metric, MAX_NARROW_METRIC) : metric;
    if (metric != reach->metric)
        reach->line = LINE_CHANGED;
    reach->metric = metric;
}

static uint32_t te_metric_of(const struct neighbor *entry)
{
    return entry->attributes && entry->attributes->has_te_metric ? entry->attributes->te_metric : NONE;
}

static bool says_the_same(const struct lsp *a, const struct lsp *b)
{
    bool same = a->purged == b->purged && a->overload == b->overload && a->attached == b->attached &&
                a->neighbors.count == b->neighbors.count && a->prefixes.count == b->prefixes.count;
    for (size_t i = 0; same && i < a->topologies.count; i++)
        same = a->topologies.items[i].overload == b->topologies.items[i].overload &&
               a->topologies.items[i].attached == b->topologies.items[i].attached;
    for (size_t i = 0; same && i < a->neighbors.count; i++) {
        const struct neighbor *x = &a->neighbors.items[i];
        const struct neighbor *y = &b->neighbors.items[i];
        same = x->id == y->id && x->tlv == y->tlv && x->topology == y->topology && x->metric == y->metric &&
               te_metric_of(x) == te_metric_of(y) && !x->attributes == !y->attributes;
    }
    for (size_t i = 0; same && i < a->prefixes.count; i++)
        same = reach_equal(&a->prefixes.items[i], &b->prefixes.items[i]);
    return same;
}

static void keep_prefixes(struct lsp *lsp, const struct reach *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (items[i].tlv != TLV_REMOVED)
            lsp->prefixes.items[lsp->prefixes.count++] = items[i];
    }
}

static void keep_neighbor(struct lsp *lsp, const struct neighbor *entry)
{
    if (entry->tlv != TLV_REMOVED)
        lsp->neighbors.items[lsp->neighbors.count++] = *entry;
}

static void copy_entries(struct lsp *lsp, const struct edit *edit, struct arena *arena)
{
    ARENA_SLICE(arena, lsp->topologies, edit->lsp.topologies);
    lsp->neighbors.items =
        ARENA_ARRAY(arena, struct neighbor, lsp->neighbors.count + edit->new_neighbors.count);
    lsp->prefixes.items = arena_room(
        arena, lsp->prefixes.count + edit->announced.count + edit->new_leaks.count, sizeof(struct reach));
    lsp->neighbors.count = lsp->prefixes.count = 0;
    FOR_EACH (const struct neighbor, entry, edit->lsp.neighbors)
        keep_neighbor(lsp, entry);
    FOR_EACH (struct neighbor *const, entry, edit->new_neighbors)
        keep_neighbor(lsp, *entry);
    keep_prefixes(lsp, edit->lsp.prefixes.items, edit->lsp.prefixes.count);
    keep_prefixes(lsp, edit->announced.items, edit->announced.count);
    keep_prefixes(lsp, edit->new_leaks.items, edit->new_leaks.count);
}

/* An LSP that says what it did before is the same LSP, so a change and its inverse leave no trace. */
static const struct lsp *finish_edit(const struct edit *edit, const struct lsp *original, struct arena *arena)
{
    struct lsp lsp = edit->lsp;
    if (lsp.purged)
        lsp = (struct lsp){.id = lsp.id,
                           .instance = lsp.instance,
                           .source = lsp.source,
                           .sequence = lsp.sequence,
                           .unknown = lsp.unknown & LSP_SEQUENCE_UNKNOWN,
                           .level = lsp.level,
                           .is_type = lsp.is_type,
                           .purged = true};
    else
        copy_entries(&lsp, edit, arena);
    if (original->purged || says_the_same(&lsp, original))
        return original;
    lsp.changed = true;
    lsp.pdu = (struct bytes){0};
    lsp.sequence += lsp.sequence < UINT32_MAX && !(lsp.unknown & LSP_SEQUENCE_UNKNOWN);
    lsp.unknown |= LSP_CHECKSUM_UNKNOWN;
    lsp.checksum = 0;
    return arena_copy(arena, &lsp, 1, sizeof lsp);
}

struct network *draft_build(const struct draft *draft)
{
    struct arena arena = {0};
    struct lsdb lsdb = draft->base->lsdb;
    ARENA_SLICE(&arena, lsdb.lsps, draft->base->lsdb.lsps);
    for (size_t i = 0; i < lsdb.lsps.count; i++) {
        if (draft->edits[i])
            lsdb.lsps.items[i] = finish_edit(draft->edits[i], lsdb.lsps.items[i], &arena);
    }
    struct network *network = network_rebuild(draft->base, &lsdb, draft->legacy);
    arena_adopt(&network->arena, &arena);
    return network;
}

const struct neighbor *draft_locate(const struct draft *draft, const struct network *built, uint32_t node,
                                    unsigned level, const struct neighbor *entry)
{
    const struct lsp *holder = entry_lsp(draft->base, node, entry);
    size_t position = lsdb_position(&draft->base->lsdb, level,
                                    holder ? holder->id : node_presence(draft->base, node, level)->zero->id);
    const struct edit *edit = draft->edits[position];
    const struct lsp *now = built->lsdb.lsps.items[position];
    if (!edit)
        return entry;
    const struct neighbor *own = holder ? &edit->lsp.neighbors.items[entry - holder->neighbors.items] : entry;
    if (own->tlv == TLV_REMOVED || now->purged)
        return NULL;
    size_t kept = 0;
    for (size_t i = 0; i < edit->lsp.neighbors.count + edit->new_neighbors.count; i++) {
        size_t old = edit->lsp.neighbors.count;
        const struct neighbor *other =
            i < old ? &edit->lsp.neighbors.items[i] : edit->new_neighbors.items[i - old];
        if (other == own)
            break;
        kept += other->tlv != TLV_REMOVED;
    }
    return &now->neighbors.items[kept];
}
