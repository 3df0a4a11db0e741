/* Of many weighted pairs, picks the heaviest set in which both halves rise: an alignment of two sorted lists.
 */
#ifndef INPUT_DUMP_NAMES_CHAIN_H
#define INPUT_DUMP_NAMES_CHAIN_H

#include "base/ids.h"

struct pairing {
    uint32_t position;
    system_id id;
    uint64_t weight; /* above 0 */
    bool chosen;
    bool optimal; /* in some set that is as heavy as the chosen one */
};

int pairing_compare(const void *left, const void *right);
/* The pairs are in the order of pairing_compare, and no two are equal. Takes time n log n. */
void chain_choose(struct pairing *pairs, size_t count);

#endif
