/* The summary, as text and JSON. */
#ifndef RENDER_SUMMARY_H
#define RENDER_SUMMARY_H

#include "audit/overview.h"
#include "lsdb/store.h"
#include "render/common.h"

struct summary {
    const struct store *store;
    SLICE(struct overview) instances; /* those with LSPs */
    struct notes assumptions;
    struct notes unseen; /* LSPs that are only listed, where the input has no LSP at all */
};

void summary_write_text(struct out *out, const struct summary *summary, size_t most);
void summary_write_json(struct out *out, const struct summary *summary);

#endif
