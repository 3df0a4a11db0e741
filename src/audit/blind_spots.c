/* Which rules the input cannot decide everywhere, and why. The rules themselves keep quiet at those places.
 */
#include "audit/auditor.h"

#define END RULE_COUNT

/* They compare a border router's two levels. */
#define BORDER_RULES                                                                      \
    RULE_DOWN_ROUTE_READVERTISED, RULE_LEAK_WITHOUT_DOWN_BIT, RULE_LEAK_CHANGES_TYPE,     \
        RULE_LEAK_WITHOUT_SOURCE, RULE_LEAK_OF_UNUSED_ROUTE, RULE_LEAK_ACROSS_TOPOLOGIES, \
        RULE_POLICY_LEAK_FORBIDDEN, RULE_POLICY_LEAK_MISSING, RULE_SUMMARY_UNREACHABLE,   \
        RULE_LEAK_METRIC_CAPPED, RULE_LEAK_EXTERNAL_METRIC, RULE_LEVEL_BORDER_DETOUR
#define FORWARDING_RULES RULE_FORWARDING_LOOP, RULE_BLACK_HOLE, RULE_POLICY_UNREACHABLE

static void rule_out(struct auditor *auditor, const enum rule *rules, const char *why)
{
    for (; why && *rules != END; rules++)
        not_checked(auditor, *rules, "%s", why);
}

static void check_missing_lsps(struct auditor *auditor)
{
    const struct coverage *coverage = auditor->coverage;
    const struct network *network = auditor->network;
    struct arena *arena = &auditor->audit->arena;
    rule_out(auditor,
             (const enum rule[]){BORDER_RULES, FORWARDING_RULES, RULE_DOWN_BIT_FROM_L1_ROUTER,
                                 RULE_LEAK_ASYMMETRIC, END},
             lacking_text(coverage, network, 1, arena));
    rule_out(auditor,
             (const enum rule[]){BORDER_RULES, FORWARDING_RULES, RULE_DOWN_BIT_IN_L2, RULE_AREA_NOT_ATTACHED,
                                 RULE_LEVEL_2_PARTITIONED, END},
             lacking_text(coverage, network, 2, arena));
    if (coverage->gaps.count == 0)
        return;
    const char *why = gap_text(network, coverage->gaps.items, arena);
    if (coverage->gaps.count > 1)
        why = arena_printf(arena, "%s (and %zu more)", why, coverage->gaps.count - 1);
    rule_out(auditor, (const enum rule[]){FORWARDING_RULES, END}, why);
    if (network->areas.count > 0)
        rule_out(auditor, (const enum rule[]){BORDER_RULES, END}, why);
}

static void check_hidden_marks(struct auditor *auditor)
{
    const struct network *network = auditor->network;
    unsigned hidden[2] = {0};
    for (uint32_t i = 0; i < network->first_advert[network->destination_count]; i++) {
        const struct advert *advert = &network->adverts[i];
        hidden[advert->level - 1] |= advert->reach ? advert->reach->flags : 0;
    }
    const char *no_bit = "the input does not show the up/down bit of some prefixes";
    if (hidden[0] & REACH_DOWN_UNKNOWN)
        rule_out(auditor,
                 (const enum rule[]){BORDER_RULES, RULE_FORWARDING_LOOP, RULE_DOWN_BIT_FROM_L1_ROUTER,
                                     RULE_LEAK_ASYMMETRIC, END},
                 no_bit);
    if (hidden[1] & REACH_DOWN_UNKNOWN)
        not_checked(auditor, RULE_DOWN_BIT_IN_L2, "%s", no_bit);

    if ((hidden[0] | hidden[1]) &
        (REACH_METRIC_TYPE_UNKNOWN | REACH_STYLE_UNKNOWN | REACH_EXTERNAL_UNKNOWN)) {
        const char *no_type = "the input does not show the TLV or the metric type of some prefixes";
        not_checked(auditor, RULE_INTERNAL_WITH_EXTERNAL_METRIC, "%s", no_type);
        if (network->areas.count > 0)
            rule_out(auditor,
                     (const enum rule[]){RULE_LEAK_CHANGES_TYPE, RULE_LEAK_OF_UNUSED_ROUTE,
                                         RULE_LEAK_EXTERNAL_METRIC, RULE_LEAK_METRIC_CAPPED, END},
                     no_type);
    }
    if (network->areas.count > 0 &&
        (auditor->coverage->lsp_unknown & (LSP_ATTACHED_UNKNOWN | LSP_TOPOLOGY_FLAGS_UNKNOWN)))
        rule_out(auditor, (const enum rule[]){RULE_BLACK_HOLE, RULE_LEAK_ASYMMETRIC, END}, ATTACHED_HIDDEN);
}

static void check_hidden_header(struct auditor *auditor)
{
    unsigned hidden = auditor->coverage->lsp_unknown;
    if (hidden & (LSP_OVERLOAD_UNKNOWN | LSP_TOPOLOGY_FLAGS_UNKNOWN))
        not_checked(auditor, RULE_OVERLOADED_ROUTER,
                    "the input does not show the overload bit of some routers");
    if (hidden & LSP_AREAS_UNKNOWN)
        not_checked(auditor, RULE_AREA_PARTITIONED,
                    "the input does not show the area addresses of some routers");
    if (hidden & LSP_TOPOLOGIES_UNKNOWN)
        rule_out(auditor,
                 (const enum rule[]){RULE_MT_UNLISTED_TOPOLOGY, RULE_MT_LIST_OUTSIDE_FRAGMENT_ZERO, END},
                 TOPOLOGIES_HIDDEN);
}

/* Purges and stray fragments are LSPs, but leave nothing to audit. */
static void check_emptiness(struct auditor *auditor)
{
    for (uint32_t router = 0; router < auditor->network->router_count; router++) {
        if (node_exists(auditor->network, router))
            return;
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        not_checked(auditor, rule, "the input has no live fragment 0 of any router");
}

void check_blind_spots(struct auditor *auditors)
{
    check_emptiness(auditors);
    check_missing_lsps(auditors);
    check_hidden_marks(auditors);
    check_hidden_header(auditors);
}
