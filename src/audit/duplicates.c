/* Names that should be one router's alone: its system ID, hostname and router ID. */
#include <strings.h>

#include "audit/auditor.h"

struct use {
    const char *name;
    const struct lsp *lsp;
    uint32_t router;
};

struct uses {
    struct use *items;
    size_t count;
    size_t capacity;
};

static int compare_uses(const void *left, const void *right)
{
    const struct use *a = left;
    const struct use *b = right;
    int order = strcasecmp(a->name, b->name);
    if (order == 0)
        order = ORDER(a->router, b->router);
    return order != 0                       ? order
           : a->lsp->level != b->lsp->level ? ORDER(a->lsp->level, b->lsp->level)
                                            : ORDER(a->lsp->id, b->lsp->id);
}

/* Reports each router but the first that uses a name, and frees the uses. */
static void report_shared(struct auditor *auditor, enum rule rule, const char *what, struct uses *uses)
{
    const struct network *network = auditor->network;
    SORT(*uses, compare_uses);
    const struct use *first = NULL;
    FOR_EACH (const struct use, use, *uses) {
        if (!first || strcasecmp(first->name, use->name) != 0)
            first = use;
        if (use->router == first->router || use->router == use[-1].router)
            continue;
        struct finding *finding =
            report(auditor, rule, use->router, NONE, 0, "%s and %s both have the %s %s",
                   node_label(network, first->router), node_label(network, use->router), what, use->name);
        finding->subject = use->name;
        cite_lsp(auditor, finding, use->lsp, phrase(auditor, "%s %s", what, use->name));
        cite_lsp(auditor, finding, first->lsp, phrase(auditor, "%s %s", what, first->name));
    }
    VEC_FREE(*uses);
}

/* Dumps cut long names short, and a name may be given with or without its domain. */
static bool names_differ(const char *a, const char *b)
{
    return strncasecmp(a, b, MIN(strlen(a), strlen(b))) != 0;
}

/* The database keeps one copy of each LSP, so a twin shows only where it has a fragment or a level to itself.
 */
static void check_system_id(struct auditor *auditor, uint32_t router, const struct lsp *lsp,
                            const struct lsp *named)
{
    const struct identity *identity = node_identity(auditor->network, router);
    if (identity->invented)
        return;
    if (lsp->hostname && named && names_differ(lsp->hostname, named->hostname)) {
        struct finding *finding =
            report(auditor, RULE_DUPLICATE_SYSTEM_ID, router, NONE, 0,
                   "system ID %s has LSPs with the hostnames %s and %s",
                   system_id_text(lsp_system(lsp->id)).text, named->hostname, lsp->hostname);
        cite_lsp(auditor, finding, named, phrase(auditor, "hostname %s", named->hostname));
        cite_lsp(auditor, finding, lsp, phrase(auditor, "hostname %s", lsp->hostname));
    }
    FOR_EACH (const struct neighbor, entry, lsp->neighbors) {
        if (entry->id == identity->id)
            cite_neighbor(auditor,
                          report(auditor, RULE_DUPLICATE_SYSTEM_ID, router, NONE, 0,
                                 "%s has a neighbour with its own system ID, or a link to itself",
                                 identity->label),
                          router, entry);
    }
}

static void add_router_ids(struct auditor *auditor, uint32_t router, const struct lsp *lsp, struct uses *uses)
{
    static const struct prefix unset = {0};
    for (size_t i = 0; i < LENGTH(lsp->router_id); i++) {
        if (memcmp(lsp->router_id[i].bytes, unset.bytes, sizeof unset.bytes) != 0)
            VEC_PUSH(*uses,
                     (struct use){phrase(auditor, "%s", address_text(&lsp->router_id[i]).text), lsp, router});
    }
}

void check_duplicates(struct auditor *auditors)
{
    const struct network *network = auditors->network;
    struct uses hostnames = {0};
    struct uses router_ids = {0};
    for (uint32_t router = 0; router < network->router_count; router++) {
        const struct lsp *named = NULL;
        for (unsigned level = 1; level <= 2; level++) {
            /* A router that was replaced, or given a new system ID, leaves its names behind for a while. */
            if (!is_live(network, router, level))
                continue;
            FOR_EACH (const struct lsp *const, lsp, node_presence(network, router, level)->lsps) {
                if ((*lsp)->purged)
                    continue;
                check_system_id(auditors, router, *lsp, named);
                add_router_ids(auditors, router, *lsp, &router_ids);
                if ((*lsp)->hostname && !named) {
                    named = *lsp;
                    VEC_PUSH(hostnames, (struct use){named->hostname, named, router});
                }
            }
        }
    }
    report_shared(auditors, RULE_DUPLICATE_HOSTNAME, "hostname", &hostnames);
    report_shared(auditors, RULE_DUPLICATE_ROUTER_ID, "router ID", &router_ids);
}
