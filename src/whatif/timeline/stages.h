/*
 * How a timeline is made. The journal is played back, and each new copy of an LSP is compared with the last.
 * That gives a report for each fragment, level, topology and end of a link, which later stages fold into the
 * one event that an engineer would speak of.
 */
#ifndef WHATIF_TIMELINE_STAGES_H
#define WHATIF_TIMELINE_STAGES_H

#include "lsdb/replay.h"
#include "whatif/timeline/timeline.h"

/* Routers send the LSPs that one cause changes within this time of each other. */
#define SAME_CAUSE (5 * SECOND)
#define ELECTION (10 * SECOND)
/* How many events a fold looks at around each, so that a storm stays cheap. */
#define SEARCH_MAX 64

/* A neighbour or prefix entry. */
struct fact {
    node_id neighbor;
    struct prefix prefix;  /* no address for a neighbour */
    struct prefix address; /* a neighbour entry's own */
    uint32_t metric;
    uint16_t topology;
    uint8_t leak; /* enum leak_mark */
    bool narrow;
};

enum leak_mark {
    LEAK_MARK_NONE,
    LEAK_MARK_DOWN,
    LEAK_MARK_UP,
};

/* In the order that lets a narrow and a wide entry for one thing count once. */
enum delta_kind {
    DELTA_WIDE_ADDED,
    DELTA_NARROW_ADDED,
    DELTA_METRIC,
    DELTA_NARROW_REMOVED,
    DELTA_WIDE_REMOVED,
};

/* How an entry differs between two copies of one fragment. */
struct delta {
    struct fact fact;
    const struct copy *copy; /* the later of the two, in the journal */
    uint32_t old_metric;
    uint8_t kind; /* enum delta_kind */
    bool silent;  /* no news: seen for the first time, or gone with the whole node */
};

struct delta_list {
    struct delta *items;
    size_t count;
    size_t capacity;
};

static inline bool delta_is_removal(const struct delta *delta)
{
    return delta->kind == DELTA_NARROW_REMOVED || delta->kind == DELTA_WIDE_REMOVED;
}

static inline bool is_near(const struct event *a, const struct event *b, int64_t window)
{
    return llabs(a->source.time - b->source.time) <= window;
}

static inline bool addresses_differ(const struct prefix *a, const struct prefix *b)
{
    return a->family != FAMILY_NONE && a->family == b->family && !prefix_equal(a, b);
}

/* Adds an event with one report, by `a`. The result is valid until the next is added. */
struct event *event_add(struct timeline *timeline, enum event_kind kind, const struct provenance *source,
                        node_id a, unsigned level, uint16_t topology);
/* By time, and alike for any order of the inputs. */
int event_compare_times(const void *left, const void *right);
/* Equal if both are about the same thing, whichever way it went. */
int event_compare_subjects(const struct event *a, const struct event *b);
/* By subject, then time. */
int event_compare_histories(const void *a, const void *b);
/* The kind that undoes this one, or else itself. */
enum event_kind event_opposite(enum event_kind kind);
void events_drop_folded(struct event_list *events);

/* Equal for entries of the same neighbour or prefix in the same topology. */
int fact_compare_subjects(const struct fact *a, const struct fact *b);
void deltas_of_step(struct delta_list *deltas, const struct step *step);
void events_of_deltas(struct timeline *timeline, struct delta_list *deltas);
void events_of_header(struct timeline *timeline, const struct step *step);
void events_of_hellos(struct timeline *timeline, const struct timeline_query *query);

/* The routers that all their neighbours have dropped. All zero is empty. */
struct outages {
    VEC(struct outage) items;
    struct hash_index index;
};

/* `deltas` are those of the step, from `first` on. */
void events_of_outages(struct timeline *timeline, struct outages *outages, const struct replay *replay,
                       const struct step *step, const struct delta_list *deltas, size_t first);
void outages_free(struct outages *outages);

void fold_dis_changes(struct event_list *events);
void fold_reports(struct event_list *events);
void fold_subnets(struct event_list *events);
void fold_moves(struct event_list *events);

void episodes_find(struct timeline *timeline, const struct timeline_query *query);
void flaps_rank(struct timeline *timeline);

#endif
