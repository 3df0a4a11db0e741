/* Tables of hostnames and system IDs, which every vendor prints in much the same way. */
#include "input/dump/text/scanner.h"

void add_name(struct scanner *scanner, system_id id, struct bytes hostname)
{
    struct system_name name = {id, scanner->instance, keep_text(scanner, hostname), false};
    VEC_PUSH(scanner->reading->names, name);
}

static bool begin_table(struct scanner *scanner, const struct text_format *likely)
{
    end_listing(scanner);
    scanner->in_name_table = true;
    if (!scanner->likely_format)
        scanner->likely_format = scanner->current ? scanner->current : likely;
    return true;
}

static bool read_heading(struct scanner *scanner, const struct match *match)
{
    (void)match;
    return begin_table(scanner, &cisco_ios);
}

static bool read_tagged_heading(struct scanner *scanner, const struct match *match)
{
    set_instance(scanner, &cisco_ios, text_same(match->text[0], "null") ? "" : match->text[0]);
    return begin_table(scanner, &cisco_ios);
}

static bool read_bare_heading(struct scanner *scanner, const struct match *match)
{
    (void)match;
    return begin_table(scanner, &junos);
}

const struct rule name_table_headings[] = {
    {"Level System ID Dynamic Hostname (%s)", read_tagged_heading, RULE_PLAIN},
    {"Level System ID Dynamic Hostname", read_heading, RULE_PLAIN},
    {"Level LSP ID Dynamic Hostname", read_heading, RULE_PLAIN},
    {"Level System ID Hostname", read_heading, RULE_PLAIN},
    {"System ID Hostname %s", read_bare_heading, RULE_PLAIN},
    {0},
};

/* [LEVELS] [*] ID[*] NAME [TYPE]. Any other line but a rule ends the table. */
bool read_name_row(struct scanner *scanner)
{
    const char *text = scanner->line;
    if (!text[strspn(text, "-= ")])
        return true;
    char word[LINE_SIZE];
    while (next_word(&text, " *", word) && !word[strspn(word, "L12,/-")])
        continue;
    system_id id = 0;
    lsp_id whole = 0;
    bool has_id = system_id_parse(word, &id) || lsp_id_parse(word, &whole);
    scanner->in_name_table = has_id && next_word(&text, " *", word);
    if (scanner->in_name_table)
        add_name(scanner, id | lsp_system(whole), text_bytes(word));
    return scanner->in_name_table;
}
