/* Transient loops between neighbours. */
#include "whatif/microloop.h"

#include "route/forward.h"

static int compare_neighbor(const void *neighbor, const void *hop)
{
    return ORDER(*(const uint32_t *)neighbor, ((const struct hop *)hop)->neighbor);
}

static bool goes_to(const struct hops *hops, uint32_t neighbor)
{
    size_t at = LOWER_BOUND(*hops, &neighbor, compare_neighbor);
    return at < hops->count && hops->items[at].neighbor == neighbor;
}

/* Whether a neighbour can send it traffic that it has no route for: by a shorter prefix, or by one that it
 * excludes. */
static bool may_attract(struct vantage *vantage, uint32_t destination)
{
    const struct network *network = vantage->network;
    for (uint32_t at = destination; at != NONE; at = destination_at(network, at)->parent) {
        for (unsigned level = 1; level <= 2; level++) {
            struct adverts adverts = network_level_adverts(network, at, vantage->router, level);
            FOR_EACH (const struct advert, advert, adverts) {
                struct candidate candidate;
                candidate_make(vantage, at, advert, &candidate);
                if (candidate.distance != UNREACHED)
                    return true;
            }
        }
    }
    return false;
}

/* Without a route, a router falls back on a shorter one. False if no neighbour sends it this traffic at all.
 */
static bool fall_back(struct route_side *side, uint32_t destination)
{
    if (!route_longest(&side->vantage, destination, &side->route))
        return may_attract(&side->vantage, destination);
    route_hops(&side->vantage, &side->route, &side->hops);
    return true;
}

void turns_add(struct turns *turns, struct comparer *comparer, uint32_t destination, unsigned differences)
{
    const struct hops *old = &comparer->before.hops;
    const struct hops *new = &comparer->after.hops;
    uint32_t router = comparer->before.vantage.router;
    /* A partition loses millions of routes, none of which can loop. */
    if (!(differences & (DIFFERS_NEXT_HOPS | DIFFERS_LOST | DIFFERS_GAINED)) ||
        ((differences & DIFFERS_LOST) && !fall_back(&comparer->after, destination)) ||
        ((differences & DIFFERS_GAINED) && !fall_back(&comparer->before, destination)))
        return;
    FOR_EACH (const struct hop, hop, *new) {
        if (!goes_to(old, hop->neighbor))
            VEC_PUSH(turns->towards, (struct microloop){router, hop->neighbor, destination});
    }
    FOR_EACH (const struct hop, hop, *old) {
        if (!goes_to(new, hop->neighbor))
            VEC_PUSH(turns->away, (struct microloop){hop->neighbor, router, destination});
    }
}

static void move_all(struct microloops *to, struct microloops *from)
{
    FOR_EACH (const struct microloop, turn, *from)
        VEC_PUSH(*to, *turn);
    VEC_FREE(*from);
}

void turns_merge(struct turns *turns, struct turns *from)
{
    move_all(&turns->towards, &from->towards);
    move_all(&turns->away, &from->away);
}

void turns_free(struct turns *turns)
{
    VEC_FREE(turns->towards);
    VEC_FREE(turns->away);
}

static int compare_loops(const void *left, const void *right)
{
    const struct microloop *a = left;
    const struct microloop *b = right;
    if (a->updated != b->updated)
        return ORDER(a->updated, b->updated);
    return a->stale != b->stale ? ORDER(a->stale, b->stale) : ORDER(a->destination, b->destination);
}

static bool has_turn(const struct microloops *turns, struct microloop turn)
{
    size_t at = LOWER_BOUND(*turns, &turn, compare_loops);
    return at < turns->count && compare_loops(&turn, &turns->items[at]) == 0;
}

static bool has_shorter_turn(const struct microloops *turns, const struct network *network,
                             struct microloop turn)
{
    while ((turn.destination = destination_at(network, turn.destination)->parent) != NONE) {
        if (has_turn(turns, turn))
            return true;
    }
    return false;
}

static bool forwards_to(struct forwarding *forwarding, uint32_t router, uint32_t neighbor)
{
    struct hops hops = step_hops(forwarding, forwarding_step(forwarding, router));
    return goes_to(&hops, neighbor);
}

/* One half is for a shorter prefix, which a route in between may hide. */
static bool really_loops(struct forwarding sides[2], struct microloop loop)
{
    forwarding_aim(&sides[0], loop.destination);
    forwarding_aim(&sides[1], loop.destination);
    return forwards_to(&sides[1], loop.updated, loop.stale) &&
           !forwards_to(&sides[0], loop.updated, loop.stale) &&
           forwards_to(&sides[0], loop.stale, loop.updated) &&
           !forwards_to(&sides[1], loop.stale, loop.updated);
}

static void match_turns(struct microloops *loops, const struct microloops *turns,
                        const struct microloops *others, struct forwarding sides[2])
{
    FOR_EACH (const struct microloop, turn, *turns) {
        if (has_turn(others, *turn) ||
            (has_shorter_turn(others, sides->vantage.network, *turn) && really_loops(sides, *turn)))
            VEC_PUSH(*loops, *turn);
    }
}

void microloops_find(struct microloops *loops, struct turns *turns, const struct routing *before,
                     const struct routing *after)
{
    struct forwarding sides[2] = {forwarding_new(before), forwarding_new(after)};
    SORT_UNIQUE(turns->towards, compare_loops);
    SORT_UNIQUE(turns->away, compare_loops);
    match_turns(loops, &turns->towards, &turns->away, sides);
    match_turns(loops, &turns->away, &turns->towards, sides);
    SORT_UNIQUE(*loops, compare_loops);
    forwarding_free(&sides[0]);
    forwarding_free(&sides[1]);
}
