/*
 * FRRouting names LSPs by hostname and neighbours by system ID, and without the hostname table nothing ties
 * the two. But a listing is in the order of the IDs, links are listed from both ends, and neighbours share
 * subnets. So the routers are aligned with the IDs that are mentioned: each router gets a few candidates,
 * weighed by that evidence, and the heaviest alignment wins. Whether a link is listed from both ends depends
 * on the alignment, so this repeats until it settles. Routers that nobody lists, and IDs whose LSP is
 * missing, are left out of it.
 */
#include "input/dump/names/chain.h"
#include "input/dump/names/directory.h"

#define MOST_ROUNDS 24
#define MOST_CANDIDATES 32
#define MOST_WARNINGS 10
#define ADVICE "add the output of 'show isis hostname'"

#define WEIGHT_KNOWN (1ULL << 32)
#define WEIGHT_SUBNET 8
#define WEIGHT_LINK 4
#define WEIGHT_OWN_LANS 3
#define WEIGHT_DEGREE 2

struct member {
    const struct run *run;
    size_t degree; /* links in the standard topology */
    system_id id;
    bool placed;    /* `id` is its own, or the guess so far */
    bool confirmed; /* and there is evidence for it */
    bool in_doubt;  /* another alignment fits as well */
};

struct alignment {
    struct roster *roster;
    const struct lsp *lsp; /* any of the listing's */
    VEC(struct member) members;
    VEC(system_id) mentions; /* one for each link in the standard topology; sorted */
    VEC(system_id) ids;      /* those that the members can have; sorted */
    VEC(struct pairing) pairs;
    struct keyed guesses; /* routers by ID */
};

struct support {
    size_t links;    /* that the other end would list too */
    size_t one_way;  /* that it would not */
    size_t subnets;  /* shared with a router that lists this ID */
    size_t standard; /* of the links and one-way links, those in the standard topology */
    size_t direct;   /* and those that are point-to-point */
    bool impossible;
    bool lacks_own_lan; /* it would be the DIS of a LAN whose LSP is not among its own */
};

static bool has_id(const struct alignment *alignment, const struct member *member)
{
    return alignment->roster->routers.items[member->run->router].has_id;
}

static uint32_t owner_of(const struct alignment *alignment, system_id id)
{
    const uint64_t *guess = keyed_find(&alignment->guesses, hash_mix(0, id));
    return guess ? (uint32_t)*guess : roster_owner(alignment->roster, alignment->lsp, id);
}

/* A router in transition lists each link twice, and its neighbours need not. So only one style counts. */
static bool is_counted(const struct run *run, const struct neighbor *neighbor)
{
    return neighbor->topology == TOPOLOGY_STANDARD && !(run->has_wide_links && tlv_is_narrow(neighbor->tlv));
}

static struct support support_for(const struct alignment *alignment, const struct run *run, system_id id)
{
    const struct roster *roster = alignment->roster;
    struct support support = {.impossible = lists_id(roster, run->router, 0, node_id_of(id, 0))};
    FOR_EACH (struct lsp *, lsp, run->lsps) {
        node_id self = node_id_of(id, node_pseudonode(lsp_node((*lsp)->id)));
        FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors) {
            bool own = node_system(neighbor->id) == id;
            uint32_t other = own ? run->router : owner_of(alignment, node_system(neighbor->id));
            if (other == NONE || (other == run->router && !own))
                continue;
            bool returned = lists_id(roster, other, node_pseudonode(neighbor->id), self);
            support.links += returned;
            support.one_way += !returned;
            support.lacks_own_lan |= own && !returned && node_pseudonode(neighbor->id);
            support.standard += is_counted(run, neighbor);
            support.direct += !node_pseudonode(neighbor->id) && !node_pseudonode(self);
        }
    }
    FOR_EACH (const struct partner, partner, roster->routers.items[run->router].partners)
        support.subnets += lists_id(roster, partner->other, 0, node_id_of(id, 0));
    return support;
}

static size_t count_mentions(const struct alignment *alignment, system_id id)
{
    return LOWER_BOUND(alignment->mentions, &(system_id){id + 1}, compare_u64) -
           LOWER_BOUND(alignment->mentions, &id, compare_u64);
}

/* 0 if it cannot be. */
static uint64_t weigh(const struct alignment *alignment, const struct member *member, system_id id)
{
    if (has_id(alignment, member))
        return WEIGHT_KNOWN;
    struct support support = support_for(alignment, member->run, id);
    if (support.impossible || roster_owner(alignment->roster, alignment->lsp, id) != NONE)
        return 0;
    return 1 + WEIGHT_SUBNET * support.subnets + WEIGHT_LINK * support.links +
           (support.lacks_own_lan ? 0 : WEIGHT_OWN_LANS) +
           (count_mentions(alignment, id) == member->degree ? WEIGHT_DEGREE : 0);
}

static void offer(struct alignment *alignment, size_t position, system_id id)
{
    VEC_PUSH(alignment->pairs, (struct pairing){.position = (uint32_t)position, .id = id});
}

static size_t count_entries(const struct run *run)
{
    size_t count = 0;
    for (size_t i = 0; run && i < run->lsps.count; i++)
        count += run->lsps.items[i]->neighbors.count;
    return count;
}

/* Keeps the likely neighbour that lists the fewest IDs. */
static void consider_witness(const struct alignment *alignment, uint32_t router, const struct run **witness)
{
    if (router == NONE)
        return;
    const struct run *run = alignment->roster->routers.items[router].at_level[alignment->lsp->level == 2];
    size_t count = count_entries(run);
    if (count > 0 && count <= MOST_CANDIDATES && (!*witness || count < count_entries(*witness)))
        *witness = run;
}

static void offer_listed(struct alignment *alignment, size_t position, const struct run *witness)
{
    for (size_t i = 0; witness && i < witness->lsps.count; i++) {
        FOR_EACH (const struct neighbor, neighbor, witness->lsps.items[i]->neighbors) {
            if (!neighbor->label)
                offer(alignment, position, node_system(neighbor->id));
        }
    }
}

static void offer_from_neighbors(struct alignment *alignment, size_t position)
{
    const struct run *run = alignment->members.items[position].run;
    const struct run *by_subnet = NULL;
    FOR_EACH (const struct partner, partner, alignment->roster->routers.items[run->router].partners)
        consider_witness(alignment, partner->other, &by_subnet);
    FOR_EACH (const struct neighbor, neighbor, run_lsp(run)->neighbors) {
        const struct run *next = NULL;
        consider_witness(alignment, owner_of(alignment, node_system(neighbor->id)), &next);
        if (neighbor - run_lsp(run)->neighbors.items < MOST_CANDIDATES / 8)
            offer_listed(alignment, position, next);
    }
    offer_listed(alignment, position, by_subnet);
}

/* Counts on from the nearest member that is confirmed, as if no LSP in between were missing or dead. */
static void offer_by_counting(struct alignment *alignment, bool backwards)
{
    size_t count = alignment->members.count;
    size_t step = backwards ? SIZE_MAX : 1;
    size_t index = backwards ? alignment->ids.count - 1 : 0;
    for (size_t position = backwards ? count - 1 : 0; position < count; position += step, index += step) {
        const struct member *member = &alignment->members.items[position];
        for (size_t i = 0; i < 2 && !has_id(alignment, member); i++) {
            if (index + i * step < alignment->ids.count)
                offer(alignment, position, alignment->ids.items[index + i * step]);
        }
        if (member->confirmed)
            index = LOWER_BOUND(alignment->ids, &member->id, compare_u64);
    }
}

static void find_pairs(struct alignment *alignment)
{
    alignment->pairs.count = 0;
    offer_by_counting(alignment, false);
    offer_by_counting(alignment, true);
    for (size_t position = 0; position < alignment->members.count; position++) {
        const struct member *member = &alignment->members.items[position];
        if (member->placed)
            offer(alignment, position, member->id);
        if (has_id(alignment, member))
            continue;
        offer_from_neighbors(alignment, position);
        for (size_t i = 0; alignment->ids.count <= MOST_CANDIDATES && i < alignment->ids.count; i++)
            offer(alignment, position, alignment->ids.items[i]);
    }
    SORT_UNIQUE(alignment->pairs, pairing_compare);
    size_t kept = 0;
    FOR_EACH (struct pairing, pair, alignment->pairs) {
        pair->weight = weigh(alignment, &alignment->members.items[pair->position], pair->id);
        if (pair->weight > 0)
            alignment->pairs.items[kept++] = *pair;
    }
    alignment->pairs.count = kept;
}

static void confirm_guesses(struct alignment *alignment)
{
    keyed_free(&alignment->guesses);
    FOR_EACH (const struct member, member, alignment->members) {
        if (member->placed)
            keyed_add(&alignment->guesses, hash_mix(0, member->id), member->run->router);
    }
    FOR_EACH (struct member, member, alignment->members) {
        struct support support = support_for(alignment, member->run, member->id);
        bool linked = support.subnets > 0 || (support.links > 0 && support.links >= support.one_way);
        member->confirmed = has_id(alignment, member) || (member->placed && linked && !support.impossible);
    }
}

/* Returns a hash of the choice. */
static uint64_t take_choice(struct alignment *alignment)
{
    uint64_t hash = 0;
    struct keyed contested = {0};
    FOR_EACH (struct member, member, alignment->members) {
        member->placed = has_id(alignment, member);
        member->in_doubt = false;
    }
    FOR_EACH (const struct pairing, pair, alignment->pairs) {
        if (pair->optimal && !pair->chosen) {
            alignment->members.items[pair->position].in_doubt = true;
            keyed_add(&contested, hash_mix(0, pair->id), 0);
        }
    }
    FOR_EACH (const struct pairing, pair, alignment->pairs) {
        struct member *member = &alignment->members.items[pair->position];
        if (pair->chosen) {
            member->id = pair->id;
            member->placed = true;
            member->in_doubt |= keyed_find(&contested, hash_mix(0, pair->id)) != NULL;
            hash = hash_mix(hash_mix(hash, pair->position), pair->id);
        }
    }
    keyed_free(&contested);
    return hash;
}

static void align(struct alignment *alignment)
{
    for (size_t i = 0; i < alignment->members.count; i++) {
        struct member *member = &alignment->members.items[i];
        if (!member->placed && i < alignment->ids.count) {
            member->id = alignment->ids.items[i];
            member->placed = true;
        }
    }
    uint64_t previous = 0;
    confirm_guesses(alignment);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        find_pairs(alignment);
        chain_choose(alignment->pairs.items, alignment->pairs.count);
        uint64_t choice = take_choice(alignment);
        confirm_guesses(alignment);
        if (choice == previous)
            return;
        previous = choice;
    }
    FOR_EACH (struct member, member, alignment->members)
        member->in_doubt = true;
}

/*
 * A dead router's LSP can land in the place of a missing one. Without a shared subnet to vouch for a guess,
 * it must explain every link, and not leave the router's subnets unexplained where other routers share
 * theirs.
 */
static void check_guesses(struct alignment *alignment)
{
    bool all_confirmed = true;
    FOR_EACH (const struct member, member, alignment->members)
        all_confirmed &= member->confirmed;
    FOR_EACH (struct member, member, alignment->members) {
        const struct router *router = &alignment->roster->routers.items[member->run->router];
        struct support support = support_for(alignment, member->run, member->id);
        member->in_doubt |= support.lacks_own_lan;
        if (router->has_id || support.subnets > 0)
            continue;
        bool odd_links = support.one_way > 0 ||
                         (all_confirmed && support.standard != count_mentions(alignment, member->id));
        bool odd_subnets = alignment->roster->partners.count > 0 && support.direct > 0 &&
                           router->lone_subnets >= support.direct;
        member->in_doubt |= odd_links || odd_subnets;
        member->confirmed &= !(odd_links && odd_subnets);
    }
}

static void add_member(struct alignment *alignment, const struct run *run)
{
    const struct router *router = &alignment->roster->routers.items[run->router];
    struct member member = {.run = run, .id = router->id, .placed = router->has_id};
    if (router->has_id)
        VEC_PUSH(alignment->ids, router->id);
    FOR_EACH (struct lsp *, lsp, run->lsps) {
        FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors) {
            system_id id = node_system(neighbor->id);
            if (roster_owner(alignment->roster, *lsp, id) == NONE)
                VEC_PUSH(alignment->ids, id);
            if (is_counted(run, neighbor)) {
                VEC_PUSH(alignment->mentions, id);
                member.degree++;
            }
        }
    }
    VEC_PUSH(alignment->members, member);
}

static void accept_guesses(struct alignment *alignment)
{
    struct reading *reading = alignment->roster->reading;
    const char *file = alignment->lsp->source.file;
    size_t accepted = 0;
    size_t doubts = 0;
    FOR_EACH (const struct member, member, alignment->members) {
        if (has_id(alignment, member) || !member->confirmed)
            continue;
        roster_set_id(alignment->roster, member->run->router, member->id, false);
        accepted++;
        if (member->in_doubt && ++doubts <= MOST_WARNINGS)
            notes_add(
                &reading->warnings,
                "%s:%u: more than one match of names to system IDs fits, and %s is taken as %s; " ADVICE,
                file, run_lsp(member->run)->source.line, member->run->name, system_id_text(member->id).text);
    }
    if (accepted > 0)
        notes_add(&reading->assumptions,
                  "%s: no table gives the routers' system IDs, so they are inferred from the listing's "
                  "order, links and subnets",
                  file);
    if (doubts > 0)
        notes_add(&reading->assumptions, "%s: for %zu router%s another system ID would fit as well", file,
                  doubts, plural(doubts));
}

/* The first router without an ID, if the listing has neighbours and gives them all by ID. */
static const struct run *first_unmatched(const struct roster *roster, struct run_range listing, size_t *count)
{
    const struct run *first = NULL;
    *count = 0;
    for (uint32_t i = 0; i < listing.count; i++) {
        const struct run *run = &roster->runs.items[listing.first + i];
        FOR_EACH (struct lsp *, lsp, run->lsps) {
            FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors) {
                if (neighbor->label)
                    return NULL;
            }
        }
        if (!roster->routers.items[run->router].has_id && count_entries(run) > 0 && ++*count == 1)
            first = run;
    }
    return first;
}

static void infer_listing(struct roster *roster, struct run_range listing)
{
    struct alignment alignment = {.roster = roster, .lsp = run_lsp(&roster->runs.items[listing.first])};
    struct keyed seen = {0};
    evidence_gather(roster);
    for (uint32_t i = 0; i < listing.count; i++) {
        const struct run *run = &roster->runs.items[listing.first + i];
        if (!keyed_find(&seen, hash_mix(0, run->router)))
            add_member(&alignment, run);
        keyed_add(&seen, hash_mix(0, run->router), 0);
    }
    SORT(alignment.mentions, compare_u64);
    SORT_UNIQUE(alignment.ids, compare_u64);
    align(&alignment);
    check_guesses(&alignment);
    accept_guesses(&alignment);
    keyed_free(&seen);
    keyed_free(&alignment.guesses);
    VEC_FREE(alignment.members);
    VEC_FREE(alignment.mentions);
    VEC_FREE(alignment.ids);
    VEC_FREE(alignment.pairs);
}

static int compare_sizes(const void *left, const void *right)
{
    const struct run_range *a = left;
    const struct run_range *b = right;
    return a->count != b->count ? ORDER(b->count, a->count) : ORDER(a->first, b->first);
}

/* The longest listing goes first, since its order tells the most. */
void infer_ids(struct roster *roster)
{
    struct arena arena = {0};
    SLICE(struct run_range) listings;
    ARENA_SLICE(&arena, listings, roster->listings);
    SORT(listings, compare_sizes);
    FOR_EACH (const struct run_range, listing, listings) {
        size_t count;
        if (first_unmatched(roster, *listing, &count))
            infer_listing(roster, *listing);
    }
    arena_free(&arena);
}

void report_unmatched(const struct roster *roster)
{
    FOR_EACH (const struct run_range, listing, roster->listings) {
        size_t count;
        const struct run *run = first_unmatched(roster, *listing, &count);
        if (!run)
            continue;
        const struct provenance *source = &run_lsp(run)->source;
        notes_add(
            &roster->reading->warnings,
            "%s:%u: %s%s cannot be matched to any neighbour's system ID, so no link leads there; " ADVICE,
            source->file, source->line, run->name, count > 1 ? " and other routers" : "");
    }
}
