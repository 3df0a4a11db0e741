/* Reading a policy file. */
#include "policy/policy.h"

bool words_leak(struct words *words, enum direction *direction, struct prefix_range *range,
                struct error *error)
{
    *direction = words_take(words, "down") ? LEAK_DOWN : LEAK_UP;
    if (*direction == LEAK_UP && !words_take(words, "up"))
        return FAIL(error, "the direction must be up or down");
    if (!words_prefix(words, &range->prefix, error))
        return false;
    range->longer = words_take(words, "longer");
    return true;
}

static bool parse_filter(struct words *words, struct statement *statement, struct error *error)
{
    return words_leak(words, &statement->direction, &statement->range, error);
}

static bool parse_reach(struct words *words, struct statement *statement, struct error *error)
{
    if (!words_take(words, "all") && !words_text(words, "a router or 'all'", &statement->router_name, error))
        return false;
    /* A mistyped prefix must not pass for the name of a router that is down. */
    struct words ahead = *words;
    struct prefix prefix;
    const char *text = words_peek(words);
    bool is_prefix =
        text && (strchr(text, '/') || strchr(text, ':')) && !text[strspn(text, "0123456789abcdefABCDEF.:/")];
    return (!is_prefix || words_prefix(&ahead, &prefix, error)) &&
           words_text(words, "a destination", &statement->subject, error);
}

static bool parse_leaks(struct words *words, struct statement *statement, struct error *error)
{
    return words_text(words, "a router", &statement->router_name, error) &&
           parse_filter(words, statement, error);
}

static bool parse_origin(struct words *words, struct statement *statement, struct error *error)
{
    return words_text(words, "a router", &statement->router_name, error) &&
           words_prefix(words, &statement->range.prefix, error);
}

static bool parse_severity(struct words *words, struct statement *statement, struct error *error)
{
    if (!words_text(words, "a rule", &statement->subject, error) ||
        !rule_parse(statement->subject, &statement->rule, error))
        return false;
    for (statement->severity = SEVERITY_OFF; statement->severity <= SEVERITY_ERROR; statement->severity++) {
        if (words_take(words, severity_name(statement->severity)))
            return true;
    }
    return FAIL(error, "the severity must be error, warning, note or off");
}

static const struct {
    const char *keyword;
    const char *usage;
    bool (*parse)(struct words *, struct statement *, struct error *);
} grammar[] = {
    [STATEMENT_ALLOW_LEAK] = {"allow-leak", "up|down PREFIX [longer]", parse_filter},
    [STATEMENT_DENY_LEAK] = {"deny-leak", "up|down PREFIX [longer]", parse_filter},
    [STATEMENT_REQUIRE_LEAK] = {"require-leak", "up|down PREFIX [longer]", parse_filter},
    [STATEMENT_REQUIRE_REACH] = {"require-reach", "R|all DEST", parse_reach},
    [STATEMENT_LEAKS] = {"leaks", "R up|down PREFIX [longer] [metric N]", parse_leaks},
    [STATEMENT_SUMMARY] = {"summary", "R PREFIX", parse_origin},
    [STATEMENT_OWN] = {"own", "R PREFIX", parse_origin},
    [STATEMENT_SEVERITY] = {"severity", "RULE error|warning|note|off", parse_severity},
};

static bool parse_qualifier(struct words *words, struct statement *statement, struct error *error)
{
    struct scope *scope = &statement->scope;
    const char *text;
    if (!statement->router_name && words_take(words, "router"))
        return words_text(words, "a router", &statement->router_name, error);
    if (scope->area.length == 0 && words_take(words, "area"))
        return words_text(words, "an area", &text, error) &&
               (area_address_parse(text, &scope->area) || FAIL(error, "'%s' is not an area address", text));
    if (!scope->has_topology && words_take(words, "topology")) {
        scope->has_topology = true;
        return words_text(words, "a topology", &text, error) && topology_parse(text, &scope->topology, error);
    }
    if (statement->kind == STATEMENT_LEAKS && !statement->has_metric && words_take(words, "metric")) {
        statement->has_metric = true;
        return words_number(words, "the metric", 0, MAX_PATH_METRIC, &statement->metric, error);
    }
    bool takes_longer = statement->range.prefix.family && statement->kind != STATEMENT_SUMMARY;
    if (takes_longer && !statement->range.longer && words_take(words, "longer")) {
        statement->range.longer = true;
        return true;
    }
    return FAIL(error, "unexpected '%s'", words_peek(words));
}

static bool parse_statement(struct words *words, struct statement *statement, struct error *error)
{
    struct nearest nearest = {.word = words_peek(words)};
    for (size_t kind = 0; kind < LENGTH(grammar); kind++) {
        nearest_offer(&nearest, grammar[kind].keyword);
        if (!words_take(words, grammar[kind].keyword))
            continue;
        *statement = (struct statement){
            .kind = (enum statement_kind)kind, .text = words->text, .line = words->line, .router = NONE};
        bool ok = grammar[kind].parse(words, statement, error);
        while (ok && words_peek(words))
            ok = parse_qualifier(words, statement, error);
        if (!ok && !strchr(error->message, ';'))
            error_set(error, "%s (%s %s)", error->message, grammar[kind].keyword, grammar[kind].usage);
        return ok;
    }
    if (nearest.best)
        return FAIL(error, "unknown statement '%s'; did you mean '%s'?", nearest.word, nearest.best);
    return FAIL(error, "unknown statement '%s'; see isiscope-policy(5)", nearest.word);
}

struct policy *policy_read(const char *path, struct error *error)
{
    struct policy *policy = NEW(struct policy);
    struct lines lines = {0};
    bool ok = words_read_file(&policy->arena, path, &lines, error);
    policy->file = text_printable(&policy->arena, text_bytes(path));
    policy->statements.items = ARENA_ARRAY(&policy->arena, struct statement, lines.count);
    for (size_t i = 0; ok && i < lines.count; i++) {
        ok = parse_statement(&lines.items[i], &policy->statements.items[policy->statements.count++], error);
        if (!ok)
            error_locate(error, "%s:%u", path, lines.items[i].line);
    }
    if (ok)
        return policy;
    policy_free(policy);
    return NULL;
}
