/* isiscope summary */
#include "render/summary.h"
#include "cli/selection.h"

/* An instance with no LSP has no network to say this. */
static void note_unseen(const struct lsdb *lsdb, struct notes *notes)
{
    FOR_EACH (const struct lsp_mention, mention, lsdb->mentions) {
        if (mention->lifetime > 0)
            notes_add(notes, "L%u LSP %s is listed in a sequence number PDU, or cut short", mention->level,
                      lsp_id_text(mention->id).text);
    }
    FOR_EACH (const struct lsp_mention, mention, lsdb->corrupt)
        notes_add(notes, "L%u LSP %s has a wrong checksum", mention->level, lsp_id_text(mention->id).text);
}

static enum status run(struct invocation *invocation)
{
    struct summary summary = {.store = session_store(invocation)};
    struct subject_list subjects = {0};
    bool has_lsps = false;
    if (!summary.store)
        return STATUS_UNUSABLE;
    FOR_EACH (const struct lsdb, lsdb, summary.store->instances)
        has_lsps |= lsdb->lsps.count > 0;
    bool needs_network =
        has_lsps || has_option(invocation, OPT_CHANGE) || has_option(invocation, OPT_SCENARIO);
    if (needs_network && !session_subjects(invocation, &subjects))
        return STATUS_UNUSABLE;

    FOR_EACH (const struct lsdb, lsdb, summary.store->instances) {
        if (lsdb->lsps.count == 0)
            note_unseen(lsdb, &summary.unseen);
    }
    summary.instances.items = ARENA_ARRAY(&invocation->arena, struct overview, subjects.count);
    FOR_EACH (const struct subject *, subject, subjects) {
        struct overview *overview = &summary.instances.items[summary.instances.count++];
        overview_build(overview, (*subject)->routing, &invocation->work);
        coverage_unknowns(&overview->coverage, &summary.assumptions);
        if ((*subject)->changed)
            notes_append(&summary.assumptions, &(*subject)->changed->assumptions);
    }
    notes_append(&summary.assumptions, &summary.store->reading.assumptions);
    notes_settle(&summary.assumptions);

    if (format_is(invocation, "json"))
        summary_write_json(invocation->out, &summary);
    else
        summary_write_text(invocation->out, &summary, listed(invocation));
    FOR_EACH (struct overview, overview, summary.instances)
        overview_free(overview);
    notes_free(&summary.assumptions);
    notes_free(&summary.unseen);
    return STATUS_DONE;
}

const struct command summary_command = {
    .name = "summary",
    .summary = "what is in these files, how complete the view is, and what is wrong",
    .details = "This is also what 'isiscope INPUT...' runs.\n",
    .example = "summary core.pcap area1.txt",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | TAKES(OPT_VERBOSE),
    .run = run,
};
