/* The routing tables. */
#include "render/report/tables.h"

#include "render/report/packer.h"
#include "render/routes.h"

/* Routers times destinations. It bounds the time, the page, and what a browser has to unpack. */
#define MOST_CELLS 12000000

/* Numbers each distinct list of words, in the order that they are first seen. */
struct pool {
    struct hash_index index;
    VEC(uint64_t) words; /* those after the last end are the list being built */
    VEC(size_t) ends;
};

/* Takes the list that was just pushed. It is new if the result is the count so far. */
static uint32_t pool_take(struct pool *pool)
{
    size_t start = pool->ends.count ? LAST(pool->ends) : 0;
    size_t count = pool->words.count - start;
    uint64_t hash = 0;
    for (size_t i = start; i < pool->words.count; i++)
        hash = hash_mix(hash, pool->words.items[i]);
    struct hash_probe probe = hash_probe(&pool->index, hash);
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        size_t from = at ? pool->ends.items[at - 1] : 0;
        if (pool->ends.items[at] - from == count &&
            memcmp(pool->words.items + from, pool->words.items + start, count * sizeof(uint64_t)) == 0) {
            pool->words.count = start;
            return at;
        }
    }
    hash_index_add(&pool->index, hash, (uint32_t)pool->ends.count);
    VEC_PUSH(pool->ends, pool->words.count);
    return (uint32_t)pool->ends.count - 1;
}

static void pool_free(struct pool *pool)
{
    hash_index_free(&pool->index);
    VEC_FREE(pool->words);
    VEC_FREE(pool->ends);
}

struct way {
    uint32_t table; /* that gave it, counting from 1 */
    uint32_t distance;
    uint32_t hops;
};

struct offer {
    uint32_t destination;
    uint32_t position; /* among the destination's */
    uint32_t origins;
    uint32_t metric;
    bool adds_distance; /* follows from the class */
    uint8_t preference;
    const char *type;
};

struct encoder {
    struct arena arena;
    struct pool origin_pool;
    struct pool hop_pool;
    struct pool offer_pool;
    VEC(const char *) origins;
    VEC(struct way) ways; /* beside `origins` */
    VEC(const char *) hops;
    VEC(struct offer) offers;
    uint32_t *offer_counts; /* by destination */
    uint32_t table;
    struct out codes;
    struct out fresh;
};

static void put_number(struct out *out, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        out_char(out, (char)(number | 0x80));
    out_char(out, (char)number);
}

static uint32_t origins_of(struct encoder *encoder, const struct rib_entry *entry)
{
    FOR_EACH (const struct advert *const, winner, entry->route->winners)
        VEC_PUSH(encoder->origin_pool.words, (*winner)->router);
    uint32_t index = pool_take(&encoder->origin_pool);
    if (index == encoder->origins.count) {
        struct out text = out_to_memory();
        FOR_EACH (const struct advert *const, winner, entry->route->winners)
            out_printf(&text, "%s%s", text.size ? ", " : "", node_label(entry->network, (*winner)->router));
        VEC_PUSH(encoder->origins, out_keep(&text, &encoder->arena));
        VEC_PUSH(encoder->ways, (struct way){0});
    }
    return index;
}

static uint32_t hops_of(struct encoder *encoder, const struct rib_entry *entry)
{
    VEC_PUSH(encoder->hop_pool.words, entry->route->best.local);
    FOR_EACH (const struct next_hop, hop, entry->next_hops) {
        uint64_t address[3] = {0};
        if (hop->address)
            memcpy(address, hop->address, sizeof *hop->address);
        VEC_PUSH(encoder->hop_pool.words, hop->router);
        for (size_t i = 0; hop->address && i < LENGTH(address); i++)
            VEC_PUSH(encoder->hop_pool.words, address[i]);
        VEC_PUSH(encoder->hop_pool.words, UINT64_MAX);
    }
    uint32_t index = pool_take(&encoder->hop_pool);
    if (index == encoder->hops.count) {
        struct out text = out_to_memory();
        text_next_hops(&text, entry);
        VEC_PUSH(encoder->hops, out_keep(&text, &encoder->arena));
    }
    return index;
}

static const struct offer *offer_of(struct encoder *encoder, const struct rib_entry *entry)
{
    const struct candidate *best = &entry->route->best;
    bool adds_distance = !(best->advert->flags & ADVERT_EXTERNAL_METRIC);
    struct offer offer = {.destination = entry->route->destination,
                          .origins = origins_of(encoder, entry),
                          .metric = best->metric - (adds_distance ? best->distance : 0),
                          .adds_distance = adds_distance,
                          .preference = best->preference,
                          .type = entry->type};
    VEC_PUSH(encoder->offer_pool.words, (uint64_t)offer.destination << 32 | offer.origins);
    VEC_PUSH(encoder->offer_pool.words, (uint64_t)offer.preference << 32 | offer.metric);
    VEC_PUSH(encoder->offer_pool.words, (uintptr_t)offer.type);
    uint32_t index = pool_take(&encoder->offer_pool);
    if (index == encoder->offers.count) {
        offer.position = encoder->offer_counts[offer.destination]++;
        VEC_PUSH(encoder->offers, offer);
    }
    return &encoder->offers.items[index];
}

static void put_table(struct encoder *encoder, struct rib *rib, uint32_t router)
{
    encoder->table++;
    for (uint32_t destination = 0; destination < rib->vantage.network->destination_count; destination++) {
        const struct rib_entry *entry = rib_find(rib, router, destination);
        if (!entry) {
            put_number(&encoder->codes, 0);
            continue;
        }
        const struct offer *offer = offer_of(encoder, entry);
        struct way way = {encoder->table, entry->route->best.distance, hops_of(encoder, entry)};
        bool fresh = memcmp(&encoder->ways.items[offer->origins], &way, sizeof way) != 0;
        put_number(&encoder->codes, 1 + 2 * (uint64_t)offer->position + fresh);
        if (fresh) {
            encoder->ways.items[offer->origins] = way;
            put_number(&encoder->fresh, way.distance);
            put_number(&encoder->fresh, way.hops);
        }
    }
    out_bytes(&encoder->codes, encoder->fresh.data, encoder->fresh.size);
    encoder->fresh.size = 0;
}

static void put_changes(struct out *out, const struct impact *impact, struct comparer *comparer,
                        uint32_t router)
{
    struct route_changes changes = {0};
    uint32_t last = 0;
    if (impact->by_router[router] > 0)
        impact_list(impact, comparer, router, &changes);
    put_number(out, changes.count);
    FOR_EACH (const struct route_change, change, changes) {
        put_number(out, change->destination - last);
        last = change->destination;
    }
    VEC_FREE(changes);
}

/* By router. Where not all fit: border routers, then those in L2, then the rest. The caller frees it. */
static bool *choose_routers(struct page *page, const struct drawing *drawing)
{
    const struct network *network = drawing->sides[0].network;
    bool *chosen = NEW_ARRAY(bool, network->router_count);
    size_t room = MAX(MOST_CELLS / drawing->side_count / network->destination_count, 1);
    size_t count = 0;
    for (int rank = 0; rank < 3; rank++) {
        for (uint32_t router = 0; router < network->router_count; router++) {
            int own = router_is_border(network, router) ? 0 : node_in_level(network, router, 2) ? 1 : 2;
            if (own == rank && node_exists(network, router))
                chosen[router] = count++ < room;
        }
    }
    if (count > room)
        notes_add(
            &page->left_out,
            "The routing tables of %zu of the %zu routers. 'isiscope routes --from ROUTER' shows any table.",
            count - room, count);
    return chosen;
}

static void json_strings(struct json *json, const char *key, const char **items, size_t count)
{
    json_notes(json, key, &(struct notes){.items = items, .count = count});
}

static void write_dictionary(struct json *json, const struct encoder *encoder)
{
    json_strings(json, "origins", encoder->origins.items, encoder->origins.count);
    json_strings(json, "hops", encoder->hops.items, encoder->hops.count);
    json_begin_array(json, "offers");
    FOR_EACH (const struct offer, offer, encoder->offers) {
        json_begin_array(json, NULL);
        json_number(json, NULL, offer->destination);
        json_number(json, NULL, offer->origins);
        json_number(json, NULL, offer->metric);
        json_bool(json, NULL, offer->adds_distance);
        json_optional(json, NULL, offer->preference == PREFERENCE_ATTACHED ? NONE : offer->preference);
        json_string(json, NULL, offer->type);
        json_end_array(json);
    }
    json_end_array(json);
}

static void encoder_free(struct encoder *encoder)
{
    pool_free(&encoder->origin_pool);
    pool_free(&encoder->hop_pool);
    pool_free(&encoder->offer_pool);
    VEC_FREE(encoder->origins);
    VEC_FREE(encoder->ways);
    VEC_FREE(encoder->hops);
    VEC_FREE(encoder->offers);
    out_free(&encoder->codes);
    out_free(&encoder->fresh);
    arena_free(&encoder->arena);
}

void write_tables(struct page *page, const struct drawing *drawing, struct json *json,
                  const struct work *work)
{
    const struct whatif *whatif = page->report->whatif;
    struct encoder encoder = {.codes = out_to_memory(), .fresh = out_to_memory()};
    encoder.offer_counts = ARENA_ARRAY(&encoder.arena, uint32_t, page->network->destination_count);
    struct rib last = rib_new(page->report->routing, drawing_last(drawing)->links);
    struct rib before = whatif ? rib_new(&whatif->model->routing, drawing->sides[0].links) : (struct rib){0};
    struct comparer comparer = whatif ? comparer_new(&whatif->impact.reference) : (struct comparer){0};
    struct packer *packer = packer_begin(page->out, "routes");
    bool *chosen = choose_routers(page, drawing);
    uint32_t offset = 0;

    json_begin_array(json, "tables");
    for (uint32_t router = 0; router < page->network->router_count && !work_stopped(work); router++) {
        json_optional(json, NULL, chosen[router] ? offset : NONE);
        if (!chosen[router])
            continue;
        if (whatif)
            put_table(&encoder, &before, router);
        put_table(&encoder, &last, router);
        if (whatif)
            put_changes(&encoder.codes, &whatif->impact, &comparer, router);
        offset += (uint32_t)encoder.codes.size;
        packer_take(packer, &encoder.codes);
    }
    json_end_array(json);
    packer_end(packer);
    write_dictionary(json, &encoder);

    if (whatif) {
        comparer_free(&comparer);
        rib_free(&before);
    }
    rib_free(&last);
    free(chosen);
    encoder_free(&encoder);
}
