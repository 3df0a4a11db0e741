/* Reads a capture, and streams its IS-IS PDUs to the callback in the source's options. */
#ifndef INPUT_CAPTURE_CAPTURE_H
#define INPUT_CAPTURE_CAPTURE_H

#include "input/source.h"

#define CAPTURE_MAGIC_SIZE 4

/* "pcap", "pcapng" or NULL, from a file's first bytes. */
const char *capture_format(struct bytes magic);
/* `file->format` is what capture_format gave. The error does not name the file. */
bool capture_read(struct source *source, struct input_file *file, struct reading *reading,
                  struct error *error);

#endif
