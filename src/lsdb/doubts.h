/* Where the inputs leave it open which copy of an LSP is right: a warning for each kind, with one example. */
#ifndef LSDB_DOUBTS_H
#define LSDB_DOUBTS_H

#include "lsdb/lsdb.h"

enum doubt {
    DOUBT_RESTARTED,     /* a later copy with a lower number is used */
    DOUBT_LATER_IGNORED, /* a later copy with a lower number is not */
    DOUBT_UNTIMED,       /* the numbers started again, and a dump may be from before or after */
    DOUBT_UNNUMBERED,
    DOUBT_SAME_NUMBER,
    DOUBT_CORRUPT,
    DOUBT_NONE,
};

/* All zero is empty. */
struct doubts {
    struct doubt_example {
        size_t count;
        struct lsp_mention used;
        struct lsp_mention other;
    } kinds[DOUBT_NONE];
};

void doubts_add(struct doubts *doubts, enum doubt kind, struct lsp_mention used, struct lsp_mention other);
void doubts_warn(const struct doubts *doubts, const struct lsdb *lsdb, struct notes *warnings);

#endif
