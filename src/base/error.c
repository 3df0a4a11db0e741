/* Errors and remarks. */
#include "base/error.h"

#include <stdio.h>

#include "base/text.h"

void error_set(struct error *error, const char *format, ...)
{
    struct error made; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.message, sizeof made.message, format, arguments);
    va_end(arguments);
    *error = made;
}

void error_locate(struct error *error, const char *format, ...)
{
    char place[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    error_set(error, "%s: %s", place, error->message);
}

void notes_add(struct notes *notes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(&notes->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(*notes, text);
}

void notes_append(struct notes *notes, const struct notes *more)
{
    FOR_EACH (const char *, note, *more)
        notes_add(notes, "%s", *note);
}

static int compare_notes(const void *a, const void *b)
{
    return text_compare_natural(*(const char *const *)a, *(const char *const *)b);
}

void notes_settle(struct notes *notes)
{
    SORT_UNIQUE(*notes, compare_notes);
}

void notes_free(struct notes *notes)
{
    VEC_FREE(*notes);
    arena_free(&notes->arena);
}
