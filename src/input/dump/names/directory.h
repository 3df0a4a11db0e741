/* The system IDs that the inputs give for each name, in tables or in LSPs, and stand-ins for the rest. */
#ifndef INPUT_DUMP_NAMES_DIRECTORY_H
#define INPUT_DUMP_NAMES_DIRECTORY_H

#include "input/dump/names/roster.h"

/* All zero but `roster` is empty. */
struct directory {
    struct roster *roster;
    VEC(struct system_name) entries; /* by name, instance and ID */
    VEC(struct system_name) found;   /* by the last directory_find, in order of ID */
    struct keyed copies;             /* system IDs, by name and by something that only one router has */
    struct keyed file_instances;
    struct keyed reserved; /* IDs among the stand-ins that are in use */
    struct keyed stand_ins;
};

void directory_build(struct directory *directory, const struct lsp *const *captured, size_t count);
void directory_free(struct directory *directory);
/* Takes in the routers that have got their IDs since. */
void directory_update(struct directory *directory);
/* Fills `found` with what `name` can mean in that LSP; if `cut`, also the names that start with it. */
void directory_find(struct directory *directory, const struct lsp *lsp, const char *name, bool cut);
/* Gives IDs to the routers whose names have just one, or one for each router in the listing's order. */
void directory_assign(struct directory *directory);
/* `twin` is 0, or a hash of what tells this router from others of its name. */
system_id directory_invent(struct directory *directory, const char *name, uint64_t twin);

/* infer.c: for listings that have names in their headers and only system IDs in their neighbours. */
void infer_ids(struct roster *roster);
/* Warns of the routers in such listings that are still without an ID. */
void report_unmatched(const struct roster *roster);

/* neighbors.c: once every router has an ID. */
void resolve_neighbors(struct directory *directory);

#endif
