/* What the readers found, before it is merged into databases. */
#ifndef INPUT_READING_H
#define INPUT_READING_H

#include "base/error.h"
#include "wire/hello.h"

struct input_file {
    const char *name;   /* printable */
    const char *format; /* as --input-format takes it, such as "pcap" or "cisco-ios" */
    bool is_capture;
    uint64_t frames; /* of any protocol */
    uint64_t pdus;
    uint64_t snapped;      /* PDUs cut by the snap length */
    uint64_t lsps;         /* copies, not distinct IDs */
    uint64_t unread_lines; /* looked like a neighbour or a prefix, and were not understood */
    bool cut_short;
    int64_t first_time; /* captures only, as in struct provenance */
    int64_t last_time;
    int64_t start_time; /* of frame 1, which is `first_time` unless the frames are out of order */
    bool is_stream;     /* cannot be read a second time */
    size_t first_lsp;   /* where its part of the reading's `lsps` begins */
    size_t first_extra;
};

struct system_name {
    system_id id;
    const char *instance; /* as in struct lsp */
    const char *hostname; /* printable */
    bool invented;        /* no input gives the system ID: `id` is a stand-in, never to be shown as real */
};

/* The rest of a database, which only a snapshot can bring besides a capture. */
struct reading_extras {
    const char *instance;
    SLICE(struct hello) hellos;
    SLICE(struct lsp_mention) mentions;
    SLICE(struct lsp_mention) corrupt;
};

/* All zero is empty. */
struct reading {
    struct arena arena; /* holds all that the lists point to */
    VEC(struct input_file *) files;
    VEC(struct lsp *) lsps; /* of dumps and snapshots, each file's in the order that it lists them */
    VEC(struct system_name) names;
    VEC(struct reading_extras) extras;
    struct notes warnings;    /* "FILE:LINE: what is wrong; what to do" */
    struct notes assumptions; /* guesses that the answers rest on, such as a match of names to IDs */
};

void reading_free(struct reading *reading);

#endif
