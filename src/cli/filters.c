/* The options that pick PDUs and TLVs. */
#include "cli/filters.h"

typedef VEC(char *) word_list;

/* The items of every use of an option. They live in the arena, but the list must be freed. */
static word_list split_option(struct invocation *invocation, enum option option)
{
    word_list words = {0};
    FOR_EACH (const struct given_option, given, invocation->arguments.options) {
        for (const char *rest = given->value; given->option == option; rest += strcspn(rest, ",") + 1) {
            rest += strspn(rest, " ");
            size_t length = strcspn(rest, ",");
            bool last = !rest[length];
            while (length > 0 && rest[length - 1] == ' ')
                length--;
            VEC_PUSH(words, arena_string(&invocation->arena, rest, length));
            if (last)
                break;
        }
    }
    return words;
}

/* N, N-M or N-. */
static bool parse_range(const char *word, uint64_t max, struct frame_range *range)
{
    struct short_text first = {{0}};
    size_t length = strcspn(word, "-");
    memcpy(first.text, word, MIN(length, sizeof first.text - 1));
    if (length >= sizeof first.text || !text_to_number(first.text, max, &range->first))
        return false;
    range->last = word[length] ? max : range->first;
    return !word[length] || !word[length + 1] ||
           (text_to_number(word + length + 1, max, &range->last) && range->last >= range->first);
}

#define TYPE(type) (UINT32_C(1) << (type))

static bool add_pdu_type(const char *word, bool *types, struct error *error)
{
    static const struct {
        const char *name;
        uint32_t types;
    } names[] = {
        {"hello", TYPE(PDU_L1_LAN_HELLO) | TYPE(PDU_L2_LAN_HELLO) | TYPE(PDU_P2P_HELLO)},
        {"iih", TYPE(PDU_L1_LAN_HELLO) | TYPE(PDU_L2_LAN_HELLO) | TYPE(PDU_P2P_HELLO)},
        {"lsp", TYPE(PDU_L1_LSP) | TYPE(PDU_L2_LSP)},
        {"csnp", TYPE(PDU_L1_CSNP) | TYPE(PDU_L2_CSNP)},
        {"psnp", TYPE(PDU_L1_PSNP) | TYPE(PDU_L2_PSNP)},
        {"snp", TYPE(PDU_L1_CSNP) | TYPE(PDU_L2_CSNP) | TYPE(PDU_L1_PSNP) | TYPE(PDU_L2_PSNP)},
    };
    uint64_t number;
    uint32_t wanted = text_to_number(word, PDU_TYPES - 1, &number) ? TYPE(number) : 0;
    for (size_t i = 0; i < LENGTH(names); i++)
        wanted |= text_same(word, names[i].name) ? names[i].types : 0;
    for (unsigned type = 0; type < PDU_TYPES; type++)
        types[type] = types[type] || wanted & TYPE(type);
    return wanted ||
           FAIL(error, "--pdu takes hello, lsp, csnp, psnp, snp or a number up to 31, not '%s'", word);
}

static bool add_tlv_type(const char *word, bool *types, struct error *error)
{
    struct frame_range range;
    if (!parse_range(word, TLV_TYPES - 1, &range))
        return FAIL(error, "--tlv takes numbers up to 255, not '%s'; see 'isiscope list tlvs'", word);
    while (range.first <= range.last)
        types[range.first++] = true;
    return true;
}

static bool parse_types(struct invocation *invocation, enum option option,
                        bool (*add)(const char *, bool *, struct error *), const bool **result)
{
    word_list words = split_option(invocation, option);
    bool *types = words.count ? ARENA_ARRAY(&invocation->arena, bool, MAX(TLV_TYPES, PDU_TYPES)) : NULL;
    bool ok = true;
    for (size_t i = 0; i < words.count && ok; i++)
        ok = add(words.items[i], types, &invocation->error);
    VEC_FREE(words);
    *result = types;
    return ok;
}

static bool parse_frames(struct invocation *invocation, struct filters *filters)
{
    word_list words = split_option(invocation, OPT_FRAMES);
    filters->frames.items = ARENA_ARRAY(&invocation->arena, struct frame_range, words.count);
    filters->frames.count = words.count;
    bool ok = true;
    for (size_t i = 0; i < words.count && ok; i++) {
        if (!parse_range(words.items[i], UINT64_MAX, &filters->frames.items[i]) ||
            filters->frames.items[i].last == 0)
            ok = FAIL(&invocation->error, "--frames takes N, N-M or N-, counting from 1, not '%s'",
                      words.items[i]);
    }
    VEC_FREE(words);
    return ok;
}

bool filters_parse(struct invocation *invocation, struct filters *filters)
{
    unsigned rules = REVERSE_METRIC_RFC8500;
    *filters = (struct filters){0};
    if (!option_choice(&invocation->arguments, OPT_REVERSE_METRIC_RULES, "rfc8500|draft", &rules,
                       &invocation->error))
        return false;
    filters->describe.reverse_metric_rules = rules;
    filters->describe.brief = has_option(invocation, OPT_BRIEF);
    filters->describe.show_secrets = has_option(invocation, OPT_SHOW_SECRETS);
    return parse_types(invocation, OPT_TLV, add_tlv_type, &filters->describe.only_tlvs) &&
           parse_types(invocation, OPT_PDU, add_pdu_type, &filters->pdu_types) &&
           parse_frames(invocation, filters);
}

bool filters_take_frame(const struct filters *filters, uint64_t frame)
{
    FOR_EACH (const struct frame_range, range, filters->frames) {
        if (frame >= range->first && frame <= range->last)
            return true;
    }
    return filters->frames.count == 0;
}

bool filters_past_frames(const struct filters *filters, uint64_t frame)
{
    FOR_EACH (const struct frame_range, range, filters->frames) {
        if (frame < range->last)
            return false;
    }
    return filters->frames.count > 0;
}
