/* Listings: where they start and end, and whether they are whole. */
#include "input/dump/text/scanner.h"

void set_instance(struct scanner *scanner, const struct text_format *format, const char *name)
{
    end_lsp(scanner);
    scanner->instance = *name ? keep_text(scanner, text_bytes(name)) : NULL;
    scanner->instance_format = format;
}

static bool begin_listing(struct scanner *scanner, uint32_t level)
{
    if (level != 1 && level != 2)
        return false;
    end_listing(scanner);
    scanner->listing.level = (uint8_t)level;
    scanner->listing.line = scanner->line_number;
    return true;
}

bool read_level(struct scanner *scanner, const struct match *match)
{
    return begin_listing(scanner, match->number[0]);
}

static int compare_labels(const struct lsp *a, const struct lsp *b)
{
    return strcmp(a->label ? a->label : "", b->label ? b->label : "");
}

static bool same_system(const struct lsp *a, const struct lsp *b)
{
    return lsp_system(a->id) == lsp_system(b->id) && compare_labels(a, b) == 0;
}

/* How many of these, from the first, are one router's. */
static size_t count_fragments(struct lsp *const *lsps, size_t count)
{
    size_t own = 1;
    while (own < count && same_system(lsps[own], lsps[0]) && lsp_fragment(lsps[own]->id) != 0)
        own++;
    return own;
}

/* Where no LSP of a listing shows TLV 229, the router does not print it. */
static void complete_topologies(struct scanner *scanner, struct lsp *const *lsps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (lsps[i]->topologies.count > 0)
            return;
    }
    for (size_t i = 0; i < count; i++) {
        if (lsp_fragment(lsps[i]->id) == 0 && node_pseudonode(lsp_node(lsps[i]->id)) == 0)
            lsp_infer_topologies(&scanner->reading->arena, lsps + i, count_fragments(lsps + i, count - i));
    }
}

/* The bit means nothing in level 2 (RFC 5302 3.3). */
static void complete_down_bits(struct scanner *scanner, struct lsp *const *lsps, size_t count)
{
    bool borrowed = false;
    for (size_t i = 0, end = 1; i < count && lsps[i]->level == 1; i = end++) {
        while (end < count && same_system(lsps[end], lsps[i]) && lsps[end]->id > lsps[end - 1]->id)
            end++;
        borrowed |= borrow_down_bits(lsps + i, end - i);
    }
    if (borrowed)
        notes_add(&scanner->reading->assumptions,
                  "%s: a narrow prefix whose up/down bit is not shown is taken to have that of its wide copy",
                  lsps[0]->source.file);
}

/* Headers without TLVs would pass for routers with no links, and hide the real copies. */
static void set_headers_aside(struct scanner *scanner)
{
    for (size_t i = scanner->listing.first; i < scanner->lsps.count; i++) {
        if (!scanner->lsps.items[i]->purged)
            VEC_PUSH(scanner->headers, scanner->lsps.items[i]);
    }
    scanner->lsps.count = scanner->listing.first;
    scanner->headers_format = scanner->listing.format;
}

static bool only_purges(struct lsp *const *lsps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!lsps[i]->purged)
            return false;
    }
    return true;
}

static void keep_listing(struct scanner *scanner, struct lsp *const *lsps, size_t count)
{
    complete_topologies(scanner, lsps, count);
    complete_down_bits(scanner, lsps, count);
    if (!scanner->file->format)
        scanner->file->format = scanner->listing.format->name;
    if (!scanner->filtered)
        return;
    for (size_t i = 0; i < count; i++)
        lsps[i]->unknown |= LSP_ENTRIES_UNKNOWN;
    scanner->file->cut_short = true;
    warn_at(scanner, scanner->listing.line,
            "this listing went through a filter, so entries may be missing; run '%s' without one",
            scanner->listing.format->command);
}

void end_listing(struct scanner *scanner)
{
    end_lsp(scanner);
    struct listing *listing = &scanner->listing;
    size_t count = scanner->lsps.count - listing->first;
    if (count > 0) {
        struct lsp *const *lsps = scanner->lsps.items + listing->first;
        if (listing->has_tlvs || only_purges(lsps, count))
            keep_listing(scanner, lsps, count);
        else
            set_headers_aside(scanner);
    }
    *listing = (struct listing){.number = listing->number + 1, .first = scanner->lsps.count};
    scanner->in_name_table = false;
}

bool read_total(struct scanner *scanner, const struct match *match)
{
    if (!scanner->listing.level)
        return false;
    end_lsp(scanner);
    size_t count = scanner->lsps.count - scanner->listing.first;
    if (scanner->listing.has_tlvs && count < match->number[0]) {
        scanner->file->cut_short = true;
        warn_at(scanner, scanner->line_number,
                "the dump is cut short: it has %zu of the %u LSPs that the router counts; save all of '%s'",
                count, match->number[0], scanner->listing.format->command);
    }
    end_listing(scanner);
    return true;
}

void report_cut(struct scanner *scanner, const char *evidence)
{
    const struct text_format *format = scanner->listing.format ? scanner->listing.format : scanner->current;
    if (scanner->open.format)
        scanner->builder.lsp.unknown |= LSP_ENTRIES_UNKNOWN;
    if (!format || scanner->listing.cut)
        return;
    scanner->listing.cut = scanner->file->cut_short = true;
    warn_at(
        scanner, scanner->line_number,
        "the dump is cut short: %s, so LSPs and entries may be missing; turn paging off and save all of '%s'",
        evidence, format->command);
}

/* A query for one router's LSPs has no total. */
static bool lacks_total(const struct scanner *scanner)
{
    const struct listing *listing = &scanner->listing;
    if (!listing->format->has_total)
        return false;
    return scanner->whole_database ||
           (scanner->lsps.count > listing->first &&
            !same_system(scanner->lsps.items[listing->first], &scanner->builder.lsp));
}

static bool is_unfinished(const struct scanner *scanner)
{
    const struct lsp_builder *builder = &scanner->builder;
    if (scanner->open.awaits_end || scanner->open.pending_line)
        return true;
    if (builder->lsp.purged || lsp_fragment(builder->lsp.id) != 0)
        return false;
    /* In a whole listing a router's other fragments would follow, if they held its entries. */
    bool is_router = node_pseudonode(lsp_node(builder->lsp.id)) == 0;
    if (scanner->unterminated && !is_prompt(scanner->line) && is_router && builder->prefixes.count == 0)
        return true;
    return scanner->listing.has_tlvs && builder->neighbors.count + builder->prefixes.count == 0 &&
           !is_prompt(scanner->line);
}

void end_output(struct scanner *scanner)
{
    if (scanner->open.format && (scanner->open.has_tlvs || scanner->listing.has_tlvs)) {
        if (is_unfinished(scanner))
            report_cut(scanner, "its last LSP is not finished");
        else if (lacks_total(scanner))
            report_cut(scanner, "the closing count of LSPs is missing");
    }
    end_listing(scanner);
}

/* Whatever their listings, and so whatever stands in for the system ID. */
static int compare_headers(const void *left, const void *right)
{
    const struct lsp *a = *(struct lsp *const *)left;
    const struct lsp *b = *(struct lsp *const *)right;
    int order = a->level != b->level ? ORDER(a->level, b->level) : compare_labels(a, b);
    if (order != 0)
        return order;
    return a->label ? ORDER((uint16_t)a->id, (uint16_t)b->id) : ORDER(a->id, b->id);
}

/* People often list the headers and then the detail, which is fine. */
void report_bare_headers(struct scanner *scanner)
{
    if (scanner->headers.count == 0)
        return;
    struct arena arena = {0};
    SLICE(struct lsp *) detailed;
    ARENA_SLICE(&arena, detailed, scanner->lsps);
    SORT(detailed, compare_headers);
    FOR_EACH (struct lsp *, header, scanner->headers) {
        size_t at = LOWER_BOUND(detailed, header, compare_headers);
        if (at == detailed.count || compare_headers(header, &detailed.items[at]) != 0) {
            warn_at(
                scanner, (*header)->source.line,
                "this listing has only the headers of LSPs, without their neighbours and prefixes; run '%s'",
                scanner->headers_format->command);
            break;
        }
    }
    arena_free(&arena);
}
