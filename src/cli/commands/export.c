/* `export`: the databases as a snapshot or a capture. */
#include <unistd.h>

#include "cli/session.h"
#include "cli/terminal.h"
#include "render/pcap.h"
#include "render/snapshot.h"

static enum status run(struct invocation *invocation)
{
    bool is_pcap = format_is(invocation, "pcap");
    if (is_pcap && invocation->out->fd >= 0 && isatty(invocation->out->fd))
        return REFUSE(invocation, "a capture is binary, and is not written to a terminal; add -o FILE");
    struct lsdb_list databases;
    const struct store *store = session_store(invocation);
    if (!store || !session_databases(invocation, &databases))
        return STATUS_UNUSABLE;
    if (!is_pcap) {
        render_snapshot(invocation->out, databases.items, databases.count, &store->reading.assumptions);
        return STATUS_DONE;
    }
    struct notes warnings = {0};
    bool written =
        render_pcap(invocation->out, databases.items, databases.count, &warnings, &invocation->error);
    print_warnings(&warnings);
    notes_free(&warnings);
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
