/* The histories of all LSPs, found by instance, level and ID. */
#ifndef LSDB_LEDGER_H
#define LSDB_LEDGER_H

#include "base/hash.h"
#include "lsdb/history.h"

enum sighting {
    SIGHTING_WHOLE,
    SIGHTING_MENTION, /* in an SNP, or a copy that is cut short */
    SIGHTING_CORRUPT,
};

struct account {
    lsp_id id;
    uint32_t instance;
    uint8_t level;
    uint8_t sighting; /* enum sighting */
    struct history history;
};

/* All zero is empty. */
struct ledger {
    VEC(struct account) accounts;
    struct hash_index index;
};

void ledger_add(struct ledger *ledger, uint32_t instance, enum sighting sighting, const struct copy *seen);
void ledger_free(struct ledger *ledger);

#endif
