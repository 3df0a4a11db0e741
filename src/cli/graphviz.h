/* Pictures on the command line: DOT as it is, and SVG by way of Graphviz. */
#ifndef CLI_GRAPHVIZ_H
#define CLI_GRAPHVIZ_H

#include "cli/command.h"
#include "render/picture/picture.h"

static inline bool format_is_picture(const struct invocation *invocation)
{
    return format_is(invocation, "dot") || format_is(invocation, "svg");
}

/* Writes it in the invocation's format, with the assumptions, and frees it. On false the error is set. */
bool show_picture(struct invocation *invocation, struct picture *picture, const struct notes *assumptions);

#endif
