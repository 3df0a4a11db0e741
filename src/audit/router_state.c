/* Routers that are out of service: dead, or overloaded. */
#include "audit/auditor.h"

static void check_lingering(struct auditor *auditor, uint32_t router)
{
    const struct network *network = auditor->network;
    bool dead[] = {node_presence(network, router, 1)->lingering,
                   node_presence(network, router, 2)->lingering};
    if (!dead[0] && !dead[1])
        return;
    unsigned level = dead[0] ? 1 : 2;
    bool wholly = !is_live(network, router, 3 - level);
    struct finding *finding =
        report(auditor, RULE_UNREACHABLE_ROUTER, router, NONE, dead[0] && dead[1] ? 0 : level,
               "%s is unreachable%s: its LSP lingers, but none of its neighbours lists it",
               node_label(network, router), wholly ? "" : phrase(auditor, " in L%u", level));
    cite_lsp(auditor, finding, node_presence(network, router, level)->zero, "still live");
}

void check_router_state(struct auditor *auditor, uint32_t router)
{
    const struct network *network = auditor->network;
    check_lingering(auditor, router);
    FOR_EACH (const struct graph, graph, network->graphs) {
        if (carries_transit(graph, router) || !is_live(network, router, graph->level))
            continue;
        struct finding *finding =
            report(auditor, RULE_OVERLOADED_ROUTER, router, NONE, graph->level, "%s is overloaded in L%u%s",
                   node_label(network, router), graph->level,
                   graph->topology ? phrase(auditor, ", topology %u", graph->topology) : "");
        finding->topology = graph->topology;
        cite_lsp(auditor, finding, node_presence(network, router, graph->level)->zero, "overload bit");
    }
}
