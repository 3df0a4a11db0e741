/* Which entries are of one interface: by addresses and link IDs, then by metrics, then by their order. */
#include "topo/link_interfaces.h"

enum fit {
    FIT_NO,
    FIT_ORDER,
    FIT_METRIC,
    FIT_TWIN, /* the same metric, and both or neither have sub-TLVs */
    FIT_IDENTIFIER,
};

/* An interface has one entry for each level, topology and style. */
static bool same_slot(struct link_entry a, struct link_entry b)
{
    return a.level == b.level && a.entry->tlv == b.entry->tlv && a.entry->topology == b.entry->topology;
}

static enum fit entry_fit(const struct interface *interface, struct link_entry entry)
{
    enum fit fit = FIT_ORDER;
    FOR_EACH (const struct link_entry, held, interface->entries) {
        bool same = entries_same_link(held->entry, entry.entry);
        bool metric = held->entry->metric == entry.entry->metric;
        if (entries_differ(held->entry, entry.entry) || (same_slot(*held, entry) && !(same && metric)))
            return FIT_NO;
        bool twin = metric && !held->entry->attributes == !entry.entry->attributes;
        fit = MAX(fit, same ? FIT_IDENTIFIER : twin ? FIT_TWIN : metric ? FIT_METRIC : FIT_ORDER);
    }
    return fit;
}

static bool place_entry(struct side *side, struct link_entry entry, enum fit wanted)
{
    struct interface *best = NULL;
    enum fit best_fit = FIT_NO;
    FOR_EACH (struct interface, interface, side->interfaces) {
        enum fit fit = entry_fit(interface, entry);
        if (fit > best_fit) {
            best = interface;
            best_fit = fit;
        }
    }
    if (best && best_fit >= wanted) {
        VEC_PUSH(best->entries, entry);
        return true;
    }
    if (wanted > FIT_ORDER && side->interfaces.count > 0 &&
        !same_slot(LAST(side->interfaces).entries.items[0], entry))
        return false;
    VEC_PUSH(side->interfaces, (struct interface){.peer = NONE});
    VEC_PUSH(LAST(side->interfaces).entries, entry);
    return true;
}

void group_entries(const struct network *network, struct side *side, uint32_t peer)
{
    VEC(struct link_entry) left = {0};
    for (uint8_t level = 2; level >= 1; level--) {
        struct claims claims = node_claims(network, side->router, level, peer);
        FOR_EACH (const struct claim, claim, claims)
            VEC_PUSH(left, (struct link_entry){claim->entry, level});
    }
    for (enum fit wanted = FIT_IDENTIFIER; wanted >= FIT_ORDER; wanted--) {
        size_t kept = 0;
        for (size_t i = 0; i < left.count; i++) {
            if (!place_entry(side, left.items[i], wanted))
                left.items[kept++] = left.items[i];
        }
        left.count = kept;
    }
    VEC_FREE(left);
}
