/* isiscope audit */
#include "cli/selection.h"
#include "render/findings.h"

static enum status run(struct invocation *invocation)
{
    static const enum severity thresholds[] = {SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE};
    struct subject_list subjects;
    unsigned fail_on = 0;
    if (!option_choice(&invocation->arguments, OPT_FAIL_ON, "error|warning|note", &fail_on,
                       &invocation->error) ||
        !session_subjects(invocation, &subjects))
        return STATUS_UNUSABLE;

    struct audit **audits = ARENA_ARRAY(&invocation->arena, struct audit *, subjects.count);
    struct notes assumptions = {0};
    bool failed = false;
    for (size_t i = 0; i < subjects.count; i++) {
        audits[i] = audit_run(subjects.items[i]->routing, &(struct audit_options){.work = invocation->work});
        failed |= audits[i]->findings.count > 0 && audits[i]->findings.items->severity >= thresholds[fail_on];
        notes_append(&assumptions, &subjects.items[i]->assumptions);
    }
    notes_settle(&assumptions);
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        json_audits(&json, audits, subjects.count);
        json_notes(&json, "assumptions", &assumptions);
        json_end_document(&json);
    } else {
        text_audits(invocation->out, audits, subjects.count, has_option(invocation, OPT_VERBOSE));
        text_notes(invocation->out, "Assumptions", &assumptions, listed(invocation));
    }
    for (size_t i = 0; i < subjects.count; i++)
        audit_free(audits[i]);
    notes_free(&assumptions);
    return failed ? STATUS_FOUND : STATUS_DONE;
}

const struct command audit_command = {
    .name = "audit",
    .summary = "findings: wrong leaks, loops, black holes and more",
    .example = "audit core.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | TAKES(OPT_FAIL_ON) | TAKES(OPT_VERBOSE),
    .run = run,
};
