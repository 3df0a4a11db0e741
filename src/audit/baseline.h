/*
 * Findings that are already known. An entry is a finding's identity in words, so it has no frame, line,
 * metric or sequence number. A router is matched by its system ID where both sides give one, else by name.
 */
#ifndef AUDIT_BASELINE_H
#define AUDIT_BASELINE_H

#include "audit/audit.h"

#define BASELINE_KEYWORD "isiscope-baseline"
#define BASELINE_VERSION 1

/* All zero is no node. */
struct baseline_node {
    const char *name;
    bool has_id;
    node_id id;
};

struct baseline_entry {
    const char *rule;
    const char *instance; /* NULL for any */
    struct baseline_node router;
    struct baseline_node peer;
    struct prefix prefix; /* no family for none */
    uint32_t level;
    uint32_t topology;
    const char *subject; /* or NULL */
    bool found;          /* by baseline_apply */
};

struct baseline {
    struct arena arena;
    SLICE(struct baseline_entry) entries;
    struct hash_index index; /* each entry by its router's name, and by its ID */
};

/* The entry that records a finding, with no instance. It points into the audit. */
struct baseline_entry baseline_entry_of(const struct network *network, const struct finding *finding);
/* Of all but the instance; with the router's name, since every input has one. */
uint64_t baseline_entry_hash(const struct baseline_entry *entry);

/* NULL on a mistake, which the error gives as FILE:LINE. */
struct baseline *baseline_read(const char *path, struct error *error);
/* Sets `in_baseline` in the findings that it has. */
void baseline_apply(struct baseline *baseline, struct audit *audit);
/* How many entries no finding has matched, of the rules that the audit ran. */
size_t baseline_unmatched(const struct baseline *baseline, const struct audit *audit);
void baseline_free(struct baseline *baseline);

#endif
