/*
 * What captures showed, in order, for those who want more than the end state. It grows with the changes, not
 * with the frames: of a run of copies that say the same, only the first and the last are kept.
 */
#ifndef LSDB_JOURNAL_H
#define LSDB_JOURNAL_H

#include "base/hash.h"
#include "input/input.h"
#include "lsdb/history.h"

/* An LSP of a capture has `pdu`; one of a dump or a snapshot has `lsp`, and comes before all others. */
struct journal_lsp {
    struct copy copy;
    uint32_t instance;
};

/* A hello that signals something else than the sender's last one on that link. */
struct journal_hello {
    struct hello hello;
    uint32_t instance;
    uint32_t previous; /* the index of that last one; NONE for its first */
};

/* All zero is empty. Once loaded, `instance` counts the store's instances. */
struct journal {
    struct arena arena;
    VEC(struct journal_lsp) lsps; /* by time, once loaded */
    VEC(struct journal_hello) hellos;
    size_t captures; /* that have a frame */
    int64_t start;   /* of the earliest */
    int64_t end;     /* of the latest, or the moment that was asked for */
    VEC(struct journal_run) runs;
    struct hash_index run_index;
    VEC(uint32_t) last_hello; /* by speaker */
};

/* Whether two copies differ in nothing but their numbers, lifetimes and authentication. */
bool pdu_says_the_same(struct bytes a, struct bytes b);

static inline bool reverse_metrics_equal(const struct reverse_metric *a, const struct reverse_metric *b)
{
    return a->offset == b->offset && a->whole_lan == b->whole_lan && a->unreachable == b->unreachable;
}

void journal_add_copy(struct journal *journal, uint32_t instance, const struct copy *seen);
void journal_add_listed(struct journal *journal, uint32_t instance, const struct lsp *lsp);
/* `speaker` is the number that the table of hellos gave. */
void journal_add_hello(struct journal *journal, uint32_t instance, uint32_t speaker,
                       const struct frame *frame, const struct pdu *pdu);
void journal_sort(struct journal *journal);
void journal_free(struct journal *journal);

#endif
