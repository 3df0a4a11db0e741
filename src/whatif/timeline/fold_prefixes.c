/* Folds a link's subnets into its event, and a withdrawal and an announcement into a move. */
#include "whatif/timeline/stages.h"

/* A subnet comes with the carrier, and the adjacency a hello or two later. */
#define SAME_SENDING (2 * SECOND)
#define MOVE (30 * SECOND)

/* When a router reported something of a link. */
struct link_end {
    node_id router;
    int64_t time;
    struct event *event;
    unsigned side;
};

static int compare_link_ends(const void *left, const void *right)
{
    const struct link_end *a = left, *b = right;
    if (a->router != b->router)
        return ORDER(a->router, b->router);
    return a->time != b->time ? ORDER(a->time, b->time) : ORDER((uintptr_t)a->event, (uintptr_t)b->event);
}

static bool is_subnet_of(const struct event *event, const struct link_end *end)
{
    const struct event *link = end->event;
    const struct prefix *prefix = &event->prefix, *address = &link->addresses[end->side];
    enum event_kind like = link->kind == EVENT_LINK_DOWN ? EVENT_PREFIX_WITHDRAWN
                           : link->kind == EVENT_LINK_UP ? EVENT_PREFIX_ANNOUNCED
                                                         : EVENT_PREFIX_METRIC_CHANGED;
    if (event->kind != like || prefix_is_host(prefix) ||
        prefix->length < (prefix->family == FAMILY_IPV4 ? 24 : 64))
        return false;
    if (address->family == prefix->family)
        return prefix_holds(prefix, address);
    if (link->kind == EVENT_METRIC_CHANGED)
        return event->before == link->before && event->after == link->after;
    return link->metrics[end->side] == MAX(event->before, event->after);
}

/* A link has one subnet in each family; a second one that fits is left as an event of its own. */
static bool take_subnet(struct event *link, const struct prefix *prefix)
{
    struct prefix *subnet = &link->subnets[family_index(prefix->family)];
    if (subnet->family == FAMILY_NONE)
        *subnet = *prefix;
    return prefix_equal(subnet, prefix);
}

void fold_subnets(struct event_list *events)
{
    VEC(struct link_end) ends = {0};
    SORT(*events, event_compare_times);
    FOR_EACH (struct event, event, *events) {
        for (unsigned side = 0; side < 2 && (event_is_of_link(event) || event->kind == EVENT_METRIC_CHANGED);
             side++) {
            if (event_reported_by(event, side))
                VEC_PUSH(ends,
                         (struct link_end){side ? event->b : event->a, event->times[side], event, side});
        }
    }
    SORT(ends, compare_link_ends);
    FOR_EACH (struct event, event, *events) {
        struct link_end key = {.router = event->a, .time = event->source.time - SAME_SENDING};
        size_t first = LOWER_BOUND(ends, &key, compare_link_ends);
        for (size_t i = first; i < MIN(ends.count, first + SEARCH_MAX); i++) {
            const struct link_end *end = &ends.items[i];
            if (end->router != event->a || end->time > event->source.time + SAME_SENDING)
                break;
            if (is_subnet_of(event, end) && take_subnet(end->event, &event->prefix))
                event->kind = EVENT_NONE;
        }
    }
    VEC_FREE(ends);
    events_drop_folded(events);
}

static int compare_by_prefix(const void *left, const void *right)
{
    const struct event *a = left, *b = right;
    int order = prefix_compare(&a->prefix, &b->prefix);
    return order != 0 ? order : event_compare_times(a, b);
}

static bool is_move(const struct event *gone, const struct event *come)
{
    return gone->kind == EVENT_PREFIX_WITHDRAWN && come->kind == EVENT_PREFIX_ANNOUNCED &&
           gone->a != come->a && prefix_equal(&gone->prefix, &come->prefix) && is_near(gone, come, MOVE) &&
           event_levels(gone) == event_levels(come) && gone->reports[0].topology == come->reports[0].topology;
}

/* Whether the event at `at` is the only one of its kind about its prefix around then. */
static bool is_alone(const struct event_list *events, size_t at, size_t other)
{
    const struct event *event = &events->items[at];
    size_t beside = at < other ? at - 1 : at + 1;
    if (beside >= events->count)
        return true;
    const struct event *next = &events->items[beside];
    return next->kind != event->kind || !prefix_equal(&next->prefix, &event->prefix) ||
           !is_near(next, event, MOVE);
}

/* One router's withdrawal and another's announcement, in either order. Both ends of a link are no move. */
void fold_moves(struct event_list *events)
{
    SORT(*events, compare_by_prefix);
    for (size_t i = 1; i < events->count; i++) {
        struct event *earlier = &events->items[i - 1], *later = &events->items[i];
        struct event *gone = earlier->kind == EVENT_PREFIX_WITHDRAWN ? earlier : later;
        struct event *come = gone == earlier ? later : earlier;
        if (!is_move(gone, come) || !is_alone(events, i - 1, i) || !is_alone(events, i, i - 1))
            continue;
        struct event move = *gone;
        move.kind = EVENT_PREFIX_MOVED;
        move.flags |= EVENT_HAS_B;
        move.source = later->source;
        move.b = come->a;
        move.after = come->after;
        earlier->kind = EVENT_NONE;
        *later = move;
    }
    events_drop_folded(events);
}
