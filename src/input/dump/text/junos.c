/*
 * Junos. `detail` gives a summary of each LSP's entries, and nothing of its flags or areas. `extensive` goes
 * on to the header and lists the entries again as TLVs, which then replace the summary.
 */
#include <stdio.h>

#include "input/dump/text/scanner.h"
#include "wire/bits.h"

enum section {
    SECTION_SUMMARY,
    SECTION_TLVS,
    SECTION_MT_TLV, /* under a heading that does not say which topology: the summary has these entries */
};

static bool read_instance(struct scanner *scanner, const struct match *match)
{
    char name[2 * LINE_SIZE];
    const char *process = text_same(match->text[0], "Default") ? "" : match->text[0];
    const char *vrf = text_same(match->text[1], "master") ? "" : match->text[1];
    snprintf(name, sizeof name, "%s%s%s", vrf, *process && *vrf ? "/" : "", process);
    set_instance(scanner, &junos, name);
    return true;
}

static bool read_header(struct scanner *scanner, const struct match *match)
{
    struct lsp *lsp = begin_lsp(scanner, &junos, &match->name, match->number);
    if (lsp)
        lsp->unknown |=
            LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN | LSP_AREAS_UNKNOWN | LSP_PROTOCOLS_UNKNOWN;
    return true;
}

static bool begin_extensive(struct scanner *scanner, const struct match *match)
{
    (void)match;
    set_subject(scanner, SUBJECT_NONE);
    scanner->open.awaits_end = true;
    return true;
}

static bool read_attributes(struct scanner *scanner, const struct match *match)
{
    struct lsp *lsp = &scanner->builder.lsp;
    uint32_t octet = match->number[2];
    lsp->unknown &= ~(LSP_OVERLOAD_UNKNOWN | LSP_ATTACHED_UNKNOWN);
    lsp->partition_repair = octet & LSP_BIT_PARTITION_REPAIR;
    lsp->attached = octet & LSP_BIT_ATTACHED;
    lsp->overload = octet & LSP_BIT_OVERLOAD;
    set_is_type(lsp, octet & LSP_BITS_IS_TYPE);
    return true;
}

static bool begin_tlvs(struct scanner *scanner, const struct match *match)
{
    struct open_lsp *open = &scanner->open;
    if (open->section != SECTION_SUMMARY)
        return false;
    open->section = SECTION_TLVS;
    open->summary_neighbors = scanner->builder.neighbors.count;
    open->summary_prefixes = scanner->builder.prefixes.count;
    scanner->builder.lsp.unknown &= ~(LSP_AREAS_UNKNOWN | LSP_PROTOCOLS_UNKNOWN);
    return begin_extensive(scanner, match);
}

static bool read_tlv_heading(struct scanner *scanner, const struct match *match)
{
    uint32_t type = match->number[0];
    if (scanner->open.section == SECTION_SUMMARY || text_has(match->text[0], "Sub"))
        return false;
    set_subject(scanner, SUBJECT_NONE);
    scanner->open.section =
        type <= UINT8_MAX && tlv_is_multi_topology((uint8_t)type) ? SECTION_MT_TLV : SECTION_TLVS;
    return true;
}

/* A topology's name may run into the next word, as in "IPV6 UnicastIS neighbor". */
static bool next_title_word(const char **title, char word[LINE_SIZE])
{
    if (!next_word(title, " ", word))
        return false;
    char *end = strstr(word, "cast");
    if (end) {
        end += strlen("cast");
        *title -= strlen(end);
        *end = '\0';
    }
    return true;
}

/*
 * The words before the colon, such as "IS neighbor", "IPV6 Unicast IS neighbor" or "V6 IPV6 Unicast prefix".
 * False unless they end with `noun`, and all others are `fillers` or name a topology.
 */
static bool parse_title(const char *title, const char *noun, uint16_t *topology)
{
    static const char *const fillers[] = {"IS", "IP", "V6", "IPv4", "IPv6", "MT", "extended"};
    char word[LINE_SIZE];
    char previous[LINE_SIZE] = "";
    *topology = TOPOLOGY_STANDARD;
    while (next_title_word(&title, word)) {
        char name[2 * LINE_SIZE];
        if (text_same(word, noun))
            return !*title && *previous;
        bool known = false;
        for (size_t i = 0; i < LENGTH(fillers); i++)
            known |= text_same(word, fillers[i]);
        snprintf(name, sizeof name, "%s %s", previous, word);
        if (!known && !topology_by_name(name, topology))
            return false;
        memcpy(previous, word, strlen(word) + 1);
    }
    return false;
}

static bool read_summary_neighbor(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    if (scanner->open.section != SECTION_SUMMARY || !parse_title(match->text[0], "neighbor", &topology))
        return false;
    struct neighbor neighbor = make_neighbor(scanner, &match->name, match->number[0], topology);
    if (topology == TOPOLOGY_STANDARD && neighbor.metric <= MAX_NARROW_METRIC)
        neighbor.flags = NEIGHBOR_STYLE_UNKNOWN;
    return add_neighbor(scanner, neighbor);
}

/* Up or Down, and perhaps Internal or External. */
static bool parse_flags(const char *text, unsigned *flags)
{
    bool has_direction = false;
    *flags = 0;
    for (char word[LINE_SIZE]; next_word(&text, " ,", word);) {
        if (text_same(word, "Up") || text_same(word, "Down"))
            has_direction = true;
        else if (!text_same(word, "Internal") && !text_same(word, "External"))
            return false;
        *flags |= text_same(word, "Down") ? REACH_DOWN : text_same(word, "External") ? REACH_EXTERNAL : 0;
    }
    return has_direction;
}

static bool read_summary_prefix(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    unsigned flags;
    if (scanner->open.section != SECTION_SUMMARY || !parse_title(match->text[0], "prefix", &topology) ||
        !parse_flags(match->text[1], &flags))
        return false;
    bool ipv4 = match->prefix.family == FAMILY_IPV4;
    if (ipv4 && topology == TOPOLOGY_STANDARD && match->number[0] <= MAX_NARROW_METRIC)
        flags |= REACH_STYLE_UNKNOWN | (flags & REACH_EXTERNAL ? REACH_METRIC_TYPE_UNKNOWN : 0);
    else if (ipv4)
        flags &= ~REACH_EXTERNAL;
    return add_wide_prefix(scanner, match, match->number[0], topology, flags);
}

static bool read_narrow_neighbor(struct scanner *scanner, const struct match *match)
{
    return add_narrow_neighbor(scanner, &match->name, match->number[0]);
}

/* Passes over an entry of a multi-topology TLV that does not name its topology. */
static bool leave_to_summary(struct scanner *scanner, const char *title, uint16_t topology)
{
    set_subject(scanner, SUBJECT_NONE);
    return topology == TOPOLOGY_STANDARD && (scanner->open.section == SECTION_MT_TLV || strstr(title, "MT"));
}

static bool read_wide_neighbor(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    if (!parse_title(match->text[0], "neighbor", &topology))
        return false;
    if (leave_to_summary(scanner, match->text[0], topology))
        return true;
    bool added = add_neighbor(scanner, make_neighbor(scanner, &match->name, match->number[0], topology));
    if (pattern_fits("SubTLV len: 0", match->text[1]))
        set_subject(scanner, SUBJECT_NONE);
    return added;
}

/* Here Internal or External is the metric type. */
static bool add_narrow(struct scanner *scanner, const struct match *match, unsigned origin)
{
    unsigned flags;
    bool external_metric = text_same(match->text[0], "External");
    if (!parse_flags(match->text[1], &flags) || (!external_metric && !text_same(match->text[0], "Internal")))
        return false;
    flags = (flags & REACH_DOWN) | origin | (external_metric ? REACH_EXTERNAL_METRIC : 0);
    return match->number[0] <= MAX_NARROW_METRIC &&
           add_narrow_prefix(scanner, match, match->number[0], flags);
}

static bool read_internal_prefix(struct scanner *scanner, const struct match *match)
{
    return add_narrow(scanner, match, 0);
}

static bool read_external_prefix(struct scanner *scanner, const struct match *match)
{
    return add_narrow(scanner, match, REACH_EXTERNAL);
}

static bool read_wide_prefix(struct scanner *scanner, const struct match *match)
{
    uint16_t topology;
    unsigned flags;
    return parse_title(match->text[0], "prefix", &topology) && parse_flags(match->text[1], &flags) &&
           (leave_to_summary(scanner, match->text[0], topology) ||
            add_wide_prefix(scanner, match, match->number[0], topology, flags));
}

/* TLV 132 and a neighbour's sub-TLV have the same words: indentation tells them apart, or else their order.
 */
static bool read_address(struct scanner *scanner, const struct match *match)
{
    const struct open_lsp *open = &scanner->open;
    if (open->subject == SUBJECT_NEIGHBOR && !tlv_is_narrow(LAST(scanner->builder.neighbors).tlv)) {
        struct match address;
        bool first = pattern_match("%a", match->text[0], &address) &&
                     (!open->link || !open->link->local[family_index(address.prefix.family)].family);
        if (first && (open->neighbor_indent == 0 || scanner->indent > open->neighbor_indent))
            return read_local_address(scanner, &address);
    }
    return read_addresses(scanner, match);
}

static int compare_neighbors(const void *left, const void *right)
{
    const struct neighbor *a = left;
    const struct neighbor *b = right;
    if (a->topology != b->topology)
        return ORDER(a->topology, b->topology);
    return a->id != b->id ? ORDER(a->id, b->id) : strcmp(a->label ? a->label : "", b->label ? b->label : "");
}

static int compare_prefixes(const void *left, const void *right)
{
    const struct reach *a = left;
    const struct reach *b = right;
    int order = prefix_compare(&a->prefix, &b->prefix);
    return order ? order : ORDER(a->topology, b->topology);
}

/* Drops those of the first `summary` items that the others repeat, and returns the new count. */
static size_t drop_repeated(void *list, size_t summary, size_t count, size_t size, compare_fn *compare)
{
    if (summary == 0 || summary == count)
        return count;
    char *items = list;
    size_t tlvs = count - summary;
    char *sorted = memcpy(memory_array(tlvs, size), items + summary * size, tlvs * size);
    sort_array(sorted, tlvs, size, compare);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i >= summary || !bsearch(items + i * size, sorted, tlvs, size, compare))
            memmove(items + kept++ * size, items + i * size, size);
    }
    free(sorted);
    return kept;
}

static void finish_lsp(struct scanner *scanner)
{
    struct lsp_builder *builder = &scanner->builder;
    builder->neighbors.count =
        drop_repeated(builder->neighbors.items, scanner->open.summary_neighbors, builder->neighbors.count,
                      sizeof(struct neighbor), compare_neighbors);
    builder->prefixes.count = drop_repeated(builder->prefixes.items, scanner->open.summary_prefixes,
                                            builder->prefixes.count, sizeof(struct reach), compare_prefixes);
}

static const struct rule body[] = {
    {"%s: %n Metric: %d", read_summary_neighbor, RULE_ENTRY},
    {"%s: %p Metric: %d %s", read_summary_prefix, RULE_ENTRY},
    {"IS neighbor: %n, %w, Metric: default %d", read_narrow_neighbor, RULE_ENTRY},
    {"%s: %n, Metric: default %d %s", read_wide_neighbor, RULE_ENTRY},
    {"IP prefix: %p, %w, Metric: default %d, %s", read_internal_prefix, RULE_ENTRY},
    {"IP external prefix: %p, %w, Metric: default %d, %s", read_external_prefix, RULE_ENTRY},
    {"%s: %p metric %d %s", read_wide_prefix, RULE_ENTRY},
    {"Two-way fragment: %s", ignore_line, RULE_PLAIN},
    {"Header: LSP ID: %s", begin_extensive, RULE_PLAIN},
    {"Checksum: %x, Sequence: %x, Attributes: %x %s", read_attributes, RULE_PLAIN},
    {"TLVs:", begin_tlvs, RULE_PLAIN},
    {"Area address: %s", read_areas, RULE_PLAIN},
    {"Speaks: %s", read_protocols, RULE_PLAIN},
    {"Hostname: %s", read_hostname, RULE_PLAIN},
    {"IP router id: %a", read_router_id, RULE_PLAIN},
    {"IPv6 TE Router ID: %a", read_router_id, RULE_PLAIN},
    {"IP address: %s", read_address, RULE_PLAIN},
    {"IPv6 address: %s", read_address, RULE_PLAIN},
    {"%s, Type: %d, Length: %d", read_tlv_heading, RULE_PLAIN},
    {"No queued transmissions", read_lsp_end, RULE_PLAIN},
    {"Queued %s", read_lsp_end, RULE_PLAIN},
    {0},
};

static const struct rule headings[] = {
    {"%l Sequence: %x, Checksum: %x, Lifetime: %d secs", read_header, RULE_PLAIN},
    {"%l %x %x %d L%d%s", read_header, RULE_PLAIN},
    {"IS-IS level %d link-state database:", read_level, RULE_PLAIN},
    {"ISIS instance: %w, Routing Instance: %w", read_instance, RULE_PLAIN},
    {"IS-IS hostname database:", ignore_line, RULE_PLAIN},
    {0},
};

const struct text_format junos = {
    .name = "junos",
    .command = "show isis database extensive",
    .headings = headings,
    .body = body,
    .finish_lsp = finish_lsp,
};
