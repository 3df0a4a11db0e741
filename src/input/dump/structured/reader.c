/* Filling the LSP model from elements. */
#include "input/dump/structured/reader.h"

#include <stdio.h>

#include "wire/bits.h"
#include "wire/pdu.h"

/* After this many, what is not understood is only counted. */
#define MAX_WARNINGS 100

#define LONGEST_NAME 255

#define HEADER_UNKNOWN                                                                           \
    (LSP_SEQUENCE_UNKNOWN | LSP_CHECKSUM_UNKNOWN | LSP_LIFETIME_UNKNOWN | LSP_OVERLOAD_UNKNOWN | \
     LSP_ATTACHED_UNKNOWN | LSP_IS_TYPE_UNKNOWN)

static const char *keep_text(struct reader *reader, const char *text, size_t length)
{
    return text_printable(&reader->reading->arena, (struct bytes){(const uint8_t *)text, length});
}

void reader_begin_document(struct reader *reader)
{
    const struct reading *reading = reader->reading;
    reader->first_without_level = reader->first_without_instance = reader->first_without_vrf =
        reading->lsps.count;
    reader->first_name_without_instance = reader->first_name_without_vrf = reading->names.count;
    reader->has_detail = false;
    reader->refusal = NULL;
}

void reader_incomplete(struct reader *reader, const struct element *element, const char *why)
{
    reader->builder.lsp.unknown |= LSP_ENTRIES_UNKNOWN;
    if (++reader->file->unread_lines <= MAX_WARNINGS)
        notes_add(&reader->reading->warnings, "%s:%u: %s", reader->file->name, element->line, why);
}

void reader_not_understood(struct reader *reader, const struct element *element, const char *what)
{
    char why[128];
    snprintf(why, sizeof why, "this %s is not understood, and is left out", what);
    reader_incomplete(reader, element, why);
}

/* Reads the mark and two hex digits that end the text, and takes them off. */
static bool take_suffix(const char *text, size_t *length, char mark, uint8_t *value)
{
    if (*length < sizeof ".NN" || text[*length - 3] != mark)
        return false;
    int high = text_hex_digit(text[*length - 2]);
    int low = text_hex_digit(text[*length - 1]);
    if (high < 0 || low < 0)
        return false;
    *value = (uint8_t)(high << 4 | low);
    *length -= 3;
    return true;
}

static bool read_node(struct reader *reader, const char *text, size_t length, node_id *id, const char **label)
{
    uint8_t pseudonode = 0;
    if (!take_suffix(text, &length, '.', &pseudonode))
        return false;
    char head[sizeof "0000.0000.0000"] = {0};
    if (length == sizeof head - 1)
        memcpy(head, text, length);
    system_id system = 0;
    *label = system_id_parse(head, &system) ? NULL : keep_text(reader, text, length);
    *id = node_id_of(*label ? 0 : system, pseudonode);
    return true;
}

bool reader_node(struct reader *reader, const char *text, node_id *id, const char **label)
{
    return read_node(reader, text, strlen(text), id, label);
}

bool reader_lsp_id(struct reader *reader, const char *text, lsp_id *id, const char **label)
{
    size_t length = strlen(text);
    uint8_t fragment = 0;
    node_id node = 0;
    if (!take_suffix(text, &length, '-', &fragment) || !read_node(reader, text, length, &node, label))
        return false;
    *id = lsp_id_of(node, fragment);
    return true;
}

bool reader_prefix(const char *text, struct prefix *prefix)
{
    return strchr(text, '/') && prefix_parse(text, prefix);
}

static struct provenance provenance_of(const struct reader *reader, const struct element *entry)
{
    return (struct provenance){.file = reader->file->name, .line = entry->line};
}

bool reader_begin_lsp(struct reader *reader, const struct element *entry, const char *id)
{
    struct lsp lsp = {.source = provenance_of(reader, entry), .unknown = HEADER_UNKNOWN};
    if (!reader_lsp_id(reader, id, &lsp.id, &lsp.label)) {
        reader_not_understood(reader, entry, "LSP");
        return false;
    }
    reader->builder.lsp = lsp;
    return true;
}

void reader_set_version(struct reader *reader, const struct element *sequence, const struct element *checksum,
                        const struct element *lifetime)
{
    struct lsp *lsp = &reader->builder.lsp;
    uint32_t number = 0;
    if (element_to_number(sequence, UINT32_MAX, &lsp->sequence))
        lsp->unknown &= (uint16_t)~LSP_SEQUENCE_UNKNOWN;
    if (element_to_number(checksum, UINT16_MAX, &number)) {
        lsp->checksum = (uint16_t)number;
        lsp->unknown &= (uint16_t)~LSP_CHECKSUM_UNKNOWN;
    }
    if (element_to_number(lifetime, UINT16_MAX, &number)) {
        lsp->lifetime = (uint16_t)number;
        lsp->purged = number == 0;
        lsp->unknown &= (uint16_t)~LSP_LIFETIME_UNKNOWN;
    }
}

void reader_set_hostname(struct reader *reader, const char *hostname)
{
    if (*hostname)
        reader->builder.lsp.hostname = keep_text(reader, hostname, strlen(hostname));
}

void reader_add_area(struct reader *reader, const struct element *area)
{
    struct area_address address;
    if (area_address_parse(area->text, &address))
        VEC_PUSH(reader->builder.areas, address);
    else
        reader_not_understood(reader, area, "area address");
}

void reader_add_address(struct reader *reader, const struct element *address)
{
    struct prefix parsed;
    if (address_parse(address->text, &parsed))
        VEC_PUSH(reader->builder.addresses, parsed);
    else
        reader_not_understood(reader, address, "address");
}

void reader_link_address(struct prefix *slots, const char *text)
{
    struct prefix address;
    if (address_parse(text, &address) && !slots[family_index(address.family)].family)
        slots[family_index(address.family)] = address;
}

void reader_set_router_id(struct reader *reader, const struct element *address)
{
    if (address)
        reader_link_address(reader->builder.lsp.router_id, address->text);
}

void reader_add_protocol(struct reader *reader, const char *name)
{
    if (text_same(name, "IP") || text_same(name, "IPv4"))
        reader->builder.lsp.protocols |= PROTOCOL_IPV4;
    else if (text_same(name, "IPv6"))
        reader->builder.lsp.protocols |= PROTOCOL_IPV6;
    else if (text_same(name, "CLNP"))
        reader->builder.lsp.protocols |= PROTOCOL_CLNP;
}

static bool same_node(const struct lsp *a, const struct lsp *b)
{
    return lsp_node(a->id) == lsp_node(b->id) &&
           strcmp(a->label ? a->label : "", b->label ? b->label : "") == 0;
}

void reader_infer_topologies(struct reader *reader)
{
    struct reading *reading = reader->reading;
    for (size_t start = reader->first_without_level, end; start < reading->lsps.count; start = end) {
        struct lsp *const *lsps = reading->lsps.items;
        end = start + 1;
        while (end < reading->lsps.count && lsp_fragment(lsps[end]->id) != 0 &&
               same_node(lsps[start], lsps[end]))
            end++;
        if (lsp_fragment(lsps[start]->id) == 0)
            lsp_infer_topologies(&reading->arena, lsps + start, end - start);
    }
}

void reader_end_lsp(struct reader *reader)
{
    struct lsp *lsp = lsp_builder_finish(&reader->builder, &reader->reading->arena);
    /* Sequence number 0 holds the place of an LSP that the router has asked for (ISO 10589 7.3.15.2). */
    bool placeholder = !(lsp->unknown & LSP_SEQUENCE_UNKNOWN) && lsp->sequence == 0 &&
                       lsp->neighbors.count + lsp->prefixes.count == 0;
    if (!placeholder)
        VEC_PUSH(reader->reading->lsps, lsp);
}

bool reader_is_first_fragment(const struct reader *reader)
{
    const struct lsp *lsp = &reader->builder.lsp;
    return lsp_fragment(lsp->id) == 0 && node_pseudonode(lsp_node(lsp->id)) == 0 && !lsp->purged;
}

bool reader_add_pdu(struct reader *reader, const struct element *entry, const struct element *hex,
                    uint32_t lifetime)
{
    struct arena scratch = {0};
    struct bytes bytes;
    struct pdu pdu;
    bool sound = element_to_bytes(hex, &scratch, &bytes) && bytes.size >= LSP_LIFETIME_OFFSET + 2;
    if (sound && lifetime != NONE) {
        uint8_t *aged = arena_copy(&scratch, bytes.data, bytes.size, 1);
        aged[LSP_LIFETIME_OFFSET] = (uint8_t)(lifetime >> 8);
        aged[LSP_LIFETIME_OFFSET + 1] = (uint8_t)lifetime;
        bytes.data = aged;
    }
    sound = sound && pdu_parse(bytes, &pdu) && pdu_is_lsp(&pdu) && !pdu.cut &&
            (pdu.lifetime == 0 || pdu_checksum_ok(&pdu));
    if (sound) {
        reader->builder.lsp = (struct lsp){0};
        struct lsp *lsp = lsp_decode(&pdu, &reader->builder, &reader->reading->arena);
        lsp->source = provenance_of(reader, entry);
        VEC_PUSH(reader->reading->lsps, lsp);
        reader->has_detail = true;
    }
    arena_free(&scratch);
    return sound;
}

const struct link_attributes *reader_keep_link(struct reader *reader, const struct link_attributes *link)
{
    bool has_address = false;
    for (size_t i = 0; i < LENGTH(link->local); i++)
        has_address |= link->local[i].family || link->remote[i].family;
    if (!has_address && !link->has_ids && !link->has_te_metric && link->sub_tlvs.size == 0)
        return NULL;
    return arena_copy(&reader->reading->arena, link, 1, sizeof *link);
}

bool reader_numbers(struct reader *reader, const struct element *parent, const char *name,
                    const uint32_t **items, size_t *count)
{
    VEC(uint32_t) numbers = {0};
    bool valid = true;
    for (CHILDREN(child, parent, name)) {
        VEC_PUSH(numbers, 0);
        valid &= element_to_number(child, UINT32_MAX, &LAST(numbers));
    }
    *count = numbers.count;
    if (numbers.count > 0)
        *items = arena_copy(&reader->reading->arena, numbers.items, numbers.count, sizeof **items);
    VEC_FREE(numbers);
    return valid;
}

void reader_add_name(struct reader *reader, const struct element *entry, const char *id, const char *hostname)
{
    struct system_name name = {0};
    if (!system_id_parse(id, &name.id)) {
        reader_not_understood(reader, entry, "hostname entry");
    } else if (*hostname) {
        name.hostname = keep_text(reader, hostname, strlen(hostname));
        VEC_PUSH(reader->reading->names, name);
    }
}

static void set_level(struct lsp *lsp, uint8_t level)
{
    lsp->level = level;
    if (lsp->unknown & LSP_IS_TYPE_UNKNOWN)
        lsp->is_type = level == 1 ? IS_TYPE_L1 : IS_TYPE_L2;
    if (level == 2) /* only one type of router is in it */
        lsp->unknown &= (uint16_t)~LSP_IS_TYPE_UNKNOWN;
}

void reader_close_level(struct reader *reader, const struct element *level)
{
    uint32_t number = 0;
    element_to_number(level, 2, &number);
    struct reading *reading = reader->reading;
    size_t kept = reader->first_without_level;
    for (size_t i = kept; i < reading->lsps.count; i++) {
        struct lsp *lsp = reading->lsps.items[i];
        if (lsp->level == 0)
            set_level(lsp, (uint8_t)number);
        if (lsp->level != 0)
            reading->lsps.items[kept++] = lsp;
        else
            reader_incomplete(reader, &(struct element){.line = lsp->source.line},
                              "this LSP has no level, and is left out");
    }
    reader->first_without_level = reading->lsps.count = kept;
}

const char *reader_close_instance(struct reader *reader, const char *name)
{
    struct reading *reading = reader->reading;
    reader_close_level(reader, NULL);
    const char *instance = *name ? keep_text(reader, name, strnlen(name, LONGEST_NAME)) : NULL;
    while (reader->first_without_instance < reading->lsps.count)
        reading->lsps.items[reader->first_without_instance++]->instance = instance;
    while (reader->first_name_without_instance < reading->names.count)
        reading->names.items[reader->first_name_without_instance++].instance = instance;
    return instance;
}

static void put_in_vrf(struct reader *reader, const char *vrf, const char **instance)
{
    if (*vrf)
        *instance = arena_printf(&reader->reading->arena, "%s/%s", *instance ? *instance : "0", vrf);
}

void reader_close_vrf(struct reader *reader, const char *name)
{
    struct reading *reading = reader->reading;
    reader_close_instance(reader, "");
    const char *vrf = keep_text(reader, name, strnlen(name, LONGEST_NAME));
    while (reader->first_without_vrf < reading->lsps.count)
        put_in_vrf(reader, vrf, &reading->lsps.items[reader->first_without_vrf++]->instance);
    while (reader->first_name_without_vrf < reading->names.count)
        put_in_vrf(reader, vrf, &reading->names.items[reader->first_name_without_vrf++].instance);
}
