/*
 * One instance's database, laid out for routing: nodes, areas, a graph for each level and topology, and the
 * advertisements of each destination. It never changes once built, so threads share it freely.
 *
 * All L1 areas of a topology live in one graph, as parts that no edge joins.
 */
#ifndef TOPO_NETWORK_H
#define TOPO_NETWORK_H

#include "topo/catalog.h"

/* A neighbour entry, with its target as an index. */
struct claim {
    const struct neighbor *entry;
    uint32_t to;
};

/* A node in one level. */
struct presence {
    const struct lsp *zero;              /* its live fragment 0; without one it is not in the level */
    SLICE(const struct lsp *const) lsps; /* every fragment, purges too */
    SLICE(struct claim) claims;          /* by target; empty without `zero` */
    uint32_t part;  /* equal for nodes that links join, at any metric and in any topology; in L1, the area */
    bool lingering; /* a dead router's LSP: its neighbours are all in view, and none names it any more */
};

struct node {
    struct presence levels[2];
    uint32_t first_foreign; /* of a border router: is_foreign holds for no router before this one */
    bool narrow_only;       /* sends no wide TLV for IPv4, so the narrow path limit holds at it */
    bool legacy;            /* predates the up/down bit */
};

struct area {
    const char *name; /* its addresses, and a router's name if they do not single it out */
    SLICE(struct area_address) addresses; /* the union of its routers' */
    SLICE(uint32_t) routers;
    bool lingering; /* only a dead router's LSP, which counts as no area */
};

enum vertex_flag {
    VERTEX_PRESENT = 1 << 0,
    VERTEX_OVERLOAD = 1 << 1,
    VERTEX_ATTACHED = 1 << 2,
};

struct edge {
    uint32_t node; /* the far end */
    uint32_t metric;
};

/* Node n's edges run from first[n] to first[n + 1], by far end. Parallel links have an edge each. */
struct adjacency {
    uint32_t *first;
    struct edge *edges;
};

enum unused_why {
    UNUSED_MAX_METRIC, /* at 2^24-1 */
    UNUSED_ONE_WAY,    /* the far end does not report it in this topology, or does so at 2^24-1 */
    UNUSED_NO_LSP,     /* the far end has no live fragment 0 in this level */
};

struct unused_edge {
    const struct neighbor *entry;
    uint32_t from;
    uint32_t to;
    enum unused_why why;
};

struct graph {
    uint32_t index; /* in network.graphs */
    uint32_t node_count;
    uint32_t router_count;  /* nodes from here on are pseudonodes */
    uint32_t present;       /* routers in it */
    uint32_t vertices;      /* routers and pseudonodes in it */
    uint32_t lowest_metric; /* of any edge */
    uint16_t topology;
    uint8_t level;
    uint8_t *flags; /* enum vertex_flag, by node */
    struct adjacency out;
    struct adjacency in;
    const struct neighbor **entries; /* beside out.edges; the wide one where both styles describe a link */
    SLICE(struct unused_edge) unused;
};

enum advert_flag {
    ADVERT_DOWN = 1 << 0,
    ADVERT_EXTERNAL_METRIC = 1 << 1,
    ADVERT_NARROW = 1 << 2,
    ADVERT_ATTACHED = 1 << 3, /* not an entry, but the attached bit, standing for a default route */
};

/* Why routing passes over an advertisement. */
enum ignored {
    IGNORED_NOT,
    IGNORED_NO_FRAGMENT_ZERO,
    IGNORED_PSEUDONODE,
    IGNORED_MT_ID_ZERO,
    IGNORED_UNLISTED_TOPOLOGY,
    IGNORED_BAD_MASK,
    IGNORED_INTERNAL_WITH_EXTERNAL_METRIC,
    IGNORED_MAX_METRIC,
    IGNORED_LINK_LOCAL,
};

/* The `area` of an L2 advertisement, and of an L1 one whose router is in no area. They sort last. */
#define AREA_LEVEL_2 NONE
#define AREA_NONE (NONE - 1)

struct advert {
    const struct reach *reach; /* NULL with ADVERT_ATTACHED */
    uint32_t router;
    uint32_t area;
    uint32_t metric;
    uint8_t level;
    uint8_t flags;
    uint8_t ignored;
};

struct adverts {
    const struct advert *items;
    size_t count;
};

struct network {
    struct arena arena;
    const struct catalog *catalog;
    struct lsdb lsdb;
    uint32_t node_count;
    uint32_t router_count;
    uint32_t destination_count;
    struct node *nodes;
    SLICE(struct area) areas;           /* in the order of their first routers */
    SLICE(struct graph) graphs;         /* two for each of the catalog's topologies: level 1, then level 2 */
    uint32_t *first_advert;             /* by destination, and one more */
    struct advert *adverts;             /* each destination's by area, then router */
    const uint32_t **destinations;      /* by position in the database: those of the LSP's prefixes */
    uint32_t **slots;                   /* likewise: where each is in `adverts`; only from network_build */
    const struct network *patched_from; /* the network whose advertisements these are a patched copy of, */
    const bool *moved;                  /* and by destination, whether they differ from its; or both NULL */
    bool has_legacy;
};

/* The catalog must cover the database, and both must outlive the result. `legacy` is by router, or NULL. */
struct network *network_build(const struct catalog *catalog, const struct lsdb *lsdb, const bool *legacy);
/* The same, and quicker, for a database that has another version of some of `base`'s LSPs. `base` must
 * outlive it. */
struct network *network_rebuild(const struct network *base, const struct lsdb *lsdb, const bool *legacy);
void network_free(struct network *network);

static inline const struct identity *node_identity(const struct network *network, uint32_t node)
{
    return &network->catalog->nodes.items[node];
}

/* For JSON and other data. */
static inline const char *node_name(const struct network *network, uint32_t node)
{
    return node_identity(network, node)->name;
}

/* For people, who must be able to tell namesakes apart. */
static inline const char *node_label(const struct network *network, uint32_t node)
{
    return node_identity(network, node)->label;
}

static inline const struct presence *node_presence(const struct network *network, uint32_t node,
                                                   unsigned level)
{
    return &network->nodes[node].levels[level - 1];
}

static inline bool node_in_level(const struct network *network, uint32_t node, unsigned level)
{
    return node_presence(network, node, level)->zero != NULL;
}

/* The catalog also has nodes that are only named, or purged. */
static inline bool node_exists(const struct network *network, uint32_t node)
{
    return node_in_level(network, node, 1) || node_in_level(network, node, 2);
}

/* In some level, and with more than an LSP that lingers there. */
static inline bool node_is_alive(const struct network *network, uint32_t node)
{
    const struct presence *levels = network->nodes[node].levels;
    return (levels[0].zero && !levels[0].lingering) || (levels[1].zero && !levels[1].lingering);
}

static inline bool router_is_border(const struct network *network, uint32_t router)
{
    return node_in_level(network, router, 1) && node_in_level(network, router, 2);
}

/* In any topology. */
bool router_sets_attached_bit(const struct network *network, uint32_t router);

/* An index into `areas`, or AREA_NONE. */
static inline uint32_t node_area(const struct network *network, uint32_t node)
{
    return node_presence(network, node, 1)->part;
}

/* Whether L2 links join a border router to `other`, which has none of the addresses of its area. */
bool is_foreign(const struct network *network, uint32_t router, uint32_t other);

/* One for each of its prefixes. `lsp` points into the network's list, as those of a presence do. */
static inline const uint32_t *lsp_destinations(const struct network *network, const struct lsp *const *lsp)
{
    return network->destinations[lsp - network->lsdb.lsps.items];
}

static inline const struct destination *destination_at(const struct network *network, uint32_t destination)
{
    return &network->catalog->destinations.items[destination];
}

static inline const struct graph *network_graph(const struct network *network, uint32_t topology_index,
                                                unsigned level)
{
    return &network->graphs.items[topology_index * 2 + level - 1];
}

static inline const struct graph *destination_graph(const struct network *network, uint32_t destination,
                                                    unsigned level)
{
    return network_graph(network, destination_at(network, destination)->topology_index, level);
}

static inline struct adverts network_adverts(const struct network *network, uint32_t destination)
{
    const uint32_t *first = network->first_advert + destination;
    return (struct adverts){network->adverts + first[0], first[1] - first[0]};
}

/* False if the destination is known to have the same advertisements in both. */
static inline bool adverts_may_differ(const struct network *before, const struct network *after,
                                      uint32_t destination)
{
    return after->patched_from != before || after->moved[destination];
}

/* Those of one area, or of AREA_LEVEL_2. */
struct adverts network_area_adverts(const struct network *network, uint32_t destination, uint32_t area);

/* Those that flood to `router` in `level`, its own among them. */
static inline struct adverts network_level_adverts(const struct network *network, uint32_t destination,
                                                   uint32_t router, unsigned level)
{
    const struct presence *presence = node_presence(network, router, level);
    if (!presence->zero)
        return (struct adverts){0};
    return network_area_adverts(network, destination, level == 1 ? presence->part : AREA_LEVEL_2);
}

/* The router's own, ignored ones and the attached bit included. */
struct adverts network_own_adverts(const struct network *network, uint32_t destination, uint32_t router,
                                   unsigned level);

/* An entry that routing uses. */
static inline bool advert_is_entry(const struct advert *advert)
{
    return advert->reach && advert->ignored == IGNORED_NOT;
}

/* Whether the router has any entry for it, valid or not. */
bool advertises_at_all(const struct network *network, uint32_t destination, uint32_t router, unsigned level);
/* Whether it has a valid one with the up/down bit clear. */
bool advertises_clear(const struct network *network, uint32_t destination, uint32_t router, unsigned level);

/* The LSP that holds it. */
const struct lsp *advert_lsp(const struct network *network, const struct advert *advert);
const struct lsp *entry_lsp(const struct network *network, uint32_t node, const struct neighbor *entry);
/* A phrase such as "its metric is above 0xFE000000 (RFC 5305 section 4)". */
const char *ignored_text(enum ignored ignored);

/* The node's claims of one neighbour. */
struct claims {
    const struct claim *items;
    size_t count;
};
struct claims node_claims(const struct network *network, uint32_t node, unsigned level, uint32_t to);

/* Whether one of the node's entries is for the graph's topology. A pseudonode's are for them all. */
bool entry_in_topology(const struct graph *graph, uint32_t node, const struct neighbor *entry);

/* Whether two entries for one neighbour are known to be about one link, or about two. */
bool entries_same_link(const struct neighbor *a, const struct neighbor *b);
bool entries_differ(const struct neighbor *a, const struct neighbor *b);

#endif
