/* The classes of Unicode characters, the same in every locale. */
#ifndef SEBRA_TERM_CHARACTERS_H
#define SEBRA_TERM_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_CODE_POINT 0x10FFFF

/* Starts a variable: a capital letter. The underscore is not one. */
bool char_is_upper(uint32_t c);
/* Starts an atom: a small letter, or a letter of a script that has no capitals. */
bool char_is_lower(uint32_t c);
/* Continues an atom or a variable: a letter, a digit, an accent or the underscore. */
bool char_is_alphanumeric(uint32_t c);
/* One of + - * / \ ^ < > = ~ : . ? @ # & $ */
bool char_is_symbol(uint32_t c);
/* White space, no-break spaces included. */
bool char_is_layout(uint32_t c);
/* Leaves a mark on the page. */
bool char_is_graphic(uint32_t c);

/* The columns that it takes on a terminal: 0, 1 or 2. */
unsigned char_width(uint32_t c);

uint32_t char_to_upper(uint32_t c);
uint32_t char_to_lower(uint32_t c);

#endif
