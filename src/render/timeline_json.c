/* A timeline as JSON. */
#include <inttypes.h>

#include "render/json.h"
#include "render/timeline.h"

static void write_seconds(struct json *json, const char *key, int64_t duration)
{
    int64_t microseconds = (MAX(duration, 0) + 999) / 1000;
    json_key(json, key);
    out_printf(json->out, "%" PRId64 ".%06" PRId64, microseconds / 1000000, microseconds % 1000000);
}

static void write_moment(struct json *json, const struct timeline_view *view, const struct provenance *source)
{
    json_string(json, "time", timestamp_text(source->time).text);
    write_seconds(json, "offset", source->time - view->start);
    json_string(json, "file", source->file);
    json_number(json, "frame", source->frame);
}

static void write_node(struct json *json, const char *key, const struct timeline *timeline, node_id node)
{
    json_string(json, key, timeline_node(timeline, node)->name);
}

static void write_router(struct json *json, const char *key, const struct timeline *timeline, node_id node)
{
    write_node(json, key, timeline, node_id_of(node_system(node), 0));
}

static void write_lsp(struct json *json, const struct timeline *timeline, const struct event *event)
{
    bool invented = timeline_node(timeline, event->a)->invented;
    json_string(json, "lsp_id", invented ? NULL : lsp_id_text(lsp_id_of(event->a, event->fragment)).text);
    if (event->kind != EVENT_PURGE)
        return;
    json_string(json, "by",
                event->flags & EVENT_HAS_B ? timeline_node(timeline, event->b)->name : event->text_after);
    json_number(json, "sequence", event->after);
}

static void write_parties(struct json *json, const struct timeline *timeline, const struct event *event)
{
    if (event->kind == EVENT_DIS_CHANGED || event->kind == EVENT_PREFIX_MOVED) {
        write_router(json, "router", timeline, event->b);
        write_node(json, "from", timeline, event->a);
        write_node(json, "to", timeline, event->b);
    } else if (event->kind == EVENT_PURGE || event->kind == EVENT_LSP_RETURNED) {
        write_router(json, "router", timeline, event->a);
        write_lsp(json, timeline, event);
    } else {
        write_node(json, "router", timeline, event->a);
        if (event->flags & EVENT_HAS_B)
            write_node(json, "neighbor", timeline, event->b);
    }
    if (event->prefix.family != FAMILY_NONE)
        json_string(json, "prefix", prefix_text(&event->prefix).text);
}

static void write_prefix_pair(struct json *json, const char *key, const struct prefix *pair,
                              struct short_text (*text)(const struct prefix *))
{
    json_begin_array(json, key);
    for (size_t i = 0; i < 2; i++) {
        if (pair[i].family != FAMILY_NONE)
            json_string(json, NULL, text(&pair[i]).text);
    }
    json_end_array(json);
}

static void write_link(struct json *json, const struct timeline *timeline, const struct event *event)
{
    write_prefix_pair(json, "addresses", event->addresses, address_text);
    write_prefix_pair(json, "subnets", event->subnets, prefix_text);
    json_bool(json, "parallel", event->flags & EVENT_PARALLEL);
    json_begin_array(json, "reported_by");
    for (unsigned side = 0; side < 2; side++) {
        if (event_reported_by(event, side))
            write_node(json, NULL, timeline, side ? event->b : event->a);
    }
    json_end_array(json);
}

static void write_values(struct json *json, const struct event *event)
{
    enum event_kind kind = event->kind;
    if (kind == EVENT_RESTART)
        json_bool(json, "graceful", event->flags & EVENT_GRACEFUL);
    if (kind == EVENT_METRIC_CHANGED || kind == EVENT_PREFIX_METRIC_CHANGED ||
        (kind == EVENT_RESTART && !(event->flags & EVENT_GRACEFUL))) {
        json_number(json, "before", event->before);
        json_number(json, "after", event->after);
    } else if (event->text_before) {
        json_string(json, "before", event->text_before);
        json_string(json, "after", event->text_after);
    } else if (kind == EVENT_PREFIX_ANNOUNCED || kind == EVENT_PREFIX_MOVED || kind == EVENT_LEAK_BEGAN ||
               kind == EVENT_REVERSE_METRIC) {
        json_number(json, "metric", event->after);
    }
    if (kind == EVENT_LEAK_BEGAN || kind == EVENT_LEAK_ENDED)
        json_string(json, "direction", event->flags & EVENT_LEAK_UP ? "up" : "down");
    if (kind == EVENT_REVERSE_METRIC) {
        json_bool(json, "whole_lan", event->flags & EVENT_WHOLE_LAN);
        json_bool(json, "unreachable", event->flags & EVENT_UNREACHABLE);
    }
    if (kind == EVENT_REVERSE_METRIC || kind == EVENT_PURGE)
        json_bool(json, "at_start", event->flags & EVENT_AT_START);
}

static void write_scope(struct json *json, const struct event *event)
{
    uint16_t topologies[EVENT_REPORTS_MAX];
    size_t count = event_topologies(event, topologies);
    json_begin_array(json, "levels");
    for (unsigned level = 1; level <= 2; level++) {
        if (event_levels(event) & level)
            json_number(json, NULL, level);
    }
    json_end_array(json);
    json_begin_array(json, "topologies");
    for (size_t i = 0; i < count; i++)
        json_number(json, NULL, topologies[i]);
    json_end_array(json);
}

static void write_events(struct json *json, const struct timeline_view *view, struct out *scratch)
{
    json_begin_array(json, "events");
    FOR_EACH (const struct event, event, view->timeline->events) {
        json_begin_object(json, NULL);
        write_moment(json, view, &event->source);
        json_string(json, "kind", event_kind_name(event->kind));
        write_parties(json, view->timeline, event);
        write_values(json, event);
        if (event_is_of_link(event) || event->kind == EVENT_METRIC_CHANGED)
            write_link(json, view->timeline, event);
        write_scope(json, event);
        scratch->size = 0;
        write_event(scratch, view->timeline, event);
        json_string(json, "message", out_string(scratch));
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_flaps(struct json *json, const struct timeline *timeline, struct out *scratch)
{
    json_begin_array(json, "flaps");
    FOR_EACH (const struct flap, flap, timeline->flaps) {
        json_begin_object(json, NULL);
        scratch->size = 0;
        write_event_subject(scratch, timeline, flap->first);
        json_string(json, "subject", out_string(scratch));
        json_number(json, "changes", flap->changes);
        json_string(json, "first", timestamp_text(flap->first->source.time).text);
        json_string(json, "last", timestamp_text(flap->last->source.time).text);
        json_string(json, "last_kind", event_kind_name(flap->last->kind));
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_boundary(struct json *json, const char *key, const struct timeline_view *view,
                           const struct provenance *source)
{
    if (!source) {
        json_null(json, key);
        return;
    }
    json_begin_object(json, key);
    write_moment(json, view, source);
    json_end_object(json);
}

static void write_episode(struct json *json, const struct timeline_view *view, const struct episode *episode)
{
    json_begin_object(json, NULL);
    json_string(json, "rule", rule_specs[episode->rule].name);
    json_string(json, "severity", severity_name(episode->severity));
    json_string(json, "router",
                episode->has_router ? timeline_node(view->timeline, episode->router)->name : NULL);
    json_string(json, "prefix", episode->prefix.family ? prefix_text(&episode->prefix).text : NULL);
    if (episode->level != 0)
        json_number(json, "level", episode->level);
    else
        json_null(json, "level");
    if (episode->topology != NO_TOPOLOGY)
        json_number(json, "topology", episode->topology);
    else
        json_null(json, "topology");
    json_string(json, "message", episode->message);
    write_boundary(json, "began", view, episode->at_start ? NULL : &episode->began);
    write_boundary(json, "ended", view, episode->has_ended ? &episode->ended : NULL);
    if (episode->has_ended && !episode->at_start)
        write_seconds(json, "duration", episode->ended.time - episode->began.time);
    else
        json_null(json, "duration");
    json_end_object(json);
}

void render_timeline_json(struct out *out, const struct timeline_view *view)
{
    struct out scratch = out_to_memory();
    struct json json = json_begin_document(out, 2);
    json_string(&json, "start", view->captures > 0 ? timestamp_text(view->start).text : NULL);
    json_string(&json, "end", view->captures > 0 ? timestamp_text(view->end).text : NULL);
    write_events(&json, view, &scratch);
    write_flaps(&json, view->timeline, &scratch);
    json_begin_array(&json, "findings");
    FOR_EACH (const struct episode, episode, view->timeline->episodes)
        write_episode(&json, view, episode);
    json_end_array(&json);
    json_notes(&json, "notes", &view->timeline->notes);
    json_end_document(&json);
    out_free(&scratch);
}
