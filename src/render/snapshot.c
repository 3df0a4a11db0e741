/*
 * Snapshots are kept in version control, so each entry has a line, defaults are left out, nothing names the
 * input, and what changes whenever an LSP is refreshed is all on its "copy" line.
 */
#include "render/snapshot.h"

#include <inttypes.h>

#include "base/timestamp.h"
#include "input/snapshot/snapshot.h"
#include "render/snapshot_secrets.h"
#include "render/snapshot_writer.h"
#include "wire/bits.h"
#include "wire/tlv.h"

static void put_bits(struct snapshot_writer *writer, const char *key, unsigned bits,
                     const struct bit_name *names)
{
    bool open = false;
    for (; names->name; names++) {
        if (!(bits & names->bit))
            continue;
        if (!open)
            begin_line(writer, key, true);
        open = true;
        json_string(&writer->json, NULL, names->name);
    }
    if (open)
        end_line(writer, true);
}

static void put_address_pair(struct snapshot_writer *writer, const char *key, const struct prefix *pair)
{
    if (pair[0].family == FAMILY_NONE && pair[1].family == FAMILY_NONE)
        return;
    begin_line(writer, key, true);
    put_address(writer, NULL, &pair[0]);
    put_address(writer, NULL, &pair[1]);
    end_line(writer, true);
}

/* `text` starts with the system ID. One that no input gave is written so that it cannot pass for real. */
static void put_id(struct snapshot_writer *writer, const char *key, system_id system, struct short_text text)
{
    const struct system_name *name = lsdb_name(writer->lsdb, system);
    if (!name || !name->invented) {
        json_string(&writer->json, key, text.text);
        return;
    }
    struct arena arena = {0};
    const char *numbers = text.text + strlen(system_id_text(system).text);
    json_string(&writer->json, key,
                arena_printf(&arena, "%s%c%012" PRIx64 "%s", name->hostname, SNAPSHOT_STAND_IN_MARK, system,
                             numbers));
    arena_free(&arena);
}

static void put_sub_tlvs(struct snapshot_writer *writer, struct bytes sub_tlvs)
{
    if (sub_tlvs.size > 0)
        json_hex(&writer->json, "sub_tlvs", sub_tlvs);
}

static void put_neighbor(struct snapshot_writer *writer, const struct neighbor *neighbor)
{
    struct json *json = &writer->json;
    const struct link_attributes *link = neighbor->attributes;
    begin_line(writer, NULL, false);
    put_id(writer, "neighbor", node_system(neighbor->id), node_id_text(neighbor->id));
    json_number(json, "metric", neighbor->metric);
    json_number(json, "tlv", neighbor->tlv);
    put_unless_zero(writer, "topology", neighbor->topology);
    put_bits(writer, "unknown", neighbor->flags, snapshot_neighbor_unknowns);
    if (link) {
        put_address_pair(writer, "local", link->local);
        put_address_pair(writer, "remote", link->remote);
        if (link->has_ids) {
            json_number(json, "local_id", link->local_id);
            json_number(json, "remote_id", link->remote_id);
        }
        if (link->has_te_metric)
            json_number(json, "te_metric", link->te_metric);
        put_sub_tlvs(writer, link->sub_tlvs);
    }
    end_line(writer, false);
}

static void put_prefix(struct snapshot_writer *writer, const struct reach *reach)
{
    struct json *json = &writer->json;
    begin_line(writer, NULL, false);
    json_string(json, "prefix", prefix_text(&reach->prefix).text);
    json_number(json, "metric", reach->metric);
    json_number(json, "tlv", reach->tlv);
    put_unless_zero(writer, "topology", reach->topology);
    for (const struct bit_name *bit = snapshot_prefix_bits; bit->name; bit++)
        put_flag(writer, bit->name, reach->flags & bit->bit);
    put_bits(writer, "unknown", reach->flags, snapshot_prefix_unknowns);
    if (reach->flags & REACH_HAS_PREFIX_FLAGS)
        json_number(json, "prefix_flags", reach->prefix_flags);
    if (reach->attributes) {
        PUT_LIST(writer, "tags", const uint32_t, tag, reach->attributes->tags, json_number(json, NULL, *tag));
        put_sub_tlvs(writer, reach->attributes->sub_tlvs);
    }
    end_line(writer, false);
}

static void put_srlg(struct snapshot_writer *writer, const struct srlg *srlg)
{
    begin_line(writer, NULL, false);
    put_id(writer, "neighbor", node_system(srlg->neighbor), node_id_text(srlg->neighbor));
    put_address(writer, "local", &srlg->local);
    put_address(writer, "remote", &srlg->remote);
    put_unless_zero(writer, "local_id", srlg->local_id);
    put_unless_zero(writer, "remote_id", srlg->remote_id);
    PUT_LIST(writer, "groups", const uint32_t, group, srlg->groups, json_number(&writer->json, NULL, *group));
    end_line(writer, false);
}

static void put_topology(struct snapshot_writer *writer, const struct lsp_topology *topology)
{
    begin_line(writer, NULL, false);
    json_number(&writer->json, "id", topology->id);
    put_flag(writer, "overload", topology->overload);
    put_flag(writer, "attached", topology->attached);
    end_line(writer, false);
}

static void put_fault(struct snapshot_writer *writer, const struct tlv_fault *fault)
{
    begin_line(writer, NULL, false);
    json_number(&writer->json, "tlv", fault->tlv);
    json_number(&writer->json, "offset", fault->offset);
    json_string(&writer->json, "cause", fault->cause);
    end_line(writer, false);
}

static void put_each_tlv(struct snapshot_writer *writer, struct cursor tlvs)
{
    for (struct tlv tlv; tlv_next(&tlvs, &tlv);)
        json_hex(&writer->json, NULL, tlv.whole);
}

static void put_raw_bytes(struct snapshot_writer *writer, const struct lsp *lsp)
{
    if (lsp->other_tlvs.size > 0) {
        json_begin_array(&writer->json, "other_tlvs");
        put_each_tlv(writer, cursor_over(lsp->other_tlvs));
        json_end_array(&writer->json);
    }
    if (lsp->pdu.size >= LSP_HEADER_SIZE) {
        uint8_t head[SNAPSHOT_WIRE_GAP_OFFSET + 1];
        struct cursor pdu = cursor_over(lsp->pdu);
        cursor_copy(&pdu, head, SNAPSHOT_WIRE_GAP_OFFSET);
        cursor_skip(&pdu, SNAPSHOT_WIRE_GAP);
        head[SNAPSHOT_WIRE_GAP_OFFSET] = cursor_u8(&pdu);
        json_begin_array(&writer->json, "wire");
        json_hex(&writer->json, NULL, (struct bytes){head, sizeof head});
        put_each_tlv(writer, pdu);
        json_end_array(&writer->json);
    }
}

static void put_copy(struct snapshot_writer *writer, const struct lsp_mention *copy, bool listed)
{
    begin_line(writer, "copy", false);
    put_unless_zero(writer, "sequence", copy->sequence);
    put_unless_zero(writer, "checksum", copy->checksum);
    put_unless_zero(writer, "lifetime", copy->lifetime);
    if (copy->source.time > 0)
        json_string(&writer->json, "captured", timestamp_text(copy->source.time).text);
    put_flag(writer, "listed", listed);
    end_line(writer, false);
}

static void put_header(struct snapshot_writer *writer, const struct lsp *lsp, bool listed)
{
    struct json *json = &writer->json;
    put_id(writer, "lsp_id", lsp_system(lsp->id), lsp_id_text(lsp->id));
    json_number(json, "level", lsp->level);
    if (lsp->hostname)
        json_string(json, "hostname", lsp->hostname);
    struct lsp_mention copy = {lsp->source, lsp->id, lsp->sequence, lsp->lifetime, lsp->checksum, lsp->level};
    put_copy(writer, &copy, listed);
    put_bits(writer, "unknown", lsp->unknown, snapshot_lsp_unknowns);
    put_flag(writer, "purged", lsp->purged);
    put_flag(writer, "attached", lsp->attached);
    put_flag(writer, "overload", lsp->overload);
    put_flag(writer, "partition_repair", lsp->partition_repair);
    put_flag(writer, "reverse_metric", lsp->has_reverse_metric);
    put_flag(writer, "changed", lsp->changed);
    json_number(json, "is_type", lsp->is_type);
    put_bits(writer, "protocols", lsp->protocols, snapshot_protocols);
    put_address_pair(writer, "router_ids", lsp->router_id);
}

static void put_lsp(struct snapshot_writer *writer, const struct lsp *original, bool listed)
{
    struct json *json = &writer->json;
    struct arena arena = {0};
    const struct lsp *lsp = lsp_without_secrets(original, &arena);
    json_begin_object(json, NULL);
    put_header(writer, lsp, listed);
    if (lsp->areas.count > 0) {
        begin_line(writer, "areas", true);
        FOR_EACH (const struct area_address, area, lsp->areas)
            json_string(json, NULL, area_address_text(area).text);
        end_line(writer, true);
    }
    PUT_LIST(writer, "purged_by", const system_id, id, lsp->purgers,
             json_string(json, NULL, system_id_text(*id).text));
    PUT_LIST(writer, "addresses", const struct prefix, item, lsp->addresses, put_address(writer, NULL, item));
    PUT_LIST(writer, "topologies", const struct lsp_topology, item, lsp->topologies,
             put_topology(writer, item));
    PUT_LIST(writer, "neighbors", const struct neighbor, item, lsp->neighbors, put_neighbor(writer, item));
    PUT_LIST(writer, "prefixes", const struct reach, item, lsp->prefixes, put_prefix(writer, item));
    PUT_LIST(writer, "srlgs", const struct srlg, item, lsp->srlgs, put_srlg(writer, item));
    PUT_LIST(writer, "faults", const struct tlv_fault, item, lsp->faults, put_fault(writer, item));
    put_raw_bytes(writer, lsp);
    json_end_object(json);
    arena_free(&arena);
}

/* Such a mention needs no line of its own. */
static bool lists_held_copy(const struct lsdb *lsdb, const struct lsp_mention *mention)
{
    const struct lsp *lsp = lsdb_find(lsdb, mention->level, mention->id);
    return lsp && lsp->sequence == mention->sequence && lsp->checksum == mention->checksum &&
           (lsp->lifetime == 0) == (mention->lifetime == 0);
}

static void put_mention(struct snapshot_writer *writer, const struct lsp_mention *mention)
{
    begin_line(writer, NULL, false);
    json_string(&writer->json, "lsp_id", lsp_id_text(mention->id).text);
    json_number(&writer->json, "level", mention->level);
    put_copy(writer, mention, false);
    end_line(writer, false);
}

static void put_lsps(struct snapshot_writer *writer)
{
    const struct lsdb *lsdb = writer->lsdb;
    bool *listed = NEW_ARRAY(bool, lsdb->lsps.count);
    VEC(struct lsp_mention) others = {0};
    FOR_EACH (const struct lsp_mention, mention, lsdb->mentions) {
        if (lists_held_copy(lsdb, mention))
            listed[lsdb_position(lsdb, mention->level, mention->id)] = true;
        else
            VEC_PUSH(others, *mention);
    }
    json_begin_array(&writer->json, "lsps");
    for (size_t i = 0; i < lsdb->lsps.count; i++)
        put_lsp(writer, lsdb->lsps.items[i], listed[i]);
    json_end_array(&writer->json);
    PUT_LIST(writer, "listed", const struct lsp_mention, item, others, put_mention(writer, item));
    PUT_LIST(writer, "corrupt", const struct lsp_mention, item, lsdb->corrupt, put_mention(writer, item));
    VEC_FREE(others);
    free(listed);
}

static void put_instance(struct snapshot_writer *writer)
{
    struct json *json = &writer->json;
    json_begin_object(json, NULL);
    json_string(json, "name", writer->lsdb->instance);
    json_begin_array(json, "systems");
    FOR_EACH (const struct system_name, name, writer->lsdb->names) {
        if (name->invented)
            continue;
        begin_line(writer, NULL, false);
        json_string(json, "system_id", system_id_text(name->id).text);
        json_string(json, "hostname", name->hostname);
        end_line(writer, false);
    }
    json_end_array(json);
    put_lsps(writer);
    if (writer->lsdb->hellos.count > 0)
        snapshot_put_hellos(writer);
    json_end_object(json);
}

void render_snapshot(struct out *out, const struct lsdb *const *databases, size_t count,
                     const struct notes *assumptions)
{
    struct snapshot_writer writer = {.json = {.out = out, .line_depth = ALL_LINES}};
    json_begin_object(&writer.json, NULL);
    json_number(&writer.json, "schema", SNAPSHOT_SCHEMA);
    json_string(&writer.json, "format", SNAPSHOT_FORMAT);
    json_number(&writer.json, "version", SNAPSHOT_VERSION);
    json_notes(&writer.json, "assumptions", assumptions);
    json_begin_array(&writer.json, "instances");
    for (size_t i = 0; i < count; i++) {
        writer.lsdb = databases[i];
        put_instance(&writer);
    }
    json_end_array(&writer.json);
    json_end_document(&writer.json);
}
