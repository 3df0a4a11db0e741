/* A parallel loop on POSIX threads. Workers take indices from one counter, so uneven work spreads itself. */
#include "base/parallel.h"

#include <pthread.h>
#include <unistd.h>

#include "base/memory.h"

struct loop {
    const struct work *work;
    size_t count;
    parallel_fn *body;
    void *context;
    atomic_size_t next;
};

struct worker {
    struct loop *loop;
    unsigned number;
    pthread_t thread;
};

static void *run_worker(void *argument)
{
    struct worker *worker = argument;
    struct loop *loop = worker->loop;
    while (!work_stopped(loop->work)) {
        size_t index = atomic_fetch_add(&loop->next, 1);
        if (index >= loop->count)
            break;
        loop->body(loop->context, worker->number, index);
    }
    return NULL;
}

void parallel_for(const struct work *work, size_t count, parallel_fn *body, void *context)
{
    struct loop loop = {.work = work, .count = count, .body = body, .context = context};
    size_t jobs = MIN(work_jobs(work), count);
    struct worker *workers = NEW_ARRAY(struct worker, jobs + 1);
    unsigned started = 1;
    for (; started < jobs; started++) {
        workers[started] = (struct worker){.loop = &loop, .number = started};
        /* Without another thread the rest do its share. */
        if (pthread_create(&workers[started].thread, NULL, run_worker, &workers[started]) != 0)
            break;
    }
    workers[0].loop = &loop;
    run_worker(&workers[0]);
    for (unsigned i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
    free(workers);
}

unsigned parallel_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (unsigned)cores : 1;
}
