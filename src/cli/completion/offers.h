/* The kinds of word that can be offered. Each function offers those that start with the partial word. */
#ifndef CLI_COMPLETION_OFFERS_H
#define CLI_COMPLETION_OFFERS_H

#include "cli/completion/completion.h"

void offer(struct completion *completion, const char *word, const char *summary);
/* From a list such as "text|json". */
void offer_choices(struct completion *completion, const char *choices);
/* Moves the partial word, up to its last `separator`, into the lead. */
void pass_separator(struct completion *completion, char separator);
/* Splits off the word under the cursor, as the partial word. False in a comment. */
bool split_line(struct completion *completion, const char *line, struct words *before);

/* These need the network, so outside the shell they offer little or nothing. */
void offer_routers(struct completion *completion);
void offer_neighbors(struct completion *completion, const char *router);
void offer_links(struct completion *completion, const char *router, const char *neighbor);
/* With a router, only those that it advertises. */
void offer_prefixes(struct completion *completion, const char *router);
void offer_areas(struct completion *completion);
void offer_topologies(struct completion *completion);
void offer_instances(struct completion *completion);

/* The next word of a change that starts with these. */
void offer_change(struct completion *completion, const char *const *words, size_t count);
void offer_value(struct completion *completion, const struct command *command, enum option option);

#endif
