/* What the process shares with its terminal: diagnostics, progress and Ctrl-C. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <stdatomic.h>

#include "base/error.h"

#define COLOR_CHOICES "auto|always|never"

/* Set by Ctrl-C once terminal_catch_signals has run. */
extern atomic_bool interrupted;

void terminal_catch_signals(void);
/* From now on a second Ctrl-C does not end the process either. */
void terminal_outlive_interrupts(void);
/* Whether output to `fd` gets colour when --color does not say. */
bool terminal_wants_color(int fd);

/* The "FILE:LINE" that diagnostics are about from now on, or NULL. Returns the one before. */
const char *terminal_set_place(const char *place);

/* Each writes "isiscope: ..." lines to standard error. */
void print_error(const struct error *error);
void print_warning(const char *format, ...) PRINTF_LIKE(1, 2);
void print_warnings(const struct notes *warnings);
/* Shows nothing unless standard error is a terminal; done == total clears the line. */
void print_progress(size_t done, size_t total);

#endif
