/* An unchanged network, with all that is worked out from it once. */
#include "whatif/model.h"

static struct catalog *build_catalog(const struct lsdb *lsdb, const struct policy *policy,
                                     const struct scenario *scenario, struct error *error)
{
    VEC(struct prefix) extra = {0};
    for (size_t i = 0; policy && i < policy->statements.count; i++) {
        if (policy->statements.items[i].kind == STATEMENT_SUMMARY)
            VEC_PUSH(extra, policy->statements.items[i].range.prefix);
    }
    for (size_t i = 0; scenario && i < scenario->changes.count; i++) {
        if (scenario->changes.items[i].kind == CHANGE_ANNOUNCE)
            VEC_PUSH(extra, scenario->changes.items[i].range.prefix);
    }
    struct catalog *catalog =
        catalog_build(&(struct catalog_sources){{lsdb}, extra.items, extra.count}, error);
    VEC_FREE(extra);
    return catalog;
}

struct model *model_build(const struct lsdb *lsdb, const struct policy *policy,
                          const struct scenario *scenario, struct error *error)
{
    struct catalog *catalog = build_catalog(lsdb, policy, scenario, error);
    if (!catalog)
        return NULL;
    struct model *model = NEW(struct model);
    model->catalog = catalog;
    model->network = network_build(catalog, lsdb, NULL);
    model->policy = policy ? policy_bind(policy, model->network, error) : NULL;
    model->routing = (struct routing){model->network, model->policy};
    if (!policy || model->policy)
        return model;
    model_free(model);
    return NULL;
}

bool model_covers(const struct model *model, const struct scenario *scenario)
{
    FOR_EACH (const struct change, change, scenario->changes) {
        FOR_EACH (const uint16_t, topology, model->catalog->topologies) {
            if (change->kind == CHANGE_ANNOUNCE &&
                catalog_destination(model->catalog, *topology, &change->range.prefix) == NONE)
                return false;
        }
    }
    return true;
}

static bool leaks_up(const void *inference, uint32_t router, uint32_t destination)
{
    struct derivations derivations = leaker_derivations(inference_leaker(inference, router), destination);
    FOR_EACH (const struct derivation, derivation, derivations) {
        if (derivation->level == 2 && is_derived(derivation))
            return true;
    }
    return false;
}

void model_prepare(struct model *model, const struct work *work)
{
    if (model->inference)
        return;
    reference_build(&model->reference, &model->routing);
    /* Half an inference must not be kept, so this runs to its end. */
    model->inference = inference_build(&model->routing, &(struct work){.jobs = work->jobs});
    model->links = links_build_knowing(model->network, (struct leak_test){leaks_up, model->inference});
}

void model_free(struct model *model)
{
    if (!model)
        return;
    reference_free(&model->reference);
    inference_free(model->inference);
    links_free(model->links);
    policy_free(model->policy);
    network_free(model->network);
    catalog_free(model->catalog);
    free(model);
}
