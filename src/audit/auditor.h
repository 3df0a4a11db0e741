/* What the rules work with. Each family of rules has a file, and one function that audit.c calls. */
#ifndef AUDIT_AUDITOR_H
#define AUDIT_AUDITOR_H

#include "audit/audit.h"
#include "audit/leak_table.h"
#include "audit/routers.h"
#include "topo/coverage.h"

#define TOPOLOGIES_HIDDEN "the input does not show which topologies some routers list"
#define ATTACHED_HIDDEN "the input does not show the attached bit of some routers"

/* One thread's share of an audit. */
struct auditor {
    const struct routing *routing;
    const struct network *network;
    const struct coverage *coverage;
    const struct audit_options *options;
    struct audit *audit; /* its own, merged at the end */
    struct vantage vantage;
    struct route route;
    struct route other;
    struct destinations own;
    struct hops hops;
};

/* Families of rules that look at one router, in any order and on any thread. */
void check_encoding(struct auditor *auditor, uint32_t router);
void check_leaks(struct auditor *auditor, uint32_t router);
void check_summaries(struct auditor *auditor, uint32_t router);
void check_router_topologies(struct auditor *auditor, uint32_t router);
void check_adjacencies(struct auditor *auditor, uint32_t router);
void check_router_state(struct auditor *auditor, uint32_t router);

/* Families that look at the whole network. `auditors` has one for each job. */
void check_asymmetry(struct auditor *auditors);
void check_forwarding(struct auditor *auditors);
void check_leak_policy(struct auditor *auditors);
void check_reach_policy(struct auditor *auditors);
void check_statements(struct auditor *auditors);
void check_narrow_leaks(struct auditor *auditors);
void check_attachment(struct auditor *auditors);
void check_detours(struct auditor *auditors);
void check_families(struct auditor *auditors);
void check_metric_styles(struct auditor *auditors);
void check_reverse_metrics(struct auditor *auditors);
void check_partitions(struct auditor *auditors);
void check_duplicates(struct auditor *auditors);
void check_lsps(struct auditor *auditors);
void check_blind_spots(struct auditor *auditors);

/* For a `require-leak` that no router has a route for. */
void report_idle_requirement(struct auditor *auditor, const struct statement *statement);

static inline bool wants(const struct auditor *auditor, enum rule rule)
{
    return !auditor->options->skip[rule];
}

/* The result is valid until the next finding. `router` and `destination` may be NONE, and `level` 0. */
struct finding *report(struct auditor *auditor, enum rule rule, uint32_t router, uint32_t destination,
                       unsigned level, const char *format, ...) PRINTF_LIKE(6, 7);
void not_checked(struct auditor *auditor, enum rule rule, const char *format, ...) PRINTF_LIKE(3, 4);

void cite(struct auditor *auditor, struct finding *finding, struct provenance source, const char *format, ...)
    PRINTF_LIKE(4, 5);
void cite_advert(struct auditor *auditor, struct finding *finding, const struct advert *advert);
/* Its first few winners. */
void cite_route(struct auditor *auditor, struct finding *finding, const struct route *route);
void cite_reach(struct auditor *auditor, struct finding *finding, uint32_t router, unsigned level,
                const struct reach *reach);
void cite_lsp(struct auditor *auditor, struct finding *finding, const struct lsp *lsp, const char *detail);
void cite_neighbor(struct auditor *auditor, struct finding *finding, uint32_t node,
                   const struct neighbor *entry);
void cite_statement(struct auditor *auditor, struct finding *finding, const struct statement *statement);
/* Makes the node part of the finding's identity. */
void set_peer(const struct auditor *auditor, struct finding *finding, uint32_t node);
/* Says why the advertisement is taken as a leak, unless its up/down bit does. */
void explain_evidence(struct auditor *auditor, struct finding *finding, const struct advert *advert,
                      enum evidence evidence);

/* Why the router may forward otherwise than computed, or NULL. */
const char *forwarding_doubt(struct auditor *auditor, uint32_t router, uint32_t destination);
/* A level, or an LSP, that the input is known to lack; or NULL. */
const char *view_doubt(struct auditor *auditor);
/* A gap in this node's own LSPs, or NULL. */
const struct gap *own_gap(const struct auditor *auditor, uint32_t node, unsigned level);
/* The router that a node is, or whose pseudonode it is; NONE if nothing names that. */
uint32_t router_of(const struct network *network, node_id id);

/* For text that lasts as long as the audit. */
const char *phrase(struct auditor *auditor, const char *format, ...) PRINTF_LIKE(2, 3);
/* Such as "10.9.0.0/16", or "2001:db8::/32 (topology 2)". */
const char *destination_words(struct auditor *auditor, uint32_t destination);
/* Whether a source hid any of these marks (enum reach_flag) of the destination, in the router's area or in
 * L2. */
bool marks_hidden(const struct network *network, uint32_t destination, uint32_t router, unsigned marks);

#endif
