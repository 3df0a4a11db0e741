/* The shell's own statements: the stack of changes, and the choice of instance. */
#include "cli/output.h"
#include "cli/shell/shell.h"

static void write_changes(struct out *out, const struct scenario *stack)
{
    FOR_EACH (const struct change, change, stack->changes)
        out_printf(out, "%s\n", change->text);
}

static enum status list_changes(struct shell *shell, struct invocation *invocation, const char *operand)
{
    (void)operand;
    write_changes(invocation->out, shell->stack);
    if (shell->interactive && shell->stack->changes.count == 0)
        out_text(invocation->out, "No changes.\n");
    return STATUS_DONE;
}

static enum status undo(struct shell *shell, struct invocation *invocation, const char *operand)
{
    (void)operand;
    if (shell->stack->changes.count == 0)
        return REFUSE(invocation, "there is no change to undo");
    if (shell->interactive)
        out_printf(invocation->out, "Undone: %s\n", LAST(shell->stack->changes).text);
    shell->stack->changes.count--;
    return STATUS_DONE;
}

static enum status reset(struct shell *shell, struct invocation *invocation, const char *operand)
{
    (void)operand;
    size_t count = shell->stack->changes.count;
    if (shell->interactive)
        out_printf(invocation->out, "Dropped %zu change%s.\n", count, plural(count));
    shell->stack->changes.count = 0;
    return STATUS_DONE;
}

static enum status save(struct shell *shell, struct invocation *invocation, const char *path)
{
    struct output output;
    size_t count = shell->stack->changes.count;
    if (!output_open(&output, path, invocation))
        return STATUS_UNUSABLE;
    write_changes(&output.out, shell->stack);
    if (!output_close(&output, true, &invocation->error))
        return STATUS_UNUSABLE;
    if (shell->interactive)
        out_printf(invocation->out, "Saved %zu change%s.\n", count, plural(count));
    return STATUS_DONE;
}

const char *shell_instance(const struct shell *shell)
{
    return option_text(&shell->invocation->arguments, OPT_INSTANCE);
}

void shell_drop_option(struct shell *shell, enum option option)
{
    struct arguments *arguments = &shell->invocation->arguments;
    size_t kept = 0;
    FOR_EACH (const struct given_option, given, arguments->options) {
        if (given->option != option)
            arguments->options.items[kept++] = *given;
    }
    arguments->options.count = kept;
}

void shell_set_instance(struct shell *shell, const char *name)
{
    shell_drop_option(shell, OPT_INSTANCE);
    if (name)
        VEC_PUSH(shell->invocation->arguments.options, (struct given_option){OPT_INSTANCE, name});
}

static enum status instance(struct shell *shell, struct invocation *invocation, const char *name)
{
    const char *current = shell_instance(shell);
    const char *wanted = name && strcmp(name, "--all") != 0 ? name : NULL;
    struct lsdb_list databases;
    if (name && shell->stack->changes.count > 0)
        return REFUSE(invocation, "the changes are to this instance; 'save' and 'reset' them first");
    if (!choose_databases(session_store(invocation), wanted, wanted != NULL, &invocation->arena, &databases,
                          &invocation->error))
        return STATUS_UNUSABLE;
    if (name)
        shell_set_instance(shell, wanted ? databases.items[0]->instance : NULL);
    for (size_t i = 0; !name && i < databases.count; i++) {
        const char *each = databases.items[i]->instance;
        bool chosen = current ? strcmp(current, each) == 0 : databases.count == 1;
        out_printf(invocation->out, "%c %s\n", chosen ? '*' : ' ', each);
    }
    return STATUS_DONE;
}

static enum status quit(struct shell *shell, struct invocation *invocation, const char *operand)
{
    (void)invocation;
    (void)operand;
    shell->quitting = true;
    return STATUS_DONE;
}

const struct builtin builtins[] = {
    {"changes", NULL, "list the changes, the oldest first", list_changes},
    {"undo", NULL, "drop the last change", undo},
    {"reset", NULL, "drop all changes", reset},
    {"save", "FILE", "write the changes as a scenario", save},
    {"source", "FILE", "run a scenario or a script; if a line fails, its changes are dropped",
     builtin_source},
    {"instance", "[NAME|--all]", "list the IS-IS instances, or pick the one to work on", instance},
    {"help", "[NAME]", "this list, or the help of one command or change", builtin_help},
    {"?", "[NAME]", NULL, builtin_help},
    {"quit", NULL, "leave; so do exit and Ctrl-D", quit},
    {"exit", NULL, NULL, quit},
    {NULL, NULL, NULL, NULL},
};

const struct builtin *builtin_find(const char *name)
{
    const struct builtin *builtin = builtins;
    while (builtin->name && strcmp(builtin->name, name) != 0)
        builtin++;
    return builtin->name ? builtin : NULL;
}
