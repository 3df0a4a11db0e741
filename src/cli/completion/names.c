/* Completing what the loaded network holds, as it is after the changes. */
#include "cli/completion/offers.h"
#include "whatif/link_name.h"

/* RFC 5120 7.5 names the topologies up to this one. */
#define LAST_NAMED_TOPOLOGY 5

static struct subject_list subjects_of(struct completion *completion)
{
    struct subject_list subjects;
    bool found = completion->invocation && session_subjects(completion->invocation, &subjects);
    return found ? subjects : (struct subject_list){0};
}

/* By the word that singles it out, which for one of two namesakes is its system ID. */
static void offer_node(struct completion *completion, const struct network *network, uint32_t node)
{
    const struct identity *identity = node_identity(network, node);
    if (identity->label == identity->name)
        offer(completion, identity->name, NULL);
    else if (!identity->invented)
        offer(completion, node_word(network, node, &completion->arena), NULL);
}

void offer_routers(struct completion *completion)
{
    struct subject_list subjects = subjects_of(completion);
    FOR_EACH (const struct subject *const, subject, subjects) {
        for (uint32_t router = 0; router < (*subject)->network->router_count; router++) {
            if (node_exists((*subject)->network, router))
                offer_node(completion, (*subject)->network, router);
        }
    }
}

/* The router's subject, or NULL. Changes need a single instance. */
static const struct subject *locate(struct completion *completion, const char *name, uint32_t *router)
{
    struct error error;
    struct subject_list subjects = subjects_of(completion);
    const struct subject *subject = subjects.count == 1 ? subjects.items[0] : NULL;
    return subject && find_router(subject->network, name, router, &error) == LOOKUP_FOUND ? subject : NULL;
}

static void offer_far_ends(struct completion *completion, const struct network *network,
                           const struct link *link, uint32_t router)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        if (end->router != router)
            offer_node(completion, network, end->router);
    }
    for (size_t i = 0; i < LENGTH(link->pseudonode); i++) {
        if (link->pseudonode[i] != NONE)
            offer_node(completion, network, link->pseudonode[i]);
    }
}

void offer_neighbors(struct completion *completion, const char *router)
{
    uint32_t from;
    const struct subject *subject = locate(completion, router, &from);
    if (!subject)
        return;
    struct links *links = links_build(subject->network, from);
    struct link_indices indices = router_links(links, from);
    FOR_EACH (const uint32_t, index, indices)
        offer_far_ends(completion, subject->network, &links->all.items[*index], from);
    links_free(links);
}

void offer_links(struct completion *completion, const char *router, const char *neighbor)
{
    struct error error;
    uint32_t from;
    uint32_t to;
    const struct subject *subject = locate(completion, router, &from);
    if (!subject || find_node(subject->network, neighbor, &to, &error) != LOOKUP_FOUND)
        return;
    /* A link's number is by the unchanged network. */
    struct links *links = links_build(subject->model->network, from);
    struct link_list parallel = {0};
    links_between(links, subject->changed, from, to, &parallel);
    for (size_t i = 0; i < parallel.count; i++)
        offer(completion, link_selector(parallel.items, parallel.count, i).text, NULL);
    VEC_FREE(parallel);
    links_free(links);
}

static bool is_advertised(const struct network *network, uint32_t destination, uint32_t router)
{
    if (router == NONE)
        return network_adverts(network, destination).count > 0;
    return advertises_at_all(network, destination, router, 1) ||
           advertises_at_all(network, destination, router, 2);
}

void offer_prefixes(struct completion *completion, const char *router)
{
    uint32_t origin = NONE;
    if (router && !locate(completion, router, &origin))
        return;
    struct subject_list subjects = subjects_of(completion);
    FOR_EACH (const struct subject *const, subject, subjects) {
        const struct network *network = (*subject)->network;
        for (uint32_t destination = 0; destination < network->destination_count; destination++) {
            if (is_advertised(network, destination, origin))
                offer(completion, prefix_text(&destination_at(network, destination)->prefix).text, NULL);
        }
    }
}

void offer_areas(struct completion *completion)
{
    struct subject_list subjects = subjects_of(completion);
    FOR_EACH (const struct subject *const, subject, subjects) {
        FOR_EACH (const struct area, area, (*subject)->network->areas) {
            FOR_EACH (const struct area_address, address, area->addresses)
                offer(completion, area_address_text(address).text, NULL);
        }
    }
}

/* By its name, which topology_text has in brackets after the ID, or else by its ID. */
static void offer_topology(struct completion *completion, unsigned topology)
{
    struct short_text text = topology_text(topology);
    const char *open = strchr(text.text, '(');
    const char *name = open ? open + 1 : text.text;
    offer(completion, arena_string(&completion->arena, name, strcspn(name, ")")), NULL);
}

void offer_topologies(struct completion *completion)
{
    struct subject_list subjects = subjects_of(completion);
    for (unsigned topology = 0; subjects.count == 0 && topology <= LAST_NAMED_TOPOLOGY; topology++)
        offer_topology(completion, topology);
    FOR_EACH (const struct subject *const, subject, subjects) {
        FOR_EACH (const uint16_t, topology, (*subject)->network->catalog->topologies)
            offer_topology(completion, *topology);
    }
}

void offer_instances(struct completion *completion)
{
    const struct store *store = completion->invocation ? session_store(completion->invocation) : NULL;
    if (!store)
        return;
    FOR_EACH (const struct lsdb, lsdb, store->instances) {
        if (lsdb->lsps.count > 0)
            offer(completion, lsdb->instance, NULL);
    }
}
