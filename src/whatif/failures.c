/* The single failures of a network. */
#include "whatif/failures.h"

#include "whatif/link_name.h"

struct lister {
    struct failures *failures;
    const struct model *model;
    const struct changed *changed;
    const struct network *network; /* after the changes */
    const struct scope *scope;
    struct error *error;
};

struct risk {
    uint32_t group;
    const char *words;
};

static bool add_change(struct lister *lister, const char *keyword, const char *words)
{
    struct scenario *scenario = &lister->failures->scenario;
    LAST(lister->failures->all).change_count++;
    return scenario_add(scenario, arena_printf(&scenario->arena, "%s %s", keyword, words), lister->error);
}

static void start_failure(struct lister *lister, uint32_t srlg)
{
    VEC_PUSH(lister->failures->all,
             (struct failure){(uint32_t)lister->failures->scenario.changes.count, 0, srlg});
}

static bool end_in_scope(const struct lister *lister, const struct link_end *end)
{
    FOR_EACH (const struct link_entry, own, end->entries) {
        if (scope_has_level(lister->scope, own->level) &&
            scope_has_topology(lister->scope, own->entry->topology) &&
            node_in_level(lister->network, end->router, own->level))
            return scope_has_node(lister->scope, lister->network, end->router);
    }
    return false;
}

static bool went_down(const struct lister *lister, const struct link *link, uint32_t router)
{
    for (size_t i = 0; lister->changed && i < lister->changed->down_ends.count; i++) {
        if (lister->changed->down_ends.items[i] == link_end_of(link, router))
            return true;
    }
    return false;
}

/* A point-to-point link is named from its first router. NULL if it is down, or out of the scope. */
static const char *words_for(struct lister *lister, const struct link *link, uint32_t router)
{
    const struct link_end *ends = link->ends.items;
    bool wanted = link->lan ? end_in_scope(lister, link_end_of(link, router))
                            : end_in_scope(lister, &ends[0]) || end_in_scope(lister, &ends[1]);
    if (!wanted || went_down(lister, link, router))
        return NULL;
    return link_words(lister->model->links, lister->changed, link, link->lan ? router : ends[0].router,
                      &lister->failures->scenario.arena);
}

static bool list_links(struct lister *lister, uint32_t router)
{
    struct link_list links = {0};
    bool ok = true;
    links_between(lister->model->links, lister->changed, router, NONE, &links);
    FOR_EACH (const struct link *, link, links) {
        const char *words =
            (*link)->lan || (*link)->ends.items[0].router == router ? words_for(lister, *link, router) : NULL;
        if (words && ok) {
            start_failure(lister, 0);
            ok = add_change(lister, "link-down", words);
        }
    }
    VEC_FREE(links);
    return ok;
}

static bool list_router(struct lister *lister, uint32_t router)
{
    bool present = false;
    FOR_EACH (const struct graph, graph, lister->network->graphs)
        present |= graph->flags[router] && scope_has_level(lister->scope, graph->level) &&
                   scope_has_topology(lister->scope, graph->topology);
    if (!present || !scope_has_node(lister->scope, lister->network, router))
        return true;
    start_failure(lister, 0);
    return add_change(lister, "router-down",
                      node_word(lister->network, router, &lister->failures->scenario.arena));
}

/* Of parallel links, one that the entry does not rule out shares the risk. */
static bool may_describe(const struct srlg *srlg, const struct link *link, uint32_t router)
{
    struct link_attributes own = {.has_ids = srlg->local_id != 0, .local_id = srlg->local_id};
    const struct link_end *end = link_end_of(link, router);
    const struct prefix *address = &end->address[family_index(srlg->local.family)];
    if (srlg->local.family && (address->family || link->subnets))
        return address->family ? prefix_equal(address, &srlg->local) : link_has_address(link, &srlg->local);
    FOR_EACH (const struct link_entry, entry, end->entries) {
        if (entries_differ(entry->entry, &(struct neighbor){.attributes = &own}))
            return false;
    }
    return true;
}

struct risks {
    struct risk *items;
    size_t count;
    size_t capacity;
};

static void add_risks(struct lister *lister, uint32_t router, const struct srlg *srlg, struct risks *risks)
{
    uint32_t neighbor = catalog_node(lister->model->catalog, srlg->neighbor);
    struct link_list links = {0};
    if (neighbor != NONE && neighbor != router)
        links_between(lister->model->links, NULL, router, neighbor, &links);
    FOR_EACH (const struct link *, link, links) {
        bool fits = (*link)->lan == (node_pseudonode(srlg->neighbor) != 0) &&
                    (links.count == 1 || may_describe(srlg, *link, router));
        const char *words = fits ? words_for(lister, *link, router) : NULL;
        for (size_t i = 0; words && i < srlg->groups.count; i++)
            VEC_PUSH(*risks, (struct risk){srlg->groups.items[i], words});
    }
    VEC_FREE(links);
}

static int compare_risks(const void *left, const void *right)
{
    const struct risk *a = left;
    const struct risk *b = right;
    return a->group != b->group ? ORDER(a->group, b->group) : text_compare_natural(a->words, b->words);
}

static bool list_srlgs(struct lister *lister)
{
    const struct network *base = lister->model->network;
    struct risks risks = {0};
    FOR_EACH (const struct lsp *, lsp, base->lsdb.lsps) {
        uint32_t router = catalog_node(base->catalog, lsp_node((*lsp)->id));
        for (size_t i = 0; router < base->router_count && i < (*lsp)->srlgs.count; i++)
            add_risks(lister, router, &(*lsp)->srlgs.items[i], &risks);
    }
    SORT_UNIQUE(risks, compare_risks);
    bool ok =
        risks.count > 0 ||
        FAIL(lister->error, "the input has no shared risk link groups (TLV 138 or 139) on links that are up");
    FOR_EACH (const struct risk, risk, risks) {
        if (risk == risks.items || risk[-1].group != risk->group)
            start_failure(lister, risk->group);
        ok = ok && add_change(lister, "link-down", risk->words);
    }
    VEC_FREE(risks);
    return ok;
}

bool failures_list(struct failures *failures, enum failure_kind kind, const struct model *model,
                   const struct changed *changed, const struct scope *scope, struct error *error)
{
    *failures = (struct failures){.kind = kind};
    struct lister lister = {failures, model, changed, changed ? changed->network : model->network,
                            scope,    error};
    if (kind == FAIL_SRLGS)
        return list_srlgs(&lister);
    bool ok = true;
    for (uint32_t router = 0; ok && router < model->network->router_count; router++)
        ok = kind == FAIL_LINKS ? list_links(&lister, router) : list_router(&lister, router);
    return ok;
}

void failures_free(struct failures *failures)
{
    scenario_free(&failures->scenario);
    VEC_FREE(failures->all);
}
