/* Standard output and standard error, which the command shares with the program that it runs. */
#ifndef SEBRA_CONSOLE_H
#define SEBRA_CONSOLE_H

#include "text.h"

#include <stdio.h>

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_FAINT, STYLE_GOOD, STYLE_BAD, STYLE_DOUBT } Style;

typedef struct {
    sebra_engine *engine;
    bool output_is_terminal, output_has_colour, error_has_colour;
    bool mid_line;
    bool answer_is_open; /* it ends in " ;" if anything follows it, and else in a full stop */
    bool diverted;       /* the program's output goes to standard error */
    bool unbuffered;
} Console;

Console console_new(void);

bool console_program_output(Console *console, sebra_stream stream, const char *bytes,
                            size_t length);
void console_message(Console *console, const sebra_message *message);

/* The command's own output. */
void console_write(Console *console, Style style, const char *text);
void console_printf(Console *console, Style style, const char *format, ...) PRINTF_LIKE(3, 4);
/* Ends the line in progress, if there is one. */
void console_fresh_line(Console *console);
/* Prints the value on a line of its own, and frees it. */
void console_json(Console *console, json_t *value);

#endif
