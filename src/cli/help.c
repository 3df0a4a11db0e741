/* --help, from the tables of commands and options. */
#include "cli/help.h"

#include "render/table.h"

static const struct column two_columns[] = {{NULL, false}, {NULL, false}};

void help_overview(struct out *out)
{
    out_text(out, "Usage: isiscope COMMAND [OPTION]... INPUT...\n"
                  "Analyzes IS-IS offline. INPUT is a capture, an LSDB dump, a snapshot, a directory of "
                  "them, or -.\n\n");
    struct table table = {.columns = two_columns, .column_count = LENGTH(two_columns), .indent = 2};
    for (const struct command *const *command = commands; *command; command++) {
        table_text(&table, (*command)->name);
        table_text(&table, (*command)->summary);
    }
    table_flush(&table, out);
    out_text(out, "\nExample:\n  isiscope routes --from r1 core.pcap\n\n"
                  "'isiscope COMMAND --help' lists a command's options. The manual starts at isiscope(1).\n");
}

static void add_option(struct table *table, const struct command *command, enum option option)
{
    const struct option_spec *spec = &option_specs[option];
    char letter[] = {'-', spec->letter, ',', '\0'};
    table_printf(table, "%3s --%s %s", spec->letter ? letter : "", spec->name,
                 spec->value ? spec->value : "");
    if (option == OPT_FORMAT)
        table_printf(table, "%s: %s", spec->help, command->formats);
    else
        table_text(table, spec->help);
}

void help_command(struct out *out, const struct command *command)
{
    out_printf(out, "Usage: isiscope %s [OPTION]... %s\n", command->name,
               command->operands ? command->operands : "INPUT...");
    out_printf(out, "%s: %s\n%s\n", command->name, command->summary,
               command->details ? command->details : "");
    struct table table = {.columns = two_columns, .column_count = LENGTH(two_columns), .indent = 2};
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if ((command->options | COMMON_OPTIONS) & TAKES(option))
            add_option(&table, command, option);
    }
    table_flush(&table, out);
    out_printf(out, "\nExample:\n  isiscope %s\n", command->example);
}
