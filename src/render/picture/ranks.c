/* The columns of a picture, by breadth-first search. */
#include "render/picture/ranks.h"

struct search {
    VEC(uint64_t) pairs; /* node << 32 | neighbour */
    VEC(uint32_t) queue;
    uint32_t *ranks;
};

/* Ranks all that the root reaches, and leaves it in the queue, the farthest last. */
static void spread(struct search *search, uint32_t root)
{
    search->queue.count = 0;
    search->ranks[root] = 0;
    VEC_PUSH(search->queue, root);
    for (size_t done = 0; done < search->queue.count; done++) {
        uint32_t node = search->queue.items[done];
        uint64_t key = (uint64_t)node << 32;
        for (size_t i = LOWER_BOUND(search->pairs, &key, compare_u64);
             i < search->pairs.count && search->pairs.items[i] >> 32 == node; i++) {
            uint32_t neighbor = (uint32_t)search->pairs.items[i];
            if (search->ranks[neighbor] == NONE) {
                search->ranks[neighbor] = search->ranks[node] + 1;
                VEC_PUSH(search->queue, neighbor);
            }
        }
    }
}

static uint32_t farthest(struct search *search, uint32_t node)
{
    spread(search, node);
    FOR_EACH (const uint32_t, reached, search->queue)
        search->ranks[*reached] = NONE;
    return LAST(search->queue);
}

uint32_t *picture_ranks(const struct picture *picture)
{
    uint32_t count = picture->drawing.sides[0].network->node_count;
    struct search search = {.ranks = NEW_ARRAY(uint32_t, count)};
    for (uint32_t node = 0; node < count; node++)
        search.ranks[node] = NONE;
    FOR_EACH (const struct stroke, stroke, picture->drawing.strokes) {
        if (stroke_is_shown(picture, stroke)) {
            VEC_PUSH(search.pairs, (uint64_t)stroke->from << 32 | stroke->to);
            VEC_PUSH(search.pairs, (uint64_t)stroke->to << 32 | stroke->from);
        }
    }
    SORT(search.pairs, compare_u64);
    if (picture->root != NONE)
        spread(&search, farthest(&search, farthest(&search, picture->root)));
    for (uint32_t node = 0; node < count; node++) {
        if (search.ranks[node] == NONE)
            spread(&search, farthest(&search, farthest(&search, node)));
    }
    VEC_FREE(search.pairs);
    VEC_FREE(search.queue);
    return search.ranks;
}
