/* Reads the text that routers print for their LSDB and hostname table, out of a terminal log. */
#ifndef INPUT_DUMP_TEXT_TEXT_H
#define INPUT_DUMP_TEXT_TEXT_H

#include "input/dump/clean.h"
#include "input/reading.h"

/* As a format: no vendor's LSPs, but any hostname table. */
#define TEXT_NAMES_ONLY ""

/* NULL past the last. */
const char *text_format_name(size_t index);
/*
 * `format` is one of those names, or NULL for any. Sets the file's format and adds to its counts. False if
 * there is no such output in the text, and then nothing has changed.
 */
bool text_read(const struct clean_text *text, const char *format, struct input_file *file,
               struct reading *reading);

#endif
