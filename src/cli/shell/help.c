/* The shell's `help`, from the tables of commands, changes and builtins. */
#include "cli/help.h"
#include "cli/shell/narrowing.h"
#include "cli/shell/shell.h"
#include "render/table.h"

static const struct column two_columns[] = {{NULL, false}, {NULL, false}};

static void add_row(struct table *table, const char *name, const char *operands, const char *summary)
{
    table_printf(table, "%s %s", name, operands ? operands : "");
    table_text(table, summary);
}

static void write_section(struct out *out, const char *heading, struct table *table)
{
    out_styled(out, STYLE_BOLD, heading);
    out_char(out, '\n');
    table_flush(table, out);
}

static void help_on_all(const struct shell *shell, struct table *table, struct out *out)
{
    for (const struct command *const *command = commands; *command; command++) {
        if (shell_has_command(shell, *command))
            add_row(table, (*command)->name, NULL, (*command)->summary);
    }
    write_section(out, "Commands", table);
    for (const struct change_syntax *change = change_syntax; change < change_syntax + CHANGE_KIND_COUNT;
         change++) {
        int needed = (int)strcspn(change->usage, "[");
        table_printf(table, "%s %.*s", change->keyword, needed, change->usage);
        table_text(table, change->summary);
    }
    write_section(out, "\nChanges, which stack; 'help CHANGE' has the words that may follow", table);
    for (const struct builtin *builtin = builtins; builtin->name; builtin++) {
        if (builtin->summary)
            add_row(table, builtin->name, builtin->operand, builtin->summary);
    }
    write_section(out, "\nThe shell", table);
}

static void help_on_change(const struct change_syntax *change, struct table *table, struct out *out)
{
    out_printf(out, "Usage: %s %s\n%s: %s\n", change->keyword, change->usage, change->keyword,
               change->summary);
    for (const struct narrowing *each = narrowings; each < narrowings + LENGTH(narrowings); each++) {
        if (change->words & each->word)
            add_row(table, each->keyword, each->value, each->summary);
    }
    if (table->cells.count > 0)
        write_section(out, "\nThese may follow:", table);
    out_text(out, "\nSee isiscope-changes(7).\n");
}

static void help_on_builtin(const struct builtin *builtin, struct out *out)
{
    while (!builtin->summary)
        builtin--;
    out_printf(out, "Usage: %s%s%s\n%s: %s\n", builtin->name, builtin->operand ? " " : "",
               builtin->operand ? builtin->operand : "", builtin->name, builtin->summary);
}

enum status builtin_help(struct shell *shell, struct invocation *invocation, const char *topic)
{
    struct table table = {.columns = two_columns, .column_count = LENGTH(two_columns), .indent = 2};
    if (!topic) {
        help_on_all(shell, &table, invocation->out);
        return STATUS_DONE;
    }
    const struct builtin *builtin = builtin_find(topic);
    const struct command *command = command_find(topic, &invocation->error);
    enum change_kind kind = change_kind_of(topic);
    if (builtin)
        help_on_builtin(builtin, invocation->out);
    else if (command)
        help_command(invocation->out, command);
    else if (kind != CHANGE_KIND_COUNT)
        help_on_change(&change_syntax[kind], &table, invocation->out);
    else
        return REFUSE(invocation, "'%s' is neither a command nor a change; 'help' lists them", topic);
    return STATUS_DONE;
}
