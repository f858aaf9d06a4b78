/* Brings a formula down to the few kinds of literal that have a translation. A goal that does not
 * say whether it is about a set or a bag becomes a disjunction. */
#include "solver/counting/counting.h"

#include "term/walk.h"

#define YES ATOM(truth)
#define NO ATOM(falsity)

static Term simplify(Counting *c, Term formula, bool is_certain);

static Term goal_new(Engine *e, ConstraintId id, Term a, Term b, Term last) {
    return compound_new(e, constraint_info(id)->functor, (Term[]){a, b, last});
}

/* A goal that stays as it is. */
static Term opaque(Counting *c, Term goal) {
    counting_note_usage(c, goal, USED_ELSEWHERE);
    return goal;
}

/* A variable for a product, with what follows about its size. */
static Term named_product(Counting *c, Term product, TermVec *goals, bool is_certain) {
    Engine *e = c->e;
    Term sets[] = {var_new_sorted(e, SORT_SET), arg(product, 0), arg(product, 1)};
    Term sizes[COUNT_OF(sets)];
    vec_push(e, goals, opaque(c, MAKE(e, ATOM(equal), sets[0], product)));
    for (size_t i = 0; c->has_sizes && i < COUNT_OF(sets); i++) {
        if (!term_is_ground(e, sets[i]) ||
            constraint_result(e, C_SIZE, &sets[i], &sizes[i]) != VERDICT_TRUE) {
            sizes[i] = var_new_sorted(e, SORT_INT);
            vec_push(e, goals, simplify(c, MAKE(e, ATOM(size), sets[i], sizes[i]), is_certain));
        }
    }
    if (c->has_sizes) {
        vec_push(e, goals, equal_to(e, sizes[0], MAKE(e, ATOM(times), sizes[1], sizes[2])));
    }
    return sets[0];
}

/* `t` with a variable, an interval or a ground set as its only base. Appends the goals that define
 * new variables. */
static Term with_one_base(Counting *c, Term t, TermVec *goals, bool is_certain) {
    Engine *e = c->e;
    Term base = base_within(t);
    if (functor_of(base) == FUNCTOR(cp, 2) && !term_is_ground(e, base)) {
        return replace_subterm(e, t, base, named_product(c, base, goals, is_certain));
    }
    if (!is_listed(t) || base != t) {
        return t;
    }
    Collection parts = listed_parts(t);
    if (collection_is_tree(&parts)) {
        return t;
    }
    Term whole = var_new_sorted(e, SORT_SET);
    Term ground = collection_of_tree(e, KIND_SET, parts.tree);
    parts.tree = EMPTY_TREE;
    Term definition = goal_new(e, C_UN, ground, collection_term(e, parts), whole);
    vec_push(e, goals, simplify(c, definition, is_certain));
    return whole;
}

static Term literal_new(Counting *c, Term goal, Kind kind, bool is_certain) {
    Engine *e = c->e;
    Literal literal = {constraint_find(functor_of(goal)), goal, var_new(e), kind, is_certain, 0};
    TermVec goals = {0};
    Term args[MAX_CONSTRAINT_ARITY];
    for (size_t i = 0; i < literal_arity(&literal); i++) {
        Sorts sorts = constraint_argument_sorts(literal.id, i);
        sorts = sorts == SORT_INT ? sorts : literal_kind(&literal, i);
        Term fits = sorts == 0 ? YES : counting_fits(c, arg(goal, i), sorts);
        if (fits == NO) {
            return fits;
        }
        vec_push(e, &goals, fits);
        args[i] = sorts == 0 ? arg(goal, i) : with_one_base(c, arg(goal, i), &goals, is_certain);
    }
    literal.goal = compound_new(e, functor_of(goal), args);
    if (c->literal_count == c->literal_capacity) {
        c->literals = scratch_grow(e, c->literals, &c->literal_capacity, sizeof literal);
    }
    c->literals[c->literal_count++] = literal;
    vec_push(e, &goals, literal.place);
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

static Term extreme_of_set(Engine *e, Term goal, Term set) {
    Term bound = arg(goal, 1);
    bool is_least = functor_of(goal) == FUNCTOR(smin, 2);
    Term is_bound = within_bounds(e, set, is_least ? bound : NO_TERM, is_least ? NO_TERM : bound);
    return and_new(e, MAKE(e, ATOM(in), bound, set), is_bound);
}

/* The goal for one kind of `collection`. What depends only on which elements a bag has is said of
 * its support. */
static Term simplify_as(Counting *c, Term goal, Term collection, Kind kind, bool is_certain) {
    Engine *e = c->e;
    Functor functor = functor_of(goal);
    bool is_foreach = functor == FUNCTOR(foreach, 4);
    if (!is_foreach && functor != FUNCTOR(smin, 2) && functor != FUNCTOR(smax, 2)) {
        return literal_new(c, goal, kind, is_certain);
    }
    Term set = kind == KIND_SET ? collection : var_new_sorted(e, SORT_SET);
    Term source = kind == KIND_SET
                      ? counting_fits(c, set, SORT_SET)
                      : literal_new(c, MAKE(e, ATOM(support), collection, set), kind, is_certain);
    if (is_foreach) {
        Term over_set = foreach_new(e, arg(arg(goal, 0), 0), set, arg(goal, 1), arg(goal, 2));
        bool is_all;
        Term implied = simplify(c, foreach_consequences(c, over_set, &is_all), is_certain);
        return and_new(e, source, and_new(e, implied, is_all ? YES : opaque(c, over_set)));
    }
    return and_new(e, source, simplify(c, extreme_of_set(e, goal, set), is_certain));
}

static Term simplify_by_kind(Counting *c, Term goal, Term collection, bool is_certain) {
    Sorts sorts = counting_sorts(c, collection);
    is_certain = is_certain && (sorts == SORT_SET || sorts == SORT_BAG);
    Term cases = NO;
    for (Kind kind = KIND_SET; kind <= KIND_BAG; kind++) {
        if ((sorts & kind) != 0) {
            cases = or_new(c->e, cases, simplify_as(c, goal, collection, kind, is_certain));
        }
    }
    return cases;
}

static bool may_be_counted(Counting *c, Term t) {
    return (counting_sorts(c, t) & (SORT_INT | SORT_OTHER)) == 0 ||
           (is_var(t) && counting_is_used(c, t, USED_AS_COLLECTION));
}

/* int(L,H) and cp(A,B) are ordinary compounds if their arguments do not fit. */
static bool may_be_compound(Counting *c, Term t) {
    return is_lazy_set(t) && counting_misfits(c, t, SORT_SET) != NO;
}

static Term simplify_equation(Counting *c, Term goal, bool is_equal, bool is_certain) {
    Engine *e = c->e;
    Term a = arg(goal, 0);
    Term b = arg(goal, 1);
    Sorts shared = counting_sorts(c, a) & counting_sorts(c, b);
    if (may_be_compound(c, a) || may_be_compound(c, b)) {
        return opaque(c, goal);
    }
    if (shared == 0) {
        return is_equal ? NO : YES;
    }
    if ((shared & (SORT_SET | SORT_BAG)) == 0 || (!may_be_counted(c, a) && !may_be_counted(c, b))) {
        return opaque(c, goal);
    }
    Term as_sets = goal_new(e, is_equal ? C_UN : C_NUN, a, a, b);
    ConstraintId within = is_equal ? C_SUBBAG : C_NSUBBAG;
    Term as_bags[] = {goal_new(e, within, a, b, NO_TERM), goal_new(e, within, b, a, NO_TERM)};
    Term cases = NO;
    Term otherwise = YES;
    for (Kind kind = KIND_SET; kind <= KIND_BAG; kind++) {
        if ((shared & kind) != 0) {
            Term bags = junction_new(e, is_equal ? AND_FUNCTOR : OR_FUNCTOR, as_bags, 2);
            cases = or_new(e, cases, kind == KIND_SET ? as_sets : bags);
            Term misfits = or_new(e, is_var(a) ? counting_misfits(c, a, kind) : NO,
                                  is_var(b) ? counting_misfits(c, b, kind) : NO);
            otherwise = and_new(e, otherwise, misfits);
        }
    }
    if (otherwise == NO || (is_equal && (shared & (SORT_INT | SORT_OTHER)) == 0)) {
        return simplify(c, cases, is_certain);
    }
    bool needs_goal = (shared & (SORT_INT | SORT_OTHER)) != 0;
    otherwise = and_new(e, otherwise, needs_goal ? opaque(c, goal) : YES);
    return or_new(e, simplify(c, cases, false), otherwise);
}

/* The constraint in terms of simpler ones, or NO_TERM. */
static Term unfolded(Engine *e, ConstraintId id, Term goal) {
    Term a = arg(goal, 0);
    Term b = functor_arity(functor_of(goal)) > 1 ? arg(goal, 1) : NO_TERM;
    switch (id) {
    case C_SSUBSET:
        return and_new(e, MAKE(e, ATOM(subset), a, b), MAKE(e, ATOM(nsubset), b, a));
    case C_NSSUBSET:
        return or_new(e, MAKE(e, ATOM(nsubset), a, b), MAKE(e, ATOM(subset), b, a));
    case C_LESS:
    case C_NLESS: {
        Term rest = arg(goal, 2);
        Term only = collection_new(e, KIND_SET, &b, 1, NO_TERM);
        Term sorted = and_new(e, MAKE(e, ATOM(set), a), MAKE(e, ATOM(set), rest));
        Term absent = and_new(e, sorted, MAKE(e, ATOM(nin), b, a));
        return id == C_LESS
                   ? and_new(e, MAKE(e, ATOM(in), b, a), goal_new(e, C_DIFF, a, only, rest))
                   : or_new(e, absent, goal_new(e, C_NDIFF, a, only, rest));
    }
    case C_NSIZE: {
        Term size = var_new_sorted(e, SORT_INT);
        Term differs = and_new(e, MAKE(e, ATOM(int), b), MAKE(e, ATOM(neq), size, b));
        return and_new(e, MAKE(e, ATOM(size), a, size), differs);
    }
    default:
        return NO_TERM;
    }
}

static Term simplify_constraint(Counting *c, ConstraintId id, Term goal, bool is_certain) {
    Term simpler = unfolded(c->e, id, goal);
    if (simpler != NO_TERM) {
        return simplify(c, simpler, is_certain);
    }
    if (law_of(id) != NULL || id == C_COUNT) {
        return literal_new(c, goal, KIND_BAG, is_certain);
    }
    if (constraint_tested_sorts(id) != 0) {
        return goal;
    }
    switch (id) {
    case C_EQUAL:
    case C_NEQ:
        return simplify_equation(c, goal, id == C_EQUAL, is_certain);
    case C_IN:
    case C_NIN:
        return simplify_by_kind(c, goal, arg(goal, 1), is_certain);
    case C_SMIN:
    case C_SMAX:
        if ((sorts_of(arg(goal, 1)) & SORT_INT) == 0) {
            return NO;
        }
        return simplify_by_kind(c, goal, arg(goal, 0), is_certain);
    case C_SIZE:
    case C_SUM:
        return simplify_by_kind(c, goal, arg(goal, 0), is_certain);
    default:
        simpler = c->has_sizes ? simplify(c, size_consequences(c->e, id, goal), is_certain) : YES;
        return and_new(c->e, opaque(c, goal), simpler);
    }
}

static Term simplify(Counting *c, Term formula, bool is_certain) {
    Engine *e = c->e;
    Functor functor = functor_of(formula);
    ConstraintId id = constraint_find(functor);
    if (id != C_NONE) {
        return simplify_constraint(c, id, formula, is_certain);
    }
    if (functor == FUNCTOR(foreach, 4)) {
        return simplify_by_kind(c, formula, arg(arg(formula, 0), 1), is_certain);
    }
    if (functor != AND_FUNCTOR && functor != OR_FUNCTOR) {
        return opaque(c, formula);
    }
    TermVec parts = {0};
    junction_parts(e, functor, formula, &parts);
    nesting_enter(e, &c->depth);
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = simplify(c, parts.items[i], is_certain && functor == AND_FUNCTOR);
    }
    c->depth--;
    return junction_new(e, functor, parts.items, parts.count);
}

Term counting_simplify(Counting *c, Term formula) {
    return simplify(c, deref(formula), true);
}
