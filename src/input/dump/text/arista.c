/* Arista EOS. Its header has decimal numbers and, in newer releases, the system ID beside the name. */
#include "input/dump/text/scanner.h"

/* An instance's name is unique across VRFs. */
static bool read_instance(struct scanner *scanner, const struct match *match)
{
    end_listing(scanner);
    set_instance(scanner, &arista_eos, match->text[0]);
    return true;
}

/* What follows the lifetime: [LENGTH] IS-TYPE [RECEIVED-LSPID] <FLAGS> */
static bool read_header(struct scanner *scanner, const struct match *match)
{
    struct match tail;
    struct named_id name = match->name;
    const char *text = match->text[0] + strspn(match->text[0], "0123456789 ");
    if (!pattern_match("L%d %s<%s>", text, &tail) ||
        (tail.text[0][0] && !lsp_id_parse(tail.text[0], &name.id)))
        return false;
    if (tail.text[0][0] && name.label.size > 0) {
        add_name(scanner, lsp_system(name.id), name.label);
        name.label.size = 0;
    }
    struct lsp *lsp = begin_lsp(scanner, &arista_eos, &name, match->number);
    if (lsp) {
        set_is_type(lsp, tail.number[0] == 1 ? IS_TYPE_L1 : IS_TYPE_L2);
        lsp->attached = text_has(tail.text[1], "DefaultAtt");
        lsp->overload = text_has(tail.text[1], "Overload");
        lsp->partition_repair = text_has(tail.text[1], "Partition");
    }
    return true;
}

/* Behind H for a hostname conflict, or U for unreachable. */
static bool read_marked_header(struct scanner *scanner, const struct match *match)
{
    struct match header;
    const char *text = scanner->line;
    (void)match;
    for (size_t length; (length = strspn(text, "HU,")) > 0 && text[length] == ' ';)
        text += length + 1;
    return pattern_match("%l %d %d %t %s", text, &header) && read_header(scanner, &header);
}

static bool read_more_areas(struct scanner *scanner, const struct match *match)
{
    struct area_address area;
    return scanner->open.subject == SUBJECT_AREAS && area_address_parse(match->text[0], &area) &&
           read_areas(scanner, match);
}

static bool read_topology(struct scanner *scanner, const struct match *match)
{
    const char *flags = match->text[1];
    add_topology(scanner, match->number[0], text_has(flags, "Overload"), text_has(flags, "Att"));
    if (match->number[0] != TOPOLOGY_STANDARD && !*flags)
        scanner->builder.lsp.unknown |= LSP_TOPOLOGY_FLAGS_UNKNOWN;
    return true;
}

static bool read_address(struct scanner *scanner, const struct match *match)
{
    struct match address;
    if (scanner->open.subject == SUBJECT_SRLG && pattern_match("%a", match->text[0], &address))
        return read_local_address(scanner, &address);
    return read_addresses(scanner, match);
}

static bool is_narrow(const char *qualifier)
{
    return pattern_fits("(Narrow metrics%s", qualifier);
}

static bool parse_topology(const char *qualifier, uint16_t *topology)
{
    *topology = TOPOLOGY_STANDARD;
    return !*qualifier || topology_by_name(qualifier, topology);
}

static bool read_neighbor(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    if (is_narrow(match->text[0]))
        return add_narrow_neighbor(scanner, &match->name, match->number[0]);
    return parse_topology(match->text[0], &topology) &&
           add_neighbor(scanner, make_neighbor(scanner, &match->name, match->number[0], topology));
}

static bool read_prefix(struct scanner *scanner, const struct match *match)
{
    const char *direction = match->text[1];
    bool down = text_same(direction, "Down");
    uint16_t topology;
    if (is_narrow(match->text[0])) {
        unsigned hidden = REACH_DOWN_UNKNOWN | REACH_EXTERNAL_UNKNOWN | REACH_METRIC_TYPE_UNKNOWN;
        return !*direction && add_narrow_prefix(scanner, match, match->number[0], hidden);
    }
    /* Early releases print no direction. */
    bool unknown = !*direction && !scanner->unterminated;
    return (down || unknown || text_same(direction, "Up")) && parse_topology(match->text[0], &topology) &&
           add_wide_prefix(scanner, match, match->number[0], topology,
                           down      ? REACH_DOWN
                           : unknown ? REACH_DOWN_UNKNOWN
                                     : 0);
}

static const struct rule body[] = {
    {"IS Neighbor %s: %n Metric: %d", read_neighbor, RULE_ENTRY},
    {"Reachability %s: %p Metric: %d Type: %d %s", read_prefix, RULE_ENTRY},
    {"Interface address: %s", read_address, RULE_PLAIN},
    {"Area addresses: %s", read_areas, RULE_PLAIN},
    {"Area address: %s", read_areas, RULE_PLAIN},
    {"NLPID: %s", read_protocols, RULE_PLAIN},
    {"Hostname: %s", read_hostname, RULE_PLAIN},
    {"Topology: %d (%s) %s", read_topology, RULE_ENTRY},
    {"TE %w router ID: %a", read_router_id, RULE_PLAIN},
    {"Shared Risk Link Group: Neighbor %n %s", read_srlg, RULE_PLAIN},
    {"IPv6 Shared Risk Link Group: Neighbor %n %s", read_srlg, RULE_PLAIN},
    {"Remaining lifetime received: %s", ignore_line, RULE_PLAIN},
    {"%w", read_more_areas, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"%s<%s>", read_marked_header, RULE_PLAIN},
    {"IS-IS Instance: %w VRF: %w", read_instance, RULE_PLAIN},
    {"ISIS Instance: %w VRF: %w", read_instance, RULE_PLAIN},
    {"IS-IS Level %d Link State Database", read_level, RULE_PLAIN},
    {"ISIS Level %d Link State Database", read_level, RULE_PLAIN},
    {0},
};

const struct text_format arista_eos = {
    .name = "arista-eos",
    .command = "show isis database detail",
    .headings = headings,
    .body = body,
};
