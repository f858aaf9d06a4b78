/* The size or sum of an unknown set. If it is known, and the set lies within a small ground set,
 * the elements are chosen: that is what a program which asks for such a subset wants. */
#include "solver/rewrite/rules.h"

#include "term/number.h"

#define BOUND_LIMIT 256

static bool is_bound_on(Term goal, const void *var) {
    if (functor_of(goal) != FUNCTOR(subset, 2) || arg(goal, 0) != *(const Term *)var) {
        return false;
    }
    Term bound = arg(goal, 1);
    return is_ground_interval(bound) || (is_listed(bound) && listed_parts(bound).loose == NIL &&
                                         listed_parts(bound).tail == NO_TERM);
}

static bool is_known_measure(Term goal, const void *data) {
    const Term *wanted = data;
    return functor_of(goal) == wanted[0] && arg(goal, 0) == wanted[1] && !is_var(arg(goal, 1));
}

/* The value that the goal, or else the store, gives to a measure of the variable; or NO_TERM. */
static Term known_measure(const Rewriter *r, Functor measure, Term var) {
    if (functor_of(r->goal) == measure) {
        return arg(r->goal, 1);
    }
    Node node = store_find(var, is_known_measure, (Term[]){measure, var});
    return node == NO_TERM ? NO_TERM : arg(node_goal(node), 1);
}

/* Whether `size` of the integers, or any number of them for SIZE_MAX, may add up to `sum`. */
static bool may_add_up(Engine *e, const TermVec *integers, size_t size, Term sum) {
    Term least = small_new(0);
    Term most = small_new(0);
    for (size_t i = 0; i < integers->count && i < size; i++) {
        Term low = integers->items[i];
        Term high = integers->items[integers->count - 1 - i];
        if (size != SIZE_MAX || number_compare(low, small_new(0)) < 0) {
            least = integer_add(e, least, low);
        }
        if (size != SIZE_MAX || number_compare(high, small_new(0)) > 0) {
            most = integer_add(e, most, high);
        }
    }
    return number_compare(least, sum) <= 0 && number_compare(sum, most) <= 0;
}

/* Whether a subset of `bound` may have the size and the sum that the variable is known to have. */
static bool may_reach(const Rewriter *r, Term var, Tree bound) {
    Term size = known_measure(r, FUNCTOR(size, 2), var);
    Term sum = known_measure(r, FUNCTOR(sum, 2), var);
    if (size != NO_TERM && number_compare(size, small_new((int64_t)tree_size(bound))) > 0) {
        return false;
    }
    if (sum == NO_TERM) {
        return true;
    }
    TermVec keys = tree_keys(r->e, bound);
    TermVec integers = {0};
    for (size_t i = 0; i < keys.count; i++) {
        if (is_integer(keys.items[i])) {
            vec_push(r->e, &integers, keys.items[i]);
        }
    }
    return may_add_up(r->e, &integers, size == NO_TERM ? SIZE_MAX : (size_t)small_value(size), sum);
}

/* For an unknown set with a known measure: chooses its elements, if it has a small ground bound. */
static bool choose_within_bound(Rewriter *r, Term var) {
    Engine *e = r->e;
    if (postponed(r, WIDTH_WITNESS - 1)) {
        return true;
    }
    Node node = store_find(var, is_bound_on, &var);
    Tree bound;
    if (node == NO_TERM ||
        !collection_ground_tree(e, arg(node_goal(node), 1), BOUND_LIMIT, &bound) ||
        tree_size(bound) > BOUND_LIMIT) {
        return rest_kept(r);
    }
    if (!may_reach(r, var, bound)) {
        return false;
    }
    node_kill(e, node);
    Term element = tree_at(bound, 0, NULL);
    Term others = collection_of_tree(e, KIND_SET, tree_put_at(e, bound, 0, 0));
    branch(r, BOTH(r, GOAL(r, subset, var, others), r->goal));
    Term rest = expand_tail(r, var, element);
    if (rest != NO_TERM) {
        emit(r, GOAL(r, subset, rest, others));
        emit(r, r->goal);
    }
    return rest != NO_TERM;
}

bool measure_unknown(Rewriter *r, Term var) {
    bool may_choose =
        !is_var(arg(r->goal, 1)) && sorts_of(var) == SORT_SET &&
        (r->chosen || !is_only_work(r) || store_find(var, is_bound_on, &var) != NO_TERM);
    return may_choose ? choose_within_bound(r, var) : rest_kept(r);
}
