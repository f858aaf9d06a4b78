/* Functions on every kind of number. A result is exact unless an operand is a float. */
#include "engine/arith/evaluable.h"
#include "engine/primitives.h"

#include <math.h>

int arith_sign(Term number) {
    if (is_small(number)) {
        return (small_value(number) > 0) - (small_value(number) < 0);
    }
    if (is_float(number)) {
        return (float_value(number) > 0) - (float_value(number) < 0);
    }
    NumberView view;
    return mpq_sgn(rational_view(number, &view));
}

static bool has_float(const Term *x) {
    return is_float(x[0]) || is_float(x[1]);
}

static bool are_integers(const Term *x) {
    return is_integer(x[0]) && is_integer(x[1]);
}

static Term on_rationals(Engine *e, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                         const Term *x) {
    reserve_work(e, exact_bits(x[0]) + exact_bits(x[1]), SLOW_OPERATION_COST);
    NumberView a;
    NumberView b;
    ScratchMark mark = scratch_mark(e);
    mpq_ptr result = scratch_mpq(e);
    operation(result, rational_view(x[0], &a), rational_view(x[1], &b));
    Term t = rational_from_mpq(e, result);
    scratch_release(e, mark);
    return t;
}

static Term add(Engine *e, const Term *x) {
    if (has_float(x)) {
        return float_result(e, arith_to_double(e, x[0]) + arith_to_double(e, x[1]), x, 2);
    }
    if (x[0] == small_new(0) || x[1] == small_new(0)) {
        return x[0] == small_new(0) ? x[1] : x[0];
    }
    return are_integers(x) ? integer_add(e, x[0], x[1]) : on_rationals(e, mpq_add, x);
}

static Term subtract(Engine *e, const Term *x) {
    if (has_float(x)) {
        return float_result(e, arith_to_double(e, x[0]) - arith_to_double(e, x[1]), x, 2);
    }
    return are_integers(x) ? integer_subtract(e, x[0], x[1]) : on_rationals(e, mpq_sub, x);
}

static Term multiply(Engine *e, const Term *x) {
    if (has_float(x)) {
        return float_result(e, arith_to_double(e, x[0]) * arith_to_double(e, x[1]), x, 2);
    }
    if (!are_integers(x)) {
        return on_rationals(e, mpq_mul, x);
    }
    if (is_small(x[0]) && is_small(x[1]) &&
        fabs((double)small_value(x[0]) * (double)small_value(x[1])) < 0x1p62) {
        return integer_new(e, small_value(x[0]) * small_value(x[1]));
    }
    return integer_multiply(e, x[0], x[1]);
}

static Term divide_exactly(Engine *e, const Term *x) {
    if (x[1] == small_new(0)) {
        throw_evaluation_error(e, "zero_divisor");
    }
    if (is_small(x[0]) && is_small(x[1]) && small_value(x[0]) % small_value(x[1]) == 0) {
        return integer_new(e, small_value(x[0]) / small_value(x[1]));
    }
    return on_rationals(e, mpq_div, x);
}

Term arith_add(Engine *e, Term a, Term b) {
    return add(e, (Term[]){a, b});
}

Term arith_subtract(Engine *e, Term a, Term b) {
    return subtract(e, (Term[]){a, b});
}

Term arith_multiply(Engine *e, Term a, Term b) {
    return multiply(e, (Term[]){a, b});
}

Term arith_divide(Engine *e, Term a, Term b) {
    return divide_exactly(e, (Term[]){a, b});
}

static Term divide_floats(Engine *e, const Term *x) {
    double dividend = arith_to_double(e, x[0]);
    double divisor = arith_to_double(e, x[1]);
    if (divisor == 0 && isfinite(dividend)) {
        throw_evaluation_error(e, dividend == 0 ? "undefined" : "zero_divisor");
    }
    return float_result(e, dividend / divisor, x, 2);
}

/* Integers that do not divide evenly give a float. */
static Term divide(Engine *e, const Term *x) {
    if (has_float(x)) {
        return divide_floats(e, x);
    }
    if (is_small(x[0]) && is_small(x[1]) && x[1] != small_new(0) &&
        small_value(x[0]) % small_value(x[1]) != 0) {
        return divide_floats(e, x);
    }
    Term quotient = divide_exactly(e, x);
    return are_integers(x) && !is_integer(quotient) ? float_new(e, arith_to_double(e, quotient))
                                                    : quotient;
}

static Term negate(Engine *e, const Term *x) {
    return is_float(x[0]) ? float_new(e, -float_value(x[0]))
                          : subtract(e, (Term[]){small_new(0), x[0]});
}

static Term identity(Engine *e, const Term *x) {
    (void)e;
    return x[0];
}

static Term absolute(Engine *e, const Term *x) {
    if (is_float(x[0])) {
        return float_new(e, fabs(float_value(x[0])));
    }
    return arith_sign(x[0]) < 0 ? negate(e, x) : x[0];
}

static Term sign(Engine *e, const Term *x) {
    int direction = arith_sign(x[0]);
    if (is_float(x[0])) {
        return direction == 0 ? x[0] : float_new(e, direction);
    }
    return small_new(direction);
}

/* The second operand if it compares so with the first, or is a NaN; else the first. */
static Term choose(Functor comparison, const Term *x) {
    bool second_is_nan = is_float(x[1]) && isnan(float_value(x[1]));
    return second_is_nan || arith_compare(comparison, x[1], x[0]) ? x[1] : x[0];
}

static Term minimum(Engine *e, const Term *x) {
    (void)e;
    return choose(FUNCTOR(lt, 2), x);
}

static Term maximum(Engine *e, const Term *x) {
    (void)e;
    return choose(FUNCTOR(gt, 2), x);
}

static Term float_power(Engine *e, const Term *x) {
    double base = arith_to_double(e, x[0]);
    double exponent = arith_to_double(e, x[1]);
    if (base == 0 && exponent < 0) {
        throw_evaluation_error(e, "zero_divisor");
    }
    return float_result(e, pow(base, exponent), x, 2);
}

static void raise_to(Engine *e, mpz_ptr result, mpz_srcptr base, mpz_srcptr exponent) {
    if (mpz_cmpabs_ui(base, 1) <= 0) {
        mpz_pow_ui(result, base, mpz_sgn(exponent) == 0 ? 0 : mpz_odd_p(exponent) ? 1 : 2);
        return;
    }
    if (!mpz_fits_slong_p(exponent)) {
        throw_out_of_memory(e);
    }
    long scale;
    double fraction = fabs(mpz_get_d_2exp(&scale, base));
    double bits = ((double)scale + log2(fraction)) * fabs(mpz_get_d(exponent));
    bool is_shift = mpz_scan1(base, 0) + 1 == mpz_sizeinbase(base, 2);
    reserve_work(e, bits, is_shift ? 0 : 1);
    mpz_pow_ui(result, base, mpz_get_ui(exponent));
}

/* False unless both are small, and the power is a small integer that few steps reach. */
static bool small_power(const Term *x, int64_t *power) {
    bool fits =
        is_small(x[0]) && is_small(x[1]) && small_value(x[1]) >= 0 && small_value(x[1]) < 64;
    *power = 1;
    for (int64_t steps = small_value(x[1]); fits && steps > 0; steps--) {
        fits = small_multiply(*power, small_value(x[0]), power);
    }
    return fits;
}

/* An integer or a rational, to an integer power. */
static Term exact_power(Engine *e, const Term *x) {
    int64_t power;
    if (small_power(x, &power)) {
        return small_new(power);
    }
    NumberView base_view;
    NumberView exponent_view;
    mpq_srcptr base = rational_view(x[0], &base_view);
    mpz_srcptr exponent = integer_view(x[1], &exponent_view);
    if (mpq_sgn(base) == 0 && mpz_sgn(exponent) < 0) {
        throw_evaluation_error(e, "zero_divisor");
    }
    mpq_ptr result = scratch_mpq(e);
    raise_to(e, mpq_numref(result), mpq_numref(base), exponent);
    raise_to(e, mpq_denref(result), mpq_denref(base), exponent);
    if (mpz_sgn(exponent) < 0) {
        mpq_inv(result, result);
    }
    return rational_from_mpq(e, result);
}

static bool power_leaves_integers(const Term *x) {
    bool is_trivial = x[0] == small_new(0) || x[0] == small_new(1) || x[0] == small_new(-1);
    return are_integers(x) && arith_sign(x[1]) < 0 && !is_trivial;
}

static Term power(Engine *e, const Term *x) {
    bool is_exact = is_rational(x[0]) && is_integer(x[1]) && !power_leaves_integers(x);
    return is_exact ? exact_power(e, x) : float_power(e, x);
}

/* As ISO has it, ^ on two integers gives an integer or an error. */
static Term caret(Engine *e, const Term *x) {
    if (power_leaves_integers(x)) {
        throw_type_error(e, "float", x[0]);
    }
    return power(e, x);
}

const Evaluable general_functions[] = {
    {"+", 2, 0, add, NULL},
    {"-", 2, 0, subtract, NULL},
    {"*", 2, 0, multiply, NULL},
    {"/", 2, 0, divide, NULL},
    {"-", 1, 0, negate, NULL},
    {"+", 1, 0, identity, NULL},
    {"abs", 1, 0, absolute, NULL},
    {"sign", 1, 0, sign, NULL},
    {"min", 2, 0, minimum, NULL},
    {"max", 2, 0, maximum, NULL},
    {"**", 2, 0, power, NULL},
    {"^", 2, 0, caret, NULL},
    {"rdiv", 2, TAKES_RATIONALS, divide_exactly, NULL},
    {"plus", 2, 0, add, NULL},
    {"eval", 1, 0, identity, NULL},
    {NULL, 0, 0, NULL, NULL},
};
