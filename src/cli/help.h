/* --help, from the tables of commands and options. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

void help_overview(struct out *out);
void help_command(struct out *out, const struct command *command);

#endif
