/* What is done with the findings once the rules have run. */
#ifndef AUDIT_SETTLE_H
#define AUDIT_SETTLE_H

#include "audit/audit.h"

/* Turns off each finding that an instance lacks what a statement names, unless they all lack it. */
void excuse_absences(struct audit *const *audits, size_t count);

/* Applies `severity` statements and the scope, sorts, and fills in remedies and causes. `policy` may be NULL.
 */
void settle_audit(struct audit *audit, const struct policy *policy, const struct scope *scope);

#endif
