/* A parallel loop, and how long work is told to use cores, to stop, and to show progress. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* All zero is one thread that runs to the end. */
struct work {
    unsigned jobs;
    const atomic_bool *stop; /* once set, loops end early, and their results are not to be used */
    void (*progress)(size_t done, size_t total);
};

static inline unsigned work_jobs(const struct work *work)
{
    return work->jobs > 0 ? work->jobs : 1;
}

static inline bool work_stopped(const struct work *work)
{
    return work->stop && atomic_load_explicit(work->stop, memory_order_relaxed);
}

/* `worker` is below work_jobs, and no two calls with the same one overlap: it picks scratch space. */
typedef void parallel_fn(void *context, unsigned worker, size_t index);

/* Calls `body` for each index below `count`, in any order. */
void parallel_for(const struct work *work, size_t count, parallel_fn *body, void *context);

/* The processors online. */
unsigned parallel_cores(void);

#endif
