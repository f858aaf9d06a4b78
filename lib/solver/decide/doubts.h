/* Deciding the store: finding the components that may have no solution, and asking decide(). */
#ifndef SEBRA_SOLVER_DECIDE_DOUBTS_H
#define SEBRA_SOLVER_DECIDE_DOUBTS_H

#include "solver/decide/decide.h"
#include "solver/store/component.h"

/* Whether the current run has kept a constraint. */
bool doubts_include_kept(Engine *e);

/* In the middle of a run: decides what it has touched and has still to do, at one effort. */
Verdict doubts_consult(Engine *e, unsigned effort);

/* At the end of a run: decides the components with kept constraints that it has touched. Those
 * that stay undecided, and those with only arithmetic in doubt, are left to solver_decide. */
Verdict doubts_check_kept(Engine *e, unsigned most_effort);

/* Gathers all that is in doubt or still to do. It clears the doubts, so call it in a sandbox. */
void doubts_gather(Engine *e, Component *component);

/* Decides a component. It sets the problem's formula. */
Verdict component_decide(Engine *e, Component *component, Problem *problem, unsigned most_effort);

#endif
