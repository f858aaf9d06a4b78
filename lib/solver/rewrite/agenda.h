/* The agenda: applying rules until only postponed steps are left. */
#ifndef SEBRA_SOLVER_REWRITE_AGENDA_H
#define SEBRA_SOLVER_REWRITE_AGENDA_H

#include "solver/rewrite/rule.h"

void rewriter_init(Rewriter *r, Engine *e, bool may_step);

/* Applies the goal's rule. If `chosen`, the rule takes its step rather than postpone it. */
bool rewrite_goal(Rewriter *r, Term goal, Fuel fuel, bool chosen);

/* Rewrites what was posted, emitted or woken, and propagates domains, to a fixpoint. */
bool rewrite_all(Rewriter *r);

#endif
