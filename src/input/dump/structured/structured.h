/* Dumps in JSON or XML, and snapshots. `text` is UTF-8, and has a NUL after its end. */
#ifndef INPUT_DUMP_STRUCTURED_STRUCTURED_H
#define INPUT_DUMP_STRUCTURED_STRUCTURED_H

#include "input/reading.h"

/* Whether the text holds a JSON or XML document, with at most a banner and prompts before it. */
bool structured_recognise(struct bytes text);
/* Whether `name`, as --input-format takes it, is one of the formats read here. */
bool structured_has_format(const char *name);
/*
 * Reads every document in the text, and sets the file's format and counts. `format` is NULL to go by the
 * content; the file's format then stays NULL, with an error, if the documents are of no known kind.
 */
bool structured_read(struct bytes text, const char *format, struct input_file *file, struct reading *reading,
                     struct error *error);

#endif
