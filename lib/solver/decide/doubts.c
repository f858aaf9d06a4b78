#include "solver/decide/doubts.h"

#include "solver/decide/mixed_numbers.h"
#include "solver/decide/sandbox.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/solver.h"
#include "term/collection.h"

/* Values that a search of finite domains may try in vain: near a change, and at effort 0. */
#define SETTLE_BUDGET 25000
#define FIRST_SEARCH_BUDGET UINT64_C(2000)

/* Rewriting handles ground data better than deciding does. A run with more ground elements than
 * this is not consulted on at effort 0; each effort allows eight times as many. */
#define CONSULTED_DATA ((size_t)64)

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

static Verdict search_integers(Engine *e, const Component *component, Problem *problem,
                               unsigned effort) {
    uint64_t budget = FIRST_SEARCH_BUDGET << (2 * effort);
    TermVec vars = {0};
    for (size_t i = 0; i < component->vars.count; i++) {
        if (var_is_numeric(component->vars.items[i])) {
            vec_push(e, &vars, component->vars.items[i]);
        }
    }
    if (!problem->needs_model) {
        return integer_search(e, &vars, budget);
    }
    problem->model = (Model){vars, {0}};
    return integer_find_values(e, &vars, budget, &problem->model.values);
}

Verdict component_decide(Engine *e, Component *component, Problem *problem, unsigned most_effort) {
    if (component->goals.count > 0 || component->rationals.count > 0) {
        problem->formula = component_formula(e, component);
        Verdict verdict = decide(e, problem, 0, most_effort);
        if (verdict == VERDICT_TRUE && component->is_weakened) {
            problem->reason = "a finite-domain goal lacks the values that it needs";
            return VERDICT_UNKNOWN;
        }
        return verdict;
    }
    /* Search is better on bounded products, and deciding on what is unbounded: they alternate. */
    Verdict verdict = VERDICT_UNKNOWN;
    for (unsigned effort = 0; verdict == VERDICT_UNKNOWN && effort <= most_effort; effort++) {
        verdict = search_integers(e, component, problem, effort);
        if (verdict == VERDICT_UNKNOWN) {
            problem->formula = effort == 0 ? component_formula(e, component) : problem->formula;
            problem->model = (Model){0};
            verdict = decide(e, problem, effort, effort);
        }
    }
    return verdict;
}

static Verdict decide_component(Engine *e, Component *component, unsigned most_effort,
                                const char **reason) {
    if (!component->has_kept && component->integers.count + component->rationals.count == 0) {
        return VERDICT_TRUE;
    }
    Problem problem = {0};
    Verdict verdict = component_decide(e, component, &problem, most_effort);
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

void doubts_gather(Engine *e, Component *component) {
    gather_run(e, component);
    TermVec nodes = {0};
    TermVec vars = {0};
    take_doubts(e, &nodes, &vars);
    add_nodes(e, component, &nodes);
    component_add_term(e, component, list_new(e, vars.items, vars.count, NIL));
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
