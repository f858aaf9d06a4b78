/* Non-membership, for sets and bags alike. All the ground values that a collection variable is
 * known to lack share one node, so that giving it an element does not wake a node for each. */
#include "solver/rewrite/rules.h"

#include "solver/formula/formula.h"
#include "solver/integer/integer.h"

/* With more candidates than this, `t nin Ground` stays whole rather than become a neq for each. */
#define NEQ_LIMIT 16

static bool is_lacks_on(Term goal, const void *var) {
    return is_internal(goal) && goal_tag(goal) == GOAL_LACKS &&
           goal_arg(goal, 1) == *(const Term *)var;
}

static bool is_nin_of(Term goal, const void *data) {
    const Term *wanted = data;
    return functor_of(goal) == FUNCTOR(nin, 2) && arg(goal, 0) == wanted[0] &&
           arg(goal, 1) == wanted[1];
}

static Tree lacked_keys(Term goal) {
    return listed_parts(goal_arg(goal, 0)).tree;
}

bool is_known_absent(Engine *e, Term element, Term var) {
    Term key = term_as_key(e, element);
    if (key == NO_TERM) {
        return occurs_rigidly(e, var, element) ||
               store_find(var, is_nin_of, (Term[]){deref(element), var}) != NO_TERM;
    }
    Node node = store_find(var, is_lacks_on, &var);
    return node != NO_TERM && tree_count(e, lacked_keys(node_goal(node)), key) > 0;
}

static bool variable_lacks(Rewriter *r, Tree keys, Term var) {
    Node node = store_find(var, is_lacks_on, &var);
    if (node != NO_TERM) {
        Tree before = lacked_keys(node_goal(node));
        keys = tree_merge(r->e, keys, before, MERGE_MAX);
        if (tree_size(keys) == tree_size(before)) {
            return true;
        }
        node_kill(r->e, node);
    }
    r->goal = INTERNAL(r->e, GOAL_LACKS, collection_of_tree(r->e, KIND_SET, keys), var);
    return rest_solved(r);
}

bool rule_lacks(Rewriter *r) {
    Tree keys = lacked_keys(r->goal);
    Collection c;
    if (!view_of(r->e, goal_arg(r->goal, 1), SORT_SET | SORT_BAG, &c) ||
        tree_merge(r->e, keys, c.tree, MERGE_MIN) != EMPTY_TREE) {
        return false;
    }
    for (Term rest = c.loose; rest != NIL; rest = arg(rest, 1)) {
        emit(r, GOAL(r, nin, arg(rest, 0), goal_arg(r->goal, 0)));
    }
    if (has_lazy_tail(&c)) {
        TreeCursor cursor;
        for (tree_start(&cursor, keys); tree_next(&cursor);) {
            emit(r, GOAL(r, nin, cursor.key, c.tail));
        }
    }
    return !is_var(c.tail) || variable_lacks(r, keys, c.tail);
}

static bool outside_interval(Rewriter *r, Term t, Term interval) {
    Term low = arg(interval, 0);
    Term high = arg(interval, 1);
    if ((sorts_of(t) & SORT_INT) == 0) {
        return true;
    }
    if (is_var(t) && sorts_of(t) != SORT_INT) {
        return rest_solved(r);
    }
    if (is_var(t) && is_ground_interval(interval)) {
        Term below = GOAL(r, fd_lt, t, low);
        emit(r, GOAL(r, fd_or, below, GOAL(r, fd_gt, t, high)));
    } else {
        Term above = BOTH(r, GOAL(r, ge, t, low), GOAL(r, gt, t, high));
        emit(r, GOAL(r, semicolon, GOAL(r, lt, t, low), above));
    }
    return true;
}

static bool outside_product(Rewriter *r, Term t, Term product) {
    if (!is_pair(t)) {
        Term rest = t;
        while (is_cons(rest)) {
            rest = arg(rest, 1);
        }
        return !is_var(rest) || rest_solved(r);
    }
    Term key_inside = GOAL(r, in, pair_key(t), arg(product, 0));
    Term key_outside = GOAL(r, nin, pair_key(t), arg(product, 0));
    Term value_outside = GOAL(r, nin, pair_value(t), arg(product, 1));
    emit(r, GOAL(r, semicolon, key_outside, BOTH(r, key_inside, value_outside)));
    return true;
}

static bool outside_lazy(Rewriter *r, Term t, Term lazy) {
    r->goal = GOAL(r, nin, t, lazy);
    if (functor_of(lazy) == FUNCTOR(int, 2)) {
        return outside_interval(r, t, lazy);
    }
    if (functor_of(lazy) == FUNCTOR(cp, 2)) {
        return outside_product(r, t, lazy);
    }
    return emit_formula(r, formula_ris_member(r->e, t, lazy, false));
}

/* For a term that is not ground. */
static bool outside_tree(Rewriter *r, Term t, const Collection *c) {
    Span span = candidate_span(r->e, c->tree, t);
    if (span.end - span.first > NEQ_LIMIT && !(is_var(t) && has_domain(t))) {
        r->goal = GOAL(r, nin, t, collection_of_tree(r->e, c->kind, c->tree));
        return has_free_part(r->e, t) ? rest_solved(r) : rest_kept(r);
    }
    for (size_t i = span.first; i < span.end; i++) {
        emit(r, GOAL(r, neq, t, tree_at(c->tree, i, NULL)));
    }
    return true;
}

static bool outside_variable(Rewriter *r, Term t, Term key, Term var) {
    if (key != NO_TERM) {
        return variable_lacks(r, tree_put(r->e, EMPTY_TREE, key, 1), var);
    }
    r->goal = GOAL(r, nin, t, var);
    return occurs_rigidly(r->e, var, t) || rest_solved(r);
}

bool rule_nin(Rewriter *r) {
    Term collection = arg(r->goal, 1);
    if (is_lazy_set(collection)) {
        return sorts_restrict(r->e, collection, SORT_SET) &&
               outside_lazy(r, arg(r->goal, 0), collection);
    }
    Collection c;
    if (!view_of(r->e, collection, SORT_SET | SORT_BAG, &c)) {
        return false;
    }
    Term t = arg(r->goal, 0);
    Term key = term_as_key(r->e, t);
    for (Term rest = c.loose; rest != NIL; rest = arg(rest, 1)) {
        emit(r, GOAL(r, neq, t, arg(rest, 0)));
    }
    if (key != NO_TERM ? tree_count(r->e, c.tree, key) > 0 : !outside_tree(r, t, &c)) {
        return false;
    }
    return is_closed(&c) || (is_var(c.tail) ? outside_variable(r, deref(t), key, c.tail)
                                            : outside_lazy(r, deref(t), c.tail));
}
