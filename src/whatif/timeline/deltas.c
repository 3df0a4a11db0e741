/* The neighbour and prefix entries in which two copies of a fragment differ. */
#include "whatif/timeline/stages.h"

struct fact_list {
    struct fact *items;
    size_t count;
    size_t capacity;
};

static struct prefix own_address(const struct neighbor *neighbor)
{
    const struct link_attributes *attributes = neighbor->attributes;
    if (!attributes)
        return (struct prefix){0};
    return attributes->local[attributes->local[0].family == FAMILY_NONE];
}

/* Without the R flag, a leak into level 2 looks like any other prefix. */
static enum leak_mark leak_mark_of(const struct lsp *lsp, const struct reach *reach)
{
    if (lsp->level == 1)
        return reach->flags & REACH_DOWN ? LEAK_MARK_DOWN : LEAK_MARK_NONE;
    return reach->prefix_flags & PREFIX_FLAG_R ? LEAK_MARK_UP : LEAK_MARK_NONE;
}

static void list_facts(struct fact_list *facts, const struct lsp *lsp)
{
    if (!lsp || lsp->purged)
        return;
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors) {
        VEC_PUSH(*facts, (struct fact){.neighbor = neighbor->id,
                                       .address = own_address(neighbor),
                                       .metric = neighbor->metric,
                                       .topology = neighbor->topology,
                                       .narrow = tlv_is_narrow(neighbor->tlv)});
    }
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        VEC_PUSH(*facts, (struct fact){.prefix = reach->prefix,
                                       .metric = reach->metric,
                                       .topology = reach->topology,
                                       .leak = (uint8_t)leak_mark_of(lsp, reach),
                                       .narrow = tlv_is_narrow(reach->tlv)});
    }
}

int fact_compare_subjects(const struct fact *a, const struct fact *b)
{
    if (a->neighbor != b->neighbor)
        return ORDER(a->neighbor, b->neighbor);
    if (a->topology != b->topology)
        return ORDER(a->topology, b->topology);
    return a->leak != b->leak ? ORDER(a->leak, b->leak) : prefix_compare(&a->prefix, &b->prefix);
}

static int compare_by_style(const void *left, const void *right)
{
    const struct fact *a = left, *b = right;
    int order = fact_compare_subjects(a, b);
    return order != 0 ? order : ORDER(a->narrow, b->narrow);
}

static int compare_by_metric(const void *left, const void *right)
{
    const struct fact *a = left, *b = right;
    int order = compare_by_style(a, b);
    return order != 0 ? order : ORDER(a->metric, b->metric);
}

static int compare_by_address(const void *left, const void *right)
{
    const struct fact *a = left, *b = right;
    int order = compare_by_style(a, b);
    return order != 0 ? order : prefix_compare(&a->address, &b->address);
}

static int compare_wholly(const void *left, const void *right)
{
    int order = compare_by_address(left, right);
    return order != 0 ? order : compare_by_metric(left, right);
}

struct comparison {
    struct delta_list *deltas;
    struct delta pattern;
    struct fact_list before;
    struct fact_list after;
};

static void add_delta(struct comparison *comparison, enum delta_kind kind, const struct fact *fact,
                      uint32_t old_metric)
{
    struct delta delta = comparison->pattern;
    delta.kind = (uint8_t)kind;
    delta.fact = *fact;
    delta.old_metric = old_metric;
    VEC_PUSH(*comparison->deltas, delta);
}

/* Entries that `compare` finds equal are the same entry. Takes them out of both lists. */
static void pair_off(struct comparison *comparison, compare_fn *compare)
{
    struct fact_list *before = &comparison->before, *after = &comparison->after;
    size_t old = 0, new = 0, old_kept = 0, new_kept = 0;
    SORT(*before, compare);
    SORT(*after, compare);
    while (old < before->count || new < after->count) {
        int order = old == before->count  ? 1
                    : new == after->count ? -1
                                          : compare(&before->items[old], &after->items[new]);
        if (order < 0) {
            before->items[old_kept++] = before->items[old++];
        } else if (order > 0) {
            after->items[new_kept++] = after->items[new ++];
        } else {
            if (before->items[old].metric != after->items[new].metric)
                add_delta(comparison, DELTA_METRIC, &after->items[new], before->items[old].metric);
            old++;
            new ++;
        }
    }
    before->count = old_kept;
    after->count = new_kept;
}

/* A dump that hides some of what an entry says would differ from the wire where nothing changed. */
static bool is_fully_known(const struct lsp *lsp)
{
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        if (reach->flags & REACH_DOWN_UNKNOWN && lsp->level == 1)
            return false;
    }
    return !(lsp->unknown & LSP_ENTRIES_UNKNOWN);
}

static bool is_news(const struct step *step)
{
    if (!step->before || !is_fully_known(step->before))
        return false;
    return lsp_fragment(step->after->id) != 0 || !(step->before->purged || step->after->purged);
}

void deltas_of_step(struct delta_list *deltas, const struct step *step)
{
    /* Parallel links go by their addresses where they have them. A new address alone is no event. */
    static compare_fn *const pairings[] = {compare_wholly, compare_by_address, compare_by_metric,
                                           compare_by_style};
    struct comparison comparison = {.deltas = deltas,
                                    .pattern = {.copy = step->seen, .silent = !is_news(step)}};
    list_facts(&comparison.before, step->before);
    list_facts(&comparison.after, step->after);
    for (size_t i = 0; i < LENGTH(pairings) && comparison.before.count > 0 && comparison.after.count > 0; i++)
        pair_off(&comparison, pairings[i]);
    FOR_EACH (const struct fact, fact, comparison.before)
        add_delta(&comparison, fact->narrow ? DELTA_NARROW_REMOVED : DELTA_WIDE_REMOVED, fact, fact->metric);
    FOR_EACH (const struct fact, fact, comparison.after)
        add_delta(&comparison, fact->narrow ? DELTA_NARROW_ADDED : DELTA_WIDE_ADDED, fact, 0);
    VEC_FREE(comparison.before);
    VEC_FREE(comparison.after);
}
