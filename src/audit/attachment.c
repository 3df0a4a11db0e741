/* Areas whose L1-only routers have no way out. */
#include "audit/auditor.h"

static bool area_has(const struct network *network, uint32_t area, uint32_t destination)
{
    struct adverts adverts = network_area_adverts(network, destination, area);
    FOR_EACH (const struct advert, advert, adverts) {
        if (!advert->ignored)
            return true;
    }
    return false;
}

/* An L2 advertisement from outside the area, of a prefix under this default, that no route of the area holds.
 */
static const struct advert *find_unreached(const struct network *network, uint32_t area, uint32_t root)
{
    for (uint32_t at = root; at < destination_at(network, root)->end;) {
        if (area_has(network, area, at)) {
            at = destination_at(network, at)->end;
            continue;
        }
        struct adverts adverts = network_area_adverts(network, at++, AREA_LEVEL_2);
        FOR_EACH (const struct advert, advert, adverts) {
            if (advert_is_entry(advert) && is_live(network, advert->router, 2) &&
                node_area(network, advert->router) != area)
                return advert;
        }
    }
    return NULL;
}

struct members {
    uint32_t inner; /* an L1-only router that advertises the family in the topology, or NONE */
    bool leaks_down;
    const char *doubt;
};

static struct members survey(struct auditor *auditor, const struct area *area, const struct destination *root)
{
    const struct network *network = auditor->network;
    struct members members = {.inner = NONE};
    FOR_EACH (const uint32_t, router, area->routers) {
        const struct presence *presence = node_presence(network, *router, 1);
        unsigned hidden =
            root->topology == TOPOLOGY_STANDARD ? LSP_ATTACHED_UNKNOWN : LSP_TOPOLOGY_FLAGS_UNKNOWN;
        bool inner = !node_in_level(network, *router, 2) && !router_lacks_level_2(network, *router);
        if (presence->zero->unknown & hidden)
            members.doubt = ATTACHED_HIDDEN;
        else if (root->topology != TOPOLOGY_STANDARD && presence->zero->attached)
            members.doubt =
                "some routers, such as FRRouting, follow the header's attached bit in every topology";
        FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
            FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
                if (reach->topology != root->topology || reach->prefix.family != root->prefix.family)
                    continue;
                members.leaks_down |= (reach->flags & REACH_DOWN) != 0;
                if (inner && members.inner == NONE &&
                    network_graph(network, root->topology_index, 1)->flags[*router])
                    members.inner = *router;
            }
        }
    }
    const struct gap *gap = coverage_gap(auditor->coverage, network, area->routers.items[0], 1);
    if (gap)
        members.doubt = gap_text(network, gap, &auditor->audit->arena);
    return members;
}

static void check_area(struct auditor *auditor, uint32_t index, uint32_t root)
{
    const struct network *network = auditor->network;
    const struct area *area = &network->areas.items[index];
    struct members members = survey(auditor, area, destination_at(network, root));
    const struct advert *unreached = members.inner == NONE ? NULL : find_unreached(network, index, root);
    if (!unreached)
        return;
    if (members.doubt) {
        not_checked(auditor, RULE_AREA_NOT_ATTACHED, "area %s may have no way out, but %s", area->name,
                    members.doubt);
        return;
    }
    struct finding *finding = report(
        auditor, RULE_AREA_NOT_ATTACHED, members.inner, root, 1,
        "no router gives area %s the default route %s, so %s has no route to prefixes of L2 such as %s",
        area->name, destination_words(auditor, root), node_label(network, members.inner),
        prefix_text(&unreached->reach->prefix).text);
    /* An area that lives on leaks alone is a common design. */
    if (members.leaks_down)
        finding->severity = SEVERITY_NOTE;
    cite_lsp(auditor, finding, node_presence(network, members.inner, 1)->zero, "not in L2");
    cite_advert(auditor, finding, unreached);
}

void check_attachment(struct auditor *auditors)
{
    const struct network *network = auditors->network;
    for (uint32_t root = 0; root < network->destination_count; root = destination_at(network, root)->end) {
        for (uint32_t area = 0; area < network->areas.count; area++) {
            if (!network->areas.items[area].lingering && !area_has(network, area, root))
                check_area(auditors, area, root);
        }
    }
}
