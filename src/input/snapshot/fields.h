/*
 * The values of a snapshot. A value that is wrong reads as zero and makes the whole snapshot damaged, so
 * callers check nothing until the end. A key that is left out reads as zero too, unless it is required.
 */
#ifndef INPUT_SNAPSHOT_FIELDS_H
#define INPUT_SNAPSHOT_FIELDS_H

#include "input/dump/structured/reader.h"
#include "input/snapshot/snapshot.h"

struct snapshot {
    struct reader reader;
    struct arena *arena;
    struct error *error; /* the first damage */
    bool damaged;
    VEC(struct hello) hellos; /* these three are the current instance's */
    VEC(struct lsp_mention) mentions;
    VEC(struct lsp_mention) corrupt;
};

/* Unless `valid`, blames the key, which may be missing. */
void field_check(struct snapshot *snapshot, const struct element *parent, const char *key, bool valid);

uint32_t field_number(struct snapshot *snapshot, const struct element *parent, const char *key, uint32_t max);
uint32_t field_required(struct snapshot *snapshot, const struct element *parent, const char *key,
                        uint32_t min, uint32_t max);
bool field_bool(struct snapshot *snapshot, const struct element *parent, const char *key);
/* Printable; NULL if it is left out. */
const char *field_text(struct snapshot *snapshot, const struct element *parent, const char *key);
/* A list of the names. */
unsigned field_bits(struct snapshot *snapshot, const struct element *parent, const char *key,
                    const struct bit_name *names);
struct bytes field_hex(struct snapshot *snapshot, const struct element *parent, const char *key, size_t max);
struct provenance field_source(struct snapshot *snapshot, const struct element *entry,
                               const struct element *copy);
/* A list of addresses, at most one of each family, into slots by family_index. */
void field_address_pair(struct snapshot *snapshot, const struct element *parent, const char *key,
                        struct prefix *slots);

/* These take the value's own element, which may be NULL. */
struct prefix value_address(struct snapshot *snapshot, const struct element *value);
system_id value_system(struct snapshot *snapshot, const struct element *value);

void snapshot_read_lsp(void *context, const struct element *entry);

#endif
