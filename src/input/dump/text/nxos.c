/* Cisco NX-OS. A TLV's second and later entries have no keyword, and its topology stands on a line before. */
#include <stdio.h>

#include "input/dump/text/scanner.h"

/* What an entry with no keyword continues. */
enum section {
    SECTION_NONE,
    SECTION_NEIGHBORS,
    SECTION_PREFIXES,
};

/* One process serves many VRFs, each with a database of its own. */
static bool read_process(struct scanner *scanner, const struct match *match)
{
    char name[2 * LINE_SIZE];
    bool default_vrf = strcmp(match->text[1], "default") == 0;
    snprintf(name, sizeof name, "%s/%s", match->text[1], match->text[0]);
    end_listing(scanner);
    set_instance(scanner, &cisco_nxos, default_vrf ? match->text[0] : name);
    return true;
}

static bool read_header(struct scanner *scanner, const struct match *match)
{
    if (!begin_flagged_lsp(scanner, &cisco_nxos, &match->name, match->number, match->number + 3))
        return false;
    if (scanner->open.format)
        set_is_type(&scanner->builder.lsp, match->number[6]);
    return true;
}

static bool read_topology(struct scanner *scanner, const struct match *match)
{
    add_topology(scanner, match->number[0], match->number[2], match->number[1]);
    return true;
}

static bool begin_section(struct scanner *scanner, enum section section, uint32_t topology)
{
    scanner->open.section = section;
    scanner->open.topology = topology & TOPOLOGY_MAX;
    return true;
}

static bool begin_mt_neighbors(struct scanner *scanner, const struct match *match)
{
    return begin_section(scanner, SECTION_NEIGHBORS, match->number[0]);
}

static bool begin_mt_prefixes(struct scanner *scanner, const struct match *match)
{
    return begin_section(scanner, SECTION_PREFIXES, match->number[0]);
}

static bool read_next_neighbor(struct scanner *scanner, const struct match *match)
{
    return scanner->open.section == SECTION_NEIGHBORS &&
           add_neighbor(scanner,
                        make_neighbor(scanner, &match->name, match->number[0], scanner->open.topology));
}

static bool read_neighbor(struct scanner *scanner, const struct match *match)
{
    return begin_section(scanner, SECTION_NEIGHBORS, TOPOLOGY_STANDARD) && read_next_neighbor(scanner, match);
}

static bool read_mt_neighbor(struct scanner *scanner, const struct match *match)
{
    return scanner->open.topology != TOPOLOGY_STANDARD && read_next_neighbor(scanner, match);
}

/* (U), (D), (U/I) or (D/E): up or down, then internal or external. */
static bool read_next_prefix(struct scanner *scanner, const struct match *match)
{
    const char *letters = match->text[0];
    if (scanner->open.section != SECTION_PREFIXES || !strpbrk(letters, "UD") ||
        letters[strspn(letters, "UDIE/")])
        return false;
    unsigned flags = (strchr(letters, 'D') ? REACH_DOWN : 0) | (strchr(letters, 'E') ? REACH_EXTERNAL : 0);
    return add_wide_prefix(scanner, match, match->number[0], scanner->open.topology, flags);
}

static bool read_prefix(struct scanner *scanner, const struct match *match)
{
    return begin_section(scanner, SECTION_PREFIXES, TOPOLOGY_STANDARD) && read_next_prefix(scanner, match);
}

/* An entry of an unknown kind, whose continuation lines must not join the TLV before it. */
static bool end_section(struct scanner *scanner, const struct match *match)
{
    if (text_has(match->text[1], "Metric :") || text_has(match->text[1], "TopoId"))
        begin_section(scanner, SECTION_NONE, TOPOLOGY_STANDARD);
    return false;
}

static const struct rule body[] = {
    {"Extended IS : %n Metric : %d", read_neighbor, RULE_ENTRY},
    {"MtExtend IS : %n Metric : %d", read_mt_neighbor, RULE_ENTRY},
    {"%n Metric : %d", read_next_neighbor, RULE_ENTRY},
    {"Extended IP : %p Metric : %d (%w)", read_prefix, RULE_ENTRY},
    {"IPv6 Prefix : %p Metric : %d (%w)", read_prefix, RULE_ENTRY},
    {"%p Metric : %d (%w)", read_next_prefix, RULE_ENTRY},
    {"MT-IPv6 Prefx : TopoId : %d", begin_mt_prefixes, RULE_ENTRY},
    {"TopoId : %d", begin_mt_neighbors, RULE_PLAIN},
    {"MT TopoId : TopoId : %d Att : %d Ol : %d", read_topology, RULE_ENTRY},
    {"TopoId : %d Att : %d Ol : %d", read_topology, RULE_ENTRY},
    {"Instance : %x", ignore_line, RULE_PLAIN},
    {"Area Address : %s", read_areas, RULE_PLAIN},
    {"NLPID : %s", read_protocols, RULE_PLAIN},
    {"Hostname : %w Length : %d", read_hostname, RULE_PLAIN},
    {"IP Address : %s", read_addresses, RULE_PLAIN},
    {"IPv6 Address : %s", read_addresses, RULE_PLAIN},
    {"Router ID : %a", read_router_id, RULE_PLAIN},
    {"Digest Offset : %d", read_lsp_end, RULE_PLAIN},
    {"%s : %s", end_section, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"%l %x %x %t %d/%d/%d/%d", read_header, RULE_PLAIN},
    {"IS-IS Process: %w LSP database VRF: %w", read_process, RULE_PLAIN},
    {"IS-IS Process: %w dynamic hostname table VRF: %w", read_process, RULE_PLAIN},
    {"IS-IS Level-%d Link State Database%s", read_level, RULE_PLAIN},
    {0},
};

const struct text_format cisco_nxos = {
    .name = "cisco-nxos",
    .command = "show isis database detail",
    .headings = headings,
    .body = body,
};
