/* A summary draws traffic for all that it holds, whether or not its router can deliver it (RFC 1195 3.2). */
#include "audit/auditor.h"

static bool share_address(const struct area *a, const struct area *b)
{
    FOR_EACH (const struct area_address, address, a->addresses) {
        if (area_has_address(b, address))
            return true;
    }
    return false;
}

/* An origin that the summary is meant to stand for: in an area of that address, or behind the same summary.
 */
static const struct advert *find_origin(const struct network *network, uint32_t router, uint32_t summary,
                                        uint32_t destination)
{
    const struct area *own = &network->areas.items[node_area(network, router)];
    struct adverts adverts = network_adverts(network, destination);
    FOR_EACH (const struct advert, advert, adverts) {
        if (advert->level == 1 && !(advert->flags & ADVERT_DOWN) && advert_is_entry(advert) &&
            is_live(network, advert->router, 1) &&
            (share_address(own, &network->areas.items[advert->area]) ||
             area_carries_up(network, advert->area, summary)))
            return advert;
    }
    return NULL;
}

static void check_summary(struct auditor *auditor, uint32_t summary, const struct advert *advert)
{
    const struct network *network = auditor->network;
    const struct advert *first = NULL;
    size_t count = 0;
    for (uint32_t at = summary + 1; at < destination_at(network, summary)->end;) {
        bool routed = route_best(&auditor->vantage, at, 0, &auditor->route);
        const struct advert *origin = routed ? NULL : find_origin(network, advert->router, summary, at);
        first = first ? first : origin;
        count += origin != NULL;
        at = routed ? destination_at(network, at)->end : at + 1;
    }
    if (!first)
        return;
    const char *name = node_label(network, advert->router);
    const char *doubt = forwarding_doubt(auditor, advert->router, summary);
    if (doubt) {
        not_checked(auditor, RULE_SUMMARY_UNREACHABLE, "%s may not reach all of its summary %s, but %s", name,
                    destination_words(auditor, summary), doubt);
        return;
    }
    struct finding *finding =
        report(auditor, RULE_SUMMARY_UNREACHABLE, advert->router, summary, 2,
               "%s advertises the summary %s, but has no route to %s of %s%s", name,
               destination_words(auditor, summary), prefix_text(&first->reach->prefix).text,
               node_label(network, first->router),
               count > 1 ? phrase(auditor, ", nor to %zu more within it", count - 1) : "");
    cite_advert(auditor, finding, advert);
    cite_advert(auditor, finding, first);
}

void check_summaries(struct auditor *auditor, uint32_t router)
{
    const struct network *network = auditor->network;
    if (!is_live_border(network, router))
        return;
    advertised_destinations(network, router, 2, &auditor->own);
    FOR_EACH (const uint32_t, at, auditor->own) {
        const struct destination *destination = destination_at(network, *at);
        if (destination->end == *at + 1 || destination->prefix.length == 0)
            continue;
        bool stated = policy_find(auditor->routing->policy, network,
                                  (struct policy_query){STATEMENT_SUMMARY, LEAK_UP, router, *at});
        struct adverts own = network_own_adverts(network, *at, router, 2);
        if (own.count > 0 && advert_is_entry(own.items) &&
            (stated || network_level_adverts(network, *at, router, 1).count == 0))
            check_summary(auditor, *at, own.items);
    }
}
