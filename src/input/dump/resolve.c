/* Turns hostnames back into system IDs: from the surest source to the least, and then by making them up. */
#include "input/dump/resolve.h"

#include "input/dump/names/directory.h"

static bool has_labels(const struct reading *reading)
{
    FOR_EACH (struct lsp *, lsp, reading->lsps) {
        bool any = (*lsp)->label;
        FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors)
            any |= neighbor->label != NULL;
        FOR_EACH (const struct srlg, srlg, (*lsp)->srlgs)
            any |= srlg->label != NULL;
        if (any)
            return true;
    }
    return false;
}

static void invent_the_rest(struct directory *directory)
{
    struct roster *roster = directory->roster;
    for (uint32_t i = 0; i < roster->routers.count; i++) {
        const struct run *run = roster->routers.items[i].run;
        uint64_t twin = run->has_twin ? hash_mix(prefix_hash(&run->mark), run->ordinal) : 0;
        if (!roster->routers.items[i].has_id)
            roster_set_id(roster, i, directory_invent(directory, run->name, twin), true);
    }
}

static void apply_ids(const struct roster *roster)
{
    FOR_EACH (const struct run, run, roster->runs) {
        const struct router *router = &roster->routers.items[run->router];
        FOR_EACH (struct lsp *, at, run->lsps) {
            struct lsp *lsp = *at;
            lsp->id =
                lsp_id_of(node_id_of(router->id, node_pseudonode(lsp_node(lsp->id))), lsp_fragment(lsp->id));
            lsp->label = NULL;
        }
        if (run->label && run == router->run)
            VEC_PUSH(roster->reading->names,
                     (struct system_name){router->id, run_lsp(run)->instance, run->name, router->invented});
    }
}

void names_resolve(struct reading *reading, const struct lsp *const *captured, size_t count)
{
    if (!has_labels(reading))
        return;
    struct roster roster;
    struct directory directory = {.roster = &roster};
    roster_build(&roster, reading);
    directory_build(&directory, captured, count);
    directory_assign(&directory);
    infer_ids(&roster);
    /* What was inferred in one dump serves others that tag the instance differently. */
    directory_update(&directory);
    directory_assign(&directory);
    report_unmatched(&roster);
    invent_the_rest(&directory);
    directory_update(&directory);
    resolve_neighbors(&directory);
    apply_ids(&roster);
    directory_free(&directory);
    roster_free(&roster);
}
