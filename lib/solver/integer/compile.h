/* Turning arithmetic and reified formulas into propagators. */
#ifndef SEBRA_SOLVER_INTEGER_COMPILE_H
#define SEBRA_SOLVER_INTEGER_COMPILE_H

#include "solver/integer/propagators.h"

/* Posts is/2 or a comparison of either family. A finite-domain one may be reified: `truth` is then
 * 1 if both sides have values and compare so, and else 0. Otherwise it is NULL. */
bool compile_comparison(Propagation *p, Term goal, Domain *truth);

/* Posts a formula made of finite-domain connectives, comparisons, `in` and 0/1 variables. */
bool compile_formula(Propagation *p, Term formula);
bool is_connective(Functor functor);

/* The comparison that a sum/3 or scalar_product/4 goal stands for. */
Term sum_as_comparison(Engine *e, Term goal);

/* Whether it is #(X) or ?(X), which mark X as an integer. */
bool is_integer_mark(const Engine *e, Term t);

#endif
