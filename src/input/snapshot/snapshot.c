/* A snapshot's frame: its version, its instances, and what hellos and sequence number PDUs told. */
#include "base/hash.h"
#include "input/snapshot/fields.h"

static void read_system(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    struct system_name name = {.hostname = field_text(snapshot, entry, "hostname")};
    field_check(snapshot, entry, "system_id", system_id_parse(element_text(entry, "system_id"), &name.id));
    field_check(snapshot, entry, "hostname", name.hostname != NULL);
    VEC_PUSH(snapshot->reader.reading->names, name);
}

static void read_reverse_metric(struct snapshot *snapshot, const struct element *entry, struct hello *hello)
{
    if (!entry)
        return;
    hello->reverse_metric_count = (uint8_t)field_required(snapshot, entry, "count", 1, UINT8_MAX);
    hello->reverse = (struct reverse_metric){
        .offset = field_number(snapshot, entry, "offset", MAX_LINK_METRIC),
        .te_offset = field_number(snapshot, entry, "te_offset", MAX_LINK_METRIC),
        .has_te_offset = element_child(entry, "te_offset") != NULL,
        .whole_lan = field_bool(snapshot, entry, "whole_lan"),
        .unreachable = field_bool(snapshot, entry, "unreachable"),
    };
}

static void read_hello_lists(struct snapshot *snapshot, const struct element *entry, struct hello *hello)
{
    VEC(struct prefix) addresses = {0};
    VEC(uint16_t) topologies = {0};
    for (CHILDREN(address, entry, "addresses"))
        VEC_PUSH(addresses, value_address(snapshot, address));
    for (CHILDREN(topology, entry, "topologies")) {
        uint32_t id = 0;
        field_check(snapshot, topology, "topologies", element_to_number(topology, TOPOLOGY_MAX, &id));
        VEC_PUSH(topologies, (uint16_t)id);
    }
    ARENA_SLICE(snapshot->arena, hello->addresses, addresses);
    ARENA_SLICE(snapshot->arena, hello->topologies, topologies);
    VEC_FREE(addresses);
    VEC_FREE(topologies);
}

static void read_hello(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    struct hello hello = {.source = field_source(snapshot, entry, NULL)};
    field_check(snapshot, entry, "sender", system_id_parse(element_text(entry, "sender"), &hello.sender));
    hello.pdu_type = (uint8_t)field_required(snapshot, entry, "pdu_type", PDU_L1_LAN_HELLO, PDU_P2P_HELLO);
    /* Links are numbered within one snapshot, and must stay apart from another's. */
    hello.circuit = hash_bytes(field_required(snapshot, entry, "link", 0, UINT32_MAX),
                               text_bytes(snapshot->reader.file->name));
    hello.levels = (uint8_t)field_number(snapshot, entry, "circuit_type", 3);
    if (element_child(entry, "lan_id"))
        field_check(snapshot, entry, "lan_id", node_id_parse(element_text(entry, "lan_id"), &hello.lan_id));
    hello.has_neighbor = element_child(entry, "neighbor") != NULL;
    hello.neighbor = value_system(snapshot, element_child(entry, "neighbor"));
    struct cursor mac = cursor_over(field_hex(snapshot, entry, "mac", MAC_SIZE));
    hello.mac = cursor_number(&mac, mac.left);
    hello.circuit_id = field_number(snapshot, entry, "circuit_id", UINT32_MAX);
    hello.hold_time = (uint16_t)field_number(snapshot, entry, "hold_time", UINT16_MAX);
    hello.restarting = field_bool(snapshot, entry, "restarting");
    read_reverse_metric(snapshot, element_child(entry, "reverse_metric"), &hello);
    read_hello_lists(snapshot, entry, &hello);
    VEC_PUSH(snapshot->hellos, hello);
}

static struct lsp_mention read_mention(struct snapshot *snapshot, const struct element *entry)
{
    const struct element *copy = element_child(entry, "copy");
    struct lsp_mention mention = {.source = field_source(snapshot, entry, copy)};
    field_check(snapshot, entry, "lsp_id", lsp_id_parse(element_text(entry, "lsp_id"), &mention.id));
    mention.level = (uint8_t)field_required(snapshot, entry, "level", 1, 2);
    mention.sequence = field_number(snapshot, copy, "sequence", UINT32_MAX);
    mention.checksum = (uint16_t)field_number(snapshot, copy, "checksum", UINT16_MAX);
    mention.lifetime = (uint16_t)field_number(snapshot, copy, "lifetime", UINT16_MAX);
    return mention;
}

static void read_listed(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    VEC_PUSH(snapshot->mentions, read_mention(snapshot, entry));
    field_check(snapshot, entry, "copy", element_child(entry, "copy") != NULL);
}

static void read_corrupt(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    VEC_PUSH(snapshot->corrupt, read_mention(snapshot, entry));
}

static void read_lsp(void *context, const struct element *entry)
{
    struct snapshot *snapshot = context;
    snapshot_read_lsp(snapshot, entry);
    const struct lsp *lsp = LAST(snapshot->reader.reading->lsps);
    if (field_bool(snapshot, element_child(entry, "copy"), "listed"))
        VEC_PUSH(snapshot->mentions, (struct lsp_mention){lsp->source, lsp->id, lsp->sequence, lsp->lifetime,
                                                          lsp->checksum, lsp->level});
}

static void close_instance(void *context, const struct element *instance)
{
    struct snapshot *snapshot = context;
    const char *name = element_text(instance, "name");
    if (strcmp(name, SNAPSHOT_UNNAMED_INSTANCE) == 0)
        name = "";
    struct reading_extras extras = {.instance = reader_close_instance(&snapshot->reader, name)};
    ARENA_SLICE(snapshot->arena, extras.hellos, snapshot->hellos);
    ARENA_SLICE(snapshot->arena, extras.mentions, snapshot->mentions);
    ARENA_SLICE(snapshot->arena, extras.corrupt, snapshot->corrupt);
    snapshot->hellos.count = snapshot->mentions.count = snapshot->corrupt.count = 0;
    VEC_PUSH(snapshot->reader.reading->extras, extras);
}

static void read_assumption(void *context, const struct element *text)
{
    struct snapshot *snapshot = context;
    notes_add(&snapshot->reader.reading->assumptions, "%s",
              text_printable(snapshot->arena, text_bytes(text->text)));
}

/* Damage in a snapshot of another version is only what this program does not know, so this error wins. */
static void close_document(void *context, const struct element *root)
{
    struct snapshot *snapshot = context;
    const char *name = snapshot->reader.file->name;
    uint32_t version = 0;
    uint32_t schema = 0;
    element_number(root, "version", UINT32_MAX, &version);
    element_number(root, "schema", UINT32_MAX, &schema);
    if (strcmp(element_text(root, "format"), SNAPSHOT_FORMAT) != 0) {
        error_set(snapshot->error, "%s: not a snapshot: its \"format\" is not \"" SNAPSHOT_FORMAT "\"", name);
    } else if (version > SNAPSHOT_VERSION || schema > SNAPSHOT_SCHEMA) {
        bool by_version = version > SNAPSHOT_VERSION;
        error_set(
            snapshot->error,
            "%s: this snapshot is %s %u, from a newer isiscope; this one reads version %d, so upgrade it",
            name, by_version ? "version" : "schema version", by_version ? version : schema, SNAPSHOT_VERSION);
    } else {
        field_check(snapshot, root, "version", version > 0);
        return;
    }
    snapshot->damaged = true;
}

static const struct walk_rule rules[] = {
    {RULE_RECORD, {"lsps", "instances"}, read_lsp},
    {RULE_RECORD, {"systems", "instances"}, read_system},
    {RULE_RECORD, {"hellos", "instances"}, read_hello},
    {RULE_RECORD, {"listed", "instances"}, read_listed},
    {RULE_RECORD, {"corrupt", "instances"}, read_corrupt},
    {RULE_LABEL, {"name", "instances"}, NULL},
    {RULE_SCOPE, {"instances", ""}, close_instance},
    {RULE_RECORD, {"assumptions", ""}, read_assumption},
    {RULE_LABEL, {"schema", ""}, NULL},
    {RULE_LABEL, {"format", ""}, NULL},
    {RULE_LABEL, {"version", ""}, NULL},
    {RULE_SCOPE, {""}, close_document},
};

bool snapshot_read(struct bytes text, struct input_file *file, struct reading *reading, struct error *error)
{
    struct snapshot snapshot = {{.file = file, .reading = reading}, &reading->arena, .error = error};
    struct walk walk = {rules, LENGTH(rules), &snapshot, .text = text};
    const struct reading before = *reading;
    size_t documents = 0;
    for (; !snapshot.damaged && !walk.fault && walk_find_document(&walk); documents++) {
        reader_begin_document(&snapshot.reader);
        walk_document(&walk);
    }
    if (walk.fault)
        error_set(error, "%s:%u: the snapshot is damaged: %s; export it again", file->name, walk.line,
                  walk.fault);
    else if (documents == 0)
        error_set(error, "%s: not a snapshot: it is not JSON", file->name);
    bool whole = !snapshot.damaged && !walk.fault && documents > 0;
    if (!whole) {
        reading->lsps.count = before.lsps.count;
        reading->names.count = before.names.count;
        reading->extras.count = before.extras.count;
        reading->assumptions.count = before.assumptions.count;
        reading->warnings.count = before.warnings.count;
    }
    file->lsps = reading->lsps.count - before.lsps.count;
    walk_free(&walk);
    lsp_builder_free(&snapshot.reader.builder);
    VEC_FREE(snapshot.hellos);
    VEC_FREE(snapshot.mentions);
    VEC_FREE(snapshot.corrupt);
    return whole;
}
