/* Equations between bags. What both sides have cancels out. */
#include "solver/rewrite/rules.h"

#include "term/order.h"

static void cancel_loose(Engine *e, Collection *a, Collection *b) {
    TermVec left = {0};
    TermVec right = {0};
    list_collect(e, b->loose, &right);
    for (Term rest = a->loose; rest != NIL; rest = arg(rest, 1)) {
        size_t twin = 0;
        while (twin < right.count && !term_identical(e, arg(rest, 0), right.items[twin])) {
            twin++;
        }
        engine_poll(e);
        if (twin < right.count) {
            right.items[twin] = right.items[--right.count];
        } else {
            vec_push(e, &left, arg(rest, 0));
        }
    }
    a->loose = list_new(e, left.items, left.count, NIL);
    b->loose = list_new(e, right.items, right.count, NIL);
}

void cancel_bags(Engine *e, Collection *a, Collection *b) {
    if (a->tree != EMPTY_TREE && b->tree != EMPTY_TREE) {
        Tree left = tree_merge(e, a->tree, b->tree, MERGE_MINUS);
        b->tree = tree_merge(e, b->tree, a->tree, MERGE_MINUS);
        a->tree = left;
    }
    if (a->loose != NIL && b->loose != NIL) {
        cancel_loose(e, a, b);
    }
    if (share_tail(a, b)) {
        a->tail = b->tail = NO_TERM;
    }
}

bool equate_bags(Rewriter *r, const Collection *a, const Collection *b) {
    Engine *e = r->e;
    if (a->loose == NIL && b->loose == NIL) { /* each tail has what only the other side lists */
        Term shared = var_new_sorted(e, SORT_BAG);
        return equate(r, a->tail, known_before(e, b, shared)) &&
               equate(r, b->tail, known_before(e, a, shared));
    }
    Collection picked = a->loose != NIL ? *a : *b;
    const Collection *other = a->loose != NIL ? b : a;
    Term element = arg(picked.loose, 0);
    picked.loose = arg(picked.loose, 1);
    Term rest = var_new(e);
    emit(r, goal_take(e, KIND_BAG, element, collection_term(e, *other), rest,
                      GOAL(r, equal, collection_term(e, picked), rest)));
    return true;
}
