/* isiscope explain */
#include "render/explain.h"
#include "cli/selection.h"

static enum status run(struct invocation *invocation)
{
    struct question question;
    if (!select_question(invocation, &question))
        return STATUS_UNUSABLE;
    const struct subject *subject = question.subject;
    struct links *links = links_build(subject->network, question.from);
    struct explanation explanation;
    explain(&explanation, subject->routing, links, question.from, &question.target);
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        explanation_write_json(&json, &explanation);
        json_notes(&json, "assumptions", &subject->assumptions);
        json_end_document(&json);
    } else {
        explanation_write_text(invocation->out, &explanation, listed(invocation));
        text_notes(invocation->out, "Assumptions", &subject->assumptions, listed(invocation));
    }
    explanation_free(&explanation);
    links_free(links);
    return STATUS_DONE;
}

const struct command explain_command = {
    .name = "explain",
    .summary = "every candidate for a destination, and why each won or lost",
    .example = "explain --from pe1 --to 198.51.100.0/24 core.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | TAKES(OPT_FROM) | TAKES(OPT_TO) | TAKES(OPT_TOPOLOGY) | TAKES(OPT_VERBOSE),
    .run = run,
};
