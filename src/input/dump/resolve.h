/* Turns the hostnames that dumps print in place of system IDs back into IDs, across all inputs. */
#ifndef INPUT_DUMP_RESOLVE_H
#define INPUT_DUMP_RESOLVE_H

#include "input/reading.h"

/*
 * Call it once, after every input is read; `captured` are the LSPs that captures gave. An LSP, neighbour or
 * SRLG with a `label` has only the pseudonode and fragment numbers in its ID. This fills in the system ID,
 * clears the label and completes `reading->names`. Where no input tells the ID, it makes a stand-in that is
 * marked `invented`, is no real system's, and depends on the name alone unless two routers share that.
 *
 * A file may list one level many times. Its reader then numbers the listings, in place of the system ID of
 * each LSP with a label, so that a name twice in one listing can be told from one router in two.
 */
void names_resolve(struct reading *reading, const struct lsp *const *captured, size_t count);

#endif
