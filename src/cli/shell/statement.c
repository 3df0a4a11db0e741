/* One line of the shell: a command of the table, a change, or a builtin. */
#include <unistd.h>

#include "cli/shell/shell.h"
#include "cli/terminal.h"

struct invocation shell_begin_step(const struct shell *shell)
{
    const struct invocation *outer = shell->invocation;
    return (struct invocation){.command = outer->command, .session = outer->session, .work = outer->work};
}

void shell_end_step(struct invocation *invocation)
{
    session_end_command(invocation->session);
    arena_free(&invocation->arena);
}

/* A step that fails with no message has had it printed already. */
static enum status report_step(struct invocation *step, enum status status)
{
    if (status == STATUS_UNUSABLE && step->error.message[0])
        print_error(&step->error);
    shell_end_step(step);
    return status;
}

bool shell_has_command(const struct shell *shell, const struct command *command)
{
    return command != shell->invocation->command;
}

enum status shell_check_changes(struct shell *shell)
{
    if (!shell->unchecked)
        return STATUS_DONE;
    shell->unchecked = false;
    struct invocation step = shell_begin_step(shell);
    enum status status = session_subject(&step) ? STATUS_DONE : STATUS_UNUSABLE;
    if (work_stopped(&step.work))
        status = REFUSE(&step, "interrupted");
    /* A file's changes carry their own places. */
    const char *place = terminal_set_place(NULL);
    terminal_set_place(shell->depth > 0 ? NULL : place);
    report_step(&step, status);
    terminal_set_place(place);
    return status;
}

/* Those of a file are tried together, since each try applies the whole stack. */
static enum status run_change(struct shell *shell, const struct words *words)
{
    struct error error;
    if (!scenario_add(shell->stack, words->text, &error)) {
        print_error(&error);
        return STATUS_UNUSABLE;
    }
    shell->unchecked = true;
    if (shell->depth > 0)
        return STATUS_DONE;
    enum status status = shell_check_changes(shell);
    shell->stack->changes.count -= status != STATUS_DONE;
    return status;
}

static enum status call_builtin(struct shell *shell, const struct builtin *builtin, struct invocation *step,
                                const char *const *operands, size_t count)
{
    if (count == 1 && (strcmp(operands[0], "--help") == 0 || strcmp(operands[0], "-h") == 0))
        return builtin_help(shell, step, builtin->name);
    if (!builtin->operand && count > 0)
        return REFUSE(step, "%s takes nothing after it", builtin->name);
    if (count > 1 || (count == 0 && builtin->operand && builtin->operand[0] != '['))
        return REFUSE(step, "usage: %s %s", builtin->name, builtin->operand);
    return builtin->run(shell, step, count > 0 ? operands[0] : NULL);
}

static enum status run_builtin(struct shell *shell, const struct builtin *builtin,
                               const char *const *operands, size_t count)
{
    struct invocation step = shell_begin_step(shell);
    struct out out = out_to_fd(STDOUT_FILENO);
    out.color = shell->invocation->out->color;
    step.out = &out;
    enum status status = call_builtin(shell, builtin, &step, operands, count);
    if (!out_flush(&out))
        status = REFUSE(&step, "standard output: %s", strerror(out.failure));
    out_free(&out);
    return report_step(&step, status);
}

static enum status refuse_word(const struct shell *shell, const char *word)
{
    struct error error;
    struct nearest nearest = {.word = word};
    for (const struct command *const *command = commands; *command; command++) {
        if (shell_has_command(shell, *command))
            nearest_offer(&nearest, (*command)->name);
    }
    for (size_t kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        nearest_offer(&nearest, change_syntax[kind].keyword);
    for (const struct builtin *builtin = builtins; builtin->name; builtin++)
        nearest_offer(&nearest, builtin->name);
    if (strcmp(word, shell->invocation->command->name) == 0)
        error_set(&error, "this is the shell already");
    else if (nearest.best)
        error_set(&error, "unknown command '%s'; did you mean '%s'?", word, nearest.best);
    else
        error_set(&error, "unknown command '%s'; 'help' lists the commands and changes", word);
    print_error(&error);
    return STATUS_UNUSABLE;
}

/* The shell's inputs again, as `decode` does, or networks of its own, as `diff` does. */
static bool reads_files(const struct command *command)
{
    bool takes_changes = command->options & TAKES(OPT_CHANGE);
    return command->operands ? takes_changes : !takes_changes;
}

static enum status run_named(struct shell *shell, const char *const *words, size_t count)
{
    struct error unused;
    const struct builtin *builtin = builtin_find(words[0]);
    if (builtin)
        return run_builtin(shell, builtin, words + 1, count - 1);
    const struct command *command = command_find(words[0], &unused);
    if (!command || !shell_has_command(shell, command))
        return refuse_word(shell, words[0]);
    if (shell->stack->changes.count > 0 && reads_files(command))
        print_warning("%s reads files as they are, without the changes on the stack", command->name);
    return command_run(command, words + 1, count - 1, shell->invocation->session);
}

enum status shell_run_words(struct shell *shell, const struct words *words)
{
    if (words->count == 0)
        return STATUS_DONE;
    if (change_kind_of(words->items[0]) != CHANGE_KIND_COUNT)
        return run_change(shell, words);
    if (shell_check_changes(shell) != STATUS_DONE)
        return STATUS_UNUSABLE;

    struct arena arena = {0};
    const char *home = getenv("HOME");
    const char **items = ARENA_ARRAY(&arena, const char *, words->count);
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        items[i] = home && strncmp(word, "~/", 2) == 0 ? arena_printf(&arena, "%s%s", home, word + 1) : word;
    }
    /* Hints such as "'isiscope topology' lists them" can be typed as they stand. */
    size_t first = words->count > 1 && strcmp(items[0], "isiscope") == 0;
    enum status status = run_named(shell, items + first, words->count - first);
    arena_free(&arena);
    return status;
}

enum status shell_run_line(struct shell *shell, const char *line)
{
    struct arena arena = {0};
    struct words words;
    struct error error;
    enum status status = STATUS_UNUSABLE;
    if (words_split(&arena, line, &words, &error))
        status = shell_run_words(shell, &words);
    else
        print_error(&error);
    arena_free(&arena);
    return status;
}
