/* Folds what several levels, topologies and ends report of one happening into one event. */
#include "whatif/timeline/stages.h"

/* The far end of a link may notice only when its hold time runs out. */
#define OTHER_END (120 * SECOND)

static bool has_report(const struct event *event, const struct report *report)
{
    for (size_t i = 0; i < event->report_count; i++) {
        if (memcmp(&event->reports[i], report, sizeof *report) == 0)
            return true;
    }
    return false;
}

static bool is_other_link(const struct event *a, const struct event *b)
{
    return addresses_differ(&a->addresses[0], &b->addresses[0]) ||
           addresses_differ(&a->addresses[1], &b->addresses[1]);
}

/* Every member tells of a new DIS, and a restart shows in several ways. */
static bool is_told_often(const struct event *event)
{
    return event->kind == EVENT_DIS_CHANGED || event->kind == EVENT_RESTART;
}

static bool tells_the_same(const struct event *earlier, const struct event *later)
{
    if (earlier->kind != later->kind || earlier->report_count == EVENT_REPORTS_MAX)
        return false;
    if (is_told_often(later))
        return is_near(earlier, later, later->kind == EVENT_RESTART ? OTHER_END / 2 : ELECTION);
    if (event_is_of_link(later))
        return is_near(earlier, later, OTHER_END);
    return is_near(earlier, later, SAME_CAUSE) && earlier->before == later->before &&
           earlier->after == later->after;
}

/* The earliest event that the report can be part of, with none from the same reporter in between. */
static struct event *find_host(const struct event_list *events, size_t at)
{
    const struct event *later = &events->items[at];
    struct event *host = NULL;
    for (size_t i = at; i > 0 && at - i < SEARCH_MAX; i--) {
        struct event *earlier = &events->items[i - 1];
        if (event_compare_subjects(earlier, later) != 0)
            break;
        if (is_other_link(earlier, later))
            continue;
        bool repeats = has_report(earlier, later->reports) && !is_told_often(later);
        /* Parallel links without addresses repeat a report at one time, and do not undo each other. */
        if (repeats && (earlier->kind != later->kind || !event_is_of_link(later)))
            break;
        if (!repeats && tells_the_same(earlier, later))
            host = earlier;
    }
    return host;
}

static void absorb(struct event *host, const struct event *event)
{
    unsigned side = event->reports[0].side;
    bool is_news = !(event->flags & EVENT_QUIET);
    /* A link is of use only once both ends report it. */
    bool completes_link = host->kind == EVENT_LINK_UP && !event_reported_by(host, side);
    if (!event_reported_by(host, side)) {
        host->times[side] = event->source.time;
        host->metrics[side] = event->metrics[side];
    }
    if (is_news && (host->flags & EVENT_QUIET || completes_link)) {
        host->source = event->source;
        host->flags &= (uint8_t)~EVENT_QUIET;
    }
    if (host->addresses[side].family == FAMILY_NONE)
        host->addresses[side] = event->addresses[side];
    if (!has_report(host, event->reports))
        host->reports[host->report_count++] = event->reports[0];
    host->flags |= event->flags & EVENT_PARALLEL;
}

void fold_reports(struct event_list *events)
{
    size_t kept = 0;
    SORT(*events, event_compare_histories);
    for (size_t i = 0; i < events->count; i++) {
        events->items[kept] = events->items[i];
        struct event *host = find_host(events, kept);
        if (host)
            absorb(host, &events->items[kept]);
        else
            kept++;
    }
    events->count = kept;
    FOR_EACH (struct event, event, *events) {
        if (event->flags & EVENT_QUIET)
            event->kind = EVENT_NONE;
    }
    events_drop_folded(events);
}
