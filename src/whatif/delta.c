/* How two networks of one catalog differ in their graphs, advertisements and routers. */
#include "whatif/compare.h"

static size_t slot_of(const struct network *network, uint32_t destination, const struct advert *advert)
{
    return (size_t)destination_graph(network, destination, advert->level)->index * network->router_count +
           advert->router;
}

/* `first` is shifted by one while it fills, so that each cursor ends as the next slot's start. */
static void file_destinations(struct reference *reference, bool counting)
{
    const struct network *network = reference->routing.network;
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        struct adverts adverts = network_adverts(network, destination);
        FOR_EACH (const struct advert, advert, adverts) {
            if (!advert->ignored && counting)
                reference->first[slot_of(network, destination, advert) + 2]++;
            else if (!advert->ignored)
                reference->destinations[reference->first[slot_of(network, destination, advert) + 1]++] =
                    destination;
        }
    }
}

void reference_build(struct reference *reference, const struct routing *routing)
{
    size_t slots = routing->network->graphs.count * routing->network->router_count;
    *reference = (struct reference){.routing = *routing, .first = NEW_ARRAY(uint32_t, slots + 2)};
    file_destinations(reference, true);
    for (size_t i = 0; i < slots; i++)
        reference->first[i + 2] += reference->first[i + 1];
    reference->destinations = NEW_ARRAY(uint32_t, reference->first[slots + 1]);
    file_destinations(reference, false);
}

void reference_free(struct reference *reference)
{
    free(reference->first);
    free(reference->destinations);
}

static bool same_advert(const struct advert *a, const struct advert *b)
{
    if (a->router != b->router || a->metric != b->metric || a->level != b->level || a->flags != b->flags ||
        a->ignored != b->ignored)
        return false;
    return a->reach == b->reach ||
           (a->reach->flags == b->reach->flags && a->reach->prefix_flags == b->reach->prefix_flags);
}

static bool same_adverts(struct adverts a, struct adverts b)
{
    bool same = a.count == b.count;
    for (size_t i = 0; same && i < a.count; i++)
        same = same_advert(&a.items[i], &b.items[i]);
    return same;
}

static struct adverts take_area(struct adverts *adverts, uint32_t area)
{
    struct adverts taken = {adverts->items, 0};
    while (taken.count < adverts->count && adverts->items[taken.count].area == area)
        taken.count++;
    *adverts = (struct adverts){adverts->items + taken.count, adverts->count - taken.count};
    return taken;
}

/* A leak that moves in one area concerns no router of another. */
static void compare_by_area(struct delta *delta, struct adverts before, struct adverts after,
                            uint32_t destination)
{
    while (before.count + after.count > 0) {
        uint32_t area = MIN(before.count ? before.items->area : NONE, after.count ? after.items->area : NONE);
        struct adverts old = take_area(&before, area);
        if (!same_adverts(old, take_area(&after, area)) && area != AREA_NONE)
            VEC_PUSH(delta->by_area[MIN(area, delta->area_count)], destination);
    }
}

static bool same_addresses(const struct lsp *a, const struct lsp *b)
{
    if (a == b || !a || !b)
        return true; /* a router that comes or goes shows in the distances */
    return a->areas.count == b->areas.count &&
           (a->areas.count == 0 ||
            memcmp(a->areas.items, b->areas.items, a->areas.count * sizeof *a->areas.items) == 0);
}

static bool area_loses_address(const struct network *before, const struct network *after, uint32_t router)
{
    uint32_t area = node_area(before, router);
    return before->areas.items[area].addresses.count != after->areas.items[area].addresses.count;
}

/* Border routers tell their own area's routers and addresses from the others'. */
static bool same_areas(const struct network *before, const struct network *after)
{
    if (before->areas.count != after->areas.count)
        return false;
    for (uint32_t router = 0; router < before->router_count; router++) {
        bool gone = !node_exists(after, router) && node_presence(before, router, 1)->zero &&
                    !area_loses_address(before, after, router);
        if ((node_area(before, router) != node_area(after, router) && !gone) ||
            !same_addresses(node_presence(before, router, 1)->zero, node_presence(after, router, 1)->zero) ||
            !same_addresses(node_presence(before, router, 2)->zero, node_presence(after, router, 2)->zero))
            return false;
    }
    return true;
}

static bool same_rules(const struct network *before, const struct network *after, uint32_t router)
{
    bool same = before->nodes[router].narrow_only == after->nodes[router].narrow_only &&
                before->nodes[router].legacy == after->nodes[router].legacy &&
                router_is_border(before, router) == router_is_border(after, router);
    for (size_t i = 0; same && i < before->graphs.count; i++)
        same = before->graphs.items[i].flags[router] == after->graphs.items[i].flags[router];
    return same;
}

void delta_build(struct delta *delta, const struct reference *reference, const struct routing *routing)
{
    const struct network *before = reference->routing.network;
    const struct network *after = routing->network;
    *delta =
        (struct delta){.routing = *routing,
                       .graphs = {NEW_ARRAY(struct graph_delta, before->graphs.count), before->graphs.count}};
    for (size_t i = 0; i < delta->graphs.count; i++)
        graph_delta_build(&delta->graphs.items[i], &before->graphs.items[i], &after->graphs.items[i]);
    bool areas_moved = !same_areas(before, after);
    if (!areas_moved) {
        delta->area_count = after->areas.count;
        delta->by_area = NEW_ARRAY(struct destinations, delta->area_count + 1);
    }
    for (uint32_t destination = 0; destination < before->destination_count; destination++) {
        if (!adverts_may_differ(before, after, destination))
            continue;
        if (!areas_moved)
            compare_by_area(delta, network_adverts(before, destination), network_adverts(after, destination),
                            destination);
        else if (!same_adverts(network_adverts(before, destination), network_adverts(after, destination)))
            VEC_PUSH(delta->everywhere, destination);
    }
    for (uint32_t router = 0; router < before->router_count; router++) {
        if (!same_rules(before, after, router) || (areas_moved && router_is_border(after, router)))
            VEC_PUSH(delta->routers, router);
    }
}

void delta_free(struct delta *delta)
{
    FOR_EACH (struct graph_delta, graph, delta->graphs)
        graph_delta_free(graph);
    free(delta->graphs.items);
    for (size_t i = 0; delta->by_area && i <= delta->area_count; i++)
        VEC_FREE(delta->by_area[i]);
    free(delta->by_area);
    VEC_FREE(delta->everywhere);
    VEC_FREE(delta->routers);
}
