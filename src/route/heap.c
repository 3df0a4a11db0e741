/* A radix heap. */
#include "route/heap.h"

/* Takes the least key of the first bucket as the new `last`, which spreads that bucket over lower ones. */
void heap_refill(struct heap *heap)
{
    unsigned at = (unsigned)__builtin_ctzll(heap->filled);
    const struct heap_item *items = heap->buckets[at].items;
    size_t count = heap->buckets[at].count;
    heap->buckets[at].count = 0;
    heap->filled &= ~((uint64_t)1 << at);
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < count; i++)
        least = MIN(least, items[i].key);
    heap->last = least;
    for (size_t i = 0; i < count; i++)
        heap_push(heap, items[i]);
}

void heap_free(struct heap *heap)
{
    for (size_t i = 0; i < LENGTH(heap->buckets); i++)
        VEC_FREE(heap->buckets[i]);
}
