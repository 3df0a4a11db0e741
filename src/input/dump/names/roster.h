/*
 * The routers that the dumps list, and what ties them together. Names are cut short and need not be unique,
 * so a router is first of all a run of LSPs in a listing; runs are joined where nothing tells them apart.
 */
#ifndef INPUT_DUMP_NAMES_ROSTER_H
#define INPUT_DUMP_NAMES_ROSTER_H

#include "base/hash.h"
#include "input/reading.h"

/* FRRouting, Quagga and older Cisco releases cut names to this. */
#define CUT_NAME_LENGTH 14
/* A shorter name is never taken for the start of a longer one, unless its own LSP says so. */
#define SHORTEST_CUT_NAME 13

/* One system's LSPs in one listing. */
struct run {
    SLICE(struct lsp *) lsps;
    const char *label;     /* NULL if the listing gives the system ID */
    const char *name;      /* in full; NULL if it has none */
    bool has_hostname;     /* an LSP states `name`, so it is not cut short */
    struct prefix address; /* the one that best identifies it, if it has any */
    struct prefix mark;    /* `address` if there are others of its name, else none */
    uint32_t ordinal;      /* among those of its listing with the same name and mark */
    bool has_twin;
    bool has_wide_links;
    uint32_t listing;
    uint32_t router;
};

/* One level of one instance as one router printed it, which is in the order of the system IDs. */
struct run_range {
    uint32_t first;
    uint32_t count;
};

/* Two routers that alone advertise a subnet, and so are likely neighbours. */
struct partner {
    uint32_t router;
    uint32_t other;
    uint32_t metric; /* `router`'s for the subnet */
};

struct router {
    const struct run *run;         /* the first */
    const struct run *at_level[2]; /* one in each, or NULL */
    system_id id;
    bool has_id;
    bool invented;
    SLICE(const struct partner) partners;
    size_t lone_subnets; /* that no other router advertises */
};

/* Numbers by keys that are hashes of 64 bits, which are taken to be unique. All zero is empty. */
struct keyed {
    struct hash_index index;
    VEC(struct keyed_value {
        uint64_t key;
        uint64_t value;
    })
    values;
};

struct roster {
    struct reading *reading;
    VEC(struct run) runs;
    VEC(struct run_range) listings;
    VEC(struct router) routers;
    struct keyed owners; /* routers, by instance and system ID */
    /* Only gathered when a name needs it. */
    bool has_evidence;
    struct keyed facts;
    VEC(struct partner) partners;
};

/* roster.c */
void roster_build(struct roster *roster, struct reading *reading);
void roster_free(struct roster *roster);
void roster_set_id(struct roster *roster, uint32_t router, system_id id, bool invented);
/* The router with this ID in that LSP's instance, or NONE. */
uint32_t roster_owner(const struct roster *roster, const struct lsp *lsp, system_id id);
/* What the LSP says its system is called, or NULL. */
const char *stated_name(const struct lsp *lsp);
/* These two take NULL as well. */
uint64_t hash_name(uint64_t hash, const char *name);
int compare_names(const char *a, const char *b);
/* The first value for a key stays. */
void keyed_add(struct keyed *keyed, uint64_t key, uint64_t value);
const uint64_t *keyed_find(const struct keyed *keyed, uint64_t key);
void keyed_free(struct keyed *keyed);

/* evidence.c */
void evidence_gather(struct roster *roster);
/* Whether the router, or its pseudonode if that is not 0, has this neighbour. */
bool lists_id(const struct roster *roster, uint32_t router, uint8_t pseudonode, node_id neighbor);
bool lists_name(const struct roster *roster, uint32_t router, uint8_t pseudonode, const char *name,
                uint8_t its_pseudonode);
bool has_address(const struct roster *roster, uint32_t router, const struct prefix *address);
/* With a `metric`, only where the first router advertises the subnet at it. */
bool shares_subnet(const struct roster *roster, uint32_t router, uint32_t other, const uint32_t *metric);
/* By router, then metric. */
int partner_compare(const void *left, const void *right);

static inline const struct lsp *run_lsp(const struct run *run)
{
    return run->lsps.items[0];
}

#endif
