/* Plays a journal back for one instance, as a router would have taken it in. */
#ifndef LSDB_REPLAY_H
#define LSDB_REPLAY_H

#include "lsdb/journal.h"
#include "lsdb/lsdb.h"

enum step_kind {
    STEP_FIRST_SIGHT,
    STEP_REFRESH, /* a newer copy that says the same */
    STEP_CHANGE,
    STEP_STALE, /* a copy that is not newer, and changes nothing */
};

/* What it points to lasts until the next step. */
struct step {
    enum step_kind kind;
    const struct copy *seen;
    struct copy held;         /* before this step; all zero at first sight */
    const struct lsp *before; /* NULL at first sight */
    const struct lsp *after;
};

struct replay {
    const struct journal *journal;
    uint32_t instance;
    size_t next;
    VEC(struct slot) slots; /* one for each LSP, by level and ID */
    struct arena retired;   /* the last step's `before` */
    struct lsp_builder scratch;
    VEC(const struct lsp *) listing;
};

/* An LSP of a dump is the starting point, unless the capture shows that the dump was taken later. */
void replay_begin(struct replay *replay, const struct journal *journal, uint32_t instance);
bool replay_next(struct replay *replay, struct step *step);
void replay_end(struct replay *replay);

/* Sets `lsps` to what is held now, until the next step. */
void replay_list(struct replay *replay, struct lsdb *lsdb);
/* The node's next fragment from `*position` on, which starts at 0. NULL after the last. */
const struct lsp *replay_fragment(const struct replay *replay, unsigned level, node_id node,
                                  size_t *position);

#endif
