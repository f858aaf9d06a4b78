/* Questions about the rational constraints: bounds, optima, entailment and projection. */
#include "solver/rational/rational.h"

#include "engine/machine.h"
#include "solver/rational/linearize.h"
#include "solver/solver.h"
#include "term/text.h"
#include "term/unify.h"
#include "term/walk.h"

/* Whether the simplex knows all that constrains the variables of `t`. */
static bool simplex_suffices(Engine *e, Term t) {
    TermVec columns = {0};
    term_variables(e, t, &columns);
    for (size_t i = 0; i < columns.count; i++) {
        columns.items[i] = column_of(e, columns.items[i]);
    }
    columns_close(e, &columns);
    for (size_t i = 0; i < columns.count; i++) {
        if (column_is_shared(columns.items[i])) {
            return false;
        }
    }
    return true;
}

static bool is_satisfiable(Engine *e, Term constraint) {
    Affine form;
    Condition condition;
    Mark mark = mark_open(e);
    Reading reading = linearize_constraint(e, constraint, &form, &condition);
    bool is_linear = reading == READING_LINEAR;
    bool may_hold = is_linear ? simplex_admits(e, form, condition) : reading != READING_UNDEFINED;
    bool is_known = !may_hold || (is_linear && simplex_suffices(e, constraint));
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    if (is_known) {
        return may_hold;
    }
    const char *reason;
    Verdict verdict = solver_satisfiable(e, MAKE(e, ATOM(braces), constraint), &reason);
    if (verdict == VERDICT_UNKNOWN) {
        throw_unknown(e, reason);
    }
    return verdict == VERDICT_TRUE;
}

static bool entailed(Engine *e, const Term *args) {
    TermVec constraints = braces_constraints(e, args[0]);
    for (size_t i = 0; i < constraints.count; i++) {
        if (is_satisfiable(e, braces_opposite(e, deref(constraints.items[i])))) {
            return false;
        }
    }
    return true;
}

/* The supremum for a direction of 1 and the infimum for -1, or NO_TERM. Where other constraints
 * have a say, the simplex gives only a bound, which is the answer if some solution attains it. */
static Term extreme(Engine *e, Term expression, Term direction) {
    Affine form;
    Mark mark = mark_open(e);
    Reading reading = linearize_expression(e, expression, &form);
    if (reading == READING_UNDEFINED) {
        throw_evaluation_error(e, "zero_divisor");
    }
    if (reading == READING_NONLINEAR) {
        throw_unknown(e, "the expression to optimise is not linear");
    }
    Term bound = simplex_supremum(e, affine_scale(e, form, direction));
    bound = bound == NO_TERM ? bound : arith_multiply(e, bound, direction);
    bool is_exact = simplex_suffices(e, expression);
    mark_undo(e, &mark);
    mark_close(e, &mark);
    if (!is_exact &&
        (bound == NO_TERM || !is_satisfiable(e, MAKE(e, ATOM(equal), expression, bound)))) {
        throw_unknown(e,
                      "the optimum depends on constraints that are not linear over the rationals");
    }
    return bound;
}

static bool unify_extreme(Engine *e, const Term *args, Term direction) {
    Term bound = extreme(e, args[0], direction);
    return bound != NO_TERM && unify(e, args[1], bound);
}

static bool infimum(Engine *e, const Term *args) {
    return unify_extreme(e, args, MINUS_ONE);
}

static bool supremum(Engine *e, const Term *args) {
    return unify_extreme(e, args, ONE);
}

static bool attain(Engine *e, Term expression, Term direction) {
    Term bound = extreme(e, expression, direction);
    return bound != NO_TERM &&
           rational_post(e, MAKE(e, ATOM(braces), MAKE(e, ATOM(equal), expression, bound)));
}

static bool minimize(Engine *e, const Term *args) {
    return attain(e, args[0], MINUS_ONE);
}

static bool maximize(Engine *e, const Term *args) {
    return attain(e, args[0], ONE);
}

static bool dump(Engine *e, const Term *args) {
    TermVec vars = list_items(e, args[0]);
    TermVec names = list_items(e, args[1]);
    if (names.count != vars.count) {
        throw_domain_error(e, "list_of_same_length", args[1]);
    }
    for (size_t i = 0; i < vars.count; i++) {
        if (!is_var(vars.items[i])) {
            throw_error(e, MAKE(e, atom_new(e, "uninstantiation_error"), vars.items[i]), NULL);
        }
        vars.items[i] = column_variable(column_of(e, vars.items[i]));
    }
    Term goals = rational_project(e, &vars);
    TermVec constraints = goals == NIL ? (TermVec){0} : braces_constraints(e, arg(goals, 0));
    Term list = list_new(e, constraints.items, constraints.count, NIL);
    return unify(e, args[2], term_substitute(e, list, vars.items, names.items, vars.count));
}

void rational_init(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"entailed", 1, entailed, 0}, {"inf", 2, infimum, 0},       {"sup", 2, supremum, 0},
        {"minimize", 1, minimize, 0}, {"maximize", 1, maximize, 0}, {"dump", 3, dump, 0},
    };
    machine_define_constraint(e, FUNCTOR(braces, 1));
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
