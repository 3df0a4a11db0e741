/* Keeps passwords and digests out of exports, also where damage has moved one out of its TLV. */
#ifndef RENDER_SNAPSHOT_SECRETS_H
#define RENDER_SNAPSHOT_SECRETS_H

#include "wire/lsp.h"

/*
 * The LSP itself, or a copy in the arena. In the copy's `pdu` each secret is zeros; where that is not enough,
 * it has no `pdu`, and none of the raw sub-TLVs that could hold one.
 */
const struct lsp *lsp_without_secrets(const struct lsp *lsp, struct arena *arena);

#endif
