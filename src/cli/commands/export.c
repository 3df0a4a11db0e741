/* `export`: the databases as a snapshot or a capture. */
#include <unistd.h>

#include "cli/session.h"
#include "cli/terminal.h"
#include "render/pcap.h"
#include "render/snapshot.h"

/* Only those that the exported LSPs cannot give again: the readers' guesses, and the changes'. */
static void gather_assumptions(const struct store *store, struct subject_list subjects, struct notes *notes)
{
    notes_append(notes, &store->reading.assumptions);
    FOR_EACH (const struct subject *, subject, subjects) {
        if ((*subject)->changed)
            notes_append(notes, &(*subject)->changed->assumptions);
    }
    notes_settle(notes);
}

static void warn_of_legacy(struct subject_list subjects)
{
    FOR_EACH (const struct subject *, subject, subjects) {
        if ((*subject)->network->has_legacy)
            print_warning("the export has what `legacy` routers leak, but not how they choose routes; "
                          "give those changes again when you read it");
    }
}

static enum status run(struct invocation *invocation)
{
    bool is_pcap = format_is(invocation, "pcap");
    if (is_pcap && invocation->out->fd >= 0 && isatty(invocation->out->fd))
        return REFUSE(invocation, "a capture is binary, and is not written to a terminal; add -o FILE");
    struct subject_list subjects;
    struct lsdb_list databases;
    if (!session_subjects(invocation, &subjects) || !session_databases(invocation, &databases))
        return STATUS_UNUSABLE;
    warn_of_legacy(subjects);

    struct notes notes = {0};
    bool written = true;
    gather_assumptions(session_store(invocation), subjects, &notes);
    if (is_pcap) {
        /* It has no place for the assumptions, so they become warnings. */
        written = render_pcap(invocation->out, databases.items, databases.count, &notes, &invocation->error);
        print_warnings(&notes);
    } else {
        render_snapshot(invocation->out, databases.items, databases.count, &notes);
    }
    notes_free(&notes);
    return written ? STATUS_DONE : STATUS_UNUSABLE;
}

const struct command export_command = {
    .name = "export",
    .summary = "write the LSDB as a snapshot, or as a capture",
    .details = "A snapshot (json) can be kept in git, and is an input to every command; see\n"
               "isiscope-snapshot(5). A capture (pcap) has one frame for each LSP.\n"
               "Both leave out passwords and digests.\n",
    .example = "export core.pcap -o core.json",
    .formats = "json|pcap",
    .options = NETWORK_OPTIONS,
    .run = run,
};
