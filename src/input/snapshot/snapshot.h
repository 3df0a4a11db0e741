/* Reads our own snapshots. isiscope-snapshot(5) gives the format, and render/snapshot.c writes it. */
#ifndef INPUT_SNAPSHOT_SNAPSHOT_H
#define INPUT_SNAPSHOT_SNAPSHOT_H

#include "input/reading.h"

#define SNAPSHOT_FORMAT "isiscope-snapshot"
#define SNAPSHOT_VERSION 1
#define SNAPSHOT_SCHEMA 1
/* Between a hostname and the 12 hex digits of the ID that was made up for it. */
#define SNAPSHOT_STAND_IN_MARK '?'
/* What "wire" leaves out of the PDU: from its length to its checksum. */
#define SNAPSHOT_WIRE_GAP_OFFSET 8
#define SNAPSHOT_WIRE_GAP 18
/* The name of the instance that no input names. */
#define SNAPSHOT_UNNAMED_INSTANCE "default"

/* The format's own words for the model's bits, which may be renumbered. Each list ends with a NULL name. */
struct bit_name {
    unsigned bit;
    const char *name;
};

extern const struct bit_name snapshot_protocols[];
extern const struct bit_name snapshot_lsp_unknowns[];
extern const struct bit_name snapshot_neighbor_unknowns[];
extern const struct bit_name snapshot_prefix_unknowns[];
extern const struct bit_name snapshot_prefix_bits[];

/* Unlike a dump, a snapshot is read whole or refused. `text` has a NUL after its end. */
bool snapshot_read(struct bytes text, struct input_file *file, struct reading *reading, struct error *error);

#endif
