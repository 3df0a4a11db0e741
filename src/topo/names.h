/* From what users type to routers, topologies, areas and destinations, and back to words. */
#ifndef TOPO_NAMES_H
#define TOPO_NAMES_H

#include "topo/network.h"

enum lookup {
    LOOKUP_FOUND,
    LOOKUP_MISSING,
    LOOKUP_AMBIGUOUS,
};

/* A hostname in any letter case, or a system ID. Unless it is found, the error lists the choices. */
enum lookup find_router(const struct network *network, const char *name, uint32_t *router,
                        struct error *error);
/* The same, but a pseudonode such as "r1.02" will do too. */
enum lookup find_node(const struct network *network, const char *name, uint32_t *node, struct error *error);

/* An ID, or a name such as "ipv6". */
bool topology_parse(const char *text, uint16_t *topology, struct error *error);
/* Such as "0 (standard)" or "100". */
struct short_text topology_text(unsigned topology);

/* An LSP ID by hostname, such as "r1.02-00". */
const char *lsp_label(const struct network *network, lsp_id id, struct arena *arena);

/* What --level, --area and --topology select. All zero is everything. */
struct scope {
    uint8_t level;
    bool has_topology;
    uint16_t topology;
    struct area_address area;
};

static inline bool scope_has_level(const struct scope *scope, unsigned level)
{
    return scope->level == 0 || scope->level == level;
}

static inline bool scope_has_topology(const struct scope *scope, unsigned topology)
{
    return !scope->has_topology || scope->topology == topology;
}

/* Whether the node's area has the address or, if it is not in L1, whether its own L2 LSP has it. */
bool node_has_area(const struct network *network, uint32_t node, const struct area_address *address);
bool area_has_address(const struct area *area, const struct area_address *address);

static inline bool scope_has_node(const struct scope *scope, const struct network *network, uint32_t node)
{
    return scope->area.length == 0 || node_has_area(network, node, &scope->area);
}

/* The prefix that stands for the router in a topology (its loopback, if it has one), or NONE. */
uint32_t router_destination(const struct network *network, uint32_t router, unsigned topology);

/* What a DEST names. */
struct target {
    struct prefix prefix;
    uint32_t destination; /* the longest that holds all of the prefix */
    uint32_t router;      /* NONE unless it was named by a router */
};

/* Without a topology in `scope`, takes the one in which `from` (which may be NONE) would route it. */
bool find_target(const struct network *network, const char *text, uint32_t from, const struct scope *scope,
                 struct target *target, struct error *error);

#endif
