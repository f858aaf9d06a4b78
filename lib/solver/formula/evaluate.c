/* Testing a formula whose variables have values. */
#include "solver/formula/evaluate.h"

#include "engine/arith/arith.h"
#include "solver/formula/evaluator.h"
#include "solver/formula/formula.h"
#include "solver/formula/structure.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"

typedef struct {
    Evaluator *ev;
    bool is_ill_sorted, has_ris;
} Instantiation;

static Term put_value(Engine *e, Term t, void *data) {
    (void)e;
    Instantiation *state = data;
    if (is_var(t)) {
        Term value = map_get(&state->ev->values, t);
        return is_value(value) ? value : t;
    }
    if (is_listed(t) && arg(t, 2) != NO_TERM && (sorts_of(arg(t, 2)) & listed_kind(t)) == 0) {
        state->is_ill_sorted = true;
    }
    state->has_ris |= is_ris(t);
    return t;
}

static Verdict list_each_ris(Evaluator *ev, Term *t) {
    for (Term ris; (ris = first_ris(ev->e, *t)) != NO_TERM;) {
        Term set;
        Verdict verdict = evaluator_ris(ev, ris, &set);
        if (verdict != VERDICT_TRUE) {
            return verdict;
        }
        *t = replace_subterm(ev->e, *t, ris, set);
    }
    return VERDICT_TRUE;
}

Verdict evaluator_value(Evaluator *ev, Term t, Term *value) {
    t = deref(t);
    if (is_var(t) || is_atom(t) || is_small(t)) {
        *value = is_var(t) ? map_get(&ev->values, t) : t;
        return is_value(*value) ? VERDICT_TRUE : VERDICT_UNKNOWN;
    }
    Instantiation state = {ev, false, false};
    *value = term_rewrite(ev->e, t, put_value, &state);
    if (state.has_ris) { /* a tail within a ris matters only if its formula reaches it */
        Verdict listed = list_each_ris(ev, value);
        return listed == VERDICT_TRUE ? evaluator_value(ev, *value, value) : listed;
    }
    if (state.is_ill_sorted) {
        return VERDICT_FALSE;
    }
    return term_is_ground(ev->e, *value) ? VERDICT_TRUE : VERDICT_UNKNOWN;
}

static void calculate(Engine *e, void *data) {
    Term *term = data;
    *term = arith_evaluate(e, *term);
}

/* A variable in an expression stands for a number, and never for another expression. */
static Term put_number(Engine *e, Term t, void *data) {
    Instantiation *state = data;
    Term value = put_value(e, t, data);
    state->is_ill_sorted |= is_var(t) && !is_var(value) && !is_number(value);
    return value;
}

/* False if `calculation` raises an error other than running out of something. */
static bool has_outcome(Engine *e, void (*calculation)(Engine *, void *), Term *term) {
    if (engine_protect(e, calculation, term)) {
        return true;
    }
    Term formal = functor_of(e->ball) == FUNCTOR(error, 2) ? arg(e->ball, 0) : NIL;
    if (e->escape != ESCAPE_ERROR ||
        (is_compound(formal) && atom_is(e, functor_name(functor_of(formal)), "resource_error"))) {
        engine_escape(e, e->escape, e->ball);
    }
    return false;
}

Verdict evaluator_number(Evaluator *ev, Term expression, Term *number) {
    Engine *e = ev->e;
    Instantiation state = {ev, false, false};
    *number = term_rewrite(e, expression, put_number, &state);
    if (is_number(*number) || state.is_ill_sorted) {
        return verdict_of(!state.is_ill_sorted);
    }
    if (!term_is_ground(e, *number)) {
        return VERDICT_UNKNOWN;
    }
    return verdict_of(has_outcome(e, calculate, number));
}

static Verdict both(Verdict a, Verdict b) {
    return a == VERDICT_FALSE || b == VERDICT_TRUE ? a : b;
}

static Verdict test_comparison(Evaluator *ev, Term goal) {
    Term left;
    Term right;
    Verdict verdict = evaluator_number(ev, arg(goal, 0), &left);
    verdict = both(verdict, evaluator_number(ev, arg(goal, 1), &right));
    return verdict == VERDICT_TRUE ? verdict_of(arith_compare(functor_of(goal), left, right))
                                   : verdict;
}

static Verdict test_is(Evaluator *ev, Term goal) {
    Term sides[2];
    Verdict verdict = evaluator_value(ev, arg(goal, 0), &sides[0]);
    verdict = both(verdict, evaluator_number(ev, arg(goal, 1), &sides[1]));
    return verdict == VERDICT_TRUE ? constraint_holds(ev->e, C_EQUAL, sides) : verdict;
}

static void compare_rationals(Engine *e, void *data) {
    Term *term = data;
    *term = rational_holds(e, *term) ? ATOM(truth) : ATOM(falsity);
}

static Verdict test_rational(Evaluator *ev, Term goal) {
    Term value;
    TermVec parts = {0};
    Verdict verdict = evaluator_value(ev, arg(goal, 0), &value);
    if (verdict == VERDICT_TRUE) {
        junction_parts(ev->e, AND_FUNCTOR, value, &parts);
    }
    for (size_t i = 0; i < parts.count && verdict == VERDICT_TRUE; i++) {
        verdict = verdict_of(has_outcome(ev->e, compare_rationals, &parts.items[i]) &&
                             parts.items[i] == ATOM(truth));
    }
    return verdict;
}

/* Its core form may bring in variables, which the others determine. */
static Verdict test_finite_domain(Evaluator *ev, Term goal) {
    Engine *e = ev->e;
    Verdict verdict = evaluator_value(ev, goal, &goal);
    if (verdict != VERDICT_TRUE) {
        return verdict;
    }
    Term formula = integer_as_formula(e, goal);
    TermVec locals = {0};
    formula_free_variables(e, formula, &locals);
    Term list = list_new(e, locals.items, locals.count, NIL);
    return evaluator_foreach(ev, some_as_foreach(e, list, formula));
}

static Verdict test_constraint(Evaluator *ev, ConstraintId id, Term goal) {
    Term values[MAX_CONSTRAINT_ARITY];
    Verdict verdict = VERDICT_TRUE;
    for (size_t i = functor_arity(functor_of(goal)); i-- > 0;) {
        verdict = both(verdict, evaluator_value(ev, arg(goal, i), &values[i]));
    }
    return verdict == VERDICT_TRUE ? constraint_holds(ev->e, id, values) : verdict;
}

/* One operand with the `decisive` verdict settles the whole. */
static Verdict test_junction(Evaluator *ev, Term formula, Verdict decisive) {
    Engine *e = ev->e;
    Functor connective = functor_of(formula);
    Verdict verdict = verdict_not(decisive);
    Term *bottom = e->work_top;
    nesting_enter(e, &ev->depth);
    work_push(e, formula);
    while (verdict != decisive && e->work_top > bottom) {
        Term part = deref(work_pop(e));
        if (functor_of(part) == connective) {
            work_push(e, arg(part, 1));
            work_push(e, arg(part, 0));
        } else {
            Verdict found = evaluator_test(ev, part);
            verdict = found == verdict_not(decisive) ? verdict : found;
        }
    }
    e->work_top = bottom;
    ev->depth--;
    return verdict;
}

Verdict evaluator_test(Evaluator *ev, Term formula) {
    formula = deref(formula);
    Functor functor = functor_of(formula);
    switch (functor) {
    case FUNCTOR(truth, 0):
        return VERDICT_TRUE;
    case FUNCTOR(falsity, 0):
        return VERDICT_FALSE;
    case AND_FUNCTOR:
        return test_junction(ev, formula, VERDICT_FALSE);
    case OR_FUNCTOR:
        return test_junction(ev, formula, VERDICT_TRUE);
    case FUNCTOR(foreach, 4):
        return evaluator_foreach(ev, formula);
    case FUNCTOR(is, 2):
        return test_is(ev, formula);
    case FUNCTOR(braces, 1):
        return test_rational(ev, formula);
    default:
        break;
    }
    if (integer_owns_goal(formula)) {
        return arith_is_comparison(functor) ? test_comparison(ev, formula)
                                            : test_finite_domain(ev, formula);
    }
    ConstraintId id = constraint_find(functor);
    return id == C_NONE ? VERDICT_UNKNOWN : test_constraint(ev, id, formula);
}

/* False if a value has the wrong sort. */
static bool take_model(Evaluator *ev, const Model *model) {
    for (size_t i = 0; i < model->vars.count; i++) {
        Term var = deref(model->vars.items[i]);
        Term value = deref(model->values.items[i]);
        if ((sorts_of(var) & sorts_of(value)) == 0) {
            return false;
        }
        map_put(ev->e, &ev->values, var, value);
    }
    return true;
}

Verdict formula_evaluate(Engine *e, Term formula, const Model *model) {
    ScratchMark mark = scratch_mark(e);
    Evaluator ev = {.e = e};
    Verdict verdict =
        model == NULL || take_model(&ev, model) ? evaluator_test(&ev, formula) : VERDICT_FALSE;
    scratch_release(e, mark);
    return verdict;
}

Term formula_evaluate_term(Engine *e, Term t) {
    Term equation = formula_normalize(e, MAKE(e, ATOM(equal), var_new(e), t));
    Evaluator ev = {.e = e};
    Term value;
    bool has_value = functor_of(equation) == FUNCTOR(equal, 2) &&
                     evaluator_value(&ev, arg(equation, 1), &value) == VERDICT_TRUE;
    return has_value ? value : NO_TERM;
}
