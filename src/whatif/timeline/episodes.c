/*
 * Findings that came and went. The journal is played once to see how long each state of the database lasted,
 * and again to audit those that lasted longest.
 */
#include "whatif/timeline/stages.h"

/* While LSPs are still arriving, the database shows a network that no router has computed. */
#define SHORTEST_STATE (SECOND / 10)
#define AUDITS_MIN 4
#define AUDITS_MAX 5000
/* An audit costs about the square of the LSPs, plus something for each. This comes to some seconds. */
#define WORK_MAX 100000000
#define WORK_PER_LSP 200

struct tracked {
    const char *identity;
    size_t episode; /* SIZE_MAX while it does not hold */
    size_t last_audit;
};

struct tracker {
    struct timeline *timeline;
    VEC(struct tracked) findings;
    struct hash_index index;
    VEC(uint32_t) holding; /* indices into `findings` */
    size_t audits;
    bool changed; /* since the last audit, by more than first sights */
};

struct durations {
    uint64_t *items;
    size_t count;
    size_t capacity;
};

static bool alters_database(const struct step *step)
{
    return step->kind == STEP_FIRST_SIGHT || step->kind == STEP_CHANGE;
}

/* How long the state after each alteration lasted. The last one lasts for ever. */
static void measure_states(const struct timeline_query *query, struct durations *durations)
{
    struct replay replay;
    int64_t last = 0;
    replay_begin(&replay, query->journal, query->instance);
    for (struct step step; replay_next(&replay, &step);) {
        if (!alters_database(&step))
            continue;
        if (durations->count > 0)
            LAST(*durations) = (uint64_t)(step.seen->first - last);
        VEC_PUSH(*durations, UINT64_MAX);
        last = step.seen->first;
    }
    replay_end(&replay);
}

/* Clears the durations of the states that are not to be audited, and returns how many are left. */
static size_t choose_states(struct timeline *timeline, struct durations *durations)
{
    uint64_t lsps = timeline->lsdb.lsps.count + 1;
    size_t budget = MIN(MAX(WORK_MAX / (lsps * (lsps + WORK_PER_LSP)), AUDITS_MIN), AUDITS_MAX);
    struct durations lasting = {0};
    FOR_EACH (const uint64_t, duration, *durations) {
        if (*duration >= SHORTEST_STATE)
            VEC_PUSH(lasting, *duration);
    }
    SORT(lasting, compare_u64);
    uint64_t shortest = lasting.count > budget ? lasting.items[lasting.count - budget] : SHORTEST_STATE;
    size_t ties = budget, chosen = 0; /* of states that lasted just that long, the first are taken */
    FOR_EACH (const uint64_t, duration, lasting)
        ties -= *duration > shortest;
    FOR_EACH (uint64_t, duration, *durations) {
        if (*duration < shortest || (*duration == shortest && ties == 0))
            *duration = 0;
        ties -= *duration == shortest;
        chosen += *duration != 0;
    }
    if (lasting.count > budget)
        notes_add(&timeline->notes,
                  "only the %zu longest of %zu states were audited: a finding that lasted %s or less may be "
                  "missed, "
                  "and one may have begun or ended earlier than shown; `audit --at` checks any moment",
                  chosen, lasting.count, duration_text((int64_t)shortest).text);
    VEC_FREE(lasting);
    return chosen;
}

static struct episode episode_of(const struct network *network, const struct finding *finding)
{
    struct episode episode = {.rule = finding->rule,
                              .severity = finding->severity,
                              .topology = finding->topology,
                              .level = finding->level,
                              .has_router = finding->router != NONE};
    if (episode.has_router)
        episode.router = node_identity(network, finding->router)->id;
    if (finding->destination != NONE)
        episode.prefix = destination_at(network, finding->destination)->prefix;
    return episode;
}

/* Each state has a catalog of its own, so findings are matched by what their indices stand for. */
static uint32_t track(struct tracker *tracker, const struct episode *episode, const char *subject,
                      struct arena *scratch)
{
    const char *identity = arena_printf(scratch, "%u %s %u %u %s %s", (unsigned)episode->rule,
                                        node_id_text(episode->router).text, episode->level, episode->topology,
                                        episode->prefix.family ? prefix_text(&episode->prefix).text : "",
                                        subject ? subject : "");
    struct hash_probe probe = hash_probe(&tracker->index, hash_bytes(0, text_bytes(identity)));
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        if (strcmp(tracker->findings.items[i].identity, identity) == 0)
            return i;
    }
    hash_index_add(&tracker->index, probe.hash, (uint32_t)tracker->findings.count);
    VEC_PUSH(tracker->findings,
             (struct tracked){arena_printf(&tracker->timeline->arena, "%s", identity), SIZE_MAX, 0});
    return (uint32_t)tracker->findings.count - 1;
}

static void begin_episodes(struct tracker *tracker, struct audit *audit, const struct provenance *source)
{
    struct timeline *timeline = tracker->timeline;
    FOR_EACH (const struct finding, finding, audit->findings) {
        struct episode episode = episode_of(audit->network, finding);
        uint32_t index = track(tracker, &episode, finding->subject, &audit->arena);
        struct tracked *tracked = &tracker->findings.items[index];
        tracked->last_audit = tracker->audits;
        if (tracked->episode != SIZE_MAX)
            continue;
        episode.message = arena_printf(&timeline->arena, "%s", finding->message);
        episode.began = *source;
        episode.at_start = !tracker->changed;
        tracked->episode = timeline->episodes.count;
        VEC_PUSH(timeline->episodes, episode);
        VEC_PUSH(tracker->holding, index);
    }
}

/* A finding that merely seeing more LSPs ends was never true; it loses its message, and is dropped. */
static void end_episodes(struct tracker *tracker, const struct provenance *source)
{
    size_t kept = 0;
    FOR_EACH (const uint32_t, index, tracker->holding) {
        struct tracked *tracked = &tracker->findings.items[*index];
        if (tracked->last_audit == tracker->audits) {
            tracker->holding.items[kept++] = *index;
            continue;
        }
        struct episode *episode = &tracker->timeline->episodes.items[tracked->episode];
        episode->has_ended = true;
        episode->ended = *source;
        if (!tracker->changed)
            episode->message = NULL;
        tracked->episode = SIZE_MAX;
    }
    tracker->holding.count = kept;
}

static void audit_state(struct tracker *tracker, struct replay *replay, const struct work *work,
                        const struct provenance *source)
{
    const struct lsdb *end = &tracker->timeline->lsdb;
    struct lsdb lsdb = {.instance = end->instance, .names = {end->names.items, end->names.count}};
    struct error error;
    replay_list(replay, &lsdb);
    tracker->audits++;
    struct catalog *catalog = catalog_build(&(struct catalog_sources){.lsdbs = {&lsdb}}, &error);
    if (!catalog) {
        notes_add(&tracker->timeline->notes, "some states were not audited: %s", error.message);
        return;
    }
    struct network *network = network_build(catalog, &lsdb, NULL);
    struct audit_options options = {.work = {.jobs = work->jobs, .stop = work->stop}};
    struct audit *audit = audit_run(&(struct routing){.network = network}, &options);
    begin_episodes(tracker, audit, source);
    end_episodes(tracker, source);
    tracker->changed = false;
    audit_free(audit);
    network_free(network);
    catalog_free(catalog);
}

static void drop_untrue(struct timeline *timeline)
{
    size_t kept = 0;
    FOR_EACH (const struct episode, episode, timeline->episodes) {
        if (episode->message)
            timeline->episodes.items[kept++] = *episode;
    }
    timeline->episodes.count = kept;
}

void episodes_find(struct timeline *timeline, const struct timeline_query *query)
{
    struct durations durations = {0};
    measure_states(query, &durations);
    size_t total = choose_states(timeline, &durations);

    struct tracker tracker = {.timeline = timeline};
    struct replay replay;
    size_t state = 0;
    replay_begin(&replay, query->journal, query->instance);
    for (struct step step;
         state < durations.count && !work_stopped(&query->work) && replay_next(&replay, &step);) {
        tracker.changed |= step.kind == STEP_CHANGE;
        if (!alters_database(&step) || durations.items[state++] == 0)
            continue;
        audit_state(&tracker, &replay, &query->work, &step.seen->header.source);
        if (query->work.progress)
            query->work.progress(tracker.audits, total);
    }
    replay_end(&replay);
    drop_untrue(timeline);
    notes_settle(&timeline->notes);
    VEC_FREE(durations);
    VEC_FREE(tracker.findings);
    VEC_FREE(tracker.holding);
    hash_index_free(&tracker.index);
}
