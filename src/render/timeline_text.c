/* A timeline as text. */
#include <inttypes.h>
#include <stdio.h>

#include "render/table.h"
#include "render/timeline.h"

#define MILLISECOND (SECOND / 1000)
#define DATE_LENGTH 10
#define CLOCK_LENGTH 12
/* Without --verbose: of like events in one frame, and of flaps and findings. */
#define ALIKE_SHOWN 3
#define ROWS_SHOWN 20

/* Rounded up, so that `--at` with it takes the event in. */
static struct short_text offset_text(const struct timeline_view *view, int64_t time)
{
    struct short_text result;
    int64_t milliseconds = (MAX(time - view->start, 0) + MILLISECOND - 1) / MILLISECOND;
    snprintf(result.text, sizeof result.text, "+%" PRId64 ".%03" PRId64, milliseconds / 1000,
             milliseconds % 1000);
    return result;
}

static enum style style_of(const struct event *event)
{
    switch (event->kind) {
    case EVENT_RESTART:
    case EVENT_LINK_DOWN:
    case EVENT_ROUTER_DOWN:
        return STYLE_RED;
    case EVENT_LINK_UP:
    case EVENT_ROUTER_UP:
        return STYLE_GREEN;
    default:
        return STYLE_PLAIN;
    }
}

static void write_event_line(struct out *out, const struct timeline_view *view, const struct event *event)
{
    out_printf(out, "  %.*s  %*s  ", CLOCK_LENGTH, timestamp_text(event->source.time).text + DATE_LENGTH + 1,
               (int)strlen(offset_text(view, view->end).text), offset_text(view, event->source.time).text);
    out_style(out, style_of(event));
    write_event(out, view->timeline, event);
    out_style(out, STYLE_DIM);
    out_printf(out, "  %s%sframe %" PRIu64, view->captures > 1 ? event->source.file : "",
               view->captures > 1 ? " " : "", event->source.frame);
    out_style(out, STYLE_PLAIN);
    out_char(out, '\n');
}

static size_t count_alike(const struct event *first, const struct event *end)
{
    const struct event *event = first + 1;
    while (event < end && first->prefix.family != FAMILY_NONE && event->kind == first->kind &&
           event->a == first->a && event->source.frame == first->source.frame &&
           event->source.file == first->source.file)
        event++;
    return (size_t)(event - first);
}

static void write_events(struct out *out, const struct timeline_view *view)
{
    const struct event_list *events = &view->timeline->events;
    struct short_text day = {{0}};
    for (size_t at = 0, alike; at < events->count; at += alike) {
        const struct event *event = &events->items[at];
        struct short_text time = timestamp_text(event->source.time);
        if (strncmp(day.text, time.text, DATE_LENGTH) != 0) {
            day = time;
            out_style(out, STYLE_BOLD);
            out_printf(out, "\n%.*s (UTC, and seconds from the first frame)\n", DATE_LENGTH, day.text);
            out_style(out, STYLE_PLAIN);
        }
        alike = count_alike(event, events->items + events->count);
        size_t shown = view->verbose || alike <= ALIKE_SHOWN + 1 ? alike : ALIKE_SHOWN;
        for (size_t i = 0; i < shown; i++)
            write_event_line(out, view, event + i);
        if (shown < alike) {
            out_spaces(out, CLOCK_LENGTH + strlen(offset_text(view, view->end).text) + 6);
            out_printf(out, "and %zu more prefixes likewise (--verbose lists them)\n", alike - shown);
        }
    }
}

static void write_heading(struct out *out, const char *heading)
{
    out_char(out, '\n');
    out_styled(out, STYLE_BOLD, heading);
    out_char(out, '\n');
}

static size_t rows_shown(const struct timeline_view *view, size_t count)
{
    return view->verbose ? count : MIN(count, ROWS_SHOWN);
}

static void write_rest(struct out *out, const struct timeline_view *view, size_t count)
{
    if (rows_shown(view, count) < count)
        out_printf(out, "  and %zu more (--verbose lists them)\n", count - ROWS_SHOWN);
}

static void write_flaps(struct out *out, const struct timeline_view *view)
{
    static const struct column columns[] = {
        {"changes", true}, {"first", true}, {"last", true}, {"what", false}};
    const struct timeline *timeline = view->timeline;
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    if (timeline->flaps.count == 0)
        return;
    write_heading(out, "What flapped");
    for (size_t i = 0; i < rows_shown(view, timeline->flaps.count); i++) {
        const struct flap *flap = &timeline->flaps.items[i];
        struct out subject = out_to_memory();
        write_event_subject(&subject, timeline, flap->first);
        table_number(&table, flap->changes);
        table_text(&table, offset_text(view, flap->first->source.time).text);
        table_text(&table, offset_text(view, flap->last->source.time).text);
        table_printf(&table, "%s%s", out_string(&subject),
                     flap->first->kind == EVENT_RESTART ? ", restarting" : "");
        out_free(&subject);
    }
    table_flush(&table, out);
    write_rest(out, view, timeline->flaps.count);
}

static void add_episode(struct table *table, const struct timeline_view *view, const struct episode *episode)
{
    table_text(table, episode->at_start ? "start" : offset_text(view, episode->began.time).text);
    table_text(table, episode->has_ended ? offset_text(view, episode->ended.time).text : "end");
    table_text(table, episode->has_ended && !episode->at_start
                          ? duration_text(episode->ended.time - episode->began.time).text
                          : "");
    table_printf(table, "%s: %s [%s]", severity_name(episode->severity), episode->message,
                 rule_specs[episode->rule].name);
}

static void write_episodes(struct out *out, const struct timeline_view *view)
{
    static const struct column columns[] = {
        {"from", true}, {"to", true}, {"lasted", true}, {"finding", false}};
    struct table table = {.columns = columns, .column_count = LENGTH(columns), .indent = 2};
    VEC(const struct episode *) listed = {0};
    static const enum severity worst_first[] = {SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE};
    for (size_t i = 0; i < LENGTH(worst_first); i++) {
        FOR_EACH (const struct episode, episode, view->timeline->episodes) {
            if (episode->severity == worst_first[i] && (episode->has_ended || !episode->at_start))
                VEC_PUSH(listed, episode);
        }
    }
    if (listed.count > 0)
        write_heading(out, "Findings that came or went");
    for (size_t i = 0; i < rows_shown(view, listed.count); i++)
        add_episode(&table, view, listed.items[i]);
    table_flush(&table, out);
    write_rest(out, view, listed.count);
    size_t standing = view->timeline->episodes.count - listed.count;
    if (standing > 0)
        out_printf(out, "\n%zu finding%s held from start to end; `isiscope audit` shows %s.\n", standing,
                   plural(standing), standing == 1 ? "it" : "them");
    VEC_FREE(listed);
}

void render_timeline_text(struct out *out, const struct timeline_view *view)
{
    const struct timeline *timeline = view->timeline;
    if (view->captures == 0) {
        out_text(out,
                 "No events: the input has no captured frame. `isiscope diff OLD NEW` compares two dumps.\n");
        return;
    }
    out_printf(out, "%zu event%s in %s from %s\n", timeline->events.count, plural(timeline->events.count),
               duration_text(view->end - view->start).text, timestamp_text(view->start).text);
    write_events(out, view);
    write_flaps(out, view);
    write_episodes(out, view);
    if (timeline->notes.count > 0)
        out_char(out, '\n');
    FOR_EACH (const char *const, note, timeline->notes)
        out_printf(out, "note: %s\n", *note);
}
