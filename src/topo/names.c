/* Names of routers, topologies and areas. */
#include "topo/names.h"

#include <stdio.h>

#include "base/out.h"

/* RFC 5120 7.5. The first name of an ID is the one that is printed. */
static const struct {
    const char *name;
    uint16_t id;
} topology_names[] = {
    {"standard", 0},       {"ipv4-management", 1}, {"ipv6-unicast", 2}, {"ipv4-multicast", 3},
    {"ipv6-multicast", 4}, {"ipv6-management", 5}, {"ipv4", 0},         {"ipv4-unicast", 0},
    {"ipv6", 2},           {"ipv4-mgmt", 1},       {"ipv6-mgmt", 5},
};

static enum lookup refuse_ambiguous(const struct network *network, const char *name, uint32_t count,
                                    struct error *error)
{
    struct out choices = out_to_memory();
    for (uint32_t node = 0; node < count; node++) {
        const struct identity *identity = node_identity(network, node);
        if (!node_exists(network, node) || !text_same(identity->name, name))
            continue;
        struct short_text id = node_pseudonode(identity->id) ? node_id_text(identity->id)
                                                             : system_id_text(node_system(identity->id));
        out_printf(&choices, "%s%s", choices.size ? ", " : "",
                   identity->invented ? "one that the input does not give" : id.text);
    }
    error_set(error, "several routers are called '%s'; use a system ID: %s", name, out_string(&choices));
    out_free(&choices);
    return LOOKUP_AMBIGUOUS;
}

static enum lookup refuse_missing(const struct network *network, const char *name, uint32_t count,
                                  struct error *error)
{
    struct nearest nearest = {.word = name};
    for (uint32_t node = 0; node < count; node++) {
        if (node_exists(network, node)) {
            nearest_offer(&nearest, node_name(network, node));
        } else if (text_same(node_name(network, node), name)) {
            error_set(error, "router '%s' has no live LSP with fragment number 0", name);
            return LOOKUP_MISSING;
        }
    }
    if (nearest.best)
        error_set(error, "no router '%s'; did you mean '%s'?", name, nearest.best);
    else
        error_set(error, "no router '%s'; 'isiscope topology' lists them", name);
    return LOOKUP_MISSING;
}

static uint32_t node_with_id(const struct network *network, const char *text)
{
    node_id id;
    if (system_id_parse(text, &id))
        id = node_id_of(id, 0);
    else if (!node_id_parse(text, &id))
        return NONE;
    uint32_t node = catalog_node(network->catalog, id);
    return node != NONE && node_exists(network, node) && !node_identity(network, node)->invented ? node
                                                                                                 : NONE;
}

/* Looks among the first `count` nodes. A name in exactly the case typed beats those that differ in case. */
static enum lookup find_among(const struct network *network, const char *name, uint32_t count,
                              uint32_t *found, struct error *error)
{
    *found = node_with_id(network, name);
    if (*found < count)
        return LOOKUP_FOUND;
    for (int exact = 1; exact >= 0; exact--) {
        unsigned matches = 0;
        for (uint32_t node = 0; node < count; node++) {
            const struct identity *identity = node_identity(network, node);
            bool same = exact ? strcmp(identity->name, name) == 0
                              : text_same(identity->name, name) || text_same(identity->label, name);
            if (same && node_exists(network, node) && matches++ == 0)
                *found = node;
        }
        if (matches > 0)
            return matches == 1 ? LOOKUP_FOUND : refuse_ambiguous(network, name, count, error);
    }
    return refuse_missing(network, name, count, error);
}

enum lookup find_router(const struct network *network, const char *name, uint32_t *router,
                        struct error *error)
{
    return find_among(network, name, network->router_count, router, error);
}

enum lookup find_node(const struct network *network, const char *name, uint32_t *node, struct error *error)
{
    return find_among(network, name, network->node_count, node, error);
}

bool topology_parse(const char *text, uint16_t *topology, struct error *error)
{
    uint64_t id;
    if (text_to_number(text, TOPOLOGY_MAX, &id)) {
        *topology = (uint16_t)id;
        return true;
    }
    for (size_t i = 0; i < LENGTH(topology_names); i++) {
        if (text_same(text, topology_names[i].name)) {
            *topology = topology_names[i].id;
            return true;
        }
    }
    return FAIL(
        error,
        "'%s' is not a topology: give an ID up to %d, or standard, ipv6, ipv4-multicast, ipv6-multicast, "
        "ipv4-management or ipv6-management",
        text, TOPOLOGY_MAX);
}

struct short_text topology_text(unsigned topology)
{
    struct short_text out = {{0}};
    text_put_number(out.text, topology);
    for (size_t i = 0; i < LENGTH(topology_names); i++) {
        if (topology_names[i].id == topology) {
            snprintf(out.text, sizeof out.text, "%u (%s)", topology, topology_names[i].name);
            break;
        }
    }
    return out;
}

const char *lsp_label(const struct network *network, lsp_id id, struct arena *arena)
{
    const struct system_name *name = lsdb_name(&network->lsdb, lsp_system(id));
    uint32_t router = catalog_node(network->catalog, node_id_of(lsp_system(id), 0));
    if (!name)
        return arena_printf(arena, "%s", lsp_id_text(id).text);
    return arena_printf(arena, "%s.%02x-%02x", router != NONE ? node_label(network, router) : name->hostname,
                        node_pseudonode(lsp_node(id)), lsp_fragment(id));
}

bool area_has_address(const struct area *area, const struct area_address *address)
{
    size_t at = LOWER_BOUND(area->addresses, address, area_address_compare);
    return at < area->addresses.count && area_address_compare(&area->addresses.items[at], address) == 0;
}

bool node_has_area(const struct network *network, uint32_t node, const struct area_address *address)
{
    if (node_area(network, node) != AREA_NONE)
        return area_has_address(&network->areas.items[node_area(network, node)], address);
    const struct lsp *zero = node_presence(network, node, 2)->zero;
    if (!zero)
        return false;
    FOR_EACH (const struct area_address, own, zero->areas) {
        if (area_address_compare(own, address) == 0)
            return true;
    }
    return false;
}
