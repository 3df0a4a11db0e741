/* isiscope shell */
#include "cli/shell/shell.h"

#include <unistd.h>

static bool can_start(struct invocation *invocation)
{
    FOR_EACH (const char *const, input, invocation->arguments.operands) {
        if (strcmp(*input, "-") == 0)
            return FAIL(&invocation->error,
                        "the shell reads its commands from standard input, so its inputs must be files");
    }
    return !has_option(invocation, OPT_OUTPUT) ||
           FAIL(&invocation->error, "give -o to a command in the shell, not to the shell");
}

/* The shell keeps the changes from here on, so `save` may write over the scenario that they came from. */
static void let_go_of_scenarios(struct arguments *arguments)
{
    size_t kept = 0;
    FOR_EACH (const struct given_option, given, arguments->options) {
        if (given->option != OPT_SCENARIO)
            arguments->options.items[kept++] = *given;
    }
    arguments->options.count = kept;
}

static enum status run(struct invocation *invocation)
{
    if (!can_start(invocation) || !session_begin_shell(invocation))
        return STATUS_UNUSABLE;
    let_go_of_scenarios(&invocation->arguments);
    struct shell shell = {.invocation = invocation,
                          .stack = session_scenario(invocation->session),
                          .interactive = isatty(STDIN_FILENO)};
    return shell.interactive ? shell_prompt(&shell) : shell_script(&shell);
}

const struct command shell_command = {
    .name = "shell",
    .summary = "every command at a prompt, with changes that stack",
    .details = "Loads once. 'help' at the prompt lists what it takes. With piped input it runs a script,\n"
               "and its exit status is the worst of any line. See isiscope-shell(1).\n",
    .example = "shell core.pcap",
    .formats = "text",
    .options = NETWORK_OPTIONS,
    .run = run,
};
