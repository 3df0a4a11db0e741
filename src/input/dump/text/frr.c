/*
 * FRRouting, and Quagga before it. Headers have the hostname, cut to 14 characters, and FRRouting's
 * neighbours have the system ID. A narrow prefix shows neither its TLV nor its up/down bit.
 */
#include <stdio.h>

#include "input/dump/text/scanner.h"

static bool read_area_tag(struct scanner *scanner, const struct match *match)
{
    /* Arista's list of area addresses starts with a line of this shape. */
    if (text_same(match->text[0], "addresses") || text_same(match->text[0], "address"))
        return false;
    char name[3 * LINE_SIZE];
    const char *tag = text_same(match->text[0], "null") ? "" : match->text[0];
    /* A listing of all VRFs does not name them, and they may use one tag. */
    if (text_same(scanner->vrf, "all"))
        snprintf(name, sizeof name, "%u/%s", ++scanner->areas, tag);
    else
        snprintf(name, sizeof name, "%s%s%s", scanner->vrf, *scanner->vrf ? "/" : "", tag);
    end_listing(scanner);
    set_instance(scanner, &frr, name);
    return true;
}

/* Above a hostname table, which serves all of the VRF's instances. */
static bool read_vrf(struct scanner *scanner, const struct match *match)
{
    (void)match;
    end_listing(scanner);
    set_instance(scanner, &frr, "");
    return true;
}

static bool read_header(struct scanner *scanner, const struct match *match)
{
    return begin_flagged_lsp(scanner, &frr, &match->name, match->number + 1, match->number + 4);
}

static bool read_quagga_header(struct scanner *scanner, const struct match *match)
{
    return begin_flagged_lsp(scanner, &frr, &match->name, match->number, match->number + 3);
}

struct suffix {
    uint16_t topology;
    bool has_topology;
    bool overload;
    bool attached;
    unsigned flags;
};

/* The words at the end of an entry. Those of a multi-topology TLV include the topology's name. */
static bool parse_suffix(const struct scanner *scanner, const char *text, struct suffix *suffix)
{
    *suffix = (struct suffix){0};
    for (char word[LINE_SIZE]; next_word(&text, " ", word);) {
        if (text_same(word, "Down"))
            suffix->flags |= REACH_DOWN;
        else if (text_same(word, "External"))
            suffix->flags |= REACH_EXTERNAL;
        else if (text_same(word, "Overload"))
            suffix->overload = true;
        else if (text_same(word, "Attached"))
            suffix->attached = true;
        else if (topology_by_name(word, &suffix->topology))
            suffix->has_topology = true;
        else
            return false;
    }
    return suffix->has_topology || !pattern_fits("MT %s", scanner->line);
}

static bool read_topology(struct scanner *scanner, const struct match *match)
{
    struct suffix suffix;
    if (!parse_suffix(scanner, match->text[0], &suffix))
        return false;
    add_topology(scanner, suffix.topology, suffix.overload, suffix.attached);
    return true;
}

static bool read_narrow_neighbor(struct scanner *scanner, const struct match *match)
{
    return add_narrow_neighbor(scanner, &match->name, match->number[0]);
}

static bool read_wide_neighbor(struct scanner *scanner, const struct match *match)
{
    struct suffix suffix;
    return parse_suffix(scanner, match->text[0], &suffix) &&
           add_neighbor(scanner, make_neighbor(scanner, &match->name, match->number[0], suffix.topology));
}

static bool read_narrow_prefix(struct scanner *scanner, const struct match *match)
{
    return add_narrow_prefix(scanner, match, match->number[0], REACH_DOWN_UNKNOWN | REACH_EXTERNAL_UNKNOWN);
}

static bool read_wide_prefix(struct scanner *scanner, const struct match *match)
{
    struct suffix suffix;
    return parse_suffix(scanner, match->text[0], &suffix) &&
           add_wide_prefix(scanner, match, match->number[0], suffix.topology, suffix.flags);
}

static bool read_purger(struct scanner *scanner, const struct match *match)
{
    system_id id;
    if (!system_id_parse(match->text[0], &id))
        return false;
    VEC_PUSH(scanner->builder.purgers, id);
    return true;
}

static const struct rule body[] = {
    {"Extended Reachability: %n (Metric: %d) %s", read_wide_neighbor, RULE_ENTRY},
    {"Extended IP Reachability: %p (Metric: %d) %s", read_wide_prefix, RULE_ENTRY},
    {"IPv6 Reachability: %p (Metric: %d) %s", read_wide_prefix, RULE_ENTRY},
    {"MT Reachability: %n (Metric: %d) %s", read_wide_neighbor, RULE_ENTRY},
    {"MT IP Reachability: %p (Metric: %d) %s", read_wide_prefix, RULE_ENTRY},
    {"MT IPv6 Reachability: %p (Metric: %d) %s", read_wide_prefix, RULE_ENTRY},
    {"IS Reachability: %n (Metric: %d)", read_narrow_neighbor, RULE_ENTRY},
    {"IP Reachability: %p (Metric: %d)", read_narrow_prefix, RULE_ENTRY},
    {"MT Router Info: %s", read_topology, RULE_ENTRY},
    {"Area Address : %s", read_areas, RULE_PLAIN},
    {"Protocols Supported: %s", read_protocols, RULE_PLAIN},
    {"Hostname : %s", read_hostname, RULE_PLAIN},
    {"TE Router ID: %a", read_router_id, RULE_PLAIN},
    {"IPv6 TE Router ID: %a", read_router_id, RULE_PLAIN},
    {"IPv4 Interface Address: %s", read_addresses, RULE_PLAIN},
    {"IPv6 Interface Address: %s", read_addresses, RULE_PLAIN},
    {"Global IPv6 Interface Address: %s", ignore_line, RULE_PLAIN},
    {"Generator: %w", read_purger, RULE_PLAIN},
    {"Received-From: %w", read_purger, RULE_PLAIN},
    /* Preferred path routing. */
    {"PPR%s", ignore_line, RULE_PLAIN},
    {"ID: %p (%s)", ignore_line, RULE_PLAIN},
    {"PDE: %s", ignore_line, RULE_PLAIN},
    /* Quagga. */
    {"Metric : %d %w : %s", read_cisco_entry, RULE_PLAIN},
    {"Metric : %d %w %s", read_cisco_entry, RULE_PLAIN},
    {"NLPID : %s", read_protocols, RULE_PLAIN},
    {"Router ID : %a", read_router_id, RULE_PLAIN},
    {"IPv4 Address: %s", read_addresses, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"%l %d %x %x %t %d/%d/%d", read_header, RULE_PLAIN},
    {"%l %x %x %t %d/%d/%d", read_quagga_header, RULE_PLAIN},
    {"Area %w:", read_area_tag, RULE_PLAIN},
    {"vrf : %w", read_vrf, RULE_PLAIN},
    {"IS-IS Level-%d link-state database:", read_level, RULE_PLAIN},
    {"%d LSPs", read_total, RULE_PLAIN},
    {0},
};

const struct text_format frr = {
    .name = "frr",
    .command = "show isis database detail",
    .headings = headings,
    .body = body,
    .has_total = true,
};
