/* Describes PDUs on several threads. */
#include "render/pdu_batch.h"

/* Enough to be worth starting threads for, and few enough for their text to stay in the cache. */
#define PART_PDUS 32
#define BATCH_PDUS 1024
#define BATCH_BYTES (1 << 19)

struct held_pdu {
    struct frame frame; /* its bytes are at `offset` in the batch's */
    size_t offset;
    size_t names_heard;
    enum auth_result auth;
};

struct names_then {
    const struct heard_names *names;
    size_t count;
};

static const struct system_name *find_name_then(const void *context, system_id id)
{
    const struct names_then *then = context;
    const struct system_name *name = heard_names_find(then->names, id);
    return name && name < then->names->names.items + then->count ? name : NULL;
}

static void write_part(void *context, unsigned worker, size_t part)
{
    const struct pdu_batch *batch = context;
    size_t first = part * PART_PDUS;
    (void)worker;
    /* A copy, so that threads do not share the cache lines that they write most. */
    struct out out = batch->parts.items[part];
    struct names_then names = {batch->names, 0};
    struct records records = *batch->records;
    records.out = records.json.out = &out;
    records.namer = (struct namer){find_name_then, &names};
    if (first > 0)
        records.file = batch->held.items[first - 1].frame.source.file;
    for (size_t i = first; i < MIN(first + PART_PDUS, batch->held.count); i++) {
        const struct held_pdu *held = &batch->held.items[i];
        struct pdu pdu;
        (void)pdu_parse((struct bytes){batch->bytes.items + held->offset, held->frame.pdu.size}, &pdu);
        names.count = held->names_heard;
        records_add_pdu(&records, &held->frame, &pdu, held->auth);
    }
    batch->parts.items[part] = out;
}

void pdu_batch_flush(struct pdu_batch *batch)
{
    struct records *records = batch->records;
    if (batch->held.count == 0)
        return;
    size_t parts = (batch->held.count + PART_PDUS - 1) / PART_PDUS;
    while (batch->parts.count < parts)
        VEC_PUSH(batch->parts, (struct out){.fd = -1, .color = records->out->color});
    parallel_for(&(struct work){.jobs = batch->jobs}, parts, write_part, batch);
    FOR_EACH (struct out, part, batch->parts) {
        out_bytes(records->out, part->data, part->size);
        part->size = 0;
    }
    records->count += batch->held.count;
    records->file = LAST(batch->held).frame.source.file;
    batch->held.count = batch->bytes.count = 0;
}

void pdu_batch_add(struct pdu_batch *batch, const struct frame *frame, const struct pdu *pdu,
                   enum auth_result auth)
{
    /* The first record opens the document, and after it all start from the same state. */
    if (batch->jobs <= 1 || batch->records->count == 0) {
        records_add_pdu(batch->records, frame, pdu, auth);
        return;
    }
    VEC_PUSH(batch->held, (struct held_pdu){*frame, batch->bytes.count, batch->names->names.count, auth});
    LAST(batch->held).frame.pdu = (struct bytes){NULL, pdu->bytes.size};
    VEC_RESERVE(batch->bytes, batch->bytes.count + pdu->bytes.size + 1);
    memcpy(batch->bytes.items + batch->bytes.count, pdu->bytes.data, pdu->bytes.size);
    batch->bytes.count += pdu->bytes.size;
    if (batch->held.count == BATCH_PDUS || batch->bytes.count >= BATCH_BYTES)
        pdu_batch_flush(batch);
}

void pdu_batch_free(struct pdu_batch *batch)
{
    FOR_EACH (struct out, part, batch->parts)
        out_free(part);
    VEC_FREE(batch->parts);
    VEC_FREE(batch->held);
    VEC_FREE(batch->bytes);
}
