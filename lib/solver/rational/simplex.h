/* Adding linear constraints to the tableau, and optimising over it. Nothing here binds a variable,
 * and a function that returns false has found a contradiction. */
#ifndef SEBRA_SOLVER_RATIONAL_SIMPLEX_H
#define SEBRA_SOLVER_RATIONAL_SIMPLEX_H

#include "solver/rational/rows.h"

typedef enum { IS_ZERO, IS_NONZERO, IS_POSITIVE, IS_NONNEGATIVE } Condition;

/* Adds the constraint that a form meets a condition. Every equation that then follows is solved,
 * so each column that has only one value left is in s->fixed. */
bool simplex_add(Simplex *s, Affine form, Condition condition);

/* Whether simplex_add would succeed. Changes nothing. */
bool simplex_admits(Engine *e, Affine form, Condition condition);

/* The least upper bound of a form, or NO_TERM if it has none. Changes nothing. */
Term simplex_supremum(Engine *e, Affine form);

#endif
