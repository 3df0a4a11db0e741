/* What the pictures of `topology`, `path` and `whatif` show. */
#include "render/picture/picture.h"

#include "render/path.h"
#include "render/picture/labels.h"
#include "render/whatif.h"

/* Up to here the whole network is the surroundings. */
#define SMALL_NETWORK 30
/* Neighbours are added until the picture has this many nodes. */
#define MOST_SURROUNDINGS 40
#define MOST_TAKEOVERS 20
#define MOST_LOSERS 20
#define MOST_ASSUMPTIONS 3

static void begin(struct picture *picture, const struct network *before, const struct network *after,
                  const struct scope *scope)
{
    *picture = (struct picture){.root = NONE};
    drawing_build(&picture->drawing, before, after, scope);
    picture->marks = ARENA_ARRAY(&picture->drawing.arena, struct node_mark, before->node_count);
}

static void mark(struct picture *picture, uint32_t node, enum tone tone, const char *note)
{
    struct node_mark *own = &picture->marks[node];
    own->shown = true;
    own->tone = MAX(own->tone, tone);
    if (note)
        own->note = own->note ? arena_printf(&picture->drawing.arena, "%s\n%s", own->note, note) : note;
}

static void add_arrow(struct picture *picture, struct arrow arrow)
{
    VEC_PUSH(picture->arrows, arrow);
    mark(picture, arrow.from, TONE_PLAIN, NULL);
    mark(picture, arrow.to, TONE_PLAIN, NULL);
}

static int compare_courses(const struct arrow *a, const struct arrow *b)
{
    if (a->stroke != b->stroke)
        return ORDER(a->stroke, b->stroke);
    return a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
}

static int compare_arrows(const void *left, const void *right)
{
    const struct arrow *a = left;
    const struct arrow *b = right;
    return compare_courses(a, b) ? compare_courses(a, b) : ORDER(a->tone, b->tone);
}

/* A hop that is taken both before and after becomes one arrow. */
static void settle_arrows(struct picture *picture)
{
    size_t kept = 0;
    SORT_UNIQUE(picture->arrows, compare_arrows);
    FOR_EACH (const struct arrow, arrow, picture->arrows) {
        if (kept > 0 && compare_courses(&picture->arrows.items[kept - 1], arrow) == 0)
            picture->arrows.items[kept - 1].tone = TONE_PATH;
        else
            picture->arrows.items[kept++] = *arrow;
    }
    picture->arrows.count = kept;
}

/* Shows what lies around the marked nodes, and says how much that leaves out. */
static void add_surroundings(struct picture *picture)
{
    const struct drawing *drawing = &picture->drawing;
    const struct network *network = drawing->sides[0].network;
    bool *marked = NEW_ARRAY(bool, network->node_count);
    size_t drawn = 0;
    size_t shown = 0;
    for (uint32_t node = 0; node < network->node_count; node++) {
        marked[node] = picture->marks[node].shown;
        drawn += drawing->drawn[node];
        shown += marked[node];
    }
    /* Those between two marked nodes first: they are the other ways. */
    uint32_t *touching = NEW_ARRAY(uint32_t, network->node_count);
    FOR_EACH (const struct stroke, stroke, drawing->strokes) {
        touching[stroke->from] += marked[stroke->to];
        touching[stroke->to] += marked[stroke->from];
    }
    for (uint32_t least = 3; least-- > (drawn <= SMALL_NETWORK ? 0 : 1);) {
        for (uint32_t node = 0; node < network->node_count && shown < MOST_SURROUNDINGS; node++) {
            bool added = drawing->drawn[node] && !picture->marks[node].shown && touching[node] >= least;
            picture->marks[node].shown |= added;
            shown += added;
        }
    }
    size_t hidden = 0;
    for (uint32_t router = 0; router < network->router_count; router++)
        hidden += drawing->drawn[router] && !picture->marks[router].shown;
    if (hidden > 0)
        notes_add(&picture->captions, "%zu other router%s not drawn.", hidden, hidden == 1 ? " is" : "s are");
    free(marked);
    free(touching);
}

void picture_of_topology(struct picture *picture, const struct network *network, const struct scope *scope)
{
    begin(picture, network, NULL, scope);
    size_t counts[2] = {0};
    size_t links = 0;
    for (uint32_t node = 0; node < network->node_count; node++) {
        picture->marks[node].shown = picture->drawing.drawn[node];
        counts[node >= network->router_count] += picture->drawing.sides[0].mapped[node];
    }
    FOR_EACH (const struct stroke, stroke, picture->drawing.strokes)
        links += stroke->to < network->router_count;

    struct out title = out_to_memory();
    out_text(&title, "IS-IS network");
    if (scope->level)
        out_printf(&title, ", L%u", scope->level);
    if (scope->area.length)
        out_printf(&title, ", area %s", area_address_text(&scope->area).text);
    if (scope->has_topology)
        out_printf(&title, ", topology %s", topology_text(scope->topology).text);
    picture->title = out_keep(&title, &picture->drawing.arena);
    notes_add(&picture->captions, "%zu router%s, %zu point-to-point link%s, %zu LAN%s.", counts[0],
              plural(counts[0]), links, plural(links), counts[1], plural(counts[1]));
    if (!scope->has_topology && network->catalog->topologies.count > 1)
        notes_add(&picture->captions,
                  "The topologies are drawn together. MT marks what holds in only some of them.");
}

/* The very links that a router's route takes, among parallel ones and across LANs. */
static void add_hop_arrows(struct picture *picture, size_t side, const struct rib *rib, enum tone tone)
{
    const struct drawing *drawing = &picture->drawing;
    uint32_t router = rib->vantage.router;
    FOR_EACH (const struct hop, hop, rib->hops) {
        const struct link *link = link_of_entry(rib->links, router, hop->entry);
        uint32_t via = link && link->lan ? link->pseudonode[route_level(&rib->route) - 1] : NONE;
        uint32_t from = via == NONE ? router : via;
        if (via != NONE)
            add_arrow(picture, (struct arrow){drawing_find(drawing, router, via, side, link), router, via,
                                              .tone = tone});
        add_arrow(picture, (struct arrow){drawing_find(drawing, from, hop->neighbor, side, link), from,
                                          hop->neighbor, .tone = tone});
    }
}

static void add_path(struct picture *picture, size_t side, const struct routing *routing,
                     const struct path *path)
{
    bool alone = picture->drawing.side_count == 1;
    bool past = !alone && side == 0;
    const char *when = alone ? "" : past ? " before" : " after";
    struct arena *arena = &picture->drawing.arena;
    struct rib rib = rib_new(routing, picture->drawing.sides[side].links);
    FOR_EACH (const struct path_hop, hop, path->hops) {
        bool dropped = hop->destination == NONE;
        mark(picture, hop->router, past ? TONE_PLAIN : TONE_PATH, NULL);
        if (hop->next.count == 0 && !path->certain)
            mark(picture, hop->router, past ? TONE_PLAIN : TONE_DOUBT,
                 arena_printf(arena, "%s%s", dropped ? "no known route" : "ends here", when));
        else if (hop->next.count == 0)
            mark(picture, hop->router, dropped && !past ? TONE_HARM : TONE_PLAIN,
                 arena_printf(arena, "%s%s", dropped ? "dropped" : "delivered", when));
        if (rib_longest(&rib, hop->router, path->target.destination))
            add_hop_arrows(picture, side, &rib, alone ? TONE_PATH : past ? TONE_BEFORE : TONE_AFTER);
    }
    FOR_EACH (const uint32_t, router, path->loop)
        mark(picture, *router, past ? TONE_PLAIN : TONE_HARM, arena_printf(arena, "loop%s", when));
    rib_free(&rib);
    picture->root = path->hops.items->router;
}

static struct scope scope_of_path(const struct path *path)
{
    return (struct scope){.has_topology = true,
                          .topology = destination_at(path->network, path->target.destination)->topology};
}

void picture_of_path(struct picture *picture, const struct routing *routing, const struct path *path)
{
    struct scope scope = scope_of_path(path);
    begin(picture, path->network, NULL, &scope);
    struct arena *arena = &picture->drawing.arena;
    picture->title = arena_printf(arena, "%s: %s", path_title(path, arena), path_verdict(path, arena));
    mark(picture, path->hops.items->router, TONE_PATH, "source");
    add_path(picture, 0, routing, path);
    settle_arrows(picture);
    add_surroundings(picture);
}

static void add_changes(struct picture *picture)
{
    const struct drawing *drawing = &picture->drawing;
    FOR_EACH (const struct stroke, stroke, drawing->strokes) {
        if (stroke_differs(drawing, stroke))
            picture->marks[stroke->from].shown = picture->marks[stroke->to].shown = true;
    }
    for (uint32_t router = 0; router < drawing->sides[0].network->router_count; router++) {
        if (drawing->drawn[router] &&
            node_flags(&drawing->sides[0], router) != node_flags(&drawing->sides[1], router))
            mark(picture, router, TONE_CHANGED, NULL);
    }
}

/* The two directions of a link share an arrow. */
static bool add_return_load(struct picture *picture, const struct takeover *takeover)
{
    FOR_EACH (struct arrow, arrow, picture->arrows) {
        if (arrow->from == takeover->to && arrow->to == takeover->from) {
            arrow->both_ways = true;
            arrow->load += takeover->load;
            return true;
        }
    }
    return false;
}

static void add_takeovers(struct picture *picture, const struct traffic *traffic)
{
    const struct drawing *drawing = &picture->drawing;
    size_t more = 0;
    FOR_EACH (const struct takeover, takeover, traffic->takeovers) {
        if (add_return_load(picture, takeover))
            continue;
        if (!drawing->drawn[takeover->from] || !drawing->drawn[takeover->to] ||
            picture->arrows.count == MOST_TAKEOVERS) {
            more++;
            continue;
        }
        /* The load is known by neighbour, so over parallel links or a LAN it gets an arrow of its own. */
        struct link_list links = {0};
        links_between(drawing->sides[1].links, NULL, takeover->from, takeover->to, &links);
        uint32_t stroke =
            drawing_find(drawing, takeover->from, takeover->to, 1, links.count == 1 ? *links.items : NULL);
        add_arrow(picture, (struct arrow){stroke, takeover->from, takeover->to, TONE_TAKEOVER,
                                          .load = takeover->load});
        VEC_FREE(links);
    }
    if (more > 0)
        notes_add(&picture->captions, "%zu more hop%s traffic over, without an arrow here.", more,
                  more == 1 ? " takes" : "s take");
}

static void add_losers(struct picture *picture, const struct losses *losses)
{
    const struct network *network = picture->drawing.sides[0].network;
    struct arena *arena = &picture->drawing.arena;
    uint32_t *counts = NEW_ARRAY(uint32_t, network->router_count);
    uint32_t *firsts = NEW_ARRAY(uint32_t, network->router_count);
    FOR_EACH (const struct reach_change, group, losses->groups) {
        for (size_t i = 0; !group->gained && i < group->routers.count; i++) {
            uint32_t router = group->routers.items[i];
            firsts[router] = counts[router] ? firsts[router] : group->destinations.items[0];
            counts[router] += (uint32_t)group->destinations.count;
        }
    }
    VEC(uint64_t) ranked = {0};
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (counts[router] > 0 && picture->drawing.drawn[router])
            VEC_PUSH(ranked, (uint64_t)~counts[router] << 32 | router);
    }
    SORT(ranked, compare_u64);
    for (size_t i = 0; i < MIN(ranked.count, MOST_LOSERS); i++)
        picture->marks[(uint32_t)ranked.items[i]].shown = true;
    add_surroundings(picture);
    size_t hidden = 0;
    FOR_EACH (const uint64_t, item, ranked) {
        uint32_t router = (uint32_t)*item;
        const char *what = counts[router] == 1 ? destination_text(network, firsts[router], arena)
                                               : arena_printf(arena, "%u destinations", counts[router]);
        if (picture->marks[router].shown)
            mark(picture, router, TONE_HARM, arena_printf(arena, "loses %s", what));
        else
            hidden++;
    }
    if (hidden > 0)
        notes_add(&picture->captions, "%zu of them lose%s destinations too.", hidden, hidden == 1 ? "s" : "");
    VEC_FREE(ranked);
    free(counts);
    free(firsts);
}

static void add_paths(struct picture *picture, const struct whatif *whatif)
{
    struct arena *arena = &picture->drawing.arena;
    notes_add(&picture->captions, "Path from %s. Before: %s. After: %s.", path_title(whatif->paths, arena),
              path_verdict(&whatif->paths[0], arena), path_verdict(&whatif->paths[1], arena));
    mark(picture, whatif->paths->hops.items->router, TONE_PATH, "source");
    add_path(picture, 0, &whatif->model->routing, &whatif->paths[0]);
    add_path(picture, 1, &whatif->changed->routing, &whatif->paths[1]);
    picture_assume(picture, &whatif->paths[1].assumptions);
    add_surroundings(picture);
}

void picture_of_whatif(struct picture *picture, const struct whatif *whatif)
{
    struct scope scope = whatif->has_paths ? scope_of_path(whatif->paths) : whatif->impact.focus.scope;
    begin(picture, whatif->model->network, whatif->changed->network, &scope);
    struct arena *arena = &picture->drawing.arena;
    struct notes verdict = {0};
    size_t changes = whatif->scenario->changes.count;
    whatif_verdict(whatif, &verdict);
    picture->title = arena_printf(
        arena, "%s%s: %s", changes ? whatif->scenario->changes.items->text : "no change",
        changes > 1 ? arena_printf(arena, " and %zu more change%s", changes - 1, plural(changes - 1)) : "",
        verdict.items[0]);
    add_changes(picture);
    if (whatif->has_paths) {
        add_paths(picture, whatif);
    } else {
        for (size_t i = 1; i < verdict.count; i++)
            notes_add(&picture->captions, "%s", verdict.items[i]);
        add_takeovers(picture, &whatif->traffic);
        add_losers(picture, &whatif->impact.losses);
    }
    settle_arrows(picture);
    notes_free(&verdict);
}

void picture_assume(struct picture *picture, const struct notes *assumptions)
{
    for (size_t i = 0; i < MIN(assumptions->count, MOST_ASSUMPTIONS); i++)
        notes_add(&picture->captions, "Assumption: %s", assumptions->items[i]);
    if (assumptions->count > MOST_ASSUMPTIONS)
        notes_add(&picture->captions, "And %zu more, which --format text --verbose lists.",
                  assumptions->count - MOST_ASSUMPTIONS);
}

void picture_free(struct picture *picture)
{
    drawing_free(&picture->drawing);
    notes_free(&picture->captions);
    VEC_FREE(picture->arrows);
}
