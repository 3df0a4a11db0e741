/* Dense indices for nodes, topologies and destinations. */
#include "topo/catalog.h"

struct collector {
    struct catalog *catalog;
    const struct catalog_sources *sources;
    VEC(struct identity) nodes;
    VEC(struct destination) destinations;
    bool topologies[TOPOLOGY_MAX + 1];
};

static uint64_t destination_hash(unsigned topology, const struct prefix *prefix)
{
    return prefix_hash(prefix) + topology * 0x9E3779B1U;
}

uint32_t catalog_node(const struct catalog *catalog, node_id id)
{
    struct hash_probe probe = hash_probe(&catalog->node_index, hash_mix(0, id));
    uint32_t at;
    while ((at = hash_next(&probe)) != NONE && catalog->nodes.items[at].id != id)
        ;
    return at;
}

uint32_t catalog_destination(const struct catalog *catalog, unsigned topology, const struct prefix *prefix)
{
    struct hash_probe probe = hash_probe(&catalog->destination_index, destination_hash(topology, prefix));
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        const struct destination *destination = &catalog->destinations.items[at];
        if (destination->topology == topology && prefix_equal(&destination->prefix, prefix))
            return at;
    }
    return NONE;
}

uint32_t catalog_topology(const struct catalog *catalog, unsigned topology)
{
    for (uint32_t i = 0; i < catalog->topologies.count; i++) {
        if (catalog->topologies.items[i] == topology)
            return i;
    }
    return NONE;
}

uint32_t catalog_longest_match(const struct catalog *catalog, unsigned topology, const struct prefix *prefix)
{
    uint32_t found = NONE;
    for (int length = prefix->length; length >= 0 && found == NONE; length--) {
        struct prefix shorter = prefix_shorten(prefix, (unsigned)length);
        found = catalog_destination(catalog, topology, &shorter);
    }
    return found;
}

/* While collecting, the catalog's lists are the collector's, so that the look-ups above serve here too. */
static void add_node(struct collector *collector, node_id id)
{
    struct catalog *catalog = collector->catalog;
    if (catalog_node(catalog, id) != NONE)
        return;
    hash_index_add(&catalog->node_index, hash_mix(0, id), (uint32_t)collector->nodes.count);
    VEC_PUSH(collector->nodes, (struct identity){.id = id});
    catalog->nodes.items = collector->nodes.items;
}

static void add_destination(struct collector *collector, uint16_t topology, const struct prefix *prefix)
{
    struct catalog *catalog = collector->catalog;
    if (catalog_destination(catalog, topology, prefix) != NONE)
        return;
    hash_index_add(&catalog->destination_index, destination_hash(topology, prefix),
                   (uint32_t)collector->destinations.count);
    VEC_PUSH(collector->destinations, (struct destination){.prefix = *prefix, .topology = topology});
    catalog->destinations.items = collector->destinations.items;
    collector->topologies[topology] = true;
}

static void add_lsp(struct collector *collector, const struct lsp *lsp)
{
    add_node(collector, lsp_node(lsp->id));
    FOR_EACH (const struct lsp_topology, topology, lsp->topologies)
        collector->topologies[topology->id & TOPOLOGY_MAX] = true;
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        add_node(collector, neighbor->id);
    FOR_EACH (const struct reach, reach, lsp->prefixes)
        add_destination(collector, reach->topology & TOPOLOGY_MAX, &reach->prefix);
}

static void name_node(struct collector *collector, struct identity *node)
{
    struct arena *arena = &collector->catalog->arena;
    for (size_t i = 0; i < LENGTH(collector->sources->lsdbs); i++) {
        const struct lsdb *lsdb = collector->sources->lsdbs[i];
        const struct system_name *name = lsdb ? lsdb_name(lsdb, node_system(node->id)) : NULL;
        if (name && name->hostname && *name->hostname) {
            node->hostname = name->hostname;
            node->invented = name->invented;
        }
    }
    node->name = node->hostname;
    if (!node->name)
        node->name = arena_printf(arena, "%s", system_id_text(node_system(node->id)).text);
    if (node_pseudonode(node->id))
        node->name = arena_printf(arena, "%s.%02x", node->name, node_pseudonode(node->id));
    node->label = node->name;
}

static int compare_nodes(const void *left, const void *right)
{
    const struct identity *a = left;
    const struct identity *b = right;
    int order = ORDER(node_pseudonode(a->id) != 0, node_pseudonode(b->id) != 0);
    if (order == 0)
        order = text_compare_natural(a->name, b->name);
    return order != 0 ? order : ORDER(a->id, b->id);
}

static void label_namesake(struct catalog *catalog, struct identity *node)
{
    if (!node->invented && node->label == node->name)
        node->label =
            arena_printf(&catalog->arena, "%s(%s)", node->name, system_id_text(node_system(node->id)).text);
}

static void finish_nodes(struct collector *collector)
{
    struct catalog *catalog = collector->catalog;
    FOR_EACH (struct identity, node, collector->nodes)
        name_node(collector, node);
    SORT(collector->nodes, compare_nodes);
    ARENA_SLICE(&catalog->arena, catalog->nodes, collector->nodes);
    hash_index_free(&catalog->node_index);
    for (uint32_t i = 0; i < catalog->nodes.count; i++) {
        struct identity *node = &catalog->nodes.items[i];
        hash_index_add(&catalog->node_index, hash_mix(0, node->id), i);
        catalog->router_count += node_pseudonode(node->id) == 0;
        if (i > 0 && strcmp(node[-1].name, node->name) == 0) {
            label_namesake(catalog, node - 1);
            label_namesake(catalog, node);
        }
    }
}

static void finish_topologies(struct collector *collector)
{
    struct catalog *catalog = collector->catalog;
    catalog->topologies.items = ARENA_ARRAY(&catalog->arena, uint16_t, TOPOLOGY_MAX + 1);
    for (uint16_t id = 0; id <= TOPOLOGY_MAX; id++) {
        if (id != TOPOLOGY_STANDARD && !collector->topologies[id])
            continue;
        catalog->topologies.items[catalog->topologies.count++] = id;
        add_destination(collector, id, &(struct prefix){.family = FAMILY_IPV4});
        add_destination(collector, id, &(struct prefix){.family = FAMILY_IPV6});
        for (size_t i = 0; i < collector->sources->extra_count; i++)
            add_destination(collector, id, &collector->sources->extra[i]);
    }
}

static int compare_destinations(const void *left, const void *right)
{
    const struct destination *a = left;
    const struct destination *b = right;
    return a->topology != b->topology ? ORDER(a->topology, b->topology)
                                      : prefix_compare(&a->prefix, &b->prefix);
}

/* In sort order a prefix comes just before those within it, so the open ones are the previous one's chain. */
static void finish_destinations(struct collector *collector)
{
    struct catalog *catalog = collector->catalog;
    SORT(collector->destinations, compare_destinations);
    ARENA_SLICE(&catalog->arena, catalog->destinations, collector->destinations);
    hash_index_free(&catalog->destination_index);
    struct destination *all = catalog->destinations.items;
    for (uint32_t i = 0; i < catalog->destinations.count; i++) {
        hash_index_add(&catalog->destination_index, destination_hash(all[i].topology, &all[i].prefix), i);
        all[i].topology_index = (uint16_t)catalog_topology(catalog, all[i].topology);
        uint32_t parent = all[i].prefix.length == 0 ? NONE : i - 1;
        while (parent != NONE && !prefix_holds(&all[parent].prefix, &all[i].prefix))
            parent = all[parent].parent;
        all[i].parent = parent;
        for (uint32_t holder = i; holder != NONE; holder = all[holder].parent)
            all[holder].end = i + 1;
    }
}

struct catalog *catalog_build(const struct catalog_sources *sources, struct error *error)
{
    struct catalog *catalog = NEW(struct catalog);
    struct collector collector = {.catalog = catalog, .sources = sources};
    for (size_t i = 0; i < LENGTH(sources->lsdbs) && sources->lsdbs[i]; i++) {
        FOR_EACH (const struct lsp *, lsp, sources->lsdbs[i]->lsps)
            add_lsp(&collector, *lsp);
    }
    finish_nodes(&collector);
    finish_topologies(&collector);
    finish_destinations(&collector);
    VEC_FREE(collector.nodes);
    VEC_FREE(collector.destinations);
    if (catalog->topologies.count <= MOST_TOPOLOGIES)
        return catalog;
    error_set(error, "the input has %zu topologies; the limit is %d", catalog->topologies.count,
              MOST_TOPOLOGIES);
    catalog_free(catalog);
    return NULL;
}

void catalog_free(struct catalog *catalog)
{
    if (!catalog)
        return;
    hash_index_free(&catalog->node_index);
    hash_index_free(&catalog->destination_index);
    arena_free(&catalog->arena);
    free(catalog);
}
