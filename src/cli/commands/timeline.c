/* `timeline`: what happened during a capture. It needs a journal, so it loads the inputs itself. */
#include "render/timeline.h"
#include "cli/selection.h"
#include "cli/terminal.h"

static struct store *load(struct invocation *invocation, struct journal *journal)
{
    const struct arguments *inputs = session_arguments(invocation);
    struct load_options options = session_load_options(invocation);
    bool in_shell = inputs != &invocation->arguments;
    if (inputs->operands.count == 0 || (in_shell && invocation->arguments.operands.count > 0)) {
        error_set(&invocation->error, in_shell ? "the shell has its inputs: its commands take none"
                                               : "no input: name a capture; see 'isiscope timeline --help'");
        return NULL;
    }
    struct store *store = store_load_journal(inputs->operands.items, inputs->operands.count, &options,
                                             journal, &invocation->error);
    if (store && !in_shell)
        print_warnings(&store->reading.warnings);
    return store;
}

/* Hellos alone make a timeline too. */
static bool choose_instance(struct invocation *invocation, const struct store *store,
                            struct timeline_query *query)
{
    bool has_lsps = false;
    struct lsdb_list chosen;
    FOR_EACH (const struct lsdb, lsdb, store->instances)
        has_lsps |= lsdb->lsps.count > 0;
    if (has_lsps && !session_choose(invocation, store, true, &chosen))
        return false;
    if (store->instances.count > 0) {
        query->lsdb = has_lsps ? chosen.items[0] : store->instances.items;
        query->instance = (uint32_t)(query->lsdb - store->instances.items);
    }
    return true;
}

static bool select_events(struct invocation *invocation, struct timeline *timeline)
{
    unsigned level = 0;
    uint32_t router;
    if (!option_choice(&invocation->arguments, OPT_LEVEL, "1|2", &level, &invocation->error) ||
        !select_router(invocation, OPT_ROUTER, timeline->cast, &router))
        return false;
    system_id system = router != NONE ? node_system(node_identity(timeline->cast, router)->id) : 0;
    timeline_select(timeline, router != NONE ? &system : NULL,
                    has_option(invocation, OPT_LEVEL) ? level + 1 : 0);
    return true;
}

static bool show(struct invocation *invocation, const struct store *store, const struct journal *journal)
{
    const struct lsdb nothing = {.instance = ""};
    struct timeline_query query = {
        .journal = journal, .lsdb = &nothing, .audits = true, .work = invocation->work};
    if (!choose_instance(invocation, store, &query))
        return false;
    struct timeline timeline;
    timeline_build(&timeline, &query);
    bool ok = !work_stopped(&invocation->work) && select_events(invocation, &timeline);
    if (ok) {
        struct timeline_view view = {&timeline, journal->captures, journal->start, journal->end,
                                     has_option(invocation, OPT_VERBOSE)};
        (format_is(invocation, "json") ? render_timeline_json : render_timeline_text)(invocation->out, &view);
    }
    timeline_free(&timeline);
    return ok;
}

static enum status run(struct invocation *invocation)
{
    struct journal journal = {0};
    struct store *store = load(invocation, &journal);
    bool ok = store && show(invocation, store, &journal);
    store_free(store);
    journal_free(&journal);
    return ok ? STATUS_DONE : STATUS_UNUSABLE;
}

const struct command timeline_command = {
    .name = "timeline",
    .summary = "what happened during a capture",
    .details = "Lists links, metrics, prefixes and routers that changed, ranks what flapped, and\n"
               "shows findings that came and went. A dump taken before the capture, given beside\n"
               "it, is the starting point. See isiscope-captures(7).\n",
    .example = "timeline core.pcap --router r2",
    .formats = "text|json",
    .options = LOAD_OPTIONS | TAKES(OPT_ROUTER) | TAKES(OPT_LEVEL) | TAKES(OPT_VERBOSE),
    .run = run,
};
