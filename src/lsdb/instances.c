/*
 * Each part starts as a group of its own, and groups are joined a file at a time: first the files that name
 * their instances, then the others. Two parts of one file are never joined.
 */
#include "lsdb/instances.h"

#include "base/hash.h"
#include "lsdb/content.h"

#define WIRE_PREFIX "iid-"

struct group {
    uint32_t parent;
    const char *tag;  /* of the part itself; NULL if it has none worth going by */
    const char *wire; /* the RFC 8202 instance, "" for the standard one; NULL if no member tells */
    bool named;
    VEC(uint32_t) files; /* those of its members that hold other parts too, each as its first part */
    uint32_t match;      /* while a part is compared: where this group is among the matches */
};

/* One group's copy of one LSP. */
struct sample {
    const struct lsp *lsp;
    uint64_t fingerprint;
    uint32_t group;
};

struct match {
    uint32_t part;
    uint32_t group;
    uint32_t shared; /* LSP IDs */
    uint32_t agreeing;
    bool same_tag;
};

struct sorting {
    struct part *parts;
    struct group *groups; /* one for each part */
    size_t count;
    struct reading *reading;
    VEC(struct sample) samples;
    struct hash_index sample_index;
    VEC(struct match) matches;
    VEC(uint32_t) tagged; /* the first part with each tag */
    uint32_t nameless;    /* where parts go that have no name and match nothing; NONE at first */
};

static uint32_t root_of(const struct sorting *sorting, uint32_t group)
{
    while (sorting->groups[group].parent != group)
        group = sorting->groups[group].parent = sorting->groups[sorting->groups[group].parent].parent;
    return group;
}

static bool same_text(const char *a, const char *b)
{
    return a && b && strcmp(a, b) == 0;
}

static bool is_wire_name(const char *name)
{
    return name && strncmp(name, WIRE_PREFIX, strlen(WIRE_PREFIX)) == 0;
}

static const char *origin_of(const struct part *part)
{
    return part->file ? part->file->name : part->lsps.items[0]->source.file;
}

static bool must_stay_apart(const struct group *a, const struct group *b)
{
    if (a->wire && b->wire && !same_text(a->wire, b->wire))
        return true;
    FOR_EACH (const uint32_t, mine, a->files) {
        FOR_EACH (const uint32_t, theirs, b->files) {
            if (*mine == *theirs)
                return true;
        }
    }
    return false;
}

static bool join(struct sorting *sorting, uint32_t newcomer, uint32_t other)
{
    struct group *from = &sorting->groups[root_of(sorting, newcomer)];
    struct group *into = &sorting->groups[root_of(sorting, other)];
    if (from == into)
        return true;
    if (must_stay_apart(from, into))
        return false;
    from->parent = into->parent;
    into->wire = into->wire ? into->wire : from->wire;
    into->named |= from->named;
    FOR_EACH (const uint32_t, file, from->files)
        VEC_PUSH(into->files, *file);
    return true;
}

static struct hash_probe probe_samples(const struct sorting *sorting, const struct lsp *lsp)
{
    return hash_probe(&sorting->sample_index, hash_mix(lsp->level, lsp->id));
}

static const struct sample *next_sample(const struct sorting *sorting, struct hash_probe *probe,
                                        const struct lsp *lsp)
{
    for (uint32_t i; (i = hash_next(probe)) != NONE;) {
        const struct sample *sample = &sorting->samples.items[i];
        if (sample->lsp->id == lsp->id && sample->lsp->level == lsp->level)
            return sample;
    }
    return NULL;
}

static void add_samples(struct sorting *sorting, uint32_t part)
{
    uint32_t group = root_of(sorting, part);
    FOR_EACH (const struct lsp *const, lsp, sorting->parts[part].lsps) {
        struct hash_probe probe = probe_samples(sorting, *lsp);
        const struct sample *sample;
        while ((sample = next_sample(sorting, &probe, *lsp)) && root_of(sorting, sample->group) != group) {
        }
        if (sample)
            continue;
        hash_index_add(&sorting->sample_index, probe.hash, (uint32_t)sorting->samples.count);
        VEC_PUSH(sorting->samples, (struct sample){*lsp, content_fingerprint(*lsp), group});
    }
}

static bool agrees(const struct sample *sample, const struct lsp *lsp, uint64_t fingerprint)
{
    bool numbered = !((lsp->unknown | sample->lsp->unknown) & (LSP_SEQUENCE_UNKNOWN | LSP_CHECKSUM_UNKNOWN));
    if (numbered && lsp->sequence == sample->lsp->sequence && lsp->checksum == sample->lsp->checksum)
        return true;
    return fingerprint != 0 && fingerprint == sample->fingerprint;
}

static struct match *match_of(struct sorting *sorting, uint32_t part, uint32_t root)
{
    struct group *group = &sorting->groups[root];
    if (group->match >= sorting->matches.count || sorting->matches.items[group->match].part != part ||
        sorting->matches.items[group->match].group != root) {
        group->match = (uint32_t)sorting->matches.count;
        VEC_PUSH(sorting->matches, (struct match){.part = part, .group = root});
    }
    return &sorting->matches.items[group->match];
}

static void find_matches(struct sorting *sorting, uint32_t part)
{
    FOR_EACH (const struct lsp *const, lsp, sorting->parts[part].lsps) {
        uint64_t fingerprint = content_fingerprint(*lsp);
        struct hash_probe probe = probe_samples(sorting, *lsp);
        for (const struct sample *sample; (sample = next_sample(sorting, &probe, *lsp));) {
            struct match *match = match_of(sorting, part, root_of(sorting, sample->group));
            match->shared++;
            match->agreeing += agrees(sample, *lsp, fingerprint);
        }
    }
    FOR_EACH (const uint32_t, other, sorting->tagged) {
        if (same_text(sorting->groups[part].tag, sorting->groups[*other].tag))
            match_of(sorting, part, root_of(sorting, *other))->same_tag = true;
    }
}

static bool is_convincing(const struct match *match)
{
    return match->agreeing > 0 && match->agreeing >= match->shared - match->agreeing;
}

static int compare_strength(const struct match *a, const struct match *b)
{
    if (is_convincing(a) != is_convincing(b))
        return ORDER(is_convincing(b), is_convincing(a));
    if (a->same_tag != b->same_tag)
        return ORDER(b->same_tag, a->same_tag);
    return a->agreeing != b->agreeing ? ORDER(b->agreeing, a->agreeing) : ORDER(b->shared, a->shared);
}

static int compare_best_first(const void *left, const void *right)
{
    const struct match *a = left, *b = right;
    int order = compare_strength(a, b);
    if (order != 0)
        return order;
    return a->part != b->part ? ORDER(a->part, b->part) : ORDER(a->group, b->group);
}

static void join_tagged(struct sorting *sorting, uint32_t part_count, uint32_t first)
{
    FOR_EACH (const struct match, match, sorting->matches) {
        if (sorting->groups[match->part].tag && (match->same_tag || is_convincing(match)))
            join(sorting, match->part, match->group);
    }
    for (uint32_t part = first; part < first + part_count; part++) {
        bool known = !sorting->groups[part].tag;
        FOR_EACH (const uint32_t, other, sorting->tagged)
            known |= same_text(sorting->groups[part].tag, sorting->groups[*other].tag);
        if (!known)
            VEC_PUSH(sorting->tagged, part);
    }
}

/* Shared IDs are enough, but not for an RFC 8202 instance, which has the same routers as the standard one. */
static bool could_belong(const struct sorting *sorting, const struct match *match)
{
    const struct group *group = &sorting->groups[root_of(sorting, match->group)];
    return !must_stay_apart(&sorting->groups[match->part], group) &&
           (is_convincing(match) || !is_wire_name(group->wire));
}

static void join_untagged(struct sorting *sorting, uint32_t part)
{
    const struct match *best = NULL, *rival = NULL;
    FOR_EACH (const struct match, match, sorting->matches) {
        if (match->part != part || !could_belong(sorting, match))
            continue;
        if (!best)
            best = match;
        else if (!rival && sorting->groups[match->group].named && sorting->groups[best->group].named)
            rival = match;
    }
    bool tied = rival && compare_strength(best, rival) == 0;
    if (tied || (rival && is_convincing(rival)))
        notes_add(&sorting->reading->warnings, "%s: names no instance, and its LSPs fit more than one; %s",
                  origin_of(&sorting->parts[part]),
                  tied ? "kept apart as \"" DEFAULT_INSTANCE "\"" : "merged with the one that it fits best");
    if (best && !tied)
        join(sorting, part, best->group);
    else if (sorting->nameless == NONE)
        sorting->nameless = part;
    else
        join(sorting, part, sorting->nameless);
}

static void sort_file(struct sorting *sorting, uint32_t first, uint32_t count)
{
    sorting->matches.count = 0;
    for (uint32_t part = first; part < first + count && sorting->samples.count + sorting->tagged.count > 0;
         part++)
        find_matches(sorting, part);
    SORT(sorting->matches, compare_best_first);
    join_tagged(sorting, count, first);
    for (uint32_t part = first; part < first + count; part++) {
        if (!sorting->groups[part].tag)
            join_untagged(sorting, part);
    }
    for (uint32_t part = first; part < first + count; part++)
        add_samples(sorting, part);
}

static uint32_t parts_of_file(const struct sorting *sorting, uint32_t first)
{
    uint32_t end = first + 1;
    while (end < sorting->count && sorting->parts[end].file == sorting->parts[first].file)
        end++;
    return end - first;
}

/* Returns whether any part has a tag. A lone "default" says no more than none. */
static bool begin_groups(struct sorting *sorting)
{
    bool any_tag = false;
    for (uint32_t first = 0, count; first < sorting->count; first += count) {
        count = parts_of_file(sorting, first);
        for (uint32_t i = first; i < first + count; i++) {
            const struct part *part = &sorting->parts[i];
            struct group *group = &sorting->groups[i];
            *group = (struct group){.parent = i};
            group->tag = count == 1 && same_text(part->tag, DEFAULT_INSTANCE) ? NULL : part->tag;
            group->named = group->tag != NULL;
            group->wire = is_wire_name(part->tag) ? part->tag : part->file ? NULL : "";
            if (count > 1)
                VEC_PUSH(group->files, first);
            any_tag |= group->named;
        }
    }
    return any_tag;
}

/* What is still nameless goes to an instance that is called the default, or else to the only one. */
static void adopt_nameless(struct sorting *sorting)
{
    if (sorting->nameless == NONE || sorting->groups[root_of(sorting, sorting->nameless)].named)
        return;
    uint32_t only = NONE;
    bool several = false;
    FOR_EACH (const uint32_t, part, sorting->tagged) {
        uint32_t root = root_of(sorting, *part);
        if (same_text(sorting->groups[*part].tag, DEFAULT_INSTANCE) && join(sorting, sorting->nameless, root))
            return;
        if (is_wire_name(sorting->groups[root].wire))
            continue;
        several |= only != NONE && root_of(sorting, only) != root;
        only = *part;
    }
    if (only != NONE && !several)
        join(sorting, sorting->nameless, only);
}

static bool sort_files(struct sorting *sorting)
{
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t first = 0, count; first < sorting->count; first += count) {
            count = parts_of_file(sorting, first);
            bool all_tagged = true;
            for (uint32_t part = first; part < first + count; part++)
                all_tagged &= sorting->groups[part].tag != NULL;
            if (count <= INSTANCES_MAX && all_tagged == (pass == 0))
                sort_file(sorting, first, count);
            if (count > INSTANCES_MAX || sorting->tagged.count > INSTANCES_MAX)
                return false;
        }
    }
    adopt_nameless(sorting);
    return true;
}

static size_t number_groups(const struct sorting *sorting)
{
    uint32_t count = 0;
    for (uint32_t part = 0; part < sorting->count; part++) {
        if (root_of(sorting, part) == part)
            sorting->parts[part].instance = count++;
    }
    for (uint32_t part = 0; part < sorting->count; part++)
        sorting->parts[part].instance = sorting->parts[root_of(sorting, part)].instance;
    return count;
}

struct lsdb *instances_assign(struct part *parts, size_t part_count, struct reading *reading, size_t *count,
                              struct error *error)
{
    struct sorting sorting = {.parts = parts, .count = part_count, .reading = reading, .nameless = NONE};
    struct lsdb *instances = NULL;
    sorting.groups = NEW_ARRAY(struct group, part_count);
    bool any_tag = begin_groups(&sorting);
    for (uint32_t part = 1; !any_tag && part < part_count; part++)
        join(&sorting, part, 0);
    if (!any_tag || part_count == 1 || sort_files(&sorting)) {
        *count = number_groups(&sorting);
        instances = instances_name(parts, part_count, *count, reading);
    } else {
        error_set(error, "more than the limit of %d instances", INSTANCES_MAX);
    }
    for (size_t i = 0; i < part_count; i++)
        VEC_FREE(sorting.groups[i].files);
    free(sorting.groups);
    VEC_FREE(sorting.samples);
    hash_index_free(&sorting.sample_index);
    VEC_FREE(sorting.matches);
    VEC_FREE(sorting.tagged);
    return instances;
}
