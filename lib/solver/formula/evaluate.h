/* The truth of a core formula (solver/table.h) on ground values. Nothing here binds a variable or
 * consults the store. Terms may be left on the heap and in scratch memory. */
#ifndef SEBRA_SOLVER_FORMULA_EVALUATE_H
#define SEBRA_SOLVER_FORMULA_EVALUATE_H

#include "solver/decide/decide.h"

/* Evaluates `formula` with its free variables at their values in `model`, which may be NULL if it
 * has none. A value outside its variable's sorts makes the formula false. VERDICT_UNKNOWN means
 * that the result depends on a call/1 leaf, a variable without a value, a set too large to list, or
 * a local variable whose values cannot be enumerated. */
Verdict formula_evaluate(Engine *e, Term formula, const Model *model);

/* Replaces each ris within `t`, which has no free variable, by its listed set. NO_TERM if one of
 * them cannot be listed or has no value. */
Term formula_evaluate_term(Engine *e, Term t);

/* Appends the free variables of a core formula, or of a term in one, that `vars` does not hold yet,
 * left to right. The variables that a foreach or a ris binds are left out. */
void formula_free_variables(Engine *e, Term formula, TermVec *vars);

#endif
