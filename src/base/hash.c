/* Hashing, and an open-addressed index that is kept at most half full. */
#include "base/hash.h"

uint64_t hash_bytes(uint64_t hash, struct bytes bytes)
{
    for (struct cursor cursor = cursor_over(bytes); cursor.left > 0;)
        hash = hash_mix(hash, cursor_number(&cursor, MIN(cursor.left, sizeof(uint64_t))));
    return hash_mix(hash, bytes.size);
}

static void place(struct hash_index *index, struct hash_slot slot)
{
    size_t at = slot.hash & (index->capacity - 1);
    while (index->slots[at].index_plus_one != 0)
        at = (at + 1) & (index->capacity - 1);
    index->slots[at] = slot;
}

void hash_index_add(struct hash_index *index, uint64_t hash, uint32_t item)
{
    if (index->count >= index->capacity / 2) {
        struct hash_index old = *index;
        index->capacity = MAX(old.capacity * 2, 16);
        index->slots = NEW_ARRAY(struct hash_slot, index->capacity);
        for (size_t i = 0; i < old.capacity; i++) {
            if (old.slots[i].index_plus_one != 0)
                place(index, old.slots[i]);
        }
        free(old.slots);
    }
    place(index, (struct hash_slot){(uint32_t)hash, item + 1});
    index->count++;
}

void hash_index_free(struct hash_index *index)
{
    free(index->slots);
    *index = (struct hash_index){0};
}
