/* The compiler. Clauses are compiled when they are first run, so that a goal's meaning does not
 * depend on the order of the definitions in a file. */
#ifndef SEBRA_ENGINE_COMPILE_COMPILE_H
#define SEBRA_ENGINE_COMPILE_COMPILE_H

#include "engine/predicate.h"

/* Sets clause->code. False if the clause is better interpreted, this time or always. */
bool clause_compile(Engine *e, Clause *clause);

/* Frees the ground terms that compiled code has shared with the heap. */
void literals_free(Engine *e);

#endif
