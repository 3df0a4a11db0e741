/* Output that is made on several threads and written in order. */
#include "render/ordered.h"

#define ITEMS_PER_JOB 4

struct batch {
    ordered_fn *write;
    void *context;
    size_t first;
    struct out *buffers;
};

static void write_item(void *context, unsigned worker, size_t index)
{
    struct batch *batch = context;
    batch->write(batch->context, worker, batch->first + index, &batch->buffers[index]);
}

void write_ordered(struct out *out, const struct work *work, size_t count, ordered_fn *write, void *context)
{
    if (count == 1) {
        write(context, 0, 0, out);
        return;
    }
    size_t size = (size_t)work_jobs(work) * ITEMS_PER_JOB;
    struct batch batch = {write, context, 0, NEW_ARRAY(struct out, size)};
    for (size_t i = 0; i < size; i++) {
        batch.buffers[i] = out_to_memory();
        batch.buffers[i].color = out->color;
    }
    for (; batch.first < count && !out->failure && !work_stopped(work); batch.first += size) {
        parallel_for(work, MIN(size, count - batch.first), write_item, &batch);
        for (size_t i = 0; i < size; i++) {
            out_bytes(out, batch.buffers[i].data, batch.buffers[i].size);
            batch.buffers[i].size = 0;
        }
    }
    for (size_t i = 0; i < size; i++)
        out_free(&batch.buffers[i]);
    free(batch.buffers);
}
