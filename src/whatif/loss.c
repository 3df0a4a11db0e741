/* Who can no longer reach what. */
#include "whatif/loss.h"

static size_t mark_words(const struct network *network)
{
    return network->destination_count / 64 + 1;
}

static bool has_bit(const uint64_t *bits, uint32_t index)
{
    return bits && (bits[index / 64] >> index % 64 & 1);
}

static void make_room(struct loss_marks *marks, const struct network *network)
{
    if (!marks->changed) {
        marks->changed = NEW_ARRAY(uint64_t, mark_words(network) * 2);
        marks->came_or_went = marks->changed + mark_words(network);
    }
}

/* Whether the route now leads somewhere that it could not before: into the other level, or to a new origin.
 */
static bool leads_elsewhere(const struct comparer *comparer, uint32_t destination, unsigned differences)
{
    const struct advert *origin = comparer->after.route.best.advert;
    return (differences & DIFFERS_CLASS) ||
           network_own_adverts(comparer->before.vantage.network, destination, origin->router, origin->level)
                   .count == 0;
}

void marks_add(struct loss_marks *marks, const struct comparer *comparer, uint32_t destination,
               unsigned differences)
{
    const struct network *network = comparer->before.vantage.network;
    bool covers = destination_at(network, destination)->end > destination + 1;
    make_room(marks, network);
    marks->changed[destination / 64] |= (uint64_t)1 << destination % 64;
    if (!(differences & (DIFFERS_LOST | DIFFERS_GAINED)) &&
        !(covers && leads_elsewhere(comparer, destination, differences)))
        return;
    marks->came_or_went[destination / 64] |= (uint64_t)1 << destination % 64;
    if (covers)
        VEC_PUSH(marks->covers, (uint64_t)destination << 32 | comparer->before.vantage.router);
}

void marks_merge(struct loss_marks *marks, struct loss_marks *from, const struct network *network)
{
    make_room(marks, network);
    for (size_t i = 0; from->changed && i < mark_words(network) * 2; i++)
        marks->changed[i] |= from->changed[i];
    FOR_EACH (const uint64_t, cover, from->covers)
        VEC_PUSH(marks->covers, *cover);
    SORT(marks->covers, compare_u64);
    marks_free(from);
}

bool marks_touch(const struct loss_marks *marks, const struct network *network, uint32_t destination)
{
    while (destination != NONE && !has_bit(marks->changed, destination))
        destination = destination_at(network, destination)->parent;
    return destination != NONE;
}

struct destinations marks_changed(const struct loss_marks *marks, const struct network *network)
{
    struct destinations changed = {0};
    for (uint32_t i = 0; i < network->destination_count; i++) {
        if (has_bit(marks->changed, i))
            VEC_PUSH(changed, i);
    }
    return changed;
}

void marks_free(struct loss_marks *marks)
{
    free(marks->changed);
    VEC_FREE(marks->covers);
    *marks = (struct loss_marks){0};
}

struct walker {
    struct forwarding sides[2];
    VEC(uint32_t) starts;
    VEC(uint32_t) routers[2]; /* that lost the destination in hand, and that gained it */
    struct losses found;
    struct hash_index index; /* of found.groups */
};

struct search {
    const struct loss_query *query;
    struct suspects walks; /* an area of NONE is all routers; any other, those that lost or gained a cover */
    struct walker *walkers;
};

static struct reach_change *group_of(struct losses *losses, struct hash_index *index, bool gained,
                                     const uint32_t *routers, size_t count)
{
    size_t size = count * sizeof *routers;
    uint64_t hash = hash_bytes(gained, (struct bytes){(const uint8_t *)routers, size});
    struct hash_probe probe = hash_probe(index, hash);
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        struct reach_change *group = &losses->groups.items[at];
        if (group->gained == gained && group->routers.count == count &&
            memcmp(group->routers.items, routers, size) == 0)
            return group;
    }
    hash_index_add(index, hash, (uint32_t)losses->groups.count);
    VEC_PUSH(losses->groups,
             (struct reach_change){
                 gained, {arena_copy(&losses->arena, routers, count, sizeof *routers), count}, {0}});
    return &LAST(losses->groups);
}

/* Nobody delivers the default route itself. What counts is to have it, or to be the way out. */
static bool arrives(struct forwarding *forwarding, uint32_t router)
{
    const struct network *network = forwarding->vantage.network;
    const struct destination *destination = destination_at(network, forwarding->destination);
    if (destination->parent != NONE)
        return forwarding_outcome(forwarding, router) == OUTCOME_DELIVERED;
    if (!step_drops(forwarding_step(forwarding, router)))
        return forwarding_outcome(forwarding, router) != OUTCOME_LOOP;
    return false;
}

/* A border router takes the attached default only while it is not attached itself, which is no gain or loss.
 */
static bool only_follows_bit(struct walker *walker, uint32_t router, bool side)
{
    struct forwarding *forwarding = &walker->sides[side];
    const struct step *step = forwarding_step(forwarding, router);
    return destination_at(forwarding->vantage.network, forwarding->destination)->parent == NONE &&
           step->best.preference == PREFERENCE_ATTACHED &&
           router_is_border(forwarding->vantage.network, router);
}

static void list_starts(const struct loss_query *query, struct walker *walker, struct suspect walk)
{
    const struct network *network = query->before->network;
    const struct loss_marks *marks = query->marks;
    walker->starts.count = 0;
    for (uint32_t router = 0; walk.area == NONE && router < network->router_count; router++)
        VEC_PUSH(walker->starts, router);
    for (uint32_t at = walk.destination; walk.area != NONE && at != NONE;
         at = destination_at(network, at)->parent) {
        uint64_t key = (uint64_t)at << 32;
        for (size_t i = LOWER_BOUND(marks->covers, &key, compare_u64);
             i < marks->covers.count && marks->covers.items[i] >> 32 == at; i++)
            VEC_PUSH(walker->starts, (uint32_t)marks->covers.items[i]);
    }
    SORT_UNIQUE(walker->starts, compare_u32);
}

/* Returns whether any of them lost or gained it. */
static bool walk_from_starts(const struct loss_query *query, struct walker *walker)
{
    bool differs = false;
    walker->routers[0].count = walker->routers[1].count = 0;
    FOR_EACH (const uint32_t, router, walker->starts) {
        bool after = arrives(&walker->sides[1], *router);
        if (after == arrives(&walker->sides[0], *router) || only_follows_bit(walker, *router, after))
            continue;
        differs = true;
        if (node_is_alive(query->before->network, *router) && node_is_alive(query->after->network, *router) &&
            (!query->routers || query->routers[*router]))
            VEC_PUSH(walker->routers[after], *router);
    }
    return differs;
}

static void walk_destination(void *context, unsigned worker, size_t index)
{
    struct search *search = context;
    struct walker *walker = &search->walkers[worker];
    struct suspect walk = search->walks.items[index];
    forwarding_aim(&walker->sides[0], walk.destination);
    forwarding_aim(&walker->sides[1], walk.destination);
    list_starts(search->query, walker, walk);
    /* What the routers with a new cover lose, those that forward through them lose too. */
    if (walk_from_starts(search->query, walker) && walk.area != NONE) {
        list_starts(search->query, walker, (struct suspect){walk.destination, NONE});
        walk_from_starts(search->query, walker);
    }
    for (int gained = 0; gained <= 1; gained++) {
        if (walker->routers[gained].count == 0)
            continue;
        struct reach_change *group = group_of(&walker->found, &walker->index, gained,
                                              walker->routers[gained].items, walker->routers[gained].count);
        VEC_PUSH(group->destinations, walk.destination);
    }
}

static bool is_suspect(const struct loss_query *query, uint32_t destination)
{
    for (size_t i = 0; i < LENGTH(query->suspects); i++) {
        if (SORTED_HAS(*query->suspects[i], destination))
            return marks_touch(query->marks, query->before->network, destination);
    }
    return false;
}

static void plan_walks(struct search *search)
{
    const struct loss_query *query = search->query;
    const struct network *network = query->before->network;
    bool any_suspect = query->suspects[0]->count + query->suspects[1]->count > 0;
    uint32_t covered_to = 0;
    for (uint32_t i = 0; i < network->destination_count; i++) {
        bool marked = has_bit(query->marks->came_or_went, i);
        bool everywhere = marked || (any_suspect && is_suspect(query, i));
        bool covered =
            i < covered_to && (is_advertised(network, i) || is_advertised(query->after->network, i));
        if (marked)
            covered_to = MAX(covered_to, destination_at(network, i)->end);
        if ((everywhere || covered) && (!query->destinations || query->destinations[i]) &&
            !SORTED_HAS(*query->excused, i))
            VEC_PUSH(search->walks, (struct suspect){i, everywhere ? NONE : 0});
    }
}

static int compare_groups(const void *left, const void *right)
{
    const struct reach_change *a = left;
    const struct reach_change *b = right;
    return a->gained != b->gained ? ORDER(a->gained, b->gained)
                                  : ORDER(a->destinations.items[0], b->destinations.items[0]);
}

static void collect(struct losses *losses, struct hash_index *index, struct walker *walker)
{
    FOR_EACH (const struct reach_change, found, walker->found.groups) {
        struct reach_change *group =
            group_of(losses, index, found->gained, found->routers.items, found->routers.count);
        FOR_EACH (const uint32_t, destination, found->destinations)
            VEC_PUSH(group->destinations, *destination);
        losses->counts[found->gained] += found->destinations.count;
    }
    for (size_t side = 0; side < 2; side++) {
        forwarding_free(&walker->sides[side]);
        VEC_FREE(walker->routers[side]);
    }
    VEC_FREE(walker->starts);
    losses_free(&walker->found);
    hash_index_free(&walker->index);
}

void losses_find(struct losses *losses, const struct loss_query *query, const struct work *work)
{
    struct search search = {.query = query};
    *losses = (struct losses){0};
    plan_walks(&search);
    if (search.walks.count == 0)
        return;
    search.walkers = NEW_ARRAY(struct walker, work_jobs(work));
    for (unsigned i = 0; i < work_jobs(work); i++) {
        for (size_t side = 0; side < 2; side++) {
            search.walkers[i].sides[side] = forwarding_new(side ? query->after : query->before);
            search.walkers[i].sides[side].exact = true;
        }
    }
    parallel_for(work, search.walks.count, walk_destination, &search);
    struct hash_index index = {0};
    for (unsigned i = 0; i < work_jobs(work); i++)
        collect(losses, &index, &search.walkers[i]);
    FOR_EACH (struct reach_change, group, losses->groups)
        SORT(group->destinations, compare_u32);
    SORT(losses->groups, compare_groups);
    hash_index_free(&index);
    free(search.walkers);
    VEC_FREE(search.walks);
}

void losses_free(struct losses *losses)
{
    FOR_EACH (struct reach_change, group, losses->groups)
        VEC_FREE(group->destinations);
    VEC_FREE(losses->groups);
    arena_free(&losses->arena);
}
