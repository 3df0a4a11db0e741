/* Puts the inputs together: names into IDs, parts into instances, copies into databases. */
#include "lsdb/assemble.h"

#include "input/dump/resolve.h"
#include "lsdb/merge.h"
#include "lsdb/names.h"

struct assembly {
    struct reading *reading;
    const struct collector *collector;
    VEC(struct part) parts;  /* first the captures', numbered as the collector's instances */
    uint32_t *part_of_extra; /* for each of the reading's extras */
};

static void add_captured_parts(struct assembly *assembly)
{
    const struct collector *collector = assembly->collector;
    VEC(const struct lsp *) captured = {0};
    FOR_EACH (const char *const, name, collector->instances)
        VEC_PUSH(assembly->parts, (struct part){.tag = **name ? *name : NULL});
    FOR_EACH (const struct account, account, collector->ledger.accounts) {
        if (account->sighting == SIGHTING_WHOLE && account->instance < assembly->parts.count) {
            VEC_PUSH(captured, history_winner(&account->history, NULL)->lsp);
            VEC_PUSH(assembly->parts.items[account->instance].lsps, LAST(captured));
        }
    }
    names_resolve(assembly->reading, captured.items, captured.count);
    VEC_FREE(captured);
}

/* Past the limit, which is then refused, it stops looking so as not to take long. */
static uint32_t find_part(struct assembly *assembly, const struct input_file *file, const char *tag)
{
    size_t count = assembly->parts.count;
    for (size_t i = count; i > 0 && assembly->parts.items[i - 1].file == file && count - i <= INSTANCES_MAX;
         i--) {
        const char *other = assembly->parts.items[i - 1].tag;
        if (other == tag || (other && tag && strcmp(other, tag) == 0))
            return (uint32_t)i - 1;
    }
    VEC_PUSH(assembly->parts, (struct part){.file = file, .tag = tag});
    return (uint32_t)count;
}

static void add_listed_parts(struct assembly *assembly)
{
    const struct reading *reading = assembly->reading;
    for (size_t i = 0; i < reading->files.count; i++) {
        const struct input_file *file = reading->files.items[i];
        bool is_last = i + 1 == reading->files.count;
        size_t lsps_end = is_last ? reading->lsps.count : reading->files.items[i + 1]->first_lsp;
        size_t extras_end = is_last ? reading->extras.count : reading->files.items[i + 1]->first_extra;
        for (size_t at = file->first_lsp; at < lsps_end; at++) {
            uint32_t part = find_part(assembly, file, reading->lsps.items[at]->instance);
            VEC_PUSH(assembly->parts.items[part].lsps, reading->lsps.items[at]);
        }
        for (size_t at = file->first_extra; at < extras_end; at++)
            assembly->part_of_extra[at] = find_part(assembly, file, reading->extras.items[at].instance);
    }
}

static uint32_t instance_of(const struct assembly *assembly, uint32_t part)
{
    return part < assembly->parts.count ? assembly->parts.items[part].instance : 0;
}

static void offer_header(struct merge *merge, uint32_t instance, enum sighting sighting,
                         const struct lsp_mention *header)
{
    struct copy copy = copy_seen(header);
    merge_add_copy(merge, instance, sighting, &copy);
}

static void offer_all(const struct assembly *assembly, struct merge *merge)
{
    FOR_EACH (const struct account, account, assembly->collector->ledger.accounts) {
        FOR_EACH (const struct copy, copy, account->history)
            merge_add_copy(merge, instance_of(assembly, account->instance), account->sighting, copy);
    }
    FOR_EACH (const struct part, part, assembly->parts) {
        for (size_t i = 0; part->file && i < part->lsps.count; i++)
            merge_add_lsp(merge, part->instance, part->lsps.items[i]);
    }
    for (size_t i = 0; i < assembly->reading->extras.count; i++) {
        const struct reading_extras *extras = &assembly->reading->extras.items[i];
        uint32_t instance = instance_of(assembly, assembly->part_of_extra[i]);
        FOR_EACH (const struct lsp_mention, mention, extras->mentions)
            offer_header(merge, instance, SIGHTING_MENTION, mention);
        FOR_EACH (const struct lsp_mention, corrupt, extras->corrupt)
            offer_header(merge, instance, SIGHTING_CORRUPT, corrupt);
    }
}

static void share_out_hellos(const struct assembly *assembly, struct lsdb *instances)
{
    struct reading *reading = assembly->reading;
    struct hello_list list = {0};
    hello_table_finish(&assembly->collector->hellos, assembly->collector->moment, &reading->arena, &list);
    FOR_EACH (struct instance_hello, hello, list)
        hello->instance = instance_of(assembly, hello->instance);
    for (size_t i = 0; i < reading->extras.count; i++) {
        FOR_EACH (const struct hello, hello, reading->extras.items[i].hellos)
            VEC_PUSH(list,
                     (struct instance_hello){instance_of(assembly, assembly->part_of_extra[i]), *hello});
    }
    hello_list_settle(&list);

    struct hello *hellos = ARENA_ARRAY(&reading->arena, struct hello, list.count);
    for (size_t i = 0; i < list.count; i++) {
        struct lsdb *lsdb = &instances[list.items[i].instance];
        hellos[i] = list.items[i].hello;
        if (lsdb->hellos.count++ == 0)
            lsdb->hellos.items = &hellos[i];
    }
    VEC_FREE(list);
}

static void finish_journal(const struct assembly *assembly, struct journal *journal)
{
    FOR_EACH (struct journal_lsp, entry, journal->lsps)
        entry->instance = instance_of(assembly, entry->instance);
    FOR_EACH (struct journal_hello, entry, journal->hellos)
        entry->instance = instance_of(assembly, entry->instance);
    FOR_EACH (const struct part, part, assembly->parts) {
        for (size_t i = 0; part->file && i < part->lsps.count; i++)
            journal_add_listed(journal, part->instance, part->lsps.items[i]);
    }
    FOR_EACH (struct input_file *const, file, assembly->reading->files) {
        if (!(*file)->is_capture || (*file)->frames == 0)
            continue;
        journal->start =
            journal->captures++ == 0 ? (*file)->start_time : MIN(journal->start, (*file)->start_time);
        journal->end = MAX(journal->end, moment_end_of(assembly->collector->moment, *file));
    }
    journal->end = MAX(journal->end, journal->start);
    journal_sort(journal);
}

static void fill_databases(const struct assembly *assembly, struct lsdb *instances, size_t count)
{
    struct reading *reading = assembly->reading;
    struct merge merge = {0};
    struct doubts *doubts = NEW_ARRAY(struct doubts, count);
    offer_all(assembly, &merge);
    merge_finish(&merge, instances, doubts, count, &reading->arena);
    share_out_hellos(assembly, instances);
    names_assign(instances, count, reading);
    for (size_t i = 0; i < count; i++)
        doubts_warn(&doubts[i], &instances[i], &reading->warnings);
    free(doubts);
}

bool assemble(struct store *store, const struct collector *collector, struct error *error)
{
    struct assembly assembly = {.reading = &store->reading, .collector = collector};
    assembly.part_of_extra = NEW_ARRAY(uint32_t, store->reading.extras.count);
    add_captured_parts(&assembly);
    add_listed_parts(&assembly);
    store->instances.items = instances_assign(assembly.parts.items, assembly.parts.count, &store->reading,
                                              &store->instances.count, error);
    if (store->instances.count > 0)
        fill_databases(&assembly, store->instances.items, store->instances.count);
    if (store->instances.items && collector->journal)
        finish_journal(&assembly, collector->journal);
    FOR_EACH (struct part, part, assembly.parts)
        VEC_FREE(part->lsps);
    VEC_FREE(assembly.parts);
    free(assembly.part_of_extra);
    return store->instances.items != NULL;
}
