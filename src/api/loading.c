/* The steps from a store to a network that the C API and the program take alike. */
#include "api/loading.h"

#include <strings.h>

#include "topo/coverage.h"

static bool refuse_no_lsps(const struct store *store, struct error *error)
{
    size_t files = store->reading.files.count;
    const struct input_file *first = files > 0 ? store->reading.files.items[0] : NULL;
    error_set(error, "no usable LSP in the input%s",
              first && first->is_capture ? "; a quiet link carries few, so capture while an adjacency comes "
                                           "up, or give a dump of the database"
                                         : "");
    if (first && files == 1)
        error_locate(error, "%s", first->name);
    return false;
}

/* An instance has a tag at each router, and one in a VRF is called "VRF/TAG". */
static bool goes_by(const struct lsdb *lsdb, const char *wanted)
{
    size_t length = strlen(wanted);
    FOR_EACH (const char *const, tag, lsdb->tags) {
        if (strncasecmp(*tag, wanted, length) == 0 && ((*tag)[length] == '\0' || (*tag)[length] == '/'))
            return true;
    }
    return text_same(wanted, lsdb->instance);
}

bool choose_databases(const struct store *store, const char *wanted, bool single, struct arena *arena,
                      struct lsdb_list *databases, struct error *error)
{
    const char *names = NULL;
    *databases = (struct lsdb_list){ARENA_ARRAY(arena, const struct lsdb *, store->instances.count), 0};
    FOR_EACH (const struct lsdb, lsdb, store->instances) {
        if (lsdb->lsps.count == 0)
            continue;
        names = arena_printf(arena, "%.900s%s%s", names ? names : "", names ? ", " : "", lsdb->instance);
        if (wanted && strcmp(wanted, lsdb->instance) == 0) {
            *databases = (struct lsdb_list){databases->items, 1};
            databases->items[0] = lsdb;
            return true;
        }
        if (!wanted || goes_by(lsdb, wanted))
            databases->items[databases->count++] = lsdb;
    }
    if (!names)
        return refuse_no_lsps(store, error);
    if (databases->count == 0)
        return FAIL(error, "no instance '%s'; the input has: %s", wanted, names);
    return !single || databases->count == 1 ||
           FAIL(error, "the input has several IS-IS instances; pick one with --instance: %s", names);
}

void append_assumptions(const struct store *store, const struct model *model, const struct changed *changed,
                        struct notes *assumptions)
{
    struct coverage coverage;
    coverage_build(&coverage, model->network);
    coverage_assumptions(&coverage, model->network, assumptions);
    coverage_free(&coverage);
    notes_append(assumptions, &store->reading.assumptions);
    if (changed)
        notes_append(assumptions, &changed->assumptions);
}
