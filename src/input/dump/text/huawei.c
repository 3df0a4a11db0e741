/* Huawei VRP. A plus sign marks a wide entry, and a star behind the keyword marks the up/down bit. */
#include "input/dump/text/scanner.h"

static bool read_process(struct scanner *scanner, const struct match *match)
{
    end_listing(scanner);
    set_instance(scanner, &huawei_vrp, match->text[0]);
    return true;
}

static bool read_header(struct scanner *scanner, const struct match *match)
{
    return begin_flagged_lsp(scanner, &huawei_vrp, &match->name, match->number, match->number + 4);
}

/* Older releases close a listing with the legend alone. */
static bool read_legend(struct scanner *scanner, const struct match *match)
{
    (void)match;
    end_listing(scanner);
    return true;
}

/* The header has the system ID, while this line and the neighbours have the name. */
static bool read_source(struct scanner *scanner, const struct match *match)
{
    const struct lsp *lsp = &scanner->builder.lsp;
    if (scanner->open.has_tlvs) {
        report_unread(scanner, scanner->line_number, "this second source shows that an LSP's header is lost");
        end_lsp(scanner);
    } else if (match->name.label.size > 0 && !lsp->label) {
        add_name(scanner, lsp_system(lsp->id), match->name.label);
    }
    return true;
}

/* Standard, IPV6(ATT) */
static bool read_topologies(struct scanner *scanner, const struct match *match)
{
    const char *text = match->text[0];
    size_t before = scanner->builder.topologies.count;
    for (char word[LINE_SIZE]; next_word(&text, " ,()/", word);) {
        bool any = scanner->builder.topologies.count > before;
        uint16_t topology;
        if (any && text_same(word, "ATT"))
            LAST(scanner->builder.topologies).attached = true;
        else if (any && (text_same(word, "OL") || text_same(word, "Overload")))
            LAST(scanner->builder.topologies).overload = true;
        else if (topology_by_name(word, &topology))
            add_topology(scanner, topology, false, false);
        else
            return false;
    }
    return true;
}

/* What follows the cost: nothing, or "MT: 2 (IPV6)", or a tag. */
static bool parse_tail(const char *tail, uint16_t *topology, struct match *tags)
{
    struct match match;
    *topology = TOPOLOGY_STANDARD;
    tags->text[0][0] = '\0';
    if (pattern_match("MT: %d %s", tail, &match) && match.number[0] <= TOPOLOGY_MAX) {
        *topology = (uint16_t)match.number[0];
        tail = match.text[0];
    }
    return !*tail || pattern_fits("(%s)", tail) || pattern_match("Tag: %w", tail, tags);
}

static bool read_narrow_neighbor(struct scanner *scanner, const struct match *match)
{
    return add_narrow_neighbor(scanner, &match->name, match->number[0]);
}

static bool read_wide_neighbor(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    struct match tags;
    bool needs_topology = pattern_fits("+MT %s", scanner->line);
    return parse_tail(match->text[0], &topology, &tags) && (topology || !needs_topology) &&
           add_neighbor(scanner, make_neighbor(scanner, &match->name, match->number[0], topology));
}

static bool read_prefix(struct scanner *scanner, const struct match *match)
{
    char keyword[LINE_SIZE];
    const char *text = match->text[0];
    uint16_t topology;
    struct match tags;
    unsigned flags = strchr(text, '*') ? REACH_DOWN : 0;
    if (!next_word(&text, "+*", keyword) || !parse_tail(match->text[1], &topology, &tags))
        return false;
    if (text_same(keyword, "IP-Extended") || text_same(keyword, "IPV6"))
        return add_wide_prefix(scanner, match, match->number[0], topology, flags) &&
               read_tags(scanner, &tags);
    if (text_same(keyword, "IP-External"))
        flags |= REACH_EXTERNAL;
    else if (!text_same(keyword, "IP-Internal"))
        return false;
    return topology == TOPOLOGY_STANDARD && add_narrow_prefix(scanner, match, match->number[0], flags);
}

static const struct rule body[] = {
    {"NBR ID %n COST: %d", read_narrow_neighbor, RULE_ENTRY},
    {"+NBR ID %n COST: %d %s", read_wide_neighbor, RULE_ENTRY},
    {"+MT NBR ID %n COST: %d %s", read_wide_neighbor, RULE_ENTRY},
    {"%w %p COST: %d %s", read_prefix, RULE_ENTRY},
    {"SOURCE %n %s", read_source, RULE_PLAIN},
    {"HOST NAME %s", read_hostname, RULE_PLAIN},
    {"NLPID %s", read_protocols, RULE_PLAIN},
    {"AREA ADDR %s", read_areas, RULE_PLAIN},
    {"INTF ADDR V6 %s", read_addresses, RULE_PLAIN},
    {"INTF ADDR %s", read_addresses, RULE_PLAIN},
    {"Router ID %a", read_router_id, RULE_PLAIN},
    {"Topology %s", read_topologies, RULE_ENTRY},
    {"+SRLG NBR ID %n", read_srlg, RULE_PLAIN},
    {"+IPv6 SRLG NBR ID %n", read_srlg, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"%l %x %x %t %d %d/%d/%d", read_header, RULE_PLAIN},
    {"Database information for ISIS(%w)", read_process, RULE_PLAIN},
    {"Name table information for ISIS(%w)%s", read_process, RULE_PLAIN},
    {"Level-%d Link State Database", read_level, RULE_PLAIN},
    {"Total LSP(s): %d", read_total, RULE_PLAIN},
    {"*(In TLV)-Leaking Route%s", read_legend, RULE_PLAIN},
    {0},
};

const struct text_format huawei_vrp = {
    .name = "huawei-vrp",
    .command = "display isis lsdb verbose",
    .headings = headings,
    .body = body,
    .has_total = true,
};
