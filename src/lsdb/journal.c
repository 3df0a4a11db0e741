/* What captures showed, in order. */
#include "lsdb/journal.h"

/* The latest copies of one LSP in one file that all say the same, as indices into the journal. */
struct journal_run {
    uint32_t first;
    uint32_t last;
};

static void skip_authentication(struct cursor *tlvs)
{
    while (tlvs->left > 0 && tlvs->at[0] == TLV_AUTHENTICATION) {
        cursor_skip(tlvs, 1);
        cursor_skip(tlvs, cursor_u8(tlvs));
    }
}

static struct bytes next_tlv(struct cursor *tlvs)
{
    skip_authentication(tlvs);
    struct cursor head = *tlvs;
    size_t size = 2 + (cursor_u16(&head) & 0xFF);
    return cursor_bytes(tlvs, MIN(size, tlvs->left));
}

bool pdu_says_the_same(struct bytes a, struct bytes b)
{
    struct pdu first, second;
    if (!pdu_parse(a, &first) || !pdu_parse(b, &second) || first.lsp_flags != second.lsp_flags ||
        (first.lifetime == 0) != (second.lifetime == 0))
        return false;
    for (;;) {
        struct bytes mine = next_tlv(&first.tlvs), theirs = next_tlv(&second.tlvs);
        if (mine.size != theirs.size || mine.size == 0)
            return mine.size == theirs.size;
        if (memcmp(mine.data, theirs.data, mine.size) != 0)
            return false;
    }
}

static struct journal_run *find_run(struct journal *journal, uint32_t instance,
                                    const struct lsp_mention *header)
{
    uint64_t hash = hash_mix(hash_mix(instance, header->id), header->level);
    struct hash_probe probe = hash_probe(&journal->run_index, hash);
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        const struct journal_lsp *entry = &journal->lsps.items[journal->runs.items[i].first];
        if (entry->instance == instance && entry->copy.header.id == header->id &&
            entry->copy.header.level == header->level)
            return &journal->runs.items[i];
    }
    hash_index_add(&journal->run_index, hash, (uint32_t)journal->runs.count);
    VEC_PUSH(journal->runs, (struct journal_run){NONE, NONE});
    return &LAST(journal->runs);
}

static struct bytes keep_bytes(struct journal *journal, struct bytes bytes)
{
    return (struct bytes){arena_copy(&journal->arena, bytes.data, bytes.size, 1), bytes.size};
}

/* A later copy may be the first to say who purged it (RFC 6232 3). */
static bool repeat_purge(struct journal *journal, struct copy *purge, const struct copy *seen)
{
    if (copy_forgotten(purge, seen))
        return false;
    if (seen->pdu.size > purge->pdu.size)
        purge->pdu = keep_bytes(journal, seen->pdu);
    return true;
}

static bool extend_run(struct journal *journal, struct journal_run *run, const struct copy *seen)
{
    struct journal_lsp *first = &journal->lsps.items[run->first];
    struct journal_lsp *last = &journal->lsps.items[run->last];
    int order = version_compare(&seen->header, &last->copy.header);
    if (order < 0 || seen->header.source.file != last->copy.header.source.file ||
        seen->first < last->copy.first)
        return false;
    if (seen->header.lifetime == 0)
        return order == 0 && repeat_purge(journal, &last->copy, seen);
    if (!pdu_says_the_same(seen->pdu, first->copy.pdu))
        return false;

    first->copy.expiry = MAX(first->copy.expiry, seen->expiry);
    last->copy.expiry = first->copy.expiry;
    if (order == 0)
        return true;
    struct journal_lsp refresh = {*seen, first->instance};
    refresh.copy.pdu = first->copy.pdu;
    if (run->last != run->first) {
        *last = refresh;
    } else {
        run->last = (uint32_t)journal->lsps.count;
        VEC_PUSH(journal->lsps, refresh);
    }
    return true;
}

void journal_add_copy(struct journal *journal, uint32_t instance, const struct copy *seen)
{
    struct journal_run *run = find_run(journal, instance, &seen->header);
    if (run->first != NONE && extend_run(journal, run, seen))
        return;
    struct journal_lsp entry = {*seen, instance};
    entry.copy.pdu = keep_bytes(journal, seen->pdu);
    run->first = run->last = (uint32_t)journal->lsps.count;
    VEC_PUSH(journal->lsps, entry);
}

void journal_add_listed(struct journal *journal, uint32_t instance, const struct lsp *lsp)
{
    VEC_PUSH(journal->lsps, (struct journal_lsp){{.header = header_of_lsp(lsp), .lsp = lsp}, instance});
}

static bool signals_the_same(const struct hello *a, const struct hello *b)
{
    return a->restarting == b->restarting && a->reverse_metric_count == b->reverse_metric_count &&
           reverse_metrics_equal(&a->reverse, &b->reverse);
}

void journal_add_hello(struct journal *journal, uint32_t instance, uint32_t speaker,
                       const struct frame *frame, const struct pdu *pdu)
{
    if (pdu->cut) /* what it signals may be in the part that is missing */
        return;
    while (journal->last_hello.count <= speaker)
        VEC_PUSH(journal->last_hello, NONE);
    struct journal_hello entry = {.instance = instance, .previous = journal->last_hello.items[speaker]};
    struct arena scratch = {0};
    hello_decode(pdu, &scratch, &entry.hello);
    if (entry.previous == NONE ||
        !signals_the_same(&entry.hello, &journal->hellos.items[entry.previous].hello)) {
        hello_decode(pdu, &journal->arena, &entry.hello);
        entry.hello.source = frame->source;
        entry.hello.circuit = frame->circuit;
        journal->last_hello.items[speaker] = (uint32_t)journal->hellos.count;
        VEC_PUSH(journal->hellos, entry);
    }
    arena_free(&scratch);
}

static int compare_entries(const void *left, const void *right)
{
    const struct copy *a = &((const struct journal_lsp *)left)->copy;
    const struct copy *b = &((const struct journal_lsp *)right)->copy;
    if (!a->lsp != !b->lsp)
        return a->lsp ? -1 : 1;
    if (a->first != b->first)
        return ORDER(a->first, b->first);
    const struct provenance *p = &a->header.source, *q = &b->header.source;
    int order = p->file == q->file || !p->file || !q->file ? 0 : text_compare_natural(p->file, q->file);
    if (order != 0)
        return order;
    return p->frame != q->frame ? ORDER(p->frame, q->frame) : ORDER(p->line, q->line);
}

void journal_sort(struct journal *journal)
{
    SORT(journal->lsps, compare_entries);
}

void journal_free(struct journal *journal)
{
    arena_free(&journal->arena);
    VEC_FREE(journal->lsps);
    VEC_FREE(journal->hellos);
    VEC_FREE(journal->runs);
    hash_index_free(&journal->run_index);
    VEC_FREE(journal->last_hello);
}
