/* The histories of all LSPs. */
#include "lsdb/ledger.h"

static uint64_t hash_account(const struct account *key)
{
    return hash_mix(hash_mix(0, key->id), (uint64_t)key->instance << 16 | key->level << 8 | key->sighting);
}

static struct account *find_account(const struct ledger *ledger, const struct account *key)
{
    struct hash_probe probe = hash_probe(&ledger->index, hash_account(key));
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        struct account *account = &ledger->accounts.items[i];
        if (account->id == key->id && account->instance == key->instance && account->level == key->level &&
            account->sighting == key->sighting)
            return account;
    }
    return NULL;
}

void ledger_add(struct ledger *ledger, uint32_t instance, enum sighting sighting, const struct copy *seen)
{
    struct account key = {.id = seen->header.id,
                          .instance = instance,
                          .level = seen->header.level,
                          .sighting = (uint8_t)sighting};
    struct account *account = find_account(ledger, &key);
    if (!account) {
        hash_index_add(&ledger->index, hash_account(&key), (uint32_t)ledger->accounts.count);
        VEC_PUSH(ledger->accounts, key);
        account = &LAST(ledger->accounts);
    }
    history_add(&account->history, seen);
}

void ledger_free(struct ledger *ledger)
{
    FOR_EACH (struct account, account, ledger->accounts)
        history_free(&account->history);
    VEC_FREE(ledger->accounts);
    hash_index_free(&ledger->index);
}
