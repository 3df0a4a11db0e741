/*
 * A router in transition sends each prefix twice, narrow and wide (RFC 3787 5). Where a format hides the
 * up/down bit of the narrow entry, the wide one shows it. Taken as clear, the narrow entry would make a
 * leaked route an intra-area one.
 */
#include "input/dump/text/scanner.h"

static int compare_entries(const void *left, const void *right)
{
    const struct reach *a = left;
    const struct reach *b = right;
    int order = prefix_compare(&a->prefix, &b->prefix);
    return order != 0 ? order : ORDER(a->metric, b->metric);
}

static int compare_with_bit(const void *left, const void *right)
{
    const struct reach *a = left;
    const struct reach *b = right;
    int order = compare_entries(a, b);
    return order != 0 ? order : ORDER(a->flags & REACH_DOWN, b->flags & REACH_DOWN);
}

struct twins {
    VEC(struct reach) wide; /* at the metrics that narrow entries would have */
};

static void gather_wide(struct twins *twins, const struct lsp *lsp)
{
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        if (reach->tlv != TLV_EXTENDED_IP_REACH || reach->flags & (REACH_DOWN_UNKNOWN | REACH_STYLE_UNKNOWN))
            continue;
        VEC_PUSH(twins->wide, *reach);
        if (reach->metric > MAX_NARROW_METRIC)
            LAST(twins->wide).metric = MAX_NARROW_METRIC;
    }
}

/* NULL if there is none, or there are two that disagree. */
static const struct reach *find_twin(const struct twins *twins, const struct reach *narrow)
{
    size_t at = LOWER_BOUND(twins->wide, narrow, compare_entries);
    size_t end = at;
    while (twins->wide.items && end < twins->wide.count &&
           compare_entries(narrow, &twins->wide.items[end]) == 0)
        end++;
    return end == at + 1 ? &twins->wide.items[at] : NULL;
}

bool borrow_down_bits(struct lsp *const *fragments, size_t count)
{
    struct twins twins = {0};
    bool borrowed = false;
    for (size_t i = 0; i < count; i++)
        gather_wide(&twins, fragments[i]);
    SORT_UNIQUE(twins.wide, compare_with_bit);
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (struct reach, reach, fragments[i]->prefixes) {
            bool hidden = tlv_is_narrow(reach->tlv) && reach->flags & REACH_DOWN_UNKNOWN;
            const struct reach *twin = hidden ? find_twin(&twins, reach) : NULL;
            if (!twin)
                continue;
            reach->flags = (uint16_t)((reach->flags & ~REACH_DOWN_UNKNOWN) | (twin->flags & REACH_DOWN));
            borrowed = true;
        }
    }
    VEC_FREE(twins.wide);
    return borrowed;
}
