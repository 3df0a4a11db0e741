/* Hashing, and a hash index over an array that the caller keeps. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/cursor.h"
#include "base/memory.h"

static inline uint64_t hash_mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

uint64_t hash_bytes(uint64_t hash, struct bytes bytes);

/* Maps hashes to indices, not keys: the caller tells equal hashes apart. All zero is empty. */
struct hash_index {
    struct hash_slot {
        uint32_t hash;
        uint32_t index_plus_one;
    } * slots;
    size_t capacity;
    size_t count;
};

struct hash_probe {
    const struct hash_index *index;
    uint32_t hash;
    size_t slot;
};

void hash_index_add(struct hash_index *index, uint64_t hash, uint32_t item);
void hash_index_free(struct hash_index *index);

static inline struct hash_probe hash_probe(const struct hash_index *index, uint64_t hash)
{
    return (struct hash_probe){index, (uint32_t)hash, (uint32_t)hash};
}

/* The next index that was added with this hash, or NONE. */
static inline uint32_t hash_next(struct hash_probe *probe)
{
    while (probe->index->capacity > 0) {
        struct hash_slot slot = probe->index->slots[probe->slot++ & (probe->index->capacity - 1)];
        if (slot.index_plus_one == 0 || slot.hash == probe->hash)
            return slot.index_plus_one - 1;
    }
    return NONE;
}

#endif
