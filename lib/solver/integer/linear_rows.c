/* Stating arithmetic goals as the rows of a linear system. */
#include "solver/formula/structure.h"
#include "solver/integer/bound.h"
#include "solver/integer/linear.h"
#include "solver/integer/propagators.h"

typedef struct {
    Engine *e;
    LinearSystem *system;
    size_t depth;
} Builder;

size_t linear_unknown_of(Engine *e, LinearSystem *system, Term key) {
    Term number = map_get(&system->numbers, key);
    if (number == 0) {
        number = 1 + linear_unknown_new(system);
        map_put(e, &system->numbers, key, number);
    }
    return (size_t)number - 1;
}

void linear_add_row(Engine *e, LinearSystem *system, LinearSum sum, RowKind kind, size_t label) {
    if (system->count == system->capacity) {
        system->rows = scratch_grow(e, system->rows, &system->capacity, sizeof(LinearRow));
    }
    system->rows[system->count++] = (LinearRow){sum, kind, label};
}

static bool add_leaf(void *data, LinearSum *sum, Term factor, Term t);

static LinearSum operand(Builder *b, Term t) {
    nesting_enter(b->e, &b->depth);
    LinearSum sum = LINEAR_ZERO;
    linear_walk(b->e, &sum, ONE, t, add_leaf, b);
    linear_merge(b->e, &sum);
    b->depth--;
    return sum;
}

static LinearSum auxiliary(Builder *b) {
    LinearSum sum = LINEAR_ZERO;
    linear_add_monomial(b->e, &sum, ONE, linear_unknown_new(b->system));
    return sum;
}

static LinearSum combination(Engine *e, Term x_factor, const LinearSum *x, Term y_factor,
                             const LinearSum *y) {
    LinearSum sum = LINEAR_ZERO;
    linear_add_scaled(e, &sum, x_factor, x);
    linear_add_scaled(e, &sum, y_factor, y);
    return sum;
}

/* Defines auxiliary unknowns by  factor * x + constant >= 0. */
static void require(Builder *b, Term factor, const LinearSum *x, Term constant) {
    LinearSum row = LINEAR_ZERO;
    row.constant = constant;
    linear_add_scaled(b->e, &row, factor, x);
    linear_add_row(b->e, b->system, row, ROW_NONNEGATIVE, NO_LABEL);
}

/* max(x,0) is a p with p >= 0 and p >= x that meets one of the two. */
static LinearSum positive_part(Builder *b, const LinearSum *x) {
    LinearSum part = auxiliary(b);
    LinearSum excess = combination(b->e, ONE, &part, MINUS_ONE, x);
    require(b, ONE, &part, ZERO);
    linear_add_row(b->e, b->system, excess, ROW_COMPLEMENT, NO_LABEL);
    return part;
}

static LinearSum floor_quotient(Builder *b, const LinearSum *x, Term divisor) {
    Engine *e = b->e;
    Term sign = small_new(bound_sign(divisor));
    LinearSum quotient = auxiliary(b);
    LinearSum rest = combination(e, sign, x, bound_negate(e, bound_abs(e, divisor)), &quotient);
    require(b, ONE, &rest, ZERO);
    require(b, MINUS_ONE, &rest, integer_subtract(e, bound_abs(e, divisor), ONE));
    return quotient;
}

static LinearSum truncated_quotient(Builder *b, const LinearSum *x, Term divisor) {
    Engine *e = b->e;
    Term sign = small_new(bound_sign(divisor));
    LinearSum above = positive_part(b, x);
    LinearSum below = combination(e, ONE, &above, MINUS_ONE, x);
    above = floor_quotient(b, &above, bound_abs(e, divisor));
    below = floor_quotient(b, &below, bound_abs(e, divisor));
    return combination(e, sign, &above, bound_negate(e, sign), &below);
}

static bool divide(Builder *b, Functor function, LinearSum *x, const LinearSum *y) {
    if (y->count > 0 || y->constant == ZERO) {
        return false;
    }
    bool floors = function == FUNCTOR(div, 2) || function == FUNCTOR(mod, 2);
    LinearSum quotient =
        floors ? floor_quotient(b, x, y->constant) : truncated_quotient(b, x, y->constant);
    bool is_rest = function == FUNCTOR(mod, 2) || function == FUNCTOR(rem, 2);
    *x = is_rest ? combination(b->e, ONE, x, bound_negate(b->e, y->constant), &quotient) : quotient;
    return true;
}

/* Replaces x by function(x,y); false if that is not linear. */
static bool apply(Builder *b, Functor function, LinearSum *x, const LinearSum *y) {
    Engine *e = b->e;
    if (x->count == 0 && y->count == 0) {
        x->constant = function_value(e, function, x->constant, y->constant);
        return x->constant != NO_TERM;
    }
    switch (function) {
    case FUNCTOR(times, 2): {
        bool is_linear = x->count == 0 || y->count == 0;
        LinearSum product = LINEAR_ZERO;
        linear_add_scaled(e, &product, (x->count == 0 ? x : y)->constant, x->count == 0 ? y : x);
        *x = product;
        return is_linear;
    }
    case FUNCTOR(abs, 1): {
        LinearSum part = positive_part(b, x);
        *x = combination(e, small_new(2), &part, MINUS_ONE, x);
        return true;
    }
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2): {
        LinearSum gap = combination(e, ONE, x, MINUS_ONE, y);
        LinearSum part = positive_part(b, &gap);
        *x = function == FUNCTOR(max, 2) ? combination(e, ONE, y, ONE, &part)
                                         : combination(e, ONE, x, MINUS_ONE, &part);
        return true;
    }
    default:
        return function_divides(function) && divide(b, function, x, y);
    }
}

static bool add_leaf(void *data, LinearSum *sum, Term factor, Term t) {
    Builder *b = data;
    if (is_var(t)) {
        linear_add_monomial(b->e, sum, factor, linear_unknown_of(b->e, b->system, t));
        return true;
    }
    Functor function = functor_of(t);
    if (function_is_integral(b->e, function)) {
        LinearSum x = operand(b, arg(t, 0));
        LinearSum y = functor_arity(function) == 2 ? operand(b, arg(t, 1)) : x;
        if (apply(b, function, &x, &y)) {
            linear_add_scaled(b->e, sum, factor, &x);
            return true;
        }
    } else {
        b->system->has_non_integers = true;
    }
    b->system->is_relaxed = true;
    linear_add_monomial(b->e, sum, factor, linear_unknown_new(b->system));
    return true;
}

void linear_add_expression(Engine *e, LinearSystem *system, LinearSum *sum, Term factor,
                           Term expression) {
    linear_walk(e, sum, factor, expression, add_leaf, &(Builder){e, system, 0});
}

void linear_add_comparison(Engine *e, LinearSystem *system, Term goal, bool holds, size_t label) {
    Comparing comparing = comparing_of(functor_of(goal));
    SumRelation relation = holds ? comparing.relation : sum_relation_negated(comparing.relation);
    Term sign = comparing.is_reversed == (relation == SUM_LE) ? ONE : MINUS_ONE;
    size_t first_row = system->count;
    LinearSum sum = LINEAR_ZERO;
    system->has_non_integers = false;
    linear_add_expression(e, system, &sum, sign, arg(goal, 0));
    linear_add_expression(e, system, &sum, bound_negate(e, sign), arg(goal, 1));
    if (system->has_non_integers) {
        system->count = first_row;
        sum = LINEAR_ZERO;
        relation = SUM_EQ;
    } else if (relation == SUM_GT) {
        sum.constant = bound_add(e, sum.constant, MINUS_ONE);
    }
    static const RowKind kinds[] = {ROW_ZERO, ROW_NONZERO, ROW_NONNEGATIVE, ROW_NONNEGATIVE};
    linear_add_row(e, system, sum, kinds[relation], label);
}
