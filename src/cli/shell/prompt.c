/* The shell at a terminal: GNU readline, through its callback interface, so that Ctrl-C needs no longjmp. */
#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/readline.h>

#include "cli/completion/completion.h"
#include "cli/shell/history.h"
#include "cli/shell/shell.h"
#include "cli/terminal.h"

/* Readline's callbacks take no context. */
static struct {
    struct shell *shell;
    struct completion completion;
    size_t offered;
    char *line;
    bool has_line;
} editor;

static char *next_word(const char *text, int state)
{
    (void)text;
    editor.offered = state == 0 ? 0 : editor.offered + 1;
    if (editor.offered == editor.completion.offers.count)
        return NULL;
    struct completion *completion = &editor.completion;
    const char *word = arena_printf(&completion->arena, "%s%s", completion->lead,
                                    completion->offers.items[editor.offered].word);
    return strdup(rl_completion_quote_character ? word : word_quoted(&completion->arena, word));
}

static char *next_file(const char *text, int state)
{
    (void)text;
    char *name = rl_filename_completion_function(editor.completion.partial, state);
    char *word =
        name ? strdup(arena_printf(&editor.completion.arena, "%s%s", editor.completion.lead, name)) : NULL;
    free(name);
    return word;
}

static char **complete_word(const char *text, int start, int end)
{
    (void)start;
    struct invocation step = shell_begin_step(editor.shell);
    editor.completion = (struct completion){.shell = editor.shell, .invocation = &step};
    complete_line(&editor.completion, arena_string(&step.arena, rl_line_buffer, (size_t)end));
    rl_attempted_completion_over = 1;
    rl_completion_suppress_quote = editor.completion.goes_on;
    char **matches = rl_completion_matches(text, editor.completion.files ? next_file : next_word);
    completion_free(&editor.completion);
    shell_end_step(&step);
    return matches;
}

static void take_line(char *line)
{
    editor.line = line;
    editor.has_line = true;
    rl_callback_handler_remove();
}

/* Signals are held from the look at the flags until the wait begins, so that none slips in between. */
static bool wait_for_key(void)
{
    sigset_t all;
    sigset_t usual;
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    bool ready = !rl_pending_signal() && !atomic_load(&interrupted) &&
                 (pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &usual) > 0 || errno != EINTR);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    rl_check_signals();
    return ready;
}

/* NULL at the end of the input. Ctrl-C gives an empty line. */
static char *read_line(const char *prompt)
{
    editor.has_line = false;
    rl_callback_handler_install(prompt, take_line);
    while (!editor.has_line && !atomic_load(&interrupted)) {
        if (wait_for_key())
            rl_callback_read_char();
    }
    if (editor.has_line)
        return editor.line;
    rl_callback_handler_remove();
    fputc('\n', rl_outstream);
    return memory_array(1, 1);
}

/* Such as "isiscope> " or "isiscope core [2 changes]> ". */
static const char *prompt_text(const struct shell *shell, struct out *prompt)
{
    size_t count = shell->stack->changes.count;
    prompt->size = 0;
    out_text(prompt, "isiscope");
    if (shell_instance(shell)) {
        out_char(prompt, ' ');
        out_printable(prompt, text_bytes(shell_instance(shell)));
    }
    if (count > 0)
        out_printf(prompt, " [%zu change%s]", count, plural(count));
    out_text(prompt, "> ");
    return out_string(prompt);
}

/* A paste comes as one text. Its later lines may count on the earlier ones, so a failure drops them. */
static void run_typed(struct shell *shell, char *text, const char *history)
{
    char *rest;
    bool going = true;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        if (!going) {
            print_warning("the rest of what was pasted is not run");
            return;
        }
        history_remember(history, line);
        going =
            shell_run_line(shell, line) != STATUS_UNUSABLE && !shell->quitting && !atomic_load(&interrupted);
    }
}

static void set_up_readline(void)
{
    setlocale(LC_CTYPE, "");
    rl_readline_name = "isiscope";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_persistent_signal_handlers = 1;
    rl_attempted_completion_function = complete_word;
    rl_basic_word_break_characters = " \t\n\"'";
    rl_completer_quote_characters = "\"'";
    rl_filename_quote_characters = " \t#";
}

enum status shell_prompt(struct shell *shell)
{
    struct out prompt = out_to_memory();
    const char *history = history_open(&shell->invocation->arena);
    editor.shell = shell;
    set_up_readline();
    terminal_outlive_interrupts();
    fputs("Type a command or a change; 'help' lists them, and Tab completes.\n", rl_outstream);
    while (!shell->quitting) {
        char *text = read_line(prompt_text(shell, &prompt));
        shell->quitting = !text;
        if (text)
            run_typed(shell, text, history);
        free(text);
        atomic_store(&interrupted, false);
    }
    editor.shell = NULL;
    out_free(&prompt);
    return STATUS_DONE;
}
