/* Takes the PDUs of all captures as they stream by. Only headers are read until the end. */
#include "lsdb/collect.h"

#include <inttypes.h>

/* Of LSP IDs, counting those that SNPs list apart; and of hello senders, counting each link apart. */
#define ENTRIES_MAX 2000000

static uint32_t find_instance(struct collector *collector, const struct pdu *pdu)
{
    struct short_text name = pdu_instance(pdu);
    for (uint32_t i = 0; i < collector->instances.count; i++) {
        if (strcmp(collector->instances.items[i], name.text) == 0)
            return i;
    }
    VEC_PUSH(collector->instances, arena_string(&collector->reading->arena, name.text, strlen(name.text)));
    return (uint32_t)collector->instances.count - 1;
}

static void discard(struct discards *discards, const struct frame *frame, const char *cause)
{
    if (!frame->snapped && discards->count++ == 0) { /* the reader has warned of those that are snapped */
        discards->first = frame->source;
        discards->cause = cause;
    }
}

/* Neither the checksum nor the body of a purge is looked at (ISO 10589 7.3.16.4). */
static enum sighting judge_lsp(const struct pdu *pdu)
{
    if (pdu->lifetime == 0)
        return SIGHTING_WHOLE;
    if (pdu->cut)
        return SIGHTING_MENTION;
    return pdu_checksum_ok(pdu) ? SIGHTING_WHOLE : SIGHTING_CORRUPT;
}

static void collect_lsp(struct collector *collector, uint32_t instance, const struct frame *frame,
                        const struct pdu *pdu)
{
    struct lsp_mention header = header_of_pdu(pdu, &frame->source);
    struct copy seen = copy_seen(&header);
    enum sighting sighting = judge_lsp(pdu);
    if (sighting == SIGHTING_WHOLE)
        seen.pdu = pdu->bytes;
    else if (sighting == SIGHTING_MENTION)
        discard(&collector->malformed, frame, "the LSP is longer than its frame");
    ledger_add(&collector->ledger, instance, sighting, &seen);
    if (collector->journal && sighting == SIGHTING_WHOLE)
        journal_add_copy(collector->journal, instance, &seen);
}

static void collect_hello(struct collector *collector, uint32_t instance, const struct frame *frame,
                          const struct pdu *pdu)
{
    uint32_t speaker = hello_table_add(&collector->hellos, instance, frame, pdu);
    if (collector->journal)
        journal_add_hello(collector->journal, instance, speaker, frame, pdu);
}

struct listing {
    struct ledger *ledger;
    uint32_t instance;
    const struct provenance *source;
};

static void collect_mention(void *context, const struct lsp_mention *mention)
{
    const struct listing *listing = context;
    struct lsp_mention header = *mention;
    header.source = *listing->source;
    struct copy seen = copy_seen(&header);
    ledger_add(listing->ledger, listing->instance, SIGHTING_MENTION, &seen);
}

static bool within_limits(const struct collector *collector, struct error *error)
{
    if (collector->instances.count > INSTANCES_MAX)
        return FAIL(error, "more than the limit of %d instances", INSTANCES_MAX);
    if (collector->ledger.accounts.count > ENTRIES_MAX)
        return FAIL(error, "more than the limit of %d LSPs", ENTRIES_MAX);
    if (collector->hellos.speakers.count > ENTRIES_MAX)
        return FAIL(error, "more than the limit of %d senders of hellos", ENTRIES_MAX);
    if (collector->journal && collector->journal->lsps.count + collector->journal->hellos.count > ENTRIES_MAX)
        return FAIL(error, "more than the limit of %d changes; cut the capture with `editcap -A` and `-B`",
                    ENTRIES_MAX);
    return true;
}

bool collect_frame(void *context, const struct frame *frame, struct error *error)
{
    struct collector *collector = context;
    struct pdu pdu;
    if (!moment_includes(collector->moment, frame))
        return true;
    if (!pdu_parse(frame->pdu, &pdu)) {
        discard(&collector->malformed, frame, pdu.fault);
        return true;
    }
    uint32_t instance = find_instance(collector, &pdu);
    if (pdu_is_lsp(&pdu))
        collect_lsp(collector, instance, frame, &pdu);
    else if (pdu_is_hello(&pdu))
        collect_hello(collector, instance, frame, &pdu);
    else if (pdu_is_snp(&pdu))
        snp_decode(&pdu, collect_mention, &(struct listing){&collector->ledger, instance, &frame->source});
    return within_limits(collector, error);
}

static void decode_account(struct collector *collector, const struct account *account,
                           struct lsp_builder *scratch)
{
    const char *instance = collector->instances.items[account->instance];
    FOR_EACH (struct copy, copy, account->history) {
        struct pdu pdu;
        pdu_parse(copy->pdu, &pdu);
        struct lsp *lsp = lsp_decode(&pdu, scratch, &collector->reading->arena);
        lsp->source = copy->header.source;
        lsp->instance = *instance ? instance : NULL;
        copy->lsp = lsp;
    }
}

void collect_finish(struct collector *collector)
{
    struct lsp_builder scratch = {0};
    FOR_EACH (const struct account, account, collector->ledger.accounts) {
        if (account->sighting == SIGHTING_WHOLE)
            decode_account(collector, account, &scratch);
    }
    lsp_builder_free(&scratch);

    const struct discards *malformed = &collector->malformed;
    if (malformed->count > 0)
        notes_add(&collector->reading->warnings,
                  "%s frame %" PRIu64 ": %s; %" PRIu64 " malformed PDU%s not used (`decode` shows why)",
                  malformed->first.file, malformed->first.frame, malformed->cause, malformed->count,
                  malformed->count == 1 ? " is" : "s are");
}

void collect_free(struct collector *collector)
{
    VEC_FREE(collector->instances);
    ledger_free(&collector->ledger);
    hello_table_free(&collector->hellos);
}
