/* Each audit rule's meaning, reference and remedy. */
#include "render/rule_list.h"

#include "policy/rules.h"
#include "render/json.h"

void rule_list_text(struct out *out)
{
    for (const struct rule_spec *rule = rule_specs; rule < rule_specs + RULE_COUNT; rule++) {
        out_text(out, rule == rule_specs ? "" : "\n");
        out_styled(out, STYLE_BOLD, rule->name);
        out_printf(out, " (%s)\n  When %s.\n  %s: %s.\n  %s\n", severity_name(rule->severity), rule->summary,
                   rule->reference, rule->harm, rule->remedy);
    }
}

void rule_list_json(struct out *out)
{
    struct json json = json_begin_document(out, 2);
    json_begin_array(&json, "rules");
    for (const struct rule_spec *rule = rule_specs; rule < rule_specs + RULE_COUNT; rule++) {
        json_begin_object(&json, NULL);
        json_string(&json, "rule", rule->name);
        json_string(&json, "severity", severity_name(rule->severity));
        json_string(&json, "summary", rule->summary);
        json_string(&json, "reference", rule->reference);
        json_string(&json, "harm", rule->harm);
        json_string(&json, "remedy", rule->remedy);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_document(&json);
}
