/* A big integer's raw words are GMP's signed size and limbs. A rational's are the sizes of its
 * numerator and denominator, and then the limbs of each. */
#include "term/number.h"

#include "term/big_limits.h"
#include "term/heap.h"

#include <math.h>
#include <string.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(Term) && sizeof(long) == sizeof(int64_t),
               "GMP's limbs and longs must be 64 bits wide");

static Term signed_size(mpz_srcptr n) {
    return (Term)((int64_t)mpz_size(n) * mpz_sgn(n));
}

static void copy_limbs(Term *to, mpz_srcptr n) {
    memcpy(to, mpz_limbs_read(n), mpz_size(n) * sizeof(Term));
}

static mpz_srcptr view_int64(int64_t n, mpz_ptr value, mp_limb_t *limb) {
    *limb = n < 0 ? -(mp_limb_t)n : (mp_limb_t)n;
    return mpz_roinit_n(value, limb, (n > 0) - (n < 0));
}

Term integer_new(Engine *e, int64_t n) {
    if (fits_small(n)) {
        return small_new(n);
    }
    NumberView view;
    return integer_from_mpz(e, view_int64(n, mpq_numref(view.value), view.limbs));
}

Term integer_from_mpz(Engine *e, mpz_srcptr n) {
    if (mpz_fits_slong_p(n) && fits_small(mpz_get_si(n))) {
        return small_new(mpz_get_si(n));
    }
    Term t = box_alloc(e, BOX_BIGINT, 1 + mpz_size(n));
    cells_of(t)[1] = signed_size(n);
    copy_limbs(cells_of(t) + 2, n);
    return t;
}

Term rational_from_mpq(Engine *e, mpq_srcptr q) {
    mpz_srcptr numerator = mpq_numref(q);
    mpz_srcptr denominator = mpq_denref(q);
    if (mpz_cmp_ui(denominator, 1) == 0) {
        return integer_from_mpz(e, numerator);
    }
    Term t = box_alloc(e, BOX_RATIONAL, 2 + mpz_size(numerator) + mpz_size(denominator));
    Term *cells = cells_of(t);
    cells[1] = signed_size(numerator);
    cells[2] = signed_size(denominator);
    copy_limbs(cells + 3, numerator);
    copy_limbs(cells + 3 + mpz_size(numerator), denominator);
    return t;
}

bool integer_to_int64(Term t, int64_t *n) {
    if (!is_integer(t)) {
        return false;
    }
    NumberView view;
    mpz_srcptr value = integer_view(t, &view);
    *n = mpz_get_si(value);
    return mpz_fits_slong_p(value);
}

mpz_srcptr integer_view(Term integer, NumberView *view) {
    if (is_small(integer)) {
        return view_int64(small_value(integer), mpq_numref(view->value), view->limbs);
    }
    const Term *cells = cells_of(integer);
    return mpz_roinit_n(mpq_numref(view->value), (const mp_limb_t *)cells + 2, (mp_size_t)cells[1]);
}

mpq_srcptr rational_view(Term rational, NumberView *view) {
    if (is_integer(rational)) {
        integer_view(rational, view);
        view_int64(1, mpq_denref(view->value), view->limbs + 1);
        return view->value;
    }
    const Term *cells = cells_of(rational);
    const mp_limb_t *limbs = (const mp_limb_t *)cells + 3;
    mpz_srcptr numerator = mpz_roinit_n(mpq_numref(view->value), limbs, (mp_size_t)cells[1]);
    mpz_roinit_n(mpq_denref(view->value), limbs + mpz_size(numerator), (mp_size_t)cells[2]);
    return view->value;
}

static void clear_mpz(void *n) {
    mpz_clear(n);
}

static void clear_mpq(void *q) {
    mpq_clear(q);
}

mpz_ptr scratch_mpz(Engine *e) {
    mpz_ptr n = scratch_alloc(e, 1, sizeof(mpz_t));
    mpz_init(n);
    scratch_defer(e, clear_mpz, n);
    return n;
}

mpq_ptr scratch_mpq(Engine *e) {
    mpq_ptr q = scratch_alloc(e, 1, sizeof(mpq_t));
    mpq_init(q);
    scratch_defer(e, clear_mpq, q);
    return q;
}

static Term big_operation(Engine *e, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Term a,
                          Term b) {
    NumberView a_view;
    NumberView b_view;
    mpz_srcptr x = integer_view(a, &a_view);
    mpz_srcptr y = integer_view(b, &b_view);
    memory_require(e, mpz_size(x) + mpz_size(y), 2 * sizeof(Term));
    ScratchMark mark = scratch_mark(e);
    mpz_ptr result = scratch_mpz(e);
    operation(result, x, y);
    Term t = integer_from_mpz(e, result);
    scratch_release(e, mark);
    return t;
}

Term integer_add(Engine *e, Term a, Term b) {
    return is_small(a) && is_small(b) ? integer_new(e, small_value(a) + small_value(b))
                                      : big_operation(e, mpz_add, a, b);
}

Term integer_subtract(Engine *e, Term a, Term b) {
    return is_small(a) && is_small(b) ? integer_new(e, small_value(a) - small_value(b))
                                      : big_operation(e, mpz_sub, a, b);
}

static bool fits_half_word(Term t) {
    return is_small(t) && small_value(t) >= INT32_MIN && small_value(t) <= INT32_MAX;
}

Term integer_multiply(Engine *e, Term a, Term b) {
    if (fits_half_word(a) && fits_half_word(b)) {
        return integer_new(e, small_value(a) * small_value(b));
    }
    reserve_work(e, exact_bits(a) + exact_bits(b), 1);
    return big_operation(e, mpz_mul, a, b);
}

static int compare_float_with_exact(double x, Term exact) {
    if (!isfinite(x)) {
        return x > 0 ? 1 : -1;
    }
    NumberView view;
    if (is_integer(exact)) {
        int order = mpz_cmp_d(integer_view(exact, &view), x);
        return (order < 0) - (order > 0);
    }
    mpq_t q;
    mpq_init(q);
    mpq_set_d(q, x);
    int order = mpq_cmp(q, rational_view(exact, &view));
    mpq_clear(q);
    return (order > 0) - (order < 0);
}

int number_compare(Term a, Term b) {
    if (is_small(a) && is_small(b)) {
        return ((int64_t)a > (int64_t)b) - ((int64_t)a < (int64_t)b);
    }
    if (is_float(a) && is_float(b)) {
        double x = float_value(a);
        double y = float_value(b);
        return isnan(x) || isnan(y) ? !isnan(x) - !isnan(y) : (x > y) - (x < y);
    }
    if (is_float(a)) {
        return compare_float_with_exact(float_value(a), b);
    }
    if (is_float(b)) {
        return -compare_float_with_exact(float_value(b), a);
    }
    NumberView a_view;
    NumberView b_view;
    int order = mpq_cmp(rational_view(a, &a_view), rational_view(b, &b_view));
    return (order > 0) - (order < 0);
}
