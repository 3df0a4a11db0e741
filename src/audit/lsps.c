/* Faults of an LSP as a PDU: its checksum, its TLVs, and its fragment 0. */
#include "audit/auditor.h"

/* A finding about a pseudonode's LSP is the DIS's, and one about an unknown system has only its ID. */
static struct finding *report_lsp(struct auditor *auditor, enum rule rule, unsigned level, lsp_id id,
                                  const char *fault)
{
    const struct network *network = auditor->network;
    struct finding *finding =
        report(auditor, rule, router_of(network, lsp_node(id)), NONE, level, "L%u LSP %s %s", level,
               lsp_label(network, id, &auditor->audit->arena), fault);
    if (finding->router == NONE)
        finding->subject = phrase(auditor, "%s", system_id_text(lsp_system(id)).text);
    return finding;
}

static void check_tlvs(struct auditor *auditor, const struct lsp *lsp)
{
    if (lsp->has_reverse_metric)
        cite_lsp(
            auditor,
            report_lsp(auditor, RULE_REVERSE_METRIC_IN_LSP, lsp->level, lsp->id, "has a reverse metric TLV"),
            lsp, "TLV 16");
    FOR_EACH (const struct tlv_fault, fault, lsp->faults) {
        struct finding *finding =
            report_lsp(auditor, RULE_MALFORMED_TLV, lsp->level, lsp->id,
                       phrase(auditor, "has a malformed TLV %u: %s", fault->tlv,
                              text_printable(&auditor->audit->arena, text_bytes(fault->cause))));
        finding->subject = phrase(auditor, "%s%sTLV %u", finding->subject ? finding->subject : "",
                                  finding->subject ? " " : "", fault->tlv);
        cite_lsp(auditor, finding, lsp, phrase(auditor, "at byte %u", fault->offset));
    }
}

static int compare_mentions(const void *left, const void *right)
{
    const struct lsp_mention *a = left;
    const struct lsp_mention *b = right;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->id, b->id);
}

static bool is_listed_live(const struct lsdb *lsdb, unsigned level, lsp_id id)
{
    struct lsp_mention key = {.id = id, .level = (uint8_t)level};
    size_t at = LOWER_BOUND(lsdb->mentions, &key, compare_mentions);
    return at < lsdb->mentions.count && compare_mentions(&key, &lsdb->mentions.items[at]) == 0 &&
           lsdb->mentions.items[at].lifetime > 0;
}

/* For the first live fragment of a node. */
static void check_fragment_zero(struct auditor *auditor, const struct lsp *lsp)
{
    const struct lsdb *lsdb = &auditor->network->lsdb;
    lsp_id id = lsp_id_of(lsp_node(lsp->id), 0);
    const struct lsp *purge = lsdb_find(lsdb, lsp->level, id);
    if (is_listed_live(lsdb, lsp->level, id) && !purge) {
        not_checked(auditor, RULE_MISSING_FRAGMENT_ZERO,
                    "L%u LSP %s is listed in a sequence number PDU, but is not in the input", lsp->level,
                    lsp_label(auditor->network, id, &auditor->audit->arena));
        return;
    }
    struct finding *finding = report_lsp(auditor, RULE_MISSING_FRAGMENT_ZERO, lsp->level, lsp->id,
                                         purge ? "is live, but its fragment 0 is purged"
                                               : "is in the input, but its fragment 0 is not");
    cite_lsp(auditor, finding, lsp, "live");
    if (purge) {
        cite_lsp(auditor, finding, purge, "purged");
    } else {
        finding->severity = SEVERITY_NOTE;
        finding->caveat = "The routers may well hold it: an input can be a part of the database.";
    }
}

static void report_corrupt(struct auditor *auditor, const struct lsp_mention *corrupt)
{
    const struct lsp *held = lsdb_find(&auditor->network->lsdb, corrupt->level, corrupt->id);
    bool mended = held && held->sequence >= corrupt->sequence;
    struct finding *finding = report_lsp(auditor, RULE_BAD_CHECKSUM, corrupt->level, corrupt->id,
                                         mended ? "was seen with a wrong checksum, and also whole"
                                                : "has a wrong checksum in its newest copy");
    if (mended)
        finding->severity = SEVERITY_NOTE;
    cite(auditor, finding, corrupt->source, "sequence number 0x%x, checksum 0x%04x", corrupt->sequence,
         corrupt->checksum);
}

void check_lsps(struct auditor *auditors)
{
    const struct lsdb *lsdb = &auditors->network->lsdb;
    const struct lsp *previous = NULL;
    FOR_EACH (const struct lsp *, place, lsdb->lsps) {
        const struct lsp *lsp = *place;
        if (lsp->purged)
            continue;
        check_tlvs(auditors, lsp);
        bool first =
            !previous || previous->level != lsp->level || lsp_node(previous->id) != lsp_node(lsp->id);
        if (first && lsp_fragment(lsp->id) != 0)
            check_fragment_zero(auditors, lsp);
        previous = lsp;
    }
    FOR_EACH (const struct lsp_mention, corrupt, lsdb->corrupt)
        report_corrupt(auditors, corrupt);
}
