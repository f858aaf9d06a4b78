/* Inclusion and disjointness. */
#include "solver/rewrite/rules.h"

static bool interval_within(Rewriter *r, Term part, Term whole) {
    Term low = arg(part, 0);
    Term high = arg(part, 1);
    Term inside = BOTH(r, GOAL(r, le, arg(whole, 0), low), GOAL(r, le, high, arg(whole, 1)));
    emit(r, GOAL(r, semicolon, BOTH(r, GOAL(r, le, low, high), inside), GOAL(r, gt, low, high)));
    return true;
}

static bool tail_within(Rewriter *r, Term tail, const Collection *whole) {
    Term term = arg(r->goal, 1);
    if (tail == NO_TERM || tail == whole->tail) {
        return true;
    }
    if (functor_of(tail) == FUNCTOR(int, 2) && functor_of(term) == FUNCTOR(int, 2)) {
        return interval_within(r, tail, term);
    }
    r->goal = GOAL(r, subset, tail, term);
    return is_var(tail) ? rest_solved(r) : rest_kept(r);
}

bool rule_subset(Rewriter *r) {
    const Collection *part = &r->sets[0];
    const Collection *whole = &r->sets[1];
    if (is_empty(whole)) {
        return equate(r, arg(r->goal, 0), arg(r->goal, 1));
    }
    /* Only membership of a lazy set makes new elements, as in subset(A,cp(A,A)). */
    if (has_known(part) && has_lazy_tail(whole)) {
        if (!has_fuel(r, part)) {
            return rest_kept(r);
        }
        spend_fuel(r, part);
    }
    TermVec elements = tree_keys(r->e, tree_merge(r->e, part->tree, whole->tree, MERGE_MINUS));
    list_collect(r->e, part->loose, &elements);
    for (size_t i = 0; i < elements.count; i++) {
        emit(r, GOAL(r, in, elements.items[i], arg(r->goal, 1)));
    }
    return tail_within(r, part->tail, whole);
}

bool rule_ssubset(Rewriter *r) {
    emit(r, GOAL(r, subset, arg(r->goal, 0), arg(r->goal, 1)));
    emit(r, GOAL(r, neq, arg(r->goal, 0), arg(r->goal, 1)));
    return true;
}

static void keep_known_out(Rewriter *r, const Collection *known, Term other) {
    if (known->tree != EMPTY_TREE) {
        emit(r, INTERNAL(r->e, GOAL_LACKS, collection_of_tree(r->e, KIND_SET, known->tree), other));
    }
    for (Term rest = known->loose; rest != NIL; rest = arg(rest, 1)) {
        emit(r, GOAL(r, nin, arg(rest, 0), other));
    }
}

bool rule_disj(Rewriter *r) {
    const Collection *a = &r->sets[0];
    const Collection *b = &r->sets[1];
    keep_known_out(r, a, arg(r->goal, 1));
    if (is_closed(a)) {
        return true;
    }
    keep_known_out(r, b, a->tail);
    if (is_closed(b)) {
        return true;
    }
    if (a->tail == b->tail) {
        return equate(r, a->tail, empty_term(r->e, KIND_SET));
    }
    r->goal = GOAL(r, disj, a->tail, b->tail);
    return is_var(a->tail) || is_var(b->tail) ? rest_solved(r) : rest_kept(r);
}

/* Some element of a closed set passes the test: the first, or else a later one. */
static bool find_element(Rewriter *r, size_t side, Term test, Term opposite) {
    Engine *e = r->e;
    Collection rest = r->sets[side];
    Term other = arg(r->goal, 1 - side);
    Verdict wanted = verdict_of(test == ATOM(in));
    TermVec open = {0};
    for (; has_known(&rest); rest = without_first(e, rest)) {
        engine_poll(e);
        Verdict inside = glance_member(e, first_known(&rest), &r->sets[1 - side]);
        if (inside == wanted) {
            return true;
        }
        if (inside == VERDICT_UNKNOWN) {
            vec_push(e, &open, first_known(&rest));
        }
    }
    if (open.count > 1) {
        if (postponed(r, open.count)) {
            return true;
        }
        Term later = collection_literal(e, KIND_SET, open.items + 1, open.count - 1, NO_TERM);
        branch(r, BOTH(r, MAKE(e, opposite, open.items[0], other),
                       MAKE(e, functor_name(functor_of(r->goal)), later, other)));
    }
    if (open.count > 0) {
        emit(r, MAKE(e, test, open.items[0], other));
    }
    return open.count > 0;
}

bool rule_nsubset(Rewriter *r) {
    if (arg(r->goal, 0) == arg(r->goal, 1)) {
        return false;
    }
    return is_closed(&r->sets[0]) ? find_element(r, 0, ATOM(nin), ATOM(in)) : rest_kept(r);
}

bool rule_ndisj(Rewriter *r) {
    for (size_t side = 0; side < 2; side++) {
        if (is_closed(&r->sets[side])) {
            return find_element(r, side, ATOM(in), ATOM(nin));
        }
    }
    return rest_kept(r);
}
