/* Evaluating binders: searching for the values of their local variables. */
#include "solver/formula/evaluator.h"

#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/walk.h"

/* The distance between two levels. It keeps a level from looking like a value. */
#define LEVEL_STEP (TAG_MASK + 1)

/* The elements of a ris, as they are found. */
typedef struct {
    Term result;
    TermVec elements;
} Harvest;

static Verdict search(Evaluator *ev, TermVec goals, Harvest *harvest);

static bool is_open(const void *data, Term var) {
    const Evaluator *ev = data;
    return map_get(&ev->values, var) == ev->level;
}

static void unassign(Evaluator *ev, size_t kept) {
    while (ev->assigned.count > kept) {
        map_put(ev->e, &ev->values, ev->assigned.items[--ev->assigned.count], ev->level);
    }
}

static Verdict match_leaf(Evaluator *ev, Term pattern, Term value) {
    if (is_var(pattern) && is_open(ev, pattern)) {
        map_put(ev->e, &ev->values, pattern, value);
        vec_push(ev->e, &ev->assigned, pattern);
        return verdict_of((sorts_of(pattern) & sorts_of(value)) != 0);
    }
    if ((sorts_of(pattern) & sorts_of(value)) == 0 && is_listed(pattern)) {
        return VERDICT_FALSE;
    }
    Term sides[2] = {NO_TERM, value};
    Verdict verdict = evaluator_value(ev, pattern, &sides[0]);
    return verdict == VERDICT_TRUE ? constraint_holds(ev->e, C_EQUAL, sides) : verdict;
}

/* Gives the open variables of `pattern` the values that equality forces. The parts that this does
 * not settle are added to `goals` as equations. */
static bool match(Evaluator *ev, Term pattern, Term value, TermVec *goals) {
    Engine *e = ev->e;
    Term *bottom = e->work_top;
    bool fits = true;
    work_push(e, value);
    work_push(e, pattern);
    while (fits && e->work_top > bottom) {
        pattern = deref(work_pop(e));
        value = deref(work_pop(e));
        if (is_free_compound(pattern)) {
            fits = functor_of(pattern) == functor_of(value);
            for (size_t i = fits ? functor_arity(functor_of(value)) : 0; i-- > 0;) {
                work_push(e, arg(value, i));
                work_push(e, arg(pattern, i));
            }
            continue;
        }
        Verdict verdict = match_leaf(ev, pattern, value);
        fits = verdict != VERDICT_FALSE;
        if (verdict == VERDICT_UNKNOWN) {
            vec_push(e, goals, MAKE(e, ATOM(equal), pattern, value));
        }
    }
    e->work_top = bottom;
    return fits;
}

static Verdict constraint_output(Evaluator *ev, ConstraintId id, Term goal, Term *value) {
    Term inputs[MAX_CONSTRAINT_ARITY];
    for (size_t i = 0; i + 1 < functor_arity(functor_of(goal)); i++) {
        Verdict verdict = evaluator_value(ev, arg(goal, i), &inputs[i]);
        if (verdict != VERDICT_TRUE) {
            return verdict;
        }
    }
    return constraint_result(ev->e, id, inputs, value);
}

/* Finds a value that the goal equates with one of its arguments, *pattern. */
static Verdict output(Evaluator *ev, Term goal, Term *pattern, Term *value) {
    ConstraintId id = constraint_find(functor_of(goal));
    if (functor_of(goal) == FUNCTOR(is, 2)) {
        *pattern = arg(goal, 0);
        return evaluator_number(ev, arg(goal, 1), value);
    }
    if (id == C_EQUAL) {
        *pattern = arg(goal, 0);
        Verdict verdict = evaluator_value(ev, arg(goal, 1), value);
        if (verdict != VERDICT_UNKNOWN) {
            return verdict;
        }
        *pattern = arg(goal, 1);
        return evaluator_value(ev, arg(goal, 0), value);
    }
    if (id == C_NONE || !constraint_has_result(id)) {
        return VERDICT_UNKNOWN;
    }
    *pattern = arg(goal, functor_arity(functor_of(goal)) - 1);
    return constraint_output(ev, id, goal, value);
}

/* Does what one goal allows without a choice, and adds what is left of it to `rest`. */
static bool advance(Evaluator *ev, Term goal, TermVec *rest) {
    Term pattern = NO_TERM;
    Term value = NO_TERM;
    Verdict verdict = output(ev, goal, &pattern, &value);
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE && match(ev, pattern, value, rest);
    }
    verdict = evaluator_test(ev, goal);
    if (verdict == VERDICT_UNKNOWN) {
        vec_push(ev->e, rest, goal);
    }
    return verdict != VERDICT_FALSE;
}

static bool propagate(Evaluator *ev, TermVec *goals) {
    size_t assigned;
    do {
        assigned = ev->assigned.count;
        TermVec rest = {0};
        for (size_t i = 0; i < goals->count; i++) {
            if (!advance(ev, goals->items[i], &rest)) {
                return false;
            }
        }
        *goals = rest;
    } while (goals->count > 0 && ev->assigned.count > assigned);
    return true;
}

static bool known_tree(Evaluator *ev, Term t, Term *value, Tree *tree) {
    return evaluator_value(ev, t, value) == VERDICT_TRUE &&
           collection_ground_tree(ev->e, *value, LISTING_LIMIT, tree);
}

static bool has_open_variable(Evaluator *ev, Term t) {
    TermVec vars = {0};
    term_variables(ev->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        if (is_open(ev, vars.items[i])) {
            return true;
        }
    }
    return false;
}

static bool member_cases(Evaluator *ev, Term element, Term collection, TermVec *cases) {
    Term value;
    Tree tree;
    if (!has_open_variable(ev, element) || !known_tree(ev, collection, &value, &tree)) {
        return false;
    }
    *cases = tree_keys(ev->e, tree);
    for (size_t i = 0; i < cases->count; i++) {
        cases->items[i] = MAKE(ev->e, ATOM(equal), element, cases->items[i]);
    }
    return true;
}

/* <X|Rest> = Known: X is one of the elements, which a set's Rest may still hold. */
static bool pattern_cases(Evaluator *ev, Term pattern, Term known, TermVec *cases) {
    Engine *e = ev->e;
    Tree tree;
    if (!is_listed(pattern) || !known_tree(ev, known, &known, &tree)) {
        return false;
    }
    Collection parts = listed_parts(pattern);
    TermVec elements = {0};
    collection_elements(e, &parts, &elements);
    if (elements.count == 0) {
        return false;
    }
    Term rest =
        collection_literal(e, parts.kind, elements.items + 1, elements.count - 1, parts.tail);
    TreeCursor cursor;
    for (tree_start(&cursor, tree); rest != NO_TERM && tree_next(&cursor);) {
        Tree fewer = tree_put(e, tree, cursor.key, cursor.count - 1);
        Term others = MAKE(e, ATOM(equal), rest, collection_of_tree(e, parts.kind, fewer));
        if (parts.kind == KIND_SET) {
            others = or_new(e, others, MAKE(e, ATOM(equal), rest, known));
        }
        vec_push(e, cases, and_new(e, MAKE(e, ATOM(equal), elements.items[0], cursor.key), others));
    }
    return true;
}

/* Finds formulas of which the goal is the disjunction, if it may give a local a value. */
static bool cases_of(Evaluator *ev, Term goal, TermVec *cases) {
    Engine *e = ev->e;
    switch (functor_of(goal)) {
    case OR_FUNCTOR:
        junction_parts(e, OR_FUNCTOR, goal, cases);
        return true;
    case FUNCTOR(in, 2):
        return member_cases(ev, arg(goal, 0), arg(goal, 1), cases);
    case FUNCTOR(equal, 2):
        return pattern_cases(ev, arg(goal, 0), arg(goal, 1), cases);
    case FUNCTOR(apply, 3):
    case FUNCTOR(applyTo, 3):
        if (!member_cases(ev, pair_new(e, arg(goal, 1), var_new(e)), arg(goal, 0), cases)) {
            return false;
        }
        for (size_t i = 0; i < cases->count; i++) {
            Term pair = arg(cases->items[i], 1);
            Term key =
                is_pair(pair) ? MAKE(e, ATOM(equal), arg(goal, 1), pair_key(pair)) : ATOM(falsity);
            cases->items[i] = and_new(e, key, goal);
        }
        return is_var(arg(goal, 1));
    default:
        return false;
    }
}

/* Tries each case in place of one goal. */
static Verdict try_cases(Evaluator *ev, const TermVec *goals, size_t position, const TermVec *cases,
                         Harvest *harvest) {
    Verdict verdict = VERDICT_FALSE;
    for (size_t i = 0; i < cases->count && verdict != VERDICT_TRUE; i++) {
        TermVec next = {0};
        junction_parts(ev->e, AND_FUNCTOR, cases->items[i], &next);
        for (size_t j = 0; j < goals->count; j++) {
            if (j != position) {
                vec_push(ev->e, &next, goals->items[j]);
            }
        }
        Verdict found = search(ev, next, harvest);
        verdict = found == VERDICT_FALSE ? verdict : found;
    }
    return verdict;
}

/* A local set that is the domain of a foreach, as formula_eliminate_ris leaves one, is guessed to
 * be all that the foreach allows. A guess can only show that the goals hold. */
static Verdict try_largest_domain(Evaluator *ev, const TermVec *goals, size_t position) {
    Engine *e = ev->e;
    Term goal = goals->items[position];
    Binder binder;
    if (functor_of(goal) != FUNCTOR(foreach, 4) || !binder_parts(goal, &binder) ||
        !is_open(ev, arg(binder.ranges, 1))) {
        return VERDICT_UNKNOWN;
    }
    TermVec vars = {0};
    binder_variables(e, &binder, &vars);
    Term solutions = some_as_foreach(e, list_new(e, vars.items, vars.count, NIL), binder.body);
    Term ris = MAKE(e, ATOM(ris), arg(solutions, 0), arg(solutions, 1), binder.body,
                    arg(binder.ranges, 0), ATOM(truth));
    Term set;
    if (evaluator_ris(ev, ris, &set) != VERDICT_TRUE) {
        return VERDICT_UNKNOWN;
    }
    Term guess = MAKE(e, ATOM(equal), arg(binder.ranges, 1), set);
    Verdict verdict = try_cases(ev, goals, position, &(TermVec){&guess, 1, 1}, NULL);
    return verdict == VERDICT_TRUE ? verdict : VERDICT_UNKNOWN;
}

static Verdict branch(Evaluator *ev, const TermVec *goals, Harvest *harvest) {
    for (size_t i = 0; i < goals->count; i++) {
        TermVec cases = {0};
        if (has_open_variable(ev, goals->items[i]) && cases_of(ev, goals->items[i], &cases)) {
            return try_cases(ev, goals, i, &cases, harvest);
        }
    }
    for (size_t i = 0; i < goals->count && harvest == NULL; i++) {
        if (try_largest_domain(ev, goals, i) == VERDICT_TRUE) {
            return VERDICT_TRUE;
        }
    }
    return VERDICT_UNKNOWN;
}

/* Goals that share no open variable are searched apart, so that their costs add up. */
static Verdict branch_by_groups(Evaluator *ev, const TermVec *goals) {
    TermVec groups = linked_groups(ev->e, goals, is_open, ev);
    Verdict verdict = VERDICT_TRUE;
    for (size_t i = 0; i < groups.count && verdict != VERDICT_FALSE; i++) {
        TermVec group = list_items(ev->e, groups.items[i]);
        Verdict found = branch(ev, &group, NULL);
        verdict = found == VERDICT_TRUE ? verdict : found;
    }
    return verdict;
}

static Verdict gather(Evaluator *ev, Harvest *harvest) {
    Term element;
    Verdict verdict = evaluator_value(ev, harvest->result, &element);
    if (verdict != VERDICT_TRUE) {
        return verdict;
    }
    vec_push(ev->e, &harvest->elements, element);
    return VERDICT_FALSE;
}

/* Whether some values of the open variables satisfy the goals. With a harvest, each solution is
 * gathered and then rejected, so that VERDICT_FALSE means that all were found. */
static Verdict search(Evaluator *ev, TermVec goals, Harvest *harvest) {
    size_t assigned = ev->assigned.count;
    Verdict verdict = VERDICT_FALSE;
    nesting_enter(ev->e, &ev->depth);
    if (propagate(ev, &goals)) {
        if (harvest != NULL) {
            verdict = goals.count == 0 ? gather(ev, harvest) : branch(ev, &goals, harvest);
        } else {
            verdict = goals.count == 0 ? VERDICT_TRUE : branch_by_groups(ev, &goals);
        }
    }
    ev->depth--;
    unassign(ev, assigned);
    return verdict;
}

static Verdict search_element(Evaluator *ev, const Binder *binder, Term element, Harvest *harvest) {
    size_t assigned = ev->assigned.count;
    TermVec goals = {0};
    Verdict verdict = VERDICT_FALSE;
    if (match(ev, arg(binder->ranges, 0), element, &goals)) {
        if (harvest == NULL && binder->locals == NIL && goals.count == 0) {
            verdict = evaluator_test(ev, binder->body);
        } else {
            junction_parts(ev->e, AND_FUNCTOR, binder->definitions, &goals);
            junction_parts(ev->e, AND_FUNCTOR, binder->body, &goals);
            verdict = search(ev, goals, harvest);
        }
    }
    unassign(ev, assigned);
    return verdict;
}

/* As search_element, and gives back the scratch memory unless something that lasts has grown. */
static Verdict visit_element(Evaluator *ev, const Binder *binder, Term element, Harvest *harvest) {
    ScratchMark mark = scratch_mark(ev->e);
    size_t room = ev->values.capacity + ev->assigned.capacity;
    size_t harvest_room = harvest == NULL ? 0 : harvest->elements.capacity;
    Verdict verdict = search_element(ev, binder, element, harvest);
    if (room == ev->values.capacity + ev->assigned.capacity &&
        (harvest == NULL || harvest_room == harvest->elements.capacity)) {
        scratch_release(ev->e, mark);
    }
    engine_poll(ev->e);
    return verdict;
}

static void set_entries(Evaluator *ev, const TermVec *vars, Term entry) {
    for (size_t i = 0; i < vars->count; i++) {
        map_put(ev->e, &ev->values, vars->items[i], entry);
    }
}

/* Whether the binder's formula holds for every element, or has all its solutions gathered. */
static Verdict visit_domain(Evaluator *ev, const Binder *binder, Harvest *harvest) {
    Term domain;
    Tree tree;
    Verdict verdict = evaluator_value(ev, arg(binder->ranges, 1), &domain);
    if (verdict != VERDICT_TRUE) {
        return verdict;
    }
    if (!collection_ground_tree(ev->e, domain, LISTING_LIMIT, &tree)) {
        return (sorts_of(domain) & (SORT_SET | SORT_BAG)) != 0 ? VERDICT_UNKNOWN : VERDICT_FALSE;
    }
    TermVec locals = {0};
    binder_variables(ev->e, binder, &locals);
    nesting_enter(ev->e, &ev->depth);
    ev->level += LEVEL_STEP;
    set_entries(ev, &locals, ev->level);
    TermVec elements = tree_keys(ev->e, tree);
    for (size_t i = 0; i < elements.count && verdict != VERDICT_FALSE; i++) {
        Verdict found = visit_element(ev, binder, elements.items[i], harvest);
        if (found == VERDICT_UNKNOWN || (found == VERDICT_FALSE && harvest == NULL)) {
            verdict = found;
        }
    }
    set_entries(ev, &locals, 0);
    ev->level -= LEVEL_STEP;
    ev->depth--;
    return verdict;
}

Verdict evaluator_foreach(Evaluator *ev, Term foreach) {
    Binder binder;
    bool is_core = binder_parts(foreach, &binder) && !is_cons(binder.ranges);
    return is_core ? visit_domain(ev, &binder, NULL) : VERDICT_UNKNOWN;
}

Verdict evaluator_ris(Evaluator *ev, Term ris, Term *set) {
    Binder binder;
    if (!binder_parts(ris, &binder)) {
        return VERDICT_UNKNOWN;
    }
    Harvest harvest = {binder.result, {0}};
    Verdict verdict = visit_domain(ev, &binder, &harvest);
    if (verdict == VERDICT_TRUE) {
        *set = collection_new(ev->e, KIND_SET, harvest.elements.items, harvest.elements.count,
                              NO_TERM);
    }
    return verdict;
}
