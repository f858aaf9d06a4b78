/* size, sum, smin and smax of ground sets and bags. */
#include "solver/ground.h"

#include "term/number.h"

static Verdict size_of(Engine *e, Term collection, Term *size) {
    Term *bottom = e->work_top;
    *size = small_new(1);
    work_push(e, collection);
    while (e->work_top > bottom) {
        Term factor = work_pop(e);
        Tree tree;
        if (functor_of(factor) == FUNCTOR(cp, 2)) {
            work_push(e, arg(factor, 0));
            work_push(e, arg(factor, 1));
        } else if (is_ground_interval(factor)) {
            *size = integer_multiply(e, *size, interval_size(e, factor));
        } else if (collection_ground_tree(e, factor, 0, &tree)) {
            *size = integer_multiply(e, *size, small_new(tree_total(tree)));
        } else {
            e->work_top = bottom;
            return VERDICT_UNKNOWN;
        }
    }
    return VERDICT_TRUE;
}

static Verdict measure_interval(Engine *e, ConstraintId id, Term interval, Term *result) {
    Term size = interval_size(e, interval);
    if (id != C_SUM) {
        *result = arg(interval, id == C_SMIN ? 0 : 1);
        return verdict_of(size != small_new(0));
    }
    Term twice = integer_multiply(e, size, integer_add(e, arg(interval, 0), arg(interval, 1)));
    NumberView view;
    mpz_ptr sum = scratch_mpz(e);
    mpz_divexact_ui(sum, integer_view(twice, &view), 2);
    *result = integer_from_mpz(e, sum);
    return VERDICT_TRUE;
}

Verdict ground_measure(Engine *e, ConstraintId id, Term collection, Term *result) {
    if (id == C_SIZE) {
        return size_of(e, collection, result);
    }
    if (is_ground_interval(collection)) {
        return measure_interval(e, id, collection, result);
    }
    Tree tree;
    if (!collection_ground_tree(e, collection, LISTING_LIMIT, &tree)) {
        return VERDICT_UNKNOWN;
    }
    *result = small_new(0);
    TreeCursor cursor;
    for (tree_start(&cursor, tree); tree_next(&cursor);) {
        engine_poll(e);
        if (!is_integer(cursor.key)) {
            return VERDICT_FALSE;
        }
        if (id == C_SUM) {
            Term share = integer_multiply(e, cursor.key, small_new(cursor.count));
            *result = integer_add(e, *result, share);
        }
    }
    if (id != C_SUM && tree != EMPTY_TREE) {
        *result = tree_at(tree, id == C_SMIN ? 0 : tree_size(tree) - 1, NULL);
    }
    return verdict_of(id == C_SUM || tree != EMPTY_TREE);
}
