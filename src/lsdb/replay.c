/* Plays a journal back. Only the copies that are held at the moment are in decoded form. */
#include "lsdb/replay.h"

struct slot {
    lsp_id id;
    uint8_t level;
    const struct copy *first_captured;
    const struct copy *listed; /* the starting point that a dump gives */
    struct copy held;
    struct arena arena;
};

static int compare_slots(const void *left, const void *right)
{
    const struct slot *a = left, *b = right;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->id, b->id);
}

static size_t slot_position(const struct replay *replay, unsigned level, lsp_id id)
{
    struct slot key = {.id = id, .level = (uint8_t)level};
    return LOWER_BOUND(replay->slots, &key, compare_slots);
}

static struct slot *slot_of(const struct replay *replay, const struct copy *copy)
{
    return &replay->slots.items[slot_position(replay, copy->header.level, copy->header.id)];
}

static void make_slots(struct replay *replay)
{
    for (uint8_t level = 1; level <= 2; level++) {
        VEC(lsp_id) ids = {0};
        FOR_EACH (const struct journal_lsp, entry, replay->journal->lsps) {
            if (entry->instance == replay->instance && entry->copy.header.level == level)
                VEC_PUSH(ids, entry->copy.header.id);
        }
        SORT_UNIQUE(ids, compare_u64);
        FOR_EACH (const lsp_id, id, ids)
            VEC_PUSH(replay->slots, (struct slot){.id = *id, .level = level});
        VEC_FREE(ids);
    }
}

static bool can_start_from(const struct slot *slot, const struct copy *listed)
{
    if (slot->listed && slot->listed->header.sequence >= listed->header.sequence)
        return false;
    if (!slot->first_captured)
        return true;
    struct lsp_mention captured = slot->first_captured->header;
    captured.checksum = listed->header.checksum; /* which not every dump shows */
    return !(listed->lsp->unknown & LSP_SEQUENCE_UNKNOWN) && version_compare(&listed->header, &captured) < 0;
}

void replay_begin(struct replay *replay, const struct journal *journal, uint32_t instance)
{
    *replay = (struct replay){.journal = journal, .instance = instance};
    make_slots(replay);
    /* Backwards, so that each capture's first copy is known before any dump's is met. */
    for (size_t i = journal->lsps.count; i-- > 0;) {
        const struct journal_lsp *entry = &journal->lsps.items[i];
        if (entry->instance != instance)
            continue;
        struct slot *slot = slot_of(replay, &entry->copy);
        if (!entry->copy.lsp)
            slot->first_captured = &entry->copy;
        else if (can_start_from(slot, &entry->copy))
            slot->listed = &entry->copy;
    }
}

static void hold(struct replay *replay, struct slot *slot, const struct copy *seen)
{
    struct pdu pdu;
    replay->retired = slot->arena;
    slot->arena = (struct arena){0};
    slot->held = *seen;
    if (seen->lsp || !pdu_parse(seen->pdu, &pdu))
        return;
    struct lsp *lsp = lsp_decode(&pdu, &replay->scratch, &slot->arena);
    lsp->source = seen->header.source;
    slot->held.lsp = lsp;
}

static enum step_kind take_in(struct replay *replay, struct slot *slot, const struct copy *seen)
{
    const struct lsp *lsp = slot->held.lsp;
    if (!lsp) {
        hold(replay, slot, seen);
        return STEP_FIRST_SIGHT;
    }
    int order = version_compare(&seen->header, &slot->held.header);
    if (order <= 0 && !copy_forgotten(&slot->held, seen)) {
        if (order == 0)
            copy_seen_again(&slot->held, seen);
        return STEP_STALE;
    }
    if (pdu_says_the_same(seen->pdu, slot->held.pdu)) {
        slot->held = *seen;
        slot->held.lsp = lsp;
        return STEP_REFRESH;
    }
    hold(replay, slot, seen);
    return STEP_CHANGE;
}

bool replay_next(struct replay *replay, struct step *step)
{
    arena_free(&replay->retired);
    while (replay->next < replay->journal->lsps.count) {
        const struct journal_lsp *entry = &replay->journal->lsps.items[replay->next++];
        struct slot *slot = entry->instance == replay->instance ? slot_of(replay, &entry->copy) : NULL;
        if (!slot || (entry->copy.lsp && slot->listed != &entry->copy))
            continue;
        *step = (struct step){.seen = &entry->copy, .held = slot->held, .before = slot->held.lsp};
        step->kind = take_in(replay, slot, &entry->copy);
        step->after = slot->held.lsp;
        return true;
    }
    return false;
}

void replay_end(struct replay *replay)
{
    FOR_EACH (struct slot, slot, replay->slots)
        arena_free(&slot->arena);
    VEC_FREE(replay->slots);
    arena_free(&replay->retired);
    lsp_builder_free(&replay->scratch);
    VEC_FREE(replay->listing);
}

void replay_list(struct replay *replay, struct lsdb *lsdb)
{
    replay->listing.count = 0;
    FOR_EACH (const struct slot, slot, replay->slots) {
        if (slot->held.lsp)
            VEC_PUSH(replay->listing, slot->held.lsp);
    }
    lsdb->lsps.items = replay->listing.items;
    lsdb->lsps.count = replay->listing.count;
}

const struct lsp *replay_fragment(const struct replay *replay, unsigned level, node_id node, size_t *position)
{
    if (*position == 0)
        *position = slot_position(replay, level, lsp_id_of(node, 0));
    while (*position < replay->slots.count) {
        const struct slot *slot = &replay->slots.items[(*position)++];
        if (slot->level != level || lsp_node(slot->id) != node)
            break;
        if (slot->held.lsp)
            return slot->held.lsp;
    }
    return NULL;
}
