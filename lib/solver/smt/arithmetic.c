/* Comparisons of integers, and of rationals in braces. */
#include "solver/smt/encoder.h"

#include "engine/arith/arith.h"
#include "solver/formula/structure.h"

#include <math.h>

#define MAX_EXPONENT 64

typedef struct {
    Encoder *c;
    Z3_sort sort;
    bool has_measures; /* size/1, sum/1 and count/2 are functions, as they are in definitions */
    AstVec needs;      /* for the expression to have a value */
    bool is_opaque;    /* it holds something that has no translation */
} Reading;

static Z3_ast read_expression(Reading *r, Term t);

static bool is_real(const Reading *r) {
    return r->sort == r->c->z->real;
}

static Z3_ast number(Reading *r, int64_t n) {
    return smt_numeral(r->c->z, small_new(n), r->sort);
}

static Z3_ast opaque(Reading *r) {
    r->is_opaque = true;
    return number(r, 0);
}

static Z3_ast read_variable(Reading *r, Term var) {
    Encoder *c = r->c;
    Z3 *z = c->z;
    if (map_get(&c->reals, var) != 0) {
        return ast_of(map_get(&c->reals, var));
    }
    Z3_ast value = smt_value(c, var);
    Z3_ast is_whole = smt_is(c, FORM_INTEGER, value);
    Z3_ast whole = smt_field(c, FORM_INTEGER, 0, value);
    if (!is_real(r)) {
        smt_push(z, &r->needs, is_whole);
        return whole;
    }
    /* Of a float the field is some number, which is all that a refutation needs. */
    Z3_ast ratio = smt_field(c, FORM_FRACTION, 0, value);
    Z3_ast is_proper = smt_not(z, BUILD(z, mk_is_int, ratio));
    Z3_ast is_fraction = smt_and(z, smt_is(c, FORM_FRACTION, value), is_proper);
    Z3_ast may_be_float = smt_and(z, smt_is(c, FORM_ATOM, value), c->allows_float);
    smt_push(z, &r->needs, smt_or(z, is_whole, smt_or(z, is_fraction, may_be_float)));
    return smt_if(z, is_whole, BUILD(z, mk_int2real, whole), ratio);
}

static Z3_ast read_number(Reading *r, Term n) {
    if (is_real(r) && is_float(n) && isfinite(float_value(n))) {
        n = arith_rationalize(r->c->e, n);
    }
    bool fits = is_real(r) ? is_rational(n) : is_integer(n);
    return fits ? smt_numeral(r->c->z, n, r->sort) : opaque(r);
}

static Z3_ast is_natural(Reading *r, Z3_ast a) {
    return smt_at_most(r->c->z, number(r, 0), a);
}

static Z3_ast is_zero(Reading *r, Z3_ast a) {
    return smt_equal(r->c->z, a, number(r, 0));
}

/* Z3's integer quotient leaves a remainder that is never negative. `div` and `mod` round down
 * instead, and `//` and `rem` towards zero. */
static Z3_ast quotient(Reading *r, Z3_ast a, Z3_ast b, bool rounds_down) {
    Z3 *z = r->c->z;
    smt_push(z, &r->needs, smt_not(z, is_zero(r, b)));
    Z3_ast plain = smt_divide(z, a, b);
    if (is_real(r)) {
        return plain;
    }
    Z3_ast opposite = smt_negate(z, a);
    Z3_ast mirrored = rounds_down ? smt_divide(z, opposite, smt_negate(z, b))
                                  : smt_negate(z, smt_divide(z, opposite, b));
    return smt_if(z, is_natural(r, rounds_down ? b : a), plain, mirrored);
}

static Z3_ast read_division(Reading *r, Term name, Z3_ast a, Z3_ast b) {
    Z3 *z = r->c->z;
    if (is_real(r) != (name == ATOM(slash) || name == ATOM(rdiv))) {
        return opaque(r);
    }
    Z3_ast q = quotient(r, a, b, name == ATOM(div) || name == ATOM(mod));
    return name == ATOM(mod) || name == ATOM(rem) ? smt_subtract(z, a, smt_multiply(z, b, q)) : q;
}

static Z3_ast read_power(Reading *r, Z3_ast base, Term exponent) {
    if (!is_small(exponent) || small_value(exponent) < 0 || small_value(exponent) > MAX_EXPONENT) {
        return opaque(r);
    }
    Z3_ast power = number(r, 1);
    for (int64_t i = 0; i < small_value(exponent); i++) {
        power = smt_multiply(r->c->z, power, base);
    }
    r->c->has_products = true;
    return power;
}

static Z3_ast read_shift(Reading *r, Term t, Z3_ast a) {
    Term places = arg(t, 1);
    if (is_real(r) || !is_small(places) || small_value(places) < 0 ||
        small_value(places) > MAX_EXPONENT) {
        return opaque(r);
    }
    Z3_ast scale = read_power(r, number(r, 2), places);
    return functor_of(t) == FUNCTOR(shift_left, 2) ? smt_multiply(r->c->z, a, scale)
                                                   : quotient(r, a, scale, true);
}

static Z3_ast read_unary(Reading *r, Term t) {
    Z3 *z = r->c->z;
    Z3_ast a = read_expression(r, arg(t, 0));
    switch (functor_of(t)) {
    case FUNCTOR(plus, 1):
        return a;
    case FUNCTOR(minus, 1):
        return smt_negate(z, a);
    case FUNCTOR(abs, 1):
    case FUNCTOR(sign, 1): {
        bool is_abs = functor_of(t) == FUNCTOR(abs, 1);
        Z3_ast above = is_abs ? a : smt_if(z, is_zero(r, a), a, number(r, 1));
        Z3_ast below = is_abs ? smt_negate(z, a) : number(r, -1);
        return smt_if(z, is_natural(r, a), above, below);
    }
    case FUNCTOR(succ, 1):
        return smt_add(z, a, number(r, 1));
    default:
        return opaque(r);
    }
}

static Z3_ast read_binary(Reading *r, Term t) {
    Z3 *z = r->c->z;
    Z3_ast a = read_expression(r, arg(t, 0));
    Z3_ast b = read_expression(r, arg(t, 1));
    Term name = functor_name(functor_of(t));
    switch (name) {
    case ATOM(times):
        r->c->has_products |= !is_number(arg(t, 0)) && !is_number(arg(t, 1));
        return smt_multiply(z, a, b);
    case ATOM(min):
    case ATOM(max):
        return name == ATOM(min) ? smt_if(z, smt_at_most(z, a, b), a, b)
                                 : smt_if(z, smt_at_most(z, a, b), b, a);
    case ATOM(slash):
    case ATOM(rdiv):
    case ATOM(div):
    case ATOM(mod):
    case ATOM(int_divide):
    case ATOM(rem):
        r->c->has_products |= !is_number(arg(t, 1));
        return read_division(r, name, a, b);
    case ATOM(power):
    case ATOM(caret):
        return read_power(r, a, arg(t, 1));
    case ATOM(shift_left):
    case ATOM(shift_right):
        return read_shift(r, t, a);
    default:
        return opaque(r);
    }
}

static bool is_sum(Term t) {
    return functor_of(t) == FUNCTOR(plus, 2) || functor_of(t) == FUNCTOR(minus, 2);
}

/* Long sums lean to the left. */
static Z3_ast read_sum(Reading *r, Term t) {
    Z3 *z = r->c->z;
    AstVec terms = {0};
    for (; is_sum(t); t = arg(t, 0)) {
        Z3_ast term = read_expression(r, arg(t, 1));
        smt_push(z, &terms, functor_of(t) == FUNCTOR(minus, 2) ? smt_negate(z, term) : term);
    }
    smt_push(z, &terms, read_expression(r, t));
    return smt_total(z, &terms);
}

static Z3_ast read_compound(Reading *r, Term t) {
    Encoder *c = r->c;
    Functor functor = functor_of(t);
    if (r->has_measures && (functor == FUNCTOR(size, 1) || functor == FUNCTOR(sum, 1))) {
        return smt_measure(c, functor == FUNCTOR(size, 1) ? C_SIZE : C_SUM, arg(t, 0));
    }
    if (r->has_measures && functor == FUNCTOR(count, 2)) {
        return smt_count(c, smt_value(c, arg(t, 0)), arg(t, 1));
    }
    if (is_sum(t)) {
        return read_sum(r, t);
    }
    if (functor_arity(functor) == 1) {
        return read_unary(r, t);
    }
    return functor_arity(functor) == 2 ? read_binary(r, t) : opaque(r);
}

static Z3_ast read_expression(Reading *r, Term t) {
    if (is_var(t)) {
        return read_variable(r, t);
    }
    if (is_number(t)) {
        return read_number(r, t);
    }
    if (tag_of(t) != TAG_STRUCT || r->c->nesting >= MAX_NESTING || is_full(r->c)) {
        return opaque(r);
    }
    r->c->nesting++;
    Z3_ast value = read_compound(r, t);
    r->c->nesting--;
    return value;
}

static Z3_ast compare(Z3 *z, Term name, Z3_ast a, Z3_ast b) {
    switch (name) {
    case ATOM(lt):
        return smt_not(z, smt_at_most(z, b, a));
    case ATOM(le):
        return smt_at_most(z, a, b);
    case ATOM(gt):
        return smt_not(z, smt_at_most(z, a, b));
    case ATOM(ge):
        return smt_at_most(z, b, a);
    case ATOM(arith_ne):
        return smt_not(z, smt_equal(z, a, b));
    default:
        return smt_equal(z, a, b);
    }
}

static Z3_ast read_comparison(Reading r, Term goal) {
    Encoder *c = r.c;
    Term name = functor_name(functor_of(goal));
    Z3_ast right = read_expression(&r, arg(goal, 1));
    Z3_ast holds;
    if (name == ATOM(is)) {
        Z3_ast result = smt_make(c, FORM_INTEGER, right, NULL);
        holds = smt_equal(c->z, smt_value(c, arg(goal, 0)), result);
    } else {
        holds = compare(c->z, name, read_expression(&r, arg(goal, 0)), right);
    }
    return r.is_opaque ? c->z->yes : smt_and(c->z, smt_all(c->z, &r.needs), holds);
}

Z3_ast smt_comparison(Encoder *c, Term goal, bool has_measures) {
    return read_comparison((Reading){.c = c, .sort = c->z->integer, .has_measures = has_measures},
                           goal);
}

Z3_ast smt_braces(Encoder *c, Term goal) {
    TermVec constraints = {0};
    AstVec parts = {0};
    junction_parts(c->e, AND_FUNCTOR, arg(goal, 0), &constraints);
    for (size_t i = 0; i < constraints.count; i++) {
        Functor functor = functor_of(constraints.items[i]);
        if (functor == FUNCTOR(equal, 2) || arith_is_comparison(functor)) {
            smt_push(c->z, &parts,
                     read_comparison((Reading){.c = c, .sort = c->z->real}, constraints.items[i]));
        }
    }
    return smt_all(c->z, &parts);
}
