/* Neighbours that have no metric style in common (RFC 3787 5). */
#include "audit/auditor.h"

enum style_bit {
    SENDS_NARROW = 1 << 0,
    SENDS_WIDE = 1 << 1,
    SENDS_UNKNOWN = 1 << 2,
};

static uint8_t styles_of(const struct presence *presence)
{
    uint8_t styles = 0;
    FOR_EACH (const struct claim, claim, presence->claims) {
        const struct neighbor *entry = claim->entry;
        if (entry->flags & NEIGHBOR_STYLE_UNKNOWN)
            styles |= SENDS_UNKNOWN;
        else if (entry->tlv != TLV_MT_IS_REACH)
            styles |= tlv_is_narrow(entry->tlv) ? SENDS_NARROW : SENDS_WIDE;
    }
    return styles;
}

static void check_router(struct auditor *auditor, uint32_t router, unsigned level, const uint8_t *styles)
{
    const struct network *network = auditor->network;
    auditor->hops.count = 0;
    graph_hops(network_graph(network, 0, level), router, &auditor->hops);
    FOR_EACH (const struct hop, hop, auditor->hops) {
        if (styles[hop->neighbor] != SENDS_WIDE || own_gap(auditor, router, level) ||
            own_gap(auditor, hop->neighbor, level))
            continue;
        struct finding *finding =
            report(auditor, RULE_METRIC_STYLE_MISMATCH, router, NONE, level,
                   "%s sends only narrow metrics in L%u, and its neighbour %s only wide ones",
                   node_label(network, router), level, node_label(network, hop->neighbor));
        finding->caveat = "An LSP shows which style a router sends, not which it accepts.";
        cite_neighbor(auditor, finding, router, hop->entry);
        cite_lsp(auditor, finding, node_presence(network, hop->neighbor, level)->zero, "no TLV 2");
        return;
    }
}

void check_metric_styles(struct auditor *auditors)
{
    const struct network *network = auditors->network;
    uint8_t *styles = NEW_ARRAY(uint8_t, network->router_count);
    for (unsigned level = 1; level <= 2; level++) {
        unsigned seen = 0;
        for (uint32_t router = 0; router < network->router_count; router++) {
            styles[router] = styles_of(node_presence(network, router, level));
            seen |= styles[router];
        }
        if (seen & SENDS_UNKNOWN)
            not_checked(auditors, RULE_METRIC_STYLE_MISMATCH,
                        "the input does not show whether some metrics are narrow or wide");
        for (uint32_t router = 0; (seen & SENDS_WIDE) && router < network->router_count; router++) {
            if (styles[router] == SENDS_NARROW)
                check_router(auditors, router, level, styles);
        }
    }
    free(styles);
}
