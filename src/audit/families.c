/* Which address families a router forwards. */
#include "audit/families.h"

bool router_lacks_family(const struct network *network, uint32_t router, unsigned family)
{
    unsigned listed = 0;
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
            if (!(*lsp)->purged && !((*lsp)->unknown & LSP_PROTOCOLS_UNKNOWN))
                listed |= (*lsp)->protocols;
        }
    }
    return listed != 0 && !(listed & (family == FAMILY_IPV6 ? PROTOCOL_IPV6 : PROTOCOL_IPV4));
}
