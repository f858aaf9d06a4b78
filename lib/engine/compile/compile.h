/* The compiler. Clauses are compiled when they are first run, so that a goal's meaning does not
 * depend on the order of the definitions in a file. */
#ifndef SEBRA_ENGINE_COMPILE_COMPILE_H
#define SEBRA_ENGINE_COMPILE_COMPILE_H

#include "engine/predicate.h"

/* The clause's code, which is made if need be. */
const Code *clause_code(Engine *e, Clause *clause);

/* Frees the ground terms that compiled code has shared with the heap. */
void literals_free(Engine *e);

#endif
