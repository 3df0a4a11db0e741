/* Writes a snapshot, as isiscope-snapshot(5) describes it. */
#ifndef RENDER_SNAPSHOT_H
#define RENDER_SNAPSHOT_H

#include "base/out.h"
#include "lsdb/lsdb.h"

void render_snapshot(struct out *out, const struct lsdb *const *databases, size_t count,
                     const struct notes *assumptions);

#endif
