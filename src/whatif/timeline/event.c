/* Making, comparing and asking about events. */
#include "whatif/timeline/stages.h"

struct event *event_add(struct timeline *timeline, enum event_kind kind, const struct provenance *source,
                        node_id a, unsigned level, uint16_t topology)
{
    VEC_PUSH(timeline->events, (struct event){.source = *source,
                                              .a = a,
                                              .times = {source->time, source->time},
                                              .reports = {{topology, (uint8_t)level, 0}},
                                              .report_count = 1,
                                              .kind = (uint8_t)kind});
    return &LAST(timeline->events);
}

unsigned event_levels(const struct event *event)
{
    unsigned levels = 0;
    for (size_t i = 0; i < event->report_count; i++)
        levels |= event->reports[i].level;
    return levels;
}

static int compare_topologies(const void *a, const void *b)
{
    return ORDER(*(const uint16_t *)a, *(const uint16_t *)b);
}

size_t event_topologies(const struct event *event, uint16_t topologies[EVENT_REPORTS_MAX])
{
    bool has_topology = event_is_of_link(event) || event->kind == EVENT_METRIC_CHANGED ||
                        (event->kind >= EVENT_OVERLOAD_SET && event->kind <= EVENT_ATTACHED_SET) ||
                        event->prefix.family != FAMILY_NONE;
    size_t count = 0;
    for (size_t i = 0; has_topology && i < event->report_count; i++) {
        if (node_pseudonode(event->reports[i].side ? event->b : event->a) == 0)
            topologies[count++] = event->reports[i].topology;
    }
    return sort_unique(topologies, count, sizeof *topologies, compare_topologies);
}

bool event_reported_by(const struct event *event, unsigned side)
{
    for (size_t i = 0; i < event->report_count; i++) {
        if (event->reports[i].side == side)
            return true;
    }
    return false;
}

enum event_kind event_opposite(enum event_kind kind)
{
    static const enum event_kind losses[] = {
        EVENT_PURGE,        EVENT_LINK_DOWN,        EVENT_ROUTER_DOWN,      EVENT_REVERSE_METRIC,
        EVENT_OVERLOAD_SET, EVENT_ATTACHED_CLEARED, EVENT_PREFIX_WITHDRAWN, EVENT_LEAK_ENDED};
    for (size_t i = 0; i < LENGTH(losses); i++) {
        if (kind == losses[i] || kind == losses[i] + 1)
            return kind == losses[i] ? kind + 1 : kind - 1;
    }
    return kind;
}

static int compare_keys(const uint64_t (*keys)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (keys[i][0] != keys[i][1])
            return ORDER(keys[i][0], keys[i][1]);
    }
    return 0;
}

static uint64_t family_of(const struct event *event)
{
    return MIN(event->kind, event_opposite(event->kind));
}

/* Who purged an LSP is no part of what was purged. */
static node_id counterpart(const struct event *event)
{
    return event->kind == EVENT_PURGE ? 0 : event->b;
}

int event_compare_subjects(const struct event *a, const struct event *b)
{
    const uint64_t keys[][2] = {{family_of(a), family_of(b)},
                                {a->a, b->a},
                                {counterpart(a), counterpart(b)},
                                {a->fragment, b->fragment}};
    int order = compare_keys(keys, LENGTH(keys));
    return order != 0 ? order : prefix_compare(&a->prefix, &b->prefix);
}

int event_compare_times(const void *left, const void *right)
{
    const struct event *a = left, *b = right;
    if (a->source.time != b->source.time)
        return ORDER(a->source.time, b->source.time);
    int order = a->source.file == b->source.file ? 0 : text_compare_natural(a->source.file, b->source.file);
    const uint64_t keys[][2] = {{a->source.frame, b->source.frame}, {a->kind, b->kind}};
    if (order == 0)
        order = compare_keys(keys, LENGTH(keys));
    if (order == 0)
        order = event_compare_subjects(a, b);
    if (order == 0)
        order = ORDER(a->reports[0].topology, b->reports[0].topology);
    if (order == 0)
        order = memcmp(a->addresses, b->addresses, sizeof a->addresses);
    return order != 0 ? order
                      : ORDER((uint64_t)a->before << 32 | a->after, (uint64_t)b->before << 32 | b->after);
}

int event_compare_histories(const void *a, const void *b)
{
    int order = event_compare_subjects(a, b);
    return order != 0 ? order : event_compare_times(a, b);
}

void events_drop_folded(struct event_list *events)
{
    size_t kept = 0;
    FOR_EACH (const struct event, event, *events) {
        if (event->kind != EVENT_NONE)
            events->items[kept++] = *event;
    }
    events->count = kept;
}
