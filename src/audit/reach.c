/* Follows the traffic that `require-reach` statements speak of. */
#include "audit/reach.h"

#include "audit/routers.h"
#include "route/suspects.h"

static bool is_in_topology(const struct network *network, uint32_t router, uint32_t destination)
{
    for (unsigned level = 1; level <= 2; level++) {
        if (destination_graph(network, destination, level)->flags[router] &&
            !node_presence(network, router, level)->lingering)
            return true;
    }
    return false;
}

/* `all` means the routers that could send such traffic. */
static bool is_sender(const struct network *network, const struct statement *statement, uint32_t router,
                      uint32_t destination)
{
    if (!node_exists(network, router) || !scope_has_node(&statement->scope, network, router))
        return false;
    return statement->router_name || (is_in_topology(network, router, destination) &&
                                      !router_lacks_family(network, router, statement->target.prefix.family));
}

/* Traffic for a longer prefix that ends at a summary is discarded there. */
static void drop_at_summaries(struct forwarding *forwarding, const struct statement *statement)
{
    const struct network *network = forwarding->vantage.network;
    uint32_t destination = forwarding->destination;
    if (prefix_equal(&statement->target.prefix, &destination_at(network, destination)->prefix))
        return;
    struct adverts adverts = network_area_adverts(network, destination, AREA_LEVEL_2);
    FOR_EACH (const struct advert, advert, adverts) {
        if (advert_is_entry(advert) &&
            policy_find(forwarding->vantage.policy, network,
                        (struct policy_query){STATEMENT_SUMMARY, LEAK_UP, advert->router, destination}) &&
            forwarding_step(forwarding, advert->router)->best.local)
            forwarding->steps[advert->router].outcome = OUTCOME_DROPPED;
    }
}

/* For each router walked, where its worst branch ends. Next hops finish first, except round a loop. */
static void find_ends(const struct forwarding *forwarding, uint32_t *ends)
{
    FOR_EACH (const uint32_t, router, forwarding->finished)
        ends[*router] = NONE;
    FOR_EACH (const uint32_t, router, forwarding->finished) {
        const struct step *step = &forwarding->steps[*router];
        struct hops hops = step_hops(forwarding, step);
        uint32_t end = NONE;
        FOR_EACH (const struct hop, hop, hops) {
            if (end == NONE && forwarding->steps[hop->neighbor].outcome == step->outcome)
                end = ends[hop->neighbor];
        }
        ends[*router] = end == NONE ? *router : end;
    }
}

/* Walks from the senders that are not in the topology of `other`, which may be NONE. */
static size_t walk(struct forwarding *forwarding, const struct statement *statement, uint32_t destination,
                   uint32_t other, struct broken_reaches *broken)
{
    const struct network *network = forwarding->vantage.network;
    size_t first = broken->count;
    size_t senders = 0;
    forwarding->exact = true;
    forwarding_aim(forwarding, destination);
    drop_at_summaries(forwarding, statement);
    uint32_t end = statement->router_name ? statement->router + 1 : network->router_count;
    for (uint32_t router = statement->router_name ? statement->router : 0; router < end; router++) {
        if (!is_sender(network, statement, router, destination) ||
            (other != NONE && is_in_topology(network, router, other)))
            continue;
        senders++;
        enum outcome outcome = forwarding_outcome(forwarding, router);
        if (outcome != OUTCOME_DELIVERED)
            VEC_PUSH(*broken, (struct broken_reach){statement, router, NONE, destination, outcome, false});
    }
    if (broken->count > first) {
        uint32_t *ends = NEW_ARRAY(uint32_t, network->router_count);
        find_ends(forwarding, ends);
        for (size_t i = first; i < broken->count; i++)
            broken->items[i].at = ends[broken->items[i].from];
        free(ends);
    }
    return senders;
}

static bool is_gone(const struct network *network, const struct statement *statement, uint32_t standard)
{
    const struct target *target = &statement->target;
    return target->destination == NONE || (target->router != NONE && !node_exists(network, target->router)) ||
           (!is_advertised(network, target->destination) &&
            (standard == NONE || !is_advertised(network, standard)));
}

size_t reach_check(struct forwarding *forwarding, const struct statement *statement,
                   struct broken_reaches *broken)
{
    const struct network *network = forwarding->vantage.network;
    uint32_t destination = statement->target.destination;
    if ((statement->router_name && (statement->router == NONE || !node_exists(network, statement->router))) ||
        (statement->scope.has_topology &&
         catalog_topology(network->catalog, statement->scope.topology) == NONE))
        return 0;

    /* Routers that do not list the IPv6 topology route IPv6 in topology 0. */
    uint32_t standard = NONE;
    if (destination != NONE && !statement->router_name && !statement->scope.has_topology &&
        destination_at(network, destination)->topology == TOPOLOGY_IPV6)
        standard = catalog_longest_match(network->catalog, TOPOLOGY_STANDARD, &statement->target.prefix);
    if (is_gone(network, statement, standard)) {
        VEC_PUSH(*broken, (struct broken_reach){statement, NONE, NONE, destination, OUTCOME_DROPPED, true});
        return 1;
    }
    size_t senders = walk(forwarding, statement, destination, NONE, broken);
    return senders + (standard == NONE ? 0 : walk(forwarding, statement, standard, destination, broken));
}

size_t policy_broken_reach(const struct routing *routing, struct broken_reaches *broken)
{
    if (!policy_has(routing->policy, STATEMENT_REQUIRE_REACH))
        return 0;
    struct forwarding forwarding = forwarding_new(routing);
    size_t failing = 0;
    FOR_EACH (const struct statement, statement, routing->policy->statements) {
        size_t before = broken->count;
        if (statement->kind == STATEMENT_REQUIRE_REACH)
            reach_check(&forwarding, statement, broken);
        failing += broken->count > before;
    }
    forwarding_free(&forwarding);
    return failing;
}
