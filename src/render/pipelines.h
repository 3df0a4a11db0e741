/* An audit in the formats that CI systems read. */
#ifndef RENDER_PIPELINES_H
#define RENDER_PIPELINES_H

#include "render/findings.h"

struct audit_report {
    struct audit *const *audits; /* one for each instance */
    size_t count;
    struct gate gate;
    const struct notes *assumptions;
};

/* SARIF 2.1.0. */
void sarif_report(struct out *out, const struct audit_report *report);
/* JUnit XML: a test case fails exactly if it makes the audit fail. */
void junit_report(struct out *out, const struct audit_report *report);
/* Workflow commands, which GitHub Actions shows as annotations. */
void github_report(struct out *out, const struct audit_report *report);

#endif
