/* The moment that --at names, and which frames come before it. */
#ifndef LSDB_MOMENT_H
#define LSDB_MOMENT_H

#include "input/input.h"

enum moment_kind {
    MOMENT_END,
    MOMENT_TIME,
    MOMENT_OFFSET, /* becomes a time once the first frame is known */
    MOMENT_FRAME,
};

struct moment {
    enum moment_kind kind;
    const char *text;
    int64_t time; /* for a frame, that of the last PDU so far */
    int64_t offset;
    uint64_t frame;
    bool has_origin;
    int64_t origin; /* what the offset is counted from */
};

/* `text` is NULL for the end of the input. */
bool moment_parse(const char *text, struct moment *moment, struct error *error);
bool moment_includes(struct moment *moment, const struct frame *frame);
/* When this capture ends, as far as the moment lets it run. */
int64_t moment_end_of(const struct moment *moment, const struct input_file *capture);

/* After reading: true if an offset was counted from the wrong capture, and is now set for a second reading.
 */
bool moment_correct_origin(struct moment *moment, const struct reading *reading);
/* After reading: refuses a moment that the inputs do not have, and warns of one that they stretch. */
bool moment_check(const struct moment *moment, struct reading *reading, struct error *error);

#endif
