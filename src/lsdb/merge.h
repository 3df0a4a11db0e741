/* Makes databases out of all the copies that the inputs hold. */
#ifndef LSDB_MERGE_H
#define LSDB_MERGE_H

#include "lsdb/doubts.h"
#include "lsdb/ledger.h"

/* All zero is empty. */
struct merge {
    VEC(struct offer) offers;
};

void merge_add_copy(struct merge *merge, uint32_t instance, enum sighting sighting, const struct copy *copy);
/* An LSP of a dump or a snapshot. */
void merge_add_lsp(struct merge *merge, uint32_t instance, const struct lsp *lsp);
/* Sets `lsps`, `mentions` and `corrupt` in each database, notes its doubts, and frees the merge. */
void merge_finish(struct merge *merge, struct lsdb *instances, struct doubts *doubts, size_t count,
                  struct arena *arena);

#endif
