/* Negating a formula that has local variables: "no values of the locals satisfy these goals".
 *
 * The locals start *open*, and each step closes some. One that an equation fixes is replaced. One
 * that a definition D determines moves outside: D has no value, or D holds and the rest fails. One
 * that is drawn from a known collection becomes the variable of a foreach. Each step keeps the
 * meaning exactly, and a formula to which none applies is an error. */
#include "solver/formula/translation.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/unify.h"
#include "term/walk.h"

/* A listed set up to this size is searched for the one element that a pattern can match. */
#define MAX_RECORD_FIELDS 64

/* If this many elements of a foreach do not determine its shared variables, no more will. */
#define MAX_ELEMENTS_DRAWN 3

/* One goal in focus, among others that open variables link it to. */
typedef struct {
    Translation *t;
    TermVec *scope;
    const TermVec *goals;
    size_t position;
} Focus;

static bool is_open(const void *translation, Term var) {
    const Translation *t = translation;
    return map_get(&t->open, var) != 0;
}

static void set_open(Translation *t, Term var, bool open) {
    map_put(t->e, &t->open, var, open ? NIL : 0);
}

static TermVec open_variables(Translation *t, Term term) {
    TermVec vars = {0};
    term_variables(t->e, term, &vars);
    size_t kept = 0;
    for (size_t i = 0; i < vars.count; i++) {
        if (is_open(t, vars.items[i])) {
            vars.items[kept++] = vars.items[i];
        }
    }
    vars.count = kept;
    return vars;
}

static bool is_closed(Translation *t, Term term) {
    return is_var(term) ? !is_open(t, term) : open_variables(t, term).count == 0;
}

static Term equation(Engine *e, Term a, Term b) {
    return MAKE(e, ATOM(equal), a, b);
}

/* The goals, with `replacement` for the one in focus. */
static Term goals_with(const Focus *f, Term replacement) {
    Term goal = f->goals->items[f->position];
    f->goals->items[f->position] = replacement;
    Term goals = junction_new(f->t->e, AND_FUNCTOR, f->goals->items, f->goals->count);
    f->goals->items[f->position] = goal;
    return goals;
}

static Term go_on_with(const Focus *f, Term replacement) {
    return translation_refute(f->t, NIL, goals_with(f, replacement), f->scope);
}

/* Known = f(Patterns): it has another shape, or its arguments fail. */
static Term take_apart(const Focus *f, Term known, Term pattern) {
    Engine *e = f->t->e;
    Term shape;
    Term other_shape;
    Term parts;
    if (is_pair(pattern)) {
        Term key = scope_variable(e, f->scope);
        Term value = scope_variable(e, f->scope);
        shape = pair_new(e, key, value);
        other_shape = MAKE(e, ATOM(npair), known);
        parts = and_new(e, equation(e, pair_key(pattern), key),
                        equation(e, pair_value(pattern), value));
    } else {
        Term indicator = indicator_new(e, functor_of(pattern));
        other_shape = compound_new(e, constraint_info(C_NFUNCTOR)->functor,
                                   (Term[]){known, arg(indicator, 0), arg(indicator, 1)});
        shape = arg(literal_negation(e, other_shape, f->scope), 1);
        parts = equate_arguments(e, pattern, shape);
    }
    return or_new(e, other_shape, and_new(e, equation(e, known, shape), go_on_with(f, parts)));
}

/* Each step returns the negation of the goals, or NO_TERM if it does not apply. */
static Term solve_for(const Focus *f, Term pattern, Term other) {
    Translation *t = f->t;
    Engine *e = t->e;
    if (is_var(pattern) && is_open(t, pattern)) {
        if (occurs_in(e, pattern, other) || formula_has_ris(e, other)) {
            return pattern == other ? go_on_with(f, ATOM(truth)) : NO_TERM;
        }
        Term rest = term_substitute(e, goals_with(f, ATOM(truth)), &pattern, &other, 1);
        return translation_refute(t, NIL, rest, f->scope);
    }
    if (!is_free_compound(pattern) || is_closed(t, pattern)) {
        return NO_TERM;
    }
    if (is_var(other)) {
        return is_open(t, other) ? NO_TERM : take_apart(f, other, pattern);
    }
    bool agrees = functor_of(pattern) == functor_of(other);
    return agrees ? go_on_with(f, equate_arguments(e, pattern, other)) : ATOM(truth);
}

static Term by_equation(const Focus *f, Term goal) {
    if (functor_of(goal) != FUNCTOR(equal, 2)) {
        return NO_TERM;
    }
    Term negation = solve_for(f, arg(goal, 0), arg(goal, 1));
    return negation != NO_TERM ? negation : solve_for(f, arg(goal, 1), arg(goal, 0));
}

/* The goal determines its argument at `output`, where it has a value. */
static Term define(const Focus *f, Term goal, size_t output) {
    Translation *t = f->t;
    Engine *e = t->e;
    Term result = arg(goal, output);
    Term rest = ATOM(truth);
    if (is_var(result)) {
        set_open(t, result, false);
        vec_push(e, f->scope, result);
    } else {
        goal = compound_new(e, functor_of(goal), args_of(goal));
        args_of(goal)[output] = scope_variable(e, f->scope);
        rest = equation(e, arg(goal, output), result);
    }
    Term undefined = literal_undefined(e, goal, f->scope);
    Term definition = translation_lower(t, goal, true, f->scope);
    if (functor_of(goal) == FUNCTOR(is, 2) && undefined != ATOM(falsity)) {
        definition = and_new(e, translation_lower(t, undefined, false, f->scope), definition);
    }
    return or_new(e, undefined, and_new(e, definition, go_on_with(f, rest)));
}

/* Solves Unknown =:= Known for an open variable that only sums and differences lie around. */
static Term isolate(Translation *t, Term unknown, Term known) {
    Engine *e = t->e;
    while (functor_of(unknown) == FUNCTOR(plus, 2) || functor_of(unknown) == FUNCTOR(minus, 2)) {
        bool is_sum = functor_of(unknown) == FUNCTOR(plus, 2);
        if (is_closed(t, arg(unknown, 1))) {
            known = MAKE(e, is_sum ? ATOM(minus) : ATOM(plus), known, arg(unknown, 1));
            unknown = arg(unknown, 0);
        } else if (is_closed(t, arg(unknown, 0))) {
            known = is_sum ? MAKE(e, ATOM(minus), known, arg(unknown, 0))
                           : MAKE(e, ATOM(minus), arg(unknown, 0), known);
            unknown = arg(unknown, 1);
        } else {
            break;
        }
    }
    return is_var(unknown) ? MAKE(e, ATOM(is), unknown, known) : NO_TERM;
}

static Term by_arithmetic(const Focus *f, Term goal) {
    for (size_t side = 0; side < 2; side++) {
        if (is_closed(f->t, arg(goal, 1 - side))) {
            Term definition = isolate(f->t, arg(goal, side), arg(goal, 1 - side));
            return definition == NO_TERM ? NO_TERM : define(f, definition, 0);
        }
    }
    return NO_TERM;
}

static bool inputs_are_closed(Translation *t, Term goal) {
    for (size_t i = 0; i + 1 < functor_arity(functor_of(goal)); i++) {
        if (!is_closed(t, arg(goal, i))) {
            return false;
        }
    }
    return true;
}

static Term by_definition(const Focus *f, Term goal) {
    Translation *t = f->t;
    Functor functor = functor_of(goal);
    if (functor == FUNCTOR(is, 2) || functor == FUNCTOR(arith_eq, 2) ||
        functor == FUNCTOR(fd_eq, 2)) {
        return by_arithmetic(f, goal);
    }
    ConstraintId id = constraint_find(functor);
    if (id == C_EQUAL || id == C_INV) {
        for (size_t side = 0; side < 2; side++) {
            Term input = arg(goal, side);
            Term output = arg(goal, 1 - side);
            if (is_closed(t, input) && (id == C_INV || is_var(output))) {
                return define(f, compound_new(t->e, functor, (Term[]){input, output}), 1);
            }
        }
    }
    if (id == C_NONE || !constraint_has_result(id) || !inputs_are_closed(t, goal)) {
        return NO_TERM;
    }
    return define(f, goal, functor_arity(functor) - 1);
}

/* Whether the collection is written out and, like a record, has at most one element that could
 * equal `wanted`. */
static bool find_candidates(Engine *e, Term collection, Term wanted, TermVec *candidates) {
    if (!is_listed(collection)) {
        return false;
    }
    Collection parts = collection_normalize(e, collection);
    if (parts.tail != NO_TERM || tree_total(parts.tree) > MAX_RECORD_FIELDS) {
        return false;
    }
    collection_elements(e, &parts, candidates);
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        if (!terms_clash(e, candidates->items[i], wanted)) {
            candidates->items[kept++] = candidates->items[i];
        }
    }
    candidates->count = kept;
    return kept <= 1;
}

/* No `element` of the known collection equals `wanted` and satisfies the goals, with `link` for
 * the one in focus. */
static Term for_no_element(const Focus *f, Term element, Term collection, Term wanted, Term link) {
    Translation *t = f->t;
    Engine *e = t->e;
    TermVec cases = {0};
    link = and_new(e, equation(e, wanted, element), link);
    if (find_candidates(e, collection, wanted, &cases)) {
        return cases.count == 0 ? ATOM(truth)
                                : go_on_with(f, term_substitute(e, link, &element, cases.items, 1));
    }
    Term goals = goals_with(f, link);
    TermVec locals = open_variables(t, goals);
    Term body = neg_new(e, some_new(e, &locals, goals));
    return translation_lower(t, foreach_new(e, element, collection, NIL, body), true, f->scope);
}

static Term by_membership(const Focus *f, Term goal) {
    if (functor_of(goal) != FUNCTOR(in, 2) || !is_closed(f->t, arg(goal, 1)) ||
        integer_owns_goal(goal)) {
        return NO_TERM;
    }
    return for_no_element(f, var_new(f->t->e), arg(goal, 1), arg(goal, 0), ATOM(truth));
}

/* apply(F,X,Y), applyTo(F,X,Y) and less(A,X,C) draw X from their first argument. */
static Term by_implied_membership(const Focus *f, Term goal) {
    Translation *t = f->t;
    Engine *e = t->e;
    ConstraintId id = constraint_find(functor_of(goal));
    if ((id != C_APPLY && id != C_APPLY_TO && id != C_LESS) || !is_closed(t, arg(goal, 0))) {
        return NO_TERM;
    }
    Term drawn = var_new(e);
    set_open(t, drawn, true);
    Term again = compound_new(e, functor_of(goal), (Term[]){arg(goal, 0), drawn, arg(goal, 2)});
    Term wanted = id == C_LESS ? drawn : pair_new(e, drawn, arg(goal, 2));
    return for_no_element(f, var_new(e), arg(goal, 0), wanted,
                          and_new(e, equation(e, arg(goal, 1), drawn), again));
}

/* Known = <X,Y|_> says only that X and Y are elements. */
static Term as_memberships(const Focus *f, Term known, Collection parts, TermVec *elements) {
    Engine *e = f->t->e;
    Term others = list_new(e, elements->items, elements->count, goals_with(f, ATOM(truth)));
    if (parts.kind != KIND_SET || !is_var(parts.tail) || !is_open(f->t, parts.tail) ||
        occurs_in(e, parts.tail, others)) {
        return NO_TERM;
    }
    for (size_t i = 0; i < elements->count; i++) {
        elements->items[i] = MAKE(e, ATOM(in), elements->items[i], known);
    }
    return go_on_with(f, conjunction_new(e, elements->items, elements->count));
}

/* Known = <X|Rest>, where X is closed. A set's Rest may or may not hold X. */
static Term without_element(Engine *e, Term known, Kind kind, Term element, Term rest) {
    Term is_member = MAKE(e, ATOM(in), element, known);
    if (kind == KIND_BAG) {
        Term one = collection_literal(e, kind, &element, 1, NO_TERM);
        return and_new(e, is_member, MAKE(e, ATOM(bag_diff), known, one, rest));
    }
    return or_new(e, MAKE(e, ATOM(less), known, element, rest),
                  and_new(e, is_member, equation(e, known, rest)));
}

static Term match_collection(const Focus *f, Term known, Term pattern) {
    Engine *e = f->t->e;
    collection_flatten(e, pattern);
    Collection parts = listed_parts(pattern);
    TermVec elements = {0};
    collection_elements(e, &parts, &elements);
    Term negation = as_memberships(f, known, parts, &elements);
    for (size_t i = 0; i < elements.count && negation == NO_TERM; i++) {
        Term wanted = elements.items[i];
        if (!is_closed(f->t, wanted)) {
            elements.items[i] = var_new(e);
            pattern = collection_literal(e, parts.kind, elements.items, elements.count, parts.tail);
            negation =
                for_no_element(f, elements.items[i], known, wanted, equation(e, known, pattern));
        }
    }
    if (negation == NO_TERM && elements.count > 0) {
        Term rest =
            collection_literal(e, parts.kind, elements.items + 1, elements.count - 1, parts.tail);
        negation = go_on_with(f, without_element(e, known, parts.kind, elements.items[0], rest));
    }
    Term other_kind = MAKE(e, parts.kind == KIND_SET ? ATOM(nset) : ATOM(nbag), known);
    if (negation == NO_TERM || sorts_of(known) == parts.kind) {
        return negation;
    }
    return or_new(e, other_kind, negation);
}

static Term by_collection_pattern(const Focus *f, Term goal) {
    for (size_t side = 0; side < 2 && functor_of(goal) == FUNCTOR(equal, 2); side++) {
        Term pattern = arg(goal, side);
        if (is_listed(pattern) && is_closed(f->t, arg(goal, 1 - side))) {
            Term tail = arg(pattern, 2);
            bool is_sorted = tail == NO_TERM || (sorts_of(tail) & listed_kind(pattern)) != 0;
            return is_sorted ? match_collection(f, arg(goal, 1 - side), pattern) : ATOM(truth);
        }
    }
    return NO_TERM;
}

/* Every case fails. Each has its own copy of the variables. */
static Term by_cases(const Focus *f, Term goal) {
    Translation *t = f->t;
    Engine *e = t->e;
    if (functor_of(goal) != OR_FUNCTOR) {
        return NO_TERM;
    }
    TermVec cases = {0};
    junction_parts(e, OR_FUNCTOR, goal, &cases);
    for (size_t i = 0; i < cases.count; i++) {
        Term goals = goals_with(f, cases.items[i]);
        TermVec vars = open_variables(t, goals);
        Term copy = some_new(e, &vars, goals);
        formula_bound_variables(e, goals, &vars);
        copy = rename_variables(e, copy, &vars, &t->notes);
        cases.items[i] = translation_lower(t, copy, false, f->scope);
    }
    return junction_new(e, AND_FUNCTOR, cases.items, cases.count);
}

/* Known = int(Low,High), where nothing else says what High is. */
static Term by_interval(const Focus *f, Term goal) {
    Translation *t = f->t;
    Engine *e = t->e;
    for (size_t side = 0; side < 2 && functor_of(goal) == FUNCTOR(equal, 2); side++) {
        Term interval = arg(goal, side);
        Term known = arg(goal, 1 - side);
        if (functor_of(interval) != FUNCTOR(int, 2) || !is_var(arg(interval, 1)) ||
            !is_closed(t, cons_new(e, known, arg(interval, 0)))) {
            continue;
        }
        Term high = arg(interval, 1);
        Term is_empty = equation(e, known, collection_of_tree(e, KIND_SET, EMPTY_TREE));
        if (occurs_in(e, high, goals_with(f, ATOM(truth)))) {
            is_empty = and_new(e, is_empty, MAKE(e, ATOM(lt), high, arg(interval, 0)));
        }
        Term has_maximum = and_new(e, MAKE(e, ATOM(smax), known, high), goal);
        return go_on_with(f, or_new(e, is_empty, has_maximum));
    }
    return NO_TERM;
}

/* A variable that all the elements of a foreach share is settled by any one, if there is one. */
static Term by_one_element(const Focus *f, Term goal) {
    Translation *t = f->t;
    Engine *e = t->e;
    if (functor_of(goal) != FUNCTOR(foreach, 4) || !is_closed(t, arg(goal, 0)) ||
        t->elements_drawn == MAX_ELEMENTS_DRAWN) {
        return NO_TERM;
    }
    TermVec vars = {0};
    formula_bound_variables(e, goal, &vars);
    Term copy = rename_variables(e, goal, &vars, &t->notes);
    vars.count = 0;
    term_variables(e, cons_new(e, arg(arg(copy, 0), 0), arg(copy, 1)), &vars);
    Term one = some_new(e, &vars, and_new(e, arg(copy, 0), arg(copy, 2)));
    Term none = foreach_new(e, var_new(e), arg(arg(goal, 0), 1), NIL, ATOM(falsity));
    t->elements_drawn++;
    Term negation = go_on_with(f, or_new(e, none, and_new(e, one, goal)));
    t->elements_drawn--;
    return negation;
}

/* The cheaper steps come first. */
static Term refute_group(Translation *t, const TermVec *goals, TermVec *scope) {
    static Term (*const steps[])(const Focus *, Term) = {
        by_equation,           by_definition, by_membership, by_collection_pattern,
        by_implied_membership, by_cases,      by_interval,   by_one_element};
    for (size_t step = 0; step < COUNT_OF(steps); step++) {
        for (size_t i = 0; i < goals->count; i++) {
            Term negation = steps[step](&(Focus){t, scope, goals, i}, goals->items[i]);
            if (negation != NO_TERM) {
                return negation;
            }
        }
    }
    for (size_t i = 0; i < goals->count; i++) {
        if (functor_of(goals->items[i]) == FUNCTOR(call, 1)) {
            throw_negation_error(t, arg(goals->items[i], 0), NO_TERM);
        }
    }
    throw_negation_error(t, goals->items[0], open_variables(t, goals->items[0]).items[0]);
}

static void open_all(Translation *t, Term locals) {
    for (locals = deref(locals); is_cons(locals); locals = arg(locals, 1)) {
        set_open(t, arg(locals, 0), true);
    }
}

/* What neg(F) is, if that brings a conjunction or a positive goal to the surface; or NO_TERM. */
static Term push_negation(Engine *e, Term formula) {
    ConstraintId id = constraint_find(functor_of(formula));
    switch (functor_of(formula)) {
    case FUNCTOR(neg, 1):
        return arg(formula, 0);
    case AND_FUNCTOR:
        return or_new(e, neg_new(e, arg(formula, 0)), neg_new(e, arg(formula, 1)));
    case OR_FUNCTOR:
        return and_new(e, neg_new(e, arg(formula, 0)), neg_new(e, arg(formula, 1)));
    default:
        return id != C_NONE && constraint_is_negative(id) && id != C_NFUNCTOR
                   ? literal_negation(e, formula, NULL)
                   : NO_TERM;
    }
}

/* Appends the conjuncts of a formula, and opens the locals of those that have some. */
static void add_conjuncts(Translation *t, Term formula, TermVec *goals) {
    Engine *e = t->e;
    Term *bottom = e->work_top;
    work_push(e, formula);
    while (e->work_top > bottom) {
        Term part = deref(work_pop(e));
        bool is_open_negation = functor_of(part) == FUNCTOR(neg, 1) && !is_closed(t, part);
        Term pushed = is_open_negation ? push_negation(e, arg(part, 0)) : NO_TERM;
        if (pushed != NO_TERM) {
            work_push(e, pushed);
        } else if (functor_of(part) == AND_FUNCTOR) {
            work_push(e, arg(part, 1));
            work_push(e, arg(part, 0));
        } else if (functor_of(part) == SOME_FUNCTOR) {
            open_all(t, arg(part, 0));
            work_push(e, arg(part, 1));
        } else {
            vec_push(e, goals, part);
        }
        engine_poll(e);
    }
}

Term translation_refute(Translation *t, Term locals, Term plain, TermVec *scope) {
    Engine *e = t->e;
    TermVec goals = {0};
    nesting_enter(e, &t->depth);
    open_all(t, locals);
    add_conjuncts(t, plain, &goals);
    TermVec groups = linked_groups(e, &goals, is_open, t);
    for (size_t i = 0; i < groups.count; i++) {
        TermVec group = list_items(e, groups.items[i]);
        groups.items[i] = is_closed(t, group.items[0])
                              ? translation_lower(t, group.items[0], false, scope)
                              : refute_group(t, &group, scope);
        if (groups.items[i] == ATOM(truth)) {
            groups.count = i + 1;
        }
    }
    t->depth--;
    return junction_new(e, OR_FUNCTOR, groups.items, groups.count);
}
