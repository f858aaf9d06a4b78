/* The rational constraints of an answer. */
#include "solver/rational/rational.h"

#include "solver/rational/fourier.h"
#include "solver/rational/linearize.h"
#include "term/walk.h"

/* The terms of `form` whose coefficients have this sign, times `factor`, added to `sum`. */
static Term add_terms(Engine *e, Term sum, Affine form, int sign, Term factor) {
    for (size_t i = 0; i < affine_size(form); i++) {
        if (arith_sign(affine_coefficient(form, i)) != sign) {
            continue;
        }
        Term k = arith_multiply(e, factor, affine_coefficient(form, i));
        bool subtracts = arith_sign(k) < 0 && (sum != NO_TERM || k == MINUS_ONE);
        k = subtracts ? negated(e, k) : k;
        Term var = column_variable(affine_column(form, i));
        Term product = k == ONE ? var : MAKE(e, ATOM(times), k, var);
        if (sum != NO_TERM) {
            sum = MAKE(e, subtracts ? ATOM(minus) : ATOM(plus), sum, product);
        } else {
            sum = subtracts ? MAKE(e, ATOM(minus), product) : product;
        }
    }
    return sum;
}

static Term add_constant(Engine *e, Term sum, Term constant) {
    if (sum == NO_TERM || constant == ZERO) {
        return sum == NO_TERM ? constant : sum;
    }
    return arith_sign(constant) > 0 ? MAKE(e, ATOM(plus), sum, constant)
                                    : MAKE(e, ATOM(minus), sum, negated(e, constant));
}

static Term equation_term(Engine *e, Column basic) {
    Affine row = column_get(basic, COLUMN_ROW);
    Term constant = affine_constant(row);
    Term sum = add_terms(e, NO_TERM, row, 1, ONE);
    if (sum == NO_TERM && arith_sign(constant) > 0) {
        sum = add_terms(e, constant, row, -1, ONE);
    } else {
        sum = add_constant(e, add_terms(e, sum, row, -1, ONE), constant);
    }
    return MAKE(e, ATOM(equal), column_variable(basic), sum);
}

/* What makes the coefficients coprime integers, the first of them positive. */
static Term tidying_factor(Engine *e, Affine form) {
    Term factor = arith_divide(e, ONE, affine_coefficient(form, 0));
    for (size_t i = 1; i < affine_size(form); i++) {
        NumberView view;
        mpq_srcptr scaled =
            rational_view(arith_multiply(e, factor, affine_coefficient(form, i)), &view);
        factor = arith_multiply(e, factor, integer_from_mpz(e, mpq_denref(scaled)));
    }
    return factor;
}

static Term inequality_term(Engine *e, Term inequality) {
    Term factor = tidying_factor(e, arg(inequality, 0));
    Affine form = affine_scale(e, arg(inequality, 0), factor);
    Term name = arith_sign(factor) > 0 ? (bound_is_strict(inequality) ? ATOM(gt) : ATOM(ge))
                                       : (bound_is_strict(inequality) ? ATOM(lt) : ATOM(le));
    Term right = add_terms(e, NO_TERM, form, -1, MINUS_ONE);
    return MAKE(e, name, add_terms(e, NO_TERM, form, 1, ONE),
                add_constant(e, right, negated(e, affine_constant(form))));
}

/* Whether the bounds and the rows leave a posted constraint unsaid: it waits, or it is =\= and
 * rules something out. */
static bool is_residual(Engine *e, Term constraint) {
    Affine form;
    Condition condition;
    return linearize_constraint(e, constraint, &form, &condition) != READING_LINEAR ||
           (condition == IS_NONZERO && simplex_admits(e, form, IS_ZERO));
}

/* Removes every =\= from the tableau first, since each would otherwise imply itself. */
static TermVec take_residual(Engine *e, const TermVec *columns, const TermVec *posted) {
    for (size_t i = 0; i < columns->count; i++) {
        column_set(e, columns->items[i], COLUMN_NONZERO, NO_TERM);
    }
    TermVec residual = {0};
    for (size_t i = 0; i < posted->count; i++) {
        if (is_residual(e, posted->items[i])) {
            vec_push(e, &residual, posted->items[i]);
        }
    }
    return residual;
}

/* The constraints that were posted on the columns, each once. */
static TermVec posted_constraints(Engine *e, const TermVec *columns) {
    TermVec constraints = {0};
    WordMap seen = {0};
    for (size_t i = 0; i < columns->count; i++) {
        TermVec goals = {0};
        list_collect(e, column_get(columns->items[i], COLUMN_GOALS), &goals);
        for (size_t j = goals.count; j-- > 0;) {
            if (map_get(&seen, goals.items[j]) == 0) {
                map_put(e, &seen, goals.items[j], NIL);
                vec_push(e, &constraints, arg(goals.items[j], 0));
            }
        }
    }
    return constraints;
}

static void keep_variables(Engine *e, const TermVec *vars, WordMap *kept) {
    for (size_t i = 0; i < vars->count; i++) {
        map_put(e, kept, column_of(e, vars->items[i]), NIL);
    }
}

/* Pivots until the row of each kept column mentions only kept ones. */
static void isolate_kept(Engine *e, const TermVec *columns, const WordMap *kept) {
    Simplex s = {.e = e};
    for (size_t i = 0; i < columns->count; i++) {
        Column column = columns->items[i];
        Affine row = column_get(column, COLUMN_ROW);
        if (row == NO_TERM || map_get(kept, column) == 0) {
            continue;
        }
        for (size_t j = affine_size(row); j-- > 0;) {
            if (map_get(kept, affine_column(row, j)) == 0) {
                rows_pivot(&s, column, affine_column(row, j));
                break;
            }
        }
    }
}

static void add_bounds(Engine *e, Column column, TermVec *system) {
    for (int direction = -1; direction <= 1; direction += 2) {
        Term bound = column_get(column, bound_toward(direction));
        if (bound != NO_TERM) {
            Affine excess = affine_expand(e, affine_offset(e, column, bound_number(bound)));
            Affine room = affine_scale(e, excess, small_new(-direction));
            vec_push(e, system, cons_new(e, room, arg(bound, 1)));
        }
    }
}

/* Changes the tableau. False if the projection is too large. */
static bool project(Engine *e, const TermVec *columns, const WordMap *kept, TermVec *out) {
    isolate_kept(e, columns, kept);
    TermVec system = {0};
    for (size_t i = 0; i < columns->count; i++) {
        Column column = columns->items[i];
        if (map_get(kept, column) != 0 && column_is_basic(column)) {
            vec_push(e, out, equation_term(e, column));
        }
        add_bounds(e, column, &system);
    }
    if (!fourier_project(e, &system, kept)) {
        return false;
    }
    for (size_t i = 0; i < system.count; i++) {
        vec_push(e, out, inequality_term(e, system.items[i]));
    }
    return true;
}

Term rational_project(Engine *e, const TermVec *keep) {
    Mark mark = mark_open(e);
    TermVec columns = {0};
    for (size_t i = 0; i < keep->count; i++) {
        vec_push(e, &columns, column_of(e, keep->items[i]));
    }
    columns_close(e, &columns);
    columns_sort(e, &columns);

    TermVec posted = posted_constraints(e, &columns);
    TermVec residual = take_residual(e, &columns, &posted);
    TermVec needed = {0};
    term_variables(e, list_new(e, residual.items, residual.count, NIL), &needed);
    WordMap kept = {0};
    keep_variables(e, keep, &kept);
    keep_variables(e, &needed, &kept);

    TermVec shown = {0};
    if (project(e, &columns, &kept, &shown)) {
        list_collect(e, list_new(e, residual.items, residual.count, NIL), &shown);
    } else {
        shown = posted;
    }
    mark_undo(e, &mark);
    mark_close(e, &mark);
    Term goal = MAKE(e, ATOM(braces), conjunction_new(e, shown.items, shown.count));
    return shown.count == 0 ? NIL : cons_new(e, goal, NIL);
}
