/* The link-state database of one IS-IS instance: the newest copy of each LSP, and what else was heard. */
#ifndef LSDB_LSDB_H
#define LSDB_LSDB_H

#include "input/reading.h"

/* Owns nothing and never changes, so a changed network starts from a plain copy of it. */
struct lsdb {
    const char *instance;                     /* "default" if no input names it */
    SLICE(const struct lsp *) lsps;           /* by level, then ID; purges too */
    SLICE(const struct system_name) names;    /* by ID, one for each system that has a hostname */
    SLICE(const struct hello) hellos;         /* the last of each sender, circuit and type; by sender */
    SLICE(const struct lsp_mention) mentions; /* the newest that SNPs list of each LSP; by level, then ID */
    SLICE(const struct lsp_mention) corrupt;  /* the newest copy of each LSP dropped for its checksum */
    SLICE(const char *const) tags;            /* every name that the inputs give this instance */
};

/* The index of the first LSP at or after this one. */
size_t lsdb_position(const struct lsdb *lsdb, unsigned level, lsp_id id);
/* NULL if there is none. */
const struct lsp *lsdb_find(const struct lsdb *lsdb, unsigned level, lsp_id id);
const struct system_name *lsdb_name(const struct lsdb *lsdb, system_id id);

#endif
