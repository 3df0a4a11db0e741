/* Files of statements, and lines of words. */
#include "base/words.h"

#include <errno.h>
#include <stdio.h>

#include "base/encoding.h"
#include "base/out.h"

#define LARGEST_FILE (256U << 20)
#define CHUNK (1 << 16)
#define NO_BREAK_SPACE "\xC2\xA0"

static size_t blank_length(const char *at)
{
    if (strncmp(at, NO_BREAK_SPACE, 2) == 0)
        return 2;
    return *at && strchr(" \t\r\n\f\v", *at);
}

/* Returns where the word ends, or NULL if a quote stays open. */
static const char *read_word(const char *at, struct out *word)
{
    char quote = '\0';
    for (; *at && (quote || !blank_length(at)); at++) {
        if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? '\0' : *at);
        else
            out_char(word, *at);
    }
    return quote ? NULL : at;
}

const char *word_quoted(struct arena *arena, const char *word)
{
    if (*word && *word != '#' && !strpbrk(word, " \t\"'") && !strstr(word, NO_BREAK_SPACE))
        return word;
    struct out quoted = out_to_memory();
    for (; *word; word++) {
        if (*word == '"')
            out_text(&quoted, "\"'\"'\"");
        else
            out_char(&quoted, *word);
    }
    word = arena_printf(arena, "\"%s\"", out_string(&quoted));
    out_free(&quoted);
    return word;
}

bool words_split(struct arena *arena, const char *line, struct words *words, struct error *error)
{
    VEC(const char *) items = {0};
    struct out word = out_to_memory();
    struct out text = out_to_memory();
    while (line && *line && *line != '#') {
        if (blank_length(line)) {
            line += blank_length(line);
            continue;
        }
        word.size = 0;
        line = read_word(line, &word);
        VEC_PUSH(items, arena_string(arena, word.data, word.size));
        out_text(&text, text.size ? " " : "");
        out_printable(&text, text_bytes(word_quoted(arena, LAST(items))));
    }
    *words = (struct words){.text = arena_string(arena, text.data, text.size)};
    ARENA_SLICE(arena, *words, items);
    VEC_FREE(items);
    out_free(&word);
    out_free(&text);
    return line || FAIL(error, "a quote is not closed");
}

bool read_text_file(struct arena *arena, const char *path, struct bytes *text, struct error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "%s: %s", path, strerror(errno));
    struct out content = out_to_memory();
    for (size_t got = 1; got > 0 && content.size <= LARGEST_FILE; content.size += got)
        got = fread(out_reserve(&content, CHUNK), 1, CHUNK, file);
    bool ok = !ferror(file) || FAIL(error, "%s: %s", path, strerror(errno));
    fclose(file);
    ok = ok &&
         (content.size <= LARGEST_FILE || FAIL(error, "%s: is larger than %u MiB", path, LARGEST_FILE >> 20));
    if (ok) {
        *text =
            text_to_utf8(arena, (struct bytes){arena_copy(arena, out_string(&content), content.size + 1, 1),
                                               content.size});
        ok = strlen((const char *)text->data) == text->size || FAIL(error, "%s: is not a text file", path);
    }
    out_free(&content);
    return ok;
}

bool words_read_file(struct arena *arena, const char *path, struct lines *lines, struct error *error)
{
    struct bytes text;
    if (!read_text_file(arena, path, &text, error))
        return false;
    VEC(struct words) found = {0};
    bool ok = true;
    const char *at = (const char *)text.data;
    for (uint32_t number = 1; ok && *at; number++) {
        size_t length = strcspn(at, "\r\n");
        struct words words;
        ok = words_split(arena, arena_string(arena, at, length), &words, error);
        words.line = number;
        if (!ok)
            error_locate(error, "%s:%u", path, number);
        else if (words.count > 0)
            VEC_PUSH(found, words);
        at += length;
        size_t returns = strspn(at, "\r");
        at += at[returns] == '\n' ? returns + 1 : returns > 0;
    }
    ARENA_SLICE(arena, *lines, found);
    VEC_FREE(found);
    return ok;
}

bool words_take(struct words *words, const char *keyword)
{
    bool match = words_peek(words) && text_same(words_peek(words), keyword);
    words->next += match;
    return match;
}

bool words_text(struct words *words, const char *what, const char **text, struct error *error)
{
    *text = words_peek(words);
    if (!*text)
        return FAIL(error, "%s is missing", what);
    words->next++;
    return true;
}

bool words_number(struct words *words, const char *what, uint32_t min, uint32_t max, uint32_t *value,
                  struct error *error)
{
    const char *text;
    uint64_t number;
    if (!words_text(words, what, &text, error))
        return false;
    if (!text_to_number(text, max, &number) || number < min)
        return FAIL(error, "%s must be a number from %u to %u, not '%s'", what, min, max, text);
    *value = (uint32_t)number;
    return true;
}

bool words_prefix(struct words *words, struct prefix *prefix, struct error *error)
{
    const char *text;
    if (!words_text(words, "a prefix", &text, error))
        return false;
    if (!prefix_parse(text, prefix))
        return FAIL(error, "'%s' is not a prefix", text);
    struct short_text head = {{0}};
    struct prefix address = {0};
    memcpy(head.text, text, strcspn(text, "/"));
    if (address_parse(head.text, &address) && memcmp(address.bytes, prefix->bytes, sizeof address.bytes) != 0)
        return FAIL(error, "'%s' has bits set past its length; did you mean %s?", text,
                    prefix_text(prefix).text);
    return true;
}
