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

static enum status run(struct invocation *invocation)
{
    if (!can_start(invocation) || !session_begin_shell(invocation))
        return STATUS_UNUSABLE;
    struct shell shell = {.invocation = invocation,
                          .stack = session_scenario(invocation->session),
                          .interactive = isatty(STDIN_FILENO)};
    /* The stack has their changes now, so `save` may write over the scenarios. */
    shell_drop_option(&shell, OPT_SCENARIO);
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
