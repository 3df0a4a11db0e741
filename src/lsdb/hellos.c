/* The last hello of each sender on each link. Only that one is decoded. */
#include "lsdb/hellos.h"

#include "base/timestamp.h"

/* Beyond the hold time, for a capture that was stopped slowly. */
#define HOLD_GRACE (5 * SECOND)

struct speaker_key {
    uint64_t circuit;
    system_id sender;
    uint64_t interface; /* where the circuit may be several links, what the hello itself says of that */
    uint32_t instance;
    uint32_t type;
};

struct speaker {
    struct speaker_key key;
    struct provenance source;
    const struct input_file *file;
    uint64_t mac;
    VEC(uint8_t) pdu;
};

static uint64_t interface_of(const struct frame *frame, const struct pdu *pdu)
{
    if (!frame->any_interface)
        return 0;
    struct arena scratch = {0};
    struct hello hello = {0};
    hello_decode(pdu, &scratch, &hello);
    arena_free(&scratch);
    return hash_mix(frame->mac, hello.circuit_id);
}

static uint32_t find_speaker(struct hello_table *table, const struct speaker_key *key)
{
    uint64_t hash = hash_bytes(0, (struct bytes){(const uint8_t *)key, sizeof *key});
    struct hash_probe probe = hash_probe(&table->index, hash);
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        if (memcmp(&table->speakers.items[i].key, key, sizeof *key) == 0)
            return i;
    }
    hash_index_add(&table->index, hash, (uint32_t)table->speakers.count);
    VEC_PUSH(table->speakers, (struct speaker){.key = *key});
    return (uint32_t)table->speakers.count - 1;
}

uint32_t hello_table_add(struct hello_table *table, uint32_t instance, const struct frame *frame,
                         const struct pdu *pdu)
{
    struct speaker_key key = {frame->circuit, pdu->sender, interface_of(frame, pdu), instance, pdu->type};
    uint32_t number = find_speaker(table, &key);
    struct speaker *speaker = &table->speakers.items[number];
    if (frame->source.time < speaker->source.time)
        return number;
    speaker->source = frame->source;
    speaker->file = frame->file;
    speaker->mac = frame->mac;
    VEC_RESERVE(speaker->pdu, pdu->bytes.size);
    memcpy(speaker->pdu.items, pdu->bytes.data, pdu->bytes.size);
    speaker->pdu.count = pdu->bytes.size;
    return number;
}

static int compare_circuits(const void *left, const void *right)
{
    const struct instance_hello *a = left, *b = right;
    if (a->instance != b->instance)
        return ORDER(a->instance, b->instance);
    if (a->hello.circuit != b->hello.circuit)
        return ORDER(a->hello.circuit, b->hello.circuit);
    return ORDER(a->hello.pdu_type, b->hello.pdu_type);
}

static void introduce(struct hello *hello, const struct hello *other)
{
    bool other_disagrees = other->has_neighbor && other->neighbor != hello->sender;
    if (hello->pdu_type != PDU_P2P_HELLO || hello->has_neighbor || hello->sender == other->sender ||
        other_disagrees)
        return;
    hello->neighbor = other->sender;
    hello->has_neighbor = true;
}

/* Without TLV 240, the neighbour is known only where exactly two routers spoke. */
static void find_neighbors(struct hello_list *list)
{
    SORT(*list, compare_circuits);
    for (size_t start = 0, end = 0; start < list->count; start = end) {
        while (end < list->count && compare_circuits(&list->items[start], &list->items[end]) == 0)
            end++;
        if (end - start == 2) {
            introduce(&list->items[start].hello, &list->items[start + 1].hello);
            introduce(&list->items[start + 1].hello, &list->items[start].hello);
        }
    }
}

void hello_table_finish(const struct hello_table *table, const struct moment *moment, struct arena *arena,
                        struct hello_list *list)
{
    FOR_EACH (const struct speaker, speaker, table->speakers) {
        struct pdu pdu;
        struct hello hello = {0};
        pdu_parse((struct bytes){speaker->pdu.items, speaker->pdu.count}, &pdu);
        hello_decode(&pdu, arena, &hello);
        hello.source = speaker->source;
        hello.circuit = speaker->key.circuit;
        hello.mac = speaker->mac;
        if (moment_end_of(moment, speaker->file) - hello.source.time <= hello.hold_time * SECOND + HOLD_GRACE)
            VEC_PUSH(*list, (struct instance_hello){speaker->key.instance, hello});
    }
    find_neighbors(list);
}

void hello_table_free(struct hello_table *table)
{
    FOR_EACH (struct speaker, speaker, table->speakers)
        VEC_FREE(speaker->pdu);
    VEC_FREE(table->speakers);
    hash_index_free(&table->index);
}

static struct prefix first_address(const struct hello *hello)
{
    return hello->addresses.count > 0 ? hello->addresses.items[0] : (struct prefix){0};
}

/* Subinterfaces share their MAC and link-local addresses, so without IPv4 only the LAN ID parts them. */
static uint64_t far_side(const struct hello *hello)
{
    if (hello->pdu_type == PDU_P2P_HELLO)
        return hello->neighbor;
    return first_address(hello).family == FAMILY_IPV4 ? 0 : hello->lan_id;
}

/* Equal if they come from the same interface, as far as can be told without the capture's help. */
static int compare_interfaces(const struct instance_hello *left, const struct instance_hello *right)
{
    const struct hello *a = &left->hello, *b = &right->hello;
    const uint64_t keys[][2] = {{left->instance, right->instance}, {a->sender, b->sender},
                                {a->pdu_type, b->pdu_type},        {far_side(a), far_side(b)},
                                {a->circuit_id, b->circuit_id},    {a->mac, b->mac}};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        if (keys[i][0] != keys[i][1])
            return ORDER(keys[i][0], keys[i][1]);
    }
    struct prefix addresses[] = {first_address(a), first_address(b)};
    return prefix_compare(&addresses[0], &addresses[1]);
}

static int compare_latest_first(const void *left, const void *right)
{
    const struct instance_hello *a = left, *b = right;
    int order = compare_interfaces(a, b);
    if (order != 0)
        return order;
    if (a->hello.source.time != b->hello.source.time)
        return ORDER(b->hello.source.time, a->hello.source.time);
    order = text_compare_natural(a->hello.source.file ? a->hello.source.file : "",
                                 b->hello.source.file ? b->hello.source.file : "");
    return order != 0 ? order : ORDER(b->hello.source.frame, a->hello.source.frame);
}

static bool is_superseded(const struct instance_hello *hello, const struct instance_hello *later)
{
    return compare_interfaces(hello, later) == 0 && (hello->hello.source.file != later->hello.source.file ||
                                                     hello->hello.circuit == later->hello.circuit);
}

void hello_list_settle(struct hello_list *list)
{
    size_t kept = 0;
    SORT(*list, compare_latest_first);
    FOR_EACH (const struct instance_hello, hello, *list) {
        if (kept == 0 || !is_superseded(hello, &list->items[kept - 1]))
            list->items[kept++] = *hello;
    }
    list->count = kept;
}
