/* Short phrases for parts of a network. */
#include "topo/describe.h"

#include "base/out.h"

struct provenance advert_source(const struct network *network, const struct advert *advert)
{
    const struct lsp *lsp = advert_lsp(network, advert);
    if (lsp->changed && (!advert->reach || advert->reach->line == LINE_CHANGED))
        return (struct provenance){0};
    struct provenance source = lsp->source;
    if (advert->reach && advert->reach->line)
        source.line = advert->reach->line;
    return source;
}

const char *advert_text(const struct network *network, const struct advert *advert, struct arena *arena)
{
    const char *lsp = lsp_label(network, advert_lsp(network, advert)->id, arena);
    const struct reach *reach = advert->reach;
    if (!reach)
        return arena_printf(arena, "L1 LSP %s, attached bit", lsp);
    return arena_printf(
        arena, "L%u LSP %s, %s, metric %u%s%s%s", advert->level, lsp,
        reach->flags & REACH_STYLE_UNKNOWN ? "IP prefix" : arena_printf(arena, "TLV %u", reach->tlv),
        reach->metric, advert->flags & ADVERT_EXTERNAL_METRIC ? ", external metric type" : "",
        advert->flags & ADVERT_DOWN ? ", down" : "", reach->prefix_flags & PREFIX_FLAG_R ? ", R flag" : "");
}

const char *destination_text(const struct network *network, uint32_t destination, struct arena *arena)
{
    const struct destination *found = destination_at(network, destination);
    if (found->topology == TOPOLOGY_STANDARD)
        return arena_printf(arena, "%s", prefix_text(&found->prefix).text);
    return arena_printf(arena, "%s (topology %u)", prefix_text(&found->prefix).text, found->topology);
}

const char *routers_text(const struct network *network, const uint32_t *routers, size_t count, size_t most,
                         struct arena *arena)
{
    struct out out = out_to_memory();
    for (size_t i = 0; i < MIN(count, most); i++)
        out_printf(&out, "%s%s", i > 0 ? ", " : "", node_label(network, routers[i]));
    if (count > most)
        out_printf(&out, " and %zu more", count - most);
    return out_keep(&out, arena);
}

const char *loop_text(const struct network *network, const uint32_t *routers, size_t count,
                      struct arena *arena)
{
    struct out out = out_to_memory();
    for (size_t i = 0; count > 0 && i <= count; i++)
        out_printf(&out, "%s%s", i > 0 ? " > " : "", node_label(network, routers[i % count]));
    return out_keep(&out, arena);
}
