/* The prover's rules for integers, intervals, measures and bags. */
#ifndef SEBRA_SOLVER_TABLEAU_NUMBERS_H
#define SEBRA_SOLVER_TABLEAU_NUMBERS_H

#include "solver/tableau/prover.h"

/* expression.c */

/* Translates an arithmetic goal, and ignores any other. */
void expression_compare(Prover *p, Term goal, Node *scope, const Why *why);
/* `name` is a binary function that linear.h knows. */
Node *expression_new(Prover *p, Term name, Node *a, Node *b);
/* The expression, or an unknown that equals it. */
Node *expression_as_leaf(Prover *p, Node *expression);
void expression_equate(Prover *p, Node *a, Node *b, const Why *why);
/* Whether an operation is linear once its arguments are. If not, those are leaves. */
bool expression_is_linear(const Node *operation);

static inline Node *node_integer(Prover *p, int64_t n) {
    return node_constant(p, small_new(n));
}

/* arithmetic.c */

/* Solves the comparisons of the branch, or refutes it. */
void arithmetic_solve(Prover *p);
/* A term's value in the last solution; NO_TERM if no comparison mentions it. */
Term arithmetic_value(Prover *p, Node *term);
/* Brings the products and quotients of unknowns closer to their true values, if there are any. */
void arithmetic_linearize(Prover *p);

/* intervals.c: making the members of defined intervals agree with the arithmetic */

/* Admits the known integers whose values lie within the bounds. */
void intervals_admit(Prover *p, const TermVec *elements);
/* Adds members for the values that have none. */
void intervals_fill(Prover *p);

/* measure.c: size, sum, smin and smax */

/* False if the members need not be watched. */
bool measure_begin(Prover *p, const Node *constraint, const Why *why);
void measure_fire(Prover *p, const Node *constraint, Node *x, const Why *why);
/* Bounds each size from below by the known members. */
void measure_count(Prover *p);
/* Has each size and sum be that of the known members, or else adds a member. */
void measure_grow(Prover *p);

/* cardinality.c */

/* Relates the sizes of sets that constraints connect. */
void cardinality_relate(Prover *p);

/* bags.c: a bag is its members, and a count for each */

void bags_begin_count(Prover *p, const Node *constraint, const Why *why);
/* What a bag operation, or the definition of a listed bag, says of the counts of `x`. */
void bags_fire(Prover *p, const Node *constraint, Node *x, const Why *why);
/* How often a member occurs in the candidate model. */
int64_t bags_copies(Prover *p, const Node *x, const Node *bag);

static inline Node *bags_count(Prover *p, Node *x, Node *bag, const Why *why) {
    return rules_apply(p, C_COUNT, x, bag, why);
}

#endif
