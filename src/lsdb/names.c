/* Gives the systems of a database their hostnames. */
#include "lsdb/names.h"

/* The most trusted first. */
enum witness {
    WITNESS_LEVEL_2_LSP,
    WITNESS_LEVEL_1_LSP,
    WITNESS_OWN_TABLE,
    WITNESS_UNTAGGED_TABLE,
    WITNESS_PURGE,
    WITNESS_OTHER_TABLE,
};

struct claim {
    struct system_name name;
    enum witness witness;
    uint8_t fragment;
};

struct claims {
    struct claim *items;
    size_t count;
    size_t capacity;
};

static int compare_claims(const void *left, const void *right)
{
    const struct claim *a = left, *b = right;
    if (a->name.id != b->name.id)
        return ORDER(a->name.id, b->name.id);
    if (a->witness != b->witness)
        return ORDER(a->witness, b->witness);
    if (a->fragment != b->fragment)
        return ORDER(a->fragment, b->fragment);
    /* Routers cut long names short in some listings. */
    int order = ORDER(strlen(b->name.hostname), strlen(a->name.hostname));
    return order != 0 ? order : strcmp(a->name.hostname, b->name.hostname);
}

/* A pseudonode's TLV 137 names the LAN (RFC 5301 3), and a purge's names whoever purged it (RFC 6232 4). */
static void claim_from_lsp(struct claims *claims, const struct lsp *lsp)
{
    if (!lsp->hostname || !*lsp->hostname)
        return;
    struct claim claim = {
        .name = {.id = lsp_system(lsp->id), .instance = lsp->instance, .hostname = lsp->hostname},
        .witness = lsp->level == 2 ? WITNESS_LEVEL_2_LSP : WITNESS_LEVEL_1_LSP,
        .fragment = lsp_fragment(lsp->id)};
    if (lsp->purged && lsp->purgers.count == 1) {
        claim.name.id = lsp->purgers.items[0];
        claim.witness = WITNESS_PURGE;
    } else if (lsp->purged || node_pseudonode(lsp_node(lsp->id)) != 0) {
        return;
    }
    VEC_PUSH(*claims, claim);
}

static void claim_from_table(struct claims *claims, const struct lsdb *lsdb, const struct system_name *name)
{
    struct claim claim = {*name, name->instance ? WITNESS_OTHER_TABLE : WITNESS_UNTAGGED_TABLE, 0};
    FOR_EACH (const char *const, tag, lsdb->tags) {
        if (name->instance && strcmp(name->instance, *tag) == 0)
            claim.witness = WITNESS_OWN_TABLE;
    }
    if (name->hostname)
        VEC_PUSH(*claims, claim);
}

static int compare_name_ids(const void *a, const void *b)
{
    return ORDER(((const struct system_name *)a)->id, ((const struct system_name *)b)->id);
}

struct table_of_names {
    struct system_name *items;
    size_t count;
};

/* Another instance's routers could make a hostname ambiguous here, so only those in sight are named. */
static void claim_for_known_systems(struct claims *claims, const struct lsdb *lsdb,
                                    struct table_of_names table)
{
    VEC(system_id) systems = {0};
    FOR_EACH (const struct lsp *const, lsp, lsdb->lsps) {
        VEC_PUSH(systems, lsp_system((*lsp)->id));
        FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors)
            VEC_PUSH(systems, node_system(neighbor->id));
        FOR_EACH (const struct srlg, srlg, (*lsp)->srlgs)
            VEC_PUSH(systems, node_system(srlg->neighbor));
    }
    FOR_EACH (const struct hello, hello, lsdb->hellos)
        VEC_PUSH(systems, hello->sender);
    FOR_EACH (const struct lsp_mention, mention, lsdb->mentions)
        VEC_PUSH(systems, lsp_system(mention->id));
    SORT_UNIQUE(systems, compare_u64);
    FOR_EACH (const system_id, system, systems) {
        size_t at = LOWER_BOUND(table, &(struct system_name){.id = *system}, compare_name_ids);
        for (; at < table.count && table.items[at].id == *system; at++)
            claim_from_table(claims, lsdb, &table.items[at]);
    }
    VEC_FREE(systems);
}

static void keep_best_claims(struct lsdb *lsdb, struct claims *claims, struct arena *arena)
{
    VEC(struct system_name) names = {0};
    SORT(*claims, compare_claims);
    FOR_EACH (const struct claim, claim, *claims) {
        if (names.count == 0 || LAST(names).id != claim->name.id)
            VEC_PUSH(names, claim->name);
        LAST(names).invented |= claim->name.invented;
    }
    ARENA_SLICE(arena, lsdb->names, names);
    VEC_FREE(names);
}

void names_assign(struct lsdb *instances, size_t count, struct reading *reading)
{
    struct claims claims = {0};
    SORT(reading->names, compare_name_ids);
    struct table_of_names table = {reading->names.items, reading->names.count};
    for (size_t i = 0; i < count; i++) {
        claims.count = 0;
        FOR_EACH (const struct lsp *const, lsp, instances[i].lsps)
            claim_from_lsp(&claims, *lsp);
        if (count > 1) {
            claim_for_known_systems(&claims, &instances[i], table);
        } else {
            FOR_EACH (const struct system_name, name, table)
                claim_from_table(&claims, &instances[i], name);
        }
        keep_best_claims(&instances[i], &claims, &reading->arena);
    }
    VEC_FREE(claims);
}
