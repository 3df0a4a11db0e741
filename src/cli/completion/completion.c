/* Finds out what kind of word stands under the cursor. */
#include <strings.h>

#include "cli/completion/offers.h"

void offer(struct completion *completion, const char *word, const char *summary)
{
    if (strncasecmp(word, completion->partial, strlen(completion->partial)) == 0)
        VEC_PUSH(completion->offers, (struct offer){arena_printf(&completion->arena, "%s", word), summary});
}

void offer_choices(struct completion *completion, const char *choices)
{
    while (*choices) {
        size_t length = strcspn(choices, "|");
        offer(completion, arena_string(&completion->arena, choices, length), NULL);
        choices += length + (choices[length] == '|');
    }
}

static void extend_lead(struct completion *completion, size_t length)
{
    completion->lead =
        arena_printf(&completion->arena, "%s%.*s", completion->lead, (int)length, completion->partial);
    completion->partial += length;
}

void pass_separator(struct completion *completion, char separator)
{
    const char *last = strrchr(completion->partial, separator);
    extend_lead(completion, last ? (size_t)(last + 1 - completion->partial) : 0);
}

bool split_line(struct completion *completion, const char *line, struct words *before)
{
    /* A mark at the cursor makes a word even of nothing, and one of these closes any open quote. */
    static const char *const endings[] = {"_", "_\"", "_'"};
    struct error error;
    for (size_t i = 0; i < LENGTH(endings); i++) {
        const char *closed = arena_printf(&completion->arena, "%s%s", line, endings[i]);
        if (!words_split(&completion->arena, closed, before, &error))
            continue;
        const char *last = before->count > 0 ? before->items[--before->count] : "";
        size_t length = strlen(last);
        if (length == 0 || last[length - 1] != '_')
            return false;
        completion->partial = arena_string(&completion->arena, last, length - 1);
        return true;
    }
    return false;
}

static void offer_first_words(struct completion *completion)
{
    for (const struct command *const *command = commands; *command; command++) {
        if (!completion->shell || shell_has_command(completion->shell, *command))
            offer(completion, (*command)->name, (*command)->summary);
    }
    if (!completion->shell)
        return;
    offer_change(completion, NULL, 0);
    for (const struct builtin *builtin = builtins; builtin->name; builtin++) {
        if (builtin->summary)
            offer(completion, builtin->name, builtin->summary);
    }
}

/* The option that a word such as "--from", "-c" or "--from=r1" names, or OPTION_COUNT. */
static enum option option_named(struct completion *completion, const char *word)
{
    struct arguments arguments = {0};
    struct error error;
    const char *words[] = {arena_string(&completion->arena, word, strcspn(word, "=")), "auto"};
    arguments_parse(words, LENGTH(words), "", ~(option_set)0, &arguments, &error);
    bool takes_next = arguments.options.count == 1 && arguments.operands.count == 0;
    enum option option = takes_next ? arguments.options.items[0].option : OPTION_COUNT;
    arguments_free(&arguments);
    return option;
}

static void offer_options(struct completion *completion, const struct command *command)
{
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if ((command->options | COMMON_OPTIONS) & TAKES(option))
            offer(completion, arena_printf(&completion->arena, "--%s", option_specs[option].name),
                  option_specs[option].help);
    }
}

/* A command that takes a word, not files, starts a line of its help with each. */
static void offer_subjects(struct completion *completion, const char *details)
{
    for (const char *line = details; *line; line += strcspn(line, "\n") + 1) {
        size_t length = strcspn(line, " \n");
        if (length > 0)
            offer(completion, arena_string(&completion->arena, line, length), NULL);
    }
}

static void offer_arguments(struct completion *completion, const struct command *command,
                            const char *previous)
{
    const char *partial = completion->partial;
    enum option option = strchr(previous, '=') ? OPTION_COUNT : option_named(completion, previous);
    if (option == OPTION_COUNT && strncmp(partial, "--", 2) == 0 && strchr(partial, '=')) {
        option = option_named(completion, partial);
        extend_lead(completion, strcspn(partial, "=") + 1);
    }
    if (option != OPTION_COUNT)
        offer_value(completion, command, option);
    else if (partial[0] == '-' || (completion->shell && !command->operands))
        offer_options(completion, command);
    else if (command->operands && strcmp(command->operands, "WHAT") == 0)
        offer_subjects(completion, command->details);
    else
        completion->files = true;
}

static void offer_in_shell(struct completion *completion, const char *const *words, size_t count)
{
    const struct builtin *builtin = builtin_find(words[0]);
    if (!builtin) {
        offer_change(completion, words, count);
    } else if (builtin->operand && count == 1) {
        completion->files = strcmp(builtin->operand, "FILE") == 0;
        if (strcmp(builtin->name, "instance") == 0)
            offer_instances(completion);
    }
}

static void offer_after(struct completion *completion, const char *const *words, size_t count)
{
    struct error error;
    const struct command *command = command_find(words[0], &error);
    if (!command && !completion->shell)
        command = command_find("summary", &error);
    if (command)
        offer_arguments(completion, command, words[count - 1]);
    else if (completion->shell)
        offer_in_shell(completion, words, count);
}

static int compare_offers(const void *a, const void *b)
{
    return strcmp(((const struct offer *)a)->word, ((const struct offer *)b)->word);
}

void complete_line(struct completion *completion, const char *line)
{
    struct words words;
    completion->lead = completion->partial = "";
    if (!split_line(completion, line, &words))
        return;
    bool asks_help = words.count == 1 && strcmp(words.items[0], "help") == 0;
    if (words.count == 0 || asks_help)
        offer_first_words(completion);
    else
        offer_after(completion, words.items, words.count);
    if (words.count == 0 && !completion->shell) {
        if (completion->partial[0] == '-') {
            offer(completion, "--version", "show the version");
            offer_after(completion, (const char *[]){""}, 1);
        }
        completion->files |= completion->offers.count == 0;
    }
    SORT_UNIQUE(completion->offers, compare_offers);
}

void completion_free(struct completion *completion)
{
    VEC_FREE(completion->offers);
    arena_free(&completion->arena);
}
