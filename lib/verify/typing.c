#include "verify/typing.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/translation.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/unify.h"
#include "term/walk.h"

typedef struct {
    Engine *e;
    bool complete;
} Typer;

void typing_restrict(Engine *e, Term typings) {
    for (; is_cons(typings); typings = arg(typings, 1)) {
        Term var = arg(arg(typings, 0), 0);
        if (is_var(var)) {
            sorts_restrict(e, var, sorts_of_type(arg(arg(typings, 0), 1)));
        }
    }
}

static bool is_sum(Term type, Term unused) {
    (void)unused;
    return functor_of(type) == SUM_TYPE;
}

static bool constrains(const Typer *typer, Term type) {
    return typer->complete ? !is_var(type) && !is_opaque_type(type)
                           : term_contains(typer->e, type, is_sum, NIL);
}

static Term constraint(const Typer *typer, Term t, Term type, TermVec *scope);

/* A term with the shape of a product or a constructor, whose new variables must meet `goals`. */
static Term shape_of(const Typer *typer, Term shape, TermVec *scope, TermVec *goals) {
    Engine *e = typer->e;
    Term t = compound_new(e, functor_of(shape), is_atom(shape) ? NULL : args_of(shape));
    for (size_t i = 0; i < functor_arity(functor_of(shape)); i++) {
        Term type = arg(shape, i);
        if (is_cons(shape) && i == 1 && !is_var(type)) {
            args_of(t)[i] = shape_of(typer, type, scope, goals);
        } else {
            args_of(t)[i] = scope_variable(e, scope);
            Term goal =
                constrains(typer, type) ? constraint(typer, arg(t, i), type, scope) : ATOM(truth);
            vec_push(e, goals, goal);
        }
    }
    return t;
}

static Term has_shape(const Typer *typer, Term t, Term shape, TermVec *scope) {
    TermVec goals = {0};
    Term equation = MAKE(typer->e, ATOM(equal), t, shape_of(typer, shape, scope, &goals));
    return and_new(typer->e, equation,
                   junction_new(typer->e, AND_FUNCTOR, goals.items, goals.count));
}

static Term values_of(Engine *e, Term enumeration) {
    TermVec values = list_items(e, arg(enumeration, 0));
    return collection_new(e, KIND_SET, values.items, values.count, NO_TERM);
}

static Term sum_constraint(const Typer *typer, Term t, Term sum, TermVec *scope) {
    Engine *e = typer->e;
    if (is_enumeration(sum)) {
        return MAKE(e, ATOM(in), t, values_of(e, sum));
    }
    TermVec cases = list_items(e, arg(sum, 0));
    for (size_t i = 0; i < cases.count; i++) {
        cases.items[i] = has_shape(typer, t, cases.items[i], scope);
    }
    return junction_new(e, OR_FUNCTOR, cases.items, cases.count);
}

static Term elements_constraint(const Typer *typer, Term t, Term type) {
    Engine *e = typer->e;
    Term element = arg(type, 1);
    bool is_set = arg(type, 0) == ATOM(set);
    if (!constrains(typer, element)) {
        return is_set && is_pair(element) ? MAKE(e, ATOM(rel), t) : ATOM(truth);
    }
    if (is_set && is_sum(element, NIL) && is_enumeration(element)) {
        return MAKE(e, ATOM(subset), t, values_of(e, element));
    }
    TermVec scope = {0};
    TermVec goals = {0};
    Term pattern = is_cons(element) ? shape_of(typer, element, &scope, &goals) : var_new(e);
    if (!is_cons(element)) {
        vec_push(e, &goals, constraint(typer, pattern, element, &scope));
    }
    Term locals = NIL;
    for (size_t i = 0; i < scope.count; i++) {
        locals =
            occurs_in(e, scope.items[i], pattern) ? locals : cons_new(e, scope.items[i], locals);
    }
    return foreach_new(e, pattern, t, locals,
                       junction_new(e, AND_FUNCTOR, goals.items, goals.count));
}

/* Recursion follows the type, whose depth was bounded when it was resolved or inferred. */
static Term constraint(const Typer *typer, Term t, Term type, TermVec *scope) {
    Engine *e = typer->e;
    Sorts sorts = sorts_of_type(type);
    Term sort = sorts == SORT_INT ? ATOM(int) : sorts == SORT_SET ? ATOM(set) : ATOM(bag);
    bool has_sort = (sorts_of(t) & ~sorts) == 0 || sorts == (SORT_SET | SORT_BAG);
    Term is_sorted = has_sort ? ATOM(truth) : MAKE(e, sort, t);
    if (functor_of(type) == COLLECTION_TYPE) {
        return and_new(e, is_sorted, elements_constraint(typer, t, type));
    }
    if (is_sum(type, NIL)) {
        return sum_constraint(typer, t, type, scope);
    }
    if (is_cons(type)) {
        return has_shape(typer, t, type, scope);
    }
    return type == ATOM(int) ? is_sorted : ATOM(truth);
}

/* Marks the variables that need a constraint: all but those that a conjunct computes from others,
 * and which have their types if the others do. */
static WordMap underived_variables(Engine *e, Term formula) {
    TermVec goals = {0};
    WordMap inputs = {0};
    WordMap underived = {0};
    TermVec vars = {0};
    formula_free_variables(e, formula, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &underived, vars.items[i], NIL);
    }
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    for (size_t i = 0; i < goals.count; i++) {
        ConstraintId id = constraint_find(functor_of(goals.items[i]));
        if (id == C_NONE || !constraint_has_result(id)) {
            continue;
        }
        size_t last = functor_arity(functor_of(goals.items[i])) - 1;
        vars.count = 0;
        term_variables(e, list_new(e, args_of(goals.items[i]), last, NIL), &vars);
        for (size_t j = 0; j < vars.count; j++) {
            map_put(e, &inputs, vars.items[j], NIL);
        }
        Term result = arg(goals.items[i], last);
        if (is_var(result) && map_get(&inputs, result) == 0) {
            map_put(e, &underived, result, 0);
        }
    }
    return underived;
}

Term typing_constrain(Engine *e, Term formula, Term typings, bool complete) {
    Typer typer = {e, complete};
    WordMap underived = underived_variables(e, formula);
    TermVec goals = {0};
    vec_push(e, &goals, formula);
    for (; is_cons(typings); typings = arg(typings, 1)) {
        Term var = arg(arg(typings, 0), 0);
        if (is_var(var) && (complete || map_get(&underived, var) != 0)) {
            vec_push(e, &goals, constraint(&typer, var, arg(arg(typings, 0), 1), &(TermVec){0}));
            map_put(e, &underived, var, 0);
        }
    }
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}
