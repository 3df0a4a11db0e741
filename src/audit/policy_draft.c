/*
 * Covers today's leaks with few ranges. A range never holds a prefix that a router could leak and does not,
 * so starting any such leak breaks the policy, and so does stopping one.
 */
#include "audit/policy_draft.h"

#include "audit/routers.h"
#include "topo/coverage.h"

/* A range stands for at least so many prefixes, and is no shorter than this: 10.0.0.0/8 would say nothing. */
#define FEWEST_IN_RANGE 4
#define SHORTEST_IPV4 16
#define SHORTEST_IPV6 40

enum mark {
    MARK_LEAKED = 1 << 0,
    MARK_ROUTED = 1 << 1, /* leaked from a route that the router uses */
    MARK_WITHHELD = 1 << 2,
};

struct drafter {
    struct leak_table table;
    uint8_t *own;    /* by destination: the marks of the router in hand */
    uint8_t *all[2]; /* by direction, then destination: those of every router that this thread has had */
    VEC(struct leak_row) undecided;
};

struct drafting {
    const struct network *network;
    struct drafter *drafters;
    struct leaked_ranges (*by_router)[2];
    bool *leaks;     /* by router */
    bool crossed[2]; /* by direction: whether anything is leaked */
};

static void survey_leaks(void *context, unsigned worker, size_t router)
{
    struct drafting *drafting = context;
    struct drafter *drafter = &drafting->drafters[worker];
    leak_table_fill(&drafter->table, (uint32_t)router);
    FOR_EACH (const struct leak_row, row, drafter->table.rows) {
        if (leak_row_is_policed(row))
            drafter->all[row->direction][row->destination] |= MARK_LEAKED;
        if (row->kind == LEAK_POSSIBLE || (!leak_row_is_policed(row) && row->evidence == EVIDENCE_NONE))
            VEC_PUSH(drafter->undecided, *row);
    }
    drafting->leaks[router] = drafter->table.rows.count > 0;
}

static uint8_t duty_mark(struct leak_table *table, uint32_t destination, enum direction direction)
{
    enum duty duty = leak_duty(table, destination, direction);
    return duty == DUTY_WITHHELD ? MARK_WITHHELD : duty == DUTY_DONE ? MARK_ROUTED : 0;
}

/* Once a router withholds a prefix, the others can tell nothing new about it. */
static void survey_routes(void *context, unsigned worker, size_t router)
{
    struct drafting *drafting = context;
    struct drafter *drafter = &drafting->drafters[worker];
    const struct network *network = drafting->network;
    drafter->table.vantage.router = (uint32_t)router;
    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        uint8_t *all = drafter->all[direction];
        for (uint32_t at = 0; drafting->crossed[direction] && is_live_border(network, (uint32_t)router) &&
                              at < network->destination_count;
             at++) {
            if (!(all[at] & MARK_WITHHELD))
                all[at] |= duty_mark(&drafter->table, at, direction);
        }
    }
}

static bool is_wanted(uint8_t mark)
{
    return (mark & (MARK_LEAKED | MARK_WITHHELD)) == MARK_LEAKED;
}

/* The run of destinations that `range` holds, about one of them. Empty if it holds one that is withheld. */
static struct destination_span clear_span(const struct network *network, const uint8_t *marks,
                                          uint32_t inside, const struct prefix *range)
{
    uint16_t topology = destination_at(network, inside)->topology;
    struct statement statement = {.range = {*range, true}};
    struct destination_span span = statement_span(&statement, network, topology);
    for (uint32_t at = span.first; at < span.end; at++) {
        if (marks[at] & MARK_WITHHELD)
            return (struct destination_span){0, 0};
    }
    return span;
}

/* The longest prefix that holds all that is wanted in the widest clear range about `first`. */
static struct leaked_range widen(const struct network *network, const uint8_t *marks, uint32_t first,
                                 uint32_t *next)
{
    const struct destination *start = destination_at(network, first);
    struct leaked_range single = {
        {start->prefix, false}, NONE, 1, start->topology, marks[first] & MARK_ROUTED};
    struct leaked_range best = single;
    uint32_t end = first + 1;
    int shortest =
        MIN(start->prefix.length, start->prefix.family == FAMILY_IPV4 ? SHORTEST_IPV4 : SHORTEST_IPV6);
    for (int length = start->prefix.length; length >= MAX(shortest, 1); length--) {
        struct prefix range = prefix_shorten(&start->prefix, (unsigned)length);
        struct destination_span span = clear_span(network, marks, first, &range);
        if (span.end == 0)
            break;
        for (; end < span.end; end++) {
            if (!is_wanted(marks[end]))
                continue;
            best.range = (struct prefix_range){range, true};
            best.count++;
            best.required |= (marks[end] & MARK_ROUTED) != 0;
            *next = end + 1;
        }
    }
    if (best.count >= FEWEST_IN_RANGE)
        return best;
    *next = first + 1;
    return single;
}

static void cover(const struct network *network, const uint8_t *marks, uint32_t router,
                  struct leaked_ranges *ranges)
{
    for (uint32_t at = 0, next; at < network->destination_count; at = next) {
        next = at + 1;
        if (!is_wanted(marks[at]))
            continue;
        VEC_PUSH(*ranges, widen(network, marks, at, &next));
        LAST(*ranges).router = router;
    }
}

/* What some routers leak and others withhold is stated for each that leaks it. */
static void cover_router(void *context, unsigned worker, size_t router)
{
    struct drafting *drafting = context;
    struct drafter *drafter = &drafting->drafters[worker];
    const struct network *network = drafting->network;
    if (!drafting->leaks[router])
        return;
    leak_table_fill(&drafter->table, (uint32_t)router);
    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        const uint8_t *all = drafting->drafters->all[direction];
        bool border = is_live_border(network, (uint32_t)router);
        for (uint32_t at = 0; at < network->destination_count; at++)
            drafter->own[at] =
                border && (all[at] & MARK_WITHHELD) ? duty_mark(&drafter->table, at, direction) : 0;
        FOR_EACH (const struct leak_row, row, drafter->table.rows) {
            if (row->direction == direction && leak_row_is_policed(row) &&
                (all[row->destination] & MARK_WITHHELD))
                drafter->own[row->destination] |= MARK_LEAKED;
        }
        cover(network, drafter->own, (uint32_t)router, &drafting->by_router[router][direction]);
    }
}

static int compare_rows(const void *left, const void *right)
{
    const struct leak_row *a = left;
    const struct leak_row *b = right;
    if (a->advert->router != b->advert->router)
        return ORDER(a->advert->router, b->advert->router);
    return a->destination != b->destination ? ORDER(a->destination, b->destination)
                                            : ORDER(a->direction, b->direction);
}

/* Leaves the marks of all routers with the first drafter, and returns whether any differ about a prefix. */
static bool pool_marks(struct drafting *drafting, unsigned jobs)
{
    bool contested = false;
    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        uint8_t *all = drafting->drafters->all[direction];
        for (uint32_t at = 0; at < drafting->network->destination_count; at++) {
            for (unsigned i = 1; i < jobs; i++)
                all[at] |= drafting->drafters[i].all[direction][at];
            drafting->crossed[direction] |= (all[at] & MARK_LEAKED) != 0;
            contested |= (all[at] & MARK_LEAKED) && (all[at] & MARK_WITHHELD);
        }
    }
    return contested;
}

static bool is_partial(const struct network *network)
{
    struct coverage coverage;
    coverage_build(&coverage, network);
    bool partial = coverage.gaps.count + coverage.lacking[0].count + coverage.lacking[1].count > 0;
    coverage_free(&coverage);
    return partial;
}

void policy_draft_build(struct policy_draft *draft, const struct routing *routing, const struct work *work)
{
    const struct network *network = routing->network;
    unsigned jobs = work_jobs(work);
    struct arena arena = {0};
    struct drafting drafting = {.network = network,
                                .drafters = ARENA_ARRAY(&arena, struct drafter, jobs),
                                .by_router =
                                    arena_array(&arena, network->router_count, sizeof *drafting.by_router),
                                .leaks = ARENA_ARRAY(&arena, bool, network->router_count)};
    *draft = (struct policy_draft){.network = network, .partial = is_partial(network)};
    /* The draft must pass by itself, so it takes nothing from a policy that is in force. */
    for (struct drafter *drafter = drafting.drafters; drafter < drafting.drafters + jobs; drafter++) {
        drafter->table = leak_table_new(&(struct routing){network, NULL});
        drafter->own = ARENA_ARRAY(&arena, uint8_t, network->destination_count);
        for (size_t i = 0; i < LENGTH(drafter->all); i++)
            drafter->all[i] = ARENA_ARRAY(&arena, uint8_t, network->destination_count);
    }
    parallel_for(work, network->router_count, survey_leaks, &drafting);
    pool_marks(&drafting, jobs);
    parallel_for(work, network->router_count, survey_routes, &drafting);
    if (pool_marks(&drafting, jobs))
        parallel_for(work, network->router_count, cover_router, &drafting);

    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        cover(network, drafting.drafters->all[direction], NONE, &draft->ranges[direction]);
        for (uint32_t router = 0; router < network->router_count; router++) {
            FOR_EACH (const struct leaked_range, range, drafting.by_router[router][direction])
                VEC_PUSH(draft->ranges[direction], *range);
            VEC_FREE(drafting.by_router[router][direction]);
        }
    }
    for (struct drafter *drafter = drafting.drafters; drafter < drafting.drafters + jobs; drafter++) {
        FOR_EACH (const struct leak_row, row, drafter->undecided)
            VEC_PUSH(draft->undecided, *row);
        VEC_FREE(drafter->undecided);
        leak_table_free(&drafter->table);
    }
    SORT(draft->undecided, compare_rows);
    arena_free(&arena);
}

void policy_draft_free(struct policy_draft *draft)
{
    VEC_FREE(draft->ranges[LEAK_UP]);
    VEC_FREE(draft->ranges[LEAK_DOWN]);
    VEC_FREE(draft->undecided);
}
