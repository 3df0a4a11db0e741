/* What happened during a capture: events in an engineer's terms, what flapped, and findings that came and
 * went. */
#ifndef WHATIF_TIMELINE_TIMELINE_H
#define WHATIF_TIMELINE_TIMELINE_H

#include "audit/audit.h"
#include "lsdb/journal.h"

/* Those that undo each other are next to each other, the loss first. */
enum event_kind {
    EVENT_RESTART,
    EVENT_PURGE,
    EVENT_LSP_RETURNED,
    EVENT_LINK_DOWN,
    EVENT_LINK_UP,
    EVENT_ROUTER_DOWN,
    EVENT_ROUTER_UP,
    EVENT_DIS_CHANGED,
    EVENT_METRIC_CHANGED,
    EVENT_REVERSE_METRIC,
    EVENT_REVERSE_METRIC_ENDED,
    EVENT_OVERLOAD_SET,
    EVENT_OVERLOAD_CLEARED,
    EVENT_ATTACHED_CLEARED,
    EVENT_ATTACHED_SET,
    EVENT_HOSTNAME_CHANGED,
    EVENT_AREA_CHANGED,
    EVENT_PREFIX_WITHDRAWN,
    EVENT_PREFIX_ANNOUNCED,
    EVENT_PREFIX_MOVED,
    EVENT_PREFIX_METRIC_CHANGED,
    EVENT_LEAK_ENDED,
    EVENT_LEAK_BEGAN,
    EVENT_NONE, /* folded into another, and about to be removed */
};

enum event_flag {
    EVENT_HAS_B = 1 << 0,
    EVENT_AT_START = 1 << 1,    /* was so at first sight */
    EVENT_GRACEFUL = 1 << 2,    /* a restart that a hello asked help for (RFC 8706) */
    EVENT_WHOLE_LAN = 1 << 3,   /* of a reverse metric */
    EVENT_UNREACHABLE = 1 << 4, /* of a reverse metric */
    EVENT_LEAK_UP = 1 << 5,
    EVENT_PARALLEL = 1 << 6, /* another link joins the same two */
    EVENT_QUIET = 1 << 7,    /* until folded: no news in itself, but it can be the other end of some */
};

/* One LSP's or hello's part in an event. */
struct report {
    uint16_t topology;
    uint8_t level; /* 0 for a point-to-point hello */
    uint8_t side;  /* 0 if `a` says it, 1 if `b` */
};

#define EVENT_REPORTS_MAX 12

struct event {
    struct provenance source;
    /*
     * The router, and the other node if there is one. For a link they are its ends, with a LAN second; for a
     * DIS the old and the new pseudonode; for a move from and to; for a purge the LSP's node and the purger.
     */
    node_id a;
    node_id b;
    int64_t times[2];           /* of each side's first report */
    struct prefix prefix;       /* of a prefix or a leak */
    struct prefix addresses[2]; /* of a link, by side; no address if it is not advertised */
    struct prefix subnets[2];   /* of a link, by family: what its routers changed along with it */
    uint32_t metrics[2];        /* of a link that went down or up, by side */
    uint32_t before;            /* a metric; for a restart or a purge, a sequence number */
    uint32_t after;
    const char *text_before; /* a hostname or area addresses */
    const char *text_after;
    struct report reports[EVENT_REPORTS_MAX];
    uint8_t report_count;
    uint8_t fragment;
    uint8_t kind;  /* enum event_kind */
    uint8_t flags; /* enum event_flag */
};

struct flap {
    const struct event *first; /* says what it is */
    const struct event *last;
    size_t changes;
};

/* A finding, for as long as it held. */
struct episode {
    enum rule rule;
    enum severity severity;
    node_id router;
    struct prefix prefix; /* no address if it is of none */
    uint16_t topology;    /* or NO_TOPOLOGY */
    uint8_t level;        /* or 0 */
    bool has_router;
    bool at_start; /* no change brought it: it held when its LSPs were first seen */
    bool has_ended;
    const char *message;
    struct provenance began;
    struct provenance ended;
};

struct event_list {
    struct event *items;
    size_t count;
    size_t capacity;
};

struct timeline {
    struct arena arena;
    struct lsdb lsdb;             /* the end state, with the names of routers that have gone too */
    struct event_list events;     /* by time */
    VEC(struct flap) flaps;       /* the most changes first */
    VEC(struct episode) episodes; /* by when they began */
    struct catalog *catalog;
    struct network *cast; /* every node that ever shows, with no links: for names */
    struct notes notes;   /* what limits the account */
};

struct timeline_query {
    const struct journal *journal;
    const struct lsdb *lsdb;
    uint32_t instance;
    bool audits; /* whether to look for episodes, which is most of the work */
    struct work work;
};

void timeline_build(struct timeline *timeline, const struct timeline_query *query);
/* Keeps what concerns one router, unless `router` is NULL, and one level, unless it is 0. Then ranks flaps.
 */
void timeline_select(struct timeline *timeline, const system_id *router, unsigned level);
void timeline_free(struct timeline *timeline);

const struct identity *timeline_node(const struct timeline *timeline, node_id node);

/* Bit 0 for level 1, bit 1 for level 2. */
unsigned event_levels(const struct event *event);
/* Fills `topologies`, ascending, and returns how many. A pseudonode serves all, so it tells of none. */
size_t event_topologies(const struct event *event, uint16_t topologies[EVENT_REPORTS_MAX]);
bool event_reported_by(const struct event *event, unsigned side);

static inline bool event_is_of_link(const struct event *event)
{
    return event->kind == EVENT_LINK_DOWN || event->kind == EVENT_LINK_UP;
}

#endif
