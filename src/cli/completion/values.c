/* Completing an option's value. tests/cli/test_completion.py holds the lists here to what the commands take.
 */
#include "audit/rules.h"
#include "cli/completion/offers.h"
#include "cli/terminal.h"
#include "input/dump/text/text.h"

/* For those that have no table of their own to read. */
static const struct {
    enum option option;
    const char *command; /* NULL for any that no earlier row names */
    const char *choices;
} listed_values[] = {
    {OPT_COLOR, NULL, COLOR_CHOICES},
    {OPT_REVERSE_METRIC_RULES, NULL, REVERSE_METRIC_CHOICES},
    {OPT_LEVEL, NULL, "1|2"},
    {OPT_DEPTH, NULL, "1|2"},
    {OPT_PDU, NULL, "hello|lsp|csnp|psnp|snp"},
    {OPT_FAIL, NULL, "links|routers|srlgs"},
    {OPT_FAIL_ON, "audit", "error|warning|note|never"},
    {OPT_FAIL_ON, NULL, "loss|loop|change|never"},
    {OPT_INPUT_FORMAT, NULL, "pcap|snapshot|frr-json|ietf-yang|junos-json|junos-xml|nokia-sros-json"},
};

static void offer_listed(struct completion *completion, const struct command *command, enum option option)
{
    for (size_t i = 0; i < LENGTH(listed_values); i++) {
        const char *only = listed_values[i].command;
        if (listed_values[i].option == option && (!only || strcmp(only, command->name) == 0)) {
            offer_choices(completion, listed_values[i].choices);
            return;
        }
    }
}

/* Only in the shell: bash and zsh would close the quote after the first word. */
static void offer_quoted_change(struct completion *completion)
{
    struct words words;
    const char *change = completion->partial;
    if (!completion->shell)
        return;
    pass_separator(completion, ' ');
    completion->goes_on = true;
    if (split_line(completion, change, &words))
        offer_change(completion, words.items, words.count);
}

void offer_value(struct completion *completion, const struct command *command, enum option option)
{
    const char *value = option_specs[option].value;
    if (strstr(value, ",..."))
        pass_separator(completion, ',');
    completion->files = strcmp(value, "FILE") == 0;
    offer_listed(completion, command, option);
    switch (option) {
    case OPT_FROM:
    case OPT_ROUTER:
        offer_routers(completion);
        break;
    case OPT_TO:
        offer_routers(completion);
        offer_prefixes(completion, NULL);
        break;
    case OPT_PREFIX:
        offer_prefixes(completion, NULL);
        break;
    case OPT_AREA:
        offer_areas(completion);
        break;
    case OPT_TOPOLOGY:
        offer_topologies(completion);
        break;
    case OPT_INSTANCE:
        offer_instances(completion);
        break;
    case OPT_CHANGE:
        offer_quoted_change(completion);
        break;
    case OPT_FORMAT:
        offer_choices(completion, command->formats);
        break;
    case OPT_RULE:
    case OPT_SKIP_RULE:
        for (size_t rule = 0; rule < RULE_COUNT; rule++)
            offer(completion, rule_specs[rule].name, rule_specs[rule].summary);
        break;
    case OPT_INPUT_FORMAT:
        for (size_t i = 0; text_format_name(i); i++)
            offer(completion, text_format_name(i), NULL);
        break;
    default:
        break;
    }
}
