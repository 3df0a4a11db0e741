/* Heap memory, growing vectors and sorting. */
#include "base/memory.h"

#include <errno.h>
#include <string.h>

static void *checked(void *memory)
{
    if (!memory) {
        errno = ENOMEM;
        abort();
    }
    return memory;
}

void *memory_array(size_t count, size_t size)
{
    return checked(calloc(MAX(count, 1), MAX(size, 1)));
}

void *memory_resize(void *items, size_t count, size_t size)
{
    size_t total;
    return checked(__builtin_mul_overflow(count, size, &total) ? NULL : realloc(items, MAX(total, 1)));
}

void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    if (items && wanted <= *capacity)
        return items;
    *capacity = MAX(wanted, *capacity * 2 + 8);
    return memory_resize(items, *capacity, size);
}

void sort_array(void *items, size_t count, size_t size, compare_fn *compare)
{
    const char *bytes = items;
    for (size_t i = 1; i < count; i++) {
        if (compare(bytes + (i - 1) * size, bytes + i * size) > 0) {
            qsort(items, count, size, compare);
            return;
        }
    }
}

size_t sort_unique(void *items, size_t count, size_t size, compare_fn *compare)
{
    sort_array(items, count, size, compare);
    char *bytes = items;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || compare(bytes + (kept - 1) * size, bytes + i * size) != 0)
            memmove(bytes + kept++ * size, bytes + i * size, size);
    }
    return kept;
}

size_t lower_bound(const void *key, const void *items, size_t count, size_t size, compare_fn *compare)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (compare(key, (const char *)items + middle * size) > 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

int compare_u32(const void *a, const void *b)
{
    return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

int compare_u64(const void *a, const void *b)
{
    return ORDER(*(const uint64_t *)a, *(const uint64_t *)b);
}

bool sorted_has(const void *items, size_t count, size_t size, uint32_t key)
{
    size_t at = lower_bound(&key, items, count, size, compare_u32);
    return at < count && compare_u32(&key, (const char *)items + at * size) == 0;
}
