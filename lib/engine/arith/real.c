/* Functions whose values are floats, and the constants. */
#include "engine/arith/evaluable.h"

#include <float.h>
#include <math.h>

Term float_result(Engine *e, double result, const Term *operands, size_t count) {
    if (LIKELY(isfinite(result))) {
        return float_new(e, result);
    }
    for (size_t i = 0; i < count; i++) {
        if (is_float(operands[i]) && fpclassify(float_value(operands[i])) == fpclassify(result)) {
            return float_new(e, result);
        }
    }
    throw_evaluation_error(e, isnan(result) ? "undefined" : "float_overflow");
}

/* A big integer has a logarithm even where it is too large for a float. */
static double logarithm(Engine *e, Term number, double (*in_base)(double)) {
    if (number_compare(number, small_new(0)) <= 0) {
        throw_evaluation_error(e, "undefined");
    }
    NumberView view;
    if (is_integer(number) && mpz_sizeinbase(integer_view(number, &view), 2) >= DBL_MAX_EXP) {
        long scale;
        double fraction = mpz_get_d_2exp(&scale, integer_view(number, &view));
        return in_base(fraction) + (double)scale * in_base(2);
    }
    return in_base(arith_to_double(e, number));
}

static Term natural_log(Engine *e, const Term *x) {
    return float_result(e, logarithm(e, x[0], log), x, 1);
}

static Term binary_log(Engine *e, const Term *x) {
    return float_result(e, logarithm(e, x[0], log2), x, 1);
}

static Term decimal_log(Engine *e, const Term *x) {
    return float_result(e, logarithm(e, x[0], log10), x, 1);
}

static Term log_in_base(Engine *e, const Term *x) {
    return float_result(e, logarithm(e, x[1], log) / logarithm(e, x[0], log), x, 2);
}

static Term on_doubles(Engine *e, double (*operation)(double, double), const Term *x) {
    return float_result(e, operation(arith_to_double(e, x[0]), arith_to_double(e, x[1])), x, 2);
}

static Term angle(Engine *e, const Term *x) {
    if (x[0] == small_new(0) && x[1] == small_new(0)) {
        throw_evaluation_error(e, "undefined");
    }
    return on_doubles(e, atan2, x);
}

static Term copy_sign(Engine *e, const Term *x) {
    return on_doubles(e, copysign, x);
}

static Term next_toward(Engine *e, const Term *x) {
    return on_doubles(e, nextafter, x);
}

static double cotangent(double x) {
    return x == 0 ? NAN : 1 / tan(x);
}

static double arc_cotangent(double x) {
    return x == 0 ? copysign(M_PI_2, x) : atan(1 / x);
}

/* lgamma itself writes to a global. */
static double log_gamma(double x) {
    int sign;
    return lgamma_r(x, &sign);
}

#define CONSTANT(name, make, value)                                                                \
    static Term name(Engine *e, const Term *x) {                                                   \
        (void)x;                                                                                   \
        return make(e, value);                                                                     \
    }

CONSTANT(pi, float_new, M_PI)
CONSTANT(euler, float_new, M_E)
CONSTANT(infinity, float_new, HUGE_VAL)
CONSTANT(not_a_number, float_new, NAN)
CONSTANT(epsilon, float_new, DBL_EPSILON)
CONSTANT(max_integer, integer_new, INT64_MAX)
CONSTANT(min_integer, integer_new, INT64_MIN)
CONSTANT(max_tagged_integer, integer_new, SMALL_MAX)
CONSTANT(min_tagged_integer, integer_new, SMALL_MIN)

const Evaluable real_functions[] = {
    {"sqrt", 1, 0, NULL, sqrt},
    {"exp", 1, 0, NULL, exp},
    {"log", 1, 0, natural_log, NULL},
    {"log", 2, 0, log_in_base, NULL},
    {"log2", 1, 0, binary_log, NULL},
    {"log10", 1, 0, decimal_log, NULL},
    {"sin", 1, 0, NULL, sin},
    {"cos", 1, 0, NULL, cos},
    {"tan", 1, 0, NULL, tan},
    {"cot", 1, 0, NULL, cotangent},
    {"asin", 1, 0, NULL, asin},
    {"acos", 1, 0, NULL, acos},
    {"atan", 1, 0, NULL, atan},
    {"acot", 1, 0, NULL, arc_cotangent},
    {"atan", 2, 0, angle, NULL},
    {"atan2", 2, 0, angle, NULL},
    {"sinh", 1, 0, NULL, sinh},
    {"cosh", 1, 0, NULL, cosh},
    {"tanh", 1, 0, NULL, tanh},
    {"asinh", 1, 0, NULL, asinh},
    {"acosh", 1, 0, NULL, acosh},
    {"atanh", 1, 0, NULL, atanh},
    {"erf", 1, 0, NULL, erf},
    {"erfc", 1, 0, NULL, erfc},
    {"lgamma", 1, 0, NULL, log_gamma},
    {"copysign", 2, 0, copy_sign, NULL},
    {"nexttoward", 2, 0, next_toward, NULL},
    {"pi", 0, 0, pi, NULL},
    {"e", 0, 0, euler, NULL},
    {"inf", 0, 0, infinity, NULL},
    {"infinite", 0, 0, infinity, NULL},
    {"nan", 0, 0, not_a_number, NULL},
    {"epsilon", 0, 0, epsilon, NULL},
    {"max_integer", 0, 0, max_integer, NULL},
    {"min_integer", 0, 0, min_integer, NULL},
    {"max_tagged_integer", 0, 0, max_tagged_integer, NULL},
    {"min_tagged_integer", 0, 0, min_tagged_integer, NULL},
    {NULL, 0, 0, NULL, NULL},
};
