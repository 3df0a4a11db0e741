/* Events that a router tells of directly: in the header and fragment 0 of its LSP, and in its hellos. */
#include "base/out.h"
#include "whatif/timeline/stages.h"

/* A router that has just started sends its first or second LSP before it learns of its old number. */
#define FRESH_SEQUENCE_MAX 2

static struct event *add_of_step(struct timeline *timeline, enum event_kind kind, const struct step *step,
                                 uint16_t topology)
{
    const struct lsp_mention *header = &step->seen->header;
    return event_add(timeline, kind, &header->source, lsp_node(header->id), header->level, topology);
}

static bool is_router_zero(lsp_id id)
{
    return lsp_fragment(id) == 0 && node_pseudonode(lsp_node(id)) == 0;
}

/* A stale copy that is merely old has less time left than the one held, and comes soon after it. */
static bool shows_restart(const struct step *step)
{
    const struct copy *seen = step->seen, *held = &step->held;
    if (!is_router_zero(seen->header.id) || seen->header.lifetime == 0 ||
        seen->header.sequence >= held->header.sequence)
        return false;
    if (step->kind != STEP_STALE)
        return true;
    return seen->header.sequence <= FRESH_SEQUENCE_MAX &&
           held->header.sequence - seen->header.sequence > FRESH_SEQUENCE_MAX &&
           seen->first - held->first > SAME_CAUSE && seen->expiry > held->expiry;
}

static void add_purge(struct timeline *timeline, const struct step *step)
{
    const struct lsp *purge = step->after;
    struct event *event = add_of_step(timeline, EVENT_PURGE, step, 0);
    event->fragment = lsp_fragment(purge->id);
    event->after = purge->sequence;
    if (step->kind == STEP_FIRST_SIGHT)
        event->flags |= EVENT_AT_START;
    if (purge->purgers.count > 0) {
        event->b = node_id_of(purge->purgers.items[0], 0);
        event->flags |= EVENT_HAS_B;
    } else if (purge->hostname) {
        event->text_after = arena_printf(&timeline->arena, "%s", purge->hostname);
    }
}

/* Topology 0 has its bits in the header, whatever TLV 229 says (RFC 5120 7.1). */
static void add_bit_changes(struct timeline *timeline, const struct step *step,
                            const struct lsp_topology *before, const struct lsp_topology *after,
                            unsigned unknown)
{
    if (!(unknown & LSP_OVERLOAD_UNKNOWN) && before->overload != after->overload)
        add_of_step(timeline, after->overload ? EVENT_OVERLOAD_SET : EVENT_OVERLOAD_CLEARED, step, after->id);
    if (!(unknown & LSP_ATTACHED_UNKNOWN) && before->attached != after->attached && step->after->level == 1)
        add_of_step(timeline, after->attached ? EVENT_ATTACHED_SET : EVENT_ATTACHED_CLEARED, step, after->id);
}

static void add_flag_changes(struct timeline *timeline, const struct step *step)
{
    const struct lsp *before = step->before, *after = step->after;
    add_bit_changes(timeline, step, &(struct lsp_topology){0, before->overload, before->attached},
                    &(struct lsp_topology){0, after->overload, after->attached}, before->unknown);
    if (before->unknown & (LSP_TOPOLOGIES_UNKNOWN | LSP_TOPOLOGY_FLAGS_UNKNOWN))
        return;
    FOR_EACH (const struct lsp_topology, now, after->topologies) {
        struct lsp_topology was = {.id = now->id};
        FOR_EACH (const struct lsp_topology, listed, before->topologies) {
            if (listed->id == now->id)
                was = *listed;
        }
        if (now->id != TOPOLOGY_STANDARD)
            add_bit_changes(timeline, step, &was, now, 0);
    }
}

static void write_areas(struct out *out, const struct lsp *lsp)
{
    VEC(struct area_address) areas = {0};
    FOR_EACH (const struct area_address, area, lsp->areas)
        VEC_PUSH(areas, *area);
    SORT_UNIQUE(areas, area_address_compare);
    FOR_EACH (const struct area_address, area, areas)
        out_printf(out, "%s%s", area > areas.items ? " " : "", area_address_text(area).text);
    VEC_FREE(areas);
}

static void add_text_change(struct timeline *timeline, enum event_kind kind, const struct step *step,
                            const char *before, const char *after)
{
    if (!before || !after || !*before || !*after || strcmp(before, after) == 0)
        return;
    struct event *event = add_of_step(timeline, kind, step, 0);
    event->text_before = arena_printf(&timeline->arena, "%s", before);
    event->text_after = arena_printf(&timeline->arena, "%s", after);
}

static void add_identity_changes(struct timeline *timeline, const struct step *step)
{
    struct out before = out_to_memory(), after = out_to_memory();
    write_areas(&before, step->before);
    write_areas(&after, step->after);
    add_text_change(timeline, EVENT_AREA_CHANGED, step, out_string(&before), out_string(&after));
    out_free(&before);
    out_free(&after);
    if (step->before->pdu.size > 0) /* a dump may have cut the name short */
        add_text_change(timeline, EVENT_HOSTNAME_CHANGED, step, step->before->hostname,
                        step->after->hostname);
}

void events_of_header(struct timeline *timeline, const struct step *step)
{
    const struct lsp *before = step->before, *after = step->after;
    if (step->seen->lsp)
        return;
    if (shows_restart(step)) {
        struct event *event = add_of_step(timeline, EVENT_RESTART, step, 0);
        event->before = step->held.header.sequence;
        event->after = step->seen->header.sequence;
    }
    if (step->kind != STEP_CHANGE && step->kind != STEP_FIRST_SIGHT)
        return;
    if (after->purged && !(before && before->purged)) {
        add_purge(timeline, step);
    } else if (before && before->purged && !after->purged) {
        add_of_step(timeline, EVENT_LSP_RETURNED, step, 0)->fragment = lsp_fragment(after->id);
    } else if (before && !after->purged && is_router_zero(after->id)) {
        add_flag_changes(timeline, step);
        add_identity_changes(timeline, step);
    }
}

/* A hello that has no TLV 240 leaves it to the other hellos on the link to tell the neighbour. */
static bool find_far_side(const struct lsdb *lsdb, const struct hello *hello, node_id *node)
{
    if (hello->pdu_type != PDU_P2P_HELLO) {
        *node = hello->lan_id;
        return node_pseudonode(*node) != 0;
    }
    for (size_t i = 0; i < lsdb->hellos.count && !hello->has_neighbor; i++) {
        const struct hello *last = &lsdb->hellos.items[i];
        if (last->sender == hello->sender && last->circuit == hello->circuit &&
            last->circuit_id == hello->circuit_id)
            hello = last;
    }
    *node = node_id_of(hello->neighbor, 0);
    return hello->has_neighbor;
}

static struct event *add_of_hello(struct timeline *timeline, enum event_kind kind, const struct hello *hello)
{
    unsigned level = hello->pdu_type == PDU_L1_LAN_HELLO ? 1 : hello->pdu_type == PDU_L2_LAN_HELLO ? 2 : 0;
    return event_add(timeline, kind, &hello->source, node_id_of(hello->sender, 0), level, 0);
}

/* Two in one hello count as none (RFC 8500 2). */
static bool has_reverse_metric(const struct hello *hello)
{
    return hello && hello->reverse_metric_count == 1;
}

static void add_reverse_metric(struct timeline *timeline, const struct hello *previous,
                               const struct hello *hello)
{
    const struct reverse_metric *now = &hello->reverse;
    bool had = has_reverse_metric(previous), has = has_reverse_metric(hello);
    if (had == has && (!has || reverse_metrics_equal(&previous->reverse, now)))
        return;
    struct event *event =
        add_of_hello(timeline, has ? EVENT_REVERSE_METRIC : EVENT_REVERSE_METRIC_ENDED, hello);
    event->before = had ? previous->reverse.offset : 0;
    event->after = has ? now->offset : 0;
    event->flags = previous ? 0 : EVENT_AT_START;
    if (find_far_side(&timeline->lsdb, hello, &event->b))
        event->flags |= EVENT_HAS_B;
    if (has && now->whole_lan && hello->pdu_type != PDU_P2P_HELLO)
        event->flags |= EVENT_WHOLE_LAN;
    if (has && now->unreachable)
        event->flags |= EVENT_UNREACHABLE;
}

void events_of_hellos(struct timeline *timeline, const struct timeline_query *query)
{
    const struct journal *journal = query->journal;
    FOR_EACH (const struct journal_hello, entry, journal->hellos) {
        const struct hello *previous =
            entry->previous == NONE ? NULL : &journal->hellos.items[entry->previous].hello;
        if (entry->instance != query->instance)
            continue;
        if (entry->hello.restarting && !(previous && previous->restarting))
            add_of_hello(timeline, EVENT_RESTART, &entry->hello)->flags = EVENT_GRACEFUL;
        add_reverse_metric(timeline, previous, &entry->hello);
    }
}
