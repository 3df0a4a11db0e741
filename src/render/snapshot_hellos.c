/* The hellos of a snapshot. They have no times, so that they stay the same from night to night. */
#include <inttypes.h>

#include "base/hash.h"
#include "render/snapshot_writer.h"

static void put_reverse_metric(struct snapshot_writer *writer, const struct hello *hello)
{
    begin_line(writer, "reverse_metric", false);
    json_number(&writer->json, "count", hello->reverse_metric_count);
    json_number(&writer->json, "offset", hello->reverse.offset);
    if (hello->reverse.has_te_offset)
        json_number(&writer->json, "te_offset", hello->reverse.te_offset);
    put_flag(writer, "whole_lan", hello->reverse.whole_lan);
    put_flag(writer, "unreachable", hello->reverse.unreachable);
    end_line(writer, false);
}

static void put_hello(struct snapshot_writer *writer, const struct hello *hello, size_t link)
{
    struct json *json = &writer->json;
    begin_line(writer, NULL, false);
    json_string(json, "sender", system_id_text(hello->sender).text);
    json_number(json, "link", link);
    json_number(json, "pdu_type", hello->pdu_type);
    json_number(json, "circuit_type", hello->levels);
    if (hello->lan_id != 0)
        json_string(json, "lan_id", node_id_text(hello->lan_id).text);
    if (hello->has_neighbor)
        json_string(json, "neighbor", system_id_text(hello->neighbor).text);
    put_unless_zero(writer, "circuit_id", hello->circuit_id);
    if (hello->mac != 0) {
        json_key(json, "mac");
        out_printf(json->out, "\"%012" PRIx64 "\"", hello->mac);
    }
    put_unless_zero(writer, "hold_time", hello->hold_time);
    put_flag(writer, "restarting", hello->restarting);
    if (hello->reverse_metric_count > 0)
        put_reverse_metric(writer, hello);
    PUT_LIST(writer, "addresses", const struct prefix, item, hello->addresses,
             put_address(writer, NULL, item));
    PUT_LIST(writer, "topologies", const uint16_t, id, hello->topologies, json_number(json, NULL, *id));
    end_line(writer, false);
}

/* By what they say: a circuit's own number comes from the capture file, and differs from night to night. */
static int compare_hellos(const void *a, const void *b)
{
    const struct hello *x = *(const struct hello *const *)a;
    const struct hello *y = *(const struct hello *const *)b;
    const uint64_t keys[][2] = {{x->sender, y->sender},     {x->lan_id, y->lan_id},
                                {x->neighbor, y->neighbor}, {x->circuit_id, y->circuit_id},
                                {x->mac, y->mac},           {x->pdu_type, y->pdu_type}};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        if (keys[i][0] != keys[i][1])
            return ORDER(keys[i][0], keys[i][1]);
    }
    return ORDER(x, y);
}

void snapshot_put_hellos(struct snapshot_writer *writer)
{
    VEC(const struct hello *) hellos = {0};
    VEC(uint64_t) circuits = {0};
    struct hash_index index = {0};
    FOR_EACH (const struct hello, hello, writer->lsdb->hellos)
        VEC_PUSH(hellos, hello);
    SORT(hellos, compare_hellos);
    json_begin_array(&writer->json, "hellos");
    FOR_EACH (const struct hello *, hello, hellos) {
        uint64_t hash = hash_mix(0, (*hello)->circuit);
        struct hash_probe probe = hash_probe(&index, hash);
        uint32_t link = hash_next(&probe);
        while (link < circuits.count && circuits.items[link] != (*hello)->circuit)
            link = hash_next(&probe);
        if (link == NONE) {
            link = (uint32_t)circuits.count;
            hash_index_add(&index, hash, link);
            VEC_PUSH(circuits, (*hello)->circuit);
        }
        put_hello(writer, *hello, link + 1);
    }
    json_end_array(&writer->json);
    hash_index_free(&index);
    VEC_FREE(circuits);
    VEC_FREE(hellos);
}
