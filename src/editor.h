/* The terminal: line editing with Readline, its history and completion, and single keys. */
#ifndef SEBRA_EDITOR_H
#define SEBRA_EDITOR_H

#include "sebra.h"

void editor_start(sebra_engine *engine);

/* A line from malloc, without its newline. NULL after Ctrl-D or Ctrl-C. */
char *editor_read_line(const char *prompt);

/* Adds a query to the history, and to the file that keeps it between runs. */
void editor_remember(const char *text, size_t length);

/* Shows `cue` and waits for a key, which is not echoed. Ctrl-C is a key here. EOF if there is none.
 */
int editor_read_key(const char *cue);

#endif
