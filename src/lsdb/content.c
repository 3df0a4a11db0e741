/* Compares what two copies of an LSP say. */
#include "lsdb/content.h"

#include "base/hash.h"

/* Order and repeats are left out, since some sources show a narrow and a wide entry as one. */
uint64_t content_fingerprint(const struct lsp *lsp)
{
    if (lsp->purged)
        return 0;
    VEC(uint64_t) entries = {0};
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        VEC_PUSH(entries,
                 hash_mix(hash_mix(0, neighbor->id), (uint64_t)neighbor->topology << 32 | neighbor->metric));
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        VEC_PUSH(entries,
                 hash_mix(prefix_hash(&reach->prefix), (uint64_t)reach->topology << 32 | reach->metric));
    SORT_UNIQUE(entries, compare_u64);
    uint64_t fingerprint = 0;
    FOR_EACH (const uint64_t, entry, entries)
        fingerprint = hash_mix(fingerprint, *entry);
    VEC_FREE(entries);
    return fingerprint;
}

bool content_differs(const struct lsp *a, const struct lsp *b)
{
    unsigned unknown = a->unknown | b->unknown;
    if (a->purged || b->purged)
        return a->purged != b->purged;
    if (!(unknown & LSP_OVERLOAD_UNKNOWN) && a->overload != b->overload)
        return true;
    if (!(unknown & LSP_ATTACHED_UNKNOWN) && a->attached != b->attached)
        return true;
    return !(unknown & LSP_ENTRIES_UNKNOWN) && content_fingerprint(a) != content_fingerprint(b);
}
