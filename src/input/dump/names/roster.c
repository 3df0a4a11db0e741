/* Splits the dumps' LSPs into listings and runs, and joins the runs into routers. */
#include "input/dump/names/roster.h"

/* Far above the usual three a router, and keeps the comparison cheap. */
#define MOST_AREAS_COMPARED 32

uint64_t hash_name(uint64_t hash, const char *name)
{
    return hash_bytes(hash_mix(hash, name != NULL), text_bytes(name ? name : ""));
}

int compare_names(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) : ORDER(a != NULL, b != NULL);
}

const uint64_t *keyed_find(const struct keyed *keyed, uint64_t key)
{
    struct hash_probe probe = hash_probe(&keyed->index, key);
    for (uint32_t i; keyed->values.items && (i = hash_next(&probe)) != NONE;) {
        if (keyed->values.items[i].key == key)
            return &keyed->values.items[i].value;
    }
    return NULL;
}

void keyed_add(struct keyed *keyed, uint64_t key, uint64_t value)
{
    if (keyed_find(keyed, key))
        return;
    hash_index_add(&keyed->index, key, (uint32_t)keyed->values.count);
    VEC_PUSH(keyed->values, (struct keyed_value){key, value});
}

void keyed_free(struct keyed *keyed)
{
    hash_index_free(&keyed->index);
    VEC_FREE(keyed->values);
}

void roster_set_id(struct roster *roster, uint32_t router, system_id id, bool invented)
{
    struct router *it = &roster->routers.items[router];
    it->id = id;
    it->has_id = true;
    it->invented = invented;
    keyed_add(&roster->owners, hash_name(id, run_lsp(it->run)->instance), router);
}

uint32_t roster_owner(const struct roster *roster, const struct lsp *lsp, system_id id)
{
    const uint64_t *router = keyed_find(&roster->owners, hash_name(id, lsp->instance));
    return router ? (uint32_t)*router : NONE;
}

/* A pseudonode's TLV 137 names the LAN (RFC 5301 3), and a purge's whoever purged it (RFC 6232 4). */
const char *stated_name(const struct lsp *lsp)
{
    return lsp->purged || node_pseudonode(lsp_node(lsp->id)) != 0 ? NULL : lsp->hostname;
}

static bool continues_run(const struct lsp *previous, const struct lsp *lsp)
{
    return compare_names(previous->label, lsp->label) == 0 &&
           lsp_system(previous->id) == lsp_system(lsp->id) && previous->id < lsp->id;
}

static void add_to_run(struct run *run, const struct lsp *lsp)
{
    const char *name = stated_name(lsp);
    run->lsps.count++;
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        run->has_wide_links |= neighbor->tlv == TLV_EXTENDED_IS_REACH;
    /* Where the two disagree, it is the label that the rest of the dump goes by. */
    if (name && !run->has_hostname && (!run->label || strncmp(name, run->label, strlen(run->label)) == 0)) {
        run->name = name;
        run->has_hostname = true;
    }
}

static void find_runs(struct roster *roster)
{
    const struct lsp *previous = NULL;
    const struct lsp *labelled = NULL;
    FOR_EACH (struct lsp *, at, roster->reading->lsps) {
        const struct lsp *lsp = *at;
        bool same_listing = previous && previous->source.file == lsp->source.file &&
                            previous->level == lsp->level &&
                            compare_names(previous->instance, lsp->instance) == 0 &&
                            !(labelled && lsp->label && lsp_system(labelled->id) != lsp_system(lsp->id));
        if (!same_listing) {
            VEC_PUSH(roster->listings, (struct run_range){.first = (uint32_t)roster->runs.count});
            labelled = NULL;
        }
        if (!same_listing || !continues_run(previous, lsp)) {
            uint32_t listing = (uint32_t)roster->listings.count - 1;
            VEC_PUSH(
                roster->runs,
                (struct run){.lsps.items = at, .label = lsp->label, .name = lsp->label, .listing = listing});
            LAST(roster->listings).count++;
        }
        add_to_run(&LAST(roster->runs), lsp);
        previous = lsp;
        labelled = lsp->label ? lsp : labelled;
    }
}

/* A run without fragment 0 takes the full name that its label has elsewhere, if that is always the same. */
static void complete_names(struct roster *roster)
{
    struct keyed first = {0};
    struct keyed mixed = {0};
    for (size_t i = 0; i < roster->runs.count; i++) {
        const struct run *run = &roster->runs.items[i];
        if (!run->label || !run->has_hostname)
            continue;
        uint64_t key = hash_name(0, run->label);
        keyed_add(&first, key, i);
        if (strcmp(roster->runs.items[*keyed_find(&first, key)].name, run->name) != 0)
            keyed_add(&mixed, key, 0);
    }
    FOR_EACH (struct run, run, roster->runs) {
        uint64_t key = hash_name(0, run->label);
        const uint64_t *named = run->label && !run->has_hostname ? keyed_find(&first, key) : NULL;
        if (named && !keyed_find(&mixed, key))
            run->name = roster->runs.items[*named].name;
    }
    keyed_free(&first);
    keyed_free(&mixed);
}

static struct prefix identifying_address(const struct run *run)
{
    const struct lsp *lsp = run_lsp(run);
    if (lsp->router_id[0].family)
        return lsp->router_id[0];
    if (lsp->addresses.count > 0)
        return lsp->addresses.items[0];
    const struct reach *nearest = NULL;
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        if (prefix_is_host(&reach->prefix) && (!nearest || reach->metric < nearest->metric))
            nearest = reach;
    }
    return nearest ? nearest->prefix : (struct prefix){0};
}

/* Whether a block was just pasted twice. */
static bool same_copy(const struct run *a, const struct run *b)
{
    const struct lsp *x = run_lsp(a);
    const struct lsp *y = run_lsp(b);
    bool same_router_id = x->router_id[0].family && prefix_equal(x->router_id, y->router_id);
    if ((uint16_t)x->id != 0 || (uint16_t)y->id != 0)
        return true;
    return x->checksum == y->checksum ? x->sequence == y->sequence
                                      : same_router_id && x->sequence != y->sequence;
}

/* Either alone proves nothing: a router's address can differ by level, and it can move to another area. */
static bool differ_in_area_and_address(const struct run *a, const struct run *b)
{
    const struct lsp *x = run_lsp(a);
    const struct lsp *y = run_lsp(b);
    if (x->areas.count == 0 || y->areas.count == 0 || x->areas.count + y->areas.count > MOST_AREAS_COMPARED)
        return false;
    FOR_EACH (const struct area_address, own, x->areas) {
        FOR_EACH (const struct area_address, other, y->areas) {
            if (area_address_compare(own, other) == 0)
                return false;
        }
    }
    return a->address.family && b->address.family && !prefix_equal(&a->address, &b->address);
}

/* A name is shared if one listing has it twice, or if it comes with different router IDs or places. */
static void find_shared_names(const struct roster *roster, struct keyed *shared)
{
    struct keyed seen = {0};
    struct keyed first = {0};
    for (size_t i = 0; i < roster->runs.count; i++) {
        const struct run *run = &roster->runs.items[i];
        const struct prefix *router_id = run_lsp(run)->router_id;
        if (!run->label)
            continue;
        uint64_t name = hash_name(0, run->name);
        keyed_add(&seen, hash_mix(name, run->listing), i);
        if (!same_copy(run, &roster->runs.items[*keyed_find(&seen, hash_mix(name, run->listing))]))
            keyed_add(shared, name, 0);
        keyed_add(&first, name, i);
        if (differ_in_area_and_address(run, &roster->runs.items[*keyed_find(&first, name)]))
            keyed_add(shared, name, 0);
        if (router_id->family) {
            keyed_add(&seen, name, prefix_hash(router_id));
            if (*keyed_find(&seen, name) != prefix_hash(router_id))
                keyed_add(shared, name, 0);
        }
    }
    keyed_free(&seen);
    keyed_free(&first);
}

static void tell_twins_apart(struct roster *roster)
{
    struct keyed shared = {0};
    struct keyed first = {0};
    uint32_t *alike = NEW_ARRAY(uint32_t, roster->runs.count);
    FOR_EACH (struct run, run, roster->runs)
        run->address = identifying_address(run);
    find_shared_names(roster, &shared);
    for (size_t i = 0; i < roster->runs.count; i++) {
        struct run *run = &roster->runs.items[i];
        run->has_twin = run->label && keyed_find(&shared, hash_name(0, run->name));
        if (!run->has_twin)
            continue;
        run->mark = run->address;
        uint64_t key = hash_mix(hash_name(prefix_hash(&run->mark), run->name), run->listing);
        keyed_add(&first, key, i);
        uint64_t earlier = *keyed_find(&first, key);
        if (!same_copy(run, &roster->runs.items[earlier]))
            run->ordinal = ++alike[earlier];
    }
    free(alike);
    keyed_free(&shared);
    keyed_free(&first);
}

static void join_runs(struct roster *roster)
{
    struct keyed routers = {0};
    FOR_EACH (struct run, run, roster->runs) {
        const struct lsp *lsp = run_lsp(run);
        uint64_t key = run->label ? hash_name(hash_mix(prefix_hash(&run->mark), run->ordinal), run->name)
                                  : hash_mix(0, lsp_system(lsp->id));
        key = hash_name(key, lsp->instance);
        keyed_add(&routers, key, roster->routers.count);
        run->router = (uint32_t)*keyed_find(&routers, key);
        if (run->router == roster->routers.count) {
            VEC_PUSH(roster->routers, (struct router){.run = run});
            if (!run->label)
                roster_set_id(roster, run->router, lsp_system(lsp->id), false);
        }
        const struct run **at_level = &roster->routers.items[run->router].at_level[lsp->level == 2];
        *at_level = *at_level ? *at_level : run;
    }
    keyed_free(&routers);
}

void roster_build(struct roster *roster, struct reading *reading)
{
    *roster = (struct roster){.reading = reading};
    find_runs(roster);
    complete_names(roster);
    tell_twins_apart(roster);
    join_runs(roster);
}

void roster_free(struct roster *roster)
{
    VEC_FREE(roster->runs);
    VEC_FREE(roster->listings);
    VEC_FREE(roster->routers);
    VEC_FREE(roster->partners);
    keyed_free(&roster->owners);
    keyed_free(&roster->facts);
}
