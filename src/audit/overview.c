/* The facts of `summary`. */
#include "audit/overview.h"

#include "topo/links.h"

/* Parts are kept with L2 first, then by area. */
static struct part_overview *part_of(struct overview *overview, uint32_t area)
{
    return &overview->parts.items[area == AREA_LEVEL_2 ? 0 : area + 1];
}

static uint32_t area_in_level(const struct network *network, uint32_t router, unsigned level)
{
    return level == 2 ? AREA_LEVEL_2 : node_area(network, router);
}

static void count_router(struct overview *overview, uint32_t router, unsigned level)
{
    const struct network *network = overview->network;
    struct part_overview *part = part_of(overview, area_in_level(network, router, level));
    unsigned flags = 0;
    for (uint32_t i = 0; i < network->catalog->topologies.count; i++)
        flags |= network_graph(network, i, level)->flags[router];
    part->routers++;
    part->borders += router_is_border(network, router);
    part->attached += (flags & VERTEX_ATTACHED) != 0;
    part->overloaded += (flags & VERTEX_OVERLOAD) != 0;
}

static void count_links(struct overview *overview)
{
    const struct network *network = overview->network;
    struct links *links = links_build(network, NONE);
    FOR_EACH (const struct link, link, links->all) {
        for (unsigned level = 1; level <= 2; level++) {
            const struct link_end *ends = link->ends.items;
            uint32_t node = link->lan ? link->pseudonode[level - 1] : ends[0].router;
            if (!link_in_level(link, level) ||
                (!link->lan && (node_claims(network, node, level, ends[1].router).count == 0 ||
                                node_claims(network, ends[1].router, level, node).count == 0)))
                continue;
            struct part_overview *part = part_of(overview, area_in_level(network, node, level));
            part->lans += link->lan;
            part->links += !link->lan;
        }
    }
    links_free(links);
}

static void count_prefixes(struct overview *overview)
{
    const struct network *network = overview->network;
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        struct adverts adverts = network_adverts(network, destination);
        uint32_t counted = AREA_NONE;
        uint32_t counted_down = AREA_NONE;
        FOR_EACH (const struct advert, advert, adverts) {
            if (!advert_is_entry(advert))
                continue;
            part_of(overview, advert->area)->prefixes += advert->area != counted;
            counted = advert->area;
            if (advert->level == 1 && (advert->flags & ADVERT_DOWN)) {
                part_of(overview, advert->area)->leaked_down += advert->area != counted_down;
                counted_down = advert->area;
            }
        }
    }
}

static void find_unseen_areas(struct overview *overview)
{
    const struct network *network = overview->network;
    VEC(struct area_address) seen = {0};
    FOR_EACH (const struct area, area, network->areas) {
        FOR_EACH (const struct area_address, address, area->addresses)
            VEC_PUSH(seen, *address);
    }
    SORT_UNIQUE(seen, area_address_compare);
    const struct area all = {.addresses = {seen.items, seen.count}};
    for (uint32_t router = 0; router < network->router_count; router++) {
        const struct lsp *zero = node_presence(network, router, 2)->zero;
        if (zero && zero->areas.count > 0 && !node_in_level(network, router, 1) &&
            !area_has_address(&all, zero->areas.items))
            VEC_PUSH(overview->unseen_areas, zero->areas.items[0]);
    }
    SORT_UNIQUE(overview->unseen_areas, area_address_compare);
    VEC_FREE(seen);
}

void overview_build(struct overview *overview, const struct routing *routing, const struct work *work)
{
    const struct network *network = routing->network;
    *overview = (struct overview){.network = network, .lsps = network->lsdb.lsps.count};
    FOR_EACH (const struct lsp *, lsp, network->lsdb.lsps)
        overview->purges += (*lsp)->purged;
    VEC_PUSH(overview->parts, (struct part_overview){.area = AREA_LEVEL_2});
    for (uint32_t area = 0; area < network->areas.count; area++)
        VEC_PUSH(overview->parts, (struct part_overview){.area = area});
    for (uint32_t router = 0; router < network->router_count; router++) {
        overview->routers += node_exists(network, router);
        for (unsigned level = 1; level <= 2; level++) {
            if (node_in_level(network, router, level))
                count_router(overview, router, level);
        }
    }
    count_links(overview);
    count_prefixes(overview);
    find_unseen_areas(overview);
    coverage_build(&overview->coverage, network);
    overview->audit = audit_run(routing, &(struct audit_options){.work = *work});
}

void overview_free(struct overview *overview)
{
    VEC_FREE(overview->parts);
    VEC_FREE(overview->unseen_areas);
    coverage_free(&overview->coverage);
    audit_free(overview->audit);
}

bool overview_is_complete(const struct overview *overview)
{
    return overview->routers > 0 && !coverage_is_partial(&overview->coverage);
}
