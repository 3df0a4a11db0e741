/* Compares what two copies of an LSP say, when they come from sources that show different things. */
#ifndef LSDB_CONTENT_H
#define LSDB_CONTENT_H

#include "wire/lsp.h"

/* A hash of the neighbours and prefixes with their metrics, which every source shows. 0 if there are none. */
uint64_t content_fingerprint(const struct lsp *lsp);
/* Whether the two contradict each other in what both can tell. */
bool content_differs(const struct lsp *a, const struct lsp *b);

#endif
