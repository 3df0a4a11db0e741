/*
 * Gives system IDs to the neighbours that are listed by name. Where the name fits several routers, the link's
 * address, a shared subnet and a link back decide.
 */
#include "input/dump/names/directory.h"

#define MOST_CANDIDATES 32
#define MOST_PARTNERS 128

#define SCORE_ADDRESS 64
#define SCORE_LINK_BACK 32
#define SCORE_SUBNET 16
#define SCORE_UNCLAIMED 4
#define SCORE_SUBNET_METRIC 2
#define SCORE_WHOLE_NAME 1

/* What a router is called in one listing. */
struct alias {
    uint32_t listing;
    uint32_t router;
    const char *name;
};

struct resolution {
    struct directory *directory;
    struct roster *roster;
    VEC(struct alias) aliases; /* sorted */
    struct keyed claimed;      /* the routers that a run's entries of one kind have been given so far */
    struct keyed reported;
    struct keyed named; /* the neighbours without an LSP that are among the reading's names */
};

struct choice {
    const struct run *run;
    const struct lsp *lsp;
    const struct neighbor *entry;
    size_t index; /* of the entry among the LSP's neighbours, or their count for an SRLG */
    system_id id;
    unsigned score; /* 0 while there is none */
    size_t ties;    /* other routers with that score */
};

static int compare_aliases(const void *left, const void *right)
{
    const struct alias *a = left;
    const struct alias *b = right;
    int order = a->listing != b->listing ? ORDER(a->listing, b->listing) : strcmp(a->name, b->name);
    return order ? order : ORDER(a->router, b->router);
}

static uint64_t claim_key(const struct choice *choice, system_id id)
{
    uint64_t kind = (uint64_t)choice->entry->topology << 8 | choice->entry->tlv;
    return hash_mix(
        hash_mix(hash_mix((uintptr_t)choice->run, kind), node_pseudonode(lsp_node(choice->lsp->id))), id);
}

static unsigned score_subnets(const struct roster *roster, uint32_t router, uint32_t other, uint32_t metric)
{
    if (!shares_subnet(roster, router, other, NULL))
        return 0;
    return SCORE_SUBNET | (shares_subnet(roster, router, other, &metric) ? SCORE_SUBNET_METRIC : 0);
}

static unsigned score_evidence(const struct roster *roster, const struct choice *choice, uint32_t other)
{
    const struct router *self = &roster->routers.items[choice->run->router];
    const struct link_attributes *link = choice->entry->attributes;
    uint8_t ours = node_pseudonode(lsp_node(choice->lsp->id));
    uint8_t theirs = node_pseudonode(choice->entry->id);
    unsigned score =
        ours || theirs ? 0 : score_subnets(roster, choice->run->router, other, choice->entry->metric);
    if (link &&
        (has_address(roster, other, &link->remote[0]) || has_address(roster, other, &link->remote[1])))
        score |= SCORE_ADDRESS;
    if (lists_id(roster, other, theirs, node_id_of(self->id, ours)) ||
        lists_name(roster, other, theirs, choice->run->name, ours) ||
        lists_name(roster, other, theirs, choice->run->label, ours))
        score |= SCORE_LINK_BACK;
    return score;
}

/* A name that only starts with the label needs evidence. */
static void consider(struct resolution *resolution, struct choice *choice, system_id id, uint32_t router,
                     bool whole)
{
    bool itself = router == choice->run->router &&
                  node_pseudonode(choice->entry->id) == node_pseudonode(lsp_node(choice->lsp->id));
    if (itself)
        return;
    evidence_gather(resolution->roster);
    unsigned score = router == NONE ? 0 : score_evidence(resolution->roster, choice, router);
    if (score == 0 && !whole)
        return;
    score |= whole ? SCORE_WHOLE_NAME : 0;
    score |= keyed_find(&resolution->claimed, claim_key(choice, id)) ? 0 : SCORE_UNCLAIMED;
    choice->ties += score == choice->score && id != choice->id;
    if (score > choice->score) {
        choice->id = id;
        choice->score = score;
        choice->ties = 0;
    }
}

static bool starts_with(const char *name, const char *label, size_t length)
{
    return name && strncmp(name, label, length) == 0;
}

/* Among very many namesakes, only those that share a subnet at the entry's metric are looked at. */
static void consider_partners(struct resolution *resolution, struct choice *choice, size_t length)
{
    const struct router *routers = resolution->roster->routers.items;
    const struct router *self = &routers[choice->run->router];
    struct partner key = {choice->run->router, 0, choice->entry->metric};
    size_t first = LOWER_BOUND(self->partners, &key, partner_compare);
    for (size_t i = first; i < MIN(self->partners.count, first + MOST_PARTNERS); i++) {
        const struct partner *partner = &self->partners.items[i];
        const struct run *run = routers[partner->other].run;
        bool whole = compare_names(run->label, choice->entry->label) == 0;
        if (partner->metric != key.metric)
            break;
        if (whole || starts_with(run->name, choice->entry->label, length))
            consider(resolution, choice, routers[partner->other].id, partner->other, whole);
    }
}

static bool alias_fits(const struct resolution *resolution, size_t at, const struct alias *key, size_t length)
{
    return resolution->aliases.items && at < resolution->aliases.count &&
           resolution->aliases.items[at].listing == key->listing &&
           starts_with(resolution->aliases.items[at].name, key->name, length);
}

static void choose_in_listing(struct resolution *resolution, struct choice *choice)
{
    const struct router *routers = resolution->roster->routers.items;
    struct alias key = {.listing = choice->run->listing, .name = choice->entry->label};
    size_t first = LOWER_BOUND(resolution->aliases, &key, compare_aliases);
    size_t length = strlen(key.name);
    bool exact = alias_fits(resolution, first, &key, length + 1);
    bool may_be_cut = exact ? length == CUT_NAME_LENGTH : length >= SHORTEST_CUT_NAME;
    size_t compared = length + !may_be_cut;
    if (exact && !alias_fits(resolution, first + 1, &key, compared)) {
        choice->id = routers[resolution->aliases.items[first].router].id;
        choice->score = SCORE_WHOLE_NAME;
        return;
    }
    size_t at = first;
    for (; at < first + MOST_CANDIDATES && alias_fits(resolution, at, &key, compared); at++) {
        const struct alias *alias = &resolution->aliases.items[at];
        consider(resolution, choice, routers[alias->router].id, alias->router, !alias->name[length]);
    }
    if (alias_fits(resolution, at, &key, compared)) {
        struct choice partner = {
            .run = choice->run, .lsp = choice->lsp, .entry = choice->entry, .index = choice->index};
        consider_partners(resolution, &partner, compared);
        if (partner.score >= choice->score)
            *choice = partner;
        if (choice->score < SCORE_LINK_BACK + SCORE_SUBNET)
            choice->ties = MOST_PARTNERS;
    }
}

static void choose_elsewhere(struct resolution *resolution, struct choice *choice)
{
    struct directory *directory = resolution->directory;
    const char *label = choice->entry->label;
    directory_find(directory, choice->lsp, label, false);
    bool whole = directory->found.count > 0;
    if (!whole)
        directory_find(directory, choice->lsp, label, true);
    FOR_EACH (const struct system_name, name, directory->found) {
        uint32_t router = roster_owner(resolution->roster, choice->lsp, name->id);
        if (directory->found.count == 1 && (whole || router == NONE)) {
            choice->id = name->id;
            choice->score = SCORE_WHOLE_NAME;
        } else {
            consider(resolution, choice, name->id, router, whole);
        }
    }
}

/* Entries that differ in nothing can be dealt out in any order, as long as there is one for each router. */
static bool tie_matters(const struct choice *choice)
{
    const struct neighbor *entry = choice->entry;
    const struct lsp *lsp = choice->lsp;
    size_t alike = 0;
    for (size_t i = choice->index + 1; i < MIN(lsp->neighbors.count, choice->index + MOST_PARTNERS); i++) {
        const struct neighbor *next = &lsp->neighbors.items[i];
        alike += next->id == entry->id && compare_names(next->label, entry->label) == 0 &&
                 next->metric == entry->metric && next->tlv == entry->tlv &&
                 next->topology == entry->topology;
    }
    return alike < choice->ties;
}

/* Once for each name in a file. */
static void report_tie(struct resolution *resolution, const struct choice *choice)
{
    struct reading *reading = resolution->roster->reading;
    const char *file = choice->lsp->source.file;
    const char *label = choice->entry->label;
    uint64_t key = hash_name((uintptr_t)file, label);
    if (keyed_find(&resolution->reported, key))
        return;
    keyed_add(&resolution->reported, key, 0);
    notes_add(&reading->warnings,
              "%s:%u: more than one router fits the neighbour %s, and nothing shows which it is; add a "
              "capture, or a dump that gives neighbours by system ID",
              file, choice->entry->line, label);
    notes_add(&reading->assumptions,
              "%s: of the routers that fit the neighbour %s, the first in the listing is taken", file, label);
}

static system_id invent_neighbor(struct resolution *resolution, const struct choice *choice)
{
    const char *label = choice->entry->label;
    struct system_name name = {directory_invent(resolution->directory, label, 0), choice->lsp->instance,
                               label, true};
    uint64_t key = hash_name(name.id, name.instance);
    if (!keyed_find(&resolution->named, key))
        VEC_PUSH(resolution->roster->reading->names, name);
    keyed_add(&resolution->named, key, 0);
    return name.id;
}

static node_id resolve_entry(struct resolution *resolution, struct choice choice)
{
    choose_in_listing(resolution, &choice);
    if (choice.score == 0)
        choose_elsewhere(resolution, &choice);
    if (choice.score == 0)
        choice.id = invent_neighbor(resolution, &choice);
    else if (choice.ties > 0 && tie_matters(&choice))
        report_tie(resolution, &choice);
    if (choice.score > SCORE_WHOLE_NAME)
        keyed_add(&resolution->claimed, claim_key(&choice, choice.id), 0);
    return node_id_of(choice.id, node_pseudonode(choice.entry->id));
}

static void resolve_lsp(struct resolution *resolution, const struct run *run, struct lsp *lsp)
{
    struct choice choice = {.run = run, .lsp = lsp};
    for (; choice.index < lsp->neighbors.count; choice.index++) {
        struct neighbor *neighbor = &lsp->neighbors.items[choice.index];
        choice.entry = neighbor;
        if (neighbor->label)
            neighbor->id = resolve_entry(resolution, choice);
        neighbor->label = NULL;
    }
    FOR_EACH (struct srlg, srlg, lsp->srlgs) {
        struct link_attributes link = {.remote = {srlg->remote}};
        struct neighbor entry = {
            .id = srlg->neighbor, .label = srlg->label, .attributes = &link, .line = lsp->source.line};
        choice.entry = &entry;
        if (srlg->label)
            srlg->neighbor = resolve_entry(resolution, choice);
        srlg->label = NULL;
    }
}

void resolve_neighbors(struct directory *directory)
{
    struct resolution resolution = {.directory = directory, .roster = directory->roster};
    FOR_EACH (const struct run, run, resolution.roster->runs) {
        if (run->name)
            VEC_PUSH(resolution.aliases, (struct alias){run->listing, run->router, run->name});
        if (run->label)
            VEC_PUSH(resolution.aliases, (struct alias){run->listing, run->router, run->label});
    }
    SORT_UNIQUE(resolution.aliases, compare_aliases);
    FOR_EACH (const struct run, run, resolution.roster->runs) {
        FOR_EACH (struct lsp *, lsp, run->lsps)
            resolve_lsp(&resolution, run, *lsp);
    }
    VEC_FREE(resolution.aliases);
    keyed_free(&resolution.claimed);
    keyed_free(&resolution.reported);
    keyed_free(&resolution.named);
}
