/* The files that an audit writes, and later reads. */
#ifndef RENDER_AUDIT_FILES_H
#define RENDER_AUDIT_FILES_H

#include "audit/audit.h"
#include "audit/policy_draft.h"
#include "base/out.h"

void write_baseline(struct out *out, struct audit *const *audits, size_t count);
void write_policy(struct out *out, const struct policy_draft *draft);

#endif
