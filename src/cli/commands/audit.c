/* isiscope audit */
#include "audit/baseline.h"
#include "cli/output.h"
#include "cli/selection.h"
#include "cli/terminal.h"
#include "render/audit_files.h"
#include "render/pipelines.h"

static bool read_gate(struct invocation *invocation, struct gate *gate)
{
    static const enum severity thresholds[] = {SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE, SEVERITY_OFF};
    unsigned choice = 0;
    bool ok = option_choice(&invocation->arguments, OPT_FAIL_ON, "error|warning|note|never", &choice,
                            &invocation->error);
    *gate = (struct gate){thresholds[choice], has_option(invocation, OPT_REQUIRE_COMPLETE)};
    return ok;
}

/* Sets `skip` for each rule that any use of the option lists. */
static bool mark_rules(struct invocation *invocation, enum option option, bool value, bool *skip)
{
    FOR_EACH (const struct given_option, given, invocation->arguments.options) {
        const char *at = given->value + strspn(given->value, ", ");
        if (given->option == option && !*at)
            return FAIL(&invocation->error, "--%s needs a rule; 'isiscope list rules' lists them",
                        option_specs[option].name);
        for (; given->option == option && *at; at += strspn(at, ", ")) {
            size_t length = strcspn(at, ", ");
            enum rule rule;
            if (!rule_parse(arena_string(&invocation->arena, at, length), &rule, &invocation->error))
                return false;
            skip[rule] = value;
            at += length;
        }
    }
    return true;
}

static bool read_rules(struct invocation *invocation, bool *skip)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        skip[rule] = has_option(invocation, OPT_RULE);
    return mark_rules(invocation, OPT_RULE, false, skip) && mark_rules(invocation, OPT_SKIP_RULE, true, skip);
}

static bool takes_standard_output(const struct invocation *invocation, enum option option)
{
    const char *path = option_text(&invocation->arguments, option);
    return path && strcmp(path, "-") == 0;
}

static bool check_targets(struct invocation *invocation)
{
    static const enum option options[] = {OPT_OUTPUT, OPT_WRITE_BASELINE, OPT_WRITE_POLICY};
    for (size_t i = 0; i < LENGTH(options); i++) {
        const char *a = option_text(&invocation->arguments, options[i]);
        const char *b = option_text(&invocation->arguments, options[(i + 1) % LENGTH(options)]);
        if (a && b && strcmp(plain_path(a), plain_path(b)) == 0)
            return FAIL(&invocation->error, "%s: is named for two outputs", a);
    }
    return true;
}

static bool save_policy(struct invocation *invocation, const struct subject *subject)
{
    const char *path = option_text(&invocation->arguments, OPT_WRITE_POLICY);
    struct output output;
    if (!path || !output_open(&output, path, invocation))
        return !path;
    struct policy_draft draft;
    policy_draft_build(&draft, subject->routing, &invocation->work);
    write_policy(&output.out, &draft);
    policy_draft_free(&draft);
    return output_close(&output, !work_stopped(&invocation->work), &invocation->error);
}

static bool save_baseline(struct invocation *invocation, const struct audit_report *report)
{
    const char *path = option_text(&invocation->arguments, OPT_WRITE_BASELINE);
    struct output output;
    if (!path || !output_open(&output, path, invocation))
        return !path;
    write_baseline(&output.out, report->audits, report->count);
    return output_close(&output, !work_stopped(&invocation->work), &invocation->error);
}

static void write_report(struct invocation *invocation, const struct audit_report *report)
{
    struct out *out = invocation->out;
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(out, 2);
        json_audits(&json, report->audits, report->count);
        json_notes(&json, "assumptions", report->assumptions);
        json_end_document(&json);
    } else if (format_is(invocation, "sarif")) {
        sarif_report(out, report);
    } else if (format_is(invocation, "junit")) {
        junit_report(out, report);
    } else if (format_is(invocation, "github")) {
        github_report(out, report);
    } else {
        text_audits(out, report->audits, report->count, has_option(invocation, OPT_VERBOSE));
        text_notes(out, "Assumptions", report->assumptions, listed(invocation));
    }
}

static void apply_baseline(struct invocation *invocation, struct baseline *baseline,
                           const struct audit_report *report)
{
    for (size_t i = 0; i < report->count; i++)
        baseline_apply(baseline, report->audits[i]);
    bool narrowed = has_option(invocation, OPT_LEVEL) || has_option(invocation, OPT_AREA) ||
                    has_option(invocation, OPT_TOPOLOGY) || session_option(invocation, OPT_INSTANCE);
    size_t gone = narrowed ? 0 : baseline_unmatched(baseline, report->audits[0]);
    if (gone > 0)
        print_warning(
            "%zu finding%s of the baseline %s no longer raised; write it again, so that a relapse fails",
            gone, plural(gone), gone == 1 ? "is" : "are");
}

static enum status conclude(struct invocation *invocation, const struct subject *first,
                            const struct audit_report *report)
{
    if (!save_policy(invocation, first) || !save_baseline(invocation, report))
        return STATUS_UNUSABLE;
    bool output_taken = takes_standard_output(invocation, OPT_WRITE_POLICY) ||
                        takes_standard_output(invocation, OPT_WRITE_BASELINE);
    if (!output_taken || has_option(invocation, OPT_OUTPUT))
        write_report(invocation, report);
    for (size_t i = 0; i < report->count; i++) {
        if (audit_fails(report->audits[i], report->gate))
            return STATUS_FOUND;
    }
    return STATUS_DONE;
}

static enum status audit_subjects(struct invocation *invocation, struct subject_list subjects,
                                  const struct audit_options *options, struct gate gate,
                                  struct baseline *baseline)
{
    const struct routing **routings = ARENA_ARRAY(&invocation->arena, const struct routing *, subjects.count);
    struct audit **audits = ARENA_ARRAY(&invocation->arena, struct audit *, subjects.count);
    struct notes assumptions = {0};
    for (size_t i = 0; i < subjects.count; i++) {
        routings[i] = subjects.items[i]->routing;
        notes_append(&assumptions, &subjects.items[i]->assumptions);
    }
    notes_settle(&assumptions);
    audit_instances(routings, subjects.count, options, audits);
    struct audit_report report = {audits, subjects.count, gate, &assumptions};
    if (baseline)
        apply_baseline(invocation, baseline, &report);
    enum status status =
        work_stopped(&invocation->work) ? STATUS_UNUSABLE : conclude(invocation, subjects.items[0], &report);
    for (size_t i = 0; i < subjects.count; i++)
        audit_free(audits[i]);
    notes_free(&assumptions);
    return status;
}

static enum status run(struct invocation *invocation)
{
    struct audit_options options = {.work = invocation->work};
    struct subject_list subjects;
    struct gate gate;
    if (!read_gate(invocation, &gate) || !read_rules(invocation, options.skip) ||
        !check_targets(invocation) || !session_subjects(invocation, &subjects) ||
        !select_scope(invocation, subjects.items, subjects.count, &options.scope))
        return STATUS_UNUSABLE;
    if (has_option(invocation, OPT_WRITE_POLICY) && subjects.count > 1)
        return REFUSE(invocation, "the input has several IS-IS instances; --write-policy needs --instance");
    /* What is recorded is known from then on, so that run does not fail on it either. */
    if (has_option(invocation, OPT_WRITE_BASELINE) && !has_option(invocation, OPT_BASELINE))
        gate.fail_on = SEVERITY_OFF;

    const char *path = option_text(&invocation->arguments, OPT_BASELINE);
    struct baseline *baseline = path ? baseline_read(path, &invocation->error) : NULL;
    if (path && !baseline)
        return STATUS_UNUSABLE;
    enum status status = audit_subjects(invocation, subjects, &options, gate, baseline);
    baseline_free(baseline);
    return status;
}

const struct command audit_command = {
    .name = "audit",
    .summary = "findings: wrong leaks, loops, black holes and more",
    .details = "--fail-on takes error (the default), warning, note or never.\n"
               "'isiscope list rules' and isiscope-rules(7) describe the rules.\n",
    .example = "audit --policy core.policy --baseline core.baseline core.pcap",
    .formats = "text|json|sarif|junit|github",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_FAIL_ON) | TAKES(OPT_RULE) | TAKES(OPT_SKIP_RULE) |
               TAKES(OPT_REQUIRE_COMPLETE) | TAKES(OPT_BASELINE) | TAKES(OPT_WRITE_BASELINE) |
               TAKES(OPT_WRITE_POLICY) | TAKES(OPT_VERBOSE),
    .run = run,
};
