/* The values of a snapshot. */
#include "input/snapshot/fields.h"

#include "base/timestamp.h"

void field_check(struct snapshot *snapshot, const struct element *parent, const char *key, bool valid)
{
    if (valid || snapshot->damaged)
        return;
    const struct element *field = element_child(parent, key);
    error_set(snapshot->error, "%s:%u: the snapshot is damaged: \"%s\" is missing or wrong; export it again",
              snapshot->reader.file->name, field ? field->line : parent->line, key);
    snapshot->damaged = true;
}

uint32_t field_number(struct snapshot *snapshot, const struct element *parent, const char *key, uint32_t max)
{
    const struct element *field = element_child(parent, key);
    uint32_t value = 0;
    if (field)
        field_check(snapshot, parent, key, element_to_number(field, max, &value));
    return value;
}

uint32_t field_required(struct snapshot *snapshot, const struct element *parent, const char *key,
                        uint32_t min, uint32_t max)
{
    uint32_t value = 0;
    field_check(snapshot, parent, key, element_number(parent, key, max, &value) && value >= min);
    return value;
}

bool field_bool(struct snapshot *snapshot, const struct element *parent, const char *key)
{
    bool value = false;
    if (element_child(parent, key))
        field_check(snapshot, parent, key, element_bool(parent, key, &value));
    return value;
}

const char *field_text(struct snapshot *snapshot, const struct element *parent, const char *key)
{
    const struct element *field = element_child(parent, key);
    return field ? text_printable(snapshot->arena, text_bytes(field->text)) : NULL;
}

unsigned field_bits(struct snapshot *snapshot, const struct element *parent, const char *key,
                    const struct bit_name *names)
{
    unsigned bits = 0;
    for (CHILDREN(item, parent, key)) {
        const struct bit_name *name = names;
        while (name->name && strcmp(name->name, item->text) != 0)
            name++;
        field_check(snapshot, item, key, name->name != NULL);
        bits |= name->bit;
    }
    return bits;
}

struct bytes field_hex(struct snapshot *snapshot, const struct element *parent, const char *key, size_t max)
{
    VEC(uint8_t) joined = {0};
    struct arena scratch = {0};
    for (CHILDREN(item, parent, key)) {
        struct bytes bytes = {0};
        bool valid = element_to_bytes(item, &scratch, &bytes) && joined.count + bytes.size <= max;
        field_check(snapshot, item, key, valid);
        for (size_t i = 0; valid && i < bytes.size; i++)
            VEC_PUSH(joined, bytes.data[i]);
    }
    struct bytes kept = {.size = joined.count};
    if (joined.count > 0)
        kept.data = arena_copy(snapshot->arena, joined.items, joined.count, 1);
    VEC_FREE(joined);
    arena_free(&scratch);
    return kept;
}

struct provenance field_source(struct snapshot *snapshot, const struct element *entry,
                               const struct element *copy)
{
    struct provenance source = {.file = snapshot->reader.file->name, .line = entry->line};
    const struct element *time = element_child(copy, "captured");
    if (time)
        field_check(snapshot, copy, "captured", timestamp_parse(time->text, &source.time));
    return source;
}

void field_address_pair(struct snapshot *snapshot, const struct element *parent, const char *key,
                        struct prefix *slots)
{
    for (CHILDREN(item, parent, key)) {
        struct prefix address = value_address(snapshot, item);
        field_check(snapshot, item, item->name, slots[family_index(address.family)].family == FAMILY_NONE);
        slots[family_index(address.family)] = address;
    }
}

struct prefix value_address(struct snapshot *snapshot, const struct element *value)
{
    struct prefix address = {0};
    if (value)
        field_check(snapshot, value, value->name, prefix_parse(value->text, &address));
    return address;
}

system_id value_system(struct snapshot *snapshot, const struct element *value)
{
    system_id id = 0;
    if (value)
        field_check(snapshot, value, value->name, system_id_parse(value->text, &id));
    return id;
}
