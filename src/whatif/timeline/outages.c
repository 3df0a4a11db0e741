/*
 * A router that dies says nothing, and its LSP lingers. It shows only in that every neighbour which it lists
 * has dropped it.
 */
#include "whatif/timeline/stages.h"

struct outage {
    system_id router;
    size_t event; /* SIZE_MAX once it is over */
};

enum verdict {
    VERDICT_UNKNOWN, /* the node's LSP is not in view */
    VERDICT_NO,
    VERDICT_YES,
};

static enum verdict node_lists(const struct replay *replay, unsigned level, node_id node, node_id wanted)
{
    size_t position = 0;
    const struct lsp *lsp = replay_fragment(replay, level, node, &position);
    if (!lsp || lsp_fragment(lsp->id) != 0)
        return VERDICT_UNKNOWN;
    if (lsp->purged)
        return VERDICT_NO;
    for (; lsp; lsp = replay_fragment(replay, level, node, &position)) {
        FOR_EACH (const struct neighbor, neighbor, lsp->neighbors) {
            if (neighbor->id == wanted)
                return VERDICT_YES;
        }
    }
    return VERDICT_NO;
}

/* A dead DIS's pseudonode lingers too, and goes on listing it. */
static bool has_other_member(const struct replay *replay, unsigned level, node_id lan, node_id router)
{
    size_t position = 0;
    for (const struct lsp *lsp; (lsp = replay_fragment(replay, level, lan, &position));) {
        FOR_EACH (const struct neighbor, member, lsp->neighbors) {
            if (member->id != router && node_lists(replay, level, member->id, lan) != VERDICT_NO)
                return true;
        }
    }
    return false;
}

static bool may_be_adjacent(const struct replay *replay, unsigned level, node_id router, node_id other)
{
    enum verdict verdict = node_lists(replay, level, other, router);
    if (verdict == VERDICT_YES && node_pseudonode(other) != 0 && node_system(other) == node_system(router))
        return has_other_member(replay, level, other, router);
    return verdict != VERDICT_NO;
}

/* `witness` must be among those that it lists, or it was not the one to be dropped. */
static bool is_cut_off(const struct replay *replay, system_id system, const node_id *witness)
{
    node_id router = node_id_of(system, 0);
    bool witnessed = !witness;
    for (unsigned level = 1; level <= 2; level++) {
        size_t position = 0;
        for (const struct lsp *lsp; (lsp = replay_fragment(replay, level, router, &position));) {
            FOR_EACH (const struct neighbor, neighbor, lsp->neighbors) {
                if (may_be_adjacent(replay, level, router, neighbor->id))
                    return false;
                witnessed = witnessed || neighbor->id == *witness;
            }
        }
    }
    return witnessed;
}

static struct outage *outage_of(struct outages *outages, system_id router)
{
    struct hash_probe probe = hash_probe(&outages->index, hash_mix(0, router));
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        if (outages->items.items[i].router == router)
            return &outages->items.items[i];
    }
    hash_index_add(&outages->index, probe.hash, (uint32_t)outages->items.count);
    VEC_PUSH(outages->items, (struct outage){router, SIZE_MAX});
    return &LAST(outages->items);
}

/* A router that speaks again so soon was only slower than its neighbours, as when a DIS changes. */
static void end_outage(struct timeline *timeline, struct outage *outage, const struct provenance *source)
{
    struct event *down = &timeline->events.items[outage->event];
    if (source->time - down->source.time <= SAME_CAUSE)
        down->kind = EVENT_NONE;
    else
        event_add(timeline, EVENT_ROUTER_UP, source, node_id_of(outage->router, 0), 0, 0);
    outage->event = SIZE_MAX;
}

void events_of_outages(struct timeline *timeline, struct outages *outages, const struct replay *replay,
                       const struct step *step, const struct delta_list *deltas, size_t first)
{
    const struct lsp_mention *header = &step->seen->header;
    struct outage *own = outage_of(outages, lsp_system(header->id));
    if (own->event != SIZE_MAX && step->kind == STEP_CHANGE && !step->after->purged)
        end_outage(timeline, own, &header->source);
    for (size_t i = first; i < deltas->count && step->kind == STEP_CHANGE; i++) {
        const struct delta *delta = &deltas->items[i];
        if (delta->fact.prefix.family != FAMILY_NONE || delta->kind == DELTA_METRIC)
            continue;
        node_id other = delta->fact.neighbor;
        node_id witness = node_pseudonode(other) != 0 ? other : lsp_node(header->id);
        struct outage *outage = outage_of(outages, node_system(other));
        if (outage->event != SIZE_MAX) {
            if (!delta_is_removal(delta) && !is_cut_off(replay, outage->router, NULL))
                end_outage(timeline, outage, &header->source);
        } else if (delta_is_removal(delta) &&
                   (outage->router != lsp_system(header->id) || step->after->purged) &&
                   is_cut_off(replay, outage->router, &witness)) {
            outage->event = timeline->events.count;
            event_add(timeline, EVENT_ROUTER_DOWN, &header->source, node_id_of(outage->router, 0), 0, 0);
        }
    }
}

void outages_free(struct outages *outages)
{
    VEC_FREE(outages->items);
    hash_index_free(&outages->index);
}
