/* Affine forms: a constant plus multiples of columns. They are immutable terms on the heap, with
 * the columns in order of age and no coefficient 0. All numbers are exact. */
#ifndef SEBRA_SOLVER_RATIONAL_AFFINE_H
#define SEBRA_SOLVER_RATIONAL_AFFINE_H

#include "engine/arith/arith.h"
#include "solver/rational/column.h"

typedef Term Affine;

static inline size_t affine_size(Affine form) {
    return functor_arity(*cells_of(form)) / 2;
}

static inline Term affine_constant(Affine form) {
    return args_of(form)[0];
}

static inline Column affine_column(Affine form, size_t index) {
    return args_of(form)[1 + 2 * index];
}

static inline Term affine_coefficient(Affine form, size_t index) {
    return args_of(form)[2 + 2 * index];
}

static inline Term negated(Engine *e, Term number) {
    return arith_subtract(e, ZERO, number);
}

/* 0 if the form lacks the column. */
Term affine_coefficient_of(Affine form, Column column);

bool affine_equal(Affine a, Affine b);

/* column - number */
Affine affine_offset(Engine *e, Column column, Term number);
/* From [Column|Coefficient] terms in any order and with repeats, which it sorts in place. */
Affine affine_of_terms(Engine *e, TermVec *terms, Term constant);
Affine affine_scale(Engine *e, Affine form, Term factor);
/* a + factor * b, leaving out the column `dropped`, which may be NO_TERM. */
Affine affine_combine(Engine *e, Affine a, Term factor, Affine b, Column dropped);
/* What one of its columns equals where the form is 0. */
Affine affine_solve(Engine *e, Affine form, Column column);
/* The form with each basic column replaced by its row. */
Affine affine_expand(Engine *e, Affine form);

#endif
