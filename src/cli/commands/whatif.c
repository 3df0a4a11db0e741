/* isiscope whatif */
#include "render/whatif.h"
#include "cli/graphviz.h"
#include "cli/selection.h"

/* A router that a change takes down can still be asked about, so names are looked up in the unchanged
 * network. */
static bool select_focus(struct invocation *invocation, const struct subject *subject, struct focus *focus,
                         struct target *target)
{
    const struct network *network = subject->model->network;
    const char *to = option_text(&invocation->arguments, OPT_TO);
    *focus = (struct focus){0};
    if (!select_scope(invocation, &subject, 1, &focus->scope) ||
        !select_router(invocation, OPT_FROM, network, &focus->router) ||
        (to && !find_target(network, to, focus->router, &focus->scope, target, &invocation->error)))
        return false;
    if (to)
        focus->prefix = target->prefix;
    return true;
}

static bool write_whatif(struct invocation *invocation, const struct whatif *whatif,
                         const struct notes *assumptions)
{
    if (format_is_picture(invocation)) {
        struct picture picture;
        picture_of_whatif(&picture, whatif);
        return show_picture(invocation, &picture, assumptions);
    }
    if (format_is(invocation, "json"))
        whatif_write_json(invocation->out, whatif, assumptions, &invocation->work);
    else
        whatif_write_text(invocation->out, whatif, assumptions, &invocation->work, listed(invocation));
    return true;
}

static enum status run(struct invocation *invocation)
{
    enum threshold threshold;
    if (!select_threshold(invocation, &threshold))
        return STATUS_UNUSABLE;
    const struct subject *subject = session_subject(invocation);
    struct focus focus;
    struct target target;
    if (subject && !subject->changed)
        return REFUSE(
            invocation,
            "whatif needs a change, such as -c 'drain r1 r2', or --scenario FILE; see isiscope-changes(7)");
    if (!subject || !select_focus(invocation, subject, &focus, &target))
        return STATUS_UNUSABLE;

    struct whatif whatif;
    whatif_build(&whatif, subject->model, subject->changed, session_scenario(invocation->session), &focus,
                 focus.prefix.family ? &target : NULL, &invocation->work);
    struct notes assumptions = subject->assumptions;
    assumptions.count -= subject->changed->moved_leaks.count > 0; /* the last only counts them */
    bool written = !work_stopped(&invocation->work) && write_whatif(invocation, &whatif, &assumptions);
    bool failed = crosses_threshold(threshold, whatif_has_loop(&whatif),
                                    whatif.impact.losses.counts[false] > 0, whatif.impact.routes > 0);
    whatif_free(&whatif);
    if (!written)
        return STATUS_UNUSABLE;
    return failed ? STATUS_FOUND : STATUS_DONE;
}

const struct command whatif_command = {
    .name = "whatif",
    .summary = "what changes do to routes, paths and findings",
    .details = "--from and --to narrow it; with both, it shows the path before and after.\n"
               "--fail-on takes loop (a new, lasting one), loss (that, or a lost destination) or change.\n",
    .example = "whatif -c 'drain p1 p3' --fail-on loss core.pcap",
    .formats = "text|json|dot|svg",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_FROM) | TAKES(OPT_TO) | TAKES(OPT_FAIL_ON) |
               TAKES(OPT_VERBOSE),
    .run = run,
};
