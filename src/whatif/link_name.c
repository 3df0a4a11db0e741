/* The words by which a change names a router or a link. */
#include "whatif/link_name.h"

#include "base/words.h"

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
    if (identity->label == identity->name)
        return word_quoted(arena, identity->name);
    struct short_text id = node_pseudonode(identity->id) ? node_id_text(identity->id)
                                                         : system_id_text(node_system(identity->id));
    return arena_printf(arena, "%s", id.text);
}

const char *link_words(const struct links *links, const struct link *link, uint32_t router,
                       struct arena *arena)
{
    uint32_t neighbor = link->lan ? link->pseudonode[link->pseudonode[1] != NONE]
                                  : link->ends.items[link->ends.items[0].router == router].router;
    VEC(const struct link *) parallel = {0};
    size_t position = 0;
    struct link_indices indices = router_links(links, router);
    FOR_EACH (const uint32_t, index, indices) {
        if (&links->all.items[*index] == link)
            position = parallel.count;
        if (link_leads_to(&links->all.items[*index], neighbor))
            VEC_PUSH(parallel, &links->all.items[*index]);
    }
    const char *words = arena_printf(arena, "%s %s", node_word(links->network, router, arena),
                                     node_word(links->network, neighbor, arena));
    if (parallel.count > 1)
        words = arena_printf(arena, "%s link %s", words,
                             link_selector(parallel.items, parallel.count, position).text);
    VEC_FREE(parallel);
    return words;
}
