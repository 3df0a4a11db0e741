/* The words by which a change names a router or a link. */
#include "whatif/link_name.h"

#include "base/words.h"

static bool leads_to(const struct link *link, uint32_t node)
{
    return link_end_of(link, node) || link->pseudonode[0] == node || link->pseudonode[1] == node;
}

void links_between(const struct links *links, const struct changed *changed, uint32_t router,
                   uint32_t neighbor, struct link_list *found)
{
    struct link_indices indices = router_links(links, router);
    FOR_EACH (const uint32_t, index, indices) {
        if (neighbor == NONE || leads_to(&links->all.items[*index], neighbor))
            VEC_PUSH(*found, &links->all.items[*index]);
    }
    for (size_t i = 0; changed && i < changed->links.count; i++) {
        const struct link *link = changed->links.items[i].link;
        if (changed->links.items[i].added && link_end_of(link, router) &&
            (neighbor == NONE || leads_to(link, neighbor)))
            VEC_PUSH(*found, link);
    }
}

struct short_text link_selector(const struct link *const *links, size_t count, size_t position)
{
    struct short_text text = link_address_text(links[position]);
    struct prefix address;
    bool unique = prefix_parse(text.text, &address);
    for (size_t i = 0; unique && i < count; i++)
        unique = i == position || !link_has_address(links[i], &address);
    if (!unique) {
        text = (struct short_text){{0}};
        text_put_number(text.text, position + 1);
    }
    return text;
}

const char *node_word(const struct network *network, uint32_t node, struct arena *arena)
{
    const struct identity *identity = node_identity(network, node);
    if (identity->invented || (identity->label == identity->name && !strchr(identity->name, ';')))
        return word_quoted(arena, identity->name);
    struct short_text id = node_pseudonode(identity->id) ? node_id_text(identity->id)
                                                         : system_id_text(node_system(identity->id));
    return arena_printf(arena, "%s", id.text);
}

const char *link_words(const struct links *links, const struct changed *changed, const struct link *link,
                       uint32_t router, struct arena *arena)
{
    uint32_t neighbor = link->lan ? link->pseudonode[link->pseudonode[1] != NONE]
                                  : link->ends.items[link->ends.items[0].router == router].router;
    struct link_list parallel = {0};
    links_between(links, changed, router, neighbor, &parallel);
    size_t position = 0;
    while (position + 1 < parallel.count && parallel.items[position] != link)
        position++;
    const char *words = arena_printf(arena, "%s %s", node_word(links->network, router, arena),
                                     node_word(links->network, neighbor, arena));
    if (parallel.count > 1)
        words = arena_printf(arena, "%s link %s", words,
                             link_selector(parallel.items, parallel.count, position).text);
    VEC_FREE(parallel);
    return words;
}
