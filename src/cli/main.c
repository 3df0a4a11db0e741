/* The program: picks the command, and turns its result into the exit status. */
#include <signal.h>
#include <unistd.h>

#include "cli/completion/completion.h"
#include "cli/help.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "isiscope.h"

static enum status print_about(bool version, enum status status)
{
    struct out out = out_to_fd(status == STATUS_DONE ? STDOUT_FILENO : STDERR_FILENO);
    if (version)
        out_text(&out, "isiscope " ISISCOPE_VERSION "\n");
    else
        help_overview(&out);
    bool written = out_flush(&out);
    out_free(&out);
    return written ? status : STATUS_UNUSABLE;
}

/* For bash and zsh: each offer on a line, with a tab before its summary. STATUS_FOUND asks for files. */
static enum status print_offers(const char *line)
{
    struct completion completion = {0};
    struct out out = out_to_fd(STDOUT_FILENO);
    complete_line(&completion, line);
    FOR_EACH (const struct offer, offer, completion.offers)
        out_printf(&out, "%s%s\t%s\n", completion.lead, offer->word, offer->summary ? offer->summary : "");
    enum status status = !out_flush(&out) ? STATUS_UNUSABLE : completion.files ? STATUS_FOUND : STATUS_DONE;
    out_free(&out);
    completion_free(&completion);
    return status;
}

/* A first word that is no command starts the arguments of `summary`, unless it looks like a mistyped one. */
static bool starts_arguments(const char *word)
{
    return word[0] == '-' || strpbrk(word, "./") || access(word, F_OK) == 0;
}

static enum status dispatch(const char *const *words, size_t count)
{
    static const char *const ask_help[] = {"--help"};
    bool help =
        strcmp(words[0], "help") == 0 || strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0;
    if (strcmp(words[0], "--version") == 0 || (help && count == 1))
        return print_about(!help, STATUS_DONE);
    if (strcmp(words[0], "--complete") == 0 && count == 2)
        return print_offers(words[1]);

    struct error error;
    const struct command *command = command_find(words[help], &error);
    size_t skipped = command != NULL;
    if (!command && !help && starts_arguments(words[0]))
        command = command_find("summary", &error);
    if (!command) {
        print_error(&error);
        return STATUS_UNUSABLE;
    }
    struct session *session = session_new();
    enum status status = help ? command_run(command, ask_help, 1, session)
                              : command_run(command, words + skipped, count - skipped, session);
    session_free(session);
    return status;
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return print_about(false, STATUS_UNUSABLE);
    terminal_catch_signals();
    enum status status = dispatch((const char *const *)argv + 1, (size_t)argc - 1);
    if (atomic_load(&interrupted)) {
        /* Dying of the signal tells a calling script to stop too. */
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
    return status;
}
