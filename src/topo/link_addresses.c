/* The interface addresses and hellos of each end of a link. */
#include "topo/link_steps.h"

static void offer_address(struct link_end *end, const struct prefix *address)
{
    struct prefix *slot =
        prefix_is_link_local(address) ? &end->link_local : &end->address[family_index(address->family)];
    if (address->family && !slot->family)
        *slot = *address;
}

static void read_sub_tlvs(struct link *link)
{
    for (size_t i = 0; i < link->ends.count; i++) {
        FOR_EACH (const struct link_entry, own, link->ends.items[i].entries) {
            const struct link_attributes *attributes = own->entry->attributes;
            for (size_t family = 0; attributes && family < LENGTH(attributes->local); family++) {
                offer_address(&link->ends.items[i], &attributes->local[family]);
                if (!link->lan)
                    offer_address(&link->ends.items[1 - i], &attributes->remote[family]);
            }
        }
    }
}

static bool hello_could_be_on(const struct network *network, const struct hello *hello,
                              const struct link *link, uint32_t sender)
{
    if (hello->pdu_type != PDU_P2P_HELLO) {
        uint32_t pseudonode = link->pseudonode[hello->pdu_type == PDU_L2_LAN_HELLO];
        return pseudonode != NONE && node_identity(network, pseudonode)->id == hello->lan_id;
    }
    if (link->lan)
        return false;
    uint32_t peer = link->ends.items[link->ends.items[0].router == sender].router;
    return !hello->has_neighbor || node_identity(network, peer)->id == node_id_of(hello->neighbor, 0);
}

static bool hello_names(const struct hello *hello, const struct link *link)
{
    FOR_EACH (const struct prefix, address, hello->addresses) {
        if (!prefix_is_link_local(address) && link_has_address(link, address))
            return true;
    }
    return false;
}

/* The one link that fits or, of several, the one that its addresses name. */
static struct link *link_of_hello(struct links *links, const struct hello *hello, uint32_t sender)
{
    struct link *found[2] = {NULL};
    unsigned counts[2] = {0};
    struct link_indices indices = router_links(links, sender);
    FOR_EACH (const uint32_t, index, indices) {
        struct link *link = &links->all.items[*index];
        if (!hello_could_be_on(links->network, hello, link, sender))
            continue;
        bool named = hello_names(hello, link);
        found[named] = link;
        counts[named]++;
    }
    if (counts[true] > 0)
        return counts[true] == 1 ? found[true] : NULL;
    bool knows_peer = hello->has_neighbor || hello->pdu_type != PDU_P2P_HELLO;
    return counts[false] == 1 && knows_peer ? found[false] : NULL;
}

static void read_hellos(struct links *links)
{
    FOR_EACH (const struct hello, hello, links->network->lsdb.hellos) {
        uint32_t sender = catalog_node(links->network->catalog, node_id_of(hello->sender, 0));
        struct link *link = sender == NONE ? NULL : link_of_hello(links, hello, sender);
        if (!link)
            continue;
        struct link_end *end = link_end_of(link, sender);
        if (!end->hello || hello->source.time > end->hello->source.time)
            end->hello = hello;
        FOR_EACH (const struct prefix, address, hello->addresses)
            offer_address(end, address);
    }
}

void links_add_addresses(struct links *links)
{
    FOR_EACH (struct link, link, links->all)
        read_sub_tlvs(link);
    read_hellos(links);
}

static void read_listed_addresses(const struct network *network, struct link *link)
{
    FOR_EACH (struct link_end, end, link->ends) {
        unsigned level = link_in_level(link, 2) && node_in_level(network, end->router, 2) ? 2 : 1;
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, end->router, level)->lsps) {
            FOR_EACH (const struct prefix, address, (*lsp)->addresses) {
                if (link_has_address(link, address))
                    offer_address(end, address);
            }
        }
    }
}

void links_add_addresses_in_subnets(struct links *links)
{
    read_hellos(links);
    FOR_EACH (struct link, link, links->all)
        read_listed_addresses(links->network, link);
}
