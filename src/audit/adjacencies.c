/* Holds the two ends of each link against each other. */
#include "audit/auditor.h"

static bool is_mt_id_zero(const struct neighbor *entry)
{
    return entry->tlv == TLV_MT_IS_REACH && entry->topology == TOPOLOGY_STANDARD;
}

/* False, with the rule marked as not checked, if what `silent` says may be missing from the input. */
static bool silence_is_certain(struct auditor *auditor, enum rule rule, uint32_t speaker, uint32_t silent,
                               unsigned level)
{
    const struct gap *gap = own_gap(auditor, silent, level);
    gap = gap ? gap : own_gap(auditor, speaker, level);
    if (gap)
        not_checked(auditor, rule, "%s", gap_text(auditor->network, gap, &auditor->audit->arena));
    return !gap;
}

static void report_one_way(struct auditor *auditor, uint32_t node, unsigned level, const struct claim *claim)
{
    const struct network *network = auditor->network;
    bool from_lan = node >= network->router_count;
    if (!silence_is_certain(auditor, RULE_ONE_WAY_ADJACENCY, node, claim->to, level))
        return;
    struct finding *finding = report(
        auditor, RULE_ONE_WAY_ADJACENCY, from_lan ? claim->to : node, NONE, level,
        "%s%s lists %s%s in L%u, which does not list it", from_lan ? "LAN " : "", node_label(network, node),
        claim->to >= network->router_count ? "LAN " : "", node_label(network, claim->to), level);
    set_peer(auditor, finding, from_lan ? node : claim->to);
    cite_neighbor(auditor, finding, node, claim->entry);
    cite_lsp(auditor, finding, node_presence(network, claim->to, level)->zero,
             phrase(auditor, "no entry for %s", node_label(network, node)));
}

static void check_topology(struct auditor *auditor, uint32_t router, unsigned level,
                           const struct claim *claim, struct claims back)
{
    const struct network *network = auditor->network;
    uint16_t topology = claim->entry->topology;
    uint32_t index = catalog_topology(network->catalog, topology);
    FOR_EACH (const struct claim, other, back) {
        if (other->entry->topology == topology)
            return;
    }
    if (index == NONE || !network_graph(network, index, level)->flags[router] ||
        is_mt_id_zero(claim->entry) ||
        !silence_is_certain(auditor, RULE_MT_LINK_ONE_SIDED, router, claim->to, level))
        return;
    struct finding *finding =
        report(auditor, RULE_MT_LINK_ONE_SIDED, router, NONE, level,
               "%s has its L%u link to %s in topology %u, but %s does not", node_label(network, router),
               level, node_label(network, claim->to), topology, node_label(network, claim->to));
    finding->topology = topology;
    set_peer(auditor, finding, claim->to);
    cite_neighbor(auditor, finding, router, claim->entry);
    cite_neighbor(auditor, finding, claim->to, back.items->entry);
}

static void report_last_resort(struct auditor *auditor, uint32_t router, uint32_t node, unsigned level,
                               const struct claim *claim)
{
    const struct network *network = auditor->network;
    const struct neighbor *entry = claim->entry;
    struct finding *finding =
        report(auditor, RULE_LAST_RESORT_METRIC, router, NONE, level,
               "the L%u link from %s to %s has the %s metric%s", level, node_label(network, node),
               node_label(network, claim->to), entry->metric == MAX_LINK_METRIC ? "maximum" : "last-resort",
               entry->topology ? phrase(auditor, " in topology %u", entry->topology) : "");
    finding->topology = node == router ? entry->topology : NO_TOPOLOGY;
    set_peer(auditor, finding, claim->to);
    cite_neighbor(auditor, finding, node, entry);
}

/* `node` is the router, or one of its pseudonodes. */
static void check_node(struct auditor *auditor, uint32_t router, uint32_t node, unsigned level)
{
    const struct network *network = auditor->network;
    const struct presence *presence = node_presence(network, node, level);
    /* A pseudonode that no router names any more keeps its old list of members. */
    if (!is_live(network, node, level) || presence->part == AREA_NONE)
        return;
    FOR_EACH (const struct claim, claim, presence->claims) {
        if (claim->entry->metric >= LAST_RESORT_METRIC)
            report_last_resort(auditor, router, node, level, claim);
        if (!is_live(network, claim->to, level))
            continue;
        struct claims back = node_claims(network, claim->to, level, node);
        if (back.count == 0)
            report_one_way(auditor, node, level, claim);
        else if (node == router && claim->to < network->router_count)
            check_topology(auditor, router, level, claim, back);
    }
}

void check_adjacencies(struct auditor *auditor, uint32_t router)
{
    const struct network *network = auditor->network;
    const struct lsdb *lsdb = &network->lsdb;
    node_id id = node_identity(network, router)->id;
    for (unsigned level = 1; level <= 2; level++) {
        for (size_t i = lsdb_position(lsdb, level, lsp_id_of(id, 0)); i < lsdb->lsps.count; i++) {
            const struct lsp *lsp = lsdb->lsps.items[i];
            if (lsp->level != level || lsp_system(lsp->id) != node_system(id))
                break;
            if (lsp_fragment(lsp->id) == 0)
                check_node(auditor, router, catalog_node(network->catalog, lsp_node(lsp->id)), level);
        }
    }
}
