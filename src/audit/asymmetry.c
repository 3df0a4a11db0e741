/* The rule that holds an area's attached routers against each other. */
#include "audit/auditor.h"

struct exits {
    uint32_t *items;
    size_t count;
    size_t capacity;
};

static bool is_attached(const struct graph *graph, uint32_t router)
{
    return graph->flags[router] & VERTEX_ATTACHED;
}

static void check_exit(struct auditor *auditor, uint32_t destination, const struct advert *leak,
                       uint32_t router)
{
    const struct network *network = auditor->network;
    const struct graph *graph = destination_graph(network, destination, 1);
    if (!is_attached(graph, router) || !carries_transit(graph, router) ||
        advertises_at_all(network, destination, router, 1) ||
        advertises_at_all(network, destination, router, 2))
        return;
    const char *name = node_label(network, router);
    const struct gap *gap = coverage_gap_near(auditor->coverage, network, router, 1);
    if (gap && lsp_node(gap->id) == node_identity(network, router)->id) {
        not_checked(auditor, RULE_LEAK_ASYMMETRIC, "%s", gap_text(network, gap, &auditor->audit->arena));
        return;
    }
    if (!node_in_level(network, router, 2)) {
        not_checked(auditor, RULE_LEAK_ASYMMETRIC,
                    "%s does not leak all that %s does, but may originate those prefixes in its L2 LSP, "
                    "which is not in the input",
                    name, node_label(network, leak->router));
        return;
    }
    struct finding *finding = report(
        auditor, RULE_LEAK_ASYMMETRIC, router, destination, 1,
        "%s does not leak %s down into area %s, but %s does", name, destination_words(auditor, destination),
        network->areas.items[leak->area].name, node_label(network, leak->router));
    cite_advert(auditor, finding, leak);
    cite_advert(auditor, finding, &(struct advert){.router = router, .level = 1, .flags = ADVERT_ATTACHED});
}

static struct exits *find_exits(const struct network *network)
{
    struct exits *exits = NEW_ARRAY(struct exits, network->areas.count);
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (router_sets_attached_bit(network, router))
            VEC_PUSH(exits[node_area(network, router)], router);
    }
    return exits;
}

void check_asymmetry(struct auditor *auditors)
{
    const struct network *network = auditors->network;
    struct exits *exits = find_exits(network);
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        const struct graph *graph = destination_graph(network, destination, 1);
        struct adverts adverts = network_adverts(network, destination);
        uint32_t done = NONE;
        FOR_EACH (const struct advert, advert, adverts) {
            if (advert->level != 1 || advert->area == done || !advert_is_entry(advert) ||
                !(advert->flags & ADVERT_DOWN) || !is_attached(graph, advert->router))
                continue;
            done = advert->area;
            FOR_EACH (const uint32_t, router, exits[done])
                check_exit(auditors, destination, advert, *router);
        }
    }
    for (size_t i = 0; i < network->areas.count; i++)
        VEC_FREE(exits[i]);
    free(exits);
}
