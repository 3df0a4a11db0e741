/*
 * A radix heap: a queue for integer keys that never fall below the last one taken, as in Dijkstra's
 * algorithm. A key's bucket is the highest bit in which it differs from that last one, so nothing is compared
 * or sifted.
 */
#ifndef ROUTE_HEAP_H
#define ROUTE_HEAP_H

#include "base/memory.h"

struct heap_item {
    uint32_t key;
    uint32_t node;
};

/* All zero is empty. Once it has run empty, keys may start again from any value. */
struct heap {
    VEC(struct heap_item) buckets[33];
    uint64_t filled; /* a bit for each bucket */
    uint32_t last;
};

static inline void heap_push(struct heap *heap, struct heap_item item)
{
    unsigned at = 63 - (unsigned)__builtin_clzll((uint64_t)(item.key ^ heap->last) << 1 | 1);
    if (heap->buckets[at].count == heap->buckets[at].capacity)
        VEC_RESERVE(heap->buckets[at], heap->buckets[at].count + 1);
    heap->buckets[at].items[heap->buckets[at].count++] = item;
    heap->filled |= (uint64_t)1 << at;
}

void heap_refill(struct heap *heap);
void heap_free(struct heap *heap);

static inline bool heap_pop(struct heap *heap, struct heap_item *item)
{
    if (heap->filled == 0) {
        heap->last = 0;
        return false;
    }
    if (!(heap->filled & 1))
        heap_refill(heap);
    *item = heap->buckets[0].items[--heap->buckets[0].count];
    if (heap->buckets[0].count == 0)
        heap->filled &= ~(uint64_t)1;
    return true;
}

#endif
