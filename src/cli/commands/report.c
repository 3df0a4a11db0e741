/* isiscope report */
#include "render/report/report.h"

#include <unistd.h>

#include "cli/selection.h"

static enum status run(struct invocation *invocation)
{
    if (isatty(invocation->out->fd))
        return REFUSE(invocation, "report writes HTML, which is no use on a terminal; add -o report.html");
    const struct subject *subject = session_subject(invocation);
    const struct store *store = subject ? session_store(invocation) : NULL;
    if (!store)
        return STATUS_UNUSABLE;

    struct overview overview;
    struct whatif whatif;
    overview_build(&overview, subject->routing, &invocation->work);
    if (subject->changed)
        whatif_build(&whatif, subject->model, subject->changed, session_scenario(invocation->session),
                     &(struct focus){.router = NONE}, NULL, &invocation->work);
    struct report report = {.reading = &store->reading,
                            .moment = session_option(invocation, OPT_AT),
                            .routing = subject->routing,
                            .overview = &overview,
                            .whatif = subject->changed ? &whatif : NULL,
                            .assumptions = &subject->assumptions};
    if (!work_stopped(&invocation->work))
        report_write(invocation->out, &report, &invocation->work);
    if (subject->changed)
        whatif_free(&whatif);
    overview_free(&overview);
    return STATUS_DONE;
}

const struct command report_command = {
    .name = "report",
    .summary = "one HTML page that works offline: verdict, findings, map, routes and leaks",
    .details = "With -c or --scenario, it shows the network before and after.\n",
    .example = "report -c 'drain p1 p3' -o ticket.html core.pcap",
    .formats = "html",
    .options = NETWORK_OPTIONS,
    .run = run,
};
