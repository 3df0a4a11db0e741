/* Builds an LSP from the lines that the vendors' rules take apart. */
#include "input/dump/text/scanner.h"
#include "wire/bits.h"

void set_lsp_numbers(struct lsp *lsp, const uint32_t *numbers)
{
    lsp->unknown &= ~(LSP_SEQUENCE_UNKNOWN | LSP_CHECKSUM_UNKNOWN | LSP_LIFETIME_UNKNOWN);
    lsp->sequence = numbers[0];
    if (numbers[1] <= UINT16_MAX)
        lsp->checksum = (uint16_t)numbers[1];
    else
        lsp->unknown |= LSP_CHECKSUM_UNKNOWN;
    if (numbers[2] <= UINT16_MAX)
        lsp->lifetime = (uint16_t)numbers[2];
    else
        lsp->unknown |= LSP_LIFETIME_UNKNOWN;
    lsp->purged = numbers[2] == 0;
}

void set_is_type(struct lsp *lsp, uint32_t is_type)
{
    if (is_type != IS_TYPE_L1 && is_type != IS_TYPE_L2)
        return;
    lsp->is_type = (uint8_t)is_type;
    lsp->unknown &= ~LSP_IS_TYPE_UNKNOWN;
}

struct lsp *begin_lsp(struct scanner *scanner, const struct text_format *format, const struct named_id *name,
                      const uint32_t *numbers)
{
    bool has_ends = scanner->closing_format == format;
    end_lsp(scanner);
    if (scanner->listing.format && scanner->listing.format != format)
        end_listing(scanner);
    if (!scanner->listing.level) {
        scanner->likely_format = format;
        report_unread(scanner, scanner->line_number, "this LSP has no heading above it that gives its level");
        return NULL;
    }
    scanner->listing.format = format;
    scanner->open = (struct open_lsp){.format = format, .awaits_end = has_ends && numbers[2] > 0};
    struct lsp *lsp = &scanner->builder.lsp;
    lsp->id = name->id;
    if (name->label.size > 0) {
        lsp->label = keep_text(scanner, name->label);
        lsp->id |= lsp_id_of(node_id_of(scanner->listing.number, 0), 0);
    }
    lsp->instance = scanner->instance_format == format ? scanner->instance : NULL;
    lsp->source = (struct provenance){.file = scanner->file->name, .line = scanner->line_number};
    lsp->level = scanner->listing.level;
    lsp->is_type = lsp->level == 2 ? IS_TYPE_L2 : IS_TYPE_L1;
    lsp->unknown = lsp->level == 2 ? 0 : LSP_IS_TYPE_UNKNOWN;
    set_lsp_numbers(lsp, numbers);
    return lsp;
}

bool begin_flagged_lsp(struct scanner *scanner, const struct text_format *format, const struct named_id *name,
                       const uint32_t *numbers, const uint32_t *flags)
{
    if (flags[0] > 1 || flags[1] > 1 || flags[2] > 1)
        return false;
    struct lsp *lsp = begin_lsp(scanner, format, name, numbers);
    if (lsp) {
        lsp->attached = flags[0];
        lsp->partition_repair = flags[1];
        lsp->overload = flags[2];
    }
    return true;
}

bool read_lsp_end(struct scanner *scanner, const struct match *match)
{
    (void)match;
    set_subject(scanner, SUBJECT_NONE);
    scanner->open.awaits_end = false;
    scanner->closing_format = scanner->open.format;
    return true;
}

void end_lsp(struct scanner *scanner)
{
    const struct text_format *format = scanner->open.format;
    if (!format)
        return;
    set_subject(scanner, SUBJECT_NONE);
    if (format->finish_lsp)
        format->finish_lsp(scanner);
    struct lsp *lsp = lsp_builder_finish(&scanner->builder, &scanner->reading->arena);
    if (lsp->unknown & LSP_ENTRIES_UNKNOWN && lsp->areas.count == 0)
        lsp->unknown |= LSP_AREAS_UNKNOWN;
    VEC_PUSH(scanner->lsps, lsp);
    scanner->listing.has_tlvs |= scanner->open.has_tlvs;
    scanner->open = (struct open_lsp){0};
}

struct neighbor make_neighbor(struct scanner *scanner, const struct named_id *name, uint32_t metric,
                              uint16_t topology)
{
    return (struct neighbor){
        .id = name->id,
        .label = name->label.size > 0 ? keep_text(scanner, name->label) : NULL,
        .metric = metric,
        .line = scanner->line_number,
        .topology = topology,
        .tlv = topology ? TLV_MT_IS_REACH : TLV_EXTENDED_IS_REACH,
    };
}

/* A file may well lack its last newline, but a number that ends there may also have lost digits. */
static bool may_be_cut(const struct scanner *scanner)
{
    char last = scanner->line[strlen(scanner->line) - 1];
    return scanner->unterminated && last >= '0' && last <= '9';
}

bool add_neighbor(struct scanner *scanner, struct neighbor neighbor)
{
    if (neighbor.metric > (tlv_is_narrow(neighbor.tlv) ? MAX_NARROW_METRIC : MAX_LINK_METRIC))
        return false;
    if (may_be_cut(scanner) && neighbor.metric > 0 && !pattern_begins("Metric: %d", scanner->line, false))
        report_cut(scanner, "it ends within a line");
    set_subject(scanner, SUBJECT_NEIGHBOR);
    scanner->open.neighbor_indent = scanner->indent;
    VEC_PUSH(scanner->builder.neighbors, neighbor);
    return true;
}

bool add_narrow_neighbor(struct scanner *scanner, const struct named_id *name, uint32_t metric)
{
    struct neighbor neighbor = make_neighbor(scanner, name, metric, TOPOLOGY_STANDARD);
    neighbor.tlv = TLV_IS_NEIGHBORS;
    return add_neighbor(scanner, neighbor);
}

static bool add_prefix(struct scanner *scanner, const struct match *match, struct reach reach)
{
    if (may_be_cut(scanner) && (match->has_host_bits || match->mask_has_holes))
        return false;
    reach.prefix = match->prefix;
    reach.line = scanner->line_number;
    if (match->mask_has_holes)
        reach.flags |= REACH_INVALID;
    set_subject(scanner, SUBJECT_PREFIX);
    VEC_PUSH(scanner->builder.prefixes, reach);
    return true;
}

bool add_wide_prefix(struct scanner *scanner, const struct match *match, uint32_t metric, uint16_t topology,
                     unsigned flags)
{
    struct reach reach = {
        .tlv = wide_prefix_tlv(match->prefix.family, topology),
        .topology = topology,
        .flags = (uint16_t)flags,
        .metric = metric,
    };
    return !match->mask_has_holes && add_prefix(scanner, match, reach);
}

bool add_narrow_prefix(struct scanner *scanner, const struct match *match, uint32_t octet, unsigned flags)
{
    if (octet > UINT8_MAX || match->prefix.family != FAMILY_IPV4)
        return false;
    if (octet & NARROW_DOWN)
        flags = (flags | REACH_DOWN) & ~REACH_DOWN_UNKNOWN;
    if (octet & NARROW_EXTERNAL_METRIC)
        flags = (flags | REACH_EXTERNAL_METRIC) & ~REACH_METRIC_TYPE_UNKNOWN;
    /* Only TLV 130 may have the external metric type (RFC 5302 3.3). */
    if (flags & REACH_EXTERNAL_METRIC && flags & REACH_EXTERNAL_UNKNOWN)
        flags |= REACH_EXTERNAL;
    struct reach reach = {
        .tlv = flags & REACH_EXTERNAL ? TLV_IP_EXTERNAL_REACH : TLV_IP_INTERNAL_REACH,
        .flags = (uint16_t)flags,
        .metric = octet & MAX_NARROW_METRIC,
    };
    return add_prefix(scanner, match, reach);
}

void add_topology(struct scanner *scanner, uint32_t field, bool overload, bool attached)
{
    struct lsp_topology topology = {
        .id = field & TOPOLOGY_MAX,
        .overload = overload || field & TOPOLOGY_BIT_OVERLOAD,
        .attached = attached || field & TOPOLOGY_BIT_ATTACHED,
    };
    set_subject(scanner, SUBJECT_NONE);
    VEC_PUSH(scanner->builder.topologies, topology);
}

bool topology_by_name(const char *name, uint16_t *topology)
{
    /* RFC 5120 7.5, and draft-ietf-rtgwg-dst-src-routing. */
    static const struct {
        const char *pattern;
        uint16_t id;
    } names[] = {
        {"standard", 0},       {"standard ipv4 unicast", 0},
        {"ipv4", 0},           {"ipv4 unicast", 0},
        {"ipv4 mgmt", 1},      {"ipv6", 2},
        {"ipv6 unicast", 2},   {"ipv4 multicast", 3},
        {"ipv6 multicast", 4}, {"ipv6 mgmt", 5},
        {"ipv6 dstsrc", 3996},
    };
    char words[LINE_SIZE];
    size_t length = 0;
    for (char word[LINE_SIZE]; next_word(&name, " -()", word) && length + strlen(word) + 1 < sizeof words;) {
        if (!text_same(word, "MT"))
            length = (size_t)(stpcpy(stpcpy(words + length, word), " ") - words);
    }
    words[length > 0 ? length - 1 : 0] = '\0';
    for (size_t i = 0; i < LENGTH(names); i++) {
        if (text_same(names[i].pattern, words)) {
            *topology = names[i].id;
            return true;
        }
    }
    uint64_t number = 0;
    bool numbered = text_to_number(words, TOPOLOGY_MAX, &number);
    *topology = (uint16_t)number;
    return numbered;
}

bool read_areas(struct scanner *scanner, const struct match *match)
{
    set_subject(scanner, SUBJECT_AREAS);
    if (scanner->unterminated)
        return true;
    const char *text = match->text[0];
    for (char word[LINE_SIZE]; next_word(&text, " ,", word);) {
        struct area_address area;
        if (area_address_parse(word, &area)) {
            VEC_PUSH(scanner->builder.areas, area);
        } else if (*word != '(') {
            scanner->builder.lsp.unknown |= LSP_AREAS_UNKNOWN;
            report_unread(scanner, scanner->line_number, "this area address is not understood");
            break;
        }
    }
    return true;
}

bool read_protocols(struct scanner *scanner, const struct match *match)
{
    set_subject(scanner, SUBJECT_NONE);
    const char *text = match->text[0];
    for (char word[LINE_SIZE]; next_word(&text, " ,()", word);) {
        if (text_same(word, "0xCC") || text_same(word, "IPv4") || text_same(word, "IP"))
            scanner->builder.lsp.protocols |= PROTOCOL_IPV4;
        else if (text_same(word, "0x8E") || text_same(word, "IPv6"))
            scanner->builder.lsp.protocols |= PROTOCOL_IPV6;
        else if (text_same(word, "0x81") || text_same(word, "CLNP") || text_same(word, "CLNS"))
            scanner->builder.lsp.protocols |= PROTOCOL_CLNP;
    }
    return true;
}

bool read_hostname(struct scanner *scanner, const struct match *match)
{
    struct lsp *lsp = &scanner->builder.lsp;
    set_subject(scanner, SUBJECT_NONE);
    if (!match->text[0][0] || scanner->unterminated)
        return true;
    const char *hostname = keep_text(scanner, text_bytes(match->text[0]));
    if (!lsp->hostname) {
        lsp->hostname = hostname;
    } else if (strcmp(lsp->hostname, hostname) != 0) {
        report_unread(scanner, scanner->line_number,
                      "this second hostname shows that an LSP's header is lost");
        end_lsp(scanner);
    }
    return true;
}

bool read_addresses(struct scanner *scanner, const struct match *match)
{
    set_subject(scanner, SUBJECT_NONE);
    const char *text = match->text[0];
    struct prefix address;
    for (char word[LINE_SIZE]; next_word(&text, " ,/", word) && address_parse(word, &address);)
        VEC_PUSH(scanner->builder.addresses, address);
    return true;
}

bool read_router_id(struct scanner *scanner, const struct match *match)
{
    set_subject(scanner, SUBJECT_NONE);
    scanner->builder.lsp.router_id[family_index(match->prefix.family)] = match->prefix;
    return true;
}
