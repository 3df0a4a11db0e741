/* Seeded random networks and changes. */
#include "support/random_network.h"

#include "support/suite.h"
#include "whatif/link_name.h"

#define MOST_LANS 3

struct sketch {
    struct random_network *made;
    uint32_t routers;
    uint32_t subnets;
    bool zero_metrics, some_narrow, two_topologies, huge_metrics;
    uint8_t levels[MOST_RANDOM_ROUTERS]; /* a bit each */
    uint8_t areas[MOST_RANDOM_ROUTERS];
    bool narrow[MOST_RANDOM_ROUTERS];
    bool ipv6_topology[MOST_RANDOM_ROUTERS];
    struct lsp_builder lsps[2][MOST_RANDOM_ROUTERS + MOST_LANS];
};

static const char *const shared_prefixes[] = {"0.0.0.0/0",       "10.0.0.0/8",   "10.0.0.0/29",
                                              "192.0.2.0/24",    "192.0.2.0/25", "2001:db8::/32",
                                              "2001:db8:1::/48", "::/0"};

static uint32_t below(struct sketch *sketch, uint32_t bound)
{
    return random_below(&sketch->made->state, bound);
}

static uint32_t random_metric(struct sketch *sketch)
{
    if (sketch->zero_metrics && below(sketch, 3) == 0)
        return 0;
    if (sketch->huge_metrics && below(sketch, 5) == 0)
        return LAST_RESORT_METRIC + below(sketch, 2);
    return 10 * (1 + below(sketch, 3));
}

static void add_prefix(struct sketch *sketch, uint32_t router, unsigned level, const char *text,
                       uint32_t metric, uint16_t flags)
{
    struct reach reach = {.metric = metric, .flags = flags};
    ck_assert(prefix_parse(text, &reach.prefix));
    bool ipv6 = reach.prefix.family == FAMILY_IPV6;
    reach.topology = ipv6 && sketch->ipv6_topology[router] ? TOPOLOGY_IPV6 : TOPOLOGY_STANDARD;
    reach.tlv = wide_prefix_tlv(reach.prefix.family, reach.topology);
    if (sketch->narrow[router] && !ipv6) {
        reach.tlv = flags & REACH_EXTERNAL ? TLV_IP_EXTERNAL_REACH : TLV_IP_INTERNAL_REACH;
        reach.metric = MIN(metric, MAX_NARROW_METRIC);
    } else {
        reach.flags &= REACH_DOWN;
    }
    if (sketch->levels[router] & level)
        VEC_PUSH(sketch->lsps[level - 1][router].prefixes, reach);
}

static void add_own_prefix(struct sketch *sketch, uint32_t router, const char *text, uint32_t metric)
{
    add_prefix(sketch, router, 1, text, metric, 0);
    add_prefix(sketch, router, 2, text, metric, 0);
}

static void add_neighbor(struct sketch *sketch, uint32_t from, unsigned level, uint32_t to, uint32_t metric)
{
    struct neighbor entry = {
        .id = lsp_node(sketch->lsps[0][to].lsp.id), .metric = metric, .tlv = TLV_EXTENDED_IS_REACH};
    bool is_router = from < sketch->routers;
    if (is_router && sketch->ipv6_topology[from] && below(sketch, 8) > 0)
        VEC_PUSH(sketch->lsps[level - 1][from].neighbors,
                 (struct neighbor){
                     .id = entry.id, .metric = metric, .topology = TOPOLOGY_IPV6, .tlv = TLV_MT_IS_REACH});
    if (is_router && sketch->narrow[from]) {
        entry.tlv = TLV_IS_NEIGHBORS;
        entry.metric = MIN(metric, MAX_NARROW_METRIC);
    }
    VEC_PUSH(sketch->lsps[level - 1][from].neighbors, entry);
}

static void add_router(struct sketch *sketch, uint32_t router, bool flat)
{
    static const uint8_t levels[] = {1, 2, 3, 3};
    sketch->levels[router] = flat ? 2 : levels[below(sketch, LENGTH(levels))];
    sketch->areas[router] = (uint8_t)(router * (1 + below(sketch, 8) / 7 + 1) / sketch->routers);
    sketch->narrow[router] = sketch->some_narrow && below(sketch, 4) > 0;
    sketch->ipv6_topology[router] = sketch->two_topologies && below(sketch, 5) > 0;
    bool attached = sketch->levels[router] == 3 && below(sketch, 6) > 0;
    bool overload = below(sketch, 10) == 0;
    for (uint8_t level = 1; level <= 2; level++) {
        struct lsp_builder *builder = &sketch->lsps[level - 1][router];
        builder->lsp = (struct lsp){.id = lsp_id_of(node_id_of(router + 1, 0), 0),
                                    .sequence = 1,
                                    .lifetime = 1200,
                                    .level = level,
                                    .is_type = sketch->levels[router] & 2 ? IS_TYPE_L2 : IS_TYPE_L1,
                                    .attached = attached && level == 1,
                                    .overload = overload};
        VEC_PUSH(builder->areas, (struct area_address){3, {0x49, 0, sketch->areas[router]}});
        if (sketch->ipv6_topology[router]) {
            VEC_PUSH(builder->topologies, (struct lsp_topology){TOPOLOGY_STANDARD, false, false});
            VEC_PUSH(builder->topologies,
                     (struct lsp_topology){TOPOLOGY_IPV6, below(sketch, 10) == 0, attached && level == 1});
        }
    }
    add_own_prefix(sketch, router, arena_printf(&sketch->made->arena, "10.0.0.%u/32", router + 1), 10);
    if (sketch->two_topologies)
        add_own_prefix(sketch, router, arena_printf(&sketch->made->arena, "2001:db8::%u/128", router + 1),
                       10);
}

static unsigned common_levels(const struct sketch *sketch, uint32_t a, uint32_t b)
{
    return sketch->levels[a] & sketch->levels[b] & (sketch->areas[a] == sketch->areas[b] ? 3U : 2U);
}

static void add_link(struct sketch *sketch, uint32_t a, uint32_t b)
{
    unsigned levels = a == b ? 0 : common_levels(sketch, a, b);
    const char *subnet = arena_printf(&sketch->made->arena, "172.16.%u.0/24", sketch->subnets++);
    uint32_t ends[] = {a, b};
    for (size_t i = 0; levels && i < 2 && below(sketch, 30) > 0; i++) {
        uint32_t metric = random_metric(sketch);
        for (unsigned level = 1; level <= 2; level++) {
            if (levels & level)
                add_neighbor(sketch, ends[i], level, ends[1 - i], metric);
        }
        add_own_prefix(sketch, ends[i], subnet, metric);
    }
}

static void add_lan(struct sketch *sketch, uint32_t lan)
{
    uint32_t dis = below(sketch, sketch->routers);
    uint32_t node = sketch->routers + lan;
    unsigned level = sketch->levels[dis] == 3 ? 1 + below(sketch, 2) : sketch->levels[dis];
    const char *subnet = arena_printf(&sketch->made->arena, "172.17.%u.0/24", lan);
    for (uint8_t each = 1; each <= 2; each++)
        sketch->lsps[each - 1][node].lsp =
            (struct lsp){.id = lsp_id_of(node_id_of(dis + 1, (uint8_t)(lan + 1)), 0),
                         .sequence = 1,
                         .lifetime = 1200,
                         .level = each,
                         .overload = below(sketch, 4) == 0};
    for (uint32_t router = 0; router < sketch->routers; router++) {
        if (!(common_levels(sketch, dis, router) & level) || (router != dis && below(sketch, 2) == 0))
            continue;
        uint32_t metric = random_metric(sketch);
        add_neighbor(sketch, router, level, node, metric);
        add_neighbor(sketch, node, level, router, below(sketch, 8) == 0 ? 10 : 0);
        add_own_prefix(sketch, router, subnet, metric);
    }
}

/* Metrics are multiples of 10, so these often look like leaks, and wrong ones. */
static void add_odd_prefix(struct sketch *sketch)
{
    static const uint16_t flags[] = {
        0, 0, 0, REACH_DOWN, REACH_DOWN, REACH_EXTERNAL, REACH_EXTERNAL | REACH_EXTERNAL_METRIC};
    uint32_t metric =
        sketch->huge_metrics && below(sketch, 4) == 0 ? MAX_PATH_METRIC - 10 : 10 * below(sketch, 7);
    uint32_t router = below(sketch, sketch->routers);
    unsigned level = 1 + below(sketch, 2);
    const char *prefix = shared_prefixes[below(sketch, LENGTH(shared_prefixes))];
    add_prefix(sketch, router, level, prefix, metric, flags[below(sketch, LENGTH(flags))]);
}

static int compare_lsps(const void *left, const void *right)
{
    const struct lsp *a = *(const struct lsp *const *)left;
    const struct lsp *b = *(const struct lsp *const *)right;
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->id, b->id);
}

static void finish(struct sketch *sketch)
{
    struct random_network *made = sketch->made;
    struct system_name *names = ARENA_ARRAY(&made->arena, struct system_name, sketch->routers);
    made->lsdb = (struct lsdb){.instance = "default", .names = {names, sketch->routers}};
    made->lsdb.lsps.items = ARENA_ARRAY(&made->arena, const struct lsp *, 2 * LENGTH(sketch->lsps[0]));
    for (uint32_t node = 0; node < LENGTH(sketch->lsps[0]); node++) {
        if (node < sketch->routers)
            names[node] =
                (struct system_name){.id = node + 1, .hostname = arena_printf(&made->arena, "r%u", node + 1)};
        for (unsigned level = 1; level <= 2; level++) {
            struct lsp_builder *builder = &sketch->lsps[level - 1][node];
            if (node < sketch->routers ? (sketch->levels[node] & level) != 0 : builder->neighbors.count > 0)
                made->lsdb.lsps.items[made->lsdb.lsps.count++] = lsp_builder_finish(builder, &made->arena);
            lsp_builder_free(builder);
        }
    }
    SORT(made->lsdb.lsps, compare_lsps);
}

static struct model *prepared_model(const struct lsdb *lsdb)
{
    struct scenario announced = {0};
    struct error error;
    for (size_t i = 0; i < LENGTH(shared_prefixes); i++)
        ck_assert(scenario_add(
            &announced, arena_printf(&announced.arena, "announce r1 %s 1", shared_prefixes[i]), &error));
    ck_assert(scenario_add(&announced, "announce r1 " SPARE_PREFIX " 1", &error));
    struct model *model = model_build(lsdb, NULL, &announced, &error);
    ck_assert_ptr_nonnull(model);
    model_prepare(model, &(struct work){0});
    scenario_free(&announced);
    return model;
}

struct changed *apply_text(const struct model *model, struct scenario *scenario, const char *text)
{
    struct error error;
    size_t before = scenario->changes.count;
    ck_assert_msg(!*text || scenario_add(scenario, text, &error), "%s", error.message);
    struct changed *changed = model_apply(model, scenario->changes.items, scenario->changes.count,
                                          &(struct change_options){0}, &error);
    if (!changed)
        scenario->changes.count = before;
    return changed;
}

static void add_leaks(struct sketch *sketch)
{
    struct random_network *made = sketch->made;
    struct scenario scenario = {0};
    struct error error;
    made->unleaked = prepared_model(&made->lsdb);
    for (uint32_t router = 0; router < sketch->routers; router++) {
        const char *up = arena_printf(&made->arena, "leak r%u up 0.0.0.0/0 longer; leak r%u up ::/0 longer",
                                      router + 1, router + 1);
        const char *down = arena_printf(&made->arena, "leak r%u down %s longer", router + 1,
                                        shared_prefixes[below(sketch, 6)]);
        if (sketch->levels[router] == 3 && below(sketch, 5) > 0)
            ck_assert(scenario_add(&scenario, up, &error));
        if (sketch->levels[router] == 3 && below(sketch, 2) > 0)
            ck_assert(scenario_add(&scenario, down, &error));
    }
    made->leaked = apply_text(made->unleaked, &scenario, "");
    ck_assert_ptr_nonnull(made->leaked);
    made->model = prepared_model(&made->leaked->network->lsdb);
    scenario_free(&scenario);
}

void random_network_make(struct random_network *made, uint64_t seed)
{
    *made = (struct random_network){.state = seed << 20};
    struct sketch *sketch = NEW(struct sketch);
    sketch->made = made;
    sketch->routers = 4 + below(sketch, MOST_RANDOM_ROUTERS - 3);
    sketch->zero_metrics = below(sketch, 4) == 0;
    sketch->some_narrow = below(sketch, 5) == 0;
    sketch->two_topologies = below(sketch, 4) == 0;
    sketch->huge_metrics = below(sketch, 6) == 0;
    bool flat = below(sketch, 4) == 0;
    for (uint32_t router = 0; router < sketch->routers; router++)
        add_router(sketch, router, flat);
    for (uint32_t i = 0; i < sketch->routers * (flat ? 2 : 4); i++) {
        uint32_t near = below(sketch, sketch->routers);
        add_link(sketch, near, below(sketch, sketch->routers));
    }
    for (uint32_t lan = below(sketch, MOST_LANS + 1); lan-- > 0;)
        add_lan(sketch, lan);
    for (uint32_t i = below(sketch, 4 * sketch->routers); i > 0; i--)
        add_odd_prefix(sketch);
    finish(sketch);
    add_leaks(sketch);
    free(sketch);
}

void random_network_free(struct random_network *made)
{
    model_free(made->model);
    changed_free(made->leaked);
    model_free(made->unleaked);
    arena_free(&made->arena);
}

static const char *random_change(struct random_network *made)
{
    const struct links *links = made->model->links;
    struct arena *arena = &made->arena;
    uint32_t router = 1 + random_below(&made->state, made->model->network->router_count);
    uint32_t other = 1 + random_below(&made->state, made->model->network->router_count);
    uint32_t metric = 10 * random_below(&made->state, 7);
    const char *prefix = shared_prefixes[random_below(&made->state, LENGTH(shared_prefixes))];
    const char *direction = random_below(&made->state, 2) ? "up" : "down";
    const char *link = "r1 r2";
    if (links->all.count > 0) {
        const struct link *chosen = &links->all.items[random_below(&made->state, (uint32_t)links->all.count)];
        link = link_words(links, NULL, chosen,
                          chosen->ends.items[random_below(&made->state, (uint32_t)chosen->ends.count)].router,
                          arena);
    }
    size_t names = strcspn(link, " ") + 1;
    names += strcspn(link + names, " ");
    const char *choices[] = {
        arena_printf(arena, "metric %.*s %u%s", (int)names, link, metric, link + names),
        arena_printf(arena, "reverse-metric %.*s %u%s", (int)names, link, metric, link + names),
        arena_printf(arena, "drain %s", link),
        arena_printf(arena, "link-down %s", link),
        arena_printf(arena, "link-down %s", link),
        arena_printf(arena, "router-down r%u", router),
        arena_printf(arena, "overload r%u%s", router, metric ? "" : " off"),
        arena_printf(arena, "add-link r%u r%u %u", router, other, metric),
        arena_printf(arena, "announce r%u %s %u", router, prefix, metric),
        arena_printf(arena, "withdraw r%u %s", router, prefix),
        arena_printf(arena, "leak r%u %s %s longer", router, direction, prefix),
        arena_printf(arena, "no-leak r%u %s %s longer", router, direction, prefix),
        arena_printf(arena, "legacy r%u", router),
    };
    return choices[random_below(&made->state, LENGTH(choices))];
}

struct changed *random_changes(struct random_network *made, struct scenario *scenario, size_t count)
{
    struct changed *changed = NULL;
    for (size_t wanted = scenario->changes.count + count; scenario->changes.count < wanted;) {
        changed_free(changed);
        changed = apply_text(made->model, scenario, random_change(made));
    }
    return changed;
}
