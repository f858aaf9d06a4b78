/* Questions about a formula together with the store: whether it has a solution, and which. */
#include "solver/solver.h"

#include "engine/machine.h"
#include "solver/decide/doubts.h"
#include "solver/decide/mixed_numbers.h"
#include "solver/decide/sandbox.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "solver/formula/structure.h"
#include "solver/formula/translation.h"
#include "solver/rewrite/view.h"
#include "term/order.h"
#include "term/text.h"
#include "term/walk.h"

/* A formula with ordinary goals in it can only be refuted, which is not worth much effort. */
#define EFFORT_WITH_GOALS 1

static Verdict decide_formula(Engine *e, Term formula, Term t, Problem *problem,
                              const char **reason) {
    Term scheduled = store_get(e, STORE_GOALS);
    store_push(e, STORE_POSTED, formula);
    if (!solver_propagate(e)) {
        return VERDICT_FALSE;
    }
    Component component = {0};
    doubts_gather(e, &component);
    component_add_term(e, &component, pair_new(e, formula, t));
    if (may_mix_numbers(e, &component.goals)) {
        *reason = "arithmetic that may apply to numbers other than integers";
        return VERDICT_UNKNOWN;
    }
    bool has_goals = store_get(e, STORE_GOALS) != scheduled || component.frozen.count > 0;
    Verdict verdict =
        component_decide(e, &component, problem, has_goals ? EFFORT_WITH_GOALS : MAX_EFFORT);
    *reason = has_goals ? "the formula depends on a goal that is no constraint" : problem->reason;
    return verdict == VERDICT_TRUE && has_goals ? VERDICT_UNKNOWN : verdict;
}

Verdict solver_satisfiable(Engine *e, Term formula, const char **reason) {
    Sandbox sandbox = sandbox_open(e);
    Verdict verdict = decide_formula(e, formula, NIL, &(Problem){0}, reason);
    sandbox_close(e, &sandbox);
    return verdict;
}

/* A value for a variable that no constraint mentions. */
static Term any_value(Engine *e, Term var) {
    Sorts sorts = sorts_of(var);
    if ((sorts & SORT_OTHER) != 0) {
        return atom_new(e, "n0");
    }
    return (sorts & SORT_INT) != 0 ? small_new(0)
                                   : empty_term(e, (sorts & SORT_SET) != 0 ? KIND_SET : KIND_BAG);
}

/* The values of `vars`, as a list, in the model completed for the variables it leaves out. */
static Term values_in(Engine *e, Model *model, const TermVec *vars) {
    Term list = list_new(e, vars->items, vars->count, NIL);
    formula_free_variables(e, list, &model->vars);
    while (model->values.count < model->vars.count) {
        vec_push(e, &model->values, any_value(e, model->vars.items[model->values.count]));
    }
    return term_substitute(e, list, model->vars.items, model->values.items, model->vars.count);
}

/* Variables that the model leaves out, which finite-domain goals bring in, may take any value. */
static bool is_confirmed(Engine *e, Term formula, const Model *model) {
    TermVec vars = {0};
    term_variables(e, list_new(e, model->vars.items, model->vars.count, NIL), &vars);
    size_t valued = vars.count;
    formula_free_variables(e, formula, &vars);
    if (vars.count > valued) {
        Term locals = list_new(e, vars.items + valued, vars.count - valued, NIL);
        formula = foreach_new(e, var_new(e), singleton(e, NIL), locals, formula);
    }
    return formula_evaluate(e, formula, model) == VERDICT_TRUE;
}

Verdict solver_witness(Engine *e, Term formula, Term t, Term *instance, const char **reason) {
    Component original = {0};
    component_add_term(e, &original, pair_new(e, formula, t));
    Sandbox sandbox = sandbox_open(e);
    Problem problem = {.needs_model = true};
    Verdict verdict = decide_formula(e, formula, t, &problem, reason);
    Record *values = verdict == VERDICT_TRUE
                         ? record_new(e, values_in(e, &problem.model, &original.vars))
                         : NULL;
    sandbox_close(e, &sandbox);
    if (values == NULL) {
        return verdict;
    }
    Term list = record_get(e, values); /* it fits: the sandbox held as much */
    record_free(e, values);
    Model model = {original.vars, list_items(e, list)};
    vec_push(e, &original.goals, formula);
    if (!is_confirmed(e, component_formula(e, &original), &model)) {
        *reason = "a solution was found, but evaluation could not confirm it";
        return VERDICT_UNKNOWN;
    }
    *instance = term_substitute(e, t, model.vars.items, model.values.items, model.vars.count);
    return VERDICT_TRUE;
}

/* Whether the goal is built from the table's constraints alone, so that it means the same after it
 * has run. Plain equations are left out, since setarg/3 may have changed their sides. */
static bool is_checkable(Engine *e, Term goal) {
    TermVec parts = {0};
    vec_push(e, &parts, goal);
    while (parts.count > 0) {
        Term part = deref(parts.items[--parts.count]);
        Functor functor = functor_of(part);
        if (functor == AND_FUNCTOR || functor == OR_FUNCTOR || functor == FUNCTOR(ampersand, 2) ||
            functor == FUNCTOR(or, 2)) {
            vec_push(e, &parts, arg(part, 0));
            vec_push(e, &parts, arg(part, 1));
        } else if (functor == FUNCTOR(equal, 2)
                       ? tag_of(arg(part, 0)) != TAG_COLL
                       : constraint_find(functor) == C_NONE || !machine_is_constraint(e, functor)) {
            return false;
        }
    }
    /* {X : (G)} is read as a set of one term, and has its meaning only once it is expanded. */
    return !formula_has_ris(e, goal) && term_identical(e, expand_goal(e, goal, NULL), goal);
}

static Term checkable_part(Engine *e, Term query) {
    TermVec goals = {0};
    for (bool more = true; more;) {
        query = deref(query);
        more = functor_of(query) == AND_FUNCTOR || functor_of(query) == FUNCTOR(ampersand, 2);
        Term goal = more ? arg(query, 0) : query;
        if (is_checkable(e, goal)) {
            vec_push(e, &goals, formula_normalize(e, goal));
        }
        query = more ? arg(query, 1) : query;
    }
    return conjunction_new(e, goals.items, goals.count);
}

static Verdict ground_answer(Engine *e, Term checked, Term t, Term *instance, const char **reason) {
    Term both = NO_TERM;
    Verdict verdict = solver_witness(e, ATOM(truth), pair_new(e, checked, t), &both, reason);
    if (verdict == VERDICT_FALSE ||
        (verdict == VERDICT_TRUE && formula_evaluate(e, pair_key(both), NULL) == VERDICT_FALSE)) {
        throw_error(e, atom_new(e, "system_error"), "an answer does not satisfy its query");
    }
    *instance = verdict == VERDICT_TRUE ? pair_value(both) : NO_TERM;
    return verdict;
}

Term solver_ground_answer(Engine *e, Term query, Term t) {
    Term instance;
    const char *reason = NULL;
    if (ground_answer(e, checkable_part(e, query), t, &instance, &reason) != VERDICT_TRUE) {
        throw_unknown(e, reason);
    }
    return instance;
}

void solver_check_answer(Engine *e, Term query) {
    Sandbox sandbox = sandbox_open(e);
    Term checked = checkable_part(e, query);
    Term instance;
    const char *reason = NULL;
    if (checked != ATOM(truth)) {
        ground_answer(e, checked, NIL, &instance, &reason);
    }
    sandbox_close(e, &sandbox);
}
