/* isiscope path */
#include "render/path.h"
#include "cli/graphviz.h"
#include "cli/selection.h"

static enum status run(struct invocation *invocation)
{
    struct question question;
    if (!select_question(invocation, &question))
        return STATUS_UNUSABLE;
    struct path path;
    path_trace(&path, question.subject->routing, question.from, &question.target);
    notes_append(&path.assumptions, &question.subject->assumptions);
    bool done = true;
    if (format_is_picture(invocation)) {
        struct picture picture;
        picture_of_path(&picture, question.subject->routing, &path);
        done = show_picture(invocation, &picture, &path.assumptions);
    } else if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        path_write_json(&json, &path);
        json_notes(&json, "assumptions", &path.assumptions);
        json_end_document(&json);
    } else {
        path_write_text(invocation->out, &path);
        text_notes(invocation->out, "Assumptions", &path.assumptions, listed(invocation));
    }
    path_free(&path);
    return done ? STATUS_DONE : STATUS_UNUSABLE;
}

const struct command path_command = {
    .name = "path",
    .summary = "hop-by-hop forwarding, over all ECMP branches and across levels",
    .example = "path --from pe1 --to 198.51.100.7 core.pcap",
    .formats = "text|json|dot|svg",
    .options = NETWORK_OPTIONS | TAKES(OPT_FROM) | TAKES(OPT_TO) | TAKES(OPT_TOPOLOGY) | TAKES(OPT_VERBOSE),
    .run = run,
};
