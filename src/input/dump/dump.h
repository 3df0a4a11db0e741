/* Reads what a router printed, or a snapshot: every input that is not a capture. */
#ifndef INPUT_DUMP_DUMP_H
#define INPUT_DUMP_DUMP_H

#include "input/reading.h"

/*
 * `format` is --input-format, or NULL to go by the content. Sets the file's format and counts. If the content
 * is not recognised it fails and leaves `file->format` NULL. Messages start with `file->name`.
 */
bool dump_read(struct bytes content, const char *format, struct input_file *file, struct reading *reading,
               struct error *error);

#endif
