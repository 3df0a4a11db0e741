/* Statements that nobody types: those of a pipe, and those of a file that `source` names. */
#include <errno.h>
#include <stdio.h>

#include "cli/shell/shell.h"
#include "cli/terminal.h"

#define DEEPEST_SOURCE 16
#define LONGEST_LINE 65536
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* The worst status of its lines, up to the first that fails. */
static enum status run_lines(struct shell *shell, const char *path, const struct lines *lines)
{
    struct arena arena = {0};
    enum status worst = STATUS_DONE;
    const char *outer = terminal_set_place(NULL);
    for (size_t i = 0; i < lines->count && worst != STATUS_UNUSABLE && !shell->quitting; i++) {
        const struct words *words = &lines->items[i];
        const char *place = arena_printf(&arena, "%s:%u", path, words->line);
        terminal_set_place(place);
        enum status status = atomic_load(&interrupted) ? STATUS_UNUSABLE : shell_run_words(shell, words);
        if (status == STATUS_DONE && shell->unchecked)
            LAST(shell->stack->changes).place = arena_printf(&shell->stack->arena, "%s", place);
        worst = MAX(worst, status);
    }
    if (worst != STATUS_UNUSABLE && shell_check_changes(shell) != STATUS_DONE)
        worst = STATUS_UNUSABLE;
    terminal_set_place(outer);
    arena_free(&arena);
    return worst;
}

enum status builtin_source(struct shell *shell, struct invocation *invocation, const char *path)
{
    struct lines lines;
    if (shell->depth == DEEPEST_SOURCE)
        return REFUSE(invocation, "'source' is nested %d deep; does a file source itself?", DEEPEST_SOURCE);
    if (!words_read_file(&invocation->arena, path, &lines, &invocation->error))
        return STATUS_UNUSABLE;

    /* A copy, since the file may undo and reset too. */
    SLICE(struct change) before;
    ARENA_SLICE(&invocation->arena, before, shell->stack->changes);
    const char *instance = shell_instance(shell);
    shell->depth++;
    enum status status = run_lines(shell, path, &lines);
    shell->depth--;
    if (status == STATUS_UNUSABLE) {
        shell->unchecked = false;
        shell->stack->changes.count = 0;
        FOR_EACH (const struct change, change, before)
            VEC_PUSH(shell->stack->changes, *change);
        shell_set_instance(shell, instance);
    }
    return status;
}

/* A line at a time, so that a program can wait for one answer before it asks the next question. */
static bool read_line(struct out *line, struct error *error)
{
    line->size = 0;
    for (int c = getchar(); c != EOF && c != '\n'; c = getchar()) {
        if (c == '\0' || line->size == LONGEST_LINE)
            return FAIL(error, "this is not a script: %s",
                        c ? "the line is too long" : "it is not UTF-8 text");
        out_char(line, (char)c);
    }
    return !ferror(stdin) || FAIL(error, "%s", strerror(errno));
}

/* As in sh, a line that fails does not end the script. Unlike sh, the exit status remembers it. */
enum status shell_script(struct shell *shell)
{
    struct out line = out_to_memory();
    struct short_text place;
    struct error error;
    enum status worst = STATUS_DONE;
    terminal_set_place(place.text);
    for (size_t number = 1; !feof(stdin) && !shell->quitting && !atomic_load(&interrupted); number++) {
        snprintf(place.text, sizeof place.text, "line %zu", number);
        if (!read_line(&line, &error)) {
            if (!atomic_load(&interrupted))
                print_error(&error);
            worst = STATUS_UNUSABLE;
            break;
        }
        const char *text = out_string(&line);
        if (number == 1 && strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
            text += strlen(BYTE_ORDER_MARK);
        enum status status = shell_run_line(shell, text);
        worst = MAX(worst, status);
    }
    terminal_set_place(NULL);
    out_free(&line);
    return worst;
}
