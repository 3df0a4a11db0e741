/* Turns hostnames back into system IDs. */
#include "input/dump/resolve.h"

void names_resolve(struct reading *reading, const struct lsp *const *captured, size_t count)
{
    (void)reading;
    (void)captured;
    (void)count;
}
