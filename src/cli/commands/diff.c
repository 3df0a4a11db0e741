/* isiscope diff */
#include "cli/selection.h"
#include "render/contrast.h"
#include "whatif/align.h"

/* One of the two states, loaded as if it were a command's only input. */
struct state {
    struct invocation invocation;
    const struct subject *subject;
};

/* Changes are NEW's. Of two --at, the first is OLD's and the second NEW's. */
static bool load_state(struct state *state, struct invocation *invocation, size_t side)
{
    struct invocation *own = &state->invocation;
    *own = (struct invocation){
        .command = invocation->command, .session = session_new(), .work = invocation->work};
    VEC_PUSH(own->arguments.operands, invocation->arguments.operands.items[side]);
    FOR_EACH (const struct given_option, given, invocation->arguments.options) {
        bool is_change = given->option == OPT_CHANGE || given->option == OPT_SCENARIO;
        if (side == 1 || (!is_change && !(given->option == OPT_AT && has_option(own, OPT_AT))))
            VEC_PUSH(own->arguments.options, *given);
    }
    state->subject = session_subject(own);
    return state->subject || FAIL(&invocation->error, "%s", own->error.message);
}

static void state_free(struct state *state)
{
    if (state->invocation.session)
        session_free(state->invocation.session);
    arguments_free(&state->invocation.arguments);
    arena_free(&state->invocation.arena);
}

static void write_text(struct invocation *invocation, const struct contrast *contrast,
                       const struct impact *impact, bool differs)
{
    struct out *out = invocation->out;
    struct arena *arena = &invocation->arena;
    if (!differs) {
        out_text(out, "No difference in routers, links, prefixes, leaks or routes.\n");
        return;
    }
    out_printf(out, "%s\n%s\n%s\n%s\n", contrast_line(contrast, arena), impact_routes_line(impact, arena),
               impact_losses_line(impact, arena), impact_findings_line(impact, arena));
    contrast_write_text(out, contrast, listed(invocation));
    impact_losses_text(out, impact, listed(invocation));
    impact_findings_text(out, impact, listed(invocation));
    impact_routes_text(out, impact, &invocation->work, listed(invocation));
}

static bool write_diff(struct invocation *invocation, const struct contrast *contrast,
                       const struct impact *impact, const struct notes *assumptions)
{
    bool differs =
        contrast->routers.count + contrast->links.count + contrast->prefixes.count + impact->routes > 0;
    if (format_is(invocation, "json")) {
        struct json json = json_begin_document(invocation->out, 2);
        json_bool(&json, "differs", differs);
        contrast_write_json(&json, contrast);
        impact_json(&json, impact);
        json_notes(&json, "assumptions", assumptions);
        impact_routes_json(&json, impact, &invocation->work);
        json_end_document(&json);
    } else {
        write_text(invocation, contrast, impact, differs);
        text_notes(invocation->out, "Assumptions", assumptions, listed(invocation));
    }
    return differs;
}

static enum status compare_states(struct invocation *invocation, const struct subject *const subjects[2])
{
    struct focus focus = {.router = NONE};
    struct aligned aligned = {0};
    enum status status = STATUS_UNUSABLE;
    if (select_scope(invocation, subjects, 2, &focus.scope) &&
        align_networks(&aligned, subjects[0]->routing, subjects[1]->routing, &invocation->error)) {
        struct contrast contrast;
        struct impact impact;
        struct notes assumptions = {0};
        for (size_t side = 0; side < 2; side++) {
            FOR_EACH (const char *const, note, subjects[side]->assumptions)
                notes_add(&assumptions, "%s: %s", side ? "new" : "old", *note);
        }
        contrast_build(&contrast, aligned.networks[0], aligned.networks[1], &focus.scope);
        impact_build(&impact, &aligned.routings[0], &aligned.routings[1], &focus, &(struct destinations){0},
                     &invocation->work);
        if (!work_stopped(&invocation->work))
            status = write_diff(invocation, &contrast, &impact, &assumptions) ? STATUS_FOUND : STATUS_DONE;
        impact_free(&impact);
        contrast_free(&contrast);
        notes_free(&assumptions);
    }
    aligned_free(&aligned);
    return status;
}

static enum status run(struct invocation *invocation)
{
    if (invocation->arguments.operands.count != 2)
        return REFUSE(invocation,
                      "diff needs two inputs, OLD and NEW; a directory holds several files of one state");
    struct state states[2] = {0};
    enum status status = STATUS_UNUSABLE;
    if (load_state(&states[0], invocation, 0) && load_state(&states[1], invocation, 1))
        status =
            compare_states(invocation, (const struct subject *const[]){states[0].subject, states[1].subject});
    state_free(&states[0]);
    state_free(&states[1]);
    return status;
}

const struct command diff_command = {
    .name = "diff",
    .operands = "OLD NEW",
    .summary = "what differs between two states of a network",
    .details =
        "Changes apply to NEW. One --at holds for both; of two, the first is OLD's and the second NEW's.\n"
        "The exit status is 1 if anything differs.\n",
    .example = "diff yesterday.json today.pcap",
    .formats = "text|json",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_VERBOSE),
    .run = run,
};
