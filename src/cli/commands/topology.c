/* isiscope topology */
#include "render/topology.h"
#include "cli/graphviz.h"
#include "cli/selection.h"
#include "cli/terminal.h"
#include "render/picture/graphml.h"

static void write_maps(struct invocation *invocation, const struct subject *subject,
                       const struct scope *scope)
{
    struct links *links = links_build(subject->network, NONE);
    struct maps maps;
    maps_build(&maps, links, scope);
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
}

static enum status run(struct invocation *invocation)
{
    const struct subject *subject = session_subject(invocation);
    struct scope scope;
    if (!subject || !select_scope(invocation, &subject, 1, &scope))
        return STATUS_UNUSABLE;
    if (format_is_picture(invocation)) {
        struct picture picture;
        picture_of_topology(&picture, subject->network, &scope);
        return show_picture(invocation, &picture, &subject->assumptions) ? STATUS_DONE : STATUS_UNUSABLE;
    }
    if (format_is(invocation, "graphml")) {
        struct drawing drawing;
        drawing_build(&drawing, subject->network, NULL, &scope);
        drawing_write_graphml(invocation->out, &drawing);
        drawing_free(&drawing);
        print_warnings(&subject->assumptions);
    } else {
        write_maps(invocation, subject, &scope);
    }
    return STATUS_DONE;
}

const struct command topology_command = {
    .name = "topology",
    .summary = "routers, LANs and links, per level, area and topology",
    .example = "topology --level 2 core.pcap",
    .formats = "text|json|dot|svg|graphml",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_VERBOSE),
    .run = run,
};
