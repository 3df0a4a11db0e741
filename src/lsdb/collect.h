/* Takes the PDUs of all captures as they stream by, and keeps what can still matter at the end. */
#ifndef LSDB_COLLECT_H
#define LSDB_COLLECT_H

#include "lsdb/hellos.h"
#include "lsdb/instances.h"
#include "lsdb/journal.h"
#include "lsdb/ledger.h"

/* Frames of one kind that could not be used. */
struct discards {
    uint64_t count;
    struct provenance first;
    const char *cause;
};

/* Set the first three, and leave the rest zero. */
struct collector {
    struct reading *reading;
    struct moment *moment;
    struct journal *journal; /* NULL if only the end matters */
    VEC(const char *)
    instances; /* the RFC 8202 names that ledger and hellos count by; "" is the standard one */
    struct ledger ledger;
    struct hello_table hellos;
    struct discards malformed;
};

/* For `input_options.on_frame`. */
bool collect_frame(void *collector, const struct frame *frame, struct error *error);
/* Decodes the LSPs that are kept, into the reading's arena, and warns of what was discarded. */
void collect_finish(struct collector *collector);
void collect_free(struct collector *collector);

#endif
