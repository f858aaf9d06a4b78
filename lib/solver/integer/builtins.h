/* The finite-domain predicates that are not constraints. */
#ifndef SEBRA_SOLVER_INTEGER_BUILTINS_H
#define SEBRA_SOLVER_INTEGER_BUILTINS_H

#include "term/state.h"

void define_labeling(Engine *e);
void define_reflection(Engine *e);

#endif
