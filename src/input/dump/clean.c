/* Undoes what terminals, loggers, browsers and mail do to a router's output. */
#include "input/dump/clean.h"

#include <ctype.h>
#include <strings.h>

#include "base/encoding.h"

#define DIGITS "0123456789"
#define ESCAPE 0x1B
#define LONGEST_STAMP 48

/*
 * Returns the end of the match, or NULL. In a pattern 9 is a run of digits, A is three letters, and a blank
 * is a run of blanks.
 */
static const char *match(const char *text, const char *pattern)
{
    for (; *pattern; pattern++) {
        size_t length = *text == *pattern;
        if (*pattern == '9')
            length = strspn(text, DIGITS);
        else if (*pattern == ' ')
            length = strspn(text, " ");
        else if (*pattern == 'A')
            length =
                isalpha((uint8_t)text[0]) && isalpha((uint8_t)text[1]) && isalpha((uint8_t)text[2]) ? 3 : 0;
        if (length == 0)
            return NULL;
        text += length;
    }
    return text;
}

/* The end of the first pattern that matches, or `text`. */
static const char *skip_any(const char *text, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *end = match(text, patterns[i]);
        if (end)
            return end;
    }
    return text;
}

static const char *skip_bracketed_stamp(const char *text)
{
    bool has_time = false;
    for (const char *at = text + 1; at < text + LONGEST_STAMP && *at && *at != '"'; at++) {
        if (*at == ']')
            return has_time ? at + 1 : text;
        has_time |= match(at, "9:9:9") != NULL;
    }
    return text;
}

static const char *skip_stamp(const char *text)
{
    static const char *const dates[] = {"9-9-9T", "9-9-9 ", "9-9-9_", "9/9/9 ", "9.9.9 ", "A 9 "};
    static const char *const fractions[] = {".9", ",9"};
    static const char *const zones[] = {"Z", "+9:9", "-9:9", "+9", "-9"};
    static const char *const ends[] = {": ", " - ", " | ", "> ", "| ", " "};
    if (*text == '[')
        return skip_bracketed_stamp(text);
    const char *at = match(skip_any(text, dates, LENGTH(dates)), "9:9:9");
    if (!at)
        return text;
    at = skip_any(skip_any(at, fractions, LENGTH(fractions)), zones, LENGTH(zones));
    const char *end = skip_any(at, ends, LENGTH(ends));
    return end > at || !*end ? end : text;
}

/* A pager's prompt, and what is left of its erasure in a log that drops or spells out control characters. */
static const char *skip_pager(const char *text)
{
    static const char *const debris[] = {
        "--More--(9%)",
        "--More--",
        "-- More --",
        "---(more)---",
        "---(more 9%)---",
        "---- More ----",
        "<--- More --->",
        "--(more)--",
        "Press any key to continue (Q to quit)",
        "Press Q to quit, Enter to print next line or any other key to print next page.",
        "^H",
        "^M",
        "^[",
        "[9D",
        "[K",
        "[9m",
        "[m",
    };
    for (;;) {
        const char *at = text + strspn(text, " ");
        const char *end = *at && strchr("-<P^[", *at) ? skip_any(at, debris, LENGTH(debris)) : at;
        if (end == at)
            return text;
        text = end;
    }
}

static const char *skip_margin(const char *line)
{
    while (line[0] == '>' && (line[1] == '>' || line[1] == ' ' || !line[1]))
        line += line[1] == ' ' ? 2 : 1;
    return *line == ' ' ? line : skip_stamp(line);
}

struct screen {
    char *line; /* where the current line starts */
    char *to;
    bool at_pager;
    bool quoted; /* within a JSON string, whose characters must stay as they are */
};

static void end_line(struct screen *screen)
{
    while (screen->to - screen->line >= 2 && screen->to[-2] == '^' && screen->to[-1] == 'M')
        screen->to -= 2;
    *screen->to = '\0';
    const char *text = skip_margin(screen->line);
    const char *start = skip_pager(text);
    if (text[strspn(text, " ")])
        screen->at_pager = !start[strspn(start, " ")] && strpbrk(text, "-P");
    size_t length = (size_t)(screen->to - start);
    memmove(screen->line, start, length);
    screen->line[length] = '\n';
    screen->to = screen->line += length + 1;
    screen->quoted = false;
}

static void erase(struct screen *screen, size_t characters)
{
    while (characters > 0 && screen->to > screen->line)
        characters -= (*--screen->to & 0xC0) != 0x80;
}

/* A carriage return with more behind it: a pager is erasing its prompt, or else lines end this way. */
static void return_carriage(struct screen *screen)
{
    *screen->to = '\0';
    const char *rest = skip_pager(skip_margin(screen->line));
    if (rest[strspn(rest, " ")])
        end_line(screen);
    else
        screen->to = screen->line;
}

/* ECMA-48 5.4 and 5.6. Only "cursor left" matters: with it a pager erases its prompt. */
static void read_escape(struct screen *screen, struct cursor *cursor)
{
    uint8_t kind = cursor->left > 0 && *cursor->at >= ' ' && *cursor->at < 0x7F ? cursor_u8(cursor) : 0;
    size_t number = 0;
    if (kind == ']') {
        while (cursor->left > 0 && *cursor->at >= ' ')
            cursor_skip(cursor, 1);
    }
    if (kind != '[' && kind != '(' && kind != ')')
        return;
    while (kind == '[' && cursor->left > 0 && *cursor->at >= ' ' && *cursor->at < '@')
        number = (number * 10 + (cursor_u8(cursor) & 0x0F)) % 1000;
    if (cursor->left > 0 && *cursor->at >= ' ' && *cursor->at < 0x7F && cursor_u8(cursor) == 'D')
        erase(screen, MAX(number, 1));
}

/* Browsers and word processors swap blanks and hyphens for characters that look like them. */
static void read_non_ascii(struct screen *screen, struct cursor *cursor)
{
    uint32_t c = 0;
    size_t length = utf8_length(cursor_rest(cursor), &c); /* never 0, as the text is valid by now */
    bool blank = c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000;
    bool hyphen = c >= 0x2010 && c <= 0x2013;
    bool invisible = c == 0xAD || (c >= 0x200B && c <= 0x200F);
    if (screen->quoted || !(blank || hyphen || invisible)) {
        cursor_copy(cursor, screen->to, length);
        screen->to += length;
        return;
    }
    cursor_skip(cursor, length);
    if (!invisible)
        *screen->to++ = blank ? ' ' : '-';
}

static void read_control(struct screen *screen, struct cursor *cursor)
{
    uint8_t control = cursor_u8(cursor);
    if (control == '\r') {
        while (cursor->left > 0 && (*cursor->at == '\r' || *cursor->at == '\0'))
            cursor_skip(cursor, 1);
        if (cursor->left > 0 && *cursor->at != '\n')
            return_carriage(screen);
    } else if (control == '\n') {
        end_line(screen);
    } else if (control == '\t') {
        *screen->to++ = ' ';
    } else if (control == '\b') {
        erase(screen, 1);
    } else if (control == ESCAPE) {
        read_escape(screen, cursor);
    }
}

struct clean_text dump_clean(struct bytes content)
{
    struct arena arena = {0};
    struct cursor cursor = cursor_over(text_to_utf8(&arena, content));
    char *text = NEW_ARRAY(char, cursor.left + 2);
    struct screen screen = {.line = text, .to = text};
    while (cursor.left > 0) {
        uint8_t next = *cursor.at;
        if (next >= 0x80) {
            read_non_ascii(&screen, &cursor);
        } else if (next < ' ' || next == 0x7F) {
            read_control(&screen, &cursor);
        } else {
            screen.quoted ^= next == '"';
            *screen.to++ = (char)cursor_u8(&cursor);
        }
    }
    /* The last line gets no newline, which can show that it was cut. */
    end_line(&screen);
    screen.to[-1] = '\0';
    arena_free(&arena);
    return (struct clean_text){text, screen.at_pager};
}
