/* Reads a baseline, and matches findings against it. */
#include "audit/baseline.h"

#include <ctype.h>

static struct baseline_node node_of(const struct network *network, uint32_t node)
{
    if (node == NONE)
        return (struct baseline_node){0};
    const struct identity *identity = node_identity(network, node);
    return (struct baseline_node){identity->name, !identity->invented, identity->id};
}

struct baseline_entry baseline_entry_of(const struct network *network, const struct finding *finding)
{
    /* A loop is reported at the first of its routers by name, and inputs may name them differently. */
    bool loop = finding->rule == RULE_FORWARDING_LOOP;
    return (struct baseline_entry){.rule = rule_specs[finding->rule].name,
                                   .router = node_of(network, loop ? NONE : finding->router),
                                   .peer = node_of(network, finding->peer),
                                   .prefix = finding->prefix ? *finding->prefix : (struct prefix){0},
                                   .level = loop ? 0 : finding->level,
                                   .topology = finding->topology,
                                   .subject = finding->peer == NONE ? finding->subject : NULL};
}

static uint64_t hash_word(uint64_t hash, const char *word)
{
    for (; word && *word; word++)
        hash = hash_mix(hash, (uint64_t)tolower((unsigned char)*word));
    return hash_mix(hash, 0);
}

static uint64_t hash_without_nodes(const struct baseline_entry *entry)
{
    uint64_t hash = hash_word(hash_word(0, entry->rule), entry->subject);
    if (entry->prefix.family)
        hash = hash_word(hash, prefix_text(&entry->prefix).text);
    return hash_mix(hash, (uint64_t)entry->level << 32 | entry->topology);
}

static uint64_t hash_by_name(const struct baseline_entry *entry)
{
    return hash_word(hash_without_nodes(entry), entry->router.name);
}

static uint64_t hash_by_id(const struct baseline_entry *entry)
{
    return hash_mix(hash_without_nodes(entry), entry->router.id);
}

uint64_t baseline_entry_hash(const struct baseline_entry *entry)
{
    return hash_word(hash_by_name(entry), entry->peer.name);
}

static bool parse_id(struct words *words, struct baseline_node *node, struct error *error)
{
    const char *text;
    if (!words_text(words, "an ID", &text, error))
        return false;
    node->has_id = system_id_parse(text, &node->id);
    if (node->has_id)
        node->id = node_id_of(node->id, 0);
    node->has_id = node->has_id || node_id_parse(text, &node->id);
    return node->has_id || FAIL(error, "'%s' is not a system ID", text);
}

static bool parse_node(struct words *words, struct baseline_node *node, struct error *error)
{
    return words_text(words, "a name", &node->name, error) &&
           (!words_take(words, "id") || parse_id(words, node, error));
}

static bool parse_field(struct words *words, struct baseline_entry *entry, struct error *error)
{
    if (words_take(words, "router"))
        return parse_node(words, &entry->router, error);
    if (words_take(words, "peer"))
        return parse_node(words, &entry->peer, error);
    if (words_take(words, "prefix"))
        return words_prefix(words, &entry->prefix, error);
    if (words_take(words, "level"))
        return words_number(words, "the level", 1, 2, &entry->level, error);
    if (words_take(words, "topology"))
        return words_number(words, "the topology", 0, TOPOLOGY_MAX, &entry->topology, error);
    if (words_take(words, "about"))
        return words_text(words, "a subject", &entry->subject, error);
    if (words_take(words, "instance"))
        return words_text(words, "an instance", &entry->instance, error);
    return FAIL(error, "unexpected '%s'", words_peek(words));
}

/* A rule that is not known may be a later release's. Its entry matches nothing, which hides nothing. */
static bool parse_entry(struct words *words, struct baseline_entry *entry, struct error *error)
{
    *entry = (struct baseline_entry){.topology = NO_TOPOLOGY};
    bool ok = words_text(words, "a rule", &entry->rule, error);
    while (ok && words_peek(words))
        ok = parse_field(words, entry, error);
    return ok;
}

static bool parse_version(struct words *words, struct error *error)
{
    uint32_t version;
    if (!words_take(words, BASELINE_KEYWORD))
        return FAIL(error, "is not a baseline; 'isiscope audit --write-baseline FILE' makes one");
    if (!words_number(words, "the version", 1, UINT32_MAX, &version, error))
        return false;
    if (version > BASELINE_VERSION)
        return FAIL(error,
                    "is a baseline of version %u, but this isiscope reads up to version %d; upgrade it, or "
                    "write the baseline again",
                    version, BASELINE_VERSION);
    return !words_peek(words) || FAIL(error, "unexpected '%s'", words_peek(words));
}

static bool parse_lines(struct baseline *baseline, const char *path, struct lines lines, struct error *error)
{
    struct words none = {.line = 1};
    struct words *words = lines.count > 0 ? lines.items : &none;
    bool ok = parse_version(words, error);
    baseline->entries.items = ARENA_ARRAY(&baseline->arena, struct baseline_entry, lines.count);
    for (size_t i = 1; ok && i < lines.count; i++) {
        words = &lines.items[i];
        ok = parse_entry(words, &baseline->entries.items[baseline->entries.count++], error);
    }
    if (!ok)
        error_locate(error, "%s:%u", path, words->line);
    return ok;
}

struct baseline *baseline_read(const char *path, struct error *error)
{
    struct baseline *baseline = NEW(struct baseline);
    struct lines lines = {0};
    if (!words_read_file(&baseline->arena, path, &lines, error) ||
        !parse_lines(baseline, path, lines, error)) {
        baseline_free(baseline);
        return NULL;
    }
    for (uint32_t i = 0; i < baseline->entries.count; i++) {
        const struct baseline_entry *entry = &baseline->entries.items[i];
        hash_index_add(&baseline->index, hash_by_name(entry), i);
        if (entry->router.has_id)
            hash_index_add(&baseline->index, hash_by_id(entry), i);
    }
    return baseline;
}

static bool same_word(const char *a, const char *b)
{
    return a && b ? text_same(a, b) : a == b;
}

static bool same_node(const struct baseline_node *a, const struct baseline_node *b)
{
    return a->has_id && b->has_id ? a->id == b->id : same_word(a->name, b->name);
}

static bool names_instance(const char *name, const struct lsdb *lsdb)
{
    bool named = !name || text_same(name, lsdb->instance);
    FOR_EACH (const char *const, tag, lsdb->tags)
        named = named || text_same(name, *tag);
    return named;
}

static bool mark_matches(struct baseline *baseline, uint64_t hash, const struct baseline_entry *wanted,
                         const struct lsdb *lsdb)
{
    bool any = false;
    struct hash_probe probe = hash_probe(&baseline->index, hash);
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        struct baseline_entry *entry = &baseline->entries.items[at];
        if (text_same(entry->rule, wanted->rule) && same_node(&entry->router, &wanted->router) &&
            same_node(&entry->peer, &wanted->peer) && prefix_equal(&entry->prefix, &wanted->prefix) &&
            entry->level == wanted->level && entry->topology == wanted->topology &&
            same_word(entry->subject, wanted->subject) && names_instance(entry->instance, lsdb))
            any = entry->found = true;
    }
    return any;
}

void baseline_apply(struct baseline *baseline, struct audit *audit)
{
    const struct lsdb *lsdb = &audit->network->lsdb;
    audit->has_baseline = true;
    FOR_EACH (struct finding, finding, audit->findings) {
        struct baseline_entry wanted = baseline_entry_of(audit->network, finding);
        finding->in_baseline = mark_matches(baseline, hash_by_name(&wanted), &wanted, lsdb) ||
                               mark_matches(baseline, hash_by_id(&wanted), &wanted, lsdb);
    }
}

size_t baseline_unmatched(const struct baseline *baseline, const struct audit *audit)
{
    size_t count = 0;
    FOR_EACH (const struct baseline_entry, entry, baseline->entries) {
        enum rule rule;
        struct error unused;
        count += !entry->found && rule_parse(entry->rule, &rule, &unused) && !audit->skipped[rule];
    }
    return count;
}

void baseline_free(struct baseline *baseline)
{
    if (!baseline)
        return;
    hash_index_free(&baseline->index);
    arena_free(&baseline->arena);
    free(baseline);
}
