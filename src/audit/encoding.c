/* Rules that one advertisement decides by itself. */
#include "audit/auditor.h"

static void check_metric_type(struct auditor *auditor, uint32_t destination, const struct advert *advert)
{
    if (advert->ignored != IGNORED_INTERNAL_WITH_EXTERNAL_METRIC)
        return;
    if (advert->reach->flags & REACH_EXTERNAL_UNKNOWN)
        return; /* it may be in TLV 130 */
    struct finding *finding =
        report(auditor, RULE_INTERNAL_WITH_EXTERNAL_METRIC, advert->router, destination, advert->level,
               "%s advertises %s in TLV 128 with the external metric type, so routers ignore it",
               node_label(auditor->network, advert->router), destination_words(auditor, destination));
    cite_advert(auditor, finding, advert);
}

static void check_down_bit(struct auditor *auditor, uint32_t destination, const struct advert *advert)
{
    if (!advert_is_entry(advert) || !(advert->flags & ADVERT_DOWN))
        return;
    const char *name = node_label(auditor->network, advert->router);
    const struct lsp *zero = node_presence(auditor->network, advert->router, advert->level)->zero;
    struct finding *finding = NULL;
    if (advert->level == 2) {
        finding = report(auditor, RULE_DOWN_BIT_IN_L2, advert->router, destination, 2,
                         "%s advertises %s in L2 with the up/down bit set", name,
                         destination_words(auditor, destination));
        /* The wide TLVs may carry it for a route from another instance (RFC 7775 2). */
        if (!(advert->flags & ADVERT_NARROW))
            finding->severity = SEVERITY_NOTE;
    } else if (zero->unknown & LSP_IS_TYPE_UNKNOWN) {
        if (!node_in_level(auditor->network, advert->router, 2))
            not_checked(auditor, RULE_DOWN_BIT_FROM_L1_ROUTER, "the input does not show the IS type of %s",
                        name);
    } else if (zero->is_type == IS_TYPE_L1) {
        finding = report(auditor, RULE_DOWN_BIT_FROM_L1_ROUTER, advert->router, destination, 1,
                         "%s sets the up/down bit on %s, but its IS type is L1 only", name,
                         destination_words(auditor, destination));
        /* With the X flag it came from another instance (RFC 7775 3.1). */
        if (advert->reach->prefix_flags & PREFIX_FLAG_X)
            finding->severity = SEVERITY_NOTE;
    }
    if (finding)
        cite_advert(auditor, finding, advert);
}

void check_encoding(struct auditor *auditor, uint32_t router)
{
    for (unsigned level = 1; level <= 2; level++) {
        advertised_destinations(auditor->network, router, level, &auditor->own);
        FOR_EACH (const uint32_t, destination, auditor->own) {
            struct adverts own = network_own_adverts(auditor->network, *destination, router, level);
            FOR_EACH (const struct advert, advert, own) {
                check_metric_type(auditor, *destination, advert);
                check_down_bit(auditor, *destination, advert);
            }
        }
    }
}
