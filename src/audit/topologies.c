/* What a router says of its topologies (RFC 5120), against its own entries and its neighbours. */
#include "audit/auditor.h"

/* One finding stands for all the entries that share its fault. */
struct faults {
    bool id_zero[3]; /* TLVs 222, 235 and 237 */
    bool unlisted[MOST_TOPOLOGIES];
};

static bool first_time(bool *seen)
{
    bool first = !*seen;
    *seen = true;
    return first;
}

static struct finding *check_entry(struct auditor *auditor, uint32_t router, unsigned level,
                                   struct faults *faults, uint8_t tlv, uint16_t topology)
{
    const struct network *network = auditor->network;
    struct finding *finding = NULL;
    uint32_t index = catalog_topology(network->catalog, topology);
    if (tlv_is_multi_topology(tlv) && topology == TOPOLOGY_STANDARD) {
        if (!first_time(&faults->id_zero[tlv == TLV_MT_IS_REACH ? 0 : tlv == TLV_MT_IP_REACH ? 1 : 2]))
            return NULL;
        finding = report(auditor, RULE_MT_ID_ZERO, router, NONE, level,
                         "%s sends TLV %u with topology ID 0 in L%u, so routers ignore its entries",
                         node_label(network, router), tlv, level);
        finding->subject = phrase(auditor, "TLV %u", tlv);
    } else if (index != NONE && !network_graph(network, index, level)->flags[router] &&
               first_time(&faults->unlisted[index])) {
        if (node_presence(network, router, level)->zero->unknown &
            (LSP_TOPOLOGIES_UNKNOWN | LSP_ENTRIES_UNKNOWN)) {
            not_checked(auditor, RULE_MT_UNLISTED_TOPOLOGY, "%s", TOPOLOGIES_HIDDEN);
            return NULL;
        }
        finding = report(auditor, RULE_MT_UNLISTED_TOPOLOGY, router, NONE, level,
                         "%s has L%u entries in topology %u, which it does not list",
                         node_label(network, router), level, topology);
        finding->topology = topology;
    }
    return finding;
}

static void check_lsp(struct auditor *auditor, uint32_t router, const struct lsp *lsp, struct faults *faults)
{
    const struct network *network = auditor->network;
    if (lsp_fragment(lsp->id) != 0 && lsp->topologies.count > 0 && !(lsp->unknown & LSP_TOPOLOGIES_UNKNOWN))
        cite_lsp(auditor,
                 report(auditor, RULE_MT_LIST_OUTSIDE_FRAGMENT_ZERO, router, NONE, lsp->level,
                        "%s lists topologies outside fragment 0 of its L%u LSP, where routers ignore them",
                        node_label(network, router), lsp->level),
                 lsp, "TLV 229");
    FOR_EACH (const struct neighbor, entry, lsp->neighbors) {
        struct finding *finding =
            check_entry(auditor, router, lsp->level, faults, entry->tlv, entry->topology);
        if (finding)
            cite_neighbor(auditor, finding, router, entry);
    }
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        struct finding *finding =
            check_entry(auditor, router, lsp->level, faults, reach->tlv, reach->topology);
        if (finding)
            cite_reach(auditor, finding, router, lsp->level, reach);
    }
}

static const struct reach *first_ipv6(const struct network *network, uint32_t router, unsigned level,
                                      unsigned topology)
{
    FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            if (!(*lsp)->purged && reach->tlv == wide_prefix_tlv(FAMILY_IPV6, (uint16_t)topology) &&
                reach->topology == topology)
                return reach;
        }
    }
    return NULL;
}

/* A neighbour that advertises IPv6 in both topologies is in transition, and talks to either kind. */
static void check_ipv6_mode(struct auditor *auditor, uint32_t router, unsigned level)
{
    const struct network *network = auditor->network;
    uint32_t index = catalog_topology(network->catalog, TOPOLOGY_IPV6);
    if (index == NONE || network_graph(network, index, level)->flags[router])
        return;
    const struct reach *own = first_ipv6(network, router, level, TOPOLOGY_STANDARD);
    auditor->hops.count = 0;
    if (own)
        graph_hops(network_graph(network, 0, level), router, &auditor->hops);
    FOR_EACH (const struct hop, hop, auditor->hops) {
        const struct reach *other = first_ipv6(network, hop->neighbor, level, TOPOLOGY_IPV6);
        if (!other || first_ipv6(network, hop->neighbor, level, TOPOLOGY_STANDARD))
            continue;
        struct finding *finding =
            report(auditor, RULE_MT_IPV6_MISMATCH, router, NONE, level,
                   "%s has IPv6 in topology 0, but its L%u neighbour %s has it in topology 2",
                   node_label(network, router), level, node_label(network, hop->neighbor));
        cite_reach(auditor, finding, router, level, own);
        cite_reach(auditor, finding, hop->neighbor, level, other);
        return;
    }
}

void check_router_topologies(struct auditor *auditor, uint32_t router)
{
    for (unsigned level = 1; level <= 2; level++) {
        if (!is_live(auditor->network, router, level))
            continue;
        struct faults faults = {0};
        FOR_EACH (const struct lsp *const, lsp, node_presence(auditor->network, router, level)->lsps) {
            if (!(*lsp)->purged)
                check_lsp(auditor, router, *lsp, &faults);
        }
        check_ipv6_mode(auditor, router, level);
    }
}
