/* Propagators for z = f(x,y), and for arithmetic that can only wait for its values. */
#include "engine/arith/arith.h"
#include "solver/integer/propagators.h"
#include "term/text.h"
#include "term/walk.h"

/* Operands with no more combinations than this are tried one by one. */
#define MAX_TRIED 256

typedef struct {
    Term expression, value;
} Evaluation;

static void evaluate(Engine *e, void *data) {
    Evaluation *evaluation = data;
    evaluation->value = arith_try(e, evaluation->expression);
}

static bool means_no_value(Engine *e, Term ball) {
    if (functor_of(ball) != FUNCTOR(error, 2) || !is_compound(arg(ball, 0))) {
        return false;
    }
    Term kind = functor_name(functor_of(arg(ball, 0)));
    return atom_is(e, kind, "evaluation_error") || atom_is(e, kind, "type_error") ||
           atom_is(e, kind, "domain_error");
}

/* NO_TERM where the expression has no value: a constraint is false there, and not in error. */
static Term value_if_any(Engine *e, Term expression) {
    Evaluation evaluation = {expression, NO_TERM};
    if (!engine_protect(e, evaluate, &evaluation) &&
        (e->escape != ESCAPE_ERROR || !means_no_value(e, deref(e->ball)))) {
        engine_escape(e, e->escape, e->ball);
    }
    return evaluation.value;
}

bool function_is_integral(const Engine *e, Functor function) {
    switch (function) {
    case FUNCTOR(times, 2):
    case FUNCTOR(caret, 2):
    case FUNCTOR(abs, 1):
    case FUNCTOR(sign, 1):
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2):
    case FUNCTOR(gcd, 2):
    case FUNCTOR(bit_and, 2):
    case FUNCTOR(bit_or, 2):
    case FUNCTOR(xor, 2):
    case FUNCTOR(shift_left, 2):
    case FUNCTOR(shift_right, 2):
        return true;
    default:
        return function_divides(function) || function_needs_positive(e, function) ||
               (functor_arity(function) == 1 && atom_is(e, functor_name(function), "popcount"));
    }
}

bool function_needs_positive(const Engine *e, Functor function) {
    return function == FUNCTOR(msb, 1) ||
           (functor_arity(function) == 1 && atom_is(e, functor_name(function), "lsb"));
}

static Term divide(Engine *e, Functor function, Term x, Term y) {
    switch (function) {
    case FUNCTOR(div, 2):
        return bound_divide(e, x, y, ROUND_DOWN);
    case FUNCTOR(mod, 2):
        return bound_modulo(e, x, y);
    case FUNCTOR(rem, 2):
        return bound_subtract(e, x, bound_multiply(e, y, bound_divide(e, x, y, ROUND_TO_ZERO)));
    default:
        return bound_divide(e, x, y, ROUND_TO_ZERO);
    }
}

Term function_value(Engine *e, Functor function, Term x, Term y) {
    switch (function) {
    case FUNCTOR(times, 2):
        return bound_multiply(e, x, y);
    case FUNCTOR(abs, 1):
        return bound_abs(e, x);
    case FUNCTOR(min, 2):
        return bound_min(x, y);
    case FUNCTOR(max, 2):
        return bound_max(x, y);
    case FUNCTOR(div, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(mod, 2):
    case FUNCTOR(rem, 2):
        return y == ZERO ? NO_TERM : divide(e, function, x, y);
    default: {
        Term value = value_if_any(e, compound_new(e, function, (Term[]){x, y}));
        return is_integer(value) ? value : NO_TERM;
    }
    }
}

/* Whether bounds say little about the function, and its values are cheap to compute. */
static bool is_worth_trying(Functor function) {
    switch (function) {
    case FUNCTOR(times, 2):
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(shift_left, 2):
    case FUNCTOR(shift_right, 2):
        return false;
    default:
        return true;
    }
}

void function_post(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z) {
    Propagator *propagator = propagator_new(p, PROPAGATOR_FUNCTION, 3, 2);
    propagator->cells[0] = node_term(x);
    propagator->cells[1] = node_term(y);
    propagator->cells[2] = node_term(z);
    propagator_data(propagator)[0] = functor_name(function);
    propagator_data(propagator)[1] = small_new((int64_t)functor_arity(function));
    Event event = is_worth_trying(function) ? EVENT_CHANGE : EVENT_BOUNDS;
    propagator_watch(p, propagator, x, event);
    propagator_watch(p, propagator, z, event);
    if (y != x) {
        propagator_watch(p, propagator, y, event);
    }
}

static bool can_try_all(Engine *e, Functor function, const Domain *x, const Domain *y) {
    if (!is_worth_trying(function) ||
        (function == FUNCTOR(caret, 2) && bound_less(small_new(MAX_TRIED), y->high))) {
        return false;
    }
    size_t x_size = fd_size(e, x);
    size_t y_size = x == y ? 1 : fd_size(e, y);
    return x_size <= MAX_TRIED && y_size <= MAX_TRIED / x_size;
}

/* Keeps just the codes that take part in a solution. */
static bool try_all(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z) {
    Engine *e = p->e;
    Term xs[MAX_TRIED];
    Term ys[MAX_TRIED];
    Term kept[3][MAX_TRIED];
    size_t x_count = fd_list_codes(e, x, xs);
    size_t y_count = x == y ? 1 : fd_list_codes(e, y, ys);
    size_t count = 0;
    for (size_t i = 0; i < x_count; i++) {
        for (size_t j = 0; j < y_count; j++) {
            Term second = x == y ? xs[i] : ys[j];
            Term value = function_value(e, function, xs[i], second);
            if (value != NO_TERM && fd_contains(e, z, value)) {
                kept[0][count] = xs[i];
                kept[1][count] = second;
                kept[2][count++] = value;
            }
        }
    }
    return fd_keep(p, x, kept[0], count) && (x == y || fd_keep(p, y, kept[1], count)) &&
           fd_keep(p, z, kept[2], count);
}

bool function_run(Propagation *p, Propagator *propagator) {
    Domain *x = propagator_domain(propagator, 0);
    Domain *y = propagator_domain(propagator, 1);
    Domain *z = propagator_domain(propagator, 2);
    const Term *data = propagator_data(propagator);
    Functor function = FUNCTOR_OF(data[0], small_value(data[1]));
    if (fd_is_fixed(x) && fd_is_fixed(y)) {
        Term value = function_value(p->e, function, x->low, y->low);
        return value != NO_TERM && propagator_retire(p, propagator) && fd_fix(p, z, value);
    }
    if (!can_try_all(p->e, function, x, y)) {
        return function_narrow(p, function, x, y, z);
    }
    if (z == x || z == y) {
        return try_all(p, function, x, y, z);
    }
    propagator_mute(p, propagator);
    bool consistent = try_all(p, function, x, y, z);
    if (consistent && fd_is_fixed(z) && (x == y || fd_is_fixed(x) || fd_is_fixed(y))) {
        propagator_retire(p, propagator);
    }
    return propagator_unmute(propagator, consistent);
}

bool delayed_post(Propagation *p) {
    TermVec vars = {0};
    term_variables(p->e, p->goal, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        const Domain *d = fd_integer(p, deref(vars.items[i]));
        if (d == NULL) {
            return false;
        }
        vars.items[i] = node_term(d);
    }
    Propagator *propagator = propagator_new(p, PROPAGATOR_DELAYED, vars.count, 0);
    for (size_t i = 0; i < vars.count; i++) {
        propagator->cells[i] = vars.items[i];
    }
    propagator_watch_all(p, propagator, EVENT_FIX);
    return true;
}

/* During a trial, a variable stays unbound when its domain is fixed. */
static Term fill_in(Engine *e, Term t, void *data) {
    (void)e;
    (void)data;
    const Domain *d = is_var(t) ? fd_domain_of(t) : NULL;
    return d != NULL && fd_is_fixed(d) ? fd_value(d, d->low) : t;
}

bool delayed_run(Propagation *p, Propagator *propagator) {
    Engine *e = p->e;
    Term goal = term_rewrite(e, propagator->goal, fill_in, NULL);
    bool is_assignment = functor_of(goal) == FUNCTOR(is, 2);
    if (!term_is_ground(e, is_assignment ? arg(goal, 1) : goal)) {
        return true;
    }
    propagator_retire(p, propagator);
    Term right = value_if_any(e, arg(goal, 1));
    if (is_assignment && is_var(arg(goal, 0))) {
        Domain *result = is_integer(right) ? fd_integer(p, arg(goal, 0)) : NULL;
        return result != NULL && fd_fix(p, result, right);
    }
    Term left = value_if_any(e, arg(goal, 0));
    if (is_assignment) {
        return is_integer(right) && is_integer(left) && bound_equal(left, right);
    }
    return left != NO_TERM && right != NO_TERM && arith_compare(functor_of(goal), left, right);
}
