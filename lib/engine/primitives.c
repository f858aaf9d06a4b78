#include "engine/primitives.h"

#include "engine/arith/arith.h"
#include "engine/control.h"
#include "term/unify.h"

#include <math.h>

static const Functor operation_functors[] = {
    [OPERATION_ADD] = FUNCTOR(plus, 2),
    [OPERATION_SUBTRACT] = FUNCTOR(minus, 2),
    [OPERATION_MULTIPLY] = FUNCTOR(times, 2),
    [OPERATION_DIVIDE] = FUNCTOR(slash, 2),
    [OPERATION_INT_DIVIDE] = FUNCTOR(int_divide, 2),
    [OPERATION_MOD] = FUNCTOR(mod, 2),
    [OPERATION_REM] = FUNCTOR(rem, 2),
    [OPERATION_DIV] = FUNCTOR(div, 2),
    [OPERATION_SHIFT_LEFT] = FUNCTOR(shift_left, 2),
    [OPERATION_SHIFT_RIGHT] = FUNCTOR(shift_right, 2),
    [OPERATION_AND] = FUNCTOR(bit_and, 2),
    [OPERATION_OR] = FUNCTOR(bit_or, 2),
    [OPERATION_XOR] = FUNCTOR(xor, 2),
    [OPERATION_MIN] = FUNCTOR(min, 2),
    [OPERATION_MAX] = FUNCTOR(max, 2),
};

static const Functor comparison_functors[] = {
    [ORDER_LESS] = FUNCTOR(lt, 2),
    [ORDER_EQUAL] = FUNCTOR(arith_eq, 2),
    [ORDER_GREATER] = FUNCTOR(gt, 2),
    [ORDER_LESS | ORDER_EQUAL] = FUNCTOR(le, 2),
    [ORDER_LESS | ORDER_GREATER] = FUNCTOR(arith_ne, 2),
    [ORDER_EQUAL | ORDER_GREATER] = FUNCTOR(ge, 2),
};

Operation operation_of(Functor functor) {
    Operation operation = OPERATION_ADD;
    while (operation < OPERATION_NONE && operation_functors[operation] != functor) {
        operation++;
    }
    return operation;
}

/* Evaluation, with its errors blamed on `culprit`. NO_TERM if the expression is not ground. */
static Term evaluate(Engine *e, Term expression, Functor culprit) {
    if (is_number(expression)) {
        return expression;
    }
    ScratchMark mark = scratch_mark(e);
    e->machine->culprit = culprit;
    Term value = arith_try(e, expression);
    e->machine->culprit = 0;
    scratch_release(e, mark);
    return value;
}

/* Whether it is a float, or an integer that a float holds exactly. */
static inline bool as_double(Term t, double *value) {
    const int64_t exact = INT64_C(1) << 53;
    if (is_small(t)) {
        *value = (double)small_value(t);
        return small_value(t) > -exact && small_value(t) < exact;
    }
    *value = is_float(t) ? float_value(t) : 0;
    return is_float(t);
}

/* NAN for an operation, or a result, that has rules of its own. */
static double float_operate(Operation operation, Term a, Term b) {
    double x;
    double y;
    if ((is_small(a) && is_small(b)) || !as_double(a, &x) || !as_double(b, &y)) {
        return NAN;
    }
    switch (operation) {
    case OPERATION_ADD:
        return x + y;
    case OPERATION_SUBTRACT:
        return x - y;
    case OPERATION_MULTIPLY:
        return x * y;
    case OPERATION_DIVIDE:
        return y != 0 ? x / y : NAN;
    default:
        return NAN;
    }
}

Term primitive_operate(Engine *e, Operation operation, Term a, Term b, bool is_last) {
    double quick = float_operate(operation, a, b);
    return isfinite(quick) ? float_new(e, quick)
                           : primitive_apply(e, operation_functors[operation], a, b, is_last);
}

Term primitive_apply(Engine *e, Functor function, Term a, Term b, bool is_last) {
    const Term args[] = {a, b};
    if (is_number(a) && is_number(b)) {
        e->machine->culprit = FUNCTOR(is, 2);
        Term value = arith_apply(e, arith_find(e, function), args);
        e->machine->culprit = 0;
        return value;
    }
    Term expression = compound_new(e, function, args);
    Term value = evaluate(e, expression, FUNCTOR(is, 2));
    if (value != NO_TERM || !is_last) {
        return value != NO_TERM ? value : expression;
    }
    Term result = var_new(e);
    return constraint_post(e, MAKE(e, ATOM(is), result, expression)) ? result : NO_TERM;
}

bool primitive_is(Engine *e, Term result, Term expression) {
    Term value = evaluate(e, expression, FUNCTOR(is, 2));
    return value != NO_TERM ? unify(e, result, value)
                            : constraint_post(e, MAKE(e, ATOM(is), result, expression));
}

Verdict primitive_compare(Engine *e, unsigned orders, Term a, Term b) {
    Functor comparison = comparison_functors[orders];
    Term left = evaluate(e, a, comparison);
    Term right = left == NO_TERM ? NO_TERM : evaluate(e, b, comparison);
    if (right == NO_TERM) {
        return VERDICT_UNKNOWN;
    }
    bool holds = is_small(left) && is_small(right)
                     ? (order_of(small_value(left), small_value(right)) & orders) != 0
                     : arith_compare(comparison, left, right);
    return holds ? VERDICT_TRUE : VERDICT_FALSE;
}

bool primitive_compare_or_post(Engine *e, unsigned orders, Term a, Term b) {
    Verdict verdict = primitive_compare(e, orders, a, b);
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE;
    }
    return constraint_post(e, compound_new(e, comparison_functors[orders], (Term[]){a, b}));
}
