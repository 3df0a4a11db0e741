/* Puts what the captures and the other inputs held together, into a database for each instance. */
#ifndef LSDB_ASSEMBLE_H
#define LSDB_ASSEMBLE_H

#include "lsdb/collect.h"
#include "lsdb/store.h"

/* The store's files must still be in the order in which they were read. */
bool assemble(struct store *store, const struct collector *collector, struct error *error);

#endif
