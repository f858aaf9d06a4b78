/* The operations behind constraint_holds and constraint_result. Arguments are ground, dereferenced
 * and well sorted. VERDICT_FALSE stands for no value, and VERDICT_UNKNOWN for too large a set. */
#ifndef SEBRA_SOLVER_GROUND_H
#define SEBRA_SOLVER_GROUND_H

#include "solver/table.h"
#include "term/collection.h"

/* `key` is canonical. Lazy sets are not listed. */
Verdict ground_member(Engine *e, Term key, Term collection);
Verdict ground_equal(Engine *e, Term a, Term b);
Verdict ground_subset(Engine *e, Term a, Term b);
Verdict ground_disjoint(Engine *e, Term a, Term b);
Verdict ground_combine(Engine *e, Merge how, Term a, Term b, Term *result);

/* size, sum, smin and smax. */
Verdict ground_measure(Engine *e, ConstraintId id, Term collection, Term *result);
/* count, support and the bag operations. */
Verdict ground_bag_result(Engine *e, ConstraintId id, const Term *inputs, Term *result);

/* The tree of a relation, or of a function. */
Verdict ground_relation(Engine *e, Term set, bool is_function, Tree *tree);
Verdict ground_relation_result(Engine *e, ConstraintId id, const Term *inputs, Term *result);
Tree ground_closure(Engine *e, Tree relation);

/* Positions in a tree, `end` excluded. */
typedef struct {
    size_t first, end;
} Span;

/* Where the lists that start with `key`, and have more to them, lie in a tree. */
Span span_of_key(Engine *e, Tree tree, Term key);

/* Raises the type error for a term (X,Y) where a pair is wanted; does nothing for other terms. */
void reject_tuple(Engine *e, Term element);

#endif
