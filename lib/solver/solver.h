/* The solver's entry points. They are the machine's hooks, which engine/machine.h describes. */
#ifndef SEBRA_SOLVER_SOLVER_H
#define SEBRA_SOLVER_SOLVER_H

#include "term/memory.h"

/* Installs the hooks, and defines the constraints and the built-ins of every part of the solver. */
void solver_init(Engine *e);
void solver_free(Engine *e);

bool solver_post(Engine *e, Term goal);
bool solver_solve(Engine *e);
Verdict solver_decide(Engine *e, const char **reason);
Term solver_residue(Engine *e, Term t);

/* Runs the deterministic rules to a fixpoint and makes no choice, so it is safe under a Mark. */
bool solver_propagate(Engine *e);

/* The list of constraints to show with an answer that displays `shown`: the residue, projected
 * where that is possible, and without what the answer implies anyway. */
Term solver_answer_constraints(Engine *e, Term shown);

/* Whether `formula`, a core formula, has a solution together with the store. Binds nothing. */
Verdict solver_satisfiable(Engine *e, Term formula, const char **reason);

/* As solver_satisfiable. With VERDICT_TRUE, *instance is `t` with its variables replaced by their
 * values in one ground solution, which evaluation has confirmed. */
Verdict solver_witness(Engine *e, Term formula, Term t, Term *instance, const char **reason);

/* For a query that has just succeeded: `t` in one ground solution of the answer. The query's own
 * constraints are evaluated on that solution, and it is a system error if one is false. */
Term solver_ground_answer(Engine *e, Term query, Term t);
/* The same check alone, where a ground solution can be found. */
void solver_check_answer(Engine *e, Term query);

/* Called with each rewrite as it fires: the rule's name and the constraint. NULL for none. */
typedef void (*RewriteObserver)(Engine *e, const char *rule, Term constraint);
void solver_observe(Engine *e, RewriteObserver observer);

/* Has the store look again at its constraints on a variable whose domain has shrunk. */
void solver_wake_suspensions(Engine *e, Term var);

/* Notes that the store has changed in a way that only solver_decide can vouch for. */
void solver_mark_undecided(Engine *e);

#endif
