/* Tells what a line is that no rule took, so that what matters is reported and the rest is passed over. */
#include <ctype.h>

#include "input/dump/text/scanner.h"

static bool has_any(const char *line, const char *const *parts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (text_has(line, parts[i]))
            return true;
    }
    return false;
}

/* r1#, user@r1>, <r1>, with or without a command; or a command behind anything else, as scripts log them. */
bool is_prompt(const char *line)
{
    static const char *const commands[] = {"show ", "display ", "]dis", "] dis"};
    size_t length = strcspn(line, " #>$");
    if (length > 0 && line[length] && line[length] != ' ' && !strchr("-=*", line[length - 1]))
        return true;
    return has_any(line, commands, LENGTH(commands));
}

bool is_omission(const char *line)
{
    static const char *const words[] = {"snip>", "snip]", "snip)", "snip.", "snip-", "omitted", "truncated"};
    line += strspn(line, "<[(");
    return strncmp(line, "...", 3) == 0 || strncmp(line, "\xE2\x80\xA6", 3) == 0 ||
           has_any(line, words, LENGTH(words));
}

bool is_fragment(const char *line)
{
    const char *colon = strchr(line, ':');
    return (isalpha((uint8_t)*line) || *line == '+') && (!colon || !colon[1]) && !text_has(line, "LSP");
}

bool is_tail(const char *line)
{
    return isalnum((uint8_t)*line) && !strchr(line, ':') &&
           (!strchr(line, ' ') || text_has(line, "External"));
}

bool looks_like_header(const char *line)
{
    struct match match;
    return pattern_fits("%l%s", line) || pattern_fits("LSP ID : %s", line) ||
           (text_has(line, "0x") && (pattern_find("%x %x %t %d/%d/%d%s", line, &match) ||
                                     pattern_find("Sequence: %x, Checksum: %s", line, &match))) ||
           pattern_find("%l %d %s", line, &match);
}

static bool starts_like_entry(const struct text_format *format, const char *line, bool cut)
{
    for (const struct rule *rule = format->body; rule->pattern; rule++) {
        if (rule->kind == RULE_ENTRY && pattern_begins(rule->pattern, line, cut))
            return true;
    }
    return false;
}

bool looks_like_entry(const struct text_format *format, const char *line, bool cut)
{
    /* Segment routing and flexible algorithms have prefixes and metrics that make no ordinary route. */
    static const char *const harmless[] = {"locator", "algorithm", "flex", "binding",
                                           "-SID",    " SID",      "SID:", "SID "};
    static const char *const metrics[] = {"metric", "cost"};
    struct match match;
    bool has_prefix = pattern_find("%p%s", line, &match);
    bool starts = format && starts_like_entry(format, line, cut);
    bool has_node = pattern_find("%n %s", line, &match) && has_any(line, metrics, LENGTH(metrics));
    if (!starts && !has_prefix && !has_node)
        return false;
    return (starts && has_node) || !has_any(line, harmless, LENGTH(harmless));
}
