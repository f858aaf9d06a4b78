/* The spelling of atoms and strings, for the writer. */
#ifndef SEBRA_TERM_WRITE_TEXT_H
#define SEBRA_TERM_WRITE_TEXT_H

#include "term/text.h"

/* Whether an atom with this text, standing alone, reads back without quotes. */
bool atom_reads_bare(Slice text);

/* Appends the text between quotes, with escapes. */
void write_between_quotes(Engine *e, Text *out, Slice text, char quote);

#endif
