/* The steps from a store to a network that the C API and the program take alike. */
#ifndef API_LOADING_H
#define API_LOADING_H

#include "lsdb/store.h"
#include "whatif/model.h"

#define MOST_JOBS 1024
#define UNSETTLED_WARNING \
    "the leaks do not settle after these changes; the answer is one of the states passed through"

struct lsdb_list {
    const struct lsdb **items;
    size_t count;
};

/* The databases that hold LSPs, or the one that `wanted` names. None is an error; with `single`, several too.
 */
bool choose_databases(const struct store *store, const char *wanted, bool single, struct arena *arena,
                      struct lsdb_list *databases, struct error *error);

/* Appends those of the input and, unless `changed` is NULL, of the changes, but for the moved leaks. */
void append_assumptions(const struct store *store, const struct model *model, const struct changed *changed,
                        struct notes *assumptions);

#endif
