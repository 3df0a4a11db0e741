/* Recording findings and their evidence. */
#include "audit/auditor.h"

#include "topo/describe.h"

#define WINNERS_CITED 2

struct finding *report(struct auditor *auditor, enum rule rule, uint32_t router, uint32_t destination,
                       unsigned level, const char *format, ...)
{
    struct audit *audit = auditor->audit;
    struct finding finding = {
        .rule = rule,
        .router = router,
        .destination = destination,
        .level = (uint8_t)level,
        .topology = destination == NONE ? NO_TOPOLOGY : destination_at(audit->network, destination)->topology,
        .severity = rule_specs[rule].severity,
        .prefix = destination == NONE ? NULL : &destination_at(audit->network, destination)->prefix,
        .peer = NONE,
        .remedy = rule_specs[rule].remedy,
    };
    va_list arguments;
    va_start(arguments, format);
    finding.message = arena_vprintf(&audit->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(audit->findings, finding);
    return &LAST(audit->findings);
}

void not_checked(struct auditor *auditor, enum rule rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *why = arena_vprintf(&auditor->audit->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(auditor->audit->unchecked, (struct unchecked){rule, why});
}

void cite(struct auditor *auditor, struct finding *finding, struct provenance source, const char *format, ...)
{
    struct citation **end = &finding->citations;
    while (*end)
        end = &(*end)->next;
    *end = ARENA_NEW(&auditor->audit->arena, struct citation);
    (*end)->source = source;
    va_list arguments;
    va_start(arguments, format);
    (*end)->text = arena_vprintf(&auditor->audit->arena, format, arguments);
    va_end(arguments);
}

void cite_advert(struct auditor *auditor, struct finding *finding, const struct advert *advert)
{
    cite(auditor, finding, advert_source(auditor->network, advert), "%s",
         advert_text(auditor->network, advert, &auditor->audit->arena));
}

void cite_route(struct auditor *auditor, struct finding *finding, const struct route *route)
{
    for (size_t i = 0; i < MIN(route->winners.count, WINNERS_CITED); i++)
        cite_advert(auditor, finding, route->winners.items[i]);
}

void cite_reach(struct auditor *auditor, struct finding *finding, uint32_t router, unsigned level,
                const struct reach *reach)
{
    struct advert advert = {.reach = reach, .router = router, .level = (uint8_t)level};
    cite(auditor, finding, advert_source(auditor->network, &advert), "%s, for %s",
         advert_text(auditor->network, &advert, &auditor->audit->arena), prefix_text(&reach->prefix).text);
}

void cite_lsp(struct auditor *auditor, struct finding *finding, const struct lsp *lsp, const char *detail)
{
    cite(auditor, finding, lsp->source, "L%u LSP %s, %s%s", lsp->level,
         lsp_label(auditor->network, lsp->id, &auditor->audit->arena), detail,
         lsp->changed ? " (as changed)" : "");
}

void cite_neighbor(struct auditor *auditor, struct finding *finding, uint32_t node,
                   const struct neighbor *entry)
{
    const struct network *network = auditor->network;
    const struct lsp *lsp = entry_lsp(network, node, entry);
    struct provenance source = lsp->source;
    if (entry->line)
        source.line = entry->line;
    cite(auditor, finding, source, "L%u LSP %s, %sneighbour %s, metric %u%s", lsp->level,
         lsp_label(network, lsp->id, &auditor->audit->arena),
         entry->flags & NEIGHBOR_STYLE_UNKNOWN ? "" : phrase(auditor, "TLV %u, ", entry->tlv),
         node_label(network, catalog_node(network->catalog, entry->id)), entry->metric,
         lsp->changed ? " (as changed)" : "");
}

void cite_statement(struct auditor *auditor, struct finding *finding, const struct statement *statement)
{
    cite(auditor, finding,
         (struct provenance){.file = auditor->routing->policy->file, .line = statement->line}, "%s",
         statement->text);
}

void set_peer(const struct auditor *auditor, struct finding *finding, uint32_t node)
{
    finding->peer = node;
    finding->subject = node_label(auditor->network, node);
}

void explain_evidence(struct auditor *auditor, struct finding *finding, const struct advert *advert,
                      enum evidence evidence)
{
    if (evidence == EVIDENCE_METRIC || evidence == EVIDENCE_CAPPED)
        finding->caveat =
            phrase(auditor,
                   "This rests on the metric alone: %u is also that of the router's L%u route. If it "
                   "originates the prefix itself, say so in a policy: own %s %s",
                   advert->metric, 3U - advert->level,
                   router_word(auditor->network, advert->router, &auditor->audit->arena),
                   prefix_text(&advert->reach->prefix).text);
    else if (evidence != EVIDENCE_DOWN_BIT)
        finding->caveat = phrase(auditor, "It is taken as a leak because %s.", evidence_text(evidence));
}

const char *forwarding_doubt(struct auditor *auditor, uint32_t router, uint32_t destination)
{
    const struct network *network = auditor->network;
    if (router_lacks_level_2(network, router))
        return phrase(auditor, "the input has no L2 LSP of %s", node_label(network, router));
    for (unsigned level = 1; level <= 2; level++) {
        const struct gap *gap = coverage_gap(auditor->coverage, network, router, level);
        if (gap)
            return gap_text(network, gap, &auditor->audit->arena);
    }
    if (marks_hidden(network, destination, router, REACH_DOWN_UNKNOWN | REACH_METRIC_TYPE_UNKNOWN))
        return "the input does not show the up/down bit or the metric type";
    return NULL;
}

const char *view_doubt(struct auditor *auditor)
{
    const struct coverage *coverage = auditor->coverage;
    struct arena *arena = &auditor->audit->arena;
    if (coverage->gaps.count > 0)
        return gap_text(auditor->network, coverage->gaps.items, arena);
    return lacking_text(coverage, auditor->network, coverage->lacking[0].count > 0 ? 1 : 2, arena);
}

static int compare_gap_nodes(const void *left, const void *right)
{
    const struct gap *a = left;
    const struct gap *b = right;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(lsp_node(a->id), lsp_node(b->id));
}

const struct gap *own_gap(const struct auditor *auditor, uint32_t node, unsigned level)
{
    const struct coverage *coverage = auditor->coverage;
    struct gap key = {.id = lsp_id_of(node_identity(auditor->network, node)->id, 0), .level = (uint8_t)level};
    size_t at = LOWER_BOUND(coverage->gaps, &key, compare_gap_nodes);
    bool found = at < coverage->gaps.count && compare_gap_nodes(&key, &coverage->gaps.items[at]) == 0;
    return found ? &coverage->gaps.items[at] : NULL;
}

uint32_t router_of(const struct network *network, node_id id)
{
    return catalog_node(network->catalog, node_id_of(node_system(id), 0));
}

const char *phrase(struct auditor *auditor, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(&auditor->audit->arena, format, arguments);
    va_end(arguments);
    return text;
}

const char *destination_words(struct auditor *auditor, uint32_t destination)
{
    return destination_text(auditor->network, destination, &auditor->audit->arena);
}

bool marks_hidden(const struct network *network, uint32_t destination, uint32_t router, unsigned marks)
{
    for (unsigned level = 1; level <= 2; level++) {
        unsigned matters = level == 1 ? marks : marks & ~(unsigned)REACH_DOWN_UNKNOWN;
        struct adverts adverts = network_level_adverts(network, destination, router, level);
        FOR_EACH (const struct advert, advert, adverts) {
            if (advert->reach && (advert->reach->flags & matters))
                return true;
        }
    }
    return false;
}
