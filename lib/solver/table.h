/* The table of constraints, and their meaning on ground arguments.
 *
 * The solver's parts exchange *core formulas*, which are terms:
 *   true, false, (F , G), (F ; G)
 *   a constraint of the table, whose arguments may hold int/2, cp/2 and ris(C in D, Vs, F, P, Defs)
 *   is, <, =<, >, >=, =:=, =\=      their unbound variables stand for integers
 *   foreach(C in D, Vs, F, true)    every element of D matches the pattern C, and for each some
 *                                   values of the variables Vs satisfy the core formula F
 *   call(G)                         an ordinary goal, which only the machine can run
 * The variables of C and Vs occur nowhere outside their form, and are never bound: the form is
 * instantiated by substitution. All other variables are free, and range over finite, well-founded
 * terms of the sorts that sorts_of allows them. */
#ifndef SEBRA_SOLVER_TABLE_H
#define SEBRA_SOLVER_TABLE_H

#include "term/variable.h"

typedef enum {
#define CONSTRAINT(id, name, signature, negation) C_##id,
#include "solver/constraints.def"
    C_NONE
} ConstraintId;

#define MAX_CONSTRAINT_ARITY 3

typedef struct {
    Functor functor;
    const char *signature;
    ConstraintId negation;
} ConstraintInfo;

const ConstraintInfo *constraint_info(ConstraintId id);
/* C_NONE if the table has no such constraint. */
ConstraintId constraint_find(Functor functor);
/* Whether it is the second of a constraint and its negation, as nin and nun are. */
bool constraint_is_negative(ConstraintId id);
/* Whether its last argument is a result. */
bool constraint_has_result(ConstraintId id);
/* The sorts outside which an argument makes both the constraint and its negation fail. */
Sorts constraint_argument_sorts(ConstraintId id, size_t index);
/* The sorts that set/1, nset/1 and their kin accept; 0 for any other constraint. */
Sorts constraint_tested_sorts(ConstraintId id);

static inline Verdict verdict_of(bool holds) {
    return holds ? VERDICT_TRUE : VERDICT_FALSE;
}

static inline Verdict verdict_not(Verdict verdict) {
    return verdict == VERDICT_UNKNOWN ? verdict : verdict_of(verdict == VERDICT_FALSE);
}

/* Evaluates a constraint on ground arguments, which hold no ris. Binds nothing. VERDICT_UNKNOWN
 * means that a lazy set was too large to list. */
Verdict constraint_holds(Engine *e, ConstraintId id, const Term *args);

/* Computes the result from the other arguments, as above. VERDICT_FALSE means that it has no value:
 * an argument is ill-sorted, or outside the domain. */
Verdict constraint_result(Engine *e, ConstraintId id, const Term *inputs, Term *result);

#endif
