/* isiscope database: the newest copy of each LSP, by instance, level, area and name. */
#include "render/database.h"
#include "cli/filters.h"
#include "cli/selection.h"
#include "cli/terminal.h"

typedef VEC(struct listed_lsp) lsp_list;

/* The router that --router names in each instance; NONE where it is not. */
static bool find_routers(struct invocation *invocation, const char *name, const struct subject_list *subjects,
                         uint32_t *routers)
{
    bool found = false;
    for (size_t i = 0; i < subjects->count; i++) {
        enum lookup lookup = find_router(subjects->items[i]->network, name, &routers[i], &invocation->error);
        if (lookup == LOOKUP_AMBIGUOUS)
            return false;
        if (lookup == LOOKUP_MISSING)
            routers[i] = NONE;
        found |= lookup == LOOKUP_FOUND;
    }
    return found;
}

static int compare_listed(const void *left, const void *right)
{
    const struct listed_lsp *a = left, *b = right;
    if (a->area != b->area)
        return ORDER(a->area, b->area);
    return a->router != b->router ? ORDER(a->router, b->router) : ORDER(a->lsp->id, b->lsp->id);
}

/* A pseudonode that links do not place, such as a purged one, goes with its router. */
static uint32_t placing_node(const struct network *network, const struct lsp *lsp, uint32_t router)
{
    uint32_t node = catalog_node(network->catalog, lsp_node(lsp->id));
    return node != NONE && lsp->level == 1 && node_area(network, node) != AREA_NONE ? node : router;
}

static void choose_lsps(const struct network *network, const struct scope *scope, const uint32_t *only_router,
                        const bool *only_tlvs, lsp_list *chosen)
{
    chosen->count = 0;
    FOR_EACH (const struct lsp *const, item, network->lsdb.lsps) {
        const struct lsp *lsp = *item;
        uint32_t router = catalog_node(network->catalog, node_id_of(lsp_system(lsp->id), 0));
        uint32_t node = placing_node(network, lsp, router);
        if (!scope_has_level(scope, lsp->level) ||
            (only_router && (router == NONE || router != *only_router)) ||
            (node == NONE ? scope->area.length > 0 : !scope_has_node(scope, network, node)) ||
            (only_tlvs && !lsp_has_tlv(lsp, only_tlvs)))
            continue;
        uint32_t area = lsp->level == 2 ? AREA_LEVEL_2 : node == NONE ? AREA_NONE : node_area(network, node);
        VEC_PUSH(*chosen, (struct listed_lsp){lsp, area, router});
    }
    SORT(*chosen, compare_listed);
}

static enum status run(struct invocation *invocation)
{
    struct filters filters;
    struct subject_list subjects;
    struct scope scope;
    if (!filters_parse(invocation, &filters) || !session_subjects(invocation, &subjects) ||
        !select_scope(invocation, subjects.items, subjects.count, &scope))
        return STATUS_UNUSABLE;
    const char *name = option_text(&invocation->arguments, OPT_ROUTER);
    uint32_t *routers = ARENA_ARRAY(&invocation->arena, uint32_t, subjects.count);
    if (name && !find_routers(invocation, name, &subjects, routers))
        return STATUS_UNUSABLE;

    struct records records = {invocation->out, record_format_of(invocation->format), "lsps", filters.describe,
                              .grouped = true};
    struct notes assumptions = {0};
    lsp_list chosen = {0};
    for (size_t i = 0; i < subjects.count; i++) {
        const struct network *network = subjects.items[i]->network;
        choose_lsps(network, &scope, name ? &routers[i] : NULL, filters.describe.only_tlvs, &chosen);
        bool named = subjects.count > 1 || strcmp(network->lsdb.instance, DEFAULT_INSTANCE) != 0;
        database_write(&records, network, chosen.items, chosen.count, named);
        notes_append(&assumptions, &subjects.items[i]->assumptions);
    }
    notes_settle(&assumptions);
    records_end(&records, &assumptions);
    if (records.format == RECORDS_TEXT)
        text_notes(invocation->out, "Assumptions", &assumptions, listed(invocation));
    if (records.count == 0)
        print_warning("the filters leave no LSP");
    VEC_FREE(chosen);
    notes_free(&assumptions);
    return STATUS_DONE;
}

const struct command database_command = {
    .name = "database",
    .summary = "the LSDB: the newest copy of each LSP, per level and area",
    .details =
        "What a dump does not tell is shown as unknown, or as ? with --brief. See isiscope-decode(7).\n",
    .example = "database --router r1 --level 2 core.pcap",
    .formats = "text|json|jsonl",
    .options = NETWORK_OPTIONS | TAKES(OPT_ROUTER) | TAKES(OPT_LEVEL) | TAKES(OPT_AREA) | TAKES(OPT_TLV) |
               TAKES(OPT_BRIEF) | TAKES(OPT_SHOW_SECRETS) | TAKES(OPT_VERBOSE),
    .run = run,
};
