/* Sub-TLVs and shared risk groups: the lines that add to the entry above them, in every vendor's words. */
#include "input/dump/text/scanner.h"

static void keep_values(struct scanner *scanner)
{
    struct arena *arena = &scanner->reading->arena;
    if (scanner->open.subject == SUBJECT_PREFIX) {
        struct reach_attributes *attributes = ARENA_NEW(arena, struct reach_attributes);
        ARENA_SLICE(arena, attributes->tags, scanner->values);
        LAST(scanner->builder.prefixes).attributes = attributes;
    } else {
        ARENA_SLICE(arena, LAST(scanner->builder.srlgs).groups, scanner->values);
    }
    scanner->values.count = 0;
}

void set_subject(struct scanner *scanner, enum subject subject)
{
    if (scanner->values.count > 0)
        keep_values(scanner);
    scanner->open.subject = subject;
    scanner->open.link = NULL;
}

static struct srlg *current_srlg(struct scanner *scanner)
{
    enum subject subject = scanner->open.subject;
    return subject == SUBJECT_SRLG || subject == SUBJECT_SRLG_VALUES ? &LAST(scanner->builder.srlgs) : NULL;
}

static struct link_attributes *current_link(struct scanner *scanner)
{
    struct open_lsp *open = &scanner->open;
    if (open->subject != SUBJECT_NEIGHBOR && open->subject != SUBJECT_APPLICATION)
        return NULL;
    if (!open->link) {
        open->link = ARENA_NEW(&scanner->reading->arena, struct link_attributes);
        LAST(scanner->builder.neighbors).attributes = open->link;
    }
    return open->link;
}

/* Of several addresses the first is kept. */
static bool set_address(struct scanner *scanner, const struct prefix *address, bool local)
{
    struct srlg *srlg = current_srlg(scanner);
    struct link_attributes *link = current_link(scanner);
    struct prefix *field = NULL;
    if (srlg)
        field = local ? &srlg->local : &srlg->remote;
    else if (link)
        field = &(local ? link->local : link->remote)[family_index(address->family)];
    if (field && field->family == FAMILY_NONE && !scanner->unterminated)
        *field = *address;
    return field != NULL;
}

bool read_local_address(struct scanner *scanner, const struct match *match)
{
    return set_address(scanner, &match->prefix, true);
}

static bool read_remote_address(struct scanner *scanner, const struct match *match)
{
    return set_address(scanner, &match->prefix, false);
}

static bool set_link_id(struct scanner *scanner, uint32_t id, bool local)
{
    struct srlg *srlg = current_srlg(scanner);
    struct link_attributes *link = current_link(scanner);
    if (srlg) {
        *(local ? &srlg->local_id : &srlg->remote_id) = id;
    } else if (link) {
        *(local ? &link->local_id : &link->remote_id) = id;
        link->has_ids = true;
    }
    return true;
}

static bool read_local_id(struct scanner *scanner, const struct match *match)
{
    return set_link_id(scanner, match->number[0], true);
}

static bool read_remote_id(struct scanner *scanner, const struct match *match)
{
    return set_link_id(scanner, match->number[0], false);
}

static bool read_link_ids(struct scanner *scanner, const struct match *match)
{
    return set_link_id(scanner, match->number[0], true) && set_link_id(scanner, match->number[1], false);
}

static bool read_te_metric(struct scanner *scanner, const struct match *match)
{
    if (scanner->open.subject == SUBJECT_NEIGHBOR && match->number[0] <= MAX_LINK_METRIC) {
        struct link_attributes *link = current_link(scanner);
        link->has_te_metric = true;
        link->te_metric = match->number[0];
    }
    return true;
}

static bool read_application(struct scanner *scanner, const struct match *match)
{
    (void)match;
    if (scanner->open.subject == SUBJECT_NEIGHBOR)
        scanner->open.subject = SUBJECT_APPLICATION;
    return true;
}

/* A TLV that is not kept, and whose sub-TLVs must not go to the entry above it. */
static bool read_other_tlv(struct scanner *scanner, const struct match *match)
{
    (void)match;
    set_subject(scanner, SUBJECT_NONE);
    return true;
}

/* Words that are not numbers are passed over: IOS XR puts "[0]:" before each. */
static bool add_values(struct scanner *scanner, const char *text)
{
    uint64_t value = 0;
    for (char word[LINE_SIZE]; next_word(&text, " ,", word);) {
        if (text_to_number(word, UINT32_MAX, &value))
            VEC_PUSH(scanner->values, (uint32_t)value);
    }
    return true;
}

bool read_tags(struct scanner *scanner, const struct match *match)
{
    return scanner->open.subject != SUBJECT_PREFIX || add_values(scanner, match->text[0]);
}

bool read_srlg(struct scanner *scanner, const struct match *match)
{
    struct neighbor neighbor = make_neighbor(scanner, &match->name, 0, TOPOLOGY_STANDARD);
    set_subject(scanner, SUBJECT_SRLG);
    VEC_PUSH(scanner->builder.srlgs, (struct srlg){.neighbor = neighbor.id, .label = neighbor.label});
    return true;
}

static bool read_groups(struct scanner *scanner, const struct match *match)
{
    if (!current_srlg(scanner))
        return false;
    scanner->open.subject = SUBJECT_SRLG_VALUES;
    return add_values(scanner, match->text[0]);
}

static bool read_more_groups(struct scanner *scanner, const struct match *match)
{
    (void)match;
    return scanner->open.subject == SUBJECT_SRLG_VALUES && add_values(scanner, scanner->line);
}

static bool set_prefix_flags(struct scanner *scanner, bool x, bool r, bool n)
{
    if (scanner->open.subject == SUBJECT_PREFIX) {
        struct reach *reach = &LAST(scanner->builder.prefixes);
        reach->flags |= REACH_HAS_PREFIX_FLAGS;
        reach->prefix_flags = (x ? PREFIX_FLAG_X : 0) | (r ? PREFIX_FLAG_R : 0) | (n ? PREFIX_FLAG_N : 0);
    }
    return true;
}

static bool read_prefix_flags(struct scanner *scanner, const struct match *match)
{
    (void)match;
    const char *line = scanner->line;
    return text_has(line, "R:") &&
           set_prefix_flags(scanner, text_has(line, "X:1"), text_has(line, "R:1"), text_has(line, "N:1"));
}

static bool read_prefix_letters(struct scanner *scanner, const struct match *match)
{
    const char *letters = match->text[0];
    return set_prefix_flags(scanner, strchr(letters, 'X'), strchr(letters, 'R'), strchr(letters, 'N'));
}

const struct rule attribute_rules[] = {
    {"Interface IP Address : %a", read_local_address, RULE_PLAIN},
    {"Interface IPv6 Address : %a", read_local_address, RULE_PLAIN},
    {"IPv4 Interface Address: %a", read_local_address, RULE_PLAIN},
    {"Global IPv6 Interface Address: %a", read_local_address, RULE_PLAIN},
    {"Local Interface %w Address(es): %a", read_local_address, RULE_PLAIN},
    {"IF Addr : %a", read_local_address, RULE_PLAIN},
    {"IPv6 Addr : %a", read_local_address, RULE_PLAIN},
    {"Lcl Addr : %a", read_local_address, RULE_PLAIN},

    {"Neighbor %w Address : %a", read_remote_address, RULE_PLAIN},
    {"Neighbor's %w address: %a", read_remote_address, RULE_PLAIN},
    {"Neighbor Address: %a", read_remote_address, RULE_PLAIN},
    {"%w Neighbor Address : %a", read_remote_address, RULE_PLAIN},
    {"Remote Interface %w Address(es): %a", read_remote_address, RULE_PLAIN},
    {"Nbr %w : %a", read_remote_address, RULE_PLAIN},
    {"Rem Addr : %a", read_remote_address, RULE_PLAIN},

    {"Local Interface %w: %d, Remote Interface %w: %d", read_link_ids, RULE_PLAIN},
    {"Link Local ID: %d", read_local_id, RULE_PLAIN},
    {"Link Remote ID: %d", read_remote_id, RULE_PLAIN},
    {"Local link identifier: %d", read_local_id, RULE_PLAIN},
    {"Remote link identifier: %d", read_remote_id, RULE_PLAIN},
    {"LclId : %d", read_local_id, RULE_PLAIN},
    {"RmtId : %d", read_remote_id, RULE_PLAIN},

    {"Admin. Weight : %d", read_te_metric, RULE_PLAIN},
    {"Traffic Engineering Metric: %d", read_te_metric, RULE_PLAIN},
    {"TE Metric : %d", read_te_metric, RULE_PLAIN},
    {"TE default metric: %d", read_te_metric, RULE_PLAIN},
    {"Application Specific Link %s", read_application, RULE_PLAIN},
    {"Application-Specific Link %s", read_application, RULE_PLAIN},
    {"ASLA%s", read_application, RULE_PLAIN},
    {"TE APP LINK ATTR %s", read_application, RULE_PLAIN},

    {"Route Tag: %s", read_tags, RULE_PLAIN},
    {"Route Admin Tag: %s", read_tags, RULE_PLAIN},
    {"Admin. Tag: %s", read_tags, RULE_PLAIN},
    {"Administrative tag %d: %s", read_tags, RULE_PLAIN},
    {"AdminTag(32bit): %s", read_tags, RULE_PLAIN},
    {"Prefix-attr: %s", read_prefix_flags, RULE_PLAIN},
    {"Prefix Attribute %s", read_prefix_flags, RULE_PLAIN},
    {"Extended Reach Attr %s", read_prefix_flags, RULE_PLAIN},
    {"AttrFlags : %s", read_prefix_letters, RULE_PLAIN},

    {"Group ID: %s", read_groups, RULE_PLAIN},
    {"SRLGs: %s", read_groups, RULE_PLAIN},
    {"Num SRLGs : %d%s", read_groups, RULE_PLAIN},
    {"[%d]: %s", read_more_groups, RULE_PLAIN},
    {"%d", read_more_groups, RULE_PLAIN},

    {"SRv6 Locator %s", read_other_tlv, RULE_PLAIN},
    {"SID Binding %s", read_other_tlv, RULE_PLAIN},
    {"Router Cap%s", read_other_tlv, RULE_PLAIN},
    {"Application Specific S%s", read_other_tlv, RULE_PLAIN},
    {"Unsupported TLV%s", read_other_tlv, RULE_PLAIN},
    {0},
};
