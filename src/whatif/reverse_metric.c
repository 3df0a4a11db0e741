/*
 * Reverse metrics, by RFC 8500 or by its first draft. Signals are collected while the changes apply, and
 * added to the receivers' metrics after all of them.
 */
#include "whatif/applier.h"

#define USUAL_METRIC 10

static bool by_draft(const struct applier *applier)
{
    return applier->options->rules == REVERSE_METRIC_DRAFT;
}

/* RFC 8500 3.1. */
static uint32_t limit_of(const struct neighbor *entry, const struct reverse_metric *signal)
{
    if (tlv_is_narrow(entry->tlv))
        return MAX_NARROW_METRIC;
    return signal->unreachable ? MAX_LINK_METRIC : LAST_RESORT_METRIC;
}

static uint32_t add_offset(uint32_t metric, uint32_t offset, uint32_t limit)
{
    return MAX(metric, MIN(metric + offset, limit));
}

/* RFC 8500 3.1 leaves the TE metric alone unless sub-TLV 18 is sent; the draft's 3.1 adds the offset to it
 * too. */
static uint32_t te_offset_of(const struct applier *applier, const struct reverse_metric *signal)
{
    if (signal->has_te_offset)
        return signal->te_offset;
    return by_draft(applier) ? signal->offset : 0;
}

static void set_te_metric(struct applier *applier, struct neighbor *entry, uint32_t metric)
{
    struct link_attributes attributes = entry->attributes ? *entry->attributes : (struct link_attributes){0};
    attributes.has_te_metric = true;
    attributes.te_metric = metric;
    entry->attributes = arena_copy(&applier->draft.arena, &attributes, 1, sizeof attributes);
}

static bool has_te_metric(const struct neighbor *entry)
{
    return entry->attributes && entry->attributes->has_te_metric;
}

static void raise_entry(struct applier *applier, struct neighbor *entry, const struct reverse_metric *signal,
                        bool lan)
{
    uint32_t limit = limit_of(entry, signal);
    entry->metric = add_offset(lan && by_draft(applier) ? 0 : entry->metric, signal->offset, limit);
    /* A DIS inserts the sub-TLV if it has none (RFC 8500 3.3). */
    if (has_te_metric(entry) || (lan && signal->has_te_offset && !tlv_is_narrow(entry->tlv)))
        set_te_metric(applier, entry,
                      add_offset(has_te_metric(entry) ? entry->attributes->te_metric : 0,
                                 te_offset_of(applier, signal), limit));
}

/* At the limit the sum hides the configured metric, which the link's subnet still shows. */
static uint32_t configured_metric(struct applier *applier, const struct link *link, uint32_t router,
                                  unsigned level)
{
    struct own_entries entries = {0};
    if (link->subnets)
        find_entries(applier, router, level, &(struct scope){0}, &link->subnets->prefix, &entries);
    uint32_t metric = entries.count > 0 ? entries.items->reach->metric : USUAL_METRIC;
    notes_add(&applier->result->assumptions,
              "a reverse metric holds %s's metric on %s at its limit; its configured one is taken as %u%s",
              node_label(applier->base, router), link_label(applier->base, link, &applier->draft.arena),
              metric, entries.count > 0 ? ", that of the subnet" : "");
    VEC_FREE(entries);
    return metric;
}

static void lower_entry(struct applier *applier, const struct link *link, uint32_t node,
                        const struct link_entry *own, const struct reverse_metric *signal)
{
    struct neighbor *entry = draft_neighbor(&applier->draft, node, own->entry);
    uint32_t limit = limit_of(entry, signal);
    if (entry->metric < limit)
        entry->metric -= MIN(entry->metric, signal->offset);
    else if (entry->metric == limit)
        entry->metric = MAX(limit - MIN(limit, signal->offset),
                            link->lan ? 0 : configured_metric(applier, link, node, own->level));
    uint32_t te_offset = te_offset_of(applier, signal);
    if (has_te_metric(entry) && te_offset > 0 && entry->attributes->te_metric >= te_offset)
        set_te_metric(applier, entry, entry->attributes->te_metric - te_offset);
}

static bool ignores(const struct applier *applier, uint32_t node, const struct link_entry *own)
{
    system_id receiver = node_system(node_identity(applier->base, node)->id);
    FOR_EACH (const struct setting, setting, applier->ignoring) {
        if (node_system(node_identity(applier->base, setting->router)->id) == receiver &&
            scope_has_entry(&setting->change->scope, own))
            return true;
    }
    return false;
}

/* RFC 8500 3.3: the highest MAC address wins. That the highest system ID does without hellos is our choice.
 */
static bool outranks(const struct network *network, const struct link_end *a, const struct link_end *b,
                     bool by_mac)
{
    return by_mac ? a->hello->mac > b->hello->mac
                  : node_identity(network, a->router)->id > node_identity(network, b->router)->id;
}

static bool is_whole_lan(const struct signal *signal, const struct link *link, unsigned level)
{
    return signal->link == link && link->lan && signal->metric.whole_lan &&
           scope_has_level(&signal->scope, level);
}

static const struct signal *whole_lan_signal(struct applier *applier, const struct link *link, unsigned level)
{
    bool by_mac = true;
    FOR_EACH (const struct signal, signal, applier->signals)
        by_mac &= !is_whole_lan(signal, link, level) || (signal->sender->hello && signal->sender->hello->mac);
    const struct signal *best = NULL;
    FOR_EACH (const struct signal, signal, applier->signals) {
        if (!is_whole_lan(signal, link, level))
            continue;
        if (best && !by_mac)
            notes_add(&applier->result->assumptions,
                      "of the whole-LAN requests on %s the highest system ID wins, since the input has no "
                      "MAC addresses",
                      link_label(applier->base, link, &applier->draft.arena));
        if (!best || outranks(applier->base, signal->sender, best->sender, by_mac))
            best = signal;
    }
    return best;
}

/* The signal that holds for an entry towards `end`. A whole-LAN one beats a single one, but not in the draft.
 */
static const struct signal *signal_towards(struct applier *applier, const struct link *link,
                                           const struct link_end *end, const struct link_entry *own)
{
    const struct signal *whole = whole_lan_signal(applier, link, own->level);
    if (whole && !by_draft(applier))
        return whole;
    FOR_EACH (const struct signal, signal, applier->signals) {
        if (signal->link == link && signal->sender == end && !is_whole_lan(signal, link, own->level) &&
            scope_has_entry(&signal->scope, own))
            return signal;
    }
    return whole;
}

/* The entries that point at `end`: the far router's, or the pseudonode's. */
static const struct link_entries *entries_towards(const struct link *link, const struct link_end *end)
{
    return link->lan ? &end->lan_entries : &link->ends.items[end == link->ends.items].entries;
}

static uint32_t holder_of(const struct link *link, const struct link_end *end, const struct link_entry *own)
{
    return link->lan ? link->pseudonode[own->level - 1] : link->ends.items[end == link->ends.items].router;
}

static void move_link(struct applier *applier, const struct link *link, bool raise)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        FOR_EACH (const struct link_entry, own, *entries_towards(link, end)) {
            const struct signal *signal = signal_towards(applier, link, end, own);
            uint32_t node = holder_of(link, end, own);
            if (signal && !raise)
                lower_entry(applier, link, node, own, &signal->metric);
            else if (signal && !ignores(applier, node, own))
                raise_entry(applier, draft_neighbor(&applier->draft, node, own->entry), &signal->metric,
                            link->lan);
        }
    }
}

static bool is_reflected(const struct link *link, const struct link_end *end,
                         const struct reverse_metric *signal)
{
    FOR_EACH (const struct link_entry, own, *entries_towards(link, end)) {
        if (own->entry->metric < MIN(signal->offset, limit_of(own->entry, signal)))
            return false;
    }
    return true;
}

/* With two in one hello, all are ignored (RFC 8500 2). */
static bool sends_signal(const struct link_end *end)
{
    return end->hello && end->hello->reverse_metric_count == 1;
}

/* Then a request that does not show may have lost to it, and come into force when it goes. */
static bool whole_lan_in_force(const struct link *link)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        if (link->lan && sends_signal(end) && end->hello->reverse.whole_lan &&
            is_reflected(link, end, &end->hello->reverse))
            return true;
    }
    return false;
}

void lift_captured_signals(struct applier *applier, const struct link *link)
{
    FOR_EACH (const struct link *, lifted, applier->lifted) {
        if (*lifted == link)
            return;
    }
    VEC_PUSH(applier->lifted, link);
    FOR_EACH (const struct link_end, end, link->ends) {
        if (!sends_signal(end))
            continue;
        struct signal signal = {link, end, end->hello->reverse, {0}};
        signal.metric.unreachable &= !by_draft(applier);
        if (is_reflected(link, end, &signal.metric) || whole_lan_in_force(link))
            VEC_PUSH(applier->signals, signal);
        else
            notes_add(&applier->result->assumptions,
                      "the reverse metric that %s signals on %s does not show in the LSPs; the receiver may "
                      "ignore a new one too",
                      node_label(applier->base, end->router),
                      link_label(applier->base, link, &applier->draft.arena));
    }
    move_link(applier, link, false);
}

void forget_signals(struct applier *applier, const struct link *link, uint32_t sender)
{
    size_t kept = 0;
    for (size_t i = 0; i < applier->signals.count; i++) {
        if (applier->signals.items[i].link != link || applier->signals.items[i].sender->router != sender)
            applier->signals.items[kept++] = applier->signals.items[i];
    }
    applier->signals.count = kept;
}

void apply_signals(struct applier *applier)
{
    FOR_EACH (const struct link *, link, applier->lifted)
        move_link(applier, *link, true);
}

static bool send_signal(struct applier *applier, const struct change *change, const struct link *link,
                        uint32_t router, struct reverse_metric metric)
{
    if (link->lan && change->scope.has_topology)
        return FAIL(applier->error,
                    "a pseudonode serves every topology, so a reverse metric on a LAN holds for them all");
    forget_signals(applier, link, router);
    if (metric.offset == 0 && !metric.has_te_offset)
        return true;
    VEC_PUSH(applier->signals, (struct signal){link, link_end_of(link, router), metric, change->scope});
    notes_add(&applier->result->assumptions,
              "a router acts on a reverse metric unless 'ignore-reverse-metric' names it; the input cannot "
              "show which do");
    return true;
}

static bool signal_offset(struct applier *applier, const struct change *change, const struct link *link,
                          uint32_t router)
{
    struct reverse_metric metric = {.offset = change->value,
                                    .te_offset = change->te_offset,
                                    .has_te_offset = change->words & WORD_TE,
                                    .whole_lan = change->words & WORD_WHOLE_LAN,
                                    .unreachable = change->words & WORD_UNREACHABLE};
    if (metric.unreachable && by_draft(applier))
        return FAIL(applier->error, "the draft's rules have no 'unreachable' flag");
    return send_signal(applier, change, link, router, metric);
}

bool apply_reverse_metric(struct applier *applier, const struct change *change, uint32_t router)
{
    return for_named_links(applier, change, router, signal_offset);
}

static bool drain_link(struct applier *applier, const struct change *change, const struct link *link,
                       uint32_t router)
{
    set_link_metric(applier, link, router, &change->scope, LAST_RESORT_METRIC);
    return send_signal(applier, change, link, router, (struct reverse_metric){.offset = LAST_RESORT_METRIC});
}

bool apply_drain(struct applier *applier, const struct change *change, uint32_t router)
{
    return for_named_links(applier, change, router, drain_link);
}

bool apply_ignore_reverse_metric(struct applier *applier, const struct change *change, uint32_t router)
{
    struct link_list links = {0};
    live_links(applier, router, NONE, &change->scope, &links);
    FOR_EACH (const struct link *, link, links)
        lift_captured_signals(applier, *link);
    VEC_FREE(links);
    VEC_PUSH(applier->ignoring, (struct setting){router, change});
    return true;
}
