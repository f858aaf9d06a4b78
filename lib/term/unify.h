/* Unification with the occurs check. */
#ifndef SEBRA_TERM_UNIFY_H
#define SEBRA_TERM_UNIFY_H

#include "term/state.h"

/* False means that the terms differ. True means that they are equal provided the solver agrees:
 * an equation between collections that needs rules goes to ROOT_EQUATIONS, a constrained variable
 * that was bound goes to ROOT_WOKEN, and either makes is_pending true. After false, the bindings
 * made so far remain until backtracking. */
bool unify(Engine *e, Term a, Term b);

/* Binds an unbound variable to a dereferenced non-variable that is known not to contain it.
 * False if the value has the wrong sort. */
bool bind_value(Engine *e, Term var, Term value);

/* Whether the unbound variable occurs in `t`. */
bool occurs_in(Engine *e, Term var, Term t);

#endif
