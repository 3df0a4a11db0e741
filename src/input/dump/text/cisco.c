/*
 * Cisco IOS, IOS XE and IOS XR. They differ in their headings, and in how they tell narrow from wide: IOS by
 * a dotted mask, IOS XR by the keyword.
 */
#include "input/dump/text/scanner.h"

static bool read_tag(struct scanner *scanner, const struct match *match)
{
    end_listing(scanner);
    set_instance(scanner, &cisco_ios, text_same(match->text[0], "null") ? "" : match->text[0]);
    return true;
}

/* Older releases head an instance "Area TAG:", as FRRouting does. */
static bool read_ios_level(struct scanner *scanner, const struct match *match)
{
    if (scanner->instance_format == &frr && !scanner->listing.level)
        scanner->instance_format = &cisco_ios;
    return read_level(scanner, match);
}

static bool read_xr_instance(struct scanner *scanner, const struct match *match)
{
    end_listing(scanner);
    set_instance(scanner, &cisco_iosxr, match->text[0]);
    return true;
}

static bool read_xr_level(struct scanner *scanner, const struct match *match)
{
    return read_xr_instance(scanner, match) && read_level(scanner, match);
}

static bool read_ios_header(struct scanner *scanner, const struct match *match)
{
    return begin_flagged_lsp(scanner, &cisco_ios, &match->name, match->number, match->number + 3);
}

static bool read_xr_header(struct scanner *scanner, const struct match *match)
{
    return begin_flagged_lsp(scanner, &cisco_iosxr, &match->name, match->number, match->number + 3);
}

static bool read_xr_total(struct scanner *scanner, const struct match *match)
{
    struct match total = {.number = {match->number[1]}};
    return read_total(scanner, &total);
}

/* IPv4 (0x0) IPv6 (0x4002 ATT) */
static bool read_ios_topologies(struct scanner *scanner, const struct match *match)
{
    (void)match;
    struct match one;
    size_t before = scanner->builder.topologies.count;
    for (const char *at = strchr(scanner->line, '('); at; at = strchr(at + 1, '(')) {
        if (pattern_match("(%x%s)%s", at, &one))
            add_topology(scanner, one.number[0], text_has(one.text[0], "OL"), text_has(one.text[0], "ATT"));
    }
    return scanner->builder.topologies.count > before;
}

static bool read_more_ios_topologies(struct scanner *scanner, const struct match *match)
{
    bool follows = scanner->builder.topologies.count > 0 && scanner->open.subject == SUBJECT_NONE;
    return follows && !strchr(scanner->line, ':') && read_ios_topologies(scanner, match);
}

/* MT: IPv6 Unicast 1/0/0 */
static bool read_xr_topology(struct scanner *scanner, const struct match *match)
{
    struct match name = *match;
    struct match flags;
    char *last = strrchr(name.text[0], ' ');
    bool flagged = last && pattern_match("%d/%d/%d", last + 1, &flags);
    uint16_t topology;
    if (flagged)
        *last = '\0';
    if (!topology_by_name(name.text[0], &topology))
        return false;
    add_topology(scanner, topology, flagged && flags.number[2], flagged && flags.number[0]);
    return true;
}

struct keyword {
    enum family family; /* none for a neighbour */
    bool extended;
    unsigned flags;
};

/* Such as IS-Extended, IP-Interarea or IPv6-Ext-InAr. */
static bool parse_keyword(const char *text, struct keyword *keyword)
{
    char word[LINE_SIZE];
    *keyword = (struct keyword){0};
    next_word(&text, "-", word);
    if (text_same(word, "IP") || text_same(word, "IPv4"))
        keyword->family = FAMILY_IPV4;
    else if (text_same(word, "IPv6"))
        keyword->family = FAMILY_IPV6;
    else if (!text_same(word, "IS"))
        return false;
    while (next_word(&text, "-", word)) {
        if (text_same(word, "Extended"))
            keyword->extended = true;
        else if (text_same(word, "External") || text_same(word, "Ext"))
            keyword->flags |= REACH_EXTERNAL;
        else if (text_same(word, "Interarea") || text_same(word, "InAr"))
            keyword->flags |= REACH_DOWN;
        else if (!text_same(word, "Internal"))
            return false;
    }
    return true;
}

static bool add_cisco_prefix(struct scanner *scanner, const struct keyword *keyword, const struct match *what,
                             uint32_t metric, uint16_t topology)
{
    const struct text_format *format = scanner->open.format;
    unsigned flags = keyword->flags;
    bool narrow_keyword =
        keyword->family == FAMILY_IPV4 && !keyword->extended && topology == TOPOLOGY_STANDARD;
    if (!narrow_keyword || !(what->has_mask || format == &cisco_iosxr)) {
        if (keyword->family == FAMILY_IPV4)
            flags &= ~REACH_EXTERNAL;
        return add_wide_prefix(scanner, what, metric, topology,
                               flags | (format == &frr ? REACH_DOWN_UNKNOWN : 0));
    }
    /* "Interarea" takes the place of "External". */
    if (flags == REACH_DOWN)
        flags |= REACH_EXTERNAL_UNKNOWN;
    if (format == &cisco_iosxr && flags != 0)
        flags |= REACH_METRIC_TYPE_UNKNOWN;
    return (flags != 0 || metric <= MAX_NARROW_METRIC || format != &cisco_iosxr) &&
           add_narrow_prefix(scanner, what, metric, flags);
}

static bool add_entry(struct scanner *scanner, uint32_t metric, const char *topology_name, const char *word,
                      const char *text)
{
    struct keyword keyword;
    struct match what;
    uint16_t topology = TOPOLOGY_STANDARD;
    if (!parse_keyword(word, &keyword) || (topology_name && !topology_by_name(topology_name, &topology)))
        return false;
    if (keyword.family != FAMILY_NONE) {
        return pattern_match("%p", text, &what) && what.prefix.family == keyword.family &&
               add_cisco_prefix(scanner, &keyword, &what, metric, topology);
    }
    if (!pattern_match("%n", text, &what))
        return false;
    if (keyword.extended || topology_name)
        return add_neighbor(scanner, make_neighbor(scanner, &what.name, metric, topology));
    return add_narrow_neighbor(scanner, &what.name, metric);
}

bool read_cisco_entry(struct scanner *scanner, const struct match *match)
{
    return add_entry(scanner, match->number[0], NULL, match->text[0], match->text[1]);
}

static bool read_ios_mt_entry(struct scanner *scanner, const struct match *match)
{
    return add_entry(scanner, match->number[0], match->text[1], match->text[0], match->text[2]);
}

static bool read_xr_mt_entry(struct scanner *scanner, const struct match *match)
{
    return add_entry(scanner, match->number[0], match->text[0], match->text[1], match->text[2]);
}

static const struct rule body[] = {
    {"Metric: %d MT (%s) %w %s", read_xr_mt_entry, RULE_ENTRY},
    {"Metric: %d %w (%s) %s", read_ios_mt_entry, RULE_ENTRY},
    {"Metric: %d %w %s", read_cisco_entry, RULE_ENTRY},
    {"Metric: %d ES %s", ignore_line, RULE_PLAIN},
    {"Area Address: %s", read_areas, RULE_PLAIN},
    {"NLPID: %s", read_protocols, RULE_PLAIN},
    {"Hostname: %s", read_hostname, RULE_PLAIN},
    {"IP Address: %s", read_addresses, RULE_PLAIN},
    {"IPv6 Address: %s", read_addresses, RULE_PLAIN},
    {"Router ID: %a", read_router_id, RULE_PLAIN},
    {"IPv6 Router ID: %a", read_router_id, RULE_PLAIN},
    {"Topology: %s", read_ios_topologies, RULE_ENTRY},
    {"MT: %s", read_xr_topology, RULE_ENTRY},
    {"MPLS SRLG: %n", read_srlg, RULE_PLAIN},
    {"IPv6 SRLG: %n", read_srlg, RULE_PLAIN},
    {"%s(%x%s", read_more_ios_topologies, RULE_PLAIN},
    {0},
};

static const struct rule ios_headings[] = {
    {"%l %x %x %t %d/%d/%d", read_ios_header, RULE_PLAIN},
    {"%l %x %x %t %d/%d/%d (%d)", read_ios_header, RULE_PLAIN},
    {"Tag %w:", read_tag, RULE_PLAIN},
    {"IS-IS Level-%d Link State Database%s", read_ios_level, RULE_PLAIN},
    {"IS-IS Level-%d LSP %l", read_ios_level, RULE_PLAIN},
    {0},
};

static const struct rule xr_headings[] = {
    {"%l %x %x %t %d/%d/%d", read_xr_header, RULE_PLAIN},
    {"IS-IS %w (Level-%d) Link State Database", read_xr_level, RULE_PLAIN},
    {"IS-IS %w hostnames", read_xr_instance, RULE_PLAIN},
    {"Total Level-%d LSP count: %d %s", read_xr_total, RULE_PLAIN},
    {"Total LSP count: %d %s", read_total, RULE_PLAIN},
    {0},
};

const struct text_format cisco_ios = {
    .name = "cisco-ios",
    .command = "show isis database detail",
    .headings = ios_headings,
    .body = body,
};

const struct text_format cisco_iosxr = {
    .name = "cisco-iosxr",
    .command = "show isis database detail",
    .headings = xr_headings,
    .body = body,
    .has_total = true,
};
