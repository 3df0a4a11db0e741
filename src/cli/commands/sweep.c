/* isiscope sweep */
#include "render/sweep.h"
#include "cli/selection.h"

#define MOST_SHARDS 1000000

static bool parse_shard(struct invocation *invocation, struct sweep_options *options)
{
    const char *text = option_text(&invocation->arguments, OPT_SHARD);
    options->shards = 1;
    if (!text)
        return true;
    size_t length = strcspn(text, "/");
    if (!text[length] || !text_to_number(text + length + 1, MOST_SHARDS, &options->shards) ||
        !text_to_number(arena_string(&invocation->arena, text, length), options->shards, &options->shard) ||
        options->shard == 0)
        return FAIL(&invocation->error, "--shard takes I/N with I from 1 to N, such as 2/8, not '%s'", text);
    options->shard--;
    return true;
}

static bool fails(const struct sweep *sweep, enum threshold threshold)
{
    FOR_EACH (const struct sweep_row, row, sweep->rows) {
        if (crosses_threshold(threshold, row->loops > 0 || !row->settled,
                              row->destinations_lost + row->reach_broken > 0, row->routes_changed > 0))
            return true;
    }
    return false;
}

static void write_sweep(struct invocation *invocation, const struct subject *subject,
                        const struct sweep *sweep, const struct sweep_options *options)
{
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        sweep_write_json(&json, sweep, options);
        json_notes(&json, "assumptions", &subject->assumptions);
        json_end_document(&json);
    } else {
        sweep_write_text(invocation->out, sweep, options, listed(invocation));
        text_notes(invocation->out, "Assumptions", &subject->assumptions, listed(invocation));
    }
}

static enum status run(struct invocation *invocation)
{
    struct sweep_options options = {0};
    unsigned kind = FAIL_LINKS;
    uint64_t depth = 1;
    enum threshold threshold;
    struct scope scope;
    if (!option_choice(&invocation->arguments, OPT_FAIL, "links|routers|srlgs", &kind, &invocation->error) ||
        !option_number(&invocation->arguments, OPT_DEPTH, 1, 2, &depth, &invocation->error) ||
        !parse_shard(invocation, &options) || !select_threshold(invocation, &threshold) ||
        !session_change_options(invocation, &options.changes))
        return STATUS_UNUSABLE;
    options.depth = (unsigned)depth;
    const struct subject *subject = session_subject(invocation);
    if (!subject || !select_scope(invocation, &subject, 1, &scope))
        return STATUS_UNUSABLE;

    model_prepare(subject->model, &invocation->work);
    struct failures failures;
    struct sweep sweep = {.model = subject->model,
                          .scenario = session_scenario(invocation->session),
                          .before = subject->routing,
                          .failures = &failures};
    enum status status = STATUS_UNUSABLE;
    if (failures_list(&failures, (enum failure_kind)kind, subject->model, subject->changed, &scope,
                      &invocation->error) &&
        sweep_run(&sweep, &options, &invocation->error) && !work_stopped(&invocation->work)) {
        write_sweep(invocation, subject, &sweep, &options);
        status = fails(&sweep, threshold) ? STATUS_FOUND : STATUS_DONE;
    }
    sweep_free(&sweep);
    failures_free(&failures);
    return status;
}

const struct command sweep_command = {
    .name = "sweep",
    .summary = "every single failure in turn, ranked by harm",
    .details = "It starts from the network after any -c. --level, --area and --topology pick what fails.\n"
               "--fail-on takes loop, loss (that, a lost destination or a broken require-reach) or change.\n",
    .example = "sweep -c 'drain p1 p3' --fail-on loss core.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_FAIL) | TAKES(OPT_DEPTH) | TAKES(OPT_SHARD) |
               TAKES(OPT_FAIL_ON) | TAKES(OPT_VERBOSE),
    .run = run,
};
