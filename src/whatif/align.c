/* Two states of a network on one catalog. */
#include "whatif/align.h"

#include <strings.h>

/* An invented system ID, and the one that the other input has for that hostname. */
struct alias {
    system_id invented;
    system_id known;
};

struct aliases {
    struct alias *items;
    size_t count;
    size_t capacity;
};

static int compare_hostnames(const void *a, const void *b)
{
    return strcasecmp(((const struct system_name *)a)->hostname, ((const struct system_name *)b)->hostname);
}

static void find_aliases(const struct lsdb *lsdb, const struct lsdb *other, struct aliases *aliases)
{
    VEC(struct system_name) known = {0};
    FOR_EACH (const struct system_name, name, other->names) {
        if (!name->invented)
            VEC_PUSH(known, *name);
    }
    SORT(known, compare_hostnames);
    FOR_EACH (const struct system_name, name, lsdb->names) {
        size_t at = LOWER_BOUND(known, name, compare_hostnames);
        bool one = at < known.count && compare_hostnames(name, &known.items[at]) == 0 &&
                   (at + 1 == known.count || compare_hostnames(name, &known.items[at + 1]) != 0);
        if (name->invented && one && !lsdb_name(lsdb, known.items[at].id))
            VEC_PUSH(*aliases, (struct alias){name->id, known.items[at].id});
    }
    VEC_FREE(known);
}

/* Aliases are in the order of the names, so by their first member. */
static node_id renamed(const struct aliases *aliases, node_id id)
{
    system_id system = node_system(id);
    size_t at = LOWER_BOUND(*aliases, &system, compare_u64);
    return at < aliases->count && aliases->items[at].invented == system
               ? node_id_of(aliases->items[at].known, node_pseudonode(id))
               : id;
}

static int compare_lsps(const void *left, const void *right)
{
    const struct lsp *a = *(const struct lsp *const *)left;
    const struct lsp *b = *(const struct lsp *const *)right;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->id, b->id);
}

static struct lsdb rename_all(const struct lsdb *lsdb, const struct aliases *aliases, struct arena *arena)
{
    struct lsdb copy = *lsdb;
    if (aliases->count == 0)
        return copy;
    ARENA_SLICE(arena, copy.lsps, lsdb->lsps);
    FOR_EACH (const struct lsp *, place, copy.lsps) {
        struct lsp *lsp = arena_copy(arena, *place, 1, sizeof *lsp);
        lsp->id = lsp_id_of(renamed(aliases, lsp_node(lsp->id)), lsp_fragment(lsp->id));
        ARENA_SLICE(arena, lsp->neighbors, (*place)->neighbors);
        FOR_EACH (struct neighbor, entry, lsp->neighbors)
            entry->id = renamed(aliases, entry->id);
        *place = lsp;
    }
    SORT(copy.lsps, compare_lsps);
    struct system_name *names = arena_copy(arena, lsdb->names.items, lsdb->names.count, sizeof *names);
    for (size_t i = 0; i < lsdb->names.count; i++) {
        system_id id = node_system(renamed(aliases, node_id_of(names[i].id, 0)));
        names[i].invented &= id == names[i].id;
        names[i].id = id;
    }
    sort_array(names, lsdb->names.count, sizeof *names, compare_u64);
    copy.names.items = names;
    return copy;
}

static struct network *rebuild(const struct catalog *catalog, const struct lsdb *lsdb,
                               const struct network *network, const struct aliases *aliases)
{
    bool *legacy = NEW_ARRAY(bool, catalog->router_count);
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (network->nodes[router].legacy)
            legacy[catalog_node(catalog, renamed(aliases, node_identity(network, router)->id))] = true;
    }
    struct network *built = network_build(catalog, lsdb, legacy);
    free(legacy);
    return built;
}

bool align_networks(struct aligned *aligned, const struct routing *old, const struct routing *new,
                    struct error *error)
{
    const struct routing *sides[] = {old, new};
    struct aliases aliases[2] = {{0}};
    struct lsdb lsdbs[2];
    *aligned = (struct aligned){0};
    for (size_t side = 0; side < 2; side++) {
        find_aliases(&sides[side]->network->lsdb, &sides[1 - side]->network->lsdb, &aliases[side]);
        lsdbs[side] = rename_all(&sides[side]->network->lsdb, &aliases[side], &aligned->arena);
    }
    aligned->catalog = catalog_build(&(struct catalog_sources){.lsdbs = {&lsdbs[0], &lsdbs[1]}}, error);
    bool ok = aligned->catalog != NULL;
    for (size_t side = 0; ok && side < 2; side++) {
        aligned->networks[side] =
            rebuild(aligned->catalog, &lsdbs[side], sides[side]->network, &aliases[side]);
        if (sides[side]->policy)
            ok = (aligned->policies[side] =
                      policy_bind(sides[side]->policy, aligned->networks[side], error)) != NULL;
        aligned->routings[side] = (struct routing){aligned->networks[side], aligned->policies[side]};
    }
    VEC_FREE(aliases[0]);
    VEC_FREE(aliases[1]);
    return ok;
}

void aligned_free(struct aligned *aligned)
{
    for (size_t side = 0; side < 2; side++) {
        policy_free(aligned->policies[side]);
        network_free(aligned->networks[side]);
    }
    catalog_free(aligned->catalog);
    arena_free(&aligned->arena);
}
