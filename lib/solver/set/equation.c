/* Equations between collections. For sets: take one element out of both sides, and go on. */
#include "solver/rewrite/rules.h"

#include "solver/formula/structure.h"
#include "term/order.h"
#include "term/unify.h"

bool may_cover(Engine *e, const Collection *a, const Collection *b) {
    if (!is_closed(a)) {
        return true;
    }
    if (!has_known(a)) {
        return !has_known(b);
    }
    if (a->kind == KIND_BAG && known_count(b) > known_count(a)) {
        return false;
    }
    if (a->loose == NIL) {
        return tree_within(e, b->tree, a->tree);
    }
    size_t room = loose_count(a);
    return (size_t)tree_total(b->tree) <= (size_t)tree_total(a->tree) + room &&
           (size_t)tree_total(tree_merge(e, b->tree, a->tree, MERGE_MINUS)) <= room;
}

static bool equate_variable(Rewriter *r, Term var, const Collection *other) {
    if (occurs_rigidly(r->e, var, other->loose)) {
        return false;
    }
    if (occurs_in(r->e, var, other->loose) ||
        (has_lazy_tail(other) && occurs_in(r->e, var, other->tail))) {
        return rest_kept(r);
    }
    if (!has_known(other) && is_ris(other->tail)) {
        return bind_to_ris(r, var, other->tail);
    }
    if (other->tail != var) {
        return equate(r, var, collection_term(r->e, *other));
    }
    /* X = <a|X> says only that a is in X. */
    emit(r, GOAL(r, subset, known_before(r->e, other, NO_TERM), var));
    return true;
}

/* For a side without known elements. */
static bool equate_bare(Rewriter *r, const Collection *bare, const Collection *other) {
    if (is_var(bare->tail)) {
        return equate_variable(r, bare->tail, other);
    }
    if (is_unknown(other)) {
        return equate_variable(r, other->tail, bare);
    }
    if (has_lazy_tail(bare)) {
        return equate_lazy(r, bare->tail, other);
    }
    return !has_known(other) && (is_closed(other) || equate_lazy(r, other->tail, bare));
}

static bool split_sets(Rewriter *r, const Collection *a, const Collection *b) {
    Engine *e = r->e;
    if (postponed(r, 2 + loose_count(a) + loose_count(b) + !is_closed(a) + !is_closed(b))) {
        return true;
    }
    Term element = first_known(a);
    Term rests[] = {var_new(e), var_new(e)};
    Term others = collection_term(e, without_first(e, *a));
    Term then = goal_drop(e, element, others, rests[0], GOAL(r, equal, rests[0], rests[1]));
    emit(r, goal_take(e, KIND_SET, element, collection_term(e, *b), rests[1], then));
    return true;
}

bool rule_equation(Rewriter *r) {
    Term left = goal_arg(r->goal, 0);
    Term right = goal_arg(r->goal, 1);
    if (sorts_of(left) == SORT_OTHER || sorts_of(right) == SORT_OTHER) {
        return equate(r, left, right); /* what looked like a lazy set has become a plain term */
    }
    if (peel_singletons(&left, &right)) {
        return equate(r, left, right);
    }
    Sorts kind = sorts_of(left) & sorts_of(right);
    Collection a;
    Collection b;
    if (!view_of(r->e, left, kind, &a) || !view_of(r->e, right, kind, &b)) {
        return false;
    }
    if (kind == KIND_BAG) {
        cancel_bags(r->e, &a, &b);
    }
    if (!has_known(&a) || !has_known(&b)) {
        return has_known(&a) ? equate_bare(r, &b, &a) : equate_bare(r, &a, &b);
    }
    if (collection_is_tree(&a) || collection_is_tree(&b)) {
        return collection_is_tree(&b) ? start_match(r, &a, b.tree) : start_match(r, &b, a.tree);
    }
    if (!may_cover(r->e, &a, &b) || !may_cover(r->e, &b, &a)) {
        return false;
    }
    if (kind == KIND_BAG) {
        return equate_bags(r, &a, &b);
    }
    if (term_identical(r->e, left, right)) {
        return true;
    }
    /* An element has fewer places to go in a closed set. */
    return is_closed(&a) && !is_closed(&b) ? split_sets(r, &b, &a) : split_sets(r, &a, &b);
}
