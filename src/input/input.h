/*
 * Recognises each input from its content and reads it. A capture's PDUs stream to a callback, so that memory
 * does not follow its size. Dumps and snapshots go into a `struct reading`, because their names can only be
 * resolved once every input has been read.
 */
#ifndef INPUT_INPUT_H
#define INPUT_INPUT_H

#include "base/parallel.h"
#include "input/reading.h"

/* One IS-IS PDU of a capture, valid only during the callback. */
struct frame {
    struct provenance source;
    struct bytes pdu; /* from the discriminator on; link-layer padding may follow it */
    uint64_t circuit; /* as in struct hello */
    uint64_t mac;
    bool snapped;       /* cut by the capture's snap length */
    bool any_interface; /* the capture does not tell interfaces apart, so `circuit` may be several links */
    const struct input_file *file; /* its counts are those so far */
};

struct input_options {
    const char *format; /* --input-format, or NULL to go by the content */
    struct work work;
    /* Returning false stops the reading, with the error that the callback set. */
    bool (*on_frame)(void *context, const struct frame *frame, struct error *error);
    /* Optional: called before waiting on a pipe, so that live output can be flushed. */
    void (*on_wait)(void *context);
    void *context;
};

/* `path` is a file, a directory of them, or "-". */
bool input_read(const char *path, const struct input_options *options, struct reading *reading,
                struct error *error);

#endif
