#include "solver/store/internal.h"

#include "solver/formula/evaluate.h"
#include "term/collection.h"
#include "term/walk.h"

/* Up to this many keys, GOAL_LACKS reads better as one nin for each. */
#define FEW_KEYS 4

/* Most goals are a name and a few variables or constants. */
static bool take_flat_variables(Engine *e, Term goal, TermVec *vars) {
    size_t count = functor_arity(functor_of(goal));
    for (size_t i = 0; i < count; i++) {
        Term t = arg(goal, i);
        if (!is_var(t) && !is_atom(t) && !is_small(t)) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        Term t = arg(goal, i);
        bool is_new = is_var(t);
        for (size_t j = 0; is_new && j < vars->count; j++) {
            is_new = vars->items[j] != t;
        }
        if (is_new) {
            vec_push(e, vars, t);
        }
    }
    return true;
}

void goal_variables(Engine *e, Term goal, TermVec *vars) {
    if (functor_of(goal) == FUNCTOR(freeze, 2) || functor_of(goal) == FUNCTOR(when, 2)) {
        term_variables(e, arg(goal, 0), vars);
    } else if (functor_of(goal) == FUNCTOR(semicolon, 2) ||
               functor_of(goal) == FUNCTOR(foreach, 4)) {
        formula_free_variables(e, goal, vars);
    } else if (!take_flat_variables(e, goal, vars)) {
        term_variables(e, goal, vars);
    }
}

static void export_remove(Engine *e, Term goal, TermVec *out) {
    Term x = goal_arg(goal, 0);
    Term from = goal_arg(goal, 1);
    Term kept = goal_arg(goal, 2);
    Collection rest = listed_parts(kept);
    rest.tail = var_new_sorted(e, rest.kind);
    if (rest.kind == KIND_BAG) {
        vec_push(e, out, MAKE(e, ATOM(equal), from, collection_new(e, KIND_BAG, &x, 1, rest.tail)));
    } else if (goal_arg(goal, 4) == ATOM(truth)) {
        vec_push(e, out, MAKE(e, ATOM(less), from, x, rest.tail));
    } else {
        Term only = collection_new(e, KIND_SET, &x, 1, NO_TERM);
        vec_push(e, out, MAKE(e, ATOM(diff), from, only, rest.tail));
    }
    vec_push(e, out, MAKE(e, ATOM(equal), goal_arg(goal, 3), collection_term(e, rest)));
}

static void export_match(Engine *e, Term goal, TermVec *out) {
    Term pattern = goal_arg(goal, 0);
    Term uncovered = goal_arg(goal, 2);
    if (listed_kind(uncovered) == KIND_BAG) {
        vec_push(e, out, MAKE(e, ATOM(equal), pattern, uncovered));
        return;
    }
    vec_push(e, out, MAKE(e, ATOM(subset), pattern, goal_arg(goal, 1)));
    vec_push(e, out, MAKE(e, ATOM(subset), uncovered, pattern));
}

static void export_between(Engine *e, Term goal, TermVec *out) {
    Tree most = tree_merge(e, listed_parts(goal_arg(goal, 1)).tree,
                           listed_parts(goal_arg(goal, 2)).tree, MERGE_MAX);
    vec_push(e, out, MAKE(e, ATOM(subset), goal_arg(goal, 1), goal_arg(goal, 0)));
    vec_push(e, out,
             MAKE(e, ATOM(subset), goal_arg(goal, 0), collection_of_tree(e, KIND_SET, most)));
}

static void export_lacks(Engine *e, Term goal, TermVec *out) {
    Term collection = goal_arg(goal, 1);
    Tree keys = listed_parts(goal_arg(goal, 0)).tree;
    if (tree_size(keys) > FEW_KEYS && sorts_of(collection) == SORT_SET) {
        vec_push(e, out, MAKE(e, ATOM(disj), goal_arg(goal, 0), collection));
        return;
    }
    TreeCursor cursor;
    for (tree_start(&cursor, keys); tree_next(&cursor);) {
        vec_push(e, out, MAKE(e, ATOM(nin), cursor.key, collection));
    }
}

static void export_sift(Engine *e, Term goal, TermVec *out) {
    Functor functor = functor_of(goal_arg(goal, 0));
    Term part = compound_new(e, functor, args_of(goal_arg(goal, 0)));
    Term image = var_new_sorted(e, SORT_SET);
    Collection elements = {KIND_SET, EMPTY_TREE, goal_arg(goal, 2), NO_TERM};
    args_of(part)[small_value(goal_arg(goal, 1))] = collection_term(e, elements);
    args_of(part)[functor_arity(functor) - 1] = image;
    vec_push(e, out, part);
    vec_push(e, out, MAKE(e, ATOM(un), image, goal_arg(goal, 3), goal_arg(goal, 4)));
}

/* Exports an internal goal, and returns the goal that is to follow it. */
static Term export_internal(Engine *e, Term goal, TermVec *out) {
    switch (goal_tag(goal)) {
    case GOAL_EQUATION:
        return MAKE(e, ATOM(equal), goal_arg(goal, 0), goal_arg(goal, 1));
    case GOAL_REMOVE:
        export_remove(e, goal, out);
        return goal_arg(goal, 5);
    case GOAL_MATCH:
        export_match(e, goal, out);
        break;
    case GOAL_BETWEEN:
        export_between(e, goal, out);
        break;
    case GOAL_AMONG:
        return MAKE(e, ATOM(in), goal_arg(goal, 0), goal_arg(goal, 1));
    case GOAL_LACKS:
        export_lacks(e, goal, out);
        break;
    case GOAL_SIFT:
        export_sift(e, goal, out);
        break;
    case GOAL_WITNESSED:
        return goal_arg(goal, 0);
    default:
        break;
    }
    return ATOM(truth);
}

void goal_export(Engine *e, Term goal, TermVec *constraints) {
    Term *bottom = e->work_top;
    work_push(e, goal);
    while (e->work_top > bottom) {
        goal = deref(work_pop(e));
        if (functor_of(goal) == FUNCTOR(comma, 2)) {
            work_push(e, arg(goal, 1));
            work_push(e, arg(goal, 0));
        } else if (is_internal(goal)) {
            Term next = export_internal(e, goal, constraints);
            work_push(e, next);
        } else if (goal != ATOM(truth)) {
            vec_push(e, constraints, goal);
        }
    }
}
