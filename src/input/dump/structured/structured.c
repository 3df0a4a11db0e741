/* Tells the formats apart by the first element that only one of them has, and runs that one's rules. */
#include "input/dump/structured/structured.h"

#include "input/dump/structured/reader.h"
#include "input/snapshot/snapshot.h"

/* It has a reader of its own. */
static const struct format snapshot_format = {.name = "snapshot"};

static const struct format *const formats[] = {&frr_json_format,  &ietf_yang_format,  &junos_json_format,
                                               &junos_xml_format, &nokia_json_format, &snapshot_format};

struct detection {
    const struct format *format;
    bool found;
    bool is_xml;
};

static void found(void *context, const struct format *format)
{
    struct detection *detection = context;
    if (!detection->found)
        detection->format = format;
    detection->found = true;
}

static void found_frr(void *context, const struct element *element)
{
    (void)element;
    found(context, &frr_json_format);
}

static void found_ietf(void *context, const struct element *element)
{
    (void)element;
    found(context, &ietf_yang_format);
}

static void found_junos(void *context, const struct element *element)
{
    (void)element;
    found(context, ((struct detection *)context)->is_xml ? &junos_xml_format : &junos_json_format);
}

static void found_nokia(void *context, const struct element *element)
{
    (void)element;
    found(context, &nokia_json_format);
}

static void found_format(void *context, const struct element *element)
{
    if (strcmp(element->text, SNAPSHOT_FORMAT) == 0)
        found(context, &snapshot_format);
}

static const struct walk_rule signs[] = {
    {RULE_RECORD, {"format", ""}, found_format},
    {RULE_SCOPE, {"lsp", "levels", "areas"}, found_frr},
    {RULE_SCOPE, {"lsps", "levels", "areas"}, found_frr},
    {RULE_SCOPE, {"lsp-id", "lsp", "levels"}, found_ietf},
    {RULE_SCOPE, {"system-id", "hostname", "hostnames"}, found_ietf},
    {RULE_SCOPE, {"isis", "control-plane-protocol"}, found_ietf},
    {RULE_SCOPE, {"isis-database-entry"}, found_junos},
    {RULE_SCOPE, {"isis-database-information"}, found_junos},
    {RULE_SCOPE, {"isis-hostname-information"}, found_junos},
    {RULE_SCOPE, {"isis-instance", "isis"}, found_nokia},
    {RULE_SCOPE, {"lifetime-remain", "database"}, found_nokia},
    {RULE_SCOPE, {"host-name", "hostname", ""}, found_nokia},
};

static const struct format *detect(struct bytes text, const char *name, struct error *error)
{
    struct detection detection = {0};
    struct walk walk = {signs, LENGTH(signs), &detection, &detection.found, .text = text};
    error_set(error, "%s: this JSON or XML is not a snapshot, nor an IS-IS database in a known format", name);
    for (bool first = true; !detection.found && walk_find_document(&walk); first = false) {
        detection.is_xml = text.data[walk.at] == '<';
        walk_document(&walk);
        if (first && walk.fault)
            error_set(error, "%s:%u: no IS-IS database is found in this %s: %s", name, walk.line,
                      detection.is_xml ? "XML" : "JSON", walk.fault);
    }
    walk_free(&walk);
    return detection.format;
}

static const struct format *format_named(const char *name)
{
    for (size_t i = 0; i < LENGTH(formats); i++) {
        if (text_same(name, formats[i]->name))
            return formats[i];
    }
    return NULL;
}

bool structured_has_format(const char *name)
{
    return format_named(name) != NULL;
}

/* Whether a text listing comes first: a word like r1.00-00, with a sequence number after it. */
static bool lists_an_lsp(const char *text, size_t size)
{
    for (size_t i = 3; i + 3 < size; i++) {
        if (text[i - 3] == '.' && strncmp(&text[i], "-00", 3) == 0) {
            size_t skipped = strspn(&text[i + 3], " *");
            const char *next = &text[i + 3 + skipped];
            if (skipped > 0 && ((*next >= '0' && *next <= '9') || strncmp(next, "Sequence", 8) == 0))
                return true;
        }
    }
    return false;
}

bool structured_recognise(struct bytes text)
{
    struct walk walk = {.text = text};
    return walk_find_document(&walk) && !lists_an_lsp((const char *)text.data, walk.at);
}

static void report_fault(struct reader *reader, const struct walk *walk, size_t first, struct error *refusal)
{
    struct reading *reading = reader->reading;
    /* What is left of a broken document can look like many more. */
    if (reading->lsps.count > first || !reader->file->cut_short) {
        notes_add(&reading->warnings,
                  "%s:%u: the rest of the dump is missing, because %s; save all the output of %s again",
                  reader->file->name, walk->line, walk->fault, reader->format->command);
        if (!*refusal->message)
            error_set(refusal, "%s", LAST(reading->warnings));
    }
    reader->file->cut_short = true;
    /* More fragments of it may have followed. */
    if (reading->lsps.count > first)
        LAST(reading->lsps)->unknown |= LSP_ENTRIES_UNKNOWN;
}

static bool has_live_lsp(const struct reading *reading, size_t first)
{
    for (size_t i = first; i < reading->lsps.count; i++) {
        if (!reading->lsps.items[i]->purged)
            return true;
    }
    return false;
}

/* Sets `refusal` if the document's LSPs are of no use, and drops them. */
static void read_document(struct reader *reader, struct walk *walk, struct error *refusal)
{
    struct reading *reading = reader->reading;
    size_t first = reading->lsps.count;
    reader_begin_document(reader);
    walk_document(walk);
    reader_close_level(reader, NULL);

    bool only_headers = !reader->has_detail && has_live_lsp(reading, first);
    if (reader->refusal)
        error_set(refusal, "%s: %s", reader->file->name, reader->refusal);
    else if (only_headers)
        error_set(refusal, "%s: this listing has the LSPs' headers, but not their detail; run %s",
                  reader->file->name, reader->format->command);
    if (reader->refusal || only_headers)
        reading->lsps.count = first;
    if (walk->fault)
        report_fault(reader, walk, first, refusal);
}

static bool read_dump(struct bytes text, struct reader *reader, struct error *error)
{
    struct reading *reading = reader->reading;
    struct walk walk = {reader->format->rules, reader->format->rule_count, reader, .text = text};
    struct error refusal = {{0}};
    size_t lsps = reading->lsps.count;
    size_t names = reading->names.count;
    while (walk_find_document(&walk))
        read_document(reader, &walk, &refusal);
    reader->file->lsps = reading->lsps.count - lsps;
    bool usable = reader->file->lsps > 0 || (reading->names.count > names && !*refusal.message);
    if (!usable && *refusal.message)
        *error = refusal;
    else if (!usable)
        error_set(error, "%s: there is no LSP in it, read as %s; run %s", reader->file->name,
                  reader->format->name, reader->format->command);
    walk_free(&walk);
    lsp_builder_free(&reader->builder);
    return usable;
}

bool structured_read(struct bytes text, const char *format, struct input_file *file, struct reading *reading,
                     struct error *error)
{
    struct reader reader = {.file = file, .reading = reading};
    reader.format = format ? format_named(format) : NULL;
    if (!reader.format)
        reader.format = detect(text, file->name, error);
    if (!reader.format)
        return false;
    file->format = reader.format->name;
    if (reader.format == &snapshot_format)
        return snapshot_read(text, file, reading, error);
    return read_dump(text, &reader, error);
}
