/* Whether a router takes part in routing, and for which address families. */
#include "audit/routers.h"

static bool advertises_family(const struct lsp *lsp, unsigned family)
{
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        if (reach->prefix.family == family)
            return true;
    }
    return false;
}

bool router_lacks_family(const struct network *network, uint32_t router, unsigned family)
{
    bool lists = false;
    for (unsigned level = 1; level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
            if (((*lsp)->protocols & (family == FAMILY_IPV6 ? PROTOCOL_IPV6 : PROTOCOL_IPV4)) ||
                advertises_family(*lsp, family))
                return false;
            lists |= (*lsp)->protocols && !((*lsp)->unknown & LSP_PROTOCOLS_UNKNOWN);
        }
    }
    return lists;
}
