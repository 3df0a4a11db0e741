/* Loads a set of inputs, and owns all that was read from them. */
#ifndef LSDB_STORE_H
#define LSDB_STORE_H

#include "base/parallel.h"
#include "lsdb/lsdb.h"

struct load_options {
    const char *format; /* --input-format, or NULL */
    const char *at;     /* --at, or NULL for the end of the input */
    bool strict;        /* a line that is not understood is an error */
    struct work work;
};

struct store {
    struct reading reading;       /* its files (by name), warnings and assumptions are the store's */
    SLICE(struct lsdb) instances; /* by name; one may hold hellos and no LSP */
};

/* NULL on failure. Input with no LSP in it loads. */
struct store *store_load(const char *const *paths, size_t count, const struct load_options *options,
                         struct error *error);
/* The same, but also fills `journal`, which is empty before and refers to the store after. */
struct journal;
struct store *store_load_journal(const char *const *paths, size_t count, const struct load_options *options,
                                 struct journal *journal, struct error *error);
void store_free(struct store *store);

#endif
