/* Findings, as text and JSON. */
#ifndef RENDER_FINDINGS_H
#define RENDER_FINDINGS_H

#include "audit/audit.h"
#include "render/common.h"

/* As an item of an array. */
void json_finding(struct json *json, const struct network *network, const struct finding *finding);
/* The members "findings" and "not_checked". */
void json_audits(struct json *json, struct audit *const *audits, size_t count);

/* One line, without a newline: "error: MESSAGE [RULE]". */
void text_finding_line(struct out *out, const struct finding *finding);
/* That, and then its evidence, reference and remedy. */
void text_finding(struct out *out, const struct finding *finding);
void text_audits(struct out *out, struct audit *const *audits, size_t count, bool verbose);

#endif
