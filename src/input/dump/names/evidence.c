/* What shows which router a name or an ID is: who lists whom, who has which address, who shares a subnet. */
#include "input/dump/names/roster.h"

enum fact {
    FACT_LISTS_ID,
    FACT_LISTS_NAME,
    FACT_HAS_ADDRESS,
    FACT_SHARES_SUBNET,
};

static uint64_t fact_key(enum fact fact, uint32_t router, uint8_t pseudonode, uint64_t value)
{
    return hash_mix(hash_mix(fact, (uint64_t)router << 8 | pseudonode), value);
}

/* By as much of the name as every format shows. */
static uint64_t hash_node_name(const char *name, uint8_t pseudonode)
{
    return hash_bytes(pseudonode, (struct bytes){(const uint8_t *)name, strnlen(name, SHORTEST_CUT_NAME)});
}

bool lists_id(const struct roster *roster, uint32_t router, uint8_t pseudonode, node_id neighbor)
{
    return keyed_find(&roster->facts, fact_key(FACT_LISTS_ID, router, pseudonode, neighbor));
}

bool lists_name(const struct roster *roster, uint32_t router, uint8_t pseudonode, const char *name,
                uint8_t its_pseudonode)
{
    return name && keyed_find(&roster->facts, fact_key(FACT_LISTS_NAME, router, pseudonode,
                                                       hash_node_name(name, its_pseudonode)));
}

bool has_address(const struct roster *roster, uint32_t router, const struct prefix *address)
{
    return keyed_find(&roster->facts, fact_key(FACT_HAS_ADDRESS, router, 0, prefix_hash(address)));
}

static uint64_t subnet_key(uint32_t router, uint32_t other, const uint32_t *metric)
{
    return fact_key(FACT_SHARES_SUBNET, router, metric != NULL,
                    (uint64_t)other << 32 | (metric ? *metric : 0));
}

bool shares_subnet(const struct roster *roster, uint32_t router, uint32_t other, const uint32_t *metric)
{
    return keyed_find(&roster->facts, subnet_key(router, other, metric));
}

static void add_address(struct roster *roster, uint32_t router, const struct prefix *address)
{
    if (address->family && !prefix_is_link_local(address))
        keyed_add(&roster->facts, fact_key(FACT_HAS_ADDRESS, router, 0, prefix_hash(address)), 0);
}

static void add_facts(struct roster *roster, uint32_t router, const struct lsp *lsp)
{
    uint8_t pseudonode = node_pseudonode(lsp_node(lsp->id));
    FOR_EACH (const struct prefix, address, lsp->addresses)
        add_address(roster, router, address);
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors) {
        uint64_t key = fact_key(FACT_LISTS_ID, router, pseudonode, neighbor->id);
        if (neighbor->label)
            key = fact_key(FACT_LISTS_NAME, router, pseudonode,
                           hash_node_name(neighbor->label, node_pseudonode(neighbor->id)));
        keyed_add(&roster->facts, key, 0);
        for (size_t i = 0; neighbor->attributes && i < LENGTH(neighbor->attributes->local); i++)
            add_address(roster, router, &neighbor->attributes->local[i]);
    }
}

struct subnet {
    uint32_t routers[2];
    uint32_t metrics[2];
    bool crowded;
};

struct subnets {
    struct keyed index;
    VEC(struct subnet) list;
};

static void add_subnets(struct subnets *subnets, uint32_t router, const struct lsp *lsp)
{
    uint64_t scope = hash_name(lsp->level, lsp->instance);
    FOR_EACH (const struct reach, reach, lsp->prefixes) {
        if (prefix_is_host(&reach->prefix) || reach->prefix.length == 0 || reach->flags & REACH_DOWN)
            continue;
        uint64_t key = hash_mix(scope, prefix_hash(&reach->prefix));
        keyed_add(&subnets->index, key, subnets->list.count);
        uint64_t index = *keyed_find(&subnets->index, key);
        if (index >= subnets->list.count)
            VEC_PUSH(subnets->list, (struct subnet){{router, NONE}, {reach->metric}, false});
        struct subnet *subnet = &subnets->list.items[index];
        if (router != subnet->routers[0] && subnet->routers[1] == NONE) {
            subnet->routers[1] = router;
            subnet->metrics[1] = reach->metric;
        }
        subnet->crowded |= router != subnet->routers[0] && router != subnet->routers[1];
    }
}

int partner_compare(const void *left, const void *right)
{
    const struct partner *a = left;
    const struct partner *b = right;
    if (a->router != b->router)
        return ORDER(a->router, b->router);
    return a->metric != b->metric ? ORDER(a->metric, b->metric) : ORDER(a->other, b->other);
}

static void find_partners(struct roster *roster, const struct subnets *subnets)
{
    FOR_EACH (const struct subnet, subnet, subnets->list) {
        roster->routers.items[subnet->routers[0]].lone_subnets += subnet->routers[1] == NONE;
        for (size_t i = 0; i < 2 && !subnet->crowded && subnet->routers[1] != NONE; i++)
            VEC_PUSH(roster->partners,
                     (struct partner){subnet->routers[i], subnet->routers[1 - i], subnet->metrics[i]});
    }
    SORT_UNIQUE(roster->partners, partner_compare);
    FOR_EACH (const struct partner, partner, roster->partners) {
        struct router *router = &roster->routers.items[partner->router];
        keyed_add(&roster->facts, subnet_key(partner->router, partner->other, NULL), 0);
        keyed_add(&roster->facts, subnet_key(partner->router, partner->other, &partner->metric), 0);
        if (router->partners.count++ == 0)
            router->partners.items = partner;
    }
}

void evidence_gather(struct roster *roster)
{
    if (roster->has_evidence)
        return;
    struct subnets subnets = {0};
    FOR_EACH (const struct run, run, roster->runs) {
        FOR_EACH (struct lsp *, lsp, run->lsps) {
            add_facts(roster, run->router, *lsp);
            add_subnets(&subnets, run->router, *lsp);
        }
    }
    find_partners(roster, &subnets);
    keyed_free(&subnets.index);
    VEC_FREE(subnets.list);
    roster->has_evidence = true;
}
