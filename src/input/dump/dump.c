/* Cleans a dump and hands it to its reader. */
#include "input/dump/dump.h"

bool dump_read(struct bytes content, const char *format, struct input_file *file, struct reading *reading,
               struct error *error)
{
    (void)content;
    (void)format;
    (void)reading;
    return FAIL(error, "%s: not a capture, a dump or a snapshot", file->name);
}
