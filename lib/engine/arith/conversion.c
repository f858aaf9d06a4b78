/* Conversions among integers, rationals and floats. */
#include "engine/arith/evaluable.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Rounds to nearest, which mpq_get_d does not. */
static double nearest_double(mpq_srcptr q) {
    long magnitude =
        (long)mpz_sizeinbase(mpq_numref(q), 2) - (long)mpz_sizeinbase(mpq_denref(q), 2);
    if (magnitude > 2L * DBL_MAX_EXP || magnitude < 2L * DBL_MIN_EXP) {
        return copysign(magnitude > 0 ? HUGE_VAL : 0, mpq_sgn(q));
    }
    /* Takes about 60 bits of the quotient, and sets the last if any that follow are set. */
    long scale = 60 - magnitude;
    mpz_t dividend;
    mpz_t divisor;
    mpz_inits(dividend, divisor, NULL);
    mpz_mul_2exp(dividend, mpq_numref(q), scale > 0 ? (mp_bitcnt_t)scale : 0);
    mpz_mul_2exp(divisor, mpq_denref(q), scale < 0 ? (mp_bitcnt_t)-scale : 0);
    mpz_tdiv_qr(dividend, divisor, dividend, divisor);
    uint64_t bits = mpz_get_ui(dividend) | (mpz_sgn(divisor) != 0);
    mpz_clears(dividend, divisor, NULL);
    return copysign(ldexp((double)bits, (int)-scale), mpq_sgn(q));
}

double arith_to_double(Engine *e, Term number) {
    if (is_small(number)) {
        return (double)small_value(number);
    }
    if (is_float(number)) {
        return float_value(number);
    }
    NumberView view;
    double x = nearest_double(rational_view(number, &view));
    if (isinf(x)) {
        throw_evaluation_error(e, "float_overflow");
    }
    return x;
}

static Term to_float(Engine *e, const Term *x) {
    return is_float(x[0]) ? x[0] : float_new(e, arith_to_double(e, x[0]));
}

static mpq_ptr exact_value(Engine *e, double x) {
    if (!isfinite(x)) {
        throw_evaluation_error(e, "undefined");
    }
    mpq_ptr q = scratch_mpq(e);
    mpq_set_d(q, x);
    return q;
}

static Term to_rational(Engine *e, const Term *x) {
    return is_float(x[0]) ? rational_from_mpq(e, exact_value(e, float_value(x[0]))) : x[0];
}

/* The first convergent of the continued fraction that rounds back to the float. */
static Term rationalize(Engine *e, const Term *x) {
    Term number = x[0];
    if (!is_float(number)) {
        return number;
    }
    mpq_ptr rest = exact_value(e, float_value(number));
    mpq_ptr current = scratch_mpq(e);
    mpq_ptr previous = scratch_mpq(e);
    mpz_ptr quotient = scratch_mpz(e);
    mpz_swap(mpq_numref(current), mpq_denref(current));
    do {
        mpz_fdiv_qr(quotient, mpq_numref(rest), mpq_numref(rest), mpq_denref(rest));
        mpz_swap(mpq_numref(rest), mpq_denref(rest));
        mpz_addmul(mpq_numref(previous), quotient, mpq_numref(current));
        mpz_addmul(mpq_denref(previous), quotient, mpq_denref(current));
        mpq_swap(previous, current);
    } while (mpz_sgn(mpq_denref(rest)) != 0 && nearest_double(current) != float_value(number));
    return rational_from_mpq(e, current);
}

/* A finite float, rounded to DBL_DIG significant decimal digits. */
static mpq_ptr nearest_decimal(Engine *e, double x) {
    char text[2 * DBL_DIG + 16];
    snprintf(text, sizeof text, "%.*e", DBL_DIG - 1, x);
    const char *end = strrchr(text, 'e');
    long digits = 0;
    for (const char *c = text; c < end; c++) {
        digits = *c >= '0' && *c <= '9' ? 10 * digits + (*c - '0') : digits;
    }
    long exponent = strtol(end + 1, NULL, 10) - (DBL_DIG - 1);
    mpq_ptr q = scratch_mpq(e);
    mpz_set_ui(mpq_numref(q), 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(q) : mpq_numref(q), 10, (unsigned long)labs(exponent));
    mpz_mul_si(mpq_numref(q), mpq_numref(q), x < 0 ? -digits : digits);
    mpq_canonicalize(q);
    return q;
}

Term arith_rationalize(Engine *e, Term number) {
    if (!is_float(number)) {
        return number;
    }
    ScratchMark mark = scratch_mark(e);
    double x = float_value(number);
    mpq_srcptr decimal = isfinite(x) ? nearest_decimal(e, x) : NULL;
    Term result = decimal != NULL && nearest_double(decimal) == x ? rational_from_mpq(e, decimal)
                                                                  : rationalize(e, &number);
    scratch_release(e, mark);
    return result;
}

static Term numerator(Engine *e, const Term *x) {
    NumberView view;
    return integer_from_mpz(e, mpq_numref(rational_view(x[0], &view)));
}

static Term denominator(Engine *e, const Term *x) {
    NumberView view;
    return integer_from_mpz(e, mpq_denref(rational_view(x[0], &view)));
}

static Term to_integer(Engine *e, Term number, double (*round_float)(double),
                       void (*divide)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
    if (is_integer(number)) {
        return number;
    }
    if (is_float(number)) {
        double whole = round_float(float_value(number));
        return fabs(whole) < 0x1p60 ? small_new((int64_t)whole)
                                    : rational_from_mpq(e, exact_value(e, whole));
    }
    reserve_work(e, exact_bits(number), 1);
    NumberView view;
    mpq_srcptr q = rational_view(number, &view);
    mpz_ptr result = scratch_mpz(e);
    divide(result, mpq_numref(q), mpq_denref(q));
    return integer_from_mpz(e, result);
}

/* Halves go away from zero. */
static void divide_to_nearest(mpz_ptr result, mpz_srcptr dividend, mpz_srcptr divisor) {
    mpz_tdiv_q_2exp(result, divisor, 1);
    mpz_mul_si(result, result, mpz_sgn(dividend));
    mpz_add(result, result, dividend);
    mpz_tdiv_q(result, result, divisor);
}

static Term round_nearest(Engine *e, const Term *x) {
    return to_integer(e, x[0], round, divide_to_nearest);
}

static Term round_down(Engine *e, const Term *x) {
    return to_integer(e, x[0], floor, mpz_fdiv_q);
}

static Term round_up(Engine *e, const Term *x) {
    return to_integer(e, x[0], ceil, mpz_cdiv_q);
}

static Term round_to_zero(Engine *e, const Term *x) {
    return to_integer(e, x[0], trunc, mpz_tdiv_q);
}

static Term integer_part(Engine *e, const Term *x) {
    return is_float(x[0]) ? float_new(e, trunc(float_value(x[0]))) : round_to_zero(e, x);
}

static Term fractional_part(Engine *e, const Term *x) {
    return arith_subtract(e, x[0], integer_part(e, x));
}

const Evaluable conversion_functions[] = {
    {"float", 1, 0, to_float, NULL},
    {"integer", 1, 0, round_nearest, NULL},
    {"round", 1, 0, round_nearest, NULL},
    {"floor", 1, 0, round_down, NULL},
    {"ceiling", 1, 0, round_up, NULL},
    {"truncate", 1, 0, round_to_zero, NULL},
    {"trunc", 1, 0, round_to_zero, NULL},
    {"float_integer_part", 1, 0, integer_part, NULL},
    {"float_fractional_part", 1, 0, fractional_part, NULL},
    {"rational", 1, 0, to_rational, NULL},
    {"rationalize", 1, 0, rationalize, NULL},
    {"numerator", 1, TAKES_RATIONALS, numerator, NULL},
    {"denominator", 1, TAKES_RATIONALS, denominator, NULL},
    {NULL, 0, 0, NULL, NULL},
};
