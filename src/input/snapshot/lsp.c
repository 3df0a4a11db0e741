/* One LSP of a snapshot. */
#include "input/snapshot/fields.h"
#include "wire/bits.h"
#include "wire/encode.h"
#include "wire/pdu.h"
#include "wire/tlv.h"

static uint16_t read_topology_of(struct snapshot *snapshot, const struct element *entry, uint8_t tlv)
{
    return (uint16_t)field_number(snapshot, entry, "topology", tlv_is_multi_topology(tlv) ? TOPOLOGY_MAX : 0);
}

/* The system ID of NAME?DIGITS, which is noted as made up. 0 for a NULL label. */
static system_id read_stand_in(struct snapshot *snapshot, const struct element *entry, const char *key,
                               const char *label)
{
    if (!label)
        return 0;
    const char *mark = strrchr(label, SNAPSHOT_STAND_IN_MARK);
    bool valid = mark && strlen(mark + 1) == 2 * SYSTEM_ID_SIZE &&
                 strspn(mark + 1, "0123456789abcdef") == 2 * SYSTEM_ID_SIZE;
    field_check(snapshot, entry, key, valid);
    if (!valid)
        return 0;
    struct system_name name = {.id = strtoull(mark + 1, NULL, 16), .invented = true};
    name.hostname = arena_string(snapshot->arena, label, (size_t)(mark - label));
    VEC_PUSH(snapshot->reader.reading->names, name);
    return name.id;
}

static node_id read_node(struct snapshot *snapshot, const struct element *entry)
{
    node_id id = 0;
    const char *label = NULL;
    field_check(snapshot, entry, "neighbor",
                reader_node(&snapshot->reader, element_text(entry, "neighbor"), &id, &label));
    return id | node_id_of(read_stand_in(snapshot, entry, "neighbor", label), 0);
}

static const struct link_attributes *read_link(struct snapshot *snapshot, const struct element *entry)
{
    struct link_attributes link = {
        .has_ids = element_child(entry, "local_id") != NULL,
        .has_te_metric = element_child(entry, "te_metric") != NULL,
        .local_id = field_number(snapshot, entry, "local_id", UINT32_MAX),
        .remote_id = field_number(snapshot, entry, "remote_id", UINT32_MAX),
        .te_metric = field_number(snapshot, entry, "te_metric", UINT32_MAX),
        .sub_tlvs = field_hex(snapshot, entry, "sub_tlvs", TLV_MAX_LENGTH),
    };
    field_address_pair(snapshot, entry, "local", link.local);
    field_address_pair(snapshot, entry, "remote", link.remote);
    return reader_keep_link(&snapshot->reader, &link);
}

static void read_neighbor(struct snapshot *snapshot, const struct element *entry)
{
    struct neighbor neighbor = {.line = entry->line};
    neighbor.id = read_node(snapshot, entry);
    neighbor.tlv = (uint8_t)field_number(snapshot, entry, "tlv", UINT8_MAX);
    field_check(snapshot, entry, "tlv",
                neighbor.tlv == TLV_IS_NEIGHBORS || neighbor.tlv == TLV_EXTENDED_IS_REACH ||
                    neighbor.tlv == TLV_MT_IS_REACH);
    neighbor.topology = read_topology_of(snapshot, entry, neighbor.tlv);
    neighbor.metric = field_required(snapshot, entry, "metric", 0, MAX_LINK_METRIC);
    neighbor.flags = (uint8_t)field_bits(snapshot, entry, "unknown", snapshot_neighbor_unknowns);
    neighbor.attributes = read_link(snapshot, entry);
    VEC_PUSH(snapshot->reader.builder.neighbors, neighbor);
}

static bool carries(uint8_t tlv, unsigned family)
{
    if (tlv == TLV_IP_INTERNAL_REACH || tlv == TLV_IP_EXTERNAL_REACH)
        return family == FAMILY_IPV4;
    return tlv == wide_prefix_tlv(family, tlv_is_multi_topology(tlv));
}

static const struct reach_attributes *read_reach_attributes(struct snapshot *snapshot,
                                                            const struct element *entry)
{
    struct reach_attributes attributes = {.sub_tlvs = field_hex(snapshot, entry, "sub_tlvs", TLV_MAX_LENGTH)};
    field_check(
        snapshot, entry, "tags",
        reader_numbers(&snapshot->reader, entry, "tags", &attributes.tags.items, &attributes.tags.count));
    if (attributes.tags.count == 0 && attributes.sub_tlvs.size == 0)
        return NULL;
    return arena_copy(snapshot->arena, &attributes, 1, sizeof attributes);
}

static void read_prefix(struct snapshot *snapshot, const struct element *entry)
{
    struct reach reach = {.line = entry->line};
    field_check(snapshot, entry, "prefix", reader_prefix(element_text(entry, "prefix"), &reach.prefix));
    reach.tlv = (uint8_t)field_number(snapshot, entry, "tlv", UINT8_MAX);
    field_check(snapshot, entry, "tlv", carries(reach.tlv, reach.prefix.family));
    reach.topology = read_topology_of(snapshot, entry, reach.tlv);
    reach.metric = field_required(snapshot, entry, "metric", 0, UINT32_MAX);
    reach.prefix_flags = (uint8_t)field_number(snapshot, entry, "prefix_flags", UINT8_MAX);
    unsigned flags = field_bits(snapshot, entry, "unknown", snapshot_prefix_unknowns);
    for (const struct bit_name *bit = snapshot_prefix_bits; bit->name; bit++)
        flags |= field_bool(snapshot, entry, bit->name) ? bit->bit : 0;
    reach.flags = (uint16_t)(flags | (element_child(entry, "prefix_flags") ? REACH_HAS_PREFIX_FLAGS : 0));
    reach.attributes = read_reach_attributes(snapshot, entry);
    VEC_PUSH(snapshot->reader.builder.prefixes, reach);
}

static void read_srlg(struct snapshot *snapshot, const struct element *entry)
{
    struct srlg srlg = {
        .local = value_address(snapshot, element_child(entry, "local")),
        .remote = value_address(snapshot, element_child(entry, "remote")),
        .local_id = field_number(snapshot, entry, "local_id", UINT32_MAX),
        .remote_id = field_number(snapshot, entry, "remote_id", UINT32_MAX),
    };
    srlg.neighbor = read_node(snapshot, entry);
    field_check(snapshot, entry, "groups",
                reader_numbers(&snapshot->reader, entry, "groups", &srlg.groups.items, &srlg.groups.count));
    VEC_PUSH(snapshot->reader.builder.srlgs, srlg);
}

static void read_topology(struct snapshot *snapshot, const struct element *entry)
{
    struct lsp_topology topology = {.id = (uint16_t)field_required(snapshot, entry, "id", 0, TOPOLOGY_MAX)};
    topology.overload = field_bool(snapshot, entry, "overload");
    topology.attached = field_bool(snapshot, entry, "attached");
    VEC_PUSH(snapshot->reader.builder.topologies, topology);
}

static void read_fault(struct snapshot *snapshot, const struct element *entry)
{
    struct tlv_fault fault = {.tlv = (uint8_t)field_required(snapshot, entry, "tlv", 0, UINT8_MAX)};
    fault.offset = field_number(snapshot, entry, "offset", UINT32_MAX);
    fault.cause = field_text(snapshot, entry, "cause");
    field_check(snapshot, entry, "cause", fault.cause != NULL);
    VEC_PUSH(snapshot->reader.builder.faults, fault);
}

static void read_item(struct snapshot *snapshot, const struct element *item)
{
    struct lsp_builder *builder = &snapshot->reader.builder;
    if (element_is(item, "neighbors")) {
        read_neighbor(snapshot, item);
    } else if (element_is(item, "prefixes")) {
        read_prefix(snapshot, item);
    } else if (element_is(item, "srlgs")) {
        read_srlg(snapshot, item);
    } else if (element_is(item, "topologies")) {
        read_topology(snapshot, item);
    } else if (element_is(item, "faults")) {
        read_fault(snapshot, item);
    } else if (element_is(item, "addresses")) {
        VEC_PUSH(builder->addresses, value_address(snapshot, item));
    } else if (element_is(item, "purged_by")) {
        VEC_PUSH(builder->purgers, value_system(snapshot, item));
    } else if (element_is(item, "areas")) {
        struct area_address area = {0};
        field_check(snapshot, item, "areas", area_address_parse(item->text, &area));
        VEC_PUSH(builder->areas, area);
    }
}

static void read_header(struct snapshot *snapshot, const struct element *entry, struct lsp *lsp)
{
    const struct element *copy = element_child(entry, "copy");
    lsp->level = (uint8_t)field_required(snapshot, entry, "level", 1, 2);
    lsp->source = field_source(snapshot, entry, copy);
    lsp->sequence = field_number(snapshot, copy, "sequence", UINT32_MAX);
    lsp->checksum = (uint16_t)field_number(snapshot, copy, "checksum", UINT16_MAX);
    lsp->lifetime = (uint16_t)field_number(snapshot, copy, "lifetime", UINT16_MAX);
    lsp->unknown = (uint16_t)field_bits(snapshot, entry, "unknown", snapshot_lsp_unknowns);
    lsp->is_type = (uint8_t)field_required(snapshot, entry, "is_type", 0, LSP_BITS_IS_TYPE);
    lsp->protocols = (uint8_t)field_bits(snapshot, entry, "protocols", snapshot_protocols);
    lsp->purged = field_bool(snapshot, entry, "purged");
    lsp->attached = field_bool(snapshot, entry, "attached");
    lsp->overload = field_bool(snapshot, entry, "overload");
    lsp->partition_repair = field_bool(snapshot, entry, "partition_repair");
    lsp->has_reverse_metric = field_bool(snapshot, entry, "reverse_metric");
    lsp->changed = field_bool(snapshot, entry, "changed");
    lsp->hostname = field_text(snapshot, entry, "hostname");
    lsp->other_tlvs = field_hex(snapshot, entry, "other_tlvs", SIZE_MAX / 2);
    field_address_pair(snapshot, entry, "router_ids", lsp->router_id);
}

static void put_field(uint8_t *at, uint64_t value, size_t size)
{
    for (size_t i = size; i-- > 0; value >>= 8)
        at[i] = (uint8_t)value;
}

/* Whether decoding the PDU gives this LSP. */
static bool agrees(const struct lsp *lsp, struct bytes bytes)
{
    struct pdu pdu;
    if (!pdu_parse(bytes, &pdu) || !pdu_is_lsp(&pdu))
        return false;
    struct arena arena = {0};
    struct lsp_builder scratch = {0};
    struct out ours = out_to_memory();
    struct out theirs = out_to_memory();
    bool same = lsp_encode(lsp, &ours) && lsp_encode(lsp_decode(&pdu, &scratch, &arena), &theirs) &&
                ours.size == theirs.size && memcmp(ours.data, theirs.data, ours.size) == 0;
    out_free(&ours);
    out_free(&theirs);
    lsp_builder_free(&scratch);
    arena_free(&arena);
    return same;
}

/*
 * "wire" is the PDU without the header's fields from the length to the checksum, which change at every
 * refresh. If someone has edited the other keys, they win.
 */
static void restore_pdu(struct snapshot *snapshot, struct bytes wire, struct lsp *lsp)
{
    if (wire.size <= SNAPSHOT_WIRE_GAP_OFFSET)
        return;
    size_t size = wire.size + SNAPSHOT_WIRE_GAP;
    uint8_t *pdu = ARENA_ARRAY(snapshot->arena, uint8_t, size);
    memcpy(pdu, wire.data, SNAPSHOT_WIRE_GAP_OFFSET);
    memcpy(pdu + SNAPSHOT_WIRE_GAP_OFFSET + SNAPSHOT_WIRE_GAP, wire.data + SNAPSHOT_WIRE_GAP_OFFSET,
           wire.size - SNAPSHOT_WIRE_GAP_OFFSET);
    put_field(pdu + SNAPSHOT_WIRE_GAP_OFFSET, size, 2);
    put_field(pdu + LSP_LIFETIME_OFFSET, lsp->lifetime, 2);
    put_field(pdu + LSP_ID_OFFSET, lsp->id, LSP_ID_SIZE);
    put_field(pdu + LSP_ID_OFFSET + LSP_ID_SIZE, lsp->sequence, 4);
    put_field(pdu + LSP_CHECKSUM_OFFSET, lsp->checksum, 2);
    if (agrees(lsp, (struct bytes){pdu, size}))
        lsp->pdu = (struct bytes){pdu, size};
}

void snapshot_read_lsp(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    struct reader *reader = &snapshot->reader;
    struct lsp *lsp = &reader->builder.lsp;
    const char *label = NULL;
    *lsp = (struct lsp){0};
    field_check(snapshot, entry, "lsp_id",
                reader_lsp_id(reader, element_text(entry, "lsp_id"), &lsp->id, &label));
    lsp->id |= lsp_id_of(node_id_of(read_stand_in(snapshot, entry, "lsp_id", label), 0), 0);
    read_header(snapshot, entry, lsp);
    for (CHILDREN(item, entry, NULL))
        read_item(snapshot, item);
    VEC_PUSH(reader->reading->lsps, lsp_builder_finish(&reader->builder, snapshot->arena));

    struct bytes wire = field_hex(snapshot, entry, "wire", LSP_MAX_SIZE - SNAPSHOT_WIRE_GAP);
    if (!snapshot->damaged)
        restore_pdu(snapshot, wire, LAST(reader->reading->lsps));
}
