/* The LSP model. */
#include "wire/lsp.h"

#include <inttypes.h>

const char *provenance_text(const struct provenance *source, struct arena *arena)
{
    if (!source->file)
        return "after the change";
    if (source->frame)
        return arena_printf(arena, "%s frame %" PRIu64, source->file, source->frame);
    return source->line ? arena_printf(arena, "%s:%u", source->file, source->line) : source->file;
}

#define MOVE_LIST(list) (ARENA_SLICE(arena, lsp->list, builder->list), builder->list.count = 0)

struct lsp *lsp_builder_finish(struct lsp_builder *builder, struct arena *arena)
{
    struct lsp *lsp = arena_copy(arena, &builder->lsp, 1, sizeof *lsp);
    builder->lsp = (struct lsp){0};
    MOVE_LIST(areas);
    MOVE_LIST(addresses);
    MOVE_LIST(topologies);
    MOVE_LIST(neighbors);
    MOVE_LIST(prefixes);
    MOVE_LIST(srlgs);
    MOVE_LIST(faults);
    MOVE_LIST(purgers);
    return lsp;
}

void lsp_builder_free(struct lsp_builder *builder)
{
    VEC_FREE(builder->areas);
    VEC_FREE(builder->addresses);
    VEC_FREE(builder->topologies);
    VEC_FREE(builder->neighbors);
    VEC_FREE(builder->prefixes);
    VEC_FREE(builder->srlgs);
    VEC_FREE(builder->faults);
    VEC_FREE(builder->purgers);
    VEC_FREE(builder->other_tlvs);
    VEC_FREE(builder->tags);
}

void lsp_infer_topologies(struct arena *arena, struct lsp *const *lsps, size_t count)
{
    VEC(uint32_t) used = {0};
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct neighbor, neighbor, lsps[i]->neighbors)
            VEC_PUSH(used, neighbor->topology);
        FOR_EACH (const struct reach, reach, lsps[i]->prefixes)
            VEC_PUSH(used, reach->topology);
    }
    SORT_UNIQUE(used, compare_u32);
    if (used.items && LAST(used) != TOPOLOGY_STANDARD) {
        struct lsp *first = lsps[0];
        first->unknown |= LSP_TOPOLOGIES_UNKNOWN | LSP_TOPOLOGY_FLAGS_UNKNOWN;
        first->topologies.items = ARENA_ARRAY(arena, struct lsp_topology, used.count);
        FOR_EACH (const uint32_t, id, used)
            first->topologies.items[first->topologies.count++].id = (uint16_t)*id;
    }
    VEC_FREE(used);
}
