/* The heaviest rising chain, by dynamic programming over a Fenwick tree of maxima. */
#include "input/dump/names/chain.h"

int pairing_compare(const void *left, const void *right)
{
    const struct pairing *a = left;
    const struct pairing *b = right;
    return a->position != b->position ? ORDER(a->position, b->position) : ORDER(b->id, a->id);
}

/*
 * The weight of the heaviest chain that ends with each pair or, if `backwards`, starts with it. The IDs of
 * one position fall, so no chain has two of them.
 */
static uint64_t *weigh_chains(const struct pairing *pairs, const size_t *ranks, size_t count, bool backwards)
{
    uint64_t *weights = NEW_ARRAY(uint64_t, count);
    uint64_t *tree = NEW_ARRAY(uint64_t, count + 1);
    for (size_t step = 0; step < count; step++) {
        size_t i = backwards ? count - 1 - step : step;
        size_t rank = backwards ? count - 1 - ranks[i] : ranks[i];
        for (size_t at = rank; at > 0; at &= at - 1)
            weights[i] = MAX(weights[i], tree[at]);
        weights[i] += pairs[i].weight;
        for (size_t at = rank + 1; at <= count; at += at & -at)
            tree[at] = MAX(tree[at], weights[i]);
    }
    free(tree);
    return weights;
}

static size_t *rank_ids(const struct pairing *pairs, size_t count)
{
    size_t *ranks = NEW_ARRAY(size_t, count);
    system_id *ids = NEW_ARRAY(system_id, count);
    for (size_t i = 0; i < count; i++)
        ids[i] = pairs[i].id;
    size_t distinct = sort_unique(ids, count, sizeof *ids, compare_u64);
    for (size_t i = 0; i < count; i++)
        ranks[i] = lower_bound(&pairs[i].id, ids, distinct, sizeof *ids, compare_u64);
    free(ids);
    return ranks;
}

void chain_choose(struct pairing *pairs, size_t count)
{
    size_t *ranks = rank_ids(pairs, count);
    uint64_t *ending = weigh_chains(pairs, ranks, count, false);
    uint64_t *starting = weigh_chains(pairs, ranks, count, true);
    uint64_t best = 0;
    for (size_t i = 0; i < count; i++)
        best = MAX(best, ending[i]);
    uint64_t left = best;
    system_id above = UINT64_MAX;
    /* From the end, so that of equal choices the lowest ID is met first. */
    for (size_t i = count; i-- > 0;) {
        pairs[i].optimal = ending[i] + starting[i] - pairs[i].weight == best;
        pairs[i].chosen = ending[i] == left && pairs[i].id < above;
        if (pairs[i].chosen) {
            left -= pairs[i].weight;
            above = pairs[i].id;
        }
    }
    free(ranks);
    free(ending);
    free(starting);
}
