/* Completing a change, by its syntax. */
#include "cli/completion/offers.h"
#include "cli/shell/narrowing.h"

/* A leak is two words: the Direction and the Prefix. */
static const char *operand_letters(struct arena *arena, const char *operands)
{
    size_t before = strcspn(operands, "L");
    return operands[before] ? arena_printf(arena, "%.*sDP%s", (int)before, operands, operands + before + 1)
                            : operands;
}

static void offer_operand(struct completion *completion, enum change_kind kind, char letter,
                          const char *router)
{
    if (letter == 'R' || (letter == 'N' && kind == CHANGE_ADD_LINK))
        offer_routers(completion);
    else if (letter == 'N')
        offer_neighbors(completion, router);
    else if (letter == 'P')
        offer_prefixes(completion, kind == CHANGE_WITHDRAW ? router : NULL);
    else if (letter == 'D')
        offer_choices(completion, "up|down");
}

static void offer_once(struct completion *completion, const char *word, const char *const *given,
                       size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (text_same(given[i], word))
            return;
    }
    offer(completion, word, NULL);
}

static void offer_last_words(struct completion *completion, const struct change_syntax *syntax,
                             const char *const *given, size_t count)
{
    for (const char *open = strchr(syntax->usage, '['); open; open = strchr(open + 1, '['))
        offer_once(completion, arena_string(&completion->arena, open + 1, strcspn(open + 1, " ]")), given,
                   count);
    for (size_t i = 0; i < LENGTH(narrowings); i++) {
        if (syntax->words & narrowings[i].word)
            offer_once(completion, narrowings[i].keyword, given, count);
    }
}

void offer_change(struct completion *completion, const char *const *words, size_t count)
{
    for (size_t kind = 0; count == 0 && kind < CHANGE_KIND_COUNT; kind++)
        offer(completion, change_syntax[kind].keyword, change_syntax[kind].summary);
    enum change_kind kind = count > 0 ? change_kind_of(words[0]) : CHANGE_KIND_COUNT;
    if (kind == CHANGE_KIND_COUNT)
        return;
    const struct change_syntax *syntax = &change_syntax[kind];
    const char *letters = operand_letters(&completion->arena, syntax->operands);
    size_t fixed = 1 + strlen(letters);
    const char *previous = count > fixed ? words[count - 1] : "";
    if (count < fixed)
        offer_operand(completion, kind, letters[count - 1], count > 1 ? words[1] : NULL);
    else if (text_same(previous, "link"))
        offer_links(completion, words[1], words[2]);
    else if (text_same(previous, "level"))
        offer_choices(completion, "1|2");
    else if (text_same(previous, "topology"))
        offer_topologies(completion);
    else if (!text_same(previous, "te"))
        offer_last_words(completion, syntax, words + fixed, count - fixed);
}
