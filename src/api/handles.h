/* What stands behind the handles of isiscope.h. */
#ifndef API_HANDLES_H
#define API_HANDLES_H

#include <pthread.h>

#include "api/loading.h"
#include "isiscope.h"

/* What was loaded. A network and all that are made from it share it, and the last of them frees it. */
struct loaded {
    atomic_size_t users;
    struct arena arena;
    struct store *store;
    const struct lsdb *lsdb;
    struct policy *policy;
    struct change_options options;
    struct model *model;
    pthread_mutex_t preparing; /* the model, which only the first change pays for */
    const char **system_ids;   /* by router */
};

struct isiscope_network {
    struct loaded *loaded;
    struct scenario scenario; /* all changes since the load */
    struct model *own_model;  /* for changes that announce a prefix that the shared model lacks */
    struct changed *changed;
    const struct routing *routing;
    struct notes warnings;
    struct notes assumptions;
};

/* The item, or `otherwise` if there is none. */
#define ITEM_OR(list, index, otherwise) ((index) < (list).count ? (list).items[index] : (otherwise))

/* Gives the caller the error, if `target` asks for it. */
void hand_over_error(const struct error *error, isiscope_error **target);

#endif
