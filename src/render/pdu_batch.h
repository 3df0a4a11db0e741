/*
 * Holds PDUs back until there are enough to describe on several threads, and writes them in order. Each is
 * shown with the names that had been heard when it came, so the output is that of one thread.
 */
#ifndef RENDER_PDU_BATCH_H
#define RENDER_PDU_BATCH_H

#include "lsdb/heard_names.h"
#include "render/records.h"

/* Set the first three, and leave the rest zero. */
struct pdu_batch {
    struct records *records;
    const struct heard_names *names; /* flush before one of them is replaced */
    unsigned jobs;
    VEC(struct held_pdu) held;
    VEC(uint8_t) bytes;
    VEC(struct out) parts;
};

void pdu_batch_add(struct pdu_batch *batch, const struct frame *frame, const struct pdu *pdu,
                   enum auth_result auth);
void pdu_batch_flush(struct pdu_batch *batch);
void pdu_batch_free(struct pdu_batch *batch);

#endif
