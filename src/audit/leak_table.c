/* Sorts a router's advertisements into its own and those that cross the level border. */
#include "audit/leak_table.h"

#include "topo/coverage.h"

const char *leak_kind_name(enum leak_kind kind)
{
    static const char *const names[] = {"route", "wrong", "summary", "unsourced", "possible"};
    return names[kind];
}

const char *leak_row_evidence(const struct leak_row *row)
{
    return row->kind == LEAK_SUMMARY && row->evidence == EVIDENCE_NONE ? "more-specifics"
                                                                       : evidence_name(row->evidence);
}

struct leak_table leak_table_new(const struct routing *routing)
{
    return (struct leak_table){.vantage = vantage_by_router(routing)};
}

void leak_table_free(struct leak_table *table)
{
    vantage_free(&table->vantage);
    route_free(&table->route);
    VEC_FREE(table->own);
    VEC_FREE(table->rows);
}

bool is_own_in_both_levels(const struct network *network, uint32_t destination, uint32_t router)
{
    struct adverts own = network_own_adverts(network, destination, router, 1);
    FOR_EACH (const struct advert, advert, own) {
        if (advert_is_entry(advert) && !(advert->flags & (ADVERT_DOWN | ADVERT_EXTERNAL_METRIC)))
            return advertises_at_all(network, destination, router, 2);
    }
    return false;
}

static bool is_stated(const struct vantage *vantage, enum statement_kind kind, const struct leak_row *row)
{
    return policy_find(vantage->policy, vantage->network,
                       (struct policy_query){kind, row->direction, vantage->router, row->destination});
}

/* What the advertisement itself says. */
static enum evidence mark_of(const struct advert *advert)
{
    if (advert->level == 1 && (advert->flags & ADVERT_DOWN))
        return EVIDENCE_DOWN_BIT;
    return advert->reach->prefix_flags & PREFIX_FLAG_R ? EVIDENCE_R_FLAG : EVIDENCE_NONE;
}

/* Each of these fills in the row, and returns false if the advertisement is not of that kind. */

static bool as_wrong_leak(struct leak_table *table, struct leak_row *row)
{
    struct wrong_leak wrong = wrong_leak_find(&table->vantage, row->destination, &table->route);
    if (wrong.kind == WRONG_LEAK_NONE || wrong.excused || wrong.advert->level != row->advert->level)
        return false;
    /* Where a dump hides the up/down bit, it is most likely set as it should be. */
    bool bit_hidden = wrong.advert->level == 1 && (wrong.advert->reach->flags & REACH_DOWN_UNKNOWN);
    row->kind = !wrong_leak_holds(wrong) ? LEAK_POSSIBLE : bit_hidden ? LEAK_ROUTE : LEAK_WRONG;
    row->evidence = wrong.evidence;
    row->source = table->route.best;
    return true;
}

static bool as_leaked_route(struct leak_table *table, struct leak_row *row)
{
    struct vantage *vantage = &table->vantage;
    const struct advert *advert = row->advert;
    bool up = row->direction == LEAK_UP;
    unsigned filter = without_level(advert->level) | WITHOUT_ATTACHED | (up ? WITHOUT_DOWN : 0);
    bool bit_hidden = !up && (advert->reach->flags & REACH_DOWN_UNKNOWN);
    if ((!up && !row->evidence && !bit_hidden) ||
        !route_best(vantage, row->destination, filter, &table->route))
        return false;
    if (!row->evidence && table->route.best.local)
        return false;
    if (!row->evidence && up)
        row->evidence = leak_evidence(vantage, advert, &table->route);
    else if (!row->evidence && is_stated(vantage, STATEMENT_LEAKS, row))
        row->evidence = EVIDENCE_POLICY;
    row->kind = row->evidence ? LEAK_ROUTE : LEAK_POSSIBLE;
    row->source = table->route.best;
    return row->evidence || !((advert->reach->flags & REACH_HAS_PREFIX_FLAGS) ||
                              is_link_subnet(vantage->network, row->destination, advert));
}

static bool as_summary(struct leak_table *table, struct leak_row *row)
{
    struct vantage *vantage = &table->vantage;
    row->kind = LEAK_SUMMARY;
    row->source = (struct candidate){0};
    if (row->direction == LEAK_DOWN)
        return row->evidence && has_route_within(vantage, row->destination, WITHOUT_L1);
    return row->advert->reach->prefix.length > 0 &&
           !advertises_at_all(vantage->network, row->destination, vantage->router, 1) &&
           has_route_within(vantage, row->destination, WITHOUT_L2 | WITHOUT_DOWN);
}

static bool classify(struct leak_table *table, struct leak_row *row)
{
    const struct vantage *vantage = &table->vantage;
    if (is_stated(vantage, STATEMENT_OWN, row))
        return false;
    if (row->direction == LEAK_UP && is_stated(vantage, STATEMENT_SUMMARY, row)) {
        row->kind = LEAK_SUMMARY;
        row->evidence = EVIDENCE_POLICY;
        return true;
    }
    row->evidence = mark_of(row->advert);
    /* Some routers set the R flag on the L2 copy of their own L1 prefix. */
    if (row->evidence != EVIDENCE_DOWN_BIT &&
        is_own_in_both_levels(vantage->network, row->destination, vantage->router))
        return false;
    if (router_is_border(vantage->network, vantage->router) &&
        (as_wrong_leak(table, row) || as_leaked_route(table, row) || as_summary(table, row)))
        return true;
    /* A router that is only in L1 has no border to leak across. */
    const struct lsp *zero = node_presence(vantage->network, vantage->router, row->advert->level)->zero;
    row->kind = LEAK_UNSOURCED;
    return row->evidence &&
           (zero->level == 2 || zero->is_type != IS_TYPE_L1 || (zero->unknown & LSP_IS_TYPE_UNKNOWN));
}

const struct advert *leak_entry(const struct network *network, uint32_t destination, uint32_t router,
                                unsigned level)
{
    struct adverts own = network_own_adverts(network, destination, router, level);
    const struct advert *best = NULL;
    FOR_EACH (const struct advert, advert, own) {
        if (advert_is_entry(advert) &&
            (!best || (best->flags & ~advert->flags & ADVERT_NARROW) || mark_of(advert) > mark_of(best)))
            best = advert;
    }
    return best;
}

void leak_table_fill(struct leak_table *table, uint32_t router)
{
    const struct network *network = table->vantage.network;
    table->vantage.router = router;
    table->rows.count = 0;
    for (enum direction direction = LEAK_UP; direction <= LEAK_DOWN; direction++) {
        unsigned level = level_into(direction);
        if (node_presence(network, router, level)->lingering)
            continue;
        advertised_destinations(network, router, level, &table->own);
        FOR_EACH (const uint32_t, destination, table->own) {
            struct leak_row row = {.advert = leak_entry(network, *destination, router, level),
                                   .destination = *destination,
                                   .direction = direction};
            if (row.advert && classify(table, &row))
                VEC_PUSH(table->rows, row);
        }
    }
}

enum duty leak_duty(struct leak_table *table, uint32_t destination, enum direction direction)
{
    struct vantage *vantage = &table->vantage;
    const struct network *network = vantage->network;
    const struct route *route = &table->route;
    unsigned level = level_into(direction);
    if (!destination_graph(network, destination, level)->flags[vantage->router])
        return DUTY_NONE;
    if (!leak_source(vantage, destination, direction, &table->route) &&
        !(direction == LEAK_UP && route_exists(route) && route->best.local &&
          !(route->best.advert->flags & ADVERT_DOWN)))
        return DUTY_NONE;
    if (leak_entry(network, destination, vantage->router, level))
        return DUTY_DONE;
    const struct statement *summary =
        level == 2 ? policy_summarises(vantage->policy, network, vantage->router, destination) : NULL;
    uint32_t shorter =
        summary ? catalog_destination(network->catalog, destination_at(network, destination)->topology,
                                      &summary->range.prefix)
                : NONE;
    return shorter != NONE && advertises_at_all(network, shorter, vantage->router, 2) ? DUTY_DONE
                                                                                      : DUTY_WITHHELD;
}

bool area_carries_up(const struct network *network, uint32_t area, uint32_t destination)
{
    struct adverts adverts = network_area_adverts(network, destination, AREA_LEVEL_2);
    FOR_EACH (const struct advert, advert, adverts) {
        if (advert_is_entry(advert) && node_area(network, advert->router) == area)
            return true;
    }
    return false;
}

static uint32_t summary_of(const struct network *network, uint32_t area, uint32_t destination)
{
    for (uint32_t at = destination_at(network, destination)->parent;
         at != NONE && destination_at(network, at)->prefix.length > 0;
         at = destination_at(network, at)->parent) {
        if (area_carries_up(network, area, at))
            return at;
    }
    return NONE;
}

static int compare_kept(const void *left, const void *right)
{
    const struct kept_prefix *a = left;
    const struct kept_prefix *b = right;
    return a->area != b->area ? ORDER(a->area, b->area) : ORDER(a->destination, b->destination);
}

void find_kept_prefixes(const struct network *network, struct kept_prefixes *kept)
{
    struct borders {
        bool seen;
        bool unseen;
    } *borders = NEW_ARRAY(struct borders, network->areas.count);
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (!node_in_level(network, router, 1) || node_presence(network, router, 1)->lingering)
            continue;
        borders[node_area(network, router)].seen |= router_is_border(network, router);
        borders[node_area(network, router)].unseen |= router_lacks_level_2(network, router);
    }
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        struct adverts adverts = network_adverts(network, destination);
        uint32_t area = NONE;
        FOR_EACH (const struct advert, advert, adverts) {
            if (advert->level != 1 || advert->area == area || (advert->flags & ADVERT_DOWN) ||
                !advert_is_entry(advert))
                continue;
            area = advert->area;
            if (borders[area].seen && !area_carries_up(network, area, destination))
                VEC_PUSH(*kept,
                         (struct kept_prefix){advert, destination, area,
                                              summary_of(network, area, destination), !borders[area].unseen});
        }
    }
    SORT(*kept, compare_kept);
    free(borders);
}
