/* Findings as the workflow commands of GitHub Actions. Every line is one, so no hostname can start another.
 */
#include "render/pipelines.h"

#define IN_MESSAGE "%\r\n"
#define IN_PROPERTY "%\r\n:,"

static void put_escaped(struct out *out, const char *text, const char *special)
{
    for (; *text; text++) {
        if (strchr(special, *text))
            out_printf(out, "%%%02X", (unsigned)*text);
        else
            out_char(out, *text);
    }
}

static void put_command(struct out *out, const char *command, struct provenance place, const char *title,
                        const char *message)
{
    out_printf(out, "::%s ", command);
    if (place.file) {
        out_text(out, "file=");
        put_escaped(out, plain_path(place.file), IN_PROPERTY);
        out_char(out, ',');
    }
    if (place.line)
        out_printf(out, "line=%u,", place.line);
    out_printf(out, "title=%s::", title);
    put_escaped(out, message, IN_MESSAGE);
    out_char(out, '\n');
}

/* What the baseline has is kept as a notice, so that it does not look like the reason for a failure. */
static void put_finding(struct out *out, const struct network *network, const struct finding *finding)
{
    struct out text = out_to_memory();
    out_printf(&text, "%s%s\n", finding->in_baseline ? "in the baseline: " : "", finding->message);
    text_finding_details(&text, finding);
    text.size--;
    bool quiet = finding->in_baseline || finding->severity == SEVERITY_NOTE;
    put_command(out, quiet ? "notice" : severity_name(finding->severity), finding_place(network, finding),
                rule_specs[finding->rule].name, out_string(&text));
    out_free(&text);
}

void github_report(struct out *out, const struct audit_report *report)
{
    static const struct provenance nowhere = {0};
    struct arena arena = {0};
    for (size_t i = 0; i < report->count; i++) {
        const struct audit *audit = report->audits[i];
        FOR_EACH (const struct finding, finding, audit->findings)
            put_finding(out, audit->network, finding);
        FOR_EACH (const struct unchecked, unchecked, audit->unchecked)
            put_command(out, report->gate.require_complete ? "error" : "notice", nowhere,
                        rule_specs[unchecked->rule].name,
                        arena_printf(&arena, "not checked: %s", unchecked->why));
    }
    FOR_EACH (const char *, assumption, *report->assumptions)
        put_command(out, "notice", nowhere, "assumption", text_printable(&arena, text_bytes(*assumption)));
    arena_free(&arena);
}
