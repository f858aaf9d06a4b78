/* Compiling comparisons. The linear part of an expression becomes one sum, and each other function
 * gets a domain for its result. */
#include "engine/arith/arith.h"
#include "solver/formula/structure.h"
#include "solver/integer/compile.h"
#include "term/order.h"
#include "term/text.h"
#include "term/unify.h"
#include "term/walk.h"

static const char rationals_hint[] =
    "unknowns in arithmetic are integers; write constraints on rationals in braces, as {...}";

typedef struct {
    Propagation *p;
    bool is_clpfd, is_reified;
    bool must_wait; /* it has met a function whose value may be no integer */
    size_t depth;
    LinearSum undefined; /* when reified: truth values that say that a function has no value */
    Term named;          /* a subterm whose value is known to be the domain `name` */
    Domain *name;
} Compiler;

Comparing comparing_of(Functor functor) {
    static const struct {
        Functor prolog, clpfd;
        SumRelation relation;
        bool is_reversed;
    } table[] = {
        {FUNCTOR(arith_ne, 2), FUNCTOR(fd_ne, 2), SUM_NE, false},
        {FUNCTOR(arith_eq, 2), FUNCTOR(fd_eq, 2), SUM_EQ, false},
        {FUNCTOR(le, 2), FUNCTOR(fd_le, 2), SUM_LE, false},
        {FUNCTOR(gt, 2), FUNCTOR(fd_gt, 2), SUM_GT, false},
        {FUNCTOR(ge, 2), FUNCTOR(fd_ge, 2), SUM_LE, true},
        {FUNCTOR(lt, 2), FUNCTOR(fd_lt, 2), SUM_GT, true},
    };
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        if (functor == table[i].prolog || functor == table[i].clpfd) {
            return (Comparing){table[i].relation, table[i].is_reversed, functor == table[i].clpfd,
                               true};
        }
    }
    return (Comparing){SUM_EQ, false, false, functor == FUNCTOR(is, 2)};
}

bool is_integer_mark(const Engine *e, Term t) {
    Functor functor = functor_of(t);
    return functor_arity(functor) == 1 &&
           (atom_is(e, functor_name(functor), "#") || atom_is(e, functor_name(functor), "?"));
}

static _Noreturn void throw_non_integer(Engine *e, Term number) {
    throw_error(e, MAKE(e, atom_new(e, "type_error"), ATOM(integer), number), rationals_hint);
}

static bool add_leaf(void *data, LinearSum *sum, Term factor, Term t);

static bool add_expression(Compiler *c, LinearSum *sum, Term factor, Term t) {
    nesting_enter(c->p->e, &c->depth);
    bool consistent = linear_walk(c->p->e, sum, factor, t, add_leaf, c);
    c->depth--;
    return consistent;
}

static Domain *domain_of_sum(Propagation *p, LinearSum *sum) {
    Engine *e = p->e;
    linear_merge(e, sum);
    if (sum->count == 0) {
        return fd_domain_new(e, sum->constant, sum->constant);
    }
    if (sum->count == 1 && sum->constant == ZERO && sum->items[0].coefficient == ONE) {
        return monomial_domain(&sum->items[0]);
    }
    Domain *d = fd_domain_new(e, INF, SUP);
    sum_add_domain(e, sum, MINUS_ONE, d);
    return sum_post(p, sum, SUM_EQ) ? d : NULL;
}

/* Adds to `total` a truth value that says whether d + constant is in the relation to zero. */
static bool count_test(Propagation *p, LinearSum *total, const Domain *d, Term constant,
                       SumRelation relation) {
    Domain *truth = fd_domain_new(p->e, ZERO, ONE);
    LinearSum test = LINEAR_ZERO;
    test.constant = constant;
    sum_add_domain(p->e, &test, ONE, d);
    bool consistent = sum_post_reified(p, &test, relation, truth);
    sum_add_domain(p->e, total, ONE, truth);
    return consistent;
}

static Domain *result_of(Propagation *p, Functor function, Domain *x, Domain *y) {
    Domain *z = fd_domain_new(p->e, INF, SUP);
    function_post(p, function, x, y, z);
    return z;
}

/* A divisor that is 1 where `y` is 0. */
static Domain *safe_divisor(Compiler *c, Domain *y) {
    Engine *e = c->p->e;
    LinearSum safe = LINEAR_ZERO;
    if (!count_test(c->p, &safe, y, ZERO, SUM_EQ)) {
        return NULL;
    }
    linear_add_scaled(e, &c->undefined, ONE, &safe);
    sum_add_domain(e, &safe, ONE, y);
    return domain_of_sum(c->p, &safe);
}

/* Only 1 and -1 have negative powers, and those are the same as the positive ones. */
static Domain *safe_exponent(Compiler *c, Domain *x, Domain *y) {
    Propagation *p = c->p;
    Domain *is_undefined = fd_domain_new(p->e, ZERO, ONE);
    LinearSum both = LINEAR_ZERO;
    both.constant = MINUS_ONE;
    sum_add_domain(p->e, &c->undefined, ONE, is_undefined);
    bool consistent =
        count_test(p, &both, y, ONE, SUM_LE) &&
        count_test(p, &both, result_of(p, FUNCTOR(abs, 1), x, x), MINUS_ONE, SUM_NE) &&
        sum_post_reified(p, &both, SUM_GT, is_undefined);
    return consistent ? result_of(p, FUNCTOR(abs, 1), y, y) : NULL;
}

/* Under reification a function without a value must not fail the whole goal. So it is given
 * operands on which it always has one, and the cases in which that matters are recorded. */
static bool make_total(Compiler *c, Functor function, Domain **x, Domain **y) {
    Engine *e = c->p->e;
    if (function_divides(function) && fd_contains(e, *y, ZERO)) {
        *y = safe_divisor(c, *y);
    } else if (function == FUNCTOR(caret, 2) && bound_sign((*y)->low) < 0) {
        *y = safe_exponent(c, *x, *y);
    } else if (function_needs_positive(e, function)) {
        if (!count_test(c->p, &c->undefined, *x, ZERO, SUM_LE)) {
            return false;
        }
        *x = *y = result_of(c->p, FUNCTOR(max, 2), *x, fd_domain_new(e, ONE, ONE));
    }
    return *y != NULL;
}

static bool add_function(Compiler *c, LinearSum *sum, Term factor, Functor function, Term t) {
    Engine *e = c->p->e;
    bool is_unary = functor_arity(function) == 1 || term_identical(e, arg(t, 0), arg(t, 1));
    LinearSum left = LINEAR_ZERO;
    LinearSum right = LINEAR_ZERO;
    if (!add_expression(c, &left, ONE, arg(t, 0)) ||
        (!is_unary && !add_expression(c, &right, ONE, arg(t, 1))) || c->must_wait) {
        return c->must_wait;
    }
    right = is_unary ? left : right;
    if (left.count == 0 && right.count == 0) {
        Term value = function_value(e, function, left.constant, right.constant);
        if (value == NO_TERM) {
            c->undefined.constant = bound_add(e, c->undefined.constant, ONE);
            return c->is_reified;
        }
        sum->constant = bound_add(e, sum->constant, bound_multiply(e, factor, value));
        return true;
    }
    if (function == FUNCTOR(times, 2) && (left.count == 0 || right.count == 0)) {
        Term scale = bound_multiply(e, factor, left.count == 0 ? left.constant : right.constant);
        linear_add_scaled(e, sum, scale, left.count == 0 ? &right : &left);
        return true;
    }
    Domain *x = domain_of_sum(c->p, &left);
    Domain *y = is_unary ? x : domain_of_sum(c->p, &right);
    if (x == NULL || y == NULL || (c->is_reified && !make_total(c, function, &x, &y))) {
        return false;
    }
    Domain *z = t == c->named ? c->name : fd_domain_new(e, INF, SUP);
    function_post(c->p, function, x, y, z);
    sum_add_domain(e, sum, factor, z);
    return true;
}

static Domain *variable_domain(const Compiler *c, Term t) {
    Domain *d = fd_integer(c->p, t);
    return c->is_clpfd ? fd_shown_as_clpfd(c->p->e, d) : d;
}

static bool add_leaf(void *data, LinearSum *sum, Term factor, Term t) {
    Compiler *c = data;
    Engine *e = c->p->e;
    if (is_var(t)) {
        const Domain *d = variable_domain(c, t);
        if (d != NULL) {
            sum_add_domain(e, sum, factor, d);
        }
        return d != NULL;
    }
    if (!c->is_clpfd && term_is_ground(e, t)) {
        t = arith_evaluate(e, t);
        if (is_integer(t)) {
            return add_expression(c, sum, factor, t);
        }
    }
    if (is_number(t)) {
        throw_non_integer(e, t);
    }
    Functor function = functor_of(t);
    if (function == FUNCTOR(power, 2) && is_integer(arg(t, 1)) && bound_sign(arg(t, 1)) >= 0) {
        function = FUNCTOR(caret, 2);
    }
    if (function_is_integral(e, function)) {
        return add_function(c, sum, factor, function, t);
    }
    if (!c->is_clpfd) {
        c->must_wait = true;
        return true;
    }
    if (!is_integer_mark(e, t)) {
        throw_domain_error(e, "clpfd_expression", t);
    }
    return add_expression(c, sum, factor, arg(t, 0));
}

static Term check_evaluable(Engine *e, Term t, void *data) {
    (void)data;
    if (is_number(t) && !is_integer(t)) {
        throw_non_integer(e, t);
    }
    if (!is_var(t) && !is_number(t) && arith_find(e, functor_of(t)) == NULL) {
        throw_type_error(e, "evaluable", functor_of(t) == 0 ? t : indicator_new(e, functor_of(t)));
    }
    return t;
}

static bool wait_for_values(Propagation *p, Term goal) {
    term_rewrite(p->e, arg(goal, 0), check_evaluable, NULL);
    term_rewrite(p->e, arg(goal, 1), check_evaluable, NULL);
    return delayed_post(p);
}

/* truth = (no function is undefined) and (the sum is in the relation). */
static bool reify(Compiler *c, LinearSum *sum, SumRelation relation, Domain *truth) {
    Propagation *p = c->p;
    if (c->undefined.count == 0 && c->undefined.constant == ZERO) {
        return sum_post_reified(p, sum, relation, truth);
    }
    Domain *fails = fd_domain_new(p->e, ZERO, ONE);
    sum_add_domain(p->e, &c->undefined, ONE, fails);
    return sum_post_reified(p, sum, sum_relation_negated(relation), fails) &&
           sum_post_reified(p, &c->undefined, SUM_LE, truth);
}

/* abs(E) differs from a constant if E differs from two. */
static bool post_distance(Compiler *c, Term expression, Term distance) {
    Engine *e = c->p->e;
    LinearSum above = LINEAR_ZERO;
    LinearSum below = LINEAR_ZERO;
    if (!add_expression(c, &above, ONE, expression)) {
        return false;
    }
    linear_add_scaled(e, &below, ONE, &above);
    above.constant = bound_subtract(e, above.constant, distance);
    below.constant = bound_add(e, below.constant, distance);
    return bound_sign(distance) < 0 ||
           (sum_post(c->p, &above, SUM_NE) && sum_post(c->p, &below, SUM_NE));
}

static bool is_simple(Term t) {
    return is_var(t) || is_integer(t);
}

/* In Z = f(X,Y), Z's own domain holds the result. */
static bool name_result(Compiler *c, Term name, Term expression) {
    if (!is_simple(name) || !function_is_integral(c->p->e, functor_of(expression))) {
        return true;
    }
    c->named = expression;
    c->name = variable_domain(c, name);
    return c->name != NULL;
}

/* Most equations only compute a value, and their result need never get a domain. */
static bool post_equation(Compiler *c, Term left, Term right, LinearSum *sum) {
    Engine *e = c->p->e;
    if (is_var(left) && is_var(right) &&
        (fd_domain_of(left) == NULL || fd_domain_of(right) == NULL)) {
        Term kept = fd_domain_of(left) == NULL ? right : left;
        return variable_domain(c, kept) != NULL && unify(e, left, right);
    }
    bool is_fresh = is_var(left) && !is_attributed(left);
    bool computes = is_fresh && term_is_ground(e, right);
    if ((!computes && !name_result(c, left, right)) || !add_expression(c, sum, ONE, right)) {
        return false;
    }
    if (computes) {
        return bind_value(e, left, sum->constant);
    }
    return add_expression(c, sum, MINUS_ONE, left) && (c->must_wait || sum_post(c->p, sum, SUM_EQ));
}

static bool post_comparison(Compiler *c, Term left, Term right, SumRelation relation,
                            Domain *truth) {
    LinearSum sum = LINEAR_ZERO;
    if (truth == NULL && relation == SUM_EQ) {
        bool swaps = !is_var(left) && is_simple(right);
        return post_equation(c, swaps ? right : left, swaps ? left : right, &sum);
    }
    if (truth == NULL && relation == SUM_NE && c->is_clpfd) {
        Term distance = is_integer(left) ? left : right;
        Term other = is_integer(left) ? right : left;
        if (is_integer(distance) && functor_of(other) == FUNCTOR(abs, 1)) {
            return post_distance(c, arg(other, 0), distance);
        }
    }
    if (!add_expression(c, &sum, ONE, left) || !add_expression(c, &sum, MINUS_ONE, right)) {
        return false;
    }
    if (truth != NULL) {
        return reify(c, &sum, relation, truth);
    }
    return c->must_wait || sum_post(c->p, &sum, relation);
}

bool compile_comparison(Propagation *p, Term goal, Domain *truth) {
    Comparing comparing = comparing_of(functor_of(goal));
    Term left = arg(goal, comparing.is_reversed);
    Term right = arg(goal, !comparing.is_reversed);
    if (functor_of(goal) == FUNCTOR(is, 2) && !is_var(left) && !is_number(left)) {
        return false;
    }
    truth = truth != NULL && truth->low == ONE ? NULL : truth;
    Compiler c = {.p = p,
                  .is_clpfd = comparing.is_clpfd,
                  .is_reified = truth != NULL,
                  .undefined = LINEAR_ZERO,
                  .named = NO_TERM};
    return post_comparison(&c, left, right, comparing.relation, truth) &&
           (!c.must_wait || wait_for_values(p, goal));
}

static Term balanced_sum(Engine *e, const Term *parts, size_t count) {
    if (count <= 1) {
        return count == 0 ? ZERO : parts[0];
    }
    Term left = balanced_sum(e, parts, count / 2);
    return MAKE(e, ATOM(plus), left, balanced_sum(e, parts + count / 2, count - count / 2));
}

Term sum_as_comparison(Engine *e, Term goal) {
    size_t first = functor_of(goal) == FUNCTOR(scalar_product, 4);
    TermVec parts = list_items(e, arg(goal, first));
    Term relation = arg(goal, first + 1);
    if (is_var(relation)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(relation) || !comparing_of(FUNCTOR_OF(relation, 2)).is_clpfd) {
        throw_domain_error(e, "scalar_product_relation", relation);
    }
    if (first == 1) {
        TermVec factors = list_items(e, arg(goal, 0));
        if (factors.count != parts.count) {
            throw_domain_error(e, "lists_of_one_length", goal);
        }
        for (size_t i = 0; i < parts.count; i++) {
            parts.items[i] = MAKE(e, ATOM(times), factors.items[i], parts.items[i]);
        }
    }
    return MAKE(e, relation, balanced_sum(e, parts.items, parts.count), arg(goal, first + 2));
}
