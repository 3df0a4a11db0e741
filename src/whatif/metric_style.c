/* The metric style of a router. */
#include "whatif/metric_style.h"

#include "topo/describe.h"

static void read_style(const struct presence *presence, struct metric_style *style)
{
    FOR_EACH (const struct claim, claim, presence->claims) {
        style->narrow_links |= claim->entry->tlv == TLV_IS_NEIGHBORS;
        style->wide_links |= claim->entry->tlv == TLV_EXTENDED_IS_REACH;
    }
    FOR_EACH (const struct lsp *const, lsp, presence->lsps) {
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            style->narrow_prefixes |= tlv_is_narrow(reach->tlv);
            style->wide_prefixes |= reach->tlv == TLV_EXTENDED_IP_REACH;
            style->prefix_flags |= (reach->flags & REACH_HAS_PREFIX_FLAGS) != 0;
        }
    }
}

static bool shows_style(const struct metric_style *style)
{
    return style->narrow_links || style->wide_links || style->narrow_prefixes || style->wide_prefixes;
}

struct metric_style router_style(const struct network *network, uint32_t router, unsigned level)
{
    struct metric_style style = {0};
    read_style(node_presence(network, router, level), &style);
    if (!shows_style(&style))
        read_style(node_presence(network, router, 3 - level), &style);
    if (!style.narrow_links && !style.wide_links) {
        style.narrow_links = style.narrow_prefixes;
        style.wide_links = style.wide_prefixes || !style.narrow_prefixes;
    }
    if (!style.narrow_prefixes && !style.wide_prefixes) {
        style.narrow_prefixes = style.narrow_links;
        style.wide_prefixes = style.wide_links;
    }
    return style;
}

void add_in_style(struct reaches *reaches, struct metric_style style, struct reach model)
{
    bool narrow =
        style.narrow_prefixes && model.prefix.family == FAMILY_IPV4 && model.topology == TOPOLOGY_STANDARD;
    bool external = model.flags & REACH_EXTERNAL;
    model.line = LINE_CHANGED;
    if (narrow) {
        struct reach entry = model;
        entry.tlv = external ? TLV_IP_EXTERNAL_REACH : TLV_IP_INTERNAL_REACH;
        entry.prefix_flags = 0;
        reach_set_metric(&entry, model.metric);
        VEC_PUSH(*reaches, entry);
    }
    /* A wide copy has no metric type, and would put the prefix in a better class. */
    if (narrow && (!style.wide_prefixes || (model.flags & REACH_EXTERNAL_METRIC)))
        return;
    model.tlv = wide_prefix_tlv(model.prefix.family, model.topology);
    model.flags &=
        (uint16_t) ~(REACH_EXTERNAL_METRIC | (model.prefix.family == FAMILY_IPV4 ? REACH_EXTERNAL : 0));
    /* RFC 7794 2.1: the X flag is for the IPv4 TLVs, which have no external bit. */
    if (external && model.prefix.family == FAMILY_IPV4)
        model.prefix_flags |= PREFIX_FLAG_X;
    if (style.prefix_flags)
        model.flags |= REACH_HAS_PREFIX_FLAGS;
    else
        model.prefix_flags = 0;
    VEC_PUSH(*reaches, model);
}
