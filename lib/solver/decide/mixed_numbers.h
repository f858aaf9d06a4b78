/* When a run that has not ended cannot be decided as a core formula. */
#ifndef SEBRA_SOLVER_DECIDE_MIXED_NUMBERS_H
#define SEBRA_SOLVER_DECIDE_MIXED_NUMBERS_H

#include "term/memory.h"

/* A core formula takes the variables of arithmetic for integers. Until its run has ended that is
 * wrong if the run can give them other numbers or expressions, as X in <1.5,2>, X > 1 does. */
bool may_mix_numbers(Engine *e, const TermVec *goals);

#endif
