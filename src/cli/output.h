/* An output file that is replaced whole or not at all. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/command.h"

struct output {
    struct out out;
    struct arena arena;
    const char *path;      /* NULL for standard output */
    const char *temporary; /* NULL when writing in place */
};

/* `path` may be NULL or "-" for standard output. Refuses a file that the invocation reads. */
bool output_open(struct output *output, const char *path, struct invocation *invocation);
/* Puts the file in place, or, without `keep`, leaves the old one. False if anything could not be written. */
bool output_close(struct output *output, bool keep, struct error *error);

#endif
