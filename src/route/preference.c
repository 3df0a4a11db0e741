/* Candidates, and the order of preference. */
#include "route/preference.h"

/* RFC 5302 3.2. In L2 the up/down bit is ignored (3.3); RFC 7775 withdrew the rank that RFC 5308 gave it. */
static uint8_t preference_of(const struct advert *advert, bool ignores_down_bit)
{
    if (advert->flags & ADVERT_ATTACHED)
        return PREFERENCE_ATTACHED;
    unsigned preference = PREFERENCE_L1;
    if (advert->level == 2)
        preference = PREFERENCE_L2;
    else if ((advert->flags & ADVERT_DOWN) && !ignores_down_bit)
        preference = PREFERENCE_L1_DOWN;
    if (advert->flags & ADVERT_EXTERNAL_METRIC)
        preference += PREFERENCE_L1_EXTERNAL - PREFERENCE_L1;
    return (uint8_t)preference;
}

bool prefers_ipv6_topology(const struct network *network, uint32_t router, uint32_t destination,
                           unsigned level)
{
    const struct destination *wanted = destination_at(network, destination);
    if (wanted->prefix.family != FAMILY_IPV6 || wanted->topology != TOPOLOGY_STANDARD)
        return false;
    uint32_t index = catalog_topology(network->catalog, TOPOLOGY_IPV6);
    return index != NONE && network_graph(network, index, level)->flags[router];
}

/* RFC 1142 7.2.9.2: only a router that is not attached itself heads for the nearest one that is. */
static bool is_attached_itself(struct vantage *vantage, const struct graph *graph)
{
    return (graph->flags[vantage->router] & VERTEX_ATTACHED) ||
           vantage_reaches_other_area(vantage, graph->index / 2);
}

enum exclusion candidate_make(struct vantage *vantage, uint32_t destination, const struct advert *advert,
                              struct candidate *candidate)
{
    const struct network *network = vantage->network;
    const struct node *node = &network->nodes[vantage->router];
    const struct graph *graph = destination_graph(network, destination, advert->level);
    bool local = advert->router == vantage->router;
    *candidate = (struct candidate){advert, UNREACHED, advert->metric,
                                    preference_of(advert, node->legacy && !local), local};
    if (advert->ignored)
        return EXCLUDED_IGNORED;
    candidate->distance = vantage_distance(vantage, graph, advert->router);
    if (candidate->distance == UNREACHED)
        return EXCLUDED_UNREACHABLE;
    if (!(advert->flags & ADVERT_EXTERNAL_METRIC))
        candidate->metric = metric_add(candidate->distance, advert->metric);

    if ((advert->flags & ADVERT_ATTACHED) && is_attached_itself(vantage, graph))
        return EXCLUDED_ATTACHED_ITSELF;
    /* RFC 1195 C.1.4; that it holds only at a router that sends no wide TLV is our reading of RFC 3787 5.1.
     */
    if ((advert->flags & ADVERT_NARROW) && node->narrow_only &&
        MAX(candidate->metric, candidate->distance) > MAX_NARROW_PATH_METRIC)
        return EXCLUDED_NARROW_PATH;
    if (!local && network->graphs.count > 2 &&
        prefers_ipv6_topology(network, vantage->router, destination, advert->level))
        return EXCLUDED_IPV6_TOPOLOGY;
    return EXCLUDED_NOT;
}

int candidate_compare(const struct candidate *a, const struct candidate *b)
{
    /* 1. The lower class wins, whatever the metrics (RFC 5302 3.2). */
    if (a->preference != b->preference)
        return ORDER(a->preference, b->preference) * TIE_BREAK_CLASS;
    /* 2. Within a class, a router's own advertisement wins. */
    if (a->local != b->local)
        return ORDER(b->local, a->local) * TIE_BREAK_OWN;
    /* 3. The lower metric wins; TLVs 128 and 130 are equals (RFC 5302 2.1). */
    if (a->metric != b->metric)
        return ORDER(a->metric, b->metric) * TIE_BREAK_METRIC;
    /* 4. Between equal external metrics, the nearer origin wins (RFC 1195 3.10.2 item 3c). */
    if (a->advert->flags & ADVERT_EXTERNAL_METRIC)
        return ORDER(a->distance, b->distance) * TIE_BREAK_DISTANCE;
    return TIE_BREAK_NONE;
}

const char *candidate_type(const struct candidate *candidate, bool leaked_up)
{
    static const char *const types[][3] = {
        {"L1 intra-area", "L1 external", "L1 external, external metric"},
        {"L2 intra-area", "L2 external", "L2 external, external metric"},
        {"L1->L2 inter-area", "L1->L2 inter-area external", "L1->L2 inter-area external, external metric"},
        {"L2->L1 inter-area", "L2->L1 inter-area external", "L2->L1 inter-area external, external metric"},
    };
    const struct advert *advert = candidate->advert;
    if (advert->flags & ADVERT_ATTACHED)
        return "attached default";
    size_t row = advert->level == 2 ? 1U + leaked_up : advert->flags & ADVERT_DOWN ? 3 : 0;
    bool external = (advert->reach->flags & REACH_EXTERNAL) || (advert->reach->prefix_flags & PREFIX_FLAG_X);
    return types[row][advert->flags & ADVERT_EXTERNAL_METRIC ? 2 : external];
}
