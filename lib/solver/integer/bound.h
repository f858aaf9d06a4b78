/* Arithmetic on bounds: integer terms of any size, and the atoms inf and sup. */
#ifndef SEBRA_SOLVER_INTEGER_BOUND_H
#define SEBRA_SOLVER_INTEGER_BOUND_H

#include "term/number.h"

#define INF ATOM(inf)
#define SUP ATOM(sup)
#define ZERO small_new(0)
#define ONE small_new(1)
#define MINUS_ONE small_new(-1)

typedef enum { ROUND_DOWN, ROUND_UP, ROUND_TO_ZERO } Rounding;

/* Of the tags that a bound may have, only TAG_INT has the two low bits clear. */
static inline bool both_small(Term a, Term b) {
    return ((a | b) & 3) == 0;
}

static inline bool bound_is_finite(Term a) {
    return tag_of(a) != TAG_CONST;
}

int wide_compare(Term a, Term b);
Term wide_add(Engine *e, Term a, Term b);
Term wide_multiply(Engine *e, Term a, Term b);
Term wide_divide(Engine *e, Term a, Term b, Rounding rounding);

static inline bool bound_less(Term a, Term b) {
    return LIKELY(both_small(a, b)) ? (int64_t)a < (int64_t)b : wide_compare(a, b) < 0;
}

static inline bool bound_equal(Term a, Term b) {
    return a == b || (!both_small(a, b) && wide_compare(a, b) == 0);
}

static inline int bound_sign(Term a) {
    return is_small(a) ? (small_value(a) > 0) - (small_value(a) < 0) : wide_compare(a, ZERO);
}

static inline Term bound_min(Term a, Term b) {
    return bound_less(b, a) ? b : a;
}

static inline Term bound_max(Term a, Term b) {
    return bound_less(a, b) ? b : a;
}

/* The operands must not be opposite infinities. */
static inline Term bound_add(Engine *e, Term a, Term b) {
    if (LIKELY(both_small(a, b) && fits_small(small_value(a) + small_value(b)))) {
        return small_new(small_value(a) + small_value(b));
    }
    return wide_add(e, a, b);
}

static inline bool is_half_word(Term small) {
    return (uint64_t)(small_value(small) + (1 << 29)) < (UINT64_C(1) << 30);
}

/* Zero times an infinity is zero. */
static inline Term bound_multiply(Engine *e, Term a, Term b) {
    if (LIKELY(both_small(a, b) && is_half_word(a) && is_half_word(b))) {
        return small_new(small_value(a) * small_value(b));
    }
    return wide_multiply(e, a, b);
}

static inline Term bound_negate(Engine *e, Term a) {
    if (LIKELY(is_small(a) && small_value(a) != SMALL_MIN)) {
        return small_new(-small_value(a));
    }
    return wide_multiply(e, a, MINUS_ONE);
}

static inline Term bound_subtract(Engine *e, Term a, Term b) {
    return bound_add(e, a, bound_negate(e, b));
}

static inline Term bound_abs(Engine *e, Term a) {
    return bound_sign(a) < 0 ? bound_negate(e, a) : a;
}

/* `b` is not zero. An infinite dividend gives an infinity. An infinite divisor gives what every
 * large enough divisor does. */
static inline Term bound_divide(Engine *e, Term a, Term b, Rounding rounding) {
    return b == ONE ? a : wide_divide(e, a, b, rounding);
}

/* The next three take finite operands. The modulo has the sign of `b`, which is not zero. */
Term bound_modulo(Engine *e, Term a, Term b);
Term bound_gcd(Engine *e, Term a, Term b);
size_t bound_bits(Term a);

#endif
