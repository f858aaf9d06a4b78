/* Numbers as terms. Each value has one form: an integer that fits is small, and a rational is in
 * lowest terms with a denominator above 1. */
#ifndef SEBRA_TERM_NUMBER_H
#define SEBRA_TERM_NUMBER_H

#include "term/heap.h"

#include <gmp.h>
#include <string.h>

static inline bool is_integer(Term t) {
    return is_small(t) || is_box(t, BOX_BIGINT);
}

/* Integers included. */
static inline bool is_rational(Term t) {
    return is_integer(t) || is_box(t, BOX_RATIONAL);
}

static inline bool is_float(Term t) {
    return is_box(t, BOX_FLOAT);
}

static inline bool is_number(Term t) {
    return is_small(t) || (tag_of(t) == TAG_BOX && box_kind(t) <= BOX_RATIONAL);
}

static inline Term float_new(Engine *e, double x) {
    Term *cells = heap_alloc(e, 2);
    cells[0] = box_header(BOX_FLOAT, 1);
    memcpy(cells + 1, &x, sizeof x);
    return tag_pointer(cells, TAG_BOX);
}

static inline double float_value(Term t) {
    double x;
    memcpy(&x, cells_of(t) + 1, sizeof x);
    return x;
}

Term integer_new(Engine *e, int64_t n);
Term integer_from_mpz(Engine *e, mpz_srcptr n);
/* `q` must be canonical. */
Term rational_from_mpq(Engine *e, mpq_srcptr q);
/* False if `t` is no integer or does not fit. */
bool integer_to_int64(Term t, int64_t *n);

/* Room for a read-only GMP view of a term. It needs no clearing, and dies with the term. */
typedef struct {
    mpq_t value;
    mp_limb_t limbs[2];
} NumberView;

mpz_srcptr integer_view(Term integer, NumberView *view);
mpq_srcptr rational_view(Term rational, NumberView *view);

/* Initialised temporaries that are cleared when scratch memory is released. */
mpz_ptr scratch_mpz(Engine *e);
mpq_ptr scratch_mpq(Engine *e);

Term integer_add(Engine *e, Term a, Term b);
Term integer_subtract(Engine *e, Term a, Term b);
Term integer_multiply(Engine *e, Term a, Term b);

/* By exact value: negative, zero or positive. NaN is below every other number. */
int number_compare(Term a, Term b);

#endif
