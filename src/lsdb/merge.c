/*
 * For each LSP, the copies that have a time are settled first, by their history. The winner then meets those
 * that have none, where only the numbers can decide.
 */
#include "lsdb/merge.h"

#include "lsdb/content.h"

/* Flooding shows an old copy on one link this long after the new one was on another. */
#define FLOODING_DELAY (5 * SECOND)

struct offer {
    struct copy copy;
    uint32_t instance;
    uint32_t arrival; /* inputs are read in the order of their names, so this breaks ties alike every time */
    uint8_t sighting;
    bool timed;
};

struct merging {
    struct doubts *doubts;
    VEC(const struct lsp *) lsps;
    VEC(struct lsp_mention) mentions;
    VEC(struct lsp_mention) corrupt;
};

/* All the offers of one LSP. */
struct contest {
    const struct offer *items;
    size_t count;
    struct history histories[SIGHTING_CORRUPT + 1];
    const struct copy *captured; /* the winner of those with a time */
    const struct copy *replaced; /* what a restart of the numbers ended */
};

static void add_offer(struct merge *merge, struct offer offer)
{
    offer.copy.pdu = (struct bytes){0};
    offer.arrival = (uint32_t)merge->offers.count;
    VEC_PUSH(merge->offers, offer);
}

void merge_add_copy(struct merge *merge, uint32_t instance, enum sighting sighting, const struct copy *copy)
{
    add_offer(merge, (struct offer){*copy, instance, .sighting = (uint8_t)sighting, .timed = true});
}

void merge_add_lsp(struct merge *merge, uint32_t instance, const struct lsp *lsp)
{
    struct lsp_mention header = header_of_lsp(lsp);
    struct offer offer = {copy_seen(&header), instance, .sighting = SIGHTING_WHOLE};
    offer.copy.lsp = lsp;
    offer.timed = lsp->source.time != 0 && !(lsp->unknown & (LSP_SEQUENCE_UNKNOWN | LSP_CHECKSUM_UNKNOWN));
    add_offer(merge, offer);
}

static int compare_subjects(const struct offer *a, const struct offer *b)
{
    if (a->instance != b->instance)
        return ORDER(a->instance, b->instance);
    if (a->copy.header.level != b->copy.header.level)
        return ORDER(a->copy.header.level, b->copy.header.level);
    return ORDER(a->copy.header.id, b->copy.header.id);
}

static int compare_offers(const void *left, const void *right)
{
    const struct offer *a = left, *b = right;
    int order = compare_subjects(a, b);
    return order != 0 ? order : ORDER(a->arrival, b->arrival);
}

/* A purge and a fresh start in one capture are ordinary, and so is an old copy that is still being flooded.
 */
static void doubt_times(struct merging *merging, const struct contest *contest)
{
    const struct copy *winner = contest->captured, *replaced = contest->replaced;
    const struct copy *latest = &LAST(contest->histories[SIGHTING_WHOLE]);
    if (replaced &&
        (replaced->header.lifetime != 0 || replaced->header.source.file != winner->header.source.file))
        doubts_add(merging->doubts, DOUBT_RESTARTED, winner->header, replaced->header);
    bool same_file = latest->header.source.file == winner->header.source.file;
    if (latest->last - winner->last > (same_file ? ZERO_AGE_LIFETIME : FLOODING_DELAY))
        doubts_add(merging->doubts, DOUBT_LATER_IGNORED, winner->header, latest->header);
}

static bool is_bare_header(const struct lsp *lsp)
{
    return lsp->unknown & LSP_ENTRIES_UNKNOWN && !lsp->purged &&
           lsp->neighbors.count + lsp->prefixes.count == 0;
}

static size_t count_unknown(const struct lsp *lsp)
{
    const unsigned marks =
        REACH_DOWN_UNKNOWN | REACH_METRIC_TYPE_UNKNOWN | REACH_STYLE_UNKNOWN | REACH_EXTERNAL_UNKNOWN;
    unsigned seen = 0;
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        seen |= reach->flags & marks;
    return (size_t)__builtin_popcount(seen) + (size_t)__builtin_popcount(lsp->unknown);
}

static size_t count_details(const struct lsp *lsp)
{
    size_t details = lsp->neighbors.count + lsp->prefixes.count + lsp->srlgs.count + lsp->purgers.count;
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        details += neighbor->attributes != NULL;
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        details += reach->attributes || reach->flags & REACH_HAS_PREFIX_FLAGS;
    return details;
}

/* Positive if `a` tells more, of two copies that the numbers do not part. */
static int compare_telling(const struct lsp *a, const struct lsp *b)
{
    int order = ORDER(b->unknown & LSP_ENTRIES_UNKNOWN, a->unknown & LSP_ENTRIES_UNKNOWN);
    if (order == 0)
        order = ORDER(a->pdu.size > 0, b->pdu.size > 0);
    if (order == 0)
        order = ORDER(count_unknown(b), count_unknown(a));
    return order != 0 ? order : ORDER(count_details(a), count_details(b));
}

/* Positive if `a` is to be used rather than `b`. */
static int compare_copies(const struct lsp *a, const struct lsp *b)
{
    unsigned unknown = a->unknown | b->unknown;
    int order = ORDER(is_bare_header(b), is_bare_header(a));
    if (order == 0)
        order = ORDER(b->unknown & LSP_SEQUENCE_UNKNOWN, a->unknown & LSP_SEQUENCE_UNKNOWN);
    if (order == 0 && !(unknown & LSP_SEQUENCE_UNKNOWN)) {
        struct lsp_mention headers[] = {header_of_lsp(a), header_of_lsp(b)};
        if (unknown & LSP_CHECKSUM_UNKNOWN)
            headers[0].checksum = headers[1].checksum;
        order = version_compare(&headers[0], &headers[1]);
    }
    return order != 0 ? order : compare_telling(a, b);
}

/* A dump that has the very number which a capture saw end was taken before the restart. */
static bool predates_restart(const struct contest *contest, const struct lsp *lsp)
{
    return contest->replaced && lsp->sequence == contest->replaced->header.sequence;
}

static const struct lsp *choose_lsp(const struct contest *contest)
{
    const struct lsp *best = contest->captured ? contest->captured->lsp : NULL;
    FOR_EACH (const struct offer, offer, *contest) {
        const struct lsp *lsp = offer->copy.lsp;
        if (!offer->timed && !predates_restart(contest, lsp) && (!best || compare_copies(lsp, best) > 0))
            best = lsp;
    }
    return best;
}

static enum doubt doubt_between(const struct contest *contest, const struct lsp *best,
                                const struct lsp *other)
{
    unsigned unknown = best->unknown | other->unknown;
    if (unknown & LSP_SEQUENCE_UNKNOWN)
        return content_differs(best, other) ? DOUBT_UNNUMBERED : DOUBT_NONE;
    if (best->sequence != other->sequence)
        return contest->replaced && other == contest->captured->lsp ? DOUBT_UNTIMED : DOUBT_NONE;
    bool both_live = !best->purged && !other->purged;
    return both_live && !(unknown & LSP_CHECKSUM_UNKNOWN) && best->checksum != other->checksum
               ? DOUBT_SAME_NUMBER
               : DOUBT_NONE;
}

static void doubt_choice(struct merging *merging, const struct contest *contest, const struct lsp *best)
{
    FOR_EACH (const struct offer, offer, *contest) {
        const struct lsp *other = offer->copy.lsp;
        if (!other || other == best || (offer->timed && other != contest->captured->lsp))
            continue;
        enum doubt kind = doubt_between(contest, best, other);
        if (kind != DOUBT_NONE) {
            doubts_add(merging->doubts, kind, header_of_lsp(best), offer->copy.header);
            return;
        }
    }
}

/* A listing that shows only the header of a newer copy tells what an SNP would. */
static void mention_bare_headers(struct contest *contest, const struct lsp *best)
{
    FOR_EACH (const struct offer, offer, *contest) {
        if (!offer->timed && is_bare_header(offer->copy.lsp) && offer->copy.header.sequence > best->sequence)
            history_add(&contest->histories[SIGHTING_MENTION], &offer->copy);
    }
}

/* The newest sighting of this kind, unless it dates from before the numbers started again. */
static const struct lsp_mention *current_sighting(const struct contest *contest, enum sighting sighting)
{
    const struct history *history = &contest->histories[sighting];
    if (history->count == 0)
        return NULL;
    const struct copy *held = contest->captured;
    for (const struct copy *copy = history_winner(history, NULL); copy <= &LAST(*history); copy++) {
        bool outnumbers = held && version_compare(&copy->header, &held->header) > 0;
        if (!outnumbers || !(copy_forgotten(copy, held) || (contest->replaced && copy->last < held->first)))
            return &copy->header;
    }
    return NULL;
}

static void keep_sightings(struct merging *merging, const struct contest *contest, const struct lsp *best)
{
    const struct lsp_mention *mention = current_sighting(contest, SIGHTING_MENTION);
    const struct lsp_mention *corrupt = current_sighting(contest, SIGHTING_CORRUPT);
    if (mention)
        VEC_PUSH(merging->mentions, *mention);
    if (corrupt)
        VEC_PUSH(merging->corrupt, *corrupt);
    if (corrupt && (!best || corrupt->sequence > best->sequence))
        doubts_add(merging->doubts, DOUBT_CORRUPT, *corrupt, *corrupt);
}

static void settle(struct merging *merging, const struct offer *offers, size_t count)
{
    struct contest contest = {.items = offers, .count = count};
    FOR_EACH (const struct offer, offer, contest) {
        if (offer->timed)
            history_add(&contest.histories[offer->sighting], &offer->copy);
    }
    if (contest.histories[SIGHTING_WHOLE].count > 0) {
        contest.captured = history_winner(&contest.histories[SIGHTING_WHOLE], &contest.replaced);
        doubt_times(merging, &contest);
    }
    const struct lsp *best = choose_lsp(&contest);
    if (best) {
        VEC_PUSH(merging->lsps, best);
        doubt_choice(merging, &contest, best);
        mention_bare_headers(&contest, best);
    }
    keep_sightings(merging, &contest, best);
    for (size_t i = 0; i < LENGTH(contest.histories); i++)
        history_free(&contest.histories[i]);
}

void merge_finish(struct merge *merge, struct lsdb *instances, struct doubts *doubts, size_t count,
                  struct arena *arena)
{
    const struct offer *offers = merge->offers.items;
    size_t start = 0;
    SORT(merge->offers, compare_offers);
    for (size_t i = 0; i < count; i++) {
        struct merging merging = {.doubts = &doubts[i]};
        for (size_t end = start; start < merge->offers.count && offers[start].instance == i; start = end) {
            while (end < merge->offers.count && compare_subjects(&offers[start], &offers[end]) == 0)
                end++;
            settle(&merging, offers + start, end - start);
        }
        ARENA_SLICE(arena, instances[i].lsps, merging.lsps);
        ARENA_SLICE(arena, instances[i].mentions, merging.mentions);
        ARENA_SLICE(arena, instances[i].corrupt, merging.corrupt);
        VEC_FREE(merging.lsps);
        VEC_FREE(merging.mentions);
        VEC_FREE(merging.corrupt);
    }
    VEC_FREE(merge->offers);
}
