/* The meaning of each constraint on ground arguments. */
#include "solver/ground.h"

#include "term/order.h"

static bool take_arguments(Engine *e, ConstraintId id, const Term *from, size_t count, Term *to) {
    for (size_t i = 0; i < count; i++) {
        to[i] = deref(from[i]);
        if (!sorts_restrict(e, to[i], constraint_argument_sorts(id, i))) {
            return false;
        }
    }
    return true;
}

static Verdict member(Engine *e, Term element, Term collection) {
    Term key = term_as_key(e, element);
    return key == NO_TERM ? VERDICT_UNKNOWN : ground_member(e, key, collection);
}

static Verdict less(Engine *e, Term set, Term element, Term *result) {
    Verdict verdict = member(e, element, set);
    if (verdict != VERDICT_TRUE) {
        return verdict;
    }
    Term singleton = collection_new(e, KIND_SET, &element, 1, NO_TERM);
    return ground_combine(e, MERGE_MINUS, set, singleton, result);
}

static Verdict result_of(Engine *e, ConstraintId id, const Term *in, Term *result) {
    switch (id) {
    case C_UN:
        return ground_combine(e, MERGE_MAX, in[0], in[1], result);
    case C_INTERS:
        return ground_combine(e, MERGE_MIN, in[0], in[1], result);
    case C_DIFF:
        return ground_combine(e, MERGE_MINUS, in[0], in[1], result);
    case C_SDIFF:
        return ground_combine(e, MERGE_DISTANCE, in[0], in[1], result);
    case C_LESS:
        return less(e, in[0], in[1], result);
    case C_SIZE:
    case C_SUM:
    case C_SMIN:
    case C_SMAX:
        return ground_measure(e, id, in[0], result);
    case C_COUNT:
    case C_SUPPORT:
    case C_BAG_SUM:
    case C_BAG_UN:
    case C_BAG_INTERS:
    case C_BAG_DIFF:
        return ground_bag_result(e, id, in, result);
    default:
        return ground_relation_result(e, id, in, result);
    }
}

static size_t arity_of(ConstraintId id) {
    return functor_arity(constraint_info(id)->functor);
}

Verdict constraint_result(Engine *e, ConstraintId id, const Term *inputs, Term *result) {
    Term in[MAX_CONSTRAINT_ARITY] = {0};
    if (!take_arguments(e, id, inputs, arity_of(id) - 1, in)) {
        return VERDICT_FALSE;
    }
    ScratchMark mark = scratch_mark(e);
    Verdict verdict = result_of(e, id, in, result);
    scratch_release(e, mark);
    return verdict;
}

static Verdict subbag(Engine *e, Term a, Term b) {
    Tree left;
    Tree right;
    if (!collection_ground_tree(e, a, 0, &left) || !collection_ground_tree(e, b, 0, &right)) {
        return VERDICT_UNKNOWN;
    }
    return verdict_of(tree_within(e, left, right));
}

static Verdict test(Engine *e, ConstraintId id, const Term *args) {
    Tree tree;
    Verdict verdict;
    switch (id) {
    case C_EQUAL:
        return ground_equal(e, args[0], args[1]);
    case C_IN:
        return member(e, args[0], args[1]);
    case C_PAIR:
        return verdict_of(is_pair(args[0]));
    case C_NFUNCTOR:
        return verdict_of(!is_compound(args[0]) || sorts_of(args[0]) != SORT_OTHER ||
                          functor_of(args[0]) != FUNCTOR_OF(args[1], small_value(args[2])));
    case C_SUBSET:
        return ground_subset(e, args[0], args[1]);
    case C_SSUBSET:
        verdict = ground_subset(e, args[0], args[1]);
        return verdict == VERDICT_TRUE ? verdict_not(ground_equal(e, args[0], args[1])) : verdict;
    case C_DISJ:
        return ground_disjoint(e, args[0], args[1]);
    case C_REL:
    case C_PFUN:
        return ground_relation(e, args[0], id == C_PFUN, &tree);
    case C_SUBBAG:
        return subbag(e, args[0], args[1]);
    default:
        return verdict_of((sorts_of(args[0]) & constraint_tested_sorts(id)) != 0);
    }
}

static Verdict positive_holds(Engine *e, ConstraintId id, const Term *args) {
    if (!constraint_has_result(id)) {
        return test(e, id, args);
    }
    Term result;
    Verdict verdict = result_of(e, id, args, &result);
    return verdict == VERDICT_TRUE ? ground_equal(e, result, args[arity_of(id) - 1]) : verdict;
}

Verdict constraint_holds(Engine *e, ConstraintId id, const Term *args) {
    Term taken[MAX_CONSTRAINT_ARITY] = {0};
    if (!take_arguments(e, id, args, arity_of(id), taken)) {
        return VERDICT_FALSE;
    }
    ScratchMark mark = scratch_mark(e);
    Verdict verdict = constraint_is_negative(id)
                          ? verdict_not(positive_holds(e, constraint_info(id)->negation, taken))
                          : positive_holds(e, id, taken);
    scratch_release(e, mark);
    return verdict;
}

Verdict ground_equal(Engine *e, Term a, Term b) {
    bool a_is_key;
    bool b_is_key;
    a = term_canonical(e, a, &a_is_key);
    b = term_canonical(e, b, &b_is_key);
    if (canonical_compare(e, a, b) == 0) {
        return VERDICT_TRUE;
    }
    return a_is_key && b_is_key ? VERDICT_FALSE : VERDICT_UNKNOWN;
}
