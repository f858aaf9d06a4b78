/* Functions on integers alone. */
#include "engine/arith/evaluable.h"

typedef void (*BigOperation)(mpz_ptr, mpz_srcptr, mpz_srcptr);

static bool are_small(const Term *x) {
    return is_small(x[0]) && is_small(x[1]);
}

/* `cost` is in multiplications of the operands. */
static Term on_big(Engine *e, BigOperation operation, const Term *x, double cost) {
    reserve_work(e, exact_bits(x[0]) + exact_bits(x[1]), cost);
    NumberView a;
    NumberView b;
    mpz_ptr result = scratch_mpz(e);
    operation(result, integer_view(x[0], &a), integer_view(x[1], &b));
    return integer_from_mpz(e, result);
}

static void check_divisor(Engine *e, const Term *x) {
    if (x[1] == small_new(0)) {
        throw_evaluation_error(e, "zero_divisor");
    }
}

static Term truncating_quotient(Engine *e, const Term *x) {
    check_divisor(e, x);
    return are_small(x) ? integer_new(e, small_value(x[0]) / small_value(x[1]))
                        : on_big(e, mpz_tdiv_q, x, 1);
}

static Term truncating_remainder(Engine *e, const Term *x) {
    check_divisor(e, x);
    return are_small(x) ? small_new(small_value(x[0]) % small_value(x[1]))
                        : on_big(e, mpz_tdiv_r, x, 1);
}

static int64_t small_modulo(int64_t a, int64_t b) {
    int64_t remainder = a % b;
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

static Term modulo(Engine *e, const Term *x) {
    check_divisor(e, x);
    return are_small(x) ? small_new(small_modulo(small_value(x[0]), small_value(x[1])))
                        : on_big(e, mpz_fdiv_r, x, 1);
}

static Term floored_quotient(Engine *e, const Term *x) {
    check_divisor(e, x);
    if (!are_small(x)) {
        return on_big(e, mpz_fdiv_q, x, 1);
    }
    int64_t a = small_value(x[0]);
    int64_t b = small_value(x[1]);
    return integer_new(e, (a - small_modulo(a, b)) / b);
}

static Term gcd(Engine *e, const Term *x) {
    if (!are_small(x)) {
        return on_big(e, mpz_gcd, x, SLOW_OPERATION_COST);
    }
    int64_t a = small_value(x[0]);
    for (int64_t b = small_value(x[1]); b != 0;) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return integer_new(e, a < 0 ? -a : a);
}

static Term lcm(Engine *e, const Term *x) {
    return on_big(e, mpz_lcm, x, SLOW_OPERATION_COST);
}

static Term bit_and(Engine *e, const Term *x) {
    return are_small(x) ? x[0] & x[1] : on_big(e, mpz_and, x, 0);
}

static Term bit_or(Engine *e, const Term *x) {
    return are_small(x) ? x[0] | x[1] : on_big(e, mpz_ior, x, 0);
}

static Term bit_xor(Engine *e, const Term *x) {
    return are_small(x) ? small_new(small_value(x[0]) ^ small_value(x[1]))
                        : on_big(e, mpz_xor, x, 0);
}

static Term bit_not(Engine *e, const Term *x) {
    return integer_subtract(e, small_new(-1), x[0]);
}

/* Leftwards for a positive distance. */
static Term shift(Engine *e, Term value, int64_t distance) {
    if (is_small(value) && distance <= 0) {
        return small_new(small_value(value) >> (distance < -63 ? 63 : -distance));
    }
    if (is_small(value) && distance < 60 && small_value(value) <= SMALL_MAX >> distance &&
        small_value(value) >= SMALL_MIN >> distance) {
        return small_new(small_value(value) * (INT64_C(1) << distance));
    }
    NumberView view;
    mpz_ptr result = scratch_mpz(e);
    if (distance < 0) {
        mpz_fdiv_q_2exp(result, integer_view(value, &view), (mp_bitcnt_t)-distance);
    } else if (value != small_new(0)) {
        reserve_bits(e, exact_bits(value) + (double)distance);
        mpz_mul_2exp(result, integer_view(value, &view), (mp_bitcnt_t)distance);
    }
    return integer_from_mpz(e, result);
}

/* A count of bits. All those beyond a small integer have the same effect. */
static int64_t bit_count(Term n) {
    return is_small(n) ? small_value(n) : arith_sign(n) * SMALL_MAX;
}

static Term shift_left(Engine *e, const Term *x) {
    return shift(e, x[0], bit_count(x[1]));
}

static Term shift_right(Engine *e, const Term *x) {
    return shift(e, x[0], -bit_count(x[1]));
}

static mpz_srcptr at_least(Engine *e, int least, Term n, NumberView *view) {
    if (arith_sign(n) < least) {
        throw_type_error(e, least == 0 ? "not_less_than_zero" : "not_less_than_one", n);
    }
    return integer_view(n, view);
}

static Term highest_bit(Engine *e, const Term *x) {
    NumberView view;
    return small_new((int64_t)mpz_sizeinbase(at_least(e, 1, x[0], &view), 2) - 1);
}

static Term lowest_bit(Engine *e, const Term *x) {
    NumberView view;
    return small_new((int64_t)mpz_scan1(at_least(e, 1, x[0], &view), 0));
}

static Term count_bits(Engine *e, const Term *x) {
    NumberView view;
    return small_new((int64_t)mpz_popcount(at_least(e, 0, x[0], &view)));
}

static Term get_bit(Engine *e, const Term *x) {
    NumberView view;
    at_least(e, 0, x[1], &view);
    return small_new(mpz_tstbit(at_least(e, 0, x[0], &view), (mp_bitcnt_t)bit_count(x[1])));
}

static Term power_modulo(Engine *e, const Term *x) {
    NumberView views[3];
    mpz_srcptr base = at_least(e, 0, x[0], &views[0]);
    mpz_srcptr exponent = at_least(e, 0, x[1], &views[1]);
    mpz_srcptr modulus = at_least(e, 1, x[2], &views[2]);
    mpz_ptr result = scratch_mpz(e);
    mpz_set_ui(result, 1);
    /* A bit at a time, since mpz_powm cannot be interrupted. */
    for (size_t bit = mpz_sizeinbase(exponent, 2); bit-- > 0;) {
        engine_poll(e);
        reserve_work(e, 2 * exact_bits(x[2]) + exact_bits(x[0]), 1);
        mpz_mul(result, result, result);
        if (mpz_tstbit(exponent, bit)) {
            mpz_mul(result, result, base);
        }
        mpz_mod(result, result, modulus);
    }
    return integer_from_mpz(e, result);
}

static Term successor(Engine *e, const Term *x) {
    return integer_add(e, x[0], small_new(1));
}

const Evaluable integer_functions[] = {
    {"//", 2, TAKES_INTEGERS, truncating_quotient, NULL},
    {"mod", 2, TAKES_INTEGERS, modulo, NULL},
    {"rem", 2, TAKES_INTEGERS, truncating_remainder, NULL},
    {"div", 2, TAKES_INTEGERS, floored_quotient, NULL},
    {"/\\", 2, TAKES_INTEGERS, bit_and, NULL},
    {"\\/", 2, TAKES_INTEGERS, bit_or, NULL},
    {"xor", 2, TAKES_INTEGERS, bit_xor, NULL},
    {"\\", 1, TAKES_INTEGERS, bit_not, NULL},
    {"<<", 2, TAKES_INTEGERS, shift_left, NULL},
    {">>", 2, TAKES_INTEGERS, shift_right, NULL},
    {"gcd", 2, TAKES_INTEGERS, gcd, NULL},
    {"lcm", 2, TAKES_INTEGERS, lcm, NULL},
    {"msb", 1, TAKES_INTEGERS, highest_bit, NULL},
    {"lsb", 1, TAKES_INTEGERS, lowest_bit, NULL},
    {"popcount", 1, TAKES_INTEGERS, count_bits, NULL},
    {"getbit", 2, TAKES_INTEGERS, get_bit, NULL},
    {"powm", 3, TAKES_INTEGERS, power_modulo, NULL},
    {"succ", 1, TAKES_INTEGERS, successor, NULL},
    {NULL, 0, 0, NULL, NULL},
};
