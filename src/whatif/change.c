/* Parsing changes. */
#include "whatif/change.h"

#define SCOPE_WORDS (WORD_LEVEL | WORD_TOPOLOGY)
#define LINK_WORDS (WORD_LINK | WORD_ALL | SCOPE_WORDS)

const struct change_syntax change_syntax[CHANGE_KIND_COUNT] = {
    [CHANGE_METRIC] = {"metric", "RNV", WORD_BOTH | LINK_WORDS, "A B VALUE [both]",
                       "set A's metric towards B"},
    [CHANGE_REVERSE_METRIC] = {"reverse-metric", "RNV",
                               WORD_WHOLE_LAN | WORD_UNREACHABLE | WORD_TE | LINK_WORDS,
                               "A B OFFSET [whole-lan] [unreachable] [te N]",
                               "A asks B, or the DIS, to add the offset towards A"},
    [CHANGE_IGNORE_REVERSE_METRIC] = {"ignore-reverse-metric", "R", SCOPE_WORDS, "R",
                                      "R does not act on reverse metrics"},
    [CHANGE_DRAIN] = {"drain", "RN", LINK_WORDS, "A B",
                      "make the link a last resort in both directions, from A"},
    [CHANGE_LINK_DOWN] = {"link-down", "RN", LINK_WORDS, "A B", "the link goes; on a LAN, A leaves it"},
    [CHANGE_ROUTER_DOWN] = {"router-down", "R", SCOPE_WORDS, "R", "R goes, with its links"},
    [CHANGE_OVERLOAD] = {"overload", "R", WORD_OFF | SCOPE_WORDS, "R [off]", "set or clear the overload bit"},
    [CHANGE_ADD_LINK] = {"add-link", "RNV", SCOPE_WORDS, "A B METRIC", "a new point-to-point link"},
    [CHANGE_ANNOUNCE] = {"announce", "RPV", WORD_EXTERNAL | WORD_EXTERNAL_METRIC | SCOPE_WORDS,
                         "R PREFIX METRIC [external] [external-metric]", "R originates the prefix"},
    [CHANGE_WITHDRAW] = {"withdraw", "RP", SCOPE_WORDS, "R PREFIX", "R no longer originates the prefix"},
    [CHANGE_LEAK] = {"leak", "RL", WORD_LONGER | WORD_TOPOLOGY, "R up|down PREFIX [longer]",
                     "R starts to leak the prefix"},
    [CHANGE_NO_LEAK] = {"no-leak", "RL", WORD_LONGER | WORD_TOPOLOGY, "R up|down PREFIX [longer]",
                        "R stops leaking the prefix"},
    [CHANGE_LEGACY] = {"legacy", "R", 0, "R", "R predates the up/down bit"},
};

/* In the order of enum change_word's bits. */
static const char *const word_names[] = {"both", "whole-lan", "unreachable",     "te",
                                         "off",  "external",  "external-metric", "longer",
                                         "all",  "link",      "level",           "topology"};

static bool parse_value(struct words *words, struct change *change, struct error *error)
{
    if (change->kind == CHANGE_ANNOUNCE)
        return words_number(words, "the metric", 0, UINT32_MAX, &change->value, error);
    return words_number(words, change->kind == CHANGE_REVERSE_METRIC ? "the offset" : "the metric", 0,
                        MAX_LINK_METRIC, &change->value, error);
}

static bool parse_operand(struct words *words, char operand, struct change *change, struct error *error)
{
    switch (operand) {
    case 'R':
        return words_text(words, "a router", &change->router, error);
    case 'N':
        return words_text(words, "the other router", &change->neighbor, error);
    case 'V':
        return parse_value(words, change, error);
    case 'P':
        return words_prefix(words, &change->range.prefix, error);
    default:
        return words_leak(words, &change->direction, &change->range, error);
    }
}

static bool parse_link(struct words *words, struct change *change, struct error *error)
{
    const char *text;
    uint64_t number;
    if (!words_text(words, "the link's address", &text, error))
        return false;
    if (text_to_number(text, UINT32_MAX, &number) && number > 0)
        change->link_number = (uint32_t)number;
    return change->link_number > 0 || prefix_parse(text, &change->link_address) ||
           FAIL(error, "'%s' is not an address, a subnet or a link's number", text);
}

static bool parse_argument(struct words *words, unsigned word, struct change *change, struct error *error)
{
    const char *text;
    uint32_t level = 0;
    change->words |= word;
    change->range.longer |= word == WORD_LONGER;
    switch (word) {
    case WORD_TE:
        return words_number(words, "the TE offset", 0, MAX_LINK_METRIC, &change->te_offset, error);
    case WORD_LINK:
        return parse_link(words, change, error);
    case WORD_LEVEL:
        if (!words_number(words, "the level", 1, 2, &level, error))
            return false;
        change->scope.level = (uint8_t)level;
        return true;
    case WORD_TOPOLOGY:
        change->scope.has_topology = true;
        return words_text(words, "a topology", &text, error) &&
               topology_parse(text, &change->scope.topology, error);
    default:
        return true;
    }
}

static bool parse_word(struct words *words, struct change *change, struct error *error)
{
    unsigned allowed = change_syntax[change->kind].words;
    struct nearest nearest = {.word = words_peek(words)};
    for (size_t i = 0; i < LENGTH(word_names); i++) {
        unsigned word = 1U << i;
        if (!(allowed & word))
            continue;
        if (words_take(words, word_names[i]))
            return change->words & word ? FAIL(error, "'%s' is given twice", word_names[i])
                                        : parse_argument(words, word, change, error);
        nearest_offer(&nearest, word_names[i]);
    }
    if (nearest.best)
        return FAIL(error, "unexpected '%s'; did you mean '%s'?", nearest.word, nearest.best);
    return FAIL(error, "unexpected '%s'", nearest.word);
}

enum change_kind change_kind_of(const char *keyword)
{
    enum change_kind kind = 0;
    while (kind < CHANGE_KIND_COUNT && !text_same(change_syntax[kind].keyword, keyword))
        kind++;
    return kind;
}

static bool refuse_keyword(const char *keyword, struct error *error)
{
    struct nearest nearest = {.word = keyword};
    error_set(error, "the changes are");
    for (size_t kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        nearest_offer(&nearest, change_syntax[kind].keyword);
        error_set(error, "%s%s %s", error->message, kind > 0 ? "," : "", change_syntax[kind].keyword);
    }
    if (nearest.best)
        error_set(error, "did you mean '%s'?", nearest.best);
    return FAIL(error, "unknown change '%s'; %s", keyword, error->message);
}

static bool parse_change(struct words *words, struct change *change, struct error *error)
{
    const char *keyword = words->count > 0 ? words->items[words->next++] : "";
    change->kind = change_kind_of(keyword);
    if (change->kind == CHANGE_KIND_COUNT)
        return refuse_keyword(keyword, error);
    const struct change_syntax *syntax = &change_syntax[change->kind];
    bool ok = true;
    for (const char *operand = syntax->operands; ok && *operand; operand++)
        ok = parse_operand(words, *operand, change, error);
    while (ok && words_peek(words))
        ok = parse_word(words, change, error);
    if (ok && (change->words & WORD_ALL) && (change->words & WORD_LINK))
        ok = FAIL(error, "'all' and 'link' do not go together");
    return ok || FAIL(error, "%s (%s %s)", error->message, syntax->keyword, syntax->usage);
}

void change_locate(const struct change *change, struct error *error)
{
    error_locate(error, "change '%s'", change->text);
    if (change->place)
        error_locate(error, "%s", change->place);
}

static bool add_words(struct scenario *scenario, struct words *words, const char *place, struct error *error)
{
    struct change change = {.text = words->text, .place = place};
    if (!parse_change(words, &change, error)) {
        change_locate(&change, error);
        return false;
    }
    VEC_PUSH(scenario->changes, change);
    return true;
}

/* A word that ends in a semicolon ends a change, so that one argument can hold a whole failure of a sweep. */
static bool add_line(struct scenario *scenario, const struct words *line, const char *place,
                     struct error *error)
{
    size_t before = scenario->changes.count;
    const char *text = "";
    bool ok = true;
    for (size_t i = 0; ok && i < MAX(line->count, 1); i++) {
        const char *word = line->count > 0 ? line->items[i] : "";
        size_t length = strlen(word);
        bool ends = length > 0 && word[length - 1] == ';';
        if (length > ends)
            text = arena_printf(
                &scenario->arena, "%s %s", text,
                word_quoted(&scenario->arena, arena_string(&scenario->arena, word, length - ends)));
        if (!ends && i + 1 < line->count)
            continue;
        struct words words;
        ok = words_split(&scenario->arena, text, &words, error) && add_words(scenario, &words, place, error);
        text = "";
    }
    if (!ok)
        scenario->changes.count = before;
    return ok;
}

bool scenario_add(struct scenario *scenario, const char *text, struct error *error)
{
    struct words words;
    if (!words_split(&scenario->arena, text, &words, error))
        return FAIL(error, "change '%s': %s", text, error->message);
    return add_line(scenario, &words, NULL, error);
}

bool scenario_read(struct scenario *scenario, const char *path, struct error *error)
{
    struct lines lines;
    size_t before = scenario->changes.count;
    if (!words_read_file(&scenario->arena, path, &lines, error))
        return false;
    FOR_EACH (struct words, words, lines) {
        if (!add_line(scenario, words, arena_printf(&scenario->arena, "%s:%u", path, words->line), error)) {
            scenario->changes.count = before;
            return false;
        }
    }
    return true;
}

void scenario_free(struct scenario *scenario)
{
    VEC_FREE(scenario->changes);
    arena_free(&scenario->arena);
}
