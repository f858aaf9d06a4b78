/* What the bounds of x, y and z say about each other, when z = f(x,y). */
#include "solver/integer/propagators.h"

#include "term/big_limits.h"

/* X = Y*Y, Y > X doubles the length of its bounds in each round, so longer ones are given up. */
#define MAX_BOUND_BITS 8192

#define EMPTY_RANGE ((Range){SUP, INF})

static Range range_of(const Domain *d) {
    return (Range){d->low, d->high};
}

static bool is_empty(Range range) {
    return bound_less(range.high, range.low);
}

static Range negated(Engine *e, Range range) {
    return (Range){bound_negate(e, range.high), bound_negate(e, range.low)};
}

static Range hull(Range a, Range b) {
    if (is_empty(a) || is_empty(b)) {
        return is_empty(a) ? b : a;
    }
    return (Range){bound_min(a.low, b.low), bound_max(a.high, b.high)};
}

static Range at_least(Range range, Term low) {
    return (Range){bound_max(range.low, low), range.high};
}

static Range magnitudes(Engine *e, Range range) {
    return hull(at_least(range, ZERO), at_least(negated(e, range), ZERO));
}

static bool is_too_long(Term bound) {
    return tag_of(bound) == TAG_BOX && bound_bits(bound) > MAX_BOUND_BITS;
}

/* A long bound that shrinks a magnitude does no harm. */
static bool clip(Propagation *p, Domain *d, Range range) {
    if (is_empty(range) || bound_less(d->high, range.low) || bound_less(range.high, d->low)) {
        return false;
    }
    bool low_grows = is_too_long(range.low) && bound_sign(range.low) > 0;
    bool high_grows = is_too_long(range.high) && bound_sign(range.high) < 0;
    return fd_clip(p, d, low_grows ? ONE : range.low, high_grows ? MINUS_ONE : range.high);
}

static Range product(Engine *e, Range a, Range b) {
    Term corners[] = {bound_multiply(e, a.low, b.low), bound_multiply(e, a.low, b.high),
                      bound_multiply(e, a.high, b.low), bound_multiply(e, a.high, b.high)};
    return (Range){bound_min(bound_min(corners[0], corners[1]), bound_min(corners[2], corners[3])),
                   bound_max(bound_max(corners[0], corners[1]), bound_max(corners[2], corners[3]))};
}

static Range positive_quotient(Engine *e, Range a, Range b, Rounding low, Rounding high) {
    if (is_empty(b)) {
        return EMPTY_RANGE;
    }
    return (Range){bound_divide(e, a.low, bound_sign(a.low) < 0 ? b.low : b.high, low),
                   bound_divide(e, a.high, bound_sign(a.high) > 0 ? b.low : b.high, high)};
}

/* The quotients by the divisors other than zero, with each end rounded in its own way. */
static Range quotient(Engine *e, Range a, Range b, Rounding low, Rounding high) {
    return hull(positive_quotient(e, a, at_least(b, ONE), low, high),
                positive_quotient(e, negated(e, a), at_least(negated(e, b), ONE), low, high));
}

static bool narrow_factor(Propagation *p, Domain *x, const Domain *y, const Domain *z) {
    if (fd_contains(p->e, z, ZERO)) {
        if (fd_contains(p->e, y, ZERO)) {
            return true;
        }
    } else if (!fd_remove(p, x, ZERO)) {
        return false;
    }
    return clip(p, x, quotient(p->e, range_of(z), range_of(y), ROUND_UP, ROUND_DOWN));
}

static bool narrow_product(Propagation *p, Domain *x, Domain *y, Domain *z) {
    return clip(p, z, product(p->e, range_of(x), range_of(y))) && narrow_factor(p, x, y, z) &&
           narrow_factor(p, y, x, z);
}

/* The dividends that give a quotient in `z` with a divisor in the positive range `y`. */
static Range dividends(Engine *e, Range z, Range y, Rounding rounding) {
    if (is_empty(y)) {
        return EMPTY_RANGE;
    }
    Range range = product(e, z, y);
    if (rounding == ROUND_DOWN || bound_sign(z.high) >= 0) {
        Term next = bound_add(e, z.high, ONE);
        range.high = bound_add(e, product(e, (Range){next, next}, y).high, MINUS_ONE);
    }
    if (rounding == ROUND_TO_ZERO && bound_sign(z.low) <= 0) {
        range.low = bound_add(e, bound_multiply(e, bound_add(e, z.low, MINUS_ONE), y.high), ONE);
    }
    return range;
}

/* For x >= 0 and y > 0:  z*y =< x < (z+1)*y. */
static bool narrow_divisor(Propagation *p, const Domain *x, Domain *y, const Domain *z) {
    Engine *e = p->e;
    Term below = bound_divide(e, x->low, bound_add(e, z->high, ONE), ROUND_DOWN);
    Term high = bound_sign(z->low) > 0 ? bound_divide(e, x->high, z->low, ROUND_DOWN) : SUP;
    return clip(p, y, (Range){bound_add(e, below, ONE), high});
}

static bool narrow_quotient(Propagation *p, Rounding rounding, Domain *x, Domain *y, Domain *z) {
    Engine *e = p->e;
    if (!fd_remove(p, y, ZERO) ||
        !clip(p, z, quotient(e, range_of(x), range_of(y), rounding, rounding))) {
        return false;
    }
    Range by_positive = dividends(e, range_of(z), at_least(range_of(y), ONE), rounding);
    Range by_negative = dividends(e, range_of(z), at_least(negated(e, range_of(y)), ONE), rounding);
    return clip(p, x, hull(by_positive, negated(e, by_negative))) &&
           (bound_sign(x->low) < 0 || bound_sign(y->low) < 0 || bound_sign(z->low) < 0 ||
            narrow_divisor(p, x, y, z));
}

/* Moves x's bounds to the nearest codes whose residues are within z's bounds. */
static bool narrow_by_residue(Propagation *p, Domain *x, Term modulus, Domain *z) {
    Engine *e = p->e;
    Term spread = bound_subtract(e, z->high, z->low);
    if (x->low != INF) {
        Term past = bound_modulo(e, bound_subtract(e, x->low, z->low), modulus);
        Term next = bound_add(e, x->low, bound_subtract(e, modulus, past));
        if (bound_less(spread, past) && !fd_raise(p, x, next)) {
            return false;
        }
    }
    if (x->high != SUP) {
        Term past = bound_modulo(e, bound_subtract(e, x->high, z->low), modulus);
        if (!fd_lower(p, x, bound_add(e, x->high, bound_subtract(e, spread, past)))) {
            return false;
        }
    }
    if (!fd_is_finite(x) || !bound_equal(bound_divide(e, x->low, modulus, ROUND_DOWN),
                                         bound_divide(e, x->high, modulus, ROUND_DOWN))) {
        return true;
    }
    return fd_clip(p, z, bound_modulo(e, x->low, modulus), bound_modulo(e, x->high, modulus));
}

static bool narrow_modulo(Propagation *p, Domain *x, Domain *y, Domain *z) {
    Engine *e = p->e;
    if (!fd_remove(p, y, ZERO) ||
        !fd_clip(p, z, bound_min(ZERO, bound_add(e, y->low, ONE)),
                 bound_max(ZERO, bound_add(e, y->high, MINUS_ONE))) ||
        (bound_sign(z->low) > 0 && !fd_raise(p, y, bound_add(e, z->low, ONE))) ||
        (bound_sign(z->high) < 0 && !fd_lower(p, y, bound_add(e, z->high, MINUS_ONE)))) {
        return false;
    }
    if (bound_sign(y->low) < 0) {
        return true;
    }
    return (bound_sign(x->low) < 0 || (fd_lower(p, z, x->high) && fd_raise(p, x, z->low))) &&
           (!fd_is_fixed(y) || !fd_is_finite(z) || narrow_by_residue(p, x, y->low, z));
}

static bool narrow_remainder(Propagation *p, Domain *x, Domain *y, Domain *z) {
    Engine *e = p->e;
    if (bound_sign(x->low) >= 0 && bound_sign(y->low) >= 0) {
        return narrow_modulo(p, x, y, z);
    }
    Term most = bound_add(e, magnitudes(e, range_of(y)).high, MINUS_ONE);
    return fd_remove(p, y, ZERO) && fd_clip(p, z, bound_negate(e, most), most) &&
           fd_clip(p, z, bound_min(x->low, ZERO), bound_max(x->high, ZERO)) &&
           (bound_sign(z->low) <= 0 || fd_raise(p, x, z->low)) &&
           (bound_sign(z->high) >= 0 || fd_lower(p, x, z->high));
}

static bool clip_magnitude(Propagation *p, Domain *x, Range sizes) {
    Engine *e = p->e;
    Term inner = bound_add(e, sizes.low, MINUS_ONE);
    return fd_clip(p, x, bound_negate(e, sizes.high), sizes.high) &&
           fd_remove_range(p, x, bound_negate(e, inner), inner);
}

static bool narrow_minimum(Propagation *p, Domain *x, Domain *y, Domain *z) {
    return fd_clip(p, z, bound_min(x->low, y->low), bound_min(x->high, y->high)) &&
           fd_clip(p, x, z->low, bound_less(z->high, y->low) ? z->high : SUP) &&
           fd_clip(p, y, z->low, bound_less(z->high, x->low) ? z->high : SUP);
}

static bool narrow_maximum(Propagation *p, Domain *x, Domain *y, Domain *z) {
    return fd_clip(p, z, bound_max(x->low, y->low), bound_max(x->high, y->high)) &&
           fd_clip(p, x, bound_less(y->high, z->low) ? z->low : INF, z->high) &&
           fd_clip(p, y, bound_less(x->high, z->low) ? z->low : INF, z->high);
}

/* base ^ exponent, for an exponent that is not negative; `otherwise` if that is too long. */
static Term power(Engine *e, Term base, Term exponent, Term otherwise) {
    if (exponent == ZERO || base == ONE) {
        return ONE;
    }
    if (!bound_is_finite(base) || base == ZERO) {
        return base;
    }
    if (!is_small(exponent) || (size_t)small_value(exponent) > MAX_BOUND_BITS / bound_bits(base)) {
        return otherwise;
    }
    NumberView view;
    mpz_ptr result = scratch_mpz(e);
    mpz_pow_ui(result, integer_view(base, &view), (unsigned long)small_value(exponent));
    return integer_from_mpz(e, result);
}

/* The degree is positive and small, and odd if the radicand is negative. */
static Term root(Engine *e, Term radicand, Term degree, Rounding rounding) {
    if (!bound_is_finite(radicand)) {
        return radicand;
    }
    reserve_work(e, exact_bits(radicand), SLOW_OPERATION_COST);
    NumberView view;
    mpz_ptr result = scratch_mpz(e);
    bool is_exact =
        mpz_root(result, integer_view(radicand, &view), (unsigned long)small_value(degree)) != 0;
    Term truncated = integer_from_mpz(e, result);
    if (is_exact || (bound_sign(radicand) > 0) != (rounding == ROUND_UP)) {
        return truncated;
    }
    return bound_add(e, truncated, rounding == ROUND_UP ? ONE : MINUS_ONE);
}

static bool narrow_fixed_power(Propagation *p, Domain *x, Term degree, Domain *z) {
    Engine *e = p->e;
    bool is_odd = small_value(degree) % 2 == 1;
    Range bases = is_odd ? range_of(x) : magnitudes(e, range_of(x));
    Range powers = {power(e, bases.low, degree, is_odd ? INF : ZERO),
                    power(e, bases.high, degree, SUP)};
    if (!clip(p, z, powers)) {
        return false;
    }
    Range roots = {root(e, z->low, degree, ROUND_UP), root(e, z->high, degree, ROUND_DOWN)};
    return is_odd ? clip(p, x, roots) : clip_magnitude(p, x, roots);
}

/* The greatest n for which base ^ n =< limit, or -1. The base is 2 or more. */
static Term logarithm(Engine *e, Term base, Term limit) {
    int64_t n = -1;
    for (Term reached = ONE; !bound_less(limit, reached); n++) {
        reached = bound_multiply(e, reached, base);
    }
    return small_new(n);
}

static bool narrow_exponent(Propagation *p, const Domain *x, Domain *y, const Domain *z) {
    Engine *e = p->e;
    Range bases = magnitudes(e, range_of(x));
    Range powers = magnitudes(e, range_of(z));
    if (!bound_less(ONE, bases.low)) {
        return true;
    }
    bool has_most = powers.high != SUP && !is_too_long(powers.high);
    bool has_least = bases.high != SUP && !is_too_long(powers.low);
    Term below =
        has_least ? logarithm(e, bases.high, bound_add(e, powers.low, MINUS_ONE)) : MINUS_ONE;
    return fd_clip(p, y, bound_add(e, below, ONE),
                   has_most ? logarithm(e, bases.low, powers.high) : SUP);
}

static bool narrow_power(Propagation *p, Domain *x, Domain *y, Domain *z) {
    Engine *e = p->e;
    if (fd_is_fixed(y) && y->low == ZERO) {
        return fd_fix(p, z, ONE);
    }
    if (fd_is_fixed(y) && is_small(y->low) && bound_sign(y->low) > 0) {
        return narrow_fixed_power(p, x, y->low, z);
    }
    if (!narrow_exponent(p, x, y, z) ||
        (bound_sign(y->high) < 0 && !fd_clip(p, x, MINUS_ONE, ONE))) {
        return false;
    }
    Term most =
        power(e, bound_max(magnitudes(e, range_of(x)).high, ONE), bound_max(y->high, ZERO), SUP);
    Term least = bound_sign(x->low) < 0 ? bound_negate(e, most) : ZERO;
    if (bound_sign(x->low) > 0) {
        least = power(e, x->low, bound_max(y->low, ZERO), ONE);
    }
    if (!clip(p, z, (Range){least, most})) {
        return false;
    }
    if (!is_small(y->low) || bound_sign(y->low) <= 0) {
        return true;
    }
    Term largest = root(e, magnitudes(e, range_of(z)).high, y->low, ROUND_DOWN);
    return fd_clip(p, x, bound_negate(e, largest), largest);
}

static bool narrow_bitwise(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z) {
    bool x_is_natural = bound_sign(x->low) >= 0;
    bool y_is_natural = bound_sign(y->low) >= 0;
    if (function == FUNCTOR(bit_and, 2)) {
        return (!x_is_natural || fd_clip(p, z, ZERO, x->high)) &&
               (!y_is_natural || fd_clip(p, z, ZERO, y->high));
    }
    return !x_is_natural || !y_is_natural || fd_clip(p, z, ZERO, bound_add(p->e, x->high, y->high));
}

bool function_narrow(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z) {
    switch (function) {
    case FUNCTOR(times, 2):
        return x == y ? narrow_fixed_power(p, x, small_new(2), z) : narrow_product(p, x, y, z);
    case FUNCTOR(div, 2):
        return narrow_quotient(p, ROUND_DOWN, x, y, z);
    case FUNCTOR(int_divide, 2):
        return narrow_quotient(p, ROUND_TO_ZERO, x, y, z);
    case FUNCTOR(mod, 2):
        return narrow_modulo(p, x, y, z);
    case FUNCTOR(rem, 2):
        return narrow_remainder(p, x, y, z);
    case FUNCTOR(abs, 1):
        return clip(p, z, magnitudes(p->e, range_of(x))) &&
               clip_magnitude(p, x, at_least(range_of(z), ZERO));
    case FUNCTOR(min, 2):
        return narrow_minimum(p, x, y, z);
    case FUNCTOR(max, 2):
        return narrow_maximum(p, x, y, z);
    case FUNCTOR(caret, 2):
        return narrow_power(p, x, y, z);
    case FUNCTOR(sign, 1):
        return fd_clip(p, z, small_new(bound_sign(x->low)), small_new(bound_sign(x->high))) &&
               fd_clip(p, x, bound_sign(z->low) < 0 ? INF : z->low,
                       bound_sign(z->high) > 0 ? SUP : z->high);
    case FUNCTOR(bit_and, 2):
    case FUNCTOR(bit_or, 2):
    case FUNCTOR(xor, 2):
        return narrow_bitwise(p, function, x, y, z);
    default:
        return true;
    }
}
