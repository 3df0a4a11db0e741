/* Ranks what would not stay as it was. */
#include "whatif/timeline/stages.h"

/* A metric that is set and set back is one piece of maintenance. */
#define CHANGES_OF_A_FLAP 3

static int compare_histories(const void *a, const void *b)
{
    return event_compare_histories(*(const struct event *const *)a, *(const struct event *const *)b);
}

static int compare_flaps(const void *left, const void *right)
{
    const struct flap *a = left, *b = right;
    return a->changes != b->changes ? ORDER(b->changes, a->changes) : event_compare_times(a->first, b->first);
}

/* What can be lost has flapped once it is back; what merely appears and then goes has not. */
static bool has_flapped(const struct event *const *events, size_t count)
{
    enum event_kind opposite = event_opposite(events[0]->kind);
    if (opposite == events[0]->kind)
        return count >= (opposite == EVENT_RESTART ? 2 : CHANGES_OF_A_FLAP);
    bool lost = false;
    for (size_t i = 0; i < count; i++) {
        bool is_loss = events[i]->kind < event_opposite(events[i]->kind);
        if (lost && !is_loss)
            return true;
        lost |= is_loss && !(events[i]->flags & EVENT_AT_START);
    }
    return false;
}

void flaps_rank(struct timeline *timeline)
{
    VEC(const struct event *) events = {0};
    FOR_EACH (const struct event, event, timeline->events)
        VEC_PUSH(events, event);
    SORT(events, compare_histories);
    timeline->flaps.count = 0;
    for (size_t start = 0, end = 0; start < events.count; start = end) {
        while (end < events.count && event_compare_subjects(events.items[start], events.items[end]) == 0)
            end++;
        if (has_flapped(events.items + start, end - start))
            VEC_PUSH(timeline->flaps, (struct flap){events.items[start], events.items[end - 1], end - start});
    }
    SORT(timeline->flaps, compare_flaps);
    VEC_FREE(events);
}
