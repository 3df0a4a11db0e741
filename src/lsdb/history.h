/*
 * Which copy of an LSP counts. The higher number wins, unless the numbers have started again, which only
 * time can tell. So that the order of arrival cannot matter, a history keeps every copy that could still win:
 * those that no other copy beats in both number and time. That is nearly always just one.
 */
#ifndef LSDB_HISTORY_H
#define LSDB_HISTORY_H

#include "base/timestamp.h"
#include "wire/pdu.h"

#define ZERO_AGE_LIFETIME (60 * SECOND)

/* All the sightings of one version of an LSP. */
struct copy {
    struct lsp_mention header; /* its source is the sighting that `pdu` is from */
    int64_t first;
    int64_t last;
    int64_t expiry;        /* when its lifetime runs out */
    struct bytes pdu;      /* empty where only the header matters */
    const struct lsp *lsp; /* once it is decoded */
};

/* By falling number and rising time. All zero is empty. It owns the bytes of its copies. */
struct history {
    struct copy *items;
    size_t count;
};

struct lsp_mention header_of_pdu(const struct pdu *pdu, const struct provenance *source);
/* Where the lifetime is unknown it is the longest, so that the LSP is not taken to have run out. */
struct lsp_mention header_of_lsp(const struct lsp *lsp);
struct copy copy_seen(const struct lsp_mention *header);

/* Positive if `a` is newer (ISO 10589 7.3.16, RFC 3719 10). */
int version_compare(const struct lsp_mention *a, const struct lsp_mention *b);
/* Whether routers had dropped all memory of `copy` by then, so that its numbers can have started again. */
bool copy_forgotten(const struct copy *copy, const struct copy *later);
/* Takes in another sighting of the same version. */
void copy_seen_again(struct copy *copy, const struct copy *again);

/* Copies `seen->pdu` if it is kept. */
void history_add(struct history *history, const struct copy *seen);
/* The copy that routers hold at the end. `replaced`, if given, is set to the last that a restart ended. */
const struct copy *history_winner(const struct history *history, const struct copy **replaced);
void history_free(struct history *history);

#endif
