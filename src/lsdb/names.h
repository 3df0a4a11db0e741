/* Gives the systems of a database their hostnames. */
#ifndef LSDB_NAMES_H
#define LSDB_NAMES_H

#include "lsdb/lsdb.h"

/* Sets `names` in each database, from its LSPs and from the tables that the readers found. */
void names_assign(struct lsdb *instances, size_t count, struct reading *reading);

#endif
