/* Finds the changes of DIS among routers that leave and join pseudonodes. */
#include "whatif/timeline/stages.h"

/* Events from `items[at - SEARCH_MAX]` to `items[at + SEARCH_MAX]`. */
static struct event_list around(const struct event_list *events, size_t at)
{
    size_t first = at - MIN(at, SEARCH_MAX);
    return (struct event_list){.items = events->items + first,
                               .count = MIN(events->count, at + SEARCH_MAX + 1) - first};
}

static bool is_of_lan(const struct event *event)
{
    return event_is_of_link(event) && node_pseudonode(event->b) != 0;
}

static int compare_lan_events_first(const void *left, const void *right)
{
    const struct event *a = left, *b = right;
    if (is_of_lan(a) != is_of_lan(b))
        return is_of_lan(a) ? -1 : 1;
    return a->a != b->a ? ORDER(a->a, b->a) : event_compare_times(a, b);
}

/* A router that leaves two LANs and comes back to both has not traded one for the other. */
static bool is_undone(struct event_list near, const struct event *event)
{
    FOR_EACH (const struct event, other, near) {
        if (other->kind == event_opposite(event->kind) && other->a == event->a && other->b == event->b &&
            memcmp(other->reports, event->reports, sizeof *event->reports) == 0 &&
            is_near(other, event, ELECTION))
            return true;
    }
    return false;
}

static bool is_trade(struct event_list near, const struct event *left, const struct event *joined)
{
    if (joined->kind != EVENT_LINK_UP || !is_of_lan(joined) || joined->a != left->a || joined->b == left->b ||
        memcmp(joined->reports, left->reports, sizeof *left->reports) != 0 || joined->flags & EVENT_QUIET ||
        addresses_differ(&joined->addresses[0], &left->addresses[0]))
        return false;
    bool in_one_lsp = joined->source.frame == left->source.frame && joined->source.file == left->source.file;
    return in_one_lsp || !(is_undone(near, left) || is_undone(near, joined));
}

static struct event *find_new_lan(struct event_list near, const struct event *left)
{
    struct event *best = NULL;
    FOR_EACH (struct event, joined, near) {
        if (is_near(joined, left, best ? llabs(best->source.time - left->source.time) - 1 : ELECTION) &&
            is_trade(near, left, joined))
            best = joined;
    }
    return best;
}

/* What the two pseudonodes say of the router's move is part of the change. */
static void drop_echoes(struct event_list near, const struct event *left, const struct event *joined)
{
    FOR_EACH (struct event, echo, near) {
        const struct event *like = echo->kind == EVENT_LINK_DOWN ? left : joined;
        if (event_is_of_link(echo) && echo->reports[0].side == 1 && echo->a == like->a &&
            echo->b == like->b && echo->reports[0].level == like->reports[0].level &&
            is_near(echo, like, ELECTION))
            echo->kind = EVENT_NONE;
    }
}

/* A router that trades one pseudonode for another has stayed on its LAN. */
void fold_dis_changes(struct event_list *events)
{
    SORT(*events, compare_lan_events_first);
    for (size_t i = 0; i < events->count; i++) {
        struct event *left = &events->items[i];
        if (left->kind != EVENT_LINK_DOWN || !is_of_lan(left) || left->reports[0].side != 0 ||
            left->flags & EVENT_QUIET)
            continue;
        struct event *joined = find_new_lan(around(events, i), left);
        if (!joined)
            continue;
        drop_echoes(around(events, i), left, joined);
        *left = (struct event){.source = joined->source,
                               .a = left->b,
                               .b = joined->b,
                               .reports = {{.level = left->reports[0].level}},
                               .report_count = 1,
                               .kind = EVENT_DIS_CHANGED,
                               .flags = EVENT_HAS_B};
        joined->kind = EVENT_NONE;
    }
    events_drop_folded(events);
}
