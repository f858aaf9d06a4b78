/* Type inference, for a program's clauses and for core formulas. */
#ifndef SEBRA_VERIFY_INFER_H
#define SEBRA_VERIFY_INFER_H

#include "verify/types.h"

typedef struct {
    Term goal, term;      /* where, and what */
    Term found, expected; /* `found` is NO_TERM for a constant that belongs to no type */
    const char *problem;  /* if not NULL, this is about a type that was written wrongly */
} TypeFault;

/* Start with {.types = ...}. Type variables are bound for good, so the types that it is given must
 * be ground or its own. */
typedef struct {
    Types *types;
    bool is_core; /* constraints are the library's, and bound variables are distinct */

    WordMap variables;
    Term goal;         /* the one being looked at, if any */
    TermVec constants; /* terms whose sum is not known yet, each with its type and its goal */
    TypeFault *faults;
    size_t fault_count, fault_capacity;
    size_t depth;
} Inference;

/* The type of a term, as far as it is known. */
Term infer_term(Inference *inference, Term t);

/* Demands that a term have a type, or that a goal's arguments have those of a signature. */
void infer_expect(Inference *inference, Term t, Term type);
void infer_arguments(Inference *inference, Term goal, Term signature);

/* Takes in the dec/2 goals of a formula, and then its other goals. */
void infer_formula(Inference *inference, Term formula);

/* Settles the constants, once all else is known. */
void infer_finish(Inference *inference);

/* Whether a term is a sum, a difference, a product or a quotient. */
bool is_integer_expression(Term t);

#endif
