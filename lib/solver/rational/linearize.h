/* Reading what stands in braces. Variables get columns, and errors are thrown. */
#ifndef SEBRA_SOLVER_RATIONAL_LINEARIZE_H
#define SEBRA_SOLVER_RATIONAL_LINEARIZE_H

#include "solver/rational/simplex.h"

typedef enum {
    READING_LINEAR,
    READING_NONLINEAR, /* until more of its variables have values */
    READING_UNDEFINED  /* it divides by zero, or is an instance with no number for a variable */
} Reading;

Reading linearize_expression(Engine *e, Term expression, Affine *form);
/* The constraint holds just when *form meets *condition. */
Reading linearize_constraint(Engine *e, Term constraint, Affine *form, Condition *condition);
/* The same once its variables have been given values, which may be no numbers. */
Reading linearize_instance(Engine *e, Term constraint, Affine *form, Condition *condition);

/* The constraints of a braces goal, or of a conjunction. */
TermVec braces_constraints(Engine *e, Term goal);
/* The comparison that holds just when this one does not. */
Term braces_opposite(Engine *e, Term constraint);

#endif
