/*
 * libisiscope: routes, findings and what-if for an IS-IS network, from captures and database dumps.
 * libisiscope(3) is the manual.
 *
 * Ownership: a function that returns a pointer to a type that is not const gives the caller a handle, for the
 * matching _free function, which also takes NULL. Handles may be freed in any order. A const pointer lasts as
 * long as the handle that it came from. Arguments are copied.
 *
 * Threads: a handle never changes, so any number of threads may use it at once, until one frees it.
 *
 * An index that is out of range gives NULL, 0 or ISISCOPE_NONE. Text is UTF-8 with no control characters.
 * The library never prints. It aborts if memory runs out.
 */
#ifndef ISISCOPE_H
#define ISISCOPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define ISISCOPE_VERSION "0.1.0"

/* No router. */
#define ISISCOPE_NONE SIZE_MAX

typedef struct isiscope_error isiscope_error;
typedef struct isiscope_network isiscope_network;
typedef struct isiscope_routes isiscope_routes;
typedef struct isiscope_route isiscope_route;
typedef struct isiscope_audit isiscope_audit;
typedef struct isiscope_finding isiscope_finding;

/* Of the library that is running, which may be newer than ISISCOPE_VERSION. */
const char *isiscope_version(void);

/* Errors. A function with an `error` argument sets it on failure, unless it is NULL, and only then. */

/* One line, with the file and line or the change first, then the cause. */
const char *isiscope_error_message(const isiscope_error *error);
void isiscope_error_free(isiscope_error *error);

/* Networks */

/*
 * Merges captures, dumps, snapshots and directories of them into one network. NULL on failure.
 * `options` is NULL, or a list that ends with NULL, of these options of isiscope(1): "--instance=NAME",
 * "--policy=FILE", "--at=TIME", "--input-format=NAME", "--strict", "--reverse-metric-rules=RULES" and
 * "--jobs=N" (default 1).
 */
isiscope_network *isiscope_load(const char *const *paths, size_t count, const char *const *options,
                                isiscope_error **error);
/* Another network: this one after changes such as "metric r1 r2 100". NULL on failure. */
isiscope_network *isiscope_apply(const isiscope_network *network, const char *const *changes, size_t count,
                                 isiscope_error **error);
void isiscope_network_free(isiscope_network *network);

/* What was wrong with the input, or with the changes, but did not stop the work. */
size_t isiscope_warning_count(const isiscope_network *network);
const char *isiscope_warning(const isiscope_network *network, size_t index);
/* What the input could not tell, and what was taken instead. Show these with any answer. */
size_t isiscope_assumption_count(const isiscope_network *network);
const char *isiscope_assumption(const isiscope_network *network, size_t index);

/* Routers are numbered from 0, by name. Changes do not renumber them. */

size_t isiscope_router_count(const isiscope_network *network);
/* By hostname, in any letter case, or by system ID. ISISCOPE_NONE on failure. */
size_t isiscope_router_find(const isiscope_network *network, const char *name, isiscope_error **error);
/* The hostname, else the system ID. Routers can share a name. */
const char *isiscope_router_name(const isiscope_network *network, size_t router);
/* NULL if the input does not tell. */
const char *isiscope_router_system_id(const isiscope_network *network, size_t router);
/* A router that is down, or that is only named by others, is in neither level. */
bool isiscope_router_in_level(const isiscope_network *network, size_t router, int level);

/* Routes */

/* One router's table, by topology and prefix. NULL if there is no such router. */
isiscope_routes *isiscope_routes_compute(const isiscope_network *network, size_t router);
void isiscope_routes_free(isiscope_routes *routes);
size_t isiscope_routes_count(const isiscope_routes *routes);
const isiscope_route *isiscope_routes_at(const isiscope_routes *routes, size_t index);

const char *isiscope_route_prefix(const isiscope_route *route);
int isiscope_route_topology(const isiscope_route *route);
int isiscope_route_level(const isiscope_route *route);
/* The class of RFC 5302, from 1 to 6, or 0 for the default route to the nearest attached routers. */
int isiscope_route_preference(const isiscope_route *route);
/* For people, such as "L2->L1 inter-area". */
const char *isiscope_route_type(const isiscope_route *route);
/* The distance plus the advertised metric or, for the external metric type, that metric alone. */
uint32_t isiscope_route_metric(const isiscope_route *route);
/* The cost to the origin. */
uint32_t isiscope_route_distance(const isiscope_route *route);
/* A local route has no next hops. */
bool isiscope_route_is_local(const isiscope_route *route);
size_t isiscope_route_origin_count(const isiscope_route *route);
size_t isiscope_route_origin(const isiscope_route *route, size_t index);
/* One for each link that shares the load, so a router can come twice. */
size_t isiscope_route_next_hop_count(const isiscope_route *route);
size_t isiscope_route_next_hop(const isiscope_route *route, size_t index);
/* NULL if the input does not tell. */
const char *isiscope_route_next_hop_address(const isiscope_route *route, size_t index);

/* Audits */

enum isiscope_severity {
    ISISCOPE_NOTE = 1,
    ISISCOPE_WARNING = 2,
    ISISCOPE_ERROR = 3
};

isiscope_audit *isiscope_audit_run(const isiscope_network *network);
void isiscope_audit_free(isiscope_audit *audit);
/* The worst come first. */
size_t isiscope_audit_finding_count(const isiscope_audit *audit);
const isiscope_finding *isiscope_audit_finding(const isiscope_audit *audit, size_t index);
/* What the input cannot decide. An audit with no findings says nothing about these. */
size_t isiscope_audit_not_checked_count(const isiscope_audit *audit);
const char *isiscope_audit_not_checked_rule(const isiscope_audit *audit, size_t index);
const char *isiscope_audit_not_checked_why(const isiscope_audit *audit, size_t index);

/* Such as "forwarding-loop". */
const char *isiscope_finding_rule(const isiscope_finding *finding);
enum isiscope_severity isiscope_finding_severity(const isiscope_finding *finding);
const char *isiscope_finding_message(const isiscope_finding *finding);
/* These give ISISCOPE_NONE, NULL, 0 and -1 for a finding that is not about one such thing. */
size_t isiscope_finding_router(const isiscope_finding *finding);
const char *isiscope_finding_prefix(const isiscope_finding *finding);
int isiscope_finding_level(const isiscope_finding *finding);
int isiscope_finding_topology(const isiscope_finding *finding);
/* Lines for people: the file and frame of each LSP that shows it, and then any doubt. */
size_t isiscope_finding_evidence_count(const isiscope_finding *finding);
const char *isiscope_finding_evidence(const isiscope_finding *finding, size_t index);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
