/* Events in an engineer's words. */
#include <inttypes.h>

#include "render/timeline.h"

#define WIDE_METRIC_UNUSABLE 0xFFFFFF

static const struct {
    const char *name;
    const char *outcome; /* what follows the subject */
} kinds[] = {
    [EVENT_RESTART] = {"restart", " restarted"},
    [EVENT_PURGE] = {"purge", " purged"},
    [EVENT_LSP_RETURNED] = {"lsp-returned", " is back after its purge"},
    [EVENT_LINK_DOWN] = {"link-down", " down"},
    [EVENT_LINK_UP] = {"link-up", " up"},
    [EVENT_ROUTER_DOWN] = {"router-down", " is down or cut off: all its neighbours have dropped it"},
    [EVENT_ROUTER_UP] = {"router-up", " is back"},
    [EVENT_DIS_CHANGED] = {"dis-changed", " changed"},
    [EVENT_METRIC_CHANGED] = {"metric-changed", " changed"},
    [EVENT_REVERSE_METRIC] = {"reverse-metric", " signalled"},
    [EVENT_REVERSE_METRIC_ENDED] = {"reverse-metric-ended", " withdrawn"},
    [EVENT_OVERLOAD_SET] = {"overload-set", " set"},
    [EVENT_OVERLOAD_CLEARED] = {"overload-cleared", " cleared"},
    [EVENT_ATTACHED_CLEARED] = {"attached-cleared", " cleared"},
    [EVENT_ATTACHED_SET] = {"attached-set", " set"},
    [EVENT_HOSTNAME_CHANGED] = {"hostname-changed", " changed"},
    [EVENT_AREA_CHANGED] = {"area-changed", " changed"},
    [EVENT_PREFIX_WITHDRAWN] = {"prefix-withdrawn", " withdrawn"},
    [EVENT_PREFIX_ANNOUNCED] = {"prefix-announced", " announced"},
    [EVENT_PREFIX_MOVED] = {"prefix-moved", " moved"},
    [EVENT_PREFIX_METRIC_CHANGED] = {"prefix-metric-changed", " changed"},
    [EVENT_LEAK_ENDED] = {"leak-ended", " ended"},
    [EVENT_LEAK_BEGAN] = {"leak-began", " began"},
};

const char *event_kind_name(enum event_kind kind)
{
    return kinds[kind].name;
}

static const char *label(const struct timeline *timeline, node_id node)
{
    return timeline_node(timeline, node)->label;
}

static const char *router_label(const struct timeline *timeline, node_id node)
{
    return label(timeline, node_id_of(node_system(node), 0));
}

static void write_far_side(struct out *out, const struct timeline *timeline, const char *joint, node_id node)
{
    out_printf(out, " %s %s%s", joint, node_pseudonode(node) ? "LAN " : "", label(timeline, node));
}

static void write_prefix_subject(struct out *out, const struct event *event, const char *router)
{
    struct short_text prefix = prefix_text(&event->prefix);
    if (event->kind == EVENT_PREFIX_MOVED)
        out_printf(out, "prefix %s", prefix.text);
    else if (event->kind == EVENT_PREFIX_METRIC_CHANGED)
        out_printf(out, "metric of %s at %s", prefix.text, router);
    else if (event->kind == EVENT_LEAK_BEGAN || event->kind == EVENT_LEAK_ENDED)
        out_printf(out, "leak of %s %s by %s", prefix.text, event->flags & EVENT_LEAK_UP ? "up" : "down",
                   router);
    else
        out_printf(out, "prefix %s at %s", prefix.text, router);
}

void write_event_subject(struct out *out, const struct timeline *timeline, const struct event *event)
{
    const char *a = label(timeline, event->a);
    switch (event->kind) {
    case EVENT_PURGE:
    case EVENT_LSP_RETURNED:
        out_printf(out, "LSP %s.%02x-%02x", router_label(timeline, event->a), node_pseudonode(event->a),
                   event->fragment);
        break;
    case EVENT_LINK_DOWN:
    case EVENT_LINK_UP:
        out_printf(out, "link %s", a);
        write_far_side(out, timeline, "-", event->b);
        break;
    case EVENT_METRIC_CHANGED:
    case EVENT_REVERSE_METRIC:
    case EVENT_REVERSE_METRIC_ENDED:
        out_printf(out, "%smetric %s", event->kind == EVENT_METRIC_CHANGED ? "" : "reverse ", a);
        if (event->flags & EVENT_HAS_B)
            write_far_side(out, timeline, "->", event->b);
        break;
    case EVENT_DIS_CHANGED:
        out_printf(out, "DIS of LAN %s", a);
        break;
    case EVENT_OVERLOAD_SET:
    case EVENT_OVERLOAD_CLEARED:
        out_printf(out, "overload bit of %s", a);
        break;
    case EVENT_ATTACHED_SET:
    case EVENT_ATTACHED_CLEARED:
        out_printf(out, "attached bit of %s", a);
        break;
    case EVENT_HOSTNAME_CHANGED:
        out_printf(out, "hostname of %s", system_id_text(node_system(event->a)).text);
        break;
    case EVENT_AREA_CHANGED:
        out_printf(out, "area of %s", a);
        break;
    default:
        if (event->prefix.family != FAMILY_NONE)
            write_prefix_subject(out, event, a);
        else
            out_printf(out, "router %s", a);
    }
}

static void write_purger(struct out *out, const struct timeline *timeline, const struct event *event)
{
    if (event->flags & EVENT_HAS_B || event->text_after)
        out_printf(out, " by %s", event->flags & EVENT_HAS_B ? label(timeline, event->b) : event->text_after);
    else
        out_text(out, ", with no word of by whom");
}

static void write_particulars(struct out *out, const struct timeline *timeline, const struct event *event)
{
    switch (event->kind) {
    case EVENT_RESTART:
        if (event->flags & EVENT_GRACEFUL)
            out_text(out, " gracefully");
        else
            out_printf(out, ": its sequence number fell from 0x%" PRIx32 " to 0x%" PRIx32, event->before,
                       event->after);
        break;
    case EVENT_PURGE:
        write_purger(out, timeline, event);
        break;
    case EVENT_DIS_CHANGED:
        out_printf(out, " from %s to %s; the LAN is now %s", router_label(timeline, event->a),
                   router_label(timeline, event->b), label(timeline, event->b));
        break;
    case EVENT_METRIC_CHANGED:
    case EVENT_PREFIX_METRIC_CHANGED:
        out_printf(out, " from %" PRIu32 " to %" PRIu32, event->before, event->after);
        if (event->kind == EVENT_METRIC_CHANGED && event->after == WIDE_METRIC_UNUSABLE)
            out_text(out, ", which takes the link out of use");
        break;
    case EVENT_REVERSE_METRIC:
        out_printf(out, ": offset %" PRIu32 "%s%s", event->after,
                   event->flags & EVENT_WHOLE_LAN ? ", whole LAN" : "",
                   event->flags & EVENT_UNREACHABLE ? ", unreachable" : "");
        break;
    case EVENT_HOSTNAME_CHANGED:
    case EVENT_AREA_CHANGED:
        out_printf(out, " from %s to %s", event->text_before, event->text_after);
        break;
    case EVENT_PREFIX_MOVED:
        out_printf(out, " from %s to %s", label(timeline, event->a), label(timeline, event->b));
        break;
    case EVENT_PREFIX_ANNOUNCED:
    case EVENT_LEAK_BEGAN:
        out_printf(out, ", metric %" PRIu32, event->after);
        break;
    default:
        break;
    }
}

static void write_link_details(struct out *out, const struct timeline *timeline, const struct event *event)
{
    const char *joint = ", with";
    for (size_t i = 0; i < LENGTH(event->subnets); i++) {
        if (event->subnets[i].family != FAMILY_NONE) {
            out_printf(out, "%s %s", joint, prefix_text(&event->subnets[i]).text);
            joint = " and";
        }
    }
    if (event->flags & EVENT_PARALLEL) {
        const struct prefix *address = &event->addresses[event->addresses[0].family == FAMILY_NONE];
        out_text(out, ", one of parallel links");
        if (address->family != FAMILY_NONE)
            out_printf(out, " (%s)", address_text(address).text);
    }
    if (event_is_of_link(event) && event_reported_by(event, 0) != event_reported_by(event, 1))
        out_printf(out, ", reported by %s only",
                   event_reported_by(event, 0) ? label(timeline, event->a)
                   : node_pseudonode(event->b) ? "the DIS"
                                               : label(timeline, event->b));
}

/* Topology 0 alone goes without saying. */
static void write_scope(struct out *out, const struct event *event)
{
    static const char *const levels[] = {"", "L1", "L2", "L1 and L2"};
    uint16_t topologies[EVENT_REPORTS_MAX];
    size_t count = event_topologies(event, topologies);
    if (event_levels(event) == 0)
        return;
    out_printf(out, " [%s", levels[event_levels(event)]);
    for (size_t i = 0; i < count && topologies[count - 1] != TOPOLOGY_STANDARD; i++)
        out_printf(out, "%s %u", i > 0 ? "," : count > 1 ? ", topologies" : ", topology", topologies[i]);
    out_char(out, ']');
}

void write_event(struct out *out, const struct timeline *timeline, const struct event *event)
{
    write_event_subject(out, timeline, event);
    out_text(out, kinds[event->kind].outcome);
    write_particulars(out, timeline, event);
    write_link_details(out, timeline, event);
    if (event->flags & EVENT_AT_START)
        out_text(out, " (so at first sight)");
    write_scope(out, event);
}
