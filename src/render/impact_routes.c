/* The routes that differ between two networks. There can be millions, so they stream, a router at a time. */
#include "render/impact.h"
#include "render/ordered.h"
#include "render/table.h"

#define ROUTERS_SHOWN 5
#define ROUTES_SHOWN 5

struct lister {
    struct comparer comparer;
    struct rib ribs[2];
    struct route_changes changes;
};

struct listing {
    const struct impact *impact;
    const uint32_t *routers;
    size_t most; /* routes of each */
    struct links *links[2];
    struct lister *listers;
};

static void write_routers(struct out *out, struct listing *listing, size_t count, const struct work *work,
                          ordered_fn *write)
{
    const struct routing *routings[] = {&listing->impact->reference.routing, &listing->impact->delta.routing};
    listing->listers = NEW_ARRAY(struct lister, work_jobs(work));
    for (size_t side = 0; side < 2; side++)
        listing->links[side] = links_build(routings[side]->network, NONE);
    for (unsigned i = 0; i < work_jobs(work); i++)
        listing->listers[i] = (struct lister){
            comparer_new(&listing->impact->reference),
            {rib_new(routings[0], listing->links[0]), rib_new(routings[1], listing->links[1])},
            {0}};
    write_ordered(out, work, count, write, listing);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        comparer_free(&listing->listers[i].comparer);
        rib_free(&listing->listers[i].ribs[0]);
        rib_free(&listing->listers[i].ribs[1]);
        VEC_FREE(listing->listers[i].changes);
    }
    links_free(listing->links[0]);
    links_free(listing->links[1]);
    free(listing->listers);
}

static void write_router_json(void *context, unsigned worker, size_t index, struct out *out)
{
    struct listing *listing = context;
    struct lister *lister = &listing->listers[worker];
    const struct network *network = listing->impact->reference.routing.network;
    uint32_t router = listing->routers[index];
    struct json json = {.out = out, .line_depth = 2, .depth = 2, .has_member = index > 0};
    impact_list(listing->impact, &lister->comparer, router, &lister->changes);
    FOR_EACH (const struct route_change, change, lister->changes) {
        json_begin_object(&json, NULL);
        json_string(&json, "router", node_name(network, router));
        json_destination(&json, network, change->destination);
        json_begin_array(&json, "differences");
        for (unsigned kind = 0; kind < DIFFERENCE_COUNT; kind++) {
            if (change->differences >> kind & 1)
                json_string(&json, NULL, difference_key(kind));
        }
        json_end_array(&json);
        json_route(&json, "before", rib_find(&lister->ribs[0], router, change->destination));
        json_route(&json, "after", rib_find(&lister->ribs[1], router, change->destination));
        json_end_object(&json);
    }
}

void impact_routes_json(struct json *json, const struct impact *impact, const struct work *work)
{
    struct listing listing = {.impact = impact, .routers = impact->routers.items};
    json_begin_array(json, "routes");
    write_routers(json->out, &listing, impact->routers.count, work, write_router_json);
    json->has_member = impact->routers.count > 0;
    json_end_array(json);
}

static void add_side(struct table *table, struct rib *rib, uint32_t router, const struct route_change *change)
{
    const struct rib_entry *entry = rib_longest(rib, router, change->destination);
    struct out cell = out_to_memory();
    if (!entry) {
        out_text(&cell, "no route");
    } else if (entry->route->destination != change->destination) {
        out_printf(&cell, "no route; takes %s", prefix_text(&entry->destination->prefix).text);
    } else {
        out_printf(&cell, "%u %s", entry->route->best.metric, entry->route->best.local ? "" : "via ");
        text_next_hops(&cell, entry);
        if (change->differences & (DIFFERS_CLASS | DIFFERS_ORIGIN))
            out_printf(&cell, " [%s, from %s]", entry->type,
                       node_label(entry->network, entry->route->best.advert->router));
    }
    table_text(table, out_string(&cell));
    out_free(&cell);
}

/* Where traffic goes matters more than what it costs. */
static unsigned weight_of(const struct route_change *change)
{
    if (change->differences & (DIFFERS_NEXT_HOPS | DIFFERS_CLASS))
        return 0;
    return change->differences & (DIFFERS_LOST | DIFFERS_GAINED) ? 1 : 2;
}

static int compare_weights(const void *left, const void *right)
{
    const struct route_change *a = left;
    const struct route_change *b = right;
    return weight_of(a) != weight_of(b) ? ORDER(weight_of(a), weight_of(b))
                                        : ORDER(a->destination, b->destination);
}

static void write_router_text(void *context, unsigned worker, size_t index, struct out *out)
{
    static const struct column columns[] = {{NULL, false}, {NULL, false}, {NULL, false}, {NULL, false}};
    struct listing *listing = context;
    struct lister *lister = &listing->listers[worker];
    const struct network *network = listing->impact->reference.routing.network;
    uint32_t router = listing->routers[index];
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 4};
    impact_list(listing->impact, &lister->comparer, router, &lister->changes);
    size_t count = lister->changes.count;
    if (count > listing->most)
        SORT(lister->changes, compare_weights);
    out_printf(out, "  %s: %zu route%s%s\n", node_label(network, router), count, plural(count),
               count > listing->most ? ", such as" : "");
    for (size_t i = 0; i < MIN(count, listing->most); i++) {
        table_text(&table, destination_text(network, lister->changes.items[i].destination, &table.arena));
        add_side(&table, &lister->ribs[0], router, &lister->changes.items[i]);
        table_text(&table, "->");
        add_side(&table, &lister->ribs[1], router, &lister->changes.items[i]);
    }
    table_flush(&table, out);
}

void impact_routes_text(struct out *out, const struct impact *impact, const struct work *work, size_t most)
{
    size_t count = impact->routers.count;
    if (count == 0)
        return;
    /* A short list is shown whole; of a long one, the routers that change the most. */
    bool whole = most == SIZE_MAX || impact->routes <= 4 * most;
    uint64_t *ranked = NEW_ARRAY(uint64_t, count);
    uint32_t *routers = NEW_ARRAY(uint32_t, count);
    for (size_t i = 0; i < count; i++)
        ranked[i] = (uint64_t)(whole ? 0 : ~impact->by_router[impact->routers.items[i]]) << 32 |
                    impact->routers.items[i];
    sort_array(ranked, count, sizeof *ranked, compare_u64);
    for (size_t i = 0; i < count; i++)
        routers[i] = (uint32_t)ranked[i];
    struct listing listing = {.impact = impact,
                              .routers = routers,
                              .most = whole        ? SIZE_MAX
                                      : count == 1 ? 4 * most
                                                   : ROUTES_SHOWN};
    text_heading(out, "Routes (metric and next hops, before -> after)");
    write_routers(out, &listing, whole ? count : MIN(count, ROUTERS_SHOWN), work, write_router_text);
    if (!whole && count > ROUTERS_SHOWN)
        out_printf(out, "  ... and %zu more router%s (--verbose lists every route)\n", count - ROUTERS_SHOWN,
                   plural(count - ROUTERS_SHOWN));
    else if (!whole)
        out_text(out, "  (--verbose lists every route)\n");
    free(ranked);
    free(routers);
}
