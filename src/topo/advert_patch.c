/*
 * Most changes only move the metrics of some entries and remove others. Then the advertisements of the
 * unchanged network are copied and patched, which is far quicker than filing them all again.
 */
#include "topo/build.h"

/* One LSP in one of the two networks. */
struct version {
    const struct reach *entries;
    const uint32_t *destinations;
    size_t count;
};

struct patch {
    struct network *network;
    const struct network *base;
    bool *moved;           /* by destination */
    VEC(uint32_t) removed; /* the slots that go */
};

static struct version version_at(const struct network *network, size_t position)
{
    const struct lsp *lsp = network->lsdb.lsps.items[position];
    return (struct version){lsp->prefixes.items, network->destinations[position],
                            lsp->purged ? 0 : lsp->prefixes.count};
}

/* Whether the two are filed alike but for the metric. */
static inline bool is_same_entry(struct version old, size_t i, struct version new, size_t j)
{
    if (j == new.count || old.destinations[i] != new.destinations[j])
        return false;
    const struct reach *a = &old.entries[i];
    const struct reach *b = &new.entries[j];
    return a->tlv == b->tlv && a->flags == b->flags && a->prefix_flags == b->prefix_flags &&
           (a->metric > MAX_PATH_METRIC) == (b->metric > MAX_PATH_METRIC);
}

/* Those of a default route were sorted after they had been filed. */
static inline uint32_t slot_of(const struct network *base, size_t position, struct version old, size_t i)
{
    if (old.entries[i].prefix.length > 0)
        return base->slots[position][i];
    uint32_t slot = base->first_advert[old.destinations[i]];
    while (base->adverts[slot].reach != &old.entries[i])
        slot++;
    return slot;
}

/* An area's last prefix of a family takes its attached default along, so one must be seen to stay. */
static bool family_stays(const struct network *base, size_t position, struct version old, struct version new,
                         const struct reach *removed)
{
    for (size_t i = 0, j = 0; i < old.count; i++) {
        if (!is_same_entry(old, i, new, j))
            continue;
        j++;
        if (old.entries[i].topology == removed->topology &&
            old.entries[i].prefix.family == removed->prefix.family &&
            !base->adverts[slot_of(base, position, old, i)].ignored)
            return true;
    }
    return false;
}

/* False unless the new version has the old one's entries, in order, less some. */
static bool find_removed(struct patch *patch, size_t position)
{
    const struct network *base = patch->base;
    struct version old = version_at(base, position);
    struct version new = version_at(patch->network, position);
    struct reach checked = {0}; /* the last one removed, whose family is known to stay */
    size_t j = 0;
    for (size_t i = 0; i < old.count; i++) {
        const struct reach *entry = &old.entries[i];
        if (is_same_entry(old, i, new, j)) {
            j++;
            continue;
        }
        bool known = checked.topology == entry->topology && checked.prefix.family == entry->prefix.family;
        if (base->lsdb.lsps.items[position]->level == 1 && !known &&
            !family_stays(base, position, old, new, entry))
            return false;
        checked = *entry;
        VEC_PUSH(patch->removed, slot_of(base, position, old, i));
    }
    return j == new.count;
}

/* Whether every router is where it was: in the same area, levels and topologies, with the same bits. */
static bool same_places(const struct network *network, const struct network *base)
{
    bool same = true;
    for (uint32_t router = 0; same && router < base->router_count; router++)
        same = node_area(network, router) == node_area(base, router) &&
               node_in_level(network, router, 2) == node_in_level(base, router, 2);
    for (size_t i = 0; same && i < base->graphs.count; i++)
        same = memcmp(network->graphs.items[i].flags, base->graphs.items[i].flags, base->router_count) == 0;
    return same;
}

static bool is_changed(const struct patch *patch, size_t position)
{
    return patch->network->lsdb.lsps.items[position] != patch->base->lsdb.lsps.items[position];
}

static void copy_the_rest(struct patch *patch)
{
    struct network *network = patch->network;
    const struct network *base = patch->base;
    uint32_t count = base->destination_count;
    network->first_advert = arena_room(&network->arena, count + 1, sizeof(uint32_t));
    for (uint32_t i = 0, gone = 0; i <= count; i++) {
        while (gone < patch->removed.count && patch->removed.items[gone] < base->first_advert[i])
            gone++;
        network->first_advert[i] = base->first_advert[i] - gone;
    }
    network->adverts = arena_room(&network->arena, network->first_advert[count], sizeof(struct advert));
    for (uint32_t gone = 0, start = 0; gone <= patch->removed.count; gone++) {
        uint32_t end = gone < patch->removed.count ? patch->removed.items[gone] : base->first_advert[count];
        memcpy(network->adverts + start - gone, base->adverts + start, (end - start) * sizeof(struct advert));
        start = end + 1;
    }
}

static inline struct advert *copy_of(const struct patch *patch, uint32_t destination, uint32_t slot)
{
    size_t gone = patch->base->first_advert[destination] - patch->network->first_advert[destination];
    while (gone < patch->removed.count && patch->removed.items[gone] < slot)
        gone++;
    return &patch->network->adverts[slot - gone];
}

static void patch_lsp(struct patch *patch, size_t position)
{
    struct version old = version_at(patch->base, position);
    struct version new = version_at(patch->network, position);
    for (size_t i = 0, j = 0; i < old.count; i++) {
        bool stays = is_same_entry(old, i, new, j);
        patch->moved[old.destinations[i]] |= !stays || new.entries[j].metric != old.entries[i].metric;
        if (!stays)
            continue;
        struct advert *advert = copy_of(patch, old.destinations[i], slot_of(patch->base, position, old, i));
        advert->reach = &new.entries[j++];
        advert->metric = advert->reach->metric;
    }
}

static void apply_patch(struct patch *patch)
{
    struct network *network = patch->network;
    SORT(patch->removed, compare_u32);
    copy_the_rest(patch);
    network->patched_from = patch->base;
    network->moved = patch->moved = ARENA_ARRAY(&network->arena, bool, network->destination_count);
    for (size_t i = 0; i < network->lsdb.lsps.count; i++) {
        if (is_changed(patch, i))
            patch_lsp(patch, i);
    }
    sort_defaults(network);
}

bool patch_adverts(struct network *network, const struct network *base)
{
    struct patch patch = {.network = network, .base = base};
    bool fits = base->slots && same_places(network, base);
    for (size_t i = 0; fits && i < base->lsdb.lsps.count; i++)
        fits = !is_changed(&patch, i) || find_removed(&patch, i);
    if (fits)
        apply_patch(&patch);
    VEC_FREE(patch.removed);
    return fits;
}
