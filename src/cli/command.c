/* The table of commands, and what is done around each. */
#include "cli/command.h"

#include "cli/help.h"
#include "cli/output.h"
#include "cli/session.h"
#include "cli/terminal.h"

extern const struct command summary_command;
extern const struct command decode_command;
extern const struct command database_command;
extern const struct command topology_command;
extern const struct command routes_command;
extern const struct command explain_command;
extern const struct command path_command;
extern const struct command leaks_command;
extern const struct command audit_command;
extern const struct command whatif_command;
extern const struct command sweep_command;
extern const struct command diff_command;
extern const struct command timeline_command;
extern const struct command export_command;
extern const struct command report_command;
extern const struct command shell_command;
extern const struct command list_command;

const struct command *const commands[] = {
    &summary_command,  &decode_command, &database_command,
    &topology_command, &routes_command, &explain_command,
    &path_command,     &leaks_command,  &audit_command,
    &whatif_command,   &sweep_command,  &diff_command,
    &timeline_command, &export_command, &report_command,
    &shell_command,    &list_command,   NULL,
};

const struct command *command_find(const char *name, struct error *error)
{
    struct nearest nearest = {.word = name};
    for (size_t i = 0; commands[i]; i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        nearest_offer(&nearest, commands[i]->name);
    }
    if (nearest.best)
        error_set(error, "unknown command '%s'; did you mean '%s'?", name, nearest.best);
    else
        error_set(error, "'%s' is neither a command nor a file; see 'isiscope --help'", name);
    return NULL;
}

static bool choose_format(struct invocation *invocation)
{
    const char *format = invocation->command->formats;
    unsigned position = 0;
    if (!option_choice(&invocation->arguments, OPT_FORMAT, format, &position, &invocation->error))
        return false;
    while (position-- > 0)
        format += strcspn(format, "|") + 1;
    invocation->format = arena_string(&invocation->arena, format, strcspn(format, "|"));
    return true;
}

static enum status run_with_output(struct invocation *invocation)
{
    enum {
        AUTO,
        ALWAYS,
        NEVER
    };
    const struct arguments *arguments = &invocation->arguments;
    unsigned color = AUTO;
    uint64_t jobs = parallel_cores();
    struct output output;
    if (!choose_format(invocation) ||
        !option_choice(arguments, OPT_COLOR, COLOR_CHOICES, &color, &invocation->error) ||
        !option_number(arguments, OPT_JOBS, 1, MOST_JOBS, &jobs, &invocation->error) ||
        !output_open(&output, option_text(arguments, OPT_OUTPUT), invocation))
        return STATUS_UNUSABLE;

    output.out.color = color == ALWAYS || (color == AUTO && terminal_wants_color(output.out.fd));
    /* cppcheck-suppress autoVariables ; it is cleared below */
    invocation->out = &output.out;
    invocation->work = (struct work){(unsigned)jobs, &interrupted, print_progress};
    enum status status = STATUS_DONE;
    if (has_option(invocation, OPT_HELP))
        help_command(&output.out, invocation->command);
    else
        status = invocation->command->run(invocation);
    if (work_stopped(&invocation->work))
        status = REFUSE(invocation, "interrupted");
    invocation->out = NULL;
    return output_close(&output, status != STATUS_UNUSABLE, &invocation->error) ? status : STATUS_UNUSABLE;
}

enum status command_run(const struct command *command, const char *const *words, size_t count,
                        struct session *session)
{
    struct invocation invocation = {.command = command, .session = session};
    enum status status = STATUS_UNUSABLE;
    if (arguments_parse(words, count, command->name, command->options | COMMON_OPTIONS, &invocation.arguments,
                        &invocation.error) &&
        session_begin_command(&invocation))
        status = run_with_output(&invocation);
    if (status == STATUS_UNUSABLE && invocation.error.message[0]) /* a script prints its errors as it goes */
        print_error(&invocation.error);
    session_end_command(session);
    arguments_free(&invocation.arguments);
    arena_free(&invocation.arena);
    return status;
}
