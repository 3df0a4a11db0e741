/*
 * Decides which parts of the inputs are the same IS-IS instance. A tag means something only on the router
 * that has it, and many inputs have none, so the LSPs that they share are the evidence.
 */
#ifndef LSDB_INSTANCES_H
#define LSDB_INSTANCES_H

#include "lsdb/lsdb.h"

#define INSTANCES_MAX 1024
#define DEFAULT_INSTANCE "default"

/* What one file holds under one tag. All captures count as one file. */
struct part {
    const struct input_file *file; /* NULL for the captures */
    const char *tag;               /* NULL if it names none */
    VEC(const struct lsp *) lsps;
    uint32_t instance; /* the result */
};

/*
 * The parts of a file must be next to each other. Returns the instances by name, with only their names set;
 * NULL if there are too many.
 */
struct lsdb *instances_assign(struct part *parts, size_t part_count, struct reading *reading, size_t *count,
                              struct error *error);
/* Its last step: names the `count` instances that the parts are numbered by, and numbers them by name. */
struct lsdb *instances_name(struct part *parts, size_t part_count, size_t count, struct reading *reading);

#endif
