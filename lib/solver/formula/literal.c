/* The negations of single constraints. */
#include "solver/formula/translation.h"

#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/number.h"
#include "term/walk.h"

/* The empty set or bag, as far as the term's sorts allow. */
static Term is_empty(Engine *e, Term collection) {
    Term cases = ATOM(falsity);
    const Kind kinds[] = {KIND_BAG, KIND_SET};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if ((sorts_of(collection) & kinds[i]) != 0) {
            Term empty = collection_of_tree(e, kinds[i], EMPTY_TREE);
            cases = or_new(e, MAKE(e, ATOM(equal), collection, empty), cases);
        }
    }
    return cases;
}

static Term has_non_integer(Engine *e, Term collection, TermVec *scope) {
    Term element = scope_variable(e, scope);
    return and_new(e, MAKE(e, ATOM(in), element, collection), MAKE(e, ATOM(ninteger), element));
}

static Term lacks_key(Engine *e, Term relation, Term key, TermVec *scope) {
    Term keys = scope_variable(e, scope);
    return and_new(e, MAKE(e, ATOM(dom), relation, keys), MAKE(e, ATOM(nin), key, keys));
}

static Term has_two_values(Engine *e, Term relation, Term key, TermVec *scope) {
    Term one = scope_variable(e, scope);
    Term other = scope_variable(e, scope);
    Term parts[] = {MAKE(e, ATOM(in), pair_new(e, key, one), relation),
                    MAKE(e, ATOM(in), pair_new(e, key, other), relation),
                    MAKE(e, ATOM(neq), one, other)};
    return conjunction_new(e, parts, COUNT_OF(parts));
}

/* That one of the inputs which are meant to be relations fails `test`: nrel or npfun. */
static Term some_relation_fails(Engine *e, ConstraintId id, Term literal, Term test) {
    const char *signature = constraint_info(id)->signature;
    Term cases = ATOM(falsity);
    for (size_t i = functor_arity(functor_of(literal)) - 1; i-- > 0;) {
        if (signature[i] == 'r') {
            cases = or_new(e, MAKE(e, test, arg(literal, i)), cases);
        }
    }
    return cases;
}

static Term note_divisor(Engine *e, Term t, void *divisors) {
    switch (functor_of(t)) {
    case FUNCTOR(slash, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(mod, 2):
    case FUNCTOR(rem, 2):
    case FUNCTOR(rdiv, 2):
        if (!is_number(arg(t, 1)) || arg(t, 1) == small_new(0)) {
            vec_push(e, divisors, arg(t, 1));
        }
        break;
    default:
        break;
    }
    return t;
}

/* `otherwise`, unless the goal divides by zero. Inner divisors are tested first. */
static Term unless_division_fails(Engine *e, Term goal, Term otherwise) {
    TermVec divisors = {0};
    term_rewrite(e, goal, note_divisor, &divisors);
    for (size_t i = divisors.count; i-- > 0;) {
        Term divides = MAKE(e, ATOM(arith_ne), divisors.items[i], small_new(0));
        otherwise = or_new(e, MAKE(e, ATOM(arith_eq), divisors.items[i], small_new(0)),
                           and_new(e, divides, otherwise));
    }
    return otherwise;
}

Term literal_undefined(Engine *e, Term literal, TermVec *scope) {
    ConstraintId id = constraint_find(functor_of(literal));
    Term first = arg(literal, 0);
    switch (id) {
    case C_NONE:
        return unless_division_fails(e, literal, ATOM(falsity));
    case C_LESS:
        return MAKE(e, ATOM(nin), arg(literal, 1), first);
    case C_SUM:
        return has_non_integer(e, first, scope);
    case C_SMIN:
    case C_SMAX:
        return or_new(e, is_empty(e, first), has_non_integer(e, first, scope));
    case C_APPLY:
        return or_new(e, MAKE(e, ATOM(npfun), first), lacks_key(e, first, arg(literal, 1), scope));
    case C_APPLY_TO:
        return or_new(e, MAKE(e, ATOM(nrel), first),
                      or_new(e, lacks_key(e, first, arg(literal, 1), scope),
                             has_two_values(e, first, arg(literal, 1), scope)));
    case C_DOMPF:
    case C_COMPPF:
    case C_DRESPF:
        return some_relation_fails(e, id, literal, ATOM(npfun));
    default:
        return some_relation_fails(e, id, literal, ATOM(nrel));
    }
}

static Term has_sort(Engine *e, Term t, Sorts sorts) {
    if (sorts == SORT_ANY || (sorts_of(t) & ~sorts) == 0) {
        return ATOM(truth);
    }
    return MAKE(e, sorts == SORT_SET ? ATOM(set) : sorts == SORT_BAG ? ATOM(bag) : ATOM(int), t);
}

/* The constraint has no result, or another one. */
static Term other_result(Engine *e, ConstraintId id, Term literal, TermVec *scope) {
    size_t last = functor_arity(functor_of(literal)) - 1;
    Term result = arg(literal, last);
    Term actual = compound_new(e, functor_of(literal), args_of(literal));
    args_of(actual)[last] = scope_variable(e, scope);
    Term differs = and_new(e, actual, MAKE(e, ATOM(neq), arg(actual, last), result));
    Term cases = or_new(e, literal_undefined(e, literal, scope), differs);
    for (size_t i = last + 1; i-- > 0;) {
        Sorts sorts = constraint_argument_sorts(id, i);
        if (sorts != (SORT_SET | SORT_BAG)) {
            cases = and_new(e, has_sort(e, arg(literal, i), sorts), cases);
        }
    }
    return cases;
}

static Term has_functor(Engine *e, Term literal, TermVec *scope) {
    if (!is_atom(arg(literal, 1)) || !is_small(arg(literal, 2)) ||
        small_value(arg(literal, 2)) < 1 || small_value(arg(literal, 2)) > MAX_ARITY) {
        return NO_TERM;
    }
    size_t arity = (size_t)small_value(arg(literal, 2));
    Term shape = compound_alloc(e, FUNCTOR_OF(arg(literal, 1), arity));
    for (size_t i = 0; i < arity; i++) {
        args_of(shape)[i] = scope_variable(e, scope);
    }
    return MAKE(e, ATOM(equal), arg(literal, 0), shape);
}

static Term opposite_comparison(Engine *e, Term comparison) {
    static const Term opposites[][2] = {{ATOM(lt), ATOM(ge)},
                                        {ATOM(gt), ATOM(le)},
                                        {ATOM(arith_eq), ATOM(arith_ne)},
                                        {ATOM(equal), ATOM(arith_ne)},
                                        {ATOM(is), ATOM(arith_ne)}};
    for (size_t i = 0; i < COUNT_OF(opposites); i++) {
        for (size_t side = 0; side < 2; side++) {
            if (functor_of(comparison) == FUNCTOR_OF(opposites[i][side], 2)) {
                return MAKE(e, opposites[i][1 - side], arg(comparison, 0), arg(comparison, 1));
            }
        }
    }
    return NO_TERM;
}

static Term arithmetic_negation(Engine *e, Term goal, TermVec *scope) {
    Term opposite = opposite_comparison(e, goal);
    if (functor_of(goal) == FUNCTOR(is, 2) && (sorts_of(arg(goal, 0)) & SORT_INT) == 0) {
        Term value = scope_variable(e, scope);
        opposite = and_new(e, MAKE(e, ATOM(is), value, arg(goal, 1)),
                           MAKE(e, ATOM(neq), value, arg(goal, 0)));
    }
    return unless_division_fails(e, goal, opposite);
}

static Term rational_negation(Engine *e, Term braces) {
    TermVec parts = {0};
    junction_parts(e, AND_FUNCTOR, arg(braces, 0), &parts);
    for (size_t i = 0; i < parts.count; i++) {
        Term opposite = opposite_comparison(e, parts.items[i]);
        if (opposite == NO_TERM) {
            return NO_TERM;
        }
        parts.items[i] = MAKE(e, ATOM(braces), opposite);
    }
    return junction_new(e, OR_FUNCTOR, parts.items, parts.count);
}

Term literal_negation(Engine *e, Term literal, TermVec *scope) {
    if (is_arithmetic_goal(literal)) {
        return arithmetic_negation(e, literal, scope);
    }
    if (functor_of(literal) == FUNCTOR(braces, 1)) {
        return rational_negation(e, literal);
    }
    if (integer_owns_goal(literal)) {
        return integer_negation(e, literal);
    }
    ConstraintId id = constraint_find(functor_of(literal));
    if (id == C_NONE) {
        return NO_TERM;
    }
    ConstraintId negation = constraint_info(id)->negation;
    if (negation != C_NONE) {
        return compound_new(e, constraint_info(negation)->functor, args_of(literal));
    }
    return id == C_NFUNCTOR ? has_functor(e, literal, scope) : other_result(e, id, literal, scope);
}
