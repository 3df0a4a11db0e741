/* isiscope topology */
#include "render/topology.h"
#include "cli/selection.h"

static enum status run(struct invocation *invocation)
{
    const struct subject *subject = session_subject(invocation);
    struct scope scope;
    if (!subject || !select_scope(invocation, &subject, 1, &scope))
        return STATUS_UNUSABLE;
    struct links *links = links_build(subject->network, NONE);
    struct maps maps;
    maps_build(&maps, links, &scope);
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 4);
        topology_write_json(&json, &maps);
        json_notes(&json, "assumptions", &subject->assumptions);
        json_end_document(&json);
    } else {
        topology_write_text(invocation->out, &maps);
        text_notes(invocation->out, "Assumptions", &subject->assumptions, listed(invocation));
    }
    maps_free(&maps);
    links_free(links);
    return STATUS_DONE;
}

const struct command topology_command = {
    .name = "topology",
    .summary = "routers, LANs and links, per level, area and topology",
    .example = "topology --level 2 core.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_VERBOSE),
    .run = run,
};
