/*
 * Who crosses the changed links. The tables of a link's own ends tell which destinations can cross it; for
 * each of those, the sources are found by walking the forwarding backwards from the link.
 */
#include "whatif/traffic.h"

#include "route/forward.h"

enum {
    BEFORE,
    AFTER
};

struct load {
    uint32_t to;
    int64_t load;
};

struct loads {
    struct load *items;
    size_t count;
    size_t capacity;
};

struct meter {
    struct forwarding sides[2];
    struct hops neighbors;
    VEC(uint32_t) queue;
    VEC(uint32_t) moved; /* the sources that cross any changed link, on either side */
    uint32_t *stamps;    /* by router */
    uint32_t stamp;
    int64_t *flows;      /* by router */
    struct loads *loads; /* by router: after less before */
    uint64_t *pairs;     /* by link, direction and side */
    bool *still;         /* by link, direction and router */
};

struct survey {
    struct traffic *traffic;
    const struct routing *routings[2];
    VEC(uint64_t) ends; /* destination << 32 | the router that it stands for */
    struct meter *meters;
};

static bool is_entry_of(const struct touched_link *touched, int side, const struct neighbor *entry)
{
    FOR_EACH (const struct neighbor *const, own, touched->entries[side]) {
        if (*own == entry)
            return true;
    }
    return false;
}

static bool crosses(const struct link_traffic *link, size_t direction, int side, const struct hop *hop)
{
    uint32_t to = link->directions[direction].to;
    return (to == NONE || hop->neighbor == to) && is_entry_of(link->touched, side, hop->entry);
}

static bool sends_in(const struct crossing *crossing, uint32_t router)
{
    return crossing->from == NONE ? router != crossing->to : router == crossing->from;
}

static const struct hop *crossing_hop(const struct link_traffic *link, size_t direction, int side,
                                      const struct hops *hops)
{
    FOR_EACH (const struct hop, hop, *hops) {
        if (crosses(link, direction, side, hop))
            return hop;
    }
    return NULL;
}

static enum residue residue_of(const struct network *network, uint32_t sender, const struct hop *hop,
                               bool into_router)
{
    /* Across a LAN, the part of the cost that is not the sender's own is the pseudonode's. */
    uint32_t metric =
        into_router ? hop->cost - MIN(hop->cost, hop->entry->metric) : MIN(hop->cost, hop->entry->metric);
    if (metric >= LAST_RESORT_METRIC)
        return RESIDUE_NO_OTHER_WAY;
    const struct lsp *lsp = entry_lsp(network, sender, hop->entry);
    return metric == MAX_NARROW_METRIC && router_style(network, sender, lsp->level).narrow_links
               ? RESIDUE_NARROW
               : RESIDUE_NOT_RAISED;
}

static bool is_own_subnet(const struct link *link, const struct prefix *prefix)
{
    return link->subnets && !prefix_is_host(prefix) && link_has_address(link, prefix);
}

/* Marks the destinations that one end of the link routes over it. */
static void scan_table(struct survey *survey, struct link_traffic *link, size_t direction, int side,
                       uint32_t sender, bool *crossing)
{
    const struct network *network = survey->routings[side]->network;
    struct crossing *own = &link->directions[direction];
    struct vantage vantage = vantage_by_router(survey->routings[side]);
    struct route route = {0};
    struct hops hops = {0};
    vantage.router = sender;
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        hops.count = 0;
        route_longest(&vantage, destination, &route);
        route_hops(&vantage, &route, &hops);
        const struct hop *hop = crossing_hop(link, direction, side, &hops);
        crossing[destination] |= hop != NULL;
        if (!hop || side == BEFORE || route.destination != destination ||
            is_own_subnet(link->touched->link, &destination_at(network, destination)->prefix))
            continue;
        VEC_PUSH(own->destinations, destination);
        if (own->residue != RESIDUE_NOT_RAISED)
            own->residue = MAX(own->residue, residue_of(network, sender, hop, own->from == NONE));
    }
    vantage_free(&vantage);
    route_free(&route);
    VEC_FREE(hops);
}

static void scan_link(struct survey *survey, struct link_traffic *link, bool *crossing)
{
    const struct touched_link *touched = link->touched;
    const struct link_end *ends = touched->link->ends.items;
    uint32_t far = touched->link->lan ? NONE : ends[ends[0].router == touched->router].router;
    link->directions[0] = (struct crossing){.from = touched->router, .to = far};
    link->directions[1] = (struct crossing){.from = far, .to = touched->router};
    for (size_t direction = 0; direction < 2; direction++) {
        FOR_EACH (const struct link_end, end, touched->link->ends) {
            for (int side = BEFORE; side <= AFTER && sends_in(&link->directions[direction], end->router);
                 side++)
                scan_table(survey, link, direction, side, end->router, crossing);
        }
        SORT_UNIQUE(link->directions[direction].destinations, compare_u32);
    }
}

static void find_ends(struct survey *survey, const bool *crossing)
{
    const struct network *network = survey->routings[BEFORE]->network;
    for (uint32_t router = 0; router < network->router_count; router++) {
        bool addressed = !node_exists(network, router);
        FOR_EACH (const uint16_t, topology, network->catalog->topologies) {
            uint32_t destination = router_destination(network, router, *topology);
            addressed |= destination != NONE;
            if (destination != NONE && crossing[destination])
                VEC_PUSH(survey->ends, (uint64_t)destination << 32 | router);
        }
        survey->traffic->unaddressed += !addressed;
    }
}

static void enqueue(struct meter *meter, uint32_t router)
{
    if (meter->stamps[router] != meter->stamp)
        VEC_PUSH(meter->queue, router);
    meter->stamps[router] = meter->stamp;
}

static void enqueue_senders_to(struct meter *meter, struct forwarding *forwarding, uint32_t router)
{
    meter->neighbors.count = 0;
    for (unsigned level = 1; level <= 2; level++)
        graph_hops(destination_graph(forwarding->vantage.network, forwarding->destination, level), router,
                   &meter->neighbors);
    FOR_EACH (const struct hop, neighbor, meter->neighbors) {
        if (meter->stamps[neighbor->neighbor] == meter->stamp)
            continue;
        struct hops hops = step_hops(forwarding, forwarding_step(forwarding, neighbor->neighbor));
        FOR_EACH (const struct hop, hop, hops) {
            if (hop->neighbor == router)
                enqueue(meter, neighbor->neighbor);
        }
    }
}

/* Leaves them in the meter's queue. */
static void find_sources(struct meter *meter, const struct link_traffic *link, size_t direction, int side)
{
    struct forwarding *forwarding = &meter->sides[side];
    meter->stamp++;
    meter->queue.count = 0;
    FOR_EACH (const struct link_end, end, link->touched->link->ends) {
        if (!sends_in(&link->directions[direction], end->router) || link->touched->entries[side].count == 0)
            continue;
        struct hops hops = step_hops(forwarding, forwarding_step(forwarding, end->router));
        if (crossing_hop(link, direction, side, &hops))
            enqueue(meter, end->router);
    }
    for (size_t i = 0; i < meter->queue.count; i++)
        enqueue_senders_to(meter, forwarding, meter->queue.items[i]);
}

/* A spine has hundreds of neighbours, so they are kept in order. */
static void add_load(struct loads *loads, uint32_t to, int64_t load)
{
    size_t at = LOWER_BOUND(*loads, &to, compare_u32);
    if (at == loads->count || loads->items[at].to != to) {
        VEC_RESERVE(*loads, loads->count + 1);
        memmove(loads->items + at + 1, loads->items + at, (loads->count++ - at) * sizeof *loads->items);
        loads->items[at] = (struct load){to, 0};
    }
    loads->items[at].load += load;
}

static bool is_changed_link(const struct traffic *traffic, int side, uint32_t router, const struct hop *hop)
{
    FOR_EACH (const struct link_traffic, link, traffic->links) {
        for (size_t direction = 0; direction < 2; direction++) {
            if (sends_in(&link->directions[direction], router) && crosses(link, direction, side, hop))
                return true;
        }
    }
    return false;
}

static void spread_load(const struct survey *survey, struct meter *meter, int side)
{
    struct forwarding *forwarding = &meter->sides[side];
    FOR_EACH (const uint32_t, source, meter->moved) {
        forwarding_outcome(forwarding, *source);
        meter->flows[*source] = LOAD_UNIT;
    }
    for (size_t i = forwarding->finished.count; i-- > 0;) {
        uint32_t router = forwarding->finished.items[i];
        struct hops hops = step_hops(forwarding, &forwarding->steps[router]);
        FOR_EACH (const struct hop, hop, hops) {
            int64_t share = meter->flows[router] / (int64_t)hops.count;
            meter->flows[hop->neighbor] += share;
            if (!is_changed_link(survey->traffic, side, router, hop))
                add_load(&meter->loads[router], hop->neighbor, side == AFTER ? share : -share);
        }
    }
    FOR_EACH (const uint32_t, router, forwarding->finished)
        meter->flows[*router] = 0;
}

static void measure_end(void *context, unsigned worker, size_t index)
{
    struct survey *survey = context;
    struct meter *meter = &survey->meters[worker];
    uint32_t routers = survey->routings[BEFORE]->network->router_count;
    meter->moved.count = 0;
    for (int side = BEFORE; side <= AFTER; side++) {
        forwarding_aim(&meter->sides[side], (uint32_t)(survey->ends.items[index] >> 32));
        for (size_t slot = 0; slot < survey->traffic->links.count * 2; slot++) {
            find_sources(meter, &survey->traffic->links.items[slot / 2], slot % 2, side);
            meter->pairs[slot * 2 + side] += meter->queue.count;
            FOR_EACH (const uint32_t, source, meter->queue) {
                VEC_PUSH(meter->moved, *source);
                meter->still[slot * routers + *source] |= side == AFTER;
            }
        }
    }
    SORT_UNIQUE(meter->moved, compare_u32);
    spread_load(survey, meter, BEFORE);
    spread_load(survey, meter, AFTER);
}

static struct meter meter_new(const struct survey *survey)
{
    uint32_t routers = survey->routings[BEFORE]->network->router_count;
    size_t slots = survey->traffic->links.count * 2;
    return (struct meter){
        .sides = {forwarding_new(survey->routings[BEFORE]), forwarding_new(survey->routings[AFTER])},
        .stamps = NEW_ARRAY(uint32_t, routers),
        .flows = NEW_ARRAY(int64_t, routers),
        .loads = NEW_ARRAY(struct loads, routers),
        .pairs = NEW_ARRAY(uint64_t, slots * 2),
        .still = NEW_ARRAY(bool, slots *routers)};
}

/* Adds the meter's counts to the result and its loads to `loads`, and frees it. */
static void read_meter(struct survey *survey, struct meter *meter, struct loads *loads)
{
    uint32_t routers = survey->routings[BEFORE]->network->router_count;
    for (size_t slot = 0; slot < survey->traffic->links.count * 2; slot++) {
        struct crossing *crossing = &survey->traffic->links.items[slot / 2].directions[slot % 2];
        crossing->pairs[BEFORE] += meter->pairs[slot * 2 + BEFORE];
        crossing->pairs[AFTER] += meter->pairs[slot * 2 + AFTER];
        for (uint32_t router = 0; router < routers; router++) {
            if (meter->still[slot * routers + router])
                VEC_PUSH(crossing->sources, router);
        }
        SORT_UNIQUE(crossing->sources, compare_u32);
    }
    for (uint32_t router = 0; router < routers; router++) {
        FOR_EACH (const struct load, load, meter->loads[router])
            add_load(&loads[router], load->to, load->load);
        VEC_FREE(meter->loads[router]);
    }
    forwarding_free(&meter->sides[BEFORE]);
    forwarding_free(&meter->sides[AFTER]);
    VEC_FREE(meter->neighbors);
    VEC_FREE(meter->queue);
    VEC_FREE(meter->moved);
    free(meter->stamps);
    free(meter->flows);
    free(meter->loads);
    free(meter->pairs);
    free(meter->still);
}

static int compare_takeovers(const void *left, const void *right)
{
    const struct takeover *a = left;
    const struct takeover *b = right;
    if (a->load != b->load)
        return ORDER(b->load, a->load);
    return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
}

static void measure_ends(struct survey *survey, const struct work *work)
{
    uint32_t routers = survey->routings[BEFORE]->network->router_count;
    struct loads *loads = NEW_ARRAY(struct loads, routers);
    survey->meters = NEW_ARRAY(struct meter, work_jobs(work));
    for (unsigned i = 0; i < work_jobs(work); i++)
        survey->meters[i] = meter_new(survey);
    parallel_for(work, survey->ends.count, measure_end, survey);
    for (unsigned i = 0; i < work_jobs(work); i++)
        read_meter(survey, &survey->meters[i], loads);
    for (uint32_t router = 0; router < routers; router++) {
        /* Less than a twentieth of a pair is what the even splits round off. */
        FOR_EACH (const struct load, load, loads[router]) {
            if (load->load >= LOAD_UNIT / 20)
                VEC_PUSH(survey->traffic->takeovers, (struct takeover){router, load->to, load->load});
        }
        VEC_FREE(loads[router]);
    }
    SORT(survey->traffic->takeovers, compare_takeovers);
    free(loads);
    free(survey->meters);
}

void traffic_measure(struct traffic *traffic, const struct model *model, const struct changed *changed,
                     const struct work *work)
{
    *traffic = (struct traffic){
        .links = {NEW_ARRAY(struct link_traffic, changed->links.count), changed->links.count}};
    if (changed->links.count == 0)
        return;
    struct survey survey = {.traffic = traffic, .routings = {&model->routing, &changed->routing}};
    bool *crossing = NEW_ARRAY(bool, model->network->destination_count);
    for (size_t i = 0; i < traffic->links.count; i++) {
        traffic->links.items[i].touched = &changed->links.items[i];
        scan_link(&survey, &traffic->links.items[i], crossing);
    }
    find_ends(&survey, crossing);
    measure_ends(&survey, work);
    VEC_FREE(survey.ends);
    free(crossing);
}

void traffic_free(struct traffic *traffic)
{
    FOR_EACH (struct link_traffic, link, traffic->links) {
        for (size_t direction = 0; direction < 2; direction++) {
            VEC_FREE(link->directions[direction].destinations);
            VEC_FREE(link->directions[direction].sources);
        }
    }
    free(traffic->links.items);
    VEC_FREE(traffic->takeovers);
}
