/*
 * Heap memory, growing vectors and sorting. Allocation never returns NULL: the limits on input bound every
 * size, so running out is not the input's doing, and it aborts with errno set to ENOMEM.
 */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* -1, 0 or 1, for comparators. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* No such index. */
#define NONE UINT32_MAX

/* Zeroed. */
void *memory_array(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
#define NEW_ARRAY(type, count) ((type *)memory_array(count, sizeof(type)))
#define NEW(type) NEW_ARRAY(type, 1)

/* A run of items that something else owns, usually an arena. */
#define SLICE(type)   \
    struct {          \
        type *items;  \
        size_t count; \
    }

/* A growing array on the heap. All zero is empty. */
#define VEC(type)        \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }

void *vec_grow(void *items, size_t *capacity, size_t wanted, size_t size) __attribute__((returns_nonnull));

#define VEC_RESERVE(vec, wanted) \
    ((vec).items = vec_grow((vec).items, &(vec).capacity, wanted, sizeof *(vec).items))
#define VEC_PUSH(vec, ...) (VEC_RESERVE(vec, (vec).count + 1), (vec).items[(vec).count++] = (__VA_ARGS__))
#define VEC_FREE(vec) (free((void *)(vec).items), (vec).items = NULL, (vec).count = (vec).capacity = 0)
#define LAST(list) ((list).items[(list).count - 1])

/* Points `item` at each element of a slice or vector, which must not grow meanwhile. */
#define FOR_EACH(type, item, list) \
    for (type *item = (list).items; item && item < (list).items + (list).count; item++)

typedef int compare_fn(const void *a, const void *b);

/* Like qsort, but takes an empty array, and is quick on one that is in order already. */
void sort_array(void *items, size_t count, size_t size, compare_fn *compare);
/* Sorts, keeps one of each run of equals, and returns the new count. */
size_t sort_unique(void *items, size_t count, size_t size, compare_fn *compare);
/* The index of the first item that is not below `key`. `compare` takes the key first. */
size_t lower_bound(const void *key, const void *items, size_t count, size_t size, compare_fn *compare);
#define SORT(list, compare) sort_array((list).items, (list).count, sizeof *(list).items, compare)
#define SORT_UNIQUE(list, compare) \
    ((list).count = sort_unique((list).items, (list).count, sizeof *(list).items, compare))
#define LOWER_BOUND(list, key, compare) \
    lower_bound(key, (list).items, (list).count, sizeof *(list).items, compare)

int compare_u32(const void *a, const void *b);
int compare_u64(const void *a, const void *b);

/* For a list in ascending order of uint32_t, or of structures that start with one. */
bool sorted_has(const void *items, size_t count, size_t size, uint32_t key);
#define SORTED_HAS(list, key) sorted_has((list).items, (list).count, sizeof *(list).items, key)

#endif
