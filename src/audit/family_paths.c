/* Shortest paths know nothing of address families, and so may cross a router that lacks one (RFC 1195 4.5).
 */
#include "audit/auditor.h"

/* Each router that is tried costs an SPF run and a routing table. */
#define MOST_LOOKUPS 4000000

struct sender {
    uint32_t router;
    uint32_t root; /* the default route of the topology and family */
};

struct search {
    struct auditor *auditors;
    bool *lacks[2]; /* by family_index, then router */
    VEC(struct sender) senders;
};

static const char *family_name(unsigned family)
{
    return family == FAMILY_IPV6 ? "IPv6" : "IPv4";
}

static void report_hop(struct auditor *auditor, const struct route *route, uint32_t lacking)
{
    const struct network *network = auditor->network;
    const struct destination *destination = destination_at(network, route->destination);
    const char *family = family_name(destination->prefix.family);
    uint32_t sender = auditor->vantage.router;
    const struct gap *gap = coverage_gap(auditor->coverage, network, sender, route_level(route));
    if (gap) {
        not_checked(auditor, RULE_PATH_LACKS_FAMILY, "%s", gap_text(network, gap, &auditor->audit->arena));
        return;
    }
    struct finding *finding =
        report(auditor, RULE_PATH_LACKS_FAMILY, lacking, NONE, route_level(route),
               "%s does not list %s, but %s sends it traffic for %s", node_label(network, lacking), family,
               node_label(network, sender), destination_words(auditor, route->destination));
    finding->topology = destination->topology;
    finding->subject = family;
    cite_lsp(auditor, finding, node_presence(network, lacking, route_level(route))->zero,
             phrase(auditor, "TLV 129 without %s", family));
    cite_route(auditor, finding, route);
}

static void try_sender(void *context, unsigned worker, size_t index)
{
    struct search *search = context;
    struct auditor *auditor = &search->auditors[worker];
    struct sender sender = search->senders.items[index];
    const struct destination *root = destination_at(auditor->network, sender.root);
    const bool *lacks = search->lacks[family_index(root->prefix.family)];
    bool *reported = NEW_ARRAY(bool, auditor->network->router_count);
    auditor->vantage.router = sender.router;
    for (uint32_t at = sender.root; at < root->end; at++) {
        auditor->hops.count = 0;
        route_select(&auditor->vantage, at, &auditor->route);
        route_hops(&auditor->vantage, &auditor->route, &auditor->hops);
        FOR_EACH (const struct hop, hop, auditor->hops) {
            if (lacks[hop->neighbor] && !reported[hop->neighbor])
                report_hop(auditor, &auditor->route, hop->neighbor);
            reported[hop->neighbor] = true;
        }
    }
    free(reported);
}

/* Marks the nodes that have a link to a router that lacks the family, and then the members of such LANs. */
static void mark_neighbors(const struct graph *graph, const bool *lacks, bool *beside)
{
    for (uint32_t node = 0; node < graph->node_count; node++) {
        bool spreads = node < graph->router_count ? lacks[node] : beside[node];
        for (uint32_t i = graph->in.first[node]; spreads && i < graph->in.first[node + 1]; i++)
            beside[graph->in.edges[i].node] = true;
    }
}

static void find_senders(struct search *search, const struct network *network, uint32_t root)
{
    const bool *lacks = search->lacks[family_index(destination_at(network, root)->prefix.family)];
    for (unsigned level = 1; level <= 2; level++) {
        bool *beside = NEW_ARRAY(bool, network->node_count);
        mark_neighbors(destination_graph(network, root, level), lacks, beside);
        for (uint32_t router = 0; router < network->router_count; router++) {
            if (beside[router] && !lacks[router])
                VEC_PUSH(search->senders, (struct sender){router, root});
        }
        free(beside);
    }
}

void check_families(struct auditor *auditors)
{
    const struct network *network = auditors->network;
    struct search search = {.auditors = auditors};
    for (size_t i = 0; i < LENGTH(search.lacks); i++) {
        search.lacks[i] = NEW_ARRAY(bool, network->router_count);
        for (uint32_t router = 0; router < network->router_count; router++)
            search.lacks[i][router] = router_lacks_family(network, router, i ? FAMILY_IPV6 : FAMILY_IPV4);
    }
    for (uint32_t root = 0; root < network->destination_count; root = destination_at(network, root)->end) {
        if (destination_at(network, root)->end > root + 1)
            find_senders(&search, network, root);
    }
    size_t most = MOST_LOOKUPS / (network->destination_count + network->node_count) + 1;
    if (search.senders.count > most)
        not_checked(auditors, RULE_PATH_LACKS_FAMILY,
                    "so many routers have a neighbour that lacks an address family that only %zu were tried",
                    most);
    parallel_for(&auditors->options->work, MIN(search.senders.count, most), try_sender, &search);
    VEC_FREE(search.senders);
    free(search.lacks[0]);
    free(search.lacks[1]);
}
