/* Reads dumps from strings, and describes the result in short lines that a test can compare. */
#ifndef TESTS_SUPPORT_DUMP_H
#define TESTS_SUPPORT_DUMP_H

#include "input/reading.h"

/* Fails the test if the text is not recognised. The file is named a, b, c and so on. */
const struct input_file *read_dump_text(struct reading *reading, const char *text);
/* Such as "22 r2.00 10, 222/2 0000.0000.0003.01 5": the TLV and topology, the node and the metric. */
const char *describe_neighbors(struct reading *reading, const struct lsp *lsp);
/* Such as "128 10.0.0.0/8 5 down external?": with the flags, and a question mark for those not known. */
const char *describe_prefixes(struct reading *reading, const struct lsp *lsp);
/* Such as "0, 2 attached". */
const char *describe_topologies(struct reading *reading, const struct lsp *lsp);
bool has_note(const struct notes *notes, const char *part);

#endif
