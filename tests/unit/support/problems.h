/* Core formulas as text, for the tests of the decision procedures. */
#ifndef SEBRA_TESTS_PROBLEMS_H
#define SEBRA_TESTS_PROBLEMS_H

#include "solver/decide/decide.h"

/* The problem of finding a model with only these procedures. Braces in the text are goals. */
Problem problem_of(Engine *e, const char *text, unsigned procedures);

/* Decides at every effort, and checks that a model satisfies the formula. */
Verdict checked_verdict(Engine *e, Problem *problem);

#endif
