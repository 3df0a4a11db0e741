/* isiscope list: what the program knows, from its own tables. */
#include "cli/command.h"
#include "render/rule_list.h"
#include "render/tlv_list.h"

static const struct subject {
    const char *name;
    void (*text)(struct out *out);
    void (*json)(struct out *out);
} subjects[] = {
    {"rules", rule_list_text, rule_list_json},
    {"tlvs", tlv_list_text, tlv_list_json},
};

static enum status run(struct invocation *invocation)
{
    const struct arguments *arguments = &invocation->arguments;
    const char *wanted = arguments->operands.count == 1 ? arguments->operands.items[0] : "";
    const char *names = "";
    for (const struct subject *subject = subjects; subject < subjects + LENGTH(subjects); subject++) {
        if (text_same(subject->name, wanted)) {
            (format_is(invocation, "json") ? subject->json : subject->text)(invocation->out);
            return STATUS_DONE;
        }
        names = arena_printf(&invocation->arena, "%s%s%s", names, *names ? " or " : "", subject->name);
    }
    if (*wanted)
        return REFUSE(invocation, "list takes %s, not '%s'", names, wanted);
    return REFUSE(invocation, "list takes one word: %s", names);
}

const struct command list_command = {
    .name = "list",
    .operands = "WHAT",
    .summary = "the audit rules, or the TLVs that are decoded",
    .details = "rules   every audit rule, with its meaning, reference and remedy\n"
               "tlvs    every TLV and sub-TLV, and whether it is decoded into fields or shown as bytes\n",
    .example = "list tlvs",
    .formats = "text|json",
    .run = run,
};
