/* Files of one statement a line, as policies and scenarios are, and lines split into words. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "base/error.h"
#include "base/prefix.h"

struct words {
    const char **items;
    size_t count;
    size_t next;
    uint32_t line;
    const char *text; /* the words again, with one blank between them */
};

struct lines {
    struct words *items;
    size_t count;
};

/* Splits at blanks. Quotes keep blanks in a word, and a word that starts with # starts a comment. */
bool words_split(struct arena *arena, const char *line, struct words *words, struct error *error);
/* The lines that have words, from a file in any encoding and with any line ends. */
bool words_read_file(struct arena *arena, const char *path, struct lines *lines, struct error *error);
/* A whole file of text, as UTF-8 with a terminator. */
bool read_text_file(struct arena *arena, const char *path, struct bytes *text, struct error *error);

static inline const char *words_peek(const struct words *words)
{
    return words->next < words->count ? words->items[words->next] : NULL;
}

/* Takes the next word if it is `keyword`, in any letter case. */
bool words_take(struct words *words, const char *keyword);
/* These take the next word, or fail with a message that names `what` was expected. */
bool words_text(struct words *words, const char *what, const char **text, struct error *error);
bool words_number(struct words *words, const char *what, uint32_t min, uint32_t max, uint32_t *value,
                  struct error *error);
/* Refuses a prefix with bits set past its length, which is usually a slip. */
bool words_prefix(struct words *words, struct prefix *prefix, struct error *error);

/* The word as words_split would read it back. */
const char *word_quoted(struct arena *arena, const char *word);

#endif
