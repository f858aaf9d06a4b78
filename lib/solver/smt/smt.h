/* The second opinion from Z3. smt_decide is declared in solver/decide/decide.h. */
#ifndef SEBRA_SOLVER_SMT_SMT_H
#define SEBRA_SOLVER_SMT_SMT_H

#include "term/state.h"

/* Releases what the engine holds of Z3, if it ever used it. */
void smt_free(Engine *e);

#endif
