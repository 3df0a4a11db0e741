/*
 * The table of options, and their parser. getopt_long keeps global state and prints its own messages, which
 * suits neither the shell nor the offer of the nearest match.
 */
#include "cli/options.h"

#include <inttypes.h>
#include <strings.h>

const struct option_spec option_specs[OPTION_COUNT] = {
    [OPT_FROM] = {"from", 0, "ROUTER", "the router to look from: a hostname or a system ID"},
    [OPT_TO] = {"to", 0, "DEST", "the destination: a prefix, an address or a router"},
    [OPT_ALL] = {"all", 0, NULL, "every router"},
    [OPT_PREFIX] = {"prefix", 0, "PREFIX",
                    "only this prefix and those within it; for an address, its longest match"},
    [OPT_ROUTER] = {"router", 0, "ROUTER", "only this router"},
    [OPT_PDU] = {"pdu", 0, "TYPE,...", "only these PDU types: hello, lsp, snp, csnp, psnp or a number"},
    [OPT_TLV] = {"tlv", 0, "TYPE,...", "only these TLV types"},
    [OPT_FRAMES] = {"frames", 0, "N-M,...", "only these frames"},
    [OPT_BRIEF] = {"brief", 0, NULL, "one line for each PDU or LSP"},
    [OPT_KEY_FILE] = {"key-file", 0, "FILE", "verify authentication with these keys, one a line"},
    [OPT_SHOW_SECRETS] = {"show-secrets", 0, NULL, "show cleartext passwords"},
    [OPT_FAIL] = {"fail", 0, "WHAT", "what fails in turn: links (default), routers or srlgs"},
    [OPT_DEPTH] = {"depth", 0, "1|2", "single failures (default), or pairs"},
    [OPT_SHARD] = {"shard", 0, "I/N", "do only part I of N, counting from 1"},
    [OPT_FAIL_ON] = {"fail-on", 0, "WHAT", "what gives exit status 1"},
    [OPT_RULE] = {"rule", 0, "RULE,...", "check only these rules"},
    [OPT_SKIP_RULE] = {"skip-rule", 0, "RULE,...", "do not check these rules"},
    [OPT_REQUIRE_COMPLETE] = {"require-complete", 0, NULL, "fail when a rule could not be checked"},
    [OPT_BASELINE] = {"baseline", 0, "FILE", "fail only on findings that this baseline does not have"},
    [OPT_WRITE_BASELINE] = {"write-baseline", 0, "FILE", "record the findings as a baseline"},
    [OPT_WRITE_POLICY] = {"write-policy", 0, "FILE", "write the policy that the network keeps today"},
    [OPT_LEVEL] = {"level", 0, "1|2", "only this level"},
    [OPT_AREA] = {"area", 0, "AREA", "only this area, such as 49.0001"},
    [OPT_TOPOLOGY] = {"topology", 0, "ID|NAME", "only this topology, such as 2 or ipv6"},
    [OPT_INSTANCE] = {"instance", 0, "NAME", "the IS-IS instance, where the input has several"},
    [OPT_CHANGE] = {"change", 'c', "CHANGE", "apply a change first; see isiscope-changes(7)"},
    [OPT_SCENARIO] = {"scenario", 0, "FILE", "apply a file of changes, one a line"},
    [OPT_POLICY] = {"policy", 0, "FILE", "what is meant to leak; see isiscope-policy(5)"},
    [OPT_REVERSE_METRIC_RULES] = {"reverse-metric-rules", 0, "RULES", "rfc8500 (default) or draft"},
    [OPT_AT] = {"at", 0, "TIME", "the network as it was then: ISO 8601, @EPOCH, +SECONDS or frame:N"},
    [OPT_INPUT_FORMAT] = {"input-format", 0, "NAME",
                          "read the inputs as this format; see isiscope-inputs(7)"},
    [OPT_STRICT] = {"strict", 0, NULL, "refuse a dump with a line that is not understood"},
    [OPT_VERBOSE] = {"verbose", 'v', NULL, "list everything, with nothing folded or capped"},
    [OPT_FORMAT] = {"format", 0, "FORMAT", "the output format"},
    [OPT_OUTPUT] = {"output", 'o', "FILE", "write to this file, not to standard output"},
    [OPT_COLOR] = {"color", 0, "WHEN", "auto (default), always or never"},
    [OPT_JOBS] = {"jobs", 'j', "N", "use this many threads (default: one for each core)"},
    [OPT_HELP] = {"help", 'h', NULL, "show this help"},
};

/* `value` gets what the word itself holds after the option's name, or NULL. */
static enum option find_option(const char *word, const char **value)
{
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word + 2, "=") : 1;
    const char *rest = is_long ? word + 2 + length : word + 2;
    *value = *rest ? rest + is_long : NULL;
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        const struct option_spec *spec = &option_specs[option];
        if (is_long ? strlen(spec->name) == length && !strncmp(spec->name, word + 2, length)
                    : spec->letter == word[1])
            return option;
    }
    return OPTION_COUNT;
}

static bool refuse_unknown(const char *word, const char *command, option_set allowed, struct error *error)
{
    struct short_text name = {{0}};
    const char *bare = word + strspn(word, "-");
    memcpy(name.text, bare, MIN(strcspn(bare, "="), sizeof name.text - 1));
    struct nearest nearest = {.word = name.text};
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if (allowed & TAKES(option))
            nearest_offer(&nearest, option_specs[option].name);
    }
    if (nearest.best)
        return FAIL(error, "unknown option '%s'; did you mean --%s?", word, nearest.best);
    return FAIL(error, "unknown option '%s'; see 'isiscope %s --help'", word, command);
}

/* A bare --color means always, as it does for ls and grep. */
static bool is_color_choice(const char *word)
{
    return word && (text_same(word, "auto") || text_same(word, "always") || text_same(word, "never"));
}

bool arguments_parse(const char *const *words, size_t count, const char *command, option_set allowed,
                     struct arguments *arguments, struct error *error)
{
    bool only_operands = false;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            VEC_PUSH(arguments->operands, word);
            continue;
        }
        only_operands = strcmp(word, "--") == 0;
        if (only_operands)
            continue;

        const char *value;
        const char *next = i + 1 < count ? words[i + 1] : NULL;
        enum option option = find_option(word, &value);
        if (option == OPTION_COUNT)
            return refuse_unknown(word, command, allowed, error);
        const struct option_spec *spec = &option_specs[option];
        if (!(allowed & TAKES(option)))
            return FAIL(error, "%s does not take --%s; see 'isiscope %s --help'", command, spec->name,
                        command);
        if (value && !spec->value)
            return FAIL(error, "--%s takes no value", spec->name);
        if (!value && option == OPT_COLOR && !is_color_choice(next))
            value = "always";
        if (!value && spec->value && !next)
            return FAIL(error, "--%s needs a value: %s", spec->name, spec->value);
        if (!value)
            value = spec->value ? words[++i] : "";
        VEC_PUSH(arguments->options, (struct given_option){option, value});
    }
    return true;
}

void arguments_free(struct arguments *arguments)
{
    VEC_FREE(arguments->options);
    VEC_FREE(arguments->operands);
}

const char *option_text(const struct arguments *arguments, enum option option)
{
    const char *value = NULL;
    FOR_EACH (const struct given_option, given, arguments->options) {
        if (given->option == option)
            value = given->value;
    }
    return value;
}

bool option_number(const struct arguments *arguments, enum option option, uint64_t min, uint64_t max,
                   uint64_t *value, struct error *error)
{
    const char *text = option_text(arguments, option);
    if (!text || (text_to_number(text, max, value) && *value >= min))
        return true;
    return FAIL(error, "--%s takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                option_specs[option].name, min, max, text);
}

bool option_choice(const struct arguments *arguments, enum option option, const char *choices,
                   unsigned *value, struct error *error)
{
    const char *text = option_text(arguments, option);
    if (!text)
        return true;
    const char *choice = choices;
    for (unsigned position = 0; *choice; position++) {
        size_t length = strcspn(choice, "|");
        if (strlen(text) == length && strncasecmp(choice, text, length) == 0) {
            *value = position;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return FAIL(error, "--%s takes %s, not '%s'", option_specs[option].name, choices, text);
}
