/* isiscope path */
#include "render/path.h"
#include "cli/selection.h"

static enum status run(struct invocation *invocation)
{
    struct question question;
    if (!select_question(invocation, &question))
        return STATUS_UNUSABLE;
    struct path path;
    path_trace(&path, question.subject->routing, question.from, &question.target);
    notes_append(&path.assumptions, &question.subject->assumptions);
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        path_write_json(&json, &path);
        json_notes(&json, "assumptions", &path.assumptions);
        json_end_document(&json);
    } else {
        path_write_text(invocation->out, &path);
        text_notes(invocation->out, "Assumptions", &path.assumptions, listed(invocation));
    }
    path_free(&path);
    return STATUS_DONE;
}

const struct command path_command = {
    .name = "path",
    .summary = "hop-by-hop forwarding, over all ECMP branches and across levels",
    .example = "path --from pe1 --to 198.51.100.7 core.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | TAKES(OPT_FROM) | TAKES(OPT_TO) | TAKES(OPT_TOPOLOGY) | TAKES(OPT_VERBOSE),
    .run = run,
};
