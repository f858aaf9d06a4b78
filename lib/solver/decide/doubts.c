#include "solver/decide/doubts.h"

#include "solver/decide/decide.h"
#include "solver/decide/mixed_numbers.h"
#include "solver/formula/evaluate.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/rewrite/rules.h"
#include "solver/solver.h"
#include "solver/store/component.h"
#include "term/text.h"
#include "term/walk.h"

/* Values that a search of finite domains may try in vain: near a change, and at effort 0. */
#define SETTLE_BUDGET 25000
#define FIRST_SEARCH_BUDGET UINT64_C(2000)

/* Rewriting handles ground data better than deciding does. A run with more ground elements than
 * this is not consulted on at effort 0; each effort allows eight times as many. */
#define CONSULTED_DATA ((size_t)64)

static const char mixed_numbers[] = "arithmetic that may apply to numbers other than integers";

void solver_mark_undecided(Engine *e) {
    root_set(e, ROOT_UNDECIDED, small_new(e->clock));
}

bool doubts_include_kept(Engine *e) {
    ScratchMark mark = scratch_mark(e);
    TermVec nodes = {0};
    nodes_collect(e, store_get(e, STORE_NEW_DOUBTS), &nodes);
    bool found = false;
    for (size_t i = 0; i < nodes.count && !found; i++) {
        found = node_status(nodes.items[i]) == NODE_KEPT;
    }
    scratch_release(e, mark);
    return found;
}

static void add_nodes(Engine *e, Component *component, const TermVec *nodes) {
    for (size_t i = 0; i < nodes->count; i++) {
        component_add_node(e, component, nodes->items[i]);
    }
}

/* Gathers all that the current run has touched or has still to do. */
static void gather_run(Engine *e, Component *component) {
    TermVec nodes = {0};
    nodes_collect(e, store_get(e, STORE_NEW_DOUBTS), &nodes);
    for (StoreField field = STORE_EXPANSIONS; field <= STORE_WAITING; field++) {
        list_collect(e, store_get(e, field), &nodes);
    }
    add_nodes(e, component, &nodes);
}

typedef struct {
    ScratchMark scratch;
    Mark heap;
} Sandbox;

static Sandbox sandbox_open(Engine *e) {
    return (Sandbox){scratch_mark(e), mark_open(e)};
}

static void sandbox_close(Engine *e, const Sandbox *sandbox) {
    mark_rewind(e, &sandbox->heap);
    mark_close(e, &sandbox->heap);
    scratch_release(e, sandbox->scratch);
}

/* The ground elements in the collections that are the goals' arguments. */
static size_t data_size(const TermVec *goals) {
    size_t size = 0;
    for (size_t i = 0; i < goals->count; i++) {
        for (size_t j = functor_arity(functor_of(goals->items[i])); j-- > 0;) {
            Term t = arg(goals->items[i], j);
            size += is_listed(t) ? tree_size(listed_parts(t).tree) : 0;
        }
    }
    return size;
}

Verdict doubts_consult(Engine *e, unsigned effort) {
    Sandbox sandbox = sandbox_open(e);
    Component component = {0};
    gather_run(e, &component);
    Verdict verdict = VERDICT_UNKNOWN;
    if (data_size(&component.goals) <= CONSULTED_DATA << (3 * effort) &&
        !may_mix_numbers(e, &component.goals)) {
        Problem problem = {.formula = component_formula(e, &component)};
        verdict = decide(e, &problem, effort, effort);
    }
    sandbox_close(e, &sandbox);
    return verdict;
}

/* Search is better on bounded products, and deciding on what is unbounded, so they alternate. */
static Verdict decide_integers(Engine *e, Component *component, Problem *problem,
                               unsigned most_effort) {
    Verdict verdict = VERDICT_UNKNOWN;
    for (unsigned effort = 0; verdict == VERDICT_UNKNOWN && effort <= most_effort; effort++) {
        verdict = integer_search(e, &component->vars, FIRST_SEARCH_BUDGET << (2 * effort));
        if (verdict == VERDICT_UNKNOWN) {
            problem->formula = effort == 0 ? component_formula(e, component) : problem->formula;
            verdict = decide(e, problem, effort, effort);
        }
    }
    return verdict;
}

static Verdict decide_component(Engine *e, Component *component, unsigned most_effort,
                                const char **reason) {
    bool is_numeric = component->integers.count > 0 || component->rationals.count > 0;
    if (!component->has_kept && !is_numeric) {
        return VERDICT_TRUE;
    }
    Problem problem = {0};
    Verdict verdict;
    if (component->goals.count == 0 && component->rationals.count == 0) {
        verdict = decide_integers(e, component, &problem, most_effort);
    } else {
        problem.formula = component_formula(e, component);
        verdict = decide(e, &problem, 0, most_effort);
    }
    if (verdict == VERDICT_UNKNOWN) {
        *reason = problem.reason;
    }
    return verdict;
}

static Verdict both(Verdict a, Verdict b) {
    return a == VERDICT_TRUE || b == VERDICT_FALSE ? b : a;
}

Verdict doubts_check_kept(Engine *e, unsigned most_effort) {
    ScratchMark mark = scratch_mark(e);
    TermVec nodes = {0};
    nodes_collect(e, store_get(e, STORE_NEW_DOUBTS), &nodes);
    Verdict verdict = VERDICT_TRUE;
    size_t left = nodes.count;
    if (store_get(e, STORE_HAS_KEPT) != NIL) {
        Sandbox sandbox = sandbox_open(e);
        Component component = {0};
        left = 0;
        for (size_t i = 0; i < nodes.count && verdict != VERDICT_FALSE; i++) {
            component_next(&component);
            component_add_node(e, &component, nodes.items[i]);
            const char *reason;
            Verdict part = component.has_kept
                               ? decide_component(e, &component, most_effort, &reason)
                               : VERDICT_TRUE;
            verdict = both(verdict, part);
            if (part == VERDICT_UNKNOWN ||
                (!component.has_kept && component.integers.count + component.rationals.count > 0)) {
                nodes.items[left++] = nodes.items[i];
            }
        }
        sandbox_close(e, &sandbox);
    }
    for (size_t i = 0; i < left; i++) {
        store_set(e, STORE_DOUBTS, nodes_add(e, store_get(e, STORE_DOUBTS), nodes.items[i]));
    }
    store_set(e, STORE_NEW_DOUBTS, NIL);
    scratch_release(e, mark);
    return verdict;
}

/* Takes the nodes and the numeric variables that are in doubt. */
static void take_doubts(Engine *e, TermVec *nodes, TermVec *vars) {
    nodes_collect(e, store_get(e, STORE_DOUBTS), nodes);
    nodes_collect(e, store_get(e, STORE_NEW_DOUBTS), nodes);
    store_set(e, STORE_DOUBTS, NIL);
    store_set(e, STORE_NEW_DOUBTS, NIL);
    integer_take_undecided(e, vars);
    rational_take_undecided(e, vars);
}

static Verdict decide_doubts(Engine *e, const char **reason) {
    TermVec nodes = {0};
    TermVec vars = {0};
    take_doubts(e, &nodes, &vars);
    Component component = {0};
    Verdict verdict = VERDICT_TRUE;
    for (size_t i = 0; i < nodes.count + vars.count && verdict != VERDICT_FALSE; i++) {
        component_next(&component);
        if (i < nodes.count) {
            component_add_node(e, &component, nodes.items[i]);
        } else {
            component_add_term(e, &component, vars.items[i - nodes.count]);
        }
        verdict = both(verdict, decide_component(e, &component, MAX_EFFORT, reason));
    }
    return verdict;
}

Verdict solver_decide(Engine *e, const char **reason) {
    if (!integer_settle(e, SETTLE_BUDGET)) {
        return VERDICT_FALSE;
    }
    Sandbox sandbox = sandbox_open(e);
    Verdict verdict = decide_doubts(e, reason);
    sandbox_close(e, &sandbox);
    if (verdict == VERDICT_TRUE) {
        take_doubts(e, &(TermVec){0}, &(TermVec){0});
        scratch_release(e, sandbox.scratch);
        root_set(e, ROOT_UNDECIDED, NIL);
    }
    return verdict;
}

/* Simplifies the formula with the store, and states what is left of both as a problem. It is
 * weaker than the formula if *reason is set, so that only a refutation of it counts. */
static bool state_problem(Engine *e, Term formula, Term t, Problem *problem, const char **reason) {
    Term scheduled = store_get(e, STORE_GOALS);
    store_push(e, STORE_POSTED, formula);
    if (!solver_propagate(e)) {
        return false;
    }
    Component component = {0};
    gather_run(e, &component);
    TermVec nodes = {0};
    TermVec vars = {0};
    take_doubts(e, &nodes, &vars);
    add_nodes(e, &component, &nodes);
    vec_push(e, &vars, formula);
    vec_push(e, &vars, t);
    component_add_term(e, &component, list_new(e, vars.items, vars.count, NIL));
    if (may_mix_numbers(e, &component.goals)) {
        *reason = mixed_numbers;
        problem->formula = ATOM(truth);
        return true;
    }
    if (store_get(e, STORE_GOALS) != scheduled || component.frozen.count > 0) {
        *reason = "the formula depends on a goal that is no constraint";
    }
    problem->formula = component_formula(e, &component);
    return true;
}

static Verdict decide_formula(Engine *e, Term formula, Term t, Problem *problem,
                              const char **reason) {
    const char *weakened = NULL;
    if (!state_problem(e, formula, t, problem, &weakened)) {
        return VERDICT_FALSE;
    }
    Verdict verdict = decide(e, problem, 0, weakened != NULL ? 1 : MAX_EFFORT);
    if (verdict != VERDICT_FALSE) {
        *reason = weakened != NULL ? weakened : problem->reason;
    }
    return verdict == VERDICT_TRUE && weakened != NULL ? VERDICT_UNKNOWN : verdict;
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

Verdict solver_witness(Engine *e, Term formula, Term t, Term *instance, const char **reason) {
    Component original = {0};
    component_add_term(e, &original, cons_new(e, t, formula));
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
    if (formula_evaluate(e, component_formula(e, &original), &model) != VERDICT_TRUE) {
        *reason = "a solution was found, but evaluation could not confirm it";
        return VERDICT_UNKNOWN;
    }
    *instance = term_substitute(e, t, model.vars.items, model.values.items, model.vars.count);
    return VERDICT_TRUE;
}
