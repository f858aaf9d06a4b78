/* The prover's rules for integers, intervals, measures and bags. */
#ifndef SEBRA_SOLVER_TABLEAU_NUMBERS_H
#define SEBRA_SOLVER_TABLEAU_NUMBERS_H

#include "solver/tableau/prover.h"
#include "term/number.h"

/* A collection with fewer members than this gains one only when staying as it is has failed. */
#define FEW_MEMBERS 3

/* expression.c */

/* Translates an arithmetic goal, and ignores any other. */
void expression_compare(const Context *c, Term goal);
/* `name` is a binary function that linear.h knows. */
Node *expression_new(Prover *p, Term name, Node *a, Node *b);
/* `relation` is one of <  =<  >  >= */
Lit expression_inequality(Prover *p, Term relation, Node *a, Node *b);
/* Applies such a function to integers. */
Term expression_operate(Engine *e, Functor functor, Term a, Term b);
/* The expression, or an unknown that equals it. */
Node *expression_as_leaf(Prover *p, Node *expression);
void expression_equate(Prover *p, Node *a, Node *b, const Why *why);
/* Processes a true A_ADDS atom. */
void expression_add(Prover *p, Node *addition);
/* Whether it is an operation that is linear once its operands are. Those of any other are leaves.
 */
bool expression_is_linear(const Node *expression);

static inline Node *node_integer(Prover *p, int64_t n) {
    return node_constant(p, small_new(n));
}

static inline bool node_is_numeral(const Node *node) {
    return node->kind == N_CONSTANT && is_integer(node->data);
}

/* The atom of the fact at `index`, if it is a current comparison, true or false; else NULL. */
static inline Node *prover_comparison(const Prover *p, size_t index) {
    Node *atom = lit_atom(p->facts[index].lit);
    return atom->kind == A_AT_MOST && !atom->superseded ? atom : NULL;
}

/* assignment.c */

/* Has the values meet the new comparisons, or refutes the branch. */
void assignment_update(Prover *p);
/* An unknown that has no value yet is given 0. */
Term assignment_value(Prover *p, Node *expression);
bool assignment_meets(Prover *p, Lit comparison);
/* Gives different values to the integers among the elements, where that is easy. */
void assignment_spread(Prover *p, const TermVec *elements);

/* arithmetic.c */

/* Finds values for the comparison at `index` and those linked to it, or refutes the branch. */
void arithmetic_solve(Prover *p, size_t index);
/* Brings the products and quotients of unknowns closer to their true values, if there are any. */
void arithmetic_linearize(Prover *p);

/* intervals.c: making the members of defined intervals agree with the values */

/* Admits the integers among the elements, up to a depth, whose values lie within the bounds. */
void intervals_admit(Prover *p, const TermVec *elements, unsigned depth);
/* For an integer that some set lacks, admits those that a foreach would shift onto it. */
void intervals_admit_origins(Prover *p);
/* Adds members for the values that have none. */
void intervals_fill(Prover *p);

/* measure.c: size, sum, smin and smax */

/* False if the members need not be watched. */
bool measure_begin(Prover *p, const Node *constraint, const Why *why);
void measure_fire(Prover *p, const Node *constraint, Node *x, const Why *why);
/* Bounds each size from below by the known members. */
void measure_count(Prover *p);
/* Looks for a collection that can have only a few more members, which bounds its size without any
 * assumption about sizes. True if the branch has changed. */
bool measure_probe(Prover *p);
/* Has each size and sum be that of the known members, or else adds one. With `sparingly`, leaves
 * alone those that have a few already. */
void measure_grow(Prover *p, bool sparingly);
/* These expand A_COINCIDE and A_MORE. */
void measure_coincide(Prover *p, const Node *atom, const Why *why);
void measure_add_member(Prover *p, Node *atom, const Why *why);

/* cardinality.c */

/* Relates the sizes of sets that constraints connect. */
void cardinality_relate(Prover *p);
/* Relates the sizes, and the sums, that the formula itself asks for. True if that is new. */
bool cardinality_compare(Prover *p);
/* Whether the size of a set is asked for, or follows from its shape. */
bool cardinality_is_evident(Prover *p, const Node *set);
/* Asks for the size of each function, so that a proof can count. */
void cardinality_count_functions(Prover *p);

/* images.c */

/* Relates the size of a foreach's domain to that of a set where its members have sources. */
void images_relate(Prover *p, Node *constraint);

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
