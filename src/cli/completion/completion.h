/* What Tab offers, from the program's own tables: in its shell and, through --complete, in bash and zsh. */
#ifndef CLI_COMPLETION_COMPLETION_H
#define CLI_COMPLETION_COMPLETION_H

#include "cli/shell/shell.h"

struct offer {
    const char *word;
    const char *summary; /* or NULL */
};

/* In the shell set the first two, and on the command line none. Leave the rest zero. */
struct completion {
    const struct shell *shell;
    struct invocation *invocation; /* through which to ask for the network */
    struct arena arena;
    const char *lead;    /* the start of the word under the cursor that stays, such as "--format=" */
    const char *partial; /* the rest of that word, which an offer replaces */
    VEC(struct offer) offers;
    bool files;   /* there are no offers, and a file's name is what fits */
    bool goes_on; /* the word is a change in quotes, with more to come */
};

/* `line` runs from the first word after the program's name up to the cursor. */
void complete_line(struct completion *completion, const char *line);
void completion_free(struct completion *completion);

#endif
