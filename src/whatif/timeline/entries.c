/*
 * From the deltas of fragments to what a router as a whole began or ceased to say. An entry that only moves
 * to another fragment, or changes between narrow and wide, is no event.
 */
#include "whatif/timeline/stages.h"

/* One router's entries for one neighbour or prefix. */
struct tally {
    size_t entries[2];        /* wide, narrow */
    const struct delta *last; /* the last addition or removal that may be half of a move */
    size_t last_event;        /* what that was reported as, or SIZE_MAX */
};

static int compare_subjects(const struct delta *a, const struct delta *b)
{
    const struct lsp_mention *p = &a->copy->header, *q = &b->copy->header;
    if (lsp_node(p->id) != lsp_node(q->id))
        return ORDER(p->id, q->id);
    return p->level != q->level ? ORDER(p->level, q->level) : fact_compare_subjects(&a->fact, &b->fact);
}

/* The journal is in the order of time, so its addresses are too. */
static int compare_deltas(const void *left, const void *right)
{
    const struct delta *a = left, *b = right;
    int order = compare_subjects(a, b);
    if (order == 0)
        order = a->copy != b->copy ? ORDER(a->copy, b->copy) : ORDER(a->kind, b->kind);
    if (order == 0)
        order = prefix_compare(&a->fact.address, &b->fact.address);
    return order != 0 ? order : ORDER(a->fact.metric, b->fact.metric);
}

static bool is_of_link(const struct delta *delta)
{
    return delta->fact.prefix.family == FAMILY_NONE;
}

static enum event_kind kind_of(const struct delta *delta)
{
    if (delta->kind == DELTA_METRIC)
        return is_of_link(delta) ? EVENT_METRIC_CHANGED : EVENT_PREFIX_METRIC_CHANGED;
    enum event_kind loss = delta->fact.leak != LEAK_MARK_NONE ? EVENT_LEAK_ENDED : EVENT_PREFIX_WITHDRAWN;
    if (is_of_link(delta))
        loss = EVENT_LINK_DOWN;
    return delta_is_removal(delta) ? loss : event_opposite(loss);
}

/* Both ends of a link must name it alike: a router before a LAN, else the lower ID first. */
static void orient_link(struct event *event)
{
    bool a_is_lan = node_pseudonode(event->a) != 0, b_is_lan = node_pseudonode(event->b) != 0;
    if (a_is_lan != b_is_lan ? b_is_lan : event->a <= event->b)
        return;
    node_id reporter = event->a;
    event->a = event->b;
    event->b = reporter;
    event->addresses[1] = event->addresses[0];
    event->addresses[0] = (struct prefix){0};
    event->reports[0].side = 1;
}

static size_t report(struct timeline *timeline, const struct delta *delta, bool parallel)
{
    const struct lsp_mention *header = &delta->copy->header;
    const struct fact *fact = &delta->fact;
    struct event *event = event_add(timeline, kind_of(delta), &header->source, lsp_node(header->id),
                                    header->level, fact->topology);
    event->prefix = fact->prefix;
    event->b = fact->neighbor;
    event->addresses[0] = fact->address;
    event->before = delta->old_metric;
    event->after = delta_is_removal(delta) ? 0 : fact->metric;
    event->flags =
        (uint8_t)((is_of_link(delta) ? EVENT_HAS_B : 0) | (fact->leak == LEAK_MARK_UP ? EVENT_LEAK_UP : 0) |
                  (parallel && is_of_link(delta) ? EVENT_PARALLEL : 0));
    event->metrics[0] = event->metrics[1] = fact->metric;
    if (delta->silent)
        event->flags |= EVENT_QUIET;
    if (event_is_of_link(event))
        orient_link(event);
    return timeline->events.count - 1;
}

static bool completes_move(const struct delta *first, const struct delta *second)
{
    if (!first || delta_is_removal(first) == delta_is_removal(second) ||
        first->fact.narrow != second->fact.narrow)
        return false;
    return first->copy->header.id != second->copy->header.id &&
           second->copy->first - first->copy->first <= SAME_CAUSE &&
           prefix_equal(&first->fact.address, &second->fact.address);
}

static void report_move(struct timeline *timeline, const struct tally *tally, const struct delta *second)
{
    const struct delta *removal = delta_is_removal(second) ? second : tally->last;
    struct delta change = delta_is_removal(second) ? *tally->last : *second;
    if (tally->last_event != SIZE_MAX)
        timeline->events.items[tally->last_event].kind = EVENT_NONE;
    change.kind = DELTA_METRIC;
    change.copy = second->copy;
    change.silent = false;
    change.old_metric = removal->fact.metric;
    if (change.old_metric != change.fact.metric && !removal->silent)
        report(timeline, &change, false);
}

static void take_delta(struct timeline *timeline, struct tally *tally, const struct delta *delta)
{
    bool narrow = delta->fact.narrow;
    bool overshadowed = narrow && tally->entries[0] > 0;
    if (delta->kind == DELTA_METRIC) {
        if (!delta->silent && !overshadowed)
            report(timeline, delta, tally->entries[narrow] > 1);
        return;
    }
    tally->entries[narrow] -= delta_is_removal(delta);
    bool has_twin = tally->entries[narrow] > 0;
    bool has_other_style = tally->entries[!narrow] > 0;
    tally->entries[narrow] += !delta_is_removal(delta);

    if (completes_move(tally->last, delta)) {
        if (!overshadowed)
            report_move(timeline, tally, delta);
        tally->last = NULL;
        return;
    }
    /* A second entry for a neighbour is a parallel link, but a second for a prefix is only a repeat. */
    bool is_news = has_twin ? is_of_link(delta) && !overshadowed : !has_other_style;
    tally->last = delta;
    tally->last_event =
        is_news && (!delta->silent || is_of_link(delta)) ? report(timeline, delta, has_twin) : SIZE_MAX;
}

void events_of_deltas(struct timeline *timeline, struct delta_list *deltas)
{
    struct tally tally = {0};
    SORT(*deltas, compare_deltas);
    FOR_EACH (const struct delta, delta, *deltas) {
        if (delta > deltas->items && compare_subjects(delta - 1, delta) != 0)
            tally = (struct tally){0};
        take_delta(timeline, &tally, delta);
    }
    events_drop_folded(&timeline->events);
}
