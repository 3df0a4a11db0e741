/*
 * Nokia SR OS. Each TLV has a heading, and each entry takes several lines: a wide neighbour's metric follows
 * its name, and all other metrics come first.
 */
#include <stdio.h>

#include "input/dump/text/scanner.h"

enum section {
    SECTION_OTHER,
    SECTION_HEADER,
    SECTION_TOPOLOGIES,
    SECTION_NARROW_NEIGHBORS,
    SECTION_NEIGHBORS,
    SECTION_INTERNAL_PREFIXES,
    SECTION_EXTERNAL_PREFIXES,
    SECTION_PREFIXES,
    SECTION_SEGMENT_ROUTING, /* has lines like those of prefixes */
};

/* The topology of a multi-topology TLV until its "MT ID" line. */
#define NO_TOPOLOGY UINT16_MAX
/* The length of a prefix until its "Control Info" line. */
#define NO_LENGTH UINT8_MAX

/* Rtr Base ISIS Instance 0 Database */
static bool read_instance(struct scanner *scanner, const struct match *match)
{
    char name[2 * LINE_SIZE];
    if (!text_same(match->text[0], "Base"))
        snprintf(name, sizeof name, "%s/%u", match->text[0], match->number[0]);
    else
        snprintf(name, sizeof name, "%u", match->number[0]);
    end_listing(scanner);
    set_instance(scanner, &nokia_sros, name);
    return true;
}

static bool read_header(struct scanner *scanner, const struct match *match)
{
    static const uint32_t unknown[] = {0, UINT32_MAX, NO_LIFETIME};
    if (scanner->listing.level != match->number[0] && !read_level(scanner, match))
        return false;
    struct lsp *lsp = begin_lsp(scanner, &nokia_sros, &match->name, unknown);
    if (!lsp)
        return true;
    lsp->unknown |= LSP_SEQUENCE_UNKNOWN | LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN;
    scanner->open.section = SECTION_HEADER;
    return true;
}

static bool read_bare_header(struct scanner *scanner, const struct match *match)
{
    begin_lsp(scanner, &nokia_sros, &match->name, match->number);
    return true;
}

static bool read_count(struct scanner *scanner, const struct match *match)
{
    struct match total = {.number = {match->number[1]}};
    return read_total(scanner, &total);
}

static bool read_numbers(struct scanner *scanner, const struct match *match)
{
    set_lsp_numbers(&scanner->builder.lsp, match->number);
    return true;
}

/* L1L2 ATT OV, then the next field. The flags can wrap onto a line of their own. */
static bool read_flags(struct scanner *scanner, const struct match *match)
{
    struct lsp *lsp = &scanner->builder.lsp;
    const char *text = match->text[0];
    bool any = false;
    if (scanner->open.section != SECTION_HEADER)
        return false;
    for (char word[LINE_SIZE]; next_word(&text, " ,", word); any = true) {
        if (text_same(word, "ATT"))
            lsp->attached = true;
        else if (text_same(word, "OV") || text_same(word, "OL"))
            lsp->overload = true;
        else if (text_same(word, "L1") || text_same(word, "L2") || text_same(word, "L1L2"))
            set_is_type(lsp, text_same(word, "L1") ? IS_TYPE_L1 : IS_TYPE_L2);
        else
            break;
    }
    if (any)
        lsp->unknown &= ~(LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN);
    return any;
}

static bool read_system_id(struct scanner *scanner, const struct match *match)
{
    struct lsp *lsp = &scanner->builder.lsp;
    system_id id;
    if (scanner->open.section != SECTION_HEADER || !system_id_parse(match->text[0], &id))
        return false;
    if (lsp->label)
        add_name(scanner, id, text_bytes(lsp->label));
    lsp->label = NULL;
    lsp->id = lsp_id_of(node_id_of(id, node_pseudonode(lsp_node(lsp->id))), lsp_fragment(lsp->id));
    return true;
}

static void drop_pending(struct scanner *scanner)
{
    if (scanner->open.pending_line)
        report_unread(scanner, scanner->open.pending_line, "the entry that starts here is not finished");
    scanner->open.pending_line = 0;
}

static void begin_pending(struct scanner *scanner)
{
    drop_pending(scanner);
    set_subject(scanner, SUBJECT_NONE);
    scanner->open.pending_line = scanner->line_number;
}

static enum section section_by_title(const char *title)
{
    static const struct {
        const char *pattern;
        enum section section;
    } titles[] = {
        {"MT Topology", SECTION_TOPOLOGIES},
        {"IS Neighbors", SECTION_NARROW_NEIGHBORS},
        {"TE IS Nbrs", SECTION_NEIGHBORS},
        {"MT IS Nbrs", SECTION_NEIGHBORS},
        {"Internal Reach%s", SECTION_INTERNAL_PREFIXES},
        {"External Reach%s", SECTION_EXTERNAL_PREFIXES},
        {"TE IP Reach%s", SECTION_PREFIXES},
        {"IPv6 Reach%s", SECTION_PREFIXES},
        {"MT %w Reach%s", SECTION_PREFIXES},
        {"SRv6 Locator%s", SECTION_SEGMENT_ROUTING},
    };
    for (size_t i = 0; i < LENGTH(titles); i++) {
        if (pattern_fits(titles[i].pattern, title))
            return titles[i].section;
    }
    return text_has(title, "Binding") ? SECTION_SEGMENT_ROUTING : SECTION_OTHER;
}

/* A line with nothing behind its colon. Sub-TLVs have such lines too, and do not end their TLV. */
static bool read_title(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    const char *title = match->text[0];
    enum section section = section_by_title(title);
    bool within = open->section == SECTION_NEIGHBORS || open->section == SECTION_SEGMENT_ROUTING;
    if (section == SECTION_OTHER &&
        (text_has(title, "Sub TLV") || (within && !text_has(title, "Nbr") && !text_has(title, "Reach"))))
        return false;
    drop_pending(scanner);
    set_subject(scanner, SUBJECT_NONE);
    open->section = section;
    open->topology = pattern_fits("MT %s", title) ? NO_TOPOLOGY : TOPOLOGY_STANDARD;
    return true;
}

static bool read_topology(struct scanner *scanner, const struct match *match)
{
    const char *flags = match->text[0];
    if (scanner->open.section == SECTION_TOPOLOGIES)
        add_topology(scanner, match->number[0], text_has(flags, "OV") || text_has(flags, "OL"),
                     text_has(flags, "ATT"));
    scanner->open.topology = match->number[0] & TOPOLOGY_MAX;
    return true;
}

static bool read_neighbor(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    if (open->section == SECTION_NARROW_NEIGHBORS && open->pending_line) {
        open->pending_line = 0;
        return add_narrow_neighbor(scanner, &match->name, open->pending_reach.metric);
    }
    if (open->section != SECTION_NEIGHBORS || open->topology == NO_TOPOLOGY)
        return false;
    begin_pending(scanner);
    open->pending_neighbor = make_neighbor(scanner, &match->name, 0, open->topology);
    return true;
}

/* With flags for IPv6 and narrow entries: Down, Internal or External, Sub-TLVs. */
static bool take_metric(struct scanner *scanner, uint32_t metric, const char *letters)
{
    struct open_lsp *open = &scanner->open;
    if (open->section == SECTION_SEGMENT_ROUTING)
        return true;
    if (open->section < SECTION_NARROW_NEIGHBORS || letters[strspn(letters, "DUIES ")])
        return false;
    if (open->section == SECTION_NEIGHBORS) {
        bool named = open->pending_line > 0;
        open->pending_line = 0;
        open->pending_neighbor.metric = metric;
        return named && add_neighbor(scanner, open->pending_neighbor);
    }
    unsigned external = open->section == SECTION_PREFIXES ? REACH_EXTERNAL : REACH_EXTERNAL_METRIC;
    begin_pending(scanner);
    open->pending_reach = (struct reach){
        .prefix.length = NO_LENGTH,
        .metric = metric,
        .flags = (uint16_t)((strchr(letters, 'D') ? REACH_DOWN : 0) | (strchr(letters, 'E') ? external : 0)),
    };
    return true;
}

static bool read_metric(struct scanner *scanner, const struct match *match)
{
    return take_metric(scanner, match->number[0], "");
}

static bool read_flagged_metric(struct scanner *scanner, const struct match *match)
{
    return take_metric(scanner, match->number[0], match->text[0]);
}

static bool read_control(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    const char *letters = match->text[0];
    if (!open->pending_line || letters[strspn(letters, "DS ")] || match->number[0] > family_bits(FAMILY_IPV4))
        return false;
    open->pending_reach.prefix.length = (uint8_t)match->number[0];
    open->pending_reach.flags = strchr(letters, 'D') ? REACH_DOWN : 0;
    return true;
}

static bool read_prefix(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    const struct reach *pending = &open->pending_reach;
    if (open->section == SECTION_SEGMENT_ROUTING)
        return true;
    if (open->section != SECTION_PREFIXES || !open->pending_line || open->topology == NO_TOPOLOGY)
        return false;
    char text[2 * LINE_SIZE];
    struct match whole;
    snprintf(text, sizeof text, "%s/%u", match->text[0], pending->prefix.length);
    open->pending_line = 0;
    bool has_length = pending->prefix.length != NO_LENGTH;
    return !(has_length && scanner->unterminated) &&
           pattern_match("%p", has_length ? text : match->text[0], &whole) &&
           add_wide_prefix(scanner, &whole, pending->metric, open->topology, pending->flags);
}

static bool in_narrow_prefix(const struct open_lsp *open)
{
    return open->pending_line &&
           (open->section == SECTION_INTERNAL_PREFIXES || open->section == SECTION_EXTERNAL_PREFIXES);
}

static bool read_narrow_address(struct scanner *scanner, const struct match *match)
{
    if (!in_narrow_prefix(&scanner->open))
        return false;
    scanner->open.pending_reach.prefix = match->prefix;
    return true;
}

static bool read_narrow_mask(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    const struct reach *pending = &open->pending_reach;
    if (!in_narrow_prefix(open) || pending->prefix.family != FAMILY_IPV4)
        return false;
    char text[2 * LINE_SIZE];
    struct match whole;
    snprintf(text, sizeof text, "%s %s", address_text(&pending->prefix).text, match->text[0]);
    open->pending_line = 0;
    unsigned flags = pending->flags | (pending->flags & REACH_DOWN ? 0 : REACH_DOWN_UNKNOWN) |
                     (open->section == SECTION_EXTERNAL_PREFIXES ? REACH_EXTERNAL : 0);
    return pattern_match("%p", text, &whole) && add_narrow_prefix(scanner, &whole, pending->metric, flags);
}

static const struct rule body[] = {
    {"Nbr : %n", read_neighbor, RULE_ENTRY},
    {"Neighbor : %n", read_neighbor, RULE_ENTRY},
    {"Default Metric : %d", read_metric, RULE_ENTRY},
    {"Default Metric : (%s) %d", read_flagged_metric, RULE_ENTRY},
    {"Metric : (%s) %d %s", read_flagged_metric, RULE_ENTRY},
    {"Control Info : %s, prefLen %d", read_control, RULE_PLAIN},
    {"Prefix : %w", read_prefix, RULE_ENTRY},
    {"IP Address : %a", read_narrow_address, RULE_PLAIN},
    {"IP Mask : %w", read_narrow_mask, RULE_ENTRY},
    {"Sequence : %x Checksum : %x Lifetime : %t", read_numbers, RULE_ENTRY},
    {"Attributes : %s", read_flags, RULE_PLAIN},
    {"SYS ID : %w %s", read_system_id, RULE_PLAIN},
    {"MT ID : %d %s", read_topology, RULE_ENTRY},
    {"%s :", read_title, RULE_PLAIN},
    {"Area Address : %s", read_areas, RULE_PLAIN},
    {"Protocols : %s", read_protocols, RULE_PLAIN},
    {"IS-Hostname : %s", read_hostname, RULE_PLAIN},
    {"Router ID : %a", read_router_id, RULE_PLAIN},
    {"IPv6 Router ID : %a", read_router_id, RULE_PLAIN},
    {"I/F Address : %s", read_addresses, RULE_PLAIN},
    {"IPv6 Address : %s", read_addresses, RULE_PLAIN},
    {"SRLGs : %n", read_srlg, RULE_PLAIN},
    {"%s", read_flags, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"LSP ID : %l Level : L%d", read_header, RULE_PLAIN},
    {"%l %x %x %t L%d%s", read_bare_header, RULE_PLAIN},
    {"Rtr %w ISIS Instance %d %s", read_instance, RULE_PLAIN},
    {"Router %w ISIS Instance %d %s", read_instance, RULE_PLAIN},
    {"Displaying Level %d database", read_level, RULE_PLAIN},
    {"Level (%d) LSP Count : %d", read_count, RULE_PLAIN},
    {0},
};

const struct text_format nokia_sros = {
    .name = "nokia-sros",
    .command = "show router isis database detail",
    .headings = headings,
    .body = body,
    .finish_lsp = drop_pending,
    .has_total = true,
};
