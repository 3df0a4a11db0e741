/* The system IDs that the inputs give for each name, and stand-ins for the rest. */
#include "input/dump/names/directory.h"

/* Stand-ins are feXX.XXXX.XXXX, which as a MAC address no vendor would have been given. */
#define STAND_IN_BITS 40
#define STAND_IN_PREFIX 0xFEULL
/* A name that more systems share tells nothing. */
#define MOST_NAMESAKES 256

static int compare_entries(const void *left, const void *right)
{
    const struct system_name *a = left;
    const struct system_name *b = right;
    int order = strcmp(a->hostname, b->hostname);
    order = order ? order : compare_names(a->instance, b->instance);
    return order ? order : a->id != b->id ? ORDER(a->id, b->id) : ORDER(b->invented, a->invented);
}

static int compare_ids(const void *a, const void *b)
{
    return ORDER(((const struct system_name *)a)->id, ((const struct system_name *)b)->id);
}

static uint64_t copy_key(const struct lsp *lsp, const char *name)
{
    uint64_t version = (uint64_t)lsp->sequence << 32 | (uint64_t)lsp->checksum << 16 | (uint16_t)lsp->id;
    return hash_name(hash_mix(lsp->level, version), name);
}

static uint64_t router_id_key(const struct lsp *lsp, const char *name)
{
    return hash_name(prefix_hash(lsp->router_id), name);
}

static uint64_t file_instance_key(const struct lsp *lsp, const char *instance)
{
    return hash_name((uintptr_t)lsp->source.file, instance);
}

static void reserve(struct directory *directory, system_id id)
{
    if (id >> STAND_IN_BITS == STAND_IN_PREFIX)
        keyed_add(&directory->reserved, hash_mix(0, id), 0);
}

static bool is_stand_in(const struct directory *directory, system_id id)
{
    const uint64_t *invented = keyed_find(&directory->reserved, hash_mix(0, id));
    return invented && *invented;
}

static void take_lsp(struct directory *directory, const struct lsp *lsp)
{
    system_id id = lsp_system(lsp->id);
    const char *name = stated_name(lsp);
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        reserve(directory, node_system(neighbor->id));
    if (lsp->label)
        return;
    reserve(directory, id);
    if (!name)
        return;
    VEC_PUSH(directory->entries, (struct system_name){id, lsp->instance, name, is_stand_in(directory, id)});
    keyed_add(&directory->copies, copy_key(lsp, name), id);
    if (lsp->router_id[0].family)
        keyed_add(&directory->copies, router_id_key(lsp, name), id);
}

void directory_build(struct directory *directory, const struct lsp *const *captured, size_t count)
{
    const struct reading *reading = directory->roster->reading;
    FOR_EACH (const struct system_name, name, reading->names) {
        /* A snapshot brings stand-ins of its own. */
        if (name->invented)
            keyed_add(&directory->reserved, hash_mix(0, name->id), 1);
        reserve(directory, name->id);
        if (name->hostname)
            VEC_PUSH(directory->entries, *name);
    }
    for (size_t i = 0; i < count; i++)
        take_lsp(directory, captured[i]);
    FOR_EACH (struct lsp *, lsp, reading->lsps) {
        take_lsp(directory, *lsp);
        keyed_add(&directory->file_instances, file_instance_key(*lsp, (*lsp)->instance), 0);
    }
    SORT_UNIQUE(directory->entries, compare_entries);
}

void directory_update(struct directory *directory)
{
    FOR_EACH (const struct router, router, directory->roster->routers) {
        const struct run *run = router->run;
        if (run->label && router->has_id)
            VEC_PUSH(directory->entries,
                     (struct system_name){router->id, run_lsp(run)->instance, run->name, router->invented});
    }
    SORT_UNIQUE(directory->entries, compare_entries);
}

void directory_free(struct directory *directory)
{
    VEC_FREE(directory->entries);
    VEC_FREE(directory->found);
    keyed_free(&directory->copies);
    keyed_free(&directory->file_instances);
    keyed_free(&directory->reserved);
    keyed_free(&directory->stand_ins);
}

/*
 * Routers of one network often tag it differently, so another instance's entry serves where its own has none;
 * but not that of an instance which the LSP's own file shows to be another. Higher is better; 0 is of no use.
 */
static int rank(const struct directory *directory, const struct lsp *lsp, const struct system_name *entry)
{
    if (compare_names(entry->instance, lsp->instance) == 0)
        return 3;
    if (keyed_find(&directory->file_instances, file_instance_key(lsp, entry->instance)))
        return 0;
    return entry->invented ? 1 : 2;
}

void directory_find(struct directory *directory, const struct lsp *lsp, const char *name, bool cut)
{
    size_t length = strlen(name) + !(cut && strlen(name) >= SHORTEST_CUT_NAME);
    struct system_name key = {.hostname = name, .invented = true};
    size_t first = LOWER_BOUND(directory->entries, &key, compare_entries);
    int best = 1;
    directory->found.count = 0;
    for (size_t i = first; i < directory->entries.count; i++) {
        const struct system_name *entry = &directory->entries.items[i];
        if (strncmp(entry->hostname, name, length) != 0)
            break;
        int its = rank(directory, lsp, entry);
        if (its > best || i - first == MOST_NAMESAKES)
            directory->found.count = 0;
        if (i - first == MOST_NAMESAKES)
            break;
        best = MAX(best, its);
        if (its == best)
            VEC_PUSH(directory->found, *entry);
    }
    SORT_UNIQUE(directory->found, compare_ids);
}

static void assign_by_name(struct directory *directory, const struct run *run)
{
    const struct lsp *lsp = run_lsp(run);
    directory_find(directory, lsp, run->name, false);
    const uint64_t *id = keyed_find(&directory->copies, copy_key(lsp, run->name));
    if (!id && lsp->router_id[0].family)
        id = keyed_find(&directory->copies, router_id_key(lsp, run->name));
    FOR_EACH (const struct system_name, entry, directory->found) {
        if (id && *id == entry->id ? run->ordinal == 0 : directory->found.count == 1 && !run->has_twin)
            roster_set_id(directory->roster, run->router, entry->id, entry->invented);
    }
}

/* A router without an ID, and the IDs of those that its listing has before and after it. */
struct slot {
    const struct run *run;
    system_id least;
    system_id most;
};

static int compare_slots(const void *left, const void *right)
{
    const struct slot *a = left;
    const struct slot *b = right;
    int order = a->least != b->least ? ORDER(a->least, b->least) : strcmp(a->run->name, b->run->name);
    return order ? order : ORDER(a->run, b->run);
}

/* Either the listing or the table may have cut the name short. */
static void fill_slots(struct directory *directory, const struct slot *slots, size_t count)
{
    const struct run *run = slots->run;
    directory_find(directory, run_lsp(run), run->name, !run->has_hostname);
    if (directory->found.count == 0)
        directory_find(directory, run_lsp(run), run->label, false);
    size_t kept = 0;
    FOR_EACH (const struct system_name, entry, directory->found) {
        uint32_t owner = roster_owner(directory->roster, run_lsp(run), entry->id);
        bool is_free = owner == NONE || !directory->roster->routers.items[owner].run->label || run->has_twin;
        if (entry->id >= slots->least && entry->id <= slots->most && is_free)
            directory->found.items[kept++] = *entry;
    }
    for (size_t i = 0; kept == count && i < count; i++) {
        const struct system_name *entry = &directory->found.items[i];
        roster_set_id(directory->roster, slots[i].run->router, entry->id, entry->invented);
    }
}

static void assign_by_order(struct directory *directory, struct run_range listing)
{
    const struct roster *roster = directory->roster;
    VEC(struct slot) slots = {0};
    size_t bounded = 0;
    system_id least = 0;
    for (uint32_t i = 0; i < listing.count; i++) {
        const struct run *run = &roster->runs.items[listing.first + i];
        const struct router *router = &roster->routers.items[run->router];
        if (!router->has_id) {
            VEC_PUSH(slots, (struct slot){run, least, UINT64_MAX});
        } else if (!router->invented) {
            for (; slots.items && bounded < slots.count; bounded++)
                slots.items[bounded].most = router->id - 1;
            least = router->id + 1;
        }
    }
    SORT(slots, compare_slots);
    for (size_t first = 0, end = 0; first < slots.count; first = end) {
        while (end < slots.count && slots.items[end].least == slots.items[first].least &&
               strcmp(slots.items[end].run->name, slots.items[first].run->name) == 0)
            end++;
        fill_slots(directory, &slots.items[first], end - first);
    }
    VEC_FREE(slots);
}

void directory_assign(struct directory *directory)
{
    FOR_EACH (const struct run, run, directory->roster->runs) {
        if (!directory->roster->routers.items[run->router].has_id)
            assign_by_name(directory, run);
    }
    FOR_EACH (const struct run_range, listing, directory->roster->listings)
        assign_by_order(directory, *listing);
}

system_id directory_invent(struct directory *directory, const char *name, uint64_t twin)
{
    uint64_t key = hash_name(twin, name);
    for (uint64_t hash = key; !keyed_find(&directory->stand_ins, key); hash = hash_mix(hash, 1)) {
        system_id id = STAND_IN_PREFIX << STAND_IN_BITS | hash >> (64 - STAND_IN_BITS);
        if (!keyed_find(&directory->reserved, hash_mix(0, id))) {
            keyed_add(&directory->reserved, hash_mix(0, id), 1);
            keyed_add(&directory->stand_ins, key, id);
        }
    }
    return *keyed_find(&directory->stand_ins, key);
}
