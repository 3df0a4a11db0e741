/* Which copy of an LSP counts. */
#include "lsdb/history.h"

/* Only numbers that keep falling as time goes on get near this. */
#define HISTORY_MAX 16

struct lsp_mention header_of_pdu(const struct pdu *pdu, const struct provenance *source)
{
    return (struct lsp_mention){*source, pdu->id, pdu->sequence, pdu->lifetime, pdu->checksum, pdu->level};
}

struct lsp_mention header_of_lsp(const struct lsp *lsp)
{
    uint16_t lifetime =
        lsp->lifetime == 0 || lsp->unknown & LSP_LIFETIME_UNKNOWN ? UINT16_MAX : lsp->lifetime;
    return (struct lsp_mention){lsp->source,   lsp->id,   lsp->sequence, lsp->purged ? 0 : lifetime,
                                lsp->checksum, lsp->level};
}

struct copy copy_seen(const struct lsp_mention *header)
{
    int64_t time = MIN(MAX(header->source.time, 0), TIMESTAMP_SECONDS_MAX * SECOND);
    return (struct copy){
        .header = *header, .first = time, .last = time, .expiry = time + header->lifetime * SECOND};
}

int version_compare(const struct lsp_mention *a, const struct lsp_mention *b)
{
    if (a->sequence != b->sequence)
        return ORDER(a->sequence, b->sequence);
    if (a->lifetime == 0 || b->lifetime == 0)
        return ORDER(a->lifetime == 0, b->lifetime == 0);
    return ORDER(a->checksum, b->checksum);
}

bool copy_forgotten(const struct copy *copy, const struct copy *later)
{
    /* A file with no clock cannot be set against one that has. */
    if (copy->last == 0 && copy->header.source.file != later->header.source.file)
        return false;
    /* A purge counts from its first flooding, unless it came again after that had been forgotten. */
    bool one_purge = copy->header.lifetime == 0 && copy->last - copy->first <= ZERO_AGE_LIFETIME;
    return later->last - (one_purge ? copy->first : copy->expiry) > ZERO_AGE_LIFETIME;
}

void copy_seen_again(struct copy *copy, const struct copy *again)
{
    copy->first = MIN(copy->first, again->first);
    copy->last = MAX(copy->last, again->last);
    copy->expiry = MAX(copy->expiry, again->expiry);
}

static void free_pdu(struct copy *copy)
{
    free((void *)copy->pdu.data);
}

static struct bytes duplicate(struct bytes bytes)
{
    if (bytes.size == 0)
        return (struct bytes){0};
    return (struct bytes){memcpy(memory_resize(NULL, bytes.size, 1), bytes.data, bytes.size), bytes.size};
}

/* A purge grows as it is flooded, when a router adds who sent it (RFC 6232 3). */
static bool is_better_sighting(const struct copy *seen, const struct copy *held)
{
    if (!seen->lsp != !held->lsp)
        return seen->lsp != NULL;
    if (seen->pdu.size != held->pdu.size)
        return seen->pdu.size > held->pdu.size;
    return seen->header.source.time < held->header.source.time;
}

static void merge_sighting(struct copy *held, const struct copy *seen)
{
    if (is_better_sighting(seen, held)) {
        free_pdu(held);
        held->header = seen->header;
        held->pdu = duplicate(seen->pdu);
        held->lsp = seen->lsp;
    }
    copy_seen_again(held, seen);
}

static void remove_copy(struct history *history, size_t at)
{
    free_pdu(&history->items[at]);
    history->count--;
    memmove(history->items + at, history->items + at + 1, (history->count - at) * sizeof *history->items);
}

static void insert_copy(struct history *history, size_t at, const struct copy *seen)
{
    if (at < history->count && history->items[at].last <= seen->last) {
        free_pdu(&history->items[at]); /* the usual case: a newer copy takes the place of an older */
    } else {
        history->items = memory_resize(history->items, history->count + 1, sizeof *history->items);
        memmove(history->items + at + 1, history->items + at,
                (history->count++ - at) * sizeof *history->items);
    }
    history->items[at] = *seen;
    history->items[at].pdu = duplicate(seen->pdu);
}

/* The first copy has no more say once the second replaces it; until then the second has none. */
static void shorten(struct history *history)
{
    remove_copy(history, copy_forgotten(&history->items[0], &history->items[1]) ? 0 : 1);
}

void history_add(struct history *history, const struct copy *seen)
{
    size_t at = 0;
    int order = -1;
    while (at < history->count && (order = version_compare(&seen->header, &history->items[at].header)) < 0)
        at++;
    if (order == 0)
        merge_sighting(&history->items[at], seen);
    else if (at > 0 && history->items[at - 1].last >= seen->last)
        return;
    else
        insert_copy(history, at, seen);
    while (at + 1 < history->count && history->items[at + 1].last <= history->items[at].last)
        remove_copy(history, at + 1);
    if (history->count > HISTORY_MAX)
        shorten(history);
}

const struct copy *history_winner(const struct history *history, const struct copy **replaced)
{
    const struct copy *held = history->items;
    const struct copy *ended = NULL;
    for (size_t i = 1; i < history->count; i++) {
        if (copy_forgotten(held, &history->items[i])) {
            ended = held;
            held = &history->items[i];
        }
    }
    if (replaced)
        *replaced = ended;
    return held;
}

void history_free(struct history *history)
{
    FOR_EACH (struct copy, copy, *history)
        free_pdu(copy);
    free(history->items);
    *history = (struct history){0};
}
