/* Selecting a route. */
#include "route/route.h"

#include "route/leak.h"

static bool is_filtered(const struct vantage *vantage, const struct advert *advert, unsigned filter)
{
    return ((filter & without_own(advert->level)) && advert->router == vantage->router) ||
           ((filter & WITHOUT_DOWN) && advert->level == 1 && (advert->flags & ADVERT_DOWN)) ||
           ((filter & WITHOUT_ATTACHED) && (advert->flags & ADVERT_ATTACHED)) ||
           ((filter & WITHOUT_OWN_AREA) &&
            node_area(vantage->network, advert->router) == node_area(vantage->network, vantage->router));
}

static void consider(struct route *route, const struct candidate *candidate)
{
    int order = route_exists(route) ? candidate_compare(candidate, &route->best) : -1;
    if (order > 0)
        return;
    if (order < 0)
        route->winners.count = 0;
    if (order < 0 || candidate->distance < route->best.distance)
        route->best = *candidate;
    if (route->winners.count == 0 || LAST(route->winners)->router != candidate->advert->router)
        VEC_PUSH(route->winners, candidate->advert);
}

bool route_best(struct vantage *vantage, uint32_t destination, unsigned filter, struct route *route)
{
    route->destination = destination;
    route->best.advert = NULL;
    route->winners.count = 0;
    for (unsigned level = 1; level <= 2; level++) {
        /* Nothing in L2 beats class 1, so its tree need not be computed. */
        if ((filter & without_level(level)) ||
            (route_exists(route) && route->best.preference == PREFERENCE_L1))
            continue;
        struct adverts adverts = network_level_adverts(vantage->network, destination, vantage->router, level);
        FOR_EACH (const struct advert, advert, adverts) {
            struct candidate candidate;
            if (!(filter && is_filtered(vantage, advert, filter)) &&
                candidate_make(vantage, destination, advert, &candidate) == EXCLUDED_NOT)
                consider(route, &candidate);
        }
    }
    return route_exists(route);
}

bool route_select(struct vantage *vantage, uint32_t destination, struct route *route)
{
    /* A wrong leak is not the router's own: it forwards by the route that it leaked. */
    if (router_is_border(vantage->network, vantage->router) &&
        wrong_leak_holds(wrong_leak_find(vantage, destination, route)))
        return true;
    return route_best(vantage, destination, 0, route);
}

bool route_any(struct vantage *vantage, uint32_t destination)
{
    for (unsigned level = 2; level >= 1; level--) {
        struct adverts adverts = network_level_adverts(vantage->network, destination, vantage->router, level);
        FOR_EACH (const struct advert, advert, adverts) {
            struct candidate candidate;
            if (candidate_make(vantage, destination, advert, &candidate) == EXCLUDED_NOT)
                return true;
        }
    }
    return false;
}

bool route_longest(struct vantage *vantage, uint32_t destination, struct route *route)
{
    while (!route_select(vantage, destination, route)) {
        destination = destination_at(vantage->network, destination)->parent;
        if (destination == NONE)
            return false;
    }
    return true;
}

void route_hops(struct vantage *vantage, const struct route *route, struct hops *hops)
{
    if (!route_exists(route) || route->best.local)
        return;
    const struct graph *graph = destination_graph(vantage->network, route->destination, route_level(route));
    vantage_hops(vantage, graph, route->winners.items, route->winners.count, hops);
}

void route_free(struct route *route)
{
    VEC_FREE(route->winners);
}
