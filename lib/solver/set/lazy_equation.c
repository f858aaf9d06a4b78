/* Equations with an interval, a product or a comprehension that cannot be listed. */
#include "solver/rewrite/rules.h"

#include "solver/formula/evaluate.h"
#include "term/number.h"
#include "term/order.h"

static bool interval_is(Rewriter *r, Term interval, Tree tree) {
    if (tree == EMPTY_TREE) {
        emit(r, GOAL(r, gt, arg(interval, 0), arg(interval, 1)));
        return true;
    }
    Term low = tree_at(tree, 0, NULL);
    Term high = tree_at(tree, tree_size(tree) - 1, NULL);
    return is_integer(low) && is_integer(high) &&
           canonical_compare(r->e, GOAL(r, int, low, high),
                             collection_of_tree(r->e, KIND_SET, tree)) == 0 &&
           equate(r, arg(interval, 0), low) && equate(r, arg(interval, 1), high);
}

static bool intervals_equal(Rewriter *r, Term a, Term b) {
    Term same = BOTH(r, GOAL(r, equal, arg(a, 0), arg(b, 0)), GOAL(r, equal, arg(a, 1), arg(b, 1)));
    Term filled = BOTH(r, GOAL(r, le, arg(a, 0), arg(a, 1)), same);
    Term empty = BOTH(r, GOAL(r, gt, arg(a, 0), arg(a, 1)), GOAL(r, gt, arg(b, 0), arg(b, 1)));
    emit(r, GOAL(r, semicolon, filled, empty));
    return true;
}

static bool product_is(Rewriter *r, Term product, Tree tree) {
    Term set = collection_of_tree(r->e, KIND_SET, tree);
    if (tree == EMPTY_TREE) {
        Term second =
            BOTH(r, GOAL(r, neq, arg(product, 0), set), GOAL(r, equal, arg(product, 1), set));
        emit(r, GOAL(r, semicolon, GOAL(r, equal, arg(product, 0), set), second));
        return true;
    }
    Term keys;
    Term values;
    return constraint_result(r->e, C_DOM, &set, &keys) == VERDICT_TRUE &&
           constraint_result(r->e, C_RAN, &set, &values) == VERDICT_TRUE &&
           tree_size(listed_parts(keys).tree) * tree_size(listed_parts(values).tree) ==
               tree_size(tree) &&
           equate(r, arg(product, 0), keys) && equate(r, arg(product, 1), values);
}

bool equate_lazy(Rewriter *r, Term lazy, const Collection *other) {
    Term term = collection_term(r->e, *other);
    Functor functor = functor_of(lazy);
    if (term_identical(r->e, lazy, term)) {
        return true;
    }
    if (collection_is_tree(other) && functor == FUNCTOR(int, 2)) {
        return interval_is(r, lazy, other->tree);
    }
    if (collection_is_tree(other) && functor == FUNCTOR(cp, 2)) {
        return product_is(r, lazy, other->tree);
    }
    if (functor == FUNCTOR(int, 2) && functor_of(term) == functor) {
        return intervals_equal(r, lazy, term);
    }
    return rest_kept(r);
}

bool bind_to_ris(Rewriter *r, Term var, Term ris) {
    emit(r, INTERNAL(r->e, GOAL_LISTING, var_attributed(r->e, var)));
    return equate(r, var, ris);
}

bool rule_listing(Rewriter *r) {
    Term ris = goal_arg(r->goal, 0);
    TermVec vars = {0};
    formula_free_variables(r->e, ris, &vars);
    if (vars.count > 0) {
        return rest_solved(r);
    }
    Term listed = formula_evaluate_term(r->e, ris);
    if (listed != NO_TERM) {
        cell_set(r->e, &cells_of(args_of(r->goal)[1])[ATTR_VALUE], listed);
    }
    return true;
}
