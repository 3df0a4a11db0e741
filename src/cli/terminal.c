/* Diagnostics, progress and Ctrl-C. */
#include "cli/terminal.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "base/out.h"
#include "cli/command.h"

#define MOST_WARNINGS 20

atomic_bool interrupted;
static const char *current_place;

/* Work polls the flag. A second Ctrl-C does not wait for that. */
static void on_interrupt(int number)
{
    if (atomic_exchange(&interrupted, true)) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void on_harmless_interrupt(int number)
{
    (void)number;
    atomic_store(&interrupted, true);
}

/* See base/memory.h. */
static void on_abort(int number)
{
    static const char message[] = "isiscope: out of memory\n";
    if (errno == ENOMEM && write(STDERR_FILENO, message, sizeof message - 1) > 0)
        _exit(STATUS_UNUSABLE);
    signal(number, SIG_DFL);
}

void terminal_catch_signals(void)
{
    /* No SA_RESTART: Ctrl-C must end a read from a pipe. */
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = on_abort}, NULL);
    /* A write past the file size limit then fails like one to a full disk, and is reported. */
    signal(SIGXFSZ, SIG_IGN);
}

void terminal_outlive_interrupts(void)
{
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_harmless_interrupt}, NULL);
}

const char *terminal_set_place(const char *place)
{
    const char *before = current_place;
    current_place = place;
    return before;
}

bool terminal_wants_color(int fd)
{
    const char *no_color = getenv("NO_COLOR");
    const char *term = getenv("TERM");
    return isatty(fd) && !(no_color && *no_color) && !(term && strcmp(term, "dumb") == 0);
}

/* Messages quote arguments and lines of files, so they are escaped here, once. */
static void print_line(const char *kind, const char *message)
{
    struct out out = out_to_fd(STDERR_FILENO);
    out_text(&out, "isiscope: ");
    if (current_place) {
        out_printable(&out, text_bytes(current_place));
        out_text(&out, ": ");
    }
    out_text(&out, kind);
    out_printable(&out, text_bytes(message));
    out_char(&out, '\n');
    out_flush(&out);
    out_free(&out);
}

void print_error(const struct error *error)
{
    print_line("", error->message);
}

void print_warning(const char *format, ...)
{
    struct arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    print_line("warning: ", arena_vprintf(&arena, format, arguments));
    va_end(arguments);
    arena_free(&arena);
}

void print_warnings(const struct notes *warnings)
{
    for (size_t i = 0; i < MIN(warnings->count, MOST_WARNINGS); i++)
        print_warning("%s", warnings->items[i]);
    if (warnings->count > MOST_WARNINGS)
        print_warning("and %zu more; 'isiscope summary --verbose' lists them",
                      warnings->count - MOST_WARNINGS);
}

void print_progress(size_t done, size_t total)
{
    if (!isatty(STDERR_FILENO))
        return;
    struct out out = out_to_fd(STDERR_FILENO);
    out_text(&out, "\r\033[K");
    if (done < total)
        out_printf(&out, "%zu of %zu (%zu%%)", done, total, done * 100 / total);
    out_flush(&out);
    out_free(&out);
}
