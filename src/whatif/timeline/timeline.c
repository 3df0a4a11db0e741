/* Runs the stages that make a timeline; stages.h says what they are. */
#include "whatif/timeline/stages.h"

struct name_list {
    struct system_name *items;
    size_t count;
    size_t capacity;
};

/* A purge takes the hostname with it, and the events before it should still have that. */
static void remember_name(struct timeline *timeline, struct name_list *names, const struct step *step)
{
    const struct lsp *before = step->before;
    if (step->kind != STEP_CHANGE || before->purged || !before->hostname ||
        node_pseudonode(lsp_node(before->id)) != 0 || lsdb_name(&timeline->lsdb, lsp_system(before->id)))
        return;
    VEC_PUSH(*names,
             (struct system_name){.id = lsp_system(before->id),
                                  .hostname = arena_printf(&timeline->arena, "%s", before->hostname)});
}

static int compare_names(const void *left, const void *right)
{
    const struct system_name *a = left, *b = right;
    return a->id != b->id ? ORDER(a->id, b->id) : strcmp(a->hostname, b->hostname);
}

static void add_names(struct timeline *timeline, struct name_list *names)
{
    size_t kept = 0;
    FOR_EACH (const struct system_name, name, timeline->lsdb.names)
        VEC_PUSH(*names, *name);
    SORT(*names, compare_names);
    FOR_EACH (const struct system_name, name, *names) {
        if (kept == 0 || names->items[kept - 1].id != name->id)
            names->items[kept++] = *name;
    }
    names->count = kept;
    ARENA_SLICE(&timeline->arena, timeline->lsdb.names, *names);
}

static void play(struct timeline *timeline, const struct timeline_query *query)
{
    struct replay replay;
    struct delta_list deltas = {0};
    struct outages outages = {0};
    struct name_list names = {0};
    size_t first_sights = 0;
    replay_begin(&replay, query->journal, query->instance);
    for (struct step step; replay_next(&replay, &step);) {
        size_t first = deltas.count;
        if (step.kind == STEP_FIRST_SIGHT || step.kind == STEP_CHANGE)
            deltas_of_step(&deltas, &step);
        first_sights += step.kind == STEP_FIRST_SIGHT && !step.seen->lsp;
        remember_name(timeline, &names, &step);
        events_of_header(timeline, &step);
        events_of_outages(timeline, &outages, &replay, &step, &deltas, first);
    }
    replay_end(&replay);
    if (first_sights > 0)
        notes_add(&timeline->notes,
                  "the first sight of an LSP is no event (%zu LSP%s); to see what those copies changed, add "
                  "a dump taken before the capture",
                  first_sights, plural(first_sights));
    events_of_deltas(timeline, &deltas);
    add_names(timeline, &names);
    outages_free(&outages);
    VEC_FREE(deltas);
    VEC_FREE(names);
}

struct node_list {
    node_id *items;
    size_t count;
    size_t capacity;
};

/* A LAN is told of by the name of its DIS. */
static void add_node(struct node_list *nodes, node_id node)
{
    VEC_PUSH(*nodes, node);
    VEC_PUSH(*nodes, node_id_of(node_system(node), 0));
}

/* The catalog gives the names that every other command uses, given an LSP for each node. */
static void build_cast(struct timeline *timeline, const struct timeline_query *query)
{
    struct node_list nodes = {0};
    FOR_EACH (const struct lsp *const, lsp, query->lsdb->lsps)
        add_node(&nodes, lsp_node((*lsp)->id));
    FOR_EACH (const struct event, event, timeline->events) {
        add_node(&nodes, event->a);
        if (event->flags & EVENT_HAS_B)
            add_node(&nodes, event->b);
    }
    FOR_EACH (const struct episode, episode, timeline->episodes) {
        if (episode->has_router)
            add_node(&nodes, episode->router);
    }
    SORT_UNIQUE(nodes, compare_u64);

    struct lsdb *cast = ARENA_NEW(&timeline->arena, struct lsdb);
    struct lsp *lsp = ARENA_ARRAY(&timeline->arena, struct lsp, nodes.count);
    *cast = (struct lsdb){.instance = timeline->lsdb.instance,
                          .names = {timeline->lsdb.names.items, timeline->lsdb.names.count}};
    cast->lsps.items = ARENA_ARRAY(&timeline->arena, const struct lsp *, nodes.count);
    FOR_EACH (const node_id, node, nodes) {
        *lsp = (struct lsp){.id = lsp_id_of(*node, 0), .level = 2};
        cast->lsps.items[cast->lsps.count++] = lsp++;
    }
    VEC_FREE(nodes);
    struct error unused; /* it fails only for too many topologies */
    timeline->catalog = catalog_build(&(struct catalog_sources){.lsdbs = {cast}}, &unused);
    timeline->cast = network_build(timeline->catalog, cast, NULL);
}

const struct identity *timeline_node(const struct timeline *timeline, node_id node)
{
    return node_identity(timeline->cast, catalog_node(timeline->catalog, node));
}

void timeline_build(struct timeline *timeline, const struct timeline_query *query)
{
    *timeline = (struct timeline){.lsdb = *query->lsdb};
    play(timeline, query);
    events_of_hellos(timeline, query);
    fold_dis_changes(&timeline->events);
    fold_reports(&timeline->events);
    fold_subnets(&timeline->events);
    fold_moves(&timeline->events);
    SORT(timeline->events, event_compare_times);
    if (query->audits)
        episodes_find(timeline, query);
    build_cast(timeline, query);
}

static bool involves(const struct event *event, system_id router)
{
    return node_system(event->a) == router || (event->flags & EVENT_HAS_B && node_system(event->b) == router);
}

void timeline_select(struct timeline *timeline, const system_id *router, unsigned level)
{
    FOR_EACH (struct event, event, timeline->events) {
        unsigned levels = event_levels(event);
        if ((router && !involves(event, *router)) || (level != 0 && levels != 0 && !(levels & level)))
            event->kind = EVENT_NONE;
    }
    events_drop_folded(&timeline->events);
    flaps_rank(timeline);

    size_t kept = 0;
    FOR_EACH (const struct episode, episode, timeline->episodes) {
        bool of_router = !router || (episode->has_router && node_system(episode->router) == *router);
        if (of_router && (level == 0 || episode->level == 0 || episode->level == level))
            timeline->episodes.items[kept++] = *episode;
    }
    timeline->episodes.count = kept;
}

void timeline_free(struct timeline *timeline)
{
    VEC_FREE(timeline->events);
    VEC_FREE(timeline->flaps);
    VEC_FREE(timeline->episodes);
    network_free(timeline->cast);
    catalog_free(timeline->catalog);
    notes_free(&timeline->notes);
    arena_free(&timeline->arena);
}
