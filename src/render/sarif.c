/* Findings as SARIF 2.1.0. Sections are those of the OASIS standard. */
#include <ctype.h>
#include <inttypes.h>

#include "audit/baseline.h"
#include "isiscope.h"
#include "render/pipelines.h"

#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

struct writer {
    struct json json;
    struct out scratch;
};

/* Braces would be placeholders (3.11.5), and brackets could make a link of a hostname (3.11.6). */
static void put_message(struct writer *writer, const char *key, const char *text)
{
    writer->scratch.size = 0;
    for (; *text; text++) {
        if (*text == '[' || *text == ']' || (*text == '\\' && (text[1] == '[' || text[1] == ']')))
            out_char(&writer->scratch, '\\');
        if (*text == '{' || *text == '}')
            out_char(&writer->scratch, *text);
        out_char(&writer->scratch, *text);
    }
    json_begin_object(&writer->json, key);
    json_string(&writer->json, "text", out_string(&writer->scratch));
    json_end_object(&writer->json);
}

static const char *uri_of(struct writer *writer, const char *path)
{
    writer->scratch.size = 0;
    if (*path == '/')
        out_text(&writer->scratch, "file://");
    for (const unsigned char *at = (const unsigned char *)plain_path(path); *at; at++) {
        if ((*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at))
            out_char(&writer->scratch, (char)*at);
        else
            out_printf(&writer->scratch, "%%%02X", *at);
    }
    return out_string(&writer->scratch);
}

static void put_physical_location(struct writer *writer, const struct provenance *source)
{
    struct json *json = &writer->json;
    json_begin_object(json, "physicalLocation");
    json_begin_object(json, "artifactLocation");
    json_string(json, "uri", uri_of(writer, source->file));
    json_end_object(json);
    if (source->line) {
        json_begin_object(json, "region");
        json_number(json, "startLine", source->line);
        json_end_object(json);
    }
    json_end_object(json);
}

static void put_locations(struct writer *writer, const struct network *network, const struct finding *finding)
{
    struct json *json = &writer->json;
    struct provenance place = finding_place(network, finding);
    json_begin_array(json, "locations");
    json_begin_object(json, NULL);
    if (place.file)
        put_physical_location(writer, &place);
    if (finding->router != NONE) {
        json_begin_array(json, "logicalLocations");
        json_begin_object(json, NULL);
        json_string(json, "name", node_name(network, finding->router));
        json_end_object(json);
        json_end_array(json);
    }
    json_end_object(json);
    json_end_array(json);

    struct arena arena = {0};
    uint64_t id = 0;
    json_begin_array(json, "relatedLocations");
    for (const struct citation *citation = finding->citations; citation; citation = citation->next) {
        json_begin_object(json, NULL);
        json_number(json, "id", id++);
        if (citation->source.file)
            put_physical_location(writer, &citation->source);
        put_message(
            writer, "message",
            arena_printf(&arena, "%s: %s", provenance_text(&citation->source, &arena), citation->text));
        json_end_object(json);
    }
    json_end_array(json);
    arena_free(&arena);
}

static void put_result(struct writer *writer, const struct audit *audit, const struct finding *finding)
{
    struct json *json = &writer->json;
    struct arena arena = {0};
    struct baseline_entry entry = baseline_entry_of(audit->network, finding);
    json_begin_object(json, NULL);
    json_string(json, "ruleId", rule_specs[finding->rule].name);
    json_number(json, "ruleIndex", finding->rule);
    json_string(json, "level", severity_name(finding->severity));
    put_message(writer, "message",
                arena_printf(&arena, "%s.%s%s %s", finding->message, finding->caveat ? " " : "",
                             finding->caveat ? finding->caveat : "", finding->remedy));
    put_locations(writer, audit->network, finding);
    json_begin_object(json, "partialFingerprints");
    json_string(json, "isiscopeFinding/v1", arena_printf(&arena, "%016" PRIx64, baseline_entry_hash(&entry)));
    json_end_object(json);
    if (audit->has_baseline)
        json_string(json, "baselineState", finding->in_baseline ? "unchanged" : "new");
    json_begin_object(json, "properties");
    json_finding_identity(json, audit->network, finding);
    json_end_object(json);
    json_end_object(json);
    arena_free(&arena);
}

static void put_tool(struct writer *writer)
{
    struct json *json = &writer->json;
    struct arena arena = {0};
    json_begin_object(json, "tool");
    json_begin_object(json, "driver");
    json_string(json, "name", "isiscope");
    json_string(json, "version", ISISCOPE_VERSION);
    json_begin_array(json, "rules");
    for (const struct rule_spec *rule = rule_specs; rule < rule_specs + RULE_COUNT; rule++) {
        json_begin_object(json, NULL);
        json_string(json, "id", rule->name);
        put_message(writer, "shortDescription", rule->summary);
        put_message(writer, "fullDescription", arena_printf(&arena, "%s: %s.", rule->reference, rule->harm));
        put_message(writer, "help", rule->remedy);
        json_begin_object(json, "defaultConfiguration");
        json_string(json, "level", severity_name(rule->severity));
        json_end_object(json);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
    json_end_object(json);
    arena_free(&arena);
}

/* `rule` is NULL for an assumption. */
static void put_notification(struct writer *writer, const char *level, const char *rule, const char *text)
{
    struct json *json = &writer->json;
    struct arena arena = {0};
    json_begin_object(json, NULL);
    json_string(json, "level", level);
    put_message(writer, "message", arena_printf(&arena, "%s: %s", rule ? "not checked" : "assumption", text));
    if (rule) {
        json_begin_object(json, "associatedRule");
        json_string(json, "id", rule);
        json_end_object(json);
    }
    json_end_object(json);
    arena_free(&arena);
}

static void put_invocation(struct writer *writer, const struct audit_report *report)
{
    struct json *json = &writer->json;
    json_begin_array(json, "invocations");
    json_begin_object(json, NULL);
    json_bool(json, "executionSuccessful", true);
    json_begin_array(json, "toolExecutionNotifications");
    for (size_t i = 0; i < report->count; i++) {
        FOR_EACH (const struct unchecked, unchecked, report->audits[i]->unchecked)
            put_notification(writer, report->gate.require_complete ? "warning" : "note",
                             rule_specs[unchecked->rule].name, unchecked->why);
    }
    FOR_EACH (const char *, assumption, *report->assumptions)
        put_notification(writer, "note", NULL, *assumption);
    json_end_array(json);
    json_end_object(json);
    json_end_array(json);
}

void sarif_report(struct out *out, const struct audit_report *report)
{
    struct writer writer = {{.out = out, .line_depth = 4}, out_to_memory()};
    struct json *json = &writer.json;
    json_begin_object(json, NULL);
    json_string(json, "$schema", SCHEMA);
    json_string(json, "version", "2.1.0");
    json_begin_array(json, "runs");
    json_begin_object(json, NULL);
    put_tool(&writer);
    put_invocation(&writer, report);
    json_begin_array(json, "results");
    for (size_t i = 0; i < report->count; i++) {
        FOR_EACH (const struct finding, finding, report->audits[i]->findings)
            put_result(&writer, report->audits[i], finding);
    }
    json_end_array(json);
    json_end_object(json);
    json_end_array(json);
    json_end_document(json);
    out_free(&writer.scratch);
}
