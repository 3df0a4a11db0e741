/* Findings, as text and JSON. */
#ifndef RENDER_FINDINGS_H
#define RENDER_FINDINGS_H

#include "audit/audit.h"
#include "render/common.h"

/* Where to point a reader: its first evidence that was read from a file or, failing that, the input. */
struct provenance finding_place(const struct network *network, const struct finding *finding);
/* Without a leading "./", which CI systems do not match to a file of the repository. */
const char *plain_path(const char *path);

/* The members that say what it is about: "instance", "router", "prefix" and so on. */
void json_finding_identity(struct json *json, const struct network *network, const struct finding *finding);
/* As an item of an array. */
void json_finding(struct json *json, const struct network *network, const struct finding *finding);
/* The members "findings" and "not_checked". */
void json_audits(struct json *json, struct audit *const *audits, size_t count);

/* One line, without a newline: "error: MESSAGE [RULE]". */
void text_finding_line(struct out *out, const struct finding *finding);
/* That, and then its evidence, reference and remedy. */
void text_finding(struct out *out, const struct finding *finding);
/* All but the first line of that. */
void text_finding_details(struct out *out, const struct finding *finding);
/* Folded by cause, unless `verbose`. */
void text_audits(struct out *out, struct audit *const *audits, size_t count, bool verbose);

#endif
