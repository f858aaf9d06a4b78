#include "solver/integer/bound.h"

#include "term/big_limits.h"
#include "term/memory.h"

#include <assert.h>

typedef void (*BigOperation)(mpz_ptr, mpz_srcptr, mpz_srcptr);

static Term apply_big(Engine *e, BigOperation operation, Term a, Term b, double cost) {
    reserve_work(e, exact_bits(a) + exact_bits(b), cost);
    NumberView a_view;
    NumberView b_view;
    ScratchMark mark = scratch_mark(e);
    mpz_ptr result = scratch_mpz(e);
    operation(result, integer_view(a, &a_view), integer_view(b, &b_view));
    Term t = integer_from_mpz(e, result);
    scratch_release(e, mark);
    return t;
}

static int infinity_sign(Term a) {
    return (a == SUP) - (a == INF);
}

static Term infinity_of_sign(int sign) {
    return sign < 0 ? INF : SUP;
}

int wide_compare(Term a, Term b) {
    int order = bound_is_finite(a) && bound_is_finite(b) ? number_compare(a, b)
                                                         : infinity_sign(a) - infinity_sign(b);
    return (order > 0) - (order < 0);
}

Term wide_add(Engine *e, Term a, Term b) {
    if (!bound_is_finite(a)) {
        return a;
    }
    return bound_is_finite(b) ? integer_add(e, a, b) : b;
}

Term wide_multiply(Engine *e, Term a, Term b) {
    if (a == ZERO || b == ZERO) {
        return ZERO;
    }
    if (!bound_is_finite(a) || !bound_is_finite(b)) {
        return infinity_of_sign(bound_sign(a) * bound_sign(b));
    }
    if (a == ONE || b == ONE) {
        return a == ONE ? b : a;
    }
    return integer_multiply(e, a, b);
}

/* What rounding adds to a truncated quotient that is inexact and has this sign. */
static int rounding_step(int sign, Rounding rounding) {
    return (rounding == ROUND_UP && sign > 0) - (rounding == ROUND_DOWN && sign < 0);
}

Term wide_divide(Engine *e, Term a, Term b, Rounding rounding) {
    int sign = bound_sign(a) * bound_sign(b);
    if (both_small(a, b)) {
        int64_t divisor = small_value(b);
        assert(divisor != 0);
        int64_t quotient = small_value(a) / divisor;
        bool is_exact = quotient * divisor == small_value(a);
        return integer_new(e, is_exact ? quotient : quotient + rounding_step(sign, rounding));
    }
    if (!bound_is_finite(a)) {
        return infinity_of_sign(sign);
    }
    if (!bound_is_finite(b)) {
        return small_new(rounding_step(sign, rounding));
    }
    static const BigOperation divisions[] = {mpz_fdiv_q, mpz_cdiv_q, mpz_tdiv_q};
    return apply_big(e, divisions[rounding], a, b, 1);
}

Term bound_modulo(Engine *e, Term a, Term b) {
    if (!both_small(a, b)) {
        return apply_big(e, mpz_fdiv_r, a, b, 1);
    }
    int64_t divisor = small_value(b);
    int64_t rest = small_value(a) % divisor;
    return small_new(rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest);
}

Term bound_gcd(Engine *e, Term a, Term b) {
    if (!both_small(a, b)) {
        return apply_big(e, mpz_gcd, a, b, SLOW_OPERATION_COST);
    }
    int64_t x = small_value(a);
    int64_t y = small_value(b);
    while (y != 0) {
        int64_t rest = x % y;
        x = y;
        y = rest;
    }
    return integer_new(e, x < 0 ? -x : x);
}

size_t bound_bits(Term a) {
    NumberView view;
    return mpz_sizeinbase(integer_view(a, &view), 2);
}
