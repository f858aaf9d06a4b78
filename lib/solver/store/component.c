#include "solver/store/component.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/store/internal.h"
#include "term/order.h"
#include "term/walk.h"

#include <string.h>

static bool see(Engine *e, Component *component, Term word) {
    if (map_get(&component->seen, word) != 0) {
        return false;
    }
    map_put(e, &component->seen, word, 1);
    return true;
}

static void add_variables(Engine *e, Component *component, Term t) {
    TermVec vars = {0};
    formula_free_variables(e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        if (see(e, component, vars.items[i])) {
            vec_push(e, &component->vars, vars.items[i]);
        }
    }
}

static void add_node(Engine *e, Component *component, Node node) {
    if (!node_is_live(node) || !see(e, component, node)) {
        return;
    }
    Term goal = node_goal(node);
    if (functor_of(goal) == FUNCTOR(freeze, 2) || functor_of(goal) == FUNCTOR(when, 2)) {
        vec_push(e, &component->frozen, goal);
    } else {
        goal_export(e, goal, &component->goals);
    }
    component->has_kept = component->has_kept || node_status(node) == NODE_KEPT;
    add_variables(e, component, goal);
}

static void add_numeric(Engine *e, Component *component, Term var, TermVec *goals,
                        void (*constraints_of)(Engine *, Term, TermVec *)) {
    size_t first = goals->count;
    constraints_of(e, var, goals);
    for (size_t i = first; i < goals->count; i++) {
        add_variables(e, component, goals->items[i]);
    }
}

static void close_from(Engine *e, Component *component, size_t first_var) {
    TermVec nodes = {0};
    for (size_t i = first_var; i < component->vars.count; i++) {
        Term var = component->vars.items[i];
        engine_poll(e);
        nodes.count = 0;
        nodes_collect(e, attribute_get(var, ATTR_SUSPENSIONS), &nodes);
        for (size_t j = 0; j < nodes.count; j++) {
            add_node(e, component, nodes.items[j]);
        }
        if (attribute_get(var, ATTR_DOMAIN) != NIL) {
            add_numeric(e, component, var, &component->integers, integer_constraints_of);
        }
        if (attribute_get(var, ATTR_LINEAR) != NIL) {
            add_numeric(e, component, var, &component->rationals, rational_constraints_of);
        }
    }
}

void component_add_node(Engine *e, Component *component, Node node) {
    size_t first_var = component->vars.count;
    add_node(e, component, node);
    close_from(e, component, first_var);
}

void component_add_term(Engine *e, Component *component, Term t) {
    size_t first_var = component->vars.count;
    add_variables(e, component, t);
    close_from(e, component, first_var);
}

void component_next(Component *component) {
    component->vars.count = component->goals.count = component->frozen.count = 0;
    component->integers.count = component->rationals.count = 0;
    component->has_kept = component->is_weakened = false;
}

void goals_deduplicate(Engine *e, TermVec *goals) {
    if (goals->count < 2) {
        return;
    }
    ScratchMark mark = scratch_mark(e);
    Term *sorted = scratch_alloc(e, goals->count, sizeof(Term));
    memcpy(sorted, goals->items, goals->count * sizeof(Term));
    terms_sort(e, sorted, goals->count, term_compare);
    WordMap wanted = {0};
    for (size_t i = 0; i < goals->count; i++) {
        if (i == 0 || !term_identical(e, sorted[i - 1], sorted[i])) {
            map_put(e, &wanted, sorted[i], 1);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < goals->count; i++) {
        if (map_get(&wanted, goals->items[i]) != 0) {
            map_put(e, &wanted, goals->items[i], 0);
            goals->items[kept++] = goals->items[i];
        }
    }
    goals->count = kept;
    scratch_release(e, mark);
}

static Term domain_leaf(Engine *e, Component *component, Term goal) {
    if (integer_goal_is_ready(e, goal)) {
        return integer_as_formula(e, goal);
    }
    component->is_weakened = true;
    return ATOM(truth);
}

/* Replaces the finite-domain leaves of a formula. Chains of one connective are iterated. */
static Term without_domains(Engine *e, Component *component, Term formula, unsigned depth) {
    formula = deref(formula);
    Functor functor = functor_of(formula);
    if (depth > MAX_NESTING) {
        throw_resource_error(e, "nesting");
    }
    if (functor == FUNCTOR(foreach, 4)) {
        Term body = without_domains(e, component, arg(formula, 2), depth + 1);
        return MAKE(e, ATOM(foreach), arg(formula, 0), arg(formula, 1), body, arg(formula, 3));
    }
    if (functor != FUNCTOR(comma, 2) && functor != FUNCTOR(semicolon, 2)) {
        return integer_owns_goal(formula) ? domain_leaf(e, component, formula) : formula;
    }
    TermVec parts = {0};
    for (; functor_of(formula) == functor; formula = arg(formula, 1)) {
        vec_push(e, &parts, without_domains(e, component, arg(formula, 0), depth + 1));
    }
    formula = without_domains(e, component, formula, depth + 1);
    while (parts.count > 0) {
        formula = compound_new(e, functor, (Term[]){parts.items[--parts.count], formula});
    }
    return formula;
}

Term component_formula(Engine *e, Component *component) {
    goals_deduplicate(e, &component->integers);
    goals_deduplicate(e, &component->rationals);
    TermVec parts = {0};
    for (size_t i = 0; i < component->goals.count; i++) {
        Term goal = component->goals.items[i];
        goal = formula_has_ris(e, goal) ? formula_normalize(e, goal) : goal;
        vec_push(e, &parts, without_domains(e, component, goal, 0));
    }
    for (size_t i = 0; i < component->integers.count; i++) {
        vec_push(e, &parts, integer_as_formula(e, component->integers.items[i]));
    }
    for (size_t i = 0; i < component->rationals.count; i++) {
        vec_push(e, &parts, component->rationals.items[i]);
    }
    return conjunction_new(e, parts.items, parts.count);
}
