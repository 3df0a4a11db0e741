/* Look-ups in a link-state database. */
#include "lsdb/lsdb.h"

struct lsp_key {
    unsigned level;
    lsp_id id;
};

static int compare_lsp_key(const void *key, const void *item)
{
    const struct lsp_key *a = key;
    const struct lsp *b = *(const struct lsp *const *)item;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->id, b->id);
}

size_t lsdb_position(const struct lsdb *lsdb, unsigned level, lsp_id id)
{
    struct lsp_key key = {level, id};
    return LOWER_BOUND(lsdb->lsps, &key, compare_lsp_key);
}

const struct lsp *lsdb_find(const struct lsdb *lsdb, unsigned level, lsp_id id)
{
    size_t at = lsdb_position(lsdb, level, id);
    const struct lsp *lsp = at < lsdb->lsps.count ? lsdb->lsps.items[at] : NULL;
    return lsp && lsp->level == level && lsp->id == id ? lsp : NULL;
}

static int compare_name_key(const void *key, const void *item)
{
    return ORDER(*(const system_id *)key, ((const struct system_name *)item)->id);
}

const struct system_name *lsdb_name(const struct lsdb *lsdb, system_id id)
{
    size_t at = LOWER_BOUND(lsdb->names, &id, compare_name_key);
    return at < lsdb->names.count && lsdb->names.items[at].id == id ? &lsdb->names.items[at] : NULL;
}
