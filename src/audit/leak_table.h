/* What crosses the level border, a router at a time, and what stays inside its area. */
#ifndef AUDIT_LEAK_TABLE_H
#define AUDIT_LEAK_TABLE_H

#include "route/leak.h"

enum leak_kind {
    LEAK_ROUTE,     /* it passes on `source` */
    LEAK_WRONG,     /* so too, but a down route goes back up, or the up/down bit is missing */
    LEAK_SUMMARY,   /* it stands for longer prefixes of the other level */
    LEAK_UNSOURCED, /* marked as a leak, but the input shows no route behind it */
    LEAK_POSSIBLE,  /* it could pass on `source` at a rewritten metric, or be the router's own */
};

struct leak_row {
    const struct advert *advert; /* has the router and the metric */
    struct candidate source;     /* the route in the other level; `source.advert` is NULL without one */
    uint32_t destination;
    enum direction direction;
    enum leak_kind kind;
    enum evidence evidence;
};

/* For one thread. */
struct leak_table {
    struct vantage vantage;
    struct route route;
    struct destinations own;
    VEC(struct leak_row) rows; /* of one router: up before down, then by destination */
};

struct leak_table leak_table_new(const struct routing *routing);
/* Replaces the rows with this router's. Quick for a router that leaks nothing. */
void leak_table_fill(struct leak_table *table, uint32_t router);
void leak_table_free(struct leak_table *table);

/* Whether `allow-leak` and `deny-leak` speak of it. A summary in L2 is no leak, unless its R flag says so. */
static inline bool leak_row_is_policed(const struct leak_row *row)
{
    return row->kind != LEAK_SUMMARY || row->evidence >= EVIDENCE_R_FLAG;
}

/* The router's valid entry, or NULL. Of one in each metric style, the wide one, which tells more. */
const struct advert *leak_entry(const struct network *network, uint32_t destination, uint32_t router,
                                unsigned level);

enum duty {
    DUTY_NONE,     /* the router uses no route that it could leak that way */
    DUTY_DONE,     /* it advertises the prefix there, or a summary that the policy states for it */
    DUTY_WITHHELD, /* `table->route` is the route that it does not leak */
};

/* For the border router of `table->vantage`. Its own prefixes count as routes. */
enum duty leak_duty(struct leak_table *table, uint32_t destination, enum direction direction);

/*
 * Whether it has the prefix in L2, and in L1 with the best class there is. Where every router is in both
 * levels, asking this first saves an SPF run from each.
 */
bool is_own_in_both_levels(const struct network *network, uint32_t destination, uint32_t router);

/* "route", "wrong", "summary", "unsourced" or "possible". */
const char *leak_kind_name(enum leak_kind kind);
/* As evidence_name, and "more-specifics" for a summary that nothing else marks. */
const char *leak_row_evidence(const struct leak_row *row);

/* Whether a router of the area advertises it in L2. */
bool area_carries_up(const struct network *network, uint32_t area, uint32_t destination);

/* An area's own prefix that none of its border routers advertises in L2. */
struct kept_prefix {
    const struct advert *advert; /* of its first origin */
    uint32_t destination;
    uint32_t area;
    uint32_t summary; /* a shorter prefix, not a default, that one of them advertises in L2; or NONE */
    bool certain;     /* false if the input lacks the L2 LSP of one of them */
};

struct kept_prefixes {
    struct kept_prefix *items;
    size_t count;
    size_t capacity;
};

/* Appends them, by area and then destination. Areas with no border router in the input are left out. */
void find_kept_prefixes(const struct network *network, struct kept_prefixes *kept);

#endif
