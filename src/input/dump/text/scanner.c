/* Feeds each line of a log to the vendors' rules, and sees that none that matters goes unread in silence. */
#include "input/dump/text/scanner.h"

#include "input/dump/text/text.h"

#define MOST_WARNINGS 20
#define TERMINAL_WIDTH 78

static const struct text_format *const formats[] = {
    &cisco_ios, &cisco_iosxr, &cisco_nxos, &junos, &nokia_sros, &huawei_vrp, &arista_eos, &frr,
};

const char *text_format_name(size_t index)
{
    return index < LENGTH(formats) ? formats[index]->name : NULL;
}

const char *keep_text(struct scanner *scanner, struct bytes text)
{
    struct cursor cursor = cursor_over(text);
    for (size_t length; (length = printable_length(cursor_rest(&cursor))) > 0;)
        cursor_skip(&cursor, length);
    if (cursor.left > 0)
        return text_printable(&scanner->reading->arena, text);
    return arena_string(&scanner->reading->arena, (const char *)text.data, text.size);
}

void warn_at(struct scanner *scanner, uint32_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&scanner->warnings.arena, format, arguments);
    va_end(arguments);
    notes_add(&scanner->warnings, "%s:%u: %s", scanner->file->name, line, message);
}

void report_unread(struct scanner *scanner, uint32_t line, const char *why)
{
    if (scanner->open.format)
        scanner->builder.lsp.unknown |= LSP_ENTRIES_UNKNOWN;
    if (++scanner->file->unread_lines > MOST_WARNINGS)
        return;
    if (line == scanner->line_number)
        warn_at(scanner, line, "%s, and is left out: %s", why, keep_text(scanner, text_bytes(scanner->line)));
    else
        warn_at(scanner, line, "%s, and is left out", why);
}

bool ignore_line(struct scanner *scanner, const struct match *match)
{
    (void)scanner;
    (void)match;
    return true;
}

static bool apply_rules(struct scanner *scanner, const struct rule *rules)
{
    struct match match;
    for (; rules->pattern; rules++) {
        if (pattern_match(rules->pattern, scanner->line, &match) && rules->read(scanner, &match))
            return true;
    }
    return false;
}

static bool read_heading_of(struct scanner *scanner, const struct text_format *format)
{
    if ((scanner->only && strcmp(format->name, scanner->only) != 0) ||
        !apply_rules(scanner, format->headings))
        return false;
    scanner->current = format;
    return true;
}

/* Vendors share some headings, so the one that was seen last has the first try. */
static bool read_heading(struct scanner *scanner)
{
    const struct text_format *current = scanner->current;
    if (current && read_heading_of(scanner, current))
        return true;
    for (size_t i = 0; i < LENGTH(formats); i++) {
        if (formats[i] != current && read_heading_of(scanner, formats[i]))
            return true;
    }
    return apply_rules(scanner, name_table_headings);
}

static void read_prompt(struct scanner *scanner)
{
    static const char *const filters[] = {"| i%s", "| ex%s", "| match %s", "| grep %s", "| egrep %s"};
    struct match match;
    end_output(scanner);
    scanner->current = scanner->closing_format = NULL;
    scanner->filtered = false;
    set_instance(scanner, NULL, "");
    const char *pipe = strchr(scanner->line, '|');
    for (size_t i = 0; pipe && i < LENGTH(filters); i++)
        scanner->filtered |= pattern_find(filters[i], pipe, &match);
    scanner->whole_database = (pattern_find("database %w", scanner->line, &match) ||
                               pattern_find("lsdb %w", scanner->line, &match)) &&
                              (text_same(match.text[0], "detail") || text_same(match.text[0], "verbose"));
    /* Only the command says which VRF FRRouting lists, and which instance older Junos releases do. */
    bool has_vrf = pattern_find("vrf %w%s", scanner->line, &match) && !text_same(match.text[0], "default");
    stpcpy(scanner->vrf, has_vrf ? match.text[0] : "");
    scanner->areas = 0;
    if (pattern_find("instance %w%s", scanner->line, &match) && !text_same(match.text[0], "master"))
        set_instance(scanner, &junos, match.text[0]);
}

/* Outside an LSP other commands print prefixes too, so only a line that a reader would take counts. */
static bool is_stray_entry(const char *line)
{
    for (size_t i = 0; i < LENGTH(formats); i++) {
        for (const struct rule *rule = formats[i]->body; rule->pattern; rule++) {
            if (rule->kind == RULE_ENTRY && pattern_fits(rule->pattern, line))

                return looks_like_entry(NULL, line, false);
        }
    }
    return false;
}

static void report_wrapped_tail(struct scanner *scanner)
{
    bool is_prefix = scanner->open.subject == SUBJECT_PREFIX;
    set_subject(scanner, SUBJECT_NONE);
    if (is_prefix)
        scanner->builder.prefixes.count--;
    else
        scanner->builder.neighbors.count--;
    report_unread(scanner, scanner->line_number, "the entry above seems to be wrapped onto this line");
}

static void read_other_line(struct scanner *scanner, bool after_long_entry)
{
    const char *line = scanner->line;
    const struct text_format *format = scanner->open.format;
    if (scanner->unterminated && scanner->listing.level && !is_prompt(line) &&
        (is_fragment(line) || looks_like_header(line) || (format && looks_like_entry(format, line, true))))
        report_cut(scanner, "it ends within a line");
    if (is_omission(line)) {
        if (format)
            report_cut(scanner, "lines were taken out here");
    } else if (is_prompt(line)) {
        read_prompt(scanner);
    } else if (scanner->listing.level && looks_like_header(line)) {
        end_lsp(scanner);
        report_unread(scanner, scanner->line_number, "this LSP's header is not understood");
    } else if (!format) {
        if (is_stray_entry(line))
            report_unread(scanner, scanner->line_number, "this entry is under no LSP header");
    } else if (looks_like_entry(format, line, scanner->unterminated)) {
        set_subject(scanner, SUBJECT_NONE);
        report_unread(scanner, scanner->line_number, "this neighbour or prefix is not understood");
    } else if (after_long_entry && scanner->indent <= 1 && is_tail(line)) {
        report_wrapped_tail(scanner);
    }
}

static size_t entry_count(const struct scanner *scanner)
{
    return scanner->builder.neighbors.count + scanner->builder.prefixes.count;
}

static void read_line(struct scanner *scanner, bool after_long_entry)
{
    if (scanner->in_name_table && read_name_row(scanner))
        return;
    /* SR OS would take any heading that ends with a colon for a TLV's. */
    bool heading_first = scanner->line[strlen(scanner->line) - 1] == ':';
    if (heading_first && read_heading(scanner))
        return;
    const struct text_format *format = scanner->open.format;
    if (format && (apply_rules(scanner, format->body) || apply_rules(scanner, attribute_rules)))
        scanner->open.has_tlvs = scanner->open.format != NULL;
    else if (heading_first || !read_heading(scanner))
        read_other_line(scanner, after_long_entry);
}

/* Arrows that people add to point at a line, with whatever they wrote behind them. */
static void drop_remark(char *line)
{
    static const char *const arrows[] = {"<<", "<-", "<=", "#<", "\xE2\x86\x90"};
    for (char *at = strchr(line, ' '); at; at = strchr(at + 1, ' ')) {
        for (size_t i = 0; i < LENGTH(arrows); i++) {
            if (at[1] == arrows[i][0] && strncmp(at + 1, arrows[i], strlen(arrows[i])) == 0) {
                *at = '\0';
                return;
            }
        }
    }
}

/* Puts a line behind the first `used` bytes of the scanner's. Returns its width without trailing blanks. */
static size_t load_line(struct scanner *scanner, size_t used, const char *text, size_t length)
{
    while (length > 0 && text[length - 1] == ' ')
        length--;
    scanner->indent = strspn(text, " ");
    for (size_t i = scanner->indent; i < length && used < LINE_SIZE - 1; i++) {
        if (text[i] != ' ' || text[i - 1] != ' ')
            scanner->line[used++] = text[i];
    }
    scanner->line[used] = '\0';
    drop_remark(scanner->line);
    return length;
}

/* IOS breaks the header after a long name. Returns how much of the line the next one continues. */
static size_t continued_length(struct scanner *scanner)
{
    size_t length = strlen(scanner->line);
    if (scanner->line[length - 1] != '\\' || scanner->unterminated || !pattern_fits("%l \\", scanner->line))
        return 0;
    scanner->line[length - 1] = ' ';
    return length - (scanner->line[length - 2] == ' ');
}

static void read_lines(struct scanner *scanner, const char *text)
{
    size_t carried = 0;
    bool after_long_entry = false;
    for (uint32_t number = 1; *text; number++) {
        size_t length = strcspn(text, "\n");
        const char *start = text;
        text += length + (text[length] == '\n');
        if (strspn(start, " ") == length)
            continue;
        size_t width = load_line(scanner, carried, start, length);
        scanner->unterminated = !start[length];
        scanner->line_number = number;
        carried = continued_length(scanner);
        if (carried > 0)
            continue;
        size_t entries = entry_count(scanner);
        read_line(scanner, after_long_entry);
        after_long_entry = width >= TERMINAL_WIDTH && entry_count(scanner) > entries;
    }
}

/* Hands what was found to the reading. */
static void deliver(struct scanner *scanner)
{
    struct input_file *file = scanner->file;
    report_bare_headers(scanner);
    if (file->unread_lines > MOST_WARNINGS) {
        notes_add(&scanner->warnings, "%s: %llu more lines are not understood", file->name,
                  (unsigned long long)file->unread_lines - MOST_WARNINGS);
    }
    FOR_EACH (struct lsp *, lsp, scanner->lsps)
        VEC_PUSH(scanner->reading->lsps, *lsp);
    file->lsps += scanner->lsps.count;
    notes_append(&scanner->reading->warnings, &scanner->warnings);
}

bool text_read(const struct clean_text *text, const char *format, struct input_file *file,
               struct reading *reading)
{
    struct input_file found = *file;
    struct scanner scanner = {.reading = reading, .file = &found, .only = format};
    read_lines(&scanner, text->text);
    if (text->ends_at_pager && scanner.listing.level)
        report_cut(&scanner, "it ends at the pager's prompt");
    end_output(&scanner);
    if (!found.format && scanner.headers_format)
        found.format = scanner.headers_format->name;
    if (!found.format && scanner.likely_format)
        found.format = scanner.likely_format->name;
    if (found.format) {
        deliver(&scanner);
        *file = found;
    }
    lsp_builder_free(&scanner.builder);
    notes_free(&scanner.warnings);
    VEC_FREE(scanner.values);
    VEC_FREE(scanner.lsps);
    VEC_FREE(scanner.headers);
    return found.format != NULL;
}
