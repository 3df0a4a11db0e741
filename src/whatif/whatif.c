/* All that `whatif` finds out about a scenario. */
#include "whatif/whatif.h"

#include "topo/coverage.h"

void whatif_build(struct whatif *whatif, const struct model *model, const struct changed *changed,
                  const struct scenario *scenario, const struct focus *focus, const struct target *target,
                  const struct work *work)
{
    *whatif = (struct whatif){.model = model, .changed = changed, .scenario = scenario};
    impact_build(&whatif->impact, &model->routing, &changed->routing, focus, &changed->subnets, work);
    traffic_measure(&whatif->traffic, model, changed, work);
    whatif->has_paths = target && focus->router != NONE;
    if (whatif->has_paths) {
        path_trace(&whatif->paths[0], &model->routing, focus->router, target);
        path_trace(&whatif->paths[1], &changed->routing, focus->router, target);
    }
    struct coverage coverage;
    coverage_build(&coverage, model->network);
    whatif->partial = coverage_is_partial(&coverage);
    coverage_free(&coverage);
}

void whatif_free(struct whatif *whatif)
{
    impact_free(&whatif->impact);
    traffic_free(&whatif->traffic);
    path_free(&whatif->paths[0]);
    path_free(&whatif->paths[1]);
}

bool whatif_has_loop(const struct whatif *whatif)
{
    return impact_new_findings(&whatif->impact, RULE_FORWARDING_LOOP) > 0 || !whatif->changed->settled;
}

bool whatif_loses_only_withdrawn(const struct whatif *whatif)
{
    bool only = true;
    FOR_EACH (const struct reach_change, group, whatif->impact.losses.groups) {
        FOR_EACH (const uint32_t, destination, group->destinations)
            only &= group->gained || SORTED_HAS(whatif->changed->withdrawn, *destination);
    }
    return only;
}
