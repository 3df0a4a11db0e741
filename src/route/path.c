/* The path of one router's traffic. */
#include "route/path.h"

#include "route/leak.h"
#include "route/rib.h"
#include "topo/coverage.h"

static struct path_hop hop_at(struct path *path, const struct forwarding *forwarding, uint32_t router)
{
    const struct step *step = &forwarding->steps[router];
    struct path_hop hop = {.router = router, .destination = NONE};
    if (step_drops(step))
        return hop;
    hop.destination = step->destination;
    hop.best = step->best;
    hop.type =
        candidate_type(&step->best, seems_leaked_up(path->network, step->destination, step->best.advert));
    hop.next.items = ARENA_ARRAY(&path->arena, uint32_t, step->hop_count);
    struct hops hops = step_hops(forwarding, step);
    FOR_EACH (const struct hop, next, hops)
        hop.next.items[hop.next.count++] = next->neighbor;
    SORT_UNIQUE(hop.next, compare_u32);
    return hop;
}

/* Why the traffic may go on, or be dropped, where a branch ends; or NULL. */
static const char *doubt_at(struct path *path, const struct coverage *coverage, struct vantage *vantage,
                            const struct path_hop *hop)
{
    bool lacks_level_2 = coverage_lacks(coverage, hop->router, 2);
    if (hop->destination == NONE) {
        if (lacks_level_2)
            return "may have a route in L2, but its L2 LSP is not in the input";
        bool gap = coverage_gap(coverage, path->network, hop->router, 1) ||
                   coverage_gap(coverage, path->network, hop->router, 2);
        if (!gap &&
            !(node_in_level(path->network, hop->router, 1) && (coverage->lsp_unknown & LSP_ATTACHED_UNKNOWN)))
            return NULL;
        return "may have a route from what the input lacks";
    }
    const struct advert *advert = hop->best.advert;
    if (advert->level == 1 && (advert->flags & ADVERT_DOWN))
        return lacks_level_2 ? "leaks the prefix down from L2, which is not in the input"
                             : "advertises the prefix down, but has no L2 route for this destination";
    if (advert->level == 2 && coverage_lacks(coverage, hop->router, 1))
        return "may only leak the prefix up from its area, which is not in the input";
    vantage->router = hop->router;
    if (advert->level == 2 && has_route_within(vantage, hop->destination, WITHOUT_L2 | WITHOUT_DOWN))
        return "seems to advertise a summary, and has no longer route for this destination, so it may "
               "discard the traffic";
    return NULL;
}

static void check_ends(struct path *path, const struct routing *routing)
{
    struct coverage coverage;
    struct vantage vantage = vantage_by_router(routing);
    coverage_build(&coverage, path->network);
    FOR_EACH (const struct path_hop, hop, path->hops) {
        const char *doubt = hop->next.count == 0 ? doubt_at(path, &coverage, &vantage, hop) : NULL;
        if (doubt)
            notes_add(&path->assumptions, "%s %s", node_label(path->network, hop->router), doubt);
    }
    path->certain = path->assumptions.count == 0;
    coverage_free(&coverage);
    vantage_free(&vantage);
}

void path_trace(struct path *path, const struct routing *routing, uint32_t from, const struct target *target)
{
    *path = (struct path){.network = routing->network, .target = *target};
    struct forwarding forwarding = forwarding_new(routing);
    forwarding_aim(&forwarding, target->destination);
    path->outcome = forwarding_outcome(&forwarding, from);
    path->hops.items = ARENA_ARRAY(&path->arena, struct path_hop, forwarding.finished.count);
    for (size_t i = forwarding.finished.count; i-- > 0;)
        path->hops.items[path->hops.count++] = hop_at(path, &forwarding, forwarding.finished.items[i]);
    ARENA_SLICE(&path->arena, path->loop, forwarding.loop);
    forwarding_free(&forwarding);
    check_ends(path, routing);
}

void path_free(struct path *path)
{
    notes_free(&path->assumptions);
    arena_free(&path->arena);
}
