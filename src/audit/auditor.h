/* What the rules work with. Each family of rules has a file, and one function that audit.c calls. */
#ifndef AUDIT_AUDITOR_H
#define AUDIT_AUDITOR_H

#include "audit/audit.h"
#include "route/leak.h"
#include "topo/coverage.h"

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
};

/* Families of rules that look at one router, in any order and on any thread. */
void check_encoding(struct auditor *auditor, uint32_t router);
void check_leaks(struct auditor *auditor, uint32_t router);

/* Families that look at the whole network. `auditors` has one for each job. */
void check_asymmetry(struct auditor *auditors);
void check_forwarding(struct auditor *auditors);
void check_blind_spots(struct auditor *auditors);

/* The result is valid until the next finding. `router` and `destination` may be NONE, and `level` 0. */
struct finding *report(struct auditor *auditor, enum rule rule, uint32_t router, uint32_t destination,
                       unsigned level, const char *format, ...) PRINTF_LIKE(6, 7);
void not_checked(struct auditor *auditor, enum rule rule, const char *format, ...) PRINTF_LIKE(3, 4);

void cite(struct auditor *auditor, struct finding *finding, struct provenance source, const char *format, ...)
    PRINTF_LIKE(4, 5);
void cite_advert(struct auditor *auditor, struct finding *finding, const struct advert *advert);
/* Its first few winners. */
void cite_route(struct auditor *auditor, struct finding *finding, const struct route *route);

/* Such as "10.9.0.0/16", or "2001:db8::/32 (topology 2)". */
const char *destination_words(struct auditor *auditor, uint32_t destination);
/* Whether a source hid any of these marks (enum reach_flag) of the destination, in the router's area or in
 * L2. */
bool marks_hidden(const struct network *network, uint32_t destination, uint32_t router, unsigned marks);

#endif
