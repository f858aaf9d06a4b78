/* Standard input, from which both queries and the program's own reads take their text. */
#ifndef SEBRA_INPUT_H
#define SEBRA_INPUT_H

#include "text.h"

typedef struct {
    bool is_edited; /* lines come from Readline */
    Buffer pending; /* whole lines that nobody has taken yet */
    size_t lines_taken, columns_taken;
} Input;

/* Appends a line to `pending`. False at the end of the input, and after an interrupt. */
bool input_fetch(Input *input, const char *prompt);
/* Removes the first bytes of `pending`. */
void input_take(Input *input, size_t length);

/* Waits for a query. Returns how many bytes of `pending` it takes, which may be all that is left of
 * the input; or 0 if input_fetch fails before one has begun, or is interrupted. */
size_t input_await_query(Input *input, sebra_engine *engine);

/* As sebra_host.read. */
size_t input_for_program(Input *input, char *buffer, size_t capacity);

#endif
