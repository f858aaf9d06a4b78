/* The constraints that remain on a term: all of them for a copy, and a tidy list for an answer. */
#include "solver/solver.h"

#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/store/component.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/order.h"
#include "term/walk.h"

/* What the rest of an answer says of each variable. */
typedef struct {
    WordMap excluded; /* the sorts that its uses rule out */
    WordMap uses;     /* how often it occurs, other than on the right of a nin */
    WordMap owner;    /* a set whose tail it is */
} Usage;

static void append(Engine *e, TermVec *to, const TermVec *from) {
    for (size_t i = 0; i < from->count; i++) {
        vec_push(e, to, from->items[i]);
    }
}

static void add_sort_goals(Engine *e, Term var, Sorts implied, TermVec *goals) {
    static const ConstraintId tests[] = {C_SET, C_BAG, C_INT, C_NSET, C_NBAG, C_NINTEGER};
    Sorts sorts = sorts_of(var);
    if (sorts == (SORT_SET | SORT_BAG) && (implied & ~sorts) != 0) {
        Term either = MAKE(e, ATOM(semicolon), MAKE(e, ATOM(set), var), MAKE(e, ATOM(bag), var));
        vec_push(e, goals, either);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        Sorts accepted = constraint_tested_sorts(tests[i]);
        if ((sorts & ~accepted) == 0 && (implied & ~accepted) != 0) {
            vec_push(e, goals, compound_new(e, constraint_info(tests[i])->functor, &var));
            implied &= accepted;
        }
    }
}

static void imply(Engine *e, Usage *usage, Term t, Sorts sorts) {
    if (is_var(t) && sorts != SORT_ANY) {
        map_put(e, &usage->excluded, t, map_get(&usage->excluded, t) | (SORT_ANY & ~sorts));
    }
}

static void note_subterms(Engine *e, Usage *usage, Term t) {
    Term *bottom = e->work_top;
    work_push(e, t);
    while (e->work_top > bottom) {
        t = deref(work_pop(e));
        engine_poll(e);
        if (is_var(t)) {
            map_put(e, &usage->uses, t, map_get(&usage->uses, t) + 1);
        } else if (is_listed(t)) {
            collection_flatten(e, t);
            imply(e, usage, arg(t, 2), listed_kind(t));
            if (is_var(arg(t, 2)) && listed_kind(t) == KIND_SET) {
                map_put(e, &usage->owner, arg(t, 2), t);
            }
        }
        size_t count;
        const Term *cells = term_open_cells(t, &count);
        while (count > 0) {
            work_push(e, cells[--count]);
        }
    }
}

static void note_goal(Engine *e, Usage *usage, Term goal) {
    ConstraintId id = constraint_find(functor_of(goal));
    for (size_t i = 0; id != C_NONE && i < functor_arity(functor_of(goal)); i++) {
        Term t = arg(goal, i);
        Sorts sorts = constraint_argument_sorts(id, i);
        imply(e, usage, t, sorts);
        if ((sorts & SORT_OTHER) == 0 && is_lazy_set(t) && functor_arity(functor_of(t)) == 2) {
            imply(e, usage, arg(t, 0), functor_of(t) == FUNCTOR(int, 2) ? SORT_INT : SORT_SET);
            imply(e, usage, arg(t, 1), functor_of(t) == FUNCTOR(int, 2) ? SORT_INT : SORT_SET);
        }
    }
    note_subterms(e, usage, id == C_NIN && is_var(arg(goal, 1)) ? arg(goal, 0) : goal);
}

static void note_integers(Engine *e, Usage *usage, const TermVec *goals) {
    for (size_t i = 0; i < goals->count; i++) {
        TermVec vars = {0};
        term_variables(e, goals->items[i], &vars);
        for (size_t j = 0; j < vars.count; j++) {
            imply(e, usage, vars.items[j],
                  has_domain(vars.items[j]) ? sorts_of(vars.items[j]) : SORT_ANY);
        }
    }
}

/* In S = <a|T>, a nin T, the nin says nothing about S if T occurs nowhere else. */
static bool is_idle(Engine *e, const Usage *usage, Term goal) {
    if (functor_of(goal) != FUNCTOR(nin, 2) || !is_var(arg(goal, 1))) {
        return false;
    }
    Term owner = map_get(&usage->owner, arg(goal, 1));
    if (owner == 0 || map_get(&usage->uses, arg(goal, 1)) != 1) {
        return false;
    }
    Collection set = collection_normalize(e, owner);
    Term key = term_as_key(e, arg(goal, 0));
    if (key != NO_TERM) {
        return tree_count(e, set.tree, key) > 0;
    }
    for (Term rest = set.loose; rest != NIL; rest = arg(rest, 1)) {
        if (term_identical(e, arg(rest, 0), arg(goal, 0))) {
            return true;
        }
    }
    return false;
}

Term solver_residue(Engine *e, Term t) {
    ScratchMark mark = scratch_mark(e);
    Component component = {0};
    component_add_term(e, &component, t);
    TermVec goals = {0};
    for (size_t i = 0; i < component.vars.count; i++) {
        Sorts sorts = sorts_of(component.vars.items[i]);
        if (sorts != (SORT_SET | SORT_BAG)) { /* a copy keeps that, and posting it would branch */
            add_sort_goals(e, component.vars.items[i], SORT_ANY, &goals);
        }
    }
    append(e, &goals, &component.integers);
    append(e, &goals, &component.rationals);
    append(e, &goals, &component.goals);
    goals_deduplicate(e, &goals);
    append(e, &goals, &component.frozen);
    Term list = list_new(e, goals.items, goals.count, NIL);
    scratch_release(e, mark);
    return list;
}

/* The rational constraints, on only those variables that the rest of the answer mentions. */
static void add_projection(Engine *e, const Component *component, const Usage *usage,
                           TermVec *goals) {
    TermVec keep = {0};
    for (size_t i = 0; i < component->vars.count; i++) {
        Term var = component->vars.items[i];
        if (map_get(&usage->uses, var) > 0 && attribute_get(var, ATTR_LINEAR) != NIL) {
            vec_push(e, &keep, var);
        }
    }
    if (keep.count > 0) {
        list_collect(e, rational_project(e, &keep), goals);
    }
}

Term solver_answer_constraints(Engine *e, Term shown) {
    ScratchMark mark = scratch_mark(e);
    Component component = {0};
    component_add_term(e, &component, shown);
    TermVec stated = {0};
    append(e, &stated, &component.goals);
    append(e, &stated, &component.integers);
    goals_deduplicate(e, &stated);
    append(e, &stated, &component.frozen);

    Usage usage = {0};
    note_subterms(e, &usage, shown);
    note_integers(e, &usage, &component.integers);
    for (size_t i = 0; i < stated.count; i++) {
        note_goal(e, &usage, stated.items[i]);
    }
    TermVec goals = {0};
    for (size_t i = 0; i < stated.count; i++) {
        if (!is_idle(e, &usage, stated.items[i])) {
            vec_push(e, &goals, stated.items[i]);
        }
    }
    add_projection(e, &component, &usage, &goals);
    for (size_t i = 0; i < component.vars.count; i++) {
        Term var = component.vars.items[i];
        add_sort_goals(e, var, SORT_ANY & ~(Sorts)map_get(&usage.excluded, var), &goals);
    }
    Term list = list_new(e, goals.items, goals.count, NIL);
    scratch_release(e, mark);
    return list;
}
