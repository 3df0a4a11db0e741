/* Findings as JUnit XML: a suite for each instance, and a case for each finding, blind spot and clean rule.
 */
#include "render/markup.h"
#include "render/pipelines.h"

struct suite {
    struct out *out; /* NULL while the cases are only counted */
    const struct audit *audit;
    struct gate gate;
    size_t tests;
    size_t failures;
    size_t skipped;
};

enum verdict {
    PASSED,
    FAILED,
    SKIPPED,
};

static void put_attribute(struct out *out, const char *name, const char *value)
{
    markup(out, " %s=\"%s\"", name, value);
}

/* Counts the case, and starts it unless only counting. */
static bool begin_case(struct suite *suite, enum rule rule, enum verdict verdict)
{
    suite->tests++;
    suite->failures += verdict == FAILED;
    suite->skipped += verdict == SKIPPED;
    if (suite->out)
        out_printf(suite->out, "    <testcase classname=\"%s\"", rule_specs[rule].name);
    return suite->out != NULL;
}

static void put_finding(struct suite *suite, const struct finding *finding)
{
    bool fails = finding_fails(finding, suite->gate);
    if (!begin_case(suite, finding->rule, fails ? FAILED : PASSED))
        return;
    struct out *out = suite->out;
    struct out details = out_to_memory();
    struct provenance place = finding_place(suite->audit->network, finding);
    text_finding(&details, finding);
    put_attribute(out, "name", finding->message);
    if (place.file)
        put_attribute(out, "file", plain_path(place.file));
    if (place.line)
        out_printf(out, " line=\"%u\"", place.line);
    out_text(out, fails ? ">\n      <failure" : ">\n      <system-out");
    if (fails) {
        put_attribute(out, "type", severity_name(finding->severity));
        put_attribute(out, "message", finding->message);
    }
    out_text(out, finding->in_baseline ? ">In the baseline.\n" : ">");
    markup_lines(out, out_string(&details));
    out_printf(out, "</%s>\n    </testcase>\n", fails ? "failure" : "system-out");
    out_free(&details);
}

static void put_unchecked(struct suite *suite, const struct unchecked *unchecked)
{
    bool fails = suite->gate.require_complete;
    if (!begin_case(suite, unchecked->rule, fails ? FAILED : SKIPPED))
        return;
    out_text(suite->out, " name=\"not checked: ");
    markup_text(suite->out, unchecked->why);
    out_text(suite->out, fails ? "\">\n      <failure type=\"not-checked\"" : "\">\n      <skipped");
    put_attribute(suite->out, "message", unchecked->why);
    out_text(suite->out, "/>\n    </testcase>\n");
}

static void put_cases(struct suite *suite)
{
    bool mentioned[RULE_COUNT] = {false};
    FOR_EACH (const struct finding, finding, suite->audit->findings) {
        put_finding(suite, finding);
        mentioned[finding->rule] = true;
    }
    FOR_EACH (const struct unchecked, unchecked, suite->audit->unchecked) {
        put_unchecked(suite, unchecked);
        mentioned[unchecked->rule] = true;
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (!mentioned[rule] && !suite->audit->skipped[rule] && begin_case(suite, rule, PASSED))
            out_printf(suite->out, " name=\"no %s\"/>\n", rule_specs[rule].name);
    }
}

static void put_counts(struct out *out, struct audit *const *audits, size_t count, struct gate gate)
{
    struct suite counter = {.gate = gate};
    for (size_t i = 0; i < count; i++) {
        counter.audit = audits[i];
        put_cases(&counter);
    }
    out_printf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", counter.tests,
               counter.failures, counter.skipped);
}

void junit_report(struct out *out, const struct audit_report *report)
{
    out_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"isiscope audit\"");
    put_counts(out, report->audits, report->count, report->gate);
    for (size_t i = 0; i < report->count; i++) {
        out_text(out, "  <testsuite");
        put_attribute(out, "name", report->audits[i]->network->lsdb.instance);
        put_counts(out, report->audits + i, 1, report->gate);
        put_cases(&(struct suite){.out = out, .audit = report->audits[i], .gate = report->gate});
        if (i == 0 && report->assumptions->count > 0) {
            struct out notes = out_to_memory();
            text_notes(&notes, "Assumptions", report->assumptions, SIZE_MAX);
            out_text(out, "    <system-out>");
            markup_lines(out, out_string(&notes));
            out_text(out, "</system-out>\n");
            out_free(&notes);
        }
        out_text(out, "  </testsuite>\n");
    }
    out_text(out, "</testsuites>\n");
}
