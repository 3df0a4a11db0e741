/* What the narrow TLVs lose at the level border: the distance behind an external metric, and all above 63. */
#include "audit/auditor.h"

struct capped {
    const struct advert *advert;
    uint32_t destination;
    uint32_t area;
    uint32_t metric; /* of the route that was leaked */
};

struct searcher {
    struct leak_table table;
    VEC(struct capped) capped;
};

struct search {
    struct auditor *auditors;
    struct searcher *searchers;
};

static bool has_telling_entry(const struct network *network, uint32_t router)
{
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
            FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
                if (tlv_is_narrow(reach->tlv) &&
                    (reach->metric == MAX_NARROW_METRIC || (reach->flags & REACH_EXTERNAL_METRIC)))
                    return true;
            }
        }
    }
    return false;
}

static void report_external(struct auditor *auditor, const struct leak_row *row)
{
    const struct advert *advert = row->advert;
    struct finding *finding =
        report(auditor, RULE_LEAK_EXTERNAL_METRIC, advert->router, row->destination, advert->level,
               "%s leaks %s %s with the external metric type", node_label(auditor->network, advert->router),
               destination_words(auditor, row->destination), direction_name(row->direction));
    cite_advert(auditor, finding, advert);
    if (row->source.advert)
        cite_advert(auditor, finding, row->source.advert);
    explain_evidence(auditor, finding, advert, row->evidence);
}

static void search_router(void *context, unsigned worker, size_t index)
{
    struct search *search = context;
    struct auditor *auditor = &search->auditors[worker];
    struct searcher *searcher = &search->searchers[worker];
    uint32_t router = (uint32_t)index;
    if (!has_telling_entry(auditor->network, router))
        return;
    leak_table_fill(&searcher->table, router);
    FOR_EACH (const struct leak_row, row, searcher->table.rows) {
        const struct advert *advert = row->advert;
        if (row->kind != LEAK_ROUTE && row->kind != LEAK_UNSOURCED)
            continue;
        if (advert->flags & ADVERT_EXTERNAL_METRIC)
            report_external(auditor, row);
        else if ((advert->flags & ADVERT_NARROW) && advert->metric == MAX_NARROW_METRIC &&
                 row->source.advert && row->source.metric >= MAX_NARROW_METRIC)
            VEC_PUSH(searcher->capped,
                     (struct capped){advert, row->destination, node_area(auditor->network, router),
                                     row->source.metric});
    }
}

static int compare_rivals(const struct capped *a, const struct capped *b)
{
    if (a->destination != b->destination)
        return ORDER(a->destination, b->destination);
    return a->area != b->area ? ORDER(a->area, b->area) : ORDER(a->advert->level, b->advert->level);
}

static int compare_capped(const void *left, const void *right)
{
    const struct capped *a = left;
    const struct capped *b = right;
    int order = compare_rivals(a, b);
    if (order == 0)
        order = ORDER(a->metric, b->metric);
    return order != 0 ? order : ORDER(a->advert->router, b->advert->router);
}

static void report_capped(struct auditor *auditor, const struct capped *worse, const struct capped *best)
{
    const struct network *network = auditor->network;
    const struct advert *advert = worse->advert;
    const char *name = node_label(network, advert->router);
    const struct gap *gap = coverage_gap(auditor->coverage, network, advert->router, 3U - advert->level);
    if (gap) {
        not_checked(auditor, RULE_LEAK_METRIC_CAPPED, "the cap of 63 may hide a better way than %s, but %s",
                    name, gap_text(network, gap, &auditor->audit->arena));
        return;
    }
    struct finding *finding =
        report(auditor, RULE_LEAK_METRIC_CAPPED, advert->router, worse->destination, advert->level,
               "%s and %s both leak %s %s at 63, although their routes cost %u and %u", name,
               node_label(network, best->advert->router), destination_words(auditor, worse->destination),
               advert->level == 2 ? "up" : "down", worse->metric, best->metric);
    cite_advert(auditor, finding, advert);
    cite_advert(auditor, finding, best->advert);
}

void check_narrow_leaks(struct auditor *auditors)
{
    unsigned jobs = work_jobs(&auditors->options->work);
    struct search search = {auditors, NEW_ARRAY(struct searcher, jobs)};
    for (unsigned i = 0; i < jobs; i++)
        search.searchers[i].table = leak_table_new(auditors->routing);
    parallel_for(&auditors->options->work, auditors->network->router_count, search_router, &search);

    VEC(struct capped) all = {0};
    for (unsigned i = 0; i < jobs; i++) {
        FOR_EACH (const struct capped, capped, search.searchers[i].capped)
            VEC_PUSH(all, *capped);
        VEC_FREE(search.searchers[i].capped);
        leak_table_free(&search.searchers[i].table);
    }
    free(search.searchers);
    SORT(all, compare_capped);
    const struct capped *best = NULL;
    FOR_EACH (const struct capped, capped, all) {
        if (!best || compare_rivals(best, capped) != 0)
            best = capped;
        else if (capped->metric > best->metric)
            report_capped(auditors, capped, best);
    }
    VEC_FREE(all);
}
